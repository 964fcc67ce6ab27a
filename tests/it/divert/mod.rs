//! Tests of divert.
