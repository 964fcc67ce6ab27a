//! The parts of a line, for colouring it.
