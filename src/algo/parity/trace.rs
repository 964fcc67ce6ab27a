//! What is kept of a search for showing it: its first blossoms and, if wanted, its first steps.

use rustc_hash::FxHashMap;

use super::observer::{Bridge, Observer};
use crate::algo::search::network::Vertex;
use crate::algo::search::parity::Parity;
use crate::graph::{Cost, EdgeId};

/// More than anyone reads, and little to keep beside a search of millions of vertices.
const MAX_BLOSSOMS: usize = 1000;
const MAX_MOMENTS: usize = 5000;

#[derive(Clone, Debug)]
pub(crate) struct Blossom {
    pub(crate) bridge: Bridge,
    pub(crate) priority: Cost,
    pub(crate) base: Vertex,
    /// The bases that it merged into its own.
    pub(crate) passed: Vec<Vertex>,
    /// The earlier blossoms directly inside it.
    pub(crate) inner: Vec<usize>,
    /// Its vertices, with those of the blossoms inside.
    pub(crate) size: usize,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Moment {
    Labelled {
        vertex: Vertex,
        cost: Cost,
        parity: Parity,
        edge: Option<EdgeId>,
    },
    Offered {
        bridge: Bridge,
        priority: Cost,
    },
    Dropped(Bridge),
    /// An index into the blossoms.
    Shrunk(usize),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct BlossomTrace {
    pub(crate) blossoms: Vec<Blossom>,
    /// Counts those past the limit too.
    pub(crate) blossom_count: usize,
    pub(crate) moments: Vec<Moment>,
    /// Whether the search went on after the last moment kept.
    pub(crate) cut_short: bool,
    keeps_moments: bool,
    /// The outermost blossom at each base.
    outermost: FxHashMap<Vertex, usize>,
}

impl BlossomTrace {
    pub(crate) fn new(keeps_moments: bool) -> Self {
        Self { keeps_moments, ..Self::default() }
    }

    pub(super) fn clear(&mut self) {
        *self = Self::new(self.keeps_moments);
    }

    /// Every vertex of a blossom, its base first.
    pub(crate) fn members(&self, index: usize) -> Vec<Vertex> {
        let mut members: Vec<Vertex> = vec![self.blossoms[index].base];
        let mut pending: Vec<usize> = vec![index];
        while let Some(index) = pending.pop() {
            members.extend(&self.blossoms[index].passed);
            pending.extend(&self.blossoms[index].inner);
        }
        members
    }

    #[inline]
    fn keep(&mut self, moment: Moment) {
        if self.keeps_moments && !self.cut_short {
            self.cut_short = self.moments.len() == MAX_MOMENTS || self.blossom_count > MAX_BLOSSOMS;
            self.moments.extend((!self.cut_short).then_some(moment));
        }
    }
}

impl Observer for BlossomTrace {
    #[inline]
    fn labelled(&mut self, vertex: Vertex, cost: Cost, parity: Parity, edge: Option<EdgeId>) {
        self.keep(Moment::Labelled { vertex, cost, parity, edge });
    }

    #[inline]
    fn offered(&mut self, bridge: Bridge, priority: Cost) {
        self.keep(Moment::Offered { bridge, priority });
    }

    #[inline]
    fn dropped(&mut self, bridge: Bridge) {
        self.keep(Moment::Dropped(bridge));
    }

    #[inline]
    fn shrunk(&mut self, bridge: Bridge, priority: Cost, base: Vertex, passed: &[Vertex]) {
        self.blossom_count += 1;
        self.keep(Moment::Shrunk(self.blossoms.len()));
        if self.blossom_count <= MAX_BLOSSOMS {
            let inner: Vec<usize> =
                std::iter::once(&base).chain(passed).filter_map(|old: &Vertex| self.outermost.remove(old)).collect();
            let size: usize =
                1 + passed.len() + inner.iter().map(|&index: &usize| self.blossoms[index].size - 1).sum::<usize>();
            self.outermost.insert(base, self.blossoms.len());
            self.blossoms.push(Blossom { bridge, priority, base, passed: passed.to_vec(), inner, size });
        }
    }
}
