//! A diversion problem, in the graph's own terms.

use crate::algo::flow::ClosureProblem;
use crate::algo::shortest::Trip;
use crate::base::clock::Deadline;
use crate::base::control::{Cancelled, Control};
use crate::graph::{Cost, EdgeId, Graph, NodeId, Restrictions, Walk};

/// No working edge has a negative weight or closing cost, and S, T and EDGE have not failed.
#[derive(Clone, Copy)]
pub(crate) struct DiversionProblem<'a> {
    /// Under the weights that routes pay.
    pub(crate) graph: &'a Graph,
    /// The same graph under the costs of closing. An edge of infinite cost cannot be closed.
    pub(crate) closing: &'a Graph,
    /// The edges that this disables cannot be closed either.
    pub(crate) kept: &'a Restrictions,
    pub(crate) source: NodeId,
    pub(crate) target: NodeId,
    pub(crate) edge: EdgeId,
    /// The end at which traffic must enter EDGE, if the query says.
    pub(crate) entry: Option<NodeId>,
    pub(crate) restrictions: &'a Restrictions,
    /// Whether to keep what only the explorer shows: the faces of a dual cycle, and a rejected cut.
    pub(crate) wants_steps: bool,
    pub(crate) deadline: Deadline,
    pub(crate) control: &'a Control,
}

impl DiversionProblem<'_> {
    /// The cost of closing all these edges, in the unit of `closing`.
    pub(crate) fn cost(&self, cut: &[EdgeId]) -> Cost {
        cut.iter().map(|&edge: &EdgeId| self.closing.cost(edge)).sum()
    }

    /// Whether some edge may be one that cannot be closed.
    pub(crate) fn has_kept(&self) -> bool {
        let is_working = |&edge: &EdgeId| !self.restrictions.bars_edge(edge);
        self.kept.has_closures() || self.closing.impassable_edges().iter().any(is_working)
    }

    /// Infinite for an edge that cannot be closed.
    #[inline]
    pub(super) fn closing_cost(&self, edge: EdgeId) -> Cost {
        if self.kept.disables(self.graph, edge) { Cost::INFINITE } else { self.closing.cost(edge) }
    }

    /// Whether a working edge may be taken from this one of its ends.
    #[inline]
    pub(super) fn leads_from(&self, from: NodeId, edge: EdgeId) -> bool {
        let (tail, to): (NodeId, NodeId) = (self.graph.ends(edge).0, self.graph.other_end(edge, from));
        (tail == from || !self.graph.is_arc(edge)) && !self.restrictions.closes_direction(from, edge, to)
    }

    /// The ends at which traffic may enter EDGE.
    pub(super) fn entries(&self) -> Vec<NodeId> {
        let posts: [NodeId; 2] = self.graph.ends(self.edge).into();
        let is_entry =
            |&post: &NodeId| self.entry.is_none_or(|entry: NodeId| entry == post) && self.leads_from(post, self.edge);
        posts.into_iter().filter(is_entry).collect()
    }

    /// The cheapest route from S to T when these edges are closed.
    pub(crate) fn route_without(&self, closed: &[EdgeId]) -> Result<Option<Walk>, Cancelled> {
        Trip::new(self.graph, (self.source, self.target), &self.restrictions_with(closed), self.control)?.path()
    }

    /// The nodes that S reaches and those that reach T, each in file order, when these edges are closed.
    pub(crate) fn sides(&self, closed: &[EdgeId]) -> Result<[Vec<NodeId>; 2], Cancelled> {
        let Self { graph, source, target, restrictions, control, .. } = *self;
        ClosureProblem { graph, source, target, restrictions, control }.sides(closed, &[])
    }

    fn restrictions_with(&self, closed: &[EdgeId]) -> Restrictions {
        let mut restrictions: Restrictions = self.restrictions.clone();
        closed.iter().for_each(|&edge: &EdgeId| restrictions.close_edge(edge));
        restrictions
    }
}
