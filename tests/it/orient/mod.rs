//! Tests of orient.
