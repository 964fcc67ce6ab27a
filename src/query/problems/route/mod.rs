//! Routing in orthogonal graphs.

use crate::query::catalogue::Entry;

pub(in crate::query) const ENTRIES: &[Entry] = &[];
