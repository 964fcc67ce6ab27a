//! A graph as DSL text.
