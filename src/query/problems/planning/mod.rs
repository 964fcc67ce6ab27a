//! Which single failure hurts most.

use crate::query::entry::Entry;

pub(in crate::query) const ENTRIES: &[Entry] = &[];
