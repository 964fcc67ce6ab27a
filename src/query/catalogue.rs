//! Every query, listed once. The parser, the picker, completion and `--help` all read this.

use super::entry::Entry;
use super::problems;

/// In the order that users see them.
pub(crate) fn entries() -> impl Iterator<Item = &'static Entry> + Clone {
    use problems::{disjoint, distances, divert, orient, paths, planning, reach, route};
    [
        paths::ENTRIES,
        distances::ENTRIES,
        divert::ENTRIES,
        disjoint::ENTRIES,
        planning::ENTRIES,
        orient::ENTRIES,
        reach::ENTRIES,
        route::ENTRIES,
    ]
    .into_iter()
    .flatten()
}

pub(crate) fn find(name: &str) -> Option<&'static Entry> {
    entries().find(|entry| entry.name.eq_ignore_ascii_case(name))
}
