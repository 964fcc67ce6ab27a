//! Draws a nearly planar graph: finds a maximal planar subgraph.
//!
//! Edges are added greedily, and the first that fails the left-right test is found by bisection. With k edges left out
//! that takes O(k log m) tests of linear time each.

use super::drawing::{Drawing, fewest_hops};
use crate::algo::divert::instance::Instance;
use crate::algo::divert::subgraph::Subgraph;
use crate::algo::flow::Dart;
use crate::algo::planar::Embedding;
use crate::base::clock::{Clock, Halt};
use crate::base::control::Control;
use crate::base::flood::Flood;
use crate::graph::{EdgeId, NodeId};

/// With more edges left out, a graph counts as far from planar, and gets no drawing.
const MOST_OVERPASSES: usize = 200;

/// The search for a drawing. It can be put down and taken up again.
pub(super) struct Planarisation<'a> {
    instance: &'a Instance,
    control: &'a Control,
    /// The next one last.
    untried: Vec<EdgeId>,
    kept: Vec<EdgeId>,
    left_out: Vec<EdgeId>,
    /// So many of the next edges are known not to fit all together.
    suspects: Option<usize>,
    /// Of the kept edges.
    embedding: Option<Embedding>,
}

impl<'a> Planarisation<'a> {
    /// EDGE comes first. Edges on no short cycle come last, since an overpass is on none.
    /// Gives `None` if there are so many of those that the graph is far from planar.
    pub(super) fn new(instance: &'a Instance, control: &'a Control, clock: &Clock<'_>) -> Result<Option<Self>, Halt> {
        /// The search for a short cycle looks at this many nodes.
        const NEARBY: usize = 200;
        const MOST_LONG_CYCLES: usize = 5 * MOST_OVERPASSES;
        let (graph, first): (&Subgraph, EdgeId) = (&instance.graph, instance.dart_from(instance.posts[0]).edge());
        let mut flood: Flood<NodeId, Dart> = Flood::new(graph.node_count());
        let (mut order, mut long_cycles): (Vec<(usize, EdgeId)>, usize) = (Vec::new(), 0);
        for edge in graph.edges().filter(|&edge: &EdgeId| edge != first) {
            let detour: Option<Vec<EdgeId>> =
                fewest_hops(graph, &mut flood, graph.ends(edge), NEARBY, |other: EdgeId| other != edge);
            clock.spend(3 * flood.reached().len())?;
            long_cycles += usize::from(detour.is_none());
            if long_cycles > MOST_LONG_CYCLES {
                return Ok(None);
            }
            order.push((detour.map_or(NEARBY, |edges: Vec<EdgeId>| edges.len()), edge));
        }
        order.sort_unstable();
        let untried: Vec<EdgeId> = order.into_iter().rev().map(|(_, edge): (usize, EdgeId)| edge).collect();
        Ok(Some(Self {
            instance,
            control,
            suspects: None,
            untried,
            kept: vec![first],
            left_out: Vec::new(),
            embedding: None,
        }))
    }

    /// Whether edges fail so early, among those on short cycles, that many more are likely to.
    pub(super) fn looks_hopeless(&self) -> bool {
        /// Overpasses are nearly all among the last tenth of the edges.
        const LAST_PART: usize = 10;
        const FEW: usize = 2;
        self.left_out.len() >= FEW && self.untried.len() > self.instance.graph.edge_count() / LAST_PART
    }

    /// Whether going on can give no drawing.
    pub(super) fn is_over(&self) -> bool {
        self.untried.is_empty() || self.left_out.len() > MOST_OVERPASSES
    }

    /// Makes one planarity test, and gives the drawing if that completes it. It must not be over.
    pub(super) fn advance(&mut self, clock: &Clock<'_>) -> Result<Option<Drawing>, Halt> {
        /// The work of a planarity test for each edge.
        const TEST_STEPS: usize = 16;
        let (before, tried): (usize, usize) =
            (self.kept.len(), self.suspects.map_or(self.untried.len(), |suspects: usize| suspects / 2));
        let rest: usize = self.untried.len() - tried;
        self.kept.extend(&self.untried[rest..]);
        clock.spend(TEST_STEPS * self.kept.len())?;
        if let Some(embedding) = self.instance.graph.with_edges(&self.kept).embedding(self.control)? {
            (self.embedding, self.suspects) = (Some(embedding), self.suspects.map(|suspects: usize| suspects - tried));
            self.untried.truncate(rest);
        } else {
            self.kept.truncate(before);
            self.suspects = Some(tried);
        }
        if self.suspects.take_if(|suspects: &mut usize| *suspects == 1).is_some() {
            self.left_out.extend(self.untried.pop());
        }
        Ok(self
            .embedding
            .take_if(|_| self.untried.is_empty())
            .and_then(|embedding: Embedding| Drawing::new(self.instance, &self.kept, embedding, &self.left_out)))
    }
}
