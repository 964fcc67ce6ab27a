//! A list for each component, in one flat array.

use super::ComponentId;
use crate::graph::group;

#[derive(Debug)]
pub(super) struct Rows<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy + Default> Rows<T> {
    /// Sorts the entries into `count` rows, each in the order given.
    pub(super) fn grouped(count: usize, entries: impl Iterator<Item = (ComponentId, T)> + Clone) -> Self {
        let (starts, items) = group(count, entries.map(|(row, item)| ((row.index(), item), None)));
        Self { starts, items }
    }

    /// Drops the items that `keep` refuses. It sees them row by row.
    pub(super) fn retain(&mut self, mut keep: impl FnMut(ComponentId, T) -> bool) {
        let (mut read, mut written) = (0, 0);
        for row in 0..self.starts.len() - 1 {
            while read < self.starts[row + 1] as usize {
                self.items[written] = self.items[read];
                written += usize::from(keep(ComponentId::new(row), self.items[read]));
                read += 1;
            }
            self.starts[row + 1] = written as u32;
        }
        self.items.truncate(written);
        self.items.shrink_to_fit();
    }

    /// Every item with its row.
    pub(super) fn entries(&self) -> impl Iterator<Item = (ComponentId, T)> + Clone {
        let rows = (0..self.starts.len() - 1).map(ComponentId::new);
        rows.flat_map(|row| self.row(row).iter().map(move |&item| (row, item)))
    }

    #[inline]
    pub(super) fn row(&self, row: ComponentId) -> &[T] {
        &self.items[self.starts[row.index()] as usize..self.starts[row.index() + 1] as usize]
    }

    pub(super) fn item_count(&self) -> usize {
        self.items.len()
    }

    pub(super) fn bytes(&self) -> usize {
        self.starts.capacity() * size_of::<u32>() + self.items.capacity() * size_of::<T>()
    }
}
