//! Corridor orientation.
