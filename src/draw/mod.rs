//! Drawings. Nothing here knows a terminal.

#[cfg(feature = "bench-hooks")]
pub mod hooks;
