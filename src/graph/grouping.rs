//! The counting sort behind every flat adjacency.

use crate::memory::{large_vec, prefetch};

/// Writes wait in batches of this size while their places are fetched.
const BATCH: usize = 64;

/// An item, and the key that it is filed under.
type Filed<T> = (usize, T);

/// Files each edge under one or two of the keys below `keys`, keeping their order.
/// The items of key `k` are `items[starts[k]..starts[k + 1]]` of the resulting `(starts, items)`.
pub(crate) fn group<T: Copy + Default>(
    keys: usize,
    edges: impl Iterator<Item = (Filed<T>, Option<Filed<T>>)> + Clone,
) -> (Vec<u32>, Vec<T>) {
    let mut starts = large_vec(0_u32, keys + 2);
    for (first, second) in edges.clone() {
        starts[first.0 + 2] += 1;
        second.into_iter().for_each(|(key, _)| starts[key + 2] += 1);
    }
    for key in 1..starts.len() {
        starts[key] += starts[key - 1];
    }
    let mut items = large_vec(T::default(), starts[keys + 1] as usize);
    let mut batch: Vec<Filed<T>> = Vec::with_capacity(BATCH + 1);
    let mut edges = edges.fuse();
    loop {
        for (first, second) in edges.by_ref().take(BATCH / 2) {
            batch.push(first);
            batch.extend(second);
        }
        if batch.is_empty() {
            starts.pop();
            return (starts, items);
        }
        batch.iter().for_each(|(key, _)| prefetch(&starts[key + 1]));
        for (key, _) in &mut batch {
            let next = &mut starts[*key + 1];
            (*key, *next) = (*next as usize, *next + 1);
            prefetch(&items[*key]);
        }
        batch.drain(..).for_each(|(place, item)| items[place] = item);
    }
}
