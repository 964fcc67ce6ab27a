//! Entry points for the drawing benchmark.
