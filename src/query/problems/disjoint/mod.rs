//! Disjoint routes over several technologies.

use crate::query::catalogue::Entry;

pub(in crate::query) const ENTRIES: &[Entry] = &[];
