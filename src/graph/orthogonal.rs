//! Orthogonal graphs, which are given by a rule instead of a list of edges.

/// The graph on all m-bit labels in which a mode changes any of m − n neighbouring bits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Orthogonal {
    n: u32,
    m: u32,
    modes: Vec<u32>,
    masks: Vec<u128>,
}

impl Orthogonal {
    pub(crate) const MAX_BITS: u32 = 128;

    /// Needs n < m ≤ `MAX_BITS`, and every mode below m.
    pub(crate) fn new(n: u32, m: u32, mut modes: Vec<u32>) -> Self {
        debug_assert!(n < m && m <= Self::MAX_BITS && modes.iter().all(|&mode| mode < m));
        modes.sort_unstable();
        modes.dedup();
        let mask = |mode: &u32| (n..m).fold(0, |mask, offset| mask | 1 << ((mode + offset) % m));
        Self { n, m, masks: modes.iter().map(mask).collect(), modes }
    }

    /// The bits that every mode leaves alone.
    pub(crate) fn n(&self) -> u32 {
        self.n
    }

    /// The bits in a label.
    pub(crate) fn m(&self) -> u32 {
        self.m
    }

    /// In ascending order.
    pub(crate) fn modes(&self) -> &[u32] {
        &self.modes
    }

    /// The bits that `mode` may change: m − n of them from (mode + n) mod m, wrapping round.
    /// A mode that the graph lacks changes none.
    pub(crate) fn mask(&self, mode: u32) -> u128 {
        self.modes.binary_search(&mode).map_or(0, |index| self.masks[index])
    }

    /// The mask of each of `modes`.
    pub(crate) fn masks(&self) -> &[u128] {
        &self.masks
    }

    /// The lowest mode that joins two nodes, if they are neighbours.
    pub(crate) fn mode_between(&self, a: u128, b: u128) -> Option<u32> {
        let index = self.masks.iter().position(|mask| (a ^ b) & !mask == 0)?;
        (a != b).then(|| self.modes[index])
    }

    /// Every neighbour once, with the lowest mode that leads to it, mode by mode. There may be
    /// 2^128 − 1 of them, so take only as many as are needed.
    pub(crate) fn neighbours(&self, bits: u128) -> impl Iterator<Item = (u32, u128)> {
        self.modes.iter().zip(&self.masks).enumerate().flat_map(move |(index, (&mode, &mask))| {
            let is_new = move |change: &u128| self.masks[..index].iter().all(|earlier| change & !earlier != 0);
            subsets(mask).filter(is_new).map(move |change| (mode, bits ^ change))
        })
    }

    /// The name of a node. Bit 0 is the rightmost.
    pub(crate) fn label(&self, bits: u128) -> String {
        format!("{bits:0width$b}", width = self.m as usize)
    }

    /// The positions of the ones from left to right, such as `97-94,3`.
    pub(crate) fn bit_ranges(bits: u128) -> String {
        let positions: Vec<u32> = (0..u128::BITS).rev().filter(|bit| bits >> bit & 1 == 1).collect();
        let range = |run: &[u32]| match run {
            [first, .., last] => format!("{first}-{last}"),
            _ => run[0].to_string(),
        };
        positions.chunk_by(|high, low| *high == low + 1).map(range).collect::<Vec<_>>().join(",")
    }

    /// The bits of a name, or why it names no node.
    pub(crate) fn parse_label(&self, label: &str) -> Result<u128, String> {
        let m = self.m;
        if label.is_empty() || label.bytes().any(|byte| !matches!(byte, b'0' | b'1')) {
            return Err(format!("`{label}` is not a node: the nodes of this graph are strings of {m} zeros and ones"));
        }
        if label.len() != m as usize {
            return Err(format!(
                "`{label}` has {}, but the labels of this graph have m={m}",
                crate::text::count(label.len(), "bit")
            ));
        }
        Ok(label.bytes().fold(0, |bits, byte| bits << 1 | u128::from(byte - b'0')))
    }
}

/// Every subset of `mask` but the empty one, in ascending order.
fn subsets(mask: u128) -> impl Iterator<Item = u128> {
    let after = move |subset: &u128| Some(subset.wrapping_sub(mask) & mask).filter(|&next| next != 0);
    std::iter::successors(after(&0), after)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_neighbour_that_two_modes_share_comes_once() {
        let rule = Orthogonal::new(1, 3, vec![0, 2]);
        let neighbours: Vec<_> = rule.neighbours(0b001).collect();
        assert_eq!(neighbours, [(0, 0b011), (0, 0b101), (0, 0b111), (2, 0b000), (2, 0b010)]);
    }

    #[test]
    fn neighbours_are_lazy() {
        let rule = Orthogonal::new(0, 128, vec![5]);
        assert_eq!(rule.neighbours(u128::MAX).nth(2), Some((5, u128::MAX - 3)));
    }
}
