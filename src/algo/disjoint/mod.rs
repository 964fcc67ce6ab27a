//! Disjoint routes.
