//! Disjoint routes, over several technologies and around shared risks.

mod compare;
pub(super) mod elements;
mod entry;
mod found;
mod marks;
pub(super) mod route_list;
mod sharing;
mod steps;
#[cfg(test)]
mod tests;
mod too_few;

pub(in crate::query) use entry::ENTRIES;
