//! Tests of disjoint.
