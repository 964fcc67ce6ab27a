//! Planarity and embeddings.
