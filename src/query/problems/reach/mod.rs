//! Reachability.

mod marks;

use crate::query::catalogue::Entry;

pub(in crate::query) const ENTRIES: &[Entry] = &[];
