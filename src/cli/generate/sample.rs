//! Drawing distinct numbers, and reading them as pairs of nodes.

use fastrand::Rng;

/// `count` different numbers below `end`, in ascending order; every such set is equally likely.
/// `None` if they do not fit in memory.
pub(super) fn distinct(rng: &mut Rng, count: u64, end: u64) -> Option<Vec<u64>> {
    let mut chosen = Vec::new();
    chosen.try_reserve_exact(usize::try_from(count).ok()?).ok()?;
    let missing = |chosen: &Vec<u64>| count - chosen.len() as u64;
    if count > end / 8 {
        for number in 0..end {
            if rng.u64(..end - number) < missing(&chosen) {
                chosen.push(number);
            }
        }
    }
    // Otherwise repeats are rare, and each round replaces nearly all of them.
    while missing(&chosen) > 0 {
        chosen.extend((0..missing(&chosen)).map(|_| rng.u64(..end)));
        // This sort merges the new numbers into the sorted ones in nearly linear time.
        chosen.sort();
        chosen.dedup();
    }
    Some(chosen)
}

/// How many pairs of different nodes there are.
pub(super) fn pair_count(nodes: u64, ordered: bool) -> u64 {
    nodes * (nodes - 1) / if ordered { 1 } else { 2 }
}

/// The pair with this index among (0, 1), (0, 2), (1, 2), (0, 3) and so on.
pub(super) fn ascending_pair(index: u64) -> (u64, u64) {
    let high = (8 * index + 1).isqrt().div_ceil(2);
    (index - pair_count(high, false), high)
}

/// The pair with this index among all ordered pairs of different nodes.
pub(super) fn ordered_pair(index: u64, nodes: u64) -> (u64, u64) {
    let (from, other) = (index / (nodes - 1), index % (nodes - 1));
    (from, other + u64::from(other >= from))
}
