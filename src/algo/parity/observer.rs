//! Watching a blossom search. The observer `()` sees nothing and costs nothing.

use crate::algo::search::network::Vertex;
use crate::algo::search::parity::Parity;
use crate::graph::{Cost, EdgeId};

/// Which of a vertex's two labels is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rank {
    /// The cost of its cheapest path.
    First,
    /// The cost of its cheapest path of the other parity.
    Second,
}

/// An edge that closes an odd cycle, with the labels of its ends that do so.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bridge {
    pub(crate) ends: [Vertex; 2],
    pub(crate) edge: EdgeId,
    /// The label of `ends[0]`. That of `ends[1]` is always its first.
    pub(crate) rank: Rank,
}

/// Hears of each step of a search, in order.
pub(crate) trait Observer {
    /// A vertex gets its first label, over `edge` unless it is the source.
    fn labelled(&mut self, _vertex: Vertex, _cost: Cost, _parity: Parity, _edge: Option<EdgeId>) {}

    /// A bridge joins the queue. Its priority is its two labels plus its weight.
    fn offered(&mut self, _bridge: Bridge, _priority: Cost) {}

    /// A bridge's turn comes when both of its ends are in one blossom already.
    fn dropped(&mut self, _bridge: Bridge) {}

    /// A bridge's cycle shrinks into `base`. Each of the bases `passed` gets its second label:
    /// the priority less its first.
    fn shrunk(&mut self, _bridge: Bridge, _priority: Cost, _base: Vertex, _passed: &[Vertex]) {}
}

impl Observer for () {}
