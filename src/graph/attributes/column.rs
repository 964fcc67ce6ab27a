//! One attribute's codes, in memory that follows the number of values and not the number of rows.

use std::collections::BTreeMap;

use super::value::Code;
use crate::base::prefetch::make_room;

/// A column is kept flat as long as one row in this many has a value.
const SPARSEST: usize = 16;

#[derive(Clone, Debug, Default)]
pub(super) struct Column {
    flat: Vec<Code>,
    /// Rows beyond `flat`. A file may give every edge an attribute of its own.
    scattered: BTreeMap<usize, Code>,
    count: usize,
}

impl Column {
    /// The rows that have a value.
    pub(super) fn count(&self) -> usize {
        self.count
    }

    #[inline]
    pub(super) fn get(&self, row: usize) -> Option<Code> {
        self.flat.get(row).or_else(|| self.scattered.get(&row)).copied().filter(|&code| code != Code::ABSENT)
    }

    /// `Code::ABSENT` takes a value away.
    #[inline]
    pub(super) fn set(&mut self, row: usize, code: Code) {
        if row >= self.flat.len() && row <= SPARSEST * (self.count + 1) {
            make_room(&mut self.flat);
            self.flat.resize(row + 1, Code::ABSENT);
            while let Some(entry) = self.scattered.first_entry().filter(|entry| *entry.key() <= row) {
                let (moved, code): (usize, Code) = entry.remove_entry();
                self.flat[moved] = code;
            }
        }
        let place: &mut Code =
            self.flat.get_mut(row).unwrap_or_else(|| self.scattered.entry(row).or_insert(Code::ABSENT));
        self.count = self.count + usize::from(code != Code::ABSENT) - usize::from(*place != Code::ABSENT);
        *place = code;
    }

    /// In the order of the rows.
    pub(super) fn entries(&self) -> impl Iterator<Item = (usize, Code)> + Clone {
        let scattered = self.scattered.iter().map(|(&row, &code)| (row, code));
        self.flat.iter().copied().enumerate().chain(scattered).filter(|&(_, code)| code != Code::ABSENT)
    }
}
