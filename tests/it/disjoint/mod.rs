//! Disjoint routes.

mod cases;
mod exhaustive;
mod large;
mod oracle;
mod protection;
mod theorem;
