//! The one rule for what a route may use. Every search asks it.

use std::convert::Infallible;
use std::sync::Arc;

use fixedbitset::FixedBitSet;

use super::attributes::AttributeValue;
use super::elements::Direction;
use super::ids::{EdgeId, NodeId};
use super::model::Graph;
use crate::text;

/// What a query closes, and what the graph itself forbids: passing through a terminal, which is a
/// node with `transit=no`, and taking an edge of infinite weight.
///
/// With nothing to forbid it holds no memory, and searches skip it after one call of `is_empty`.
/// It knows nothing of arcs: the adjacency offers them only in their own direction.
#[derive(Clone, Debug, Default)]
pub(crate) struct Restrictions {
    nodes: FixedBitSet,
    edges: FixedBitSet,
    /// Single directions of two-way edges, at the places that `direction_bit` gives.
    directions: FixedBitSet,
    impassable: FixedBitSet,
    terminals: Option<Arc<Terminals>>,
    /// The one terminal that a route may leave.
    source: Option<NodeId>,
    /// The one terminal that a route may enter, if it has a target; without one it may end at any.
    target: Option<NodeId>,
}

#[derive(Debug)]
struct Terminals(FixedBitSet);

impl Terminals {
    fn of(graph: &Graph) -> Self {
        let is_no = |value: AttributeValue<'_>| text::yes_or_no(value.to_text().trim()) == Some(false);
        let attributes = graph.node_attributes();
        let values = attributes.find("transit").into_iter().flat_map(|transit| attributes.values(transit));
        Self(values.filter(|&(_, value)| is_no(value)).map(|(row, _)| row).collect())
    }
}

#[inline]
fn direction_bit(from: NodeId, edge: EdgeId, to: NodeId) -> usize {
    2 * edge.index() + usize::from(from > to)
}

impl Restrictions {
    /// What the graph itself forbids. Until `set_ends` names it, not even the source may be a terminal.
    pub(crate) fn of(graph: &Graph) -> Self {
        let Ok(terminals) = graph.topology().derived(|| Ok::<_, Infallible>(Terminals::of(graph)));
        Self {
            impassable: graph.impassable_edges().iter().map(|edge| edge.index()).collect(),
            terminals: (!terminals.0.is_empty()).then_some(terminals),
            ..Self::default()
        }
    }

    /// Says where routes start, and where they end, or with `None` that they may end anywhere.
    pub(crate) fn set_ends(&mut self, source: NodeId, target: Option<NodeId>) {
        (self.source, self.target) = (Some(source), target);
    }

    pub(crate) fn close_node(&mut self, node: NodeId) {
        self.nodes.grow_and_insert(node.index());
    }

    /// Both ways.
    pub(crate) fn close_edge(&mut self, edge: EdgeId) {
        self.edges.grow_and_insert(edge.index());
    }

    /// Only the way that leaves `from`, which must be a way that the edge leads.
    pub(crate) fn close_direction(&mut self, graph: &Graph, from: NodeId, edge: EdgeId) {
        let to: NodeId = graph.other_end(edge, from);
        if graph.is_arc(edge) || from == to || self.closes_direction(to, edge, from) {
            self.close_edge(edge);
        } else {
            self.directions.grow_and_insert(direction_bit(from, edge, to));
        }
    }

    /// For a cut, to which an infinite weight means an edge that stays open.
    pub(crate) fn allow_impassable(&mut self) {
        self.impassable = FixedBitSet::new();
    }

