//! Which single failure hurts most, and which routes come after the cheapest.

mod audit;
mod audit_views;
mod entries;
mod further_paths;
mod ranking;
mod severity;
#[cfg(test)]
mod tests;
mod vital;

pub(in crate::query) use entries::ENTRIES;
pub(super) use further_paths::{PATH_OPTIONS, path};
