//! The same graph with other directions or weights.