    /// Whether it allows everything.
    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        !self.has_closures() && self.impassable.is_empty() && self.terminals.is_none()
    }

    /// Whether a query has closed anything, as `avoid=` does.
    pub(crate) fn has_closures(&self) -> bool {
        !(self.nodes.is_empty() && self.edges.is_empty() && self.directions.is_empty())
    }

    /// Whether a route may go from `from` to `to` over `edge`.
    #[inline(always)]
    pub(crate) fn allows(&self, from: NodeId, edge: EdgeId, to: NodeId) -> bool {
        !self.bars_edge(edge) && !self.closes_direction(from, edge, to) && self.may_leave(from) && self.may_enter(to)
    }

    /// As `allows`, for a search at `here` that looks at `there`. Backward, the route leads from there to here.
    #[inline]
    pub(crate) fn allows_step(&self, direction: Direction, here: NodeId, edge: EdgeId, there: NodeId) -> bool {
        match direction {
            Direction::Forward => self.allows(here, edge, there),
            Direction::Backward => self.allows(there, edge, here),
        }
    }

    #[inline]
    fn may_leave(&self, node: NodeId) -> bool {
        !self.closes_node(node) && (!self.is_terminal(node) || self.source == Some(node))
    }

    #[inline]
    fn may_enter(&self, node: NodeId) -> bool {
        // Without a target, a route that came back to a terminal source could go on through it.
        let is_end = || self.target.map_or(self.source != Some(node), |target| target == node);
        !self.closes_node(node) && (!self.is_terminal(node) || is_end())
    }

    /// Whether routes may start or end at the node, but not pass through it.
    #[inline]
    pub(crate) fn is_terminal(&self, node: NodeId) -> bool {
        self.terminals.as_ref().is_some_and(|terminals| terminals.0.contains(node.index()))
    }

    pub(crate) fn has_terminals(&self) -> bool {
        self.terminals.is_some()
    }

    /// Whether a simple path between the ends can touch the node: it is open, and no terminal unless an end.
    #[inline]
    pub(crate) fn allows_node(&self, node: NodeId) -> bool {
        self.may_leave(node) || self.may_enter(node)
    }

    /// The rule for the methods that need an undirected graph: whether a simple path between the
    /// ends can use the edge at all. It does not see closed directions; ask `closed_directions` first.
    #[inline]
    pub(crate) fn allows_edge(&self, graph: &Graph, edge: EdgeId) -> bool {
        let (from, to): (NodeId, NodeId) = graph.ends(edge);
        !self.bars_edge(edge) && self.allows_node(from) && self.allows_node(to)
    }

    /// Whether the edge itself is closed both ways, or has an infinite weight.
    #[inline]
    pub(crate) fn bars_edge(&self, edge: EdgeId) -> bool {
        self.closes_edge(edge) || self.impassable.contains(edge.index())
    }

    #[inline]
    pub(crate) fn closes_node(&self, node: NodeId) -> bool {
        self.nodes.contains(node.index())
    }

    /// Whether the edge itself was closed, both ways. See `disables` for its ends too.
    #[inline]
    pub(crate) fn closes_edge(&self, edge: EdgeId) -> bool {
        self.edges.contains(edge.index())
    }

    #[inline]
    pub(crate) fn closes_direction(&self, from: NodeId, edge: EdgeId, to: NodeId) -> bool {
        self.directions.contains(direction_bit(from, edge, to))
    }

    /// Whether the edge or either of its ends was closed.
    pub(crate) fn disables(&self, graph: &Graph, edge: EdgeId) -> bool {
        let (from, to): (NodeId, NodeId) = graph.ends(edge);
        self.closes_edge(edge) || self.closes_node(from) || self.closes_node(to)
    }

    pub(crate) fn closed_nodes(&self) -> impl Iterator<Item = NodeId> {
        self.nodes.ones().map(NodeId::new)
    }

    pub(crate) fn closed_edges(&self) -> impl Iterator<Item = EdgeId> {
        self.edges.ones().map(EdgeId::new)
    }

    /// The two-way edges that are closed one way only, each with the end that it may not be taken from.
    pub(crate) fn closed_directions(&self, graph: &Graph) -> impl Iterator<Item = (NodeId, EdgeId)> {
        self.directions.ones().filter_map(|bit| {
            let edge: EdgeId = EdgeId::new(bit / 2);
            let (a, b): (NodeId, NodeId) = graph.ends(edge);
            (!self.closes_edge(edge)).then_some((if bit % 2 == 1 { a.max(b) } else { a.min(b) }, edge))
        })
    }
}
