//! Compressed sparse rows: many short lists in one flat array.

use std::ops::Range;

use super::prefetch::{large_vec, prefetch};

/// Writes wait in batches of this size while their places are fetched.
const BATCH: usize = 64;
/// Fewer items than this stay in the processor's caches, and are written at once.
const BATCH_FROM_BYTES: usize = 2 << 20;

/// An item, and the row that it is filed under.
type Filed<T> = (usize, T);

/// Row `r` is `items[starts[r]..starts[r + 1]]`.
#[derive(Clone, Debug)]
pub(crate) struct Csr<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T> Default for Csr<T> {
    fn default() -> Self {
        Self { starts: vec![0], items: Vec::new() }
    }
}

impl<T: Copy + Default> Csr<T> {
    /// Files each item under a row below `rows`, keeping their order, by a counting sort in linear time.
    pub(crate) fn new(rows: usize, entries: impl Iterator<Item = Filed<T>> + Clone) -> Self {
        Self::two_sided(rows, entries.map(|entry| (entry, None)))
    }

    /// As `new`, for edges: each is filed under one end, and perhaps under the other.
    pub(crate) fn two_sided(rows: usize, entries: impl Iterator<Item = (Filed<T>, Option<Filed<T>>)> + Clone) -> Self {
        let mut starts = large_vec(0_u32, rows + 2);
        for (first, second) in entries.clone() {
            starts[first.0 + 2] += 1;
            second.into_iter().for_each(|(row, _)| starts[row + 2] += 1);
        }
        for row in 1..starts.len() {
            starts[row] += starts[row - 1];
        }
        let mut items = large_vec(T::default(), starts[rows + 1] as usize);
        if size_of_val(&items[..]) < BATCH_FROM_BYTES {
            let mut file = |(row, item): Filed<T>| {
                items[starts[row + 1] as usize] = item;
                starts[row + 1] += 1;
            };
            entries.for_each(|(first, second)| {
                file(first);
                second.into_iter().for_each(&mut file);
            });
            starts.pop();
            return Self { starts, items };
        }
        let mut batch: Vec<Filed<T>> = Vec::with_capacity(BATCH + 1);
        let mut entries = entries.fuse();
        loop {
            for (first, second) in entries.by_ref().take(BATCH / 2) {
                batch.push(first);
                batch.extend(second);
            }
            if batch.is_empty() {
                starts.pop();
                return Self { starts, items };
            }
            batch.iter().for_each(|(row, _)| prefetch(&starts[row + 1]));
            for (row, _) in &mut batch {
                let next = &mut starts[*row + 1];
                (*row, *next) = (*next as usize, *next + 1);
                prefetch(&items[*row]);
            }
            batch.drain(..).for_each(|(place, item)| items[place] = item);
        }
    }

    /// Drops the items that `keep` refuses. It sees them row by row.
    pub(crate) fn retain(&mut self, mut keep: impl FnMut(usize, T) -> bool) {
        let (mut read, mut written) = (0, 0);
        for row in 0..self.starts.len() - 1 {
            while read < self.starts[row + 1] as usize {
                self.items[written] = self.items[read];
                written += usize::from(keep(row, self.items[read]));
                read += 1;
            }
            self.starts[row + 1] = written as u32;
        }
        self.items.truncate(written);
        self.items.shrink_to_fit();
    }
}

impl<T> Csr<T> {
    pub(crate) fn row_count(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub(crate) fn row(&self, row: usize) -> &[T] {
        self.rows(row..row + 1)
    }

    /// Neighbouring rows as one slice.
    #[inline]
    pub(crate) fn rows(&self, rows: Range<usize>) -> &[T] {
        &self.items[self.span(rows)]
    }

    /// Where those rows lie in `items`.
    #[inline]
    pub(crate) fn span(&self, rows: Range<usize>) -> Range<usize> {
        self.starts[rows.start] as usize..self.starts[rows.end] as usize
    }

    /// Every row's items, in order.
    pub(crate) fn items(&self) -> &[T] {
        &self.items
    }

    pub(crate) fn bytes(&self) -> usize {
        self.starts.capacity() * size_of::<u32>() + self.items.capacity() * size_of::<T>()
    }

    /// Drops every row, and keeps the memory.
    pub(crate) fn clear(&mut self) {
        self.starts.truncate(1);
        self.items.clear();
    }

    /// Adds a row after the last.
    pub(crate) fn push_row(&mut self, items: impl IntoIterator<Item = T>) {
        self.items.extend(items);
        self.starts.push(self.items.len() as u32);
    }

    /// The same rows, with other items.
    pub(crate) fn map<U>(&self, change: impl Fn(&T) -> U + Copy) -> Csr<U> {
        let mut items: Vec<U> = super::prefetch::large_buffer(self.items.len());
        items.extend(self.items.iter().map(change));
        Csr { starts: self.starts.clone(), items }
    }
}
