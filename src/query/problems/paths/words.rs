//! The words that the sentences about routes share.

use crate::algo::parity::Parity;
use crate::text;

pub(super) fn parity(parity: Parity) -> &'static str {
    if parity == Parity::Odd { "odd" } else { "even" }
}

pub(super) fn branches(count: usize) -> String {
    format!("{} {}", text::grouped(count), if count == 1 { "branch" } else { "branches" })
}
