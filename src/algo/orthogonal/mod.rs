//! Routing in orthogonal graphs.
