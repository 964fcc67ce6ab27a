//! A list for each component, in one flat array.

use super::ComponentId;
use crate::base::csr::Csr;

#[derive(Debug)]
pub(super) struct Rows<T>(Csr<T>);

impl<T: Copy + Default> Rows<T> {
    pub(super) fn grouped(count: usize, entries: impl Iterator<Item = (ComponentId, T)> + Clone) -> Self {
        Self(Csr::new(count, entries.map(|(row, item)| (row.index(), item))))
    }

    pub(super) fn retain(&mut self, mut keep: impl FnMut(ComponentId, T) -> bool) {
        self.0.retain(|row, item| keep(ComponentId::new(row), item));
    }

    /// Every item with its row.
    pub(super) fn entries(&self) -> impl Iterator<Item = (ComponentId, T)> + Clone {
        let rows = (0..self.0.row_count()).map(ComponentId::new);
        rows.flat_map(|row| self.row(row).iter().map(move |&item| (row, item)))
    }

    #[inline]
    pub(super) fn row(&self, row: ComponentId) -> &[T] {
        self.0.row(row.index())
    }

    pub(super) fn item_count(&self) -> usize {
        self.0.items().len()
    }

    pub(super) fn bytes(&self) -> usize {
        self.0.bytes()
    }
}
