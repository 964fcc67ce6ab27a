//! `orient`: against exhaustive search, on worked cases, and under limits.

mod cases;
mod exhaustive;
mod floor;
mod random;
mod rules;
