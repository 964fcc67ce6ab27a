//! Network diversion: the cheapest edges to close so that S still reaches T, but only over EDGE.
//!
//! With EDGE, the closed edges split the graph into two connected sides, one for S and one for T.
//! A cheapest cut through EDGE is not enough, for it may leave a side in pieces:
//!
//! ```text
//!   s --- a === b --- t      Closing s--t and c--t diverts all traffic over a--b.
//!   |      \         /|      Closing s--t and s--a cuts s from t too, but leaves no route.
//!   |       `-- c --' |
//!   '-----------------'
//! ```

mod blocks;
mod dual;
mod flow;
mod part;
mod search;

use fixedbitset::FixedBitSet;

use crate::algo::planar;
use crate::algo::search::network::Network;
use crate::algo::shortest::Trip;
use crate::base::clock::Deadline;
use crate::base::control::{Cancelled, Control};
use crate::graph::{Cost, EdgeId, Graph, NodeId, Restrictions, Walk};
use blocks::Block;
use dual::Dual;
pub(crate) use search::{Bound, Move};

/// The working edges must be two-way, with no negative weight, and S, T and EDGE must be working.
#[derive(Clone, Copy)]
pub(crate) struct Question<'a> {
    pub(crate) graph: &'a Graph,
    pub(crate) source: NodeId,
    pub(crate) target: NodeId,
    pub(crate) edge: EdgeId,
    pub(crate) restrictions: &'a Restrictions,
    /// Whether to list the faces of a dual cycle, which only the explorer shows.
    pub(crate) wants_faces: bool,
    pub(crate) deadline: Deadline,
    pub(crate) control: &'a Control,
}

/// Why no simple path from S to T uses EDGE.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Obstacle {
    SameEnds,
    SelfLoop,
    /// S does not reach T.
    Disconnected,
    /// S and T do not reach EDGE.
    Elsewhere,
    /// Both reach EDGE only through this node.
    Behind(NodeId),
}

#[derive(Clone, Debug)]
pub(crate) struct Diversion {
    /// Without EDGE. A dual cycle's edges are in its order, and any others in file order.
    pub(crate) cut: Vec<EdgeId>,
    pub(crate) method: Method,
}

/// How a diversion was found, and what is known of the cheapest.
#[derive(Clone, Debug)]
pub(crate) enum Method {
    /// Every route crosses EDGE as it is.
    Unavoidable,
    /// The cheapest cycle of faces through EDGE that crosses `reference` an odd number of times.
    Dual {
        /// A route from S to T without EDGE.
        reference: Walk,
        /// If they were wanted, the edges round the face before each cut edge, and after the last.
        faces: Vec<Vec<EdgeId>>,
    },
    Search(Findings),
}

/// What a search of a block that is not planar has learnt.
#[derive(Clone, Debug)]
pub(crate) struct Findings {
    /// The nodes and the edges of the block.
    pub(crate) size: (usize, usize),
    /// Ever cheaper diversions, ending with the best.
    pub(crate) history: Vec<(Move, Vec<EdgeId>)>,
    pub(crate) bound: Bound,
}

/// Hears of each cheaper diversion while a search goes on.
pub(crate) type Listener<'a> = &'a dyn Fn(&Diversion);

impl Diversion {
    pub(crate) fn cost(&self, graph: &Graph) -> Cost {
        self.cut.iter().map(|&edge| graph.cost(edge)).sum()
    }

    /// What no diversion can beat, unless this one is proved to be the cheapest.
    pub(crate) fn lower_bound(&self) -> Option<Cost> {
        match self.method {
            Method::Search(Findings { bound: Bound::AtLeast(cost), .. }) => Some(cost),
            _ => None,
        }
    }
}

impl Question<'_> {
    /// The cheapest diversion, or the best found by the deadline.
    ///
    /// Where the block that holds EDGE is planar, this is chapter 5 of the thesis on shortest odd
    /// paths, in O(m log n) time, and the deadline plays no part. Elsewhere no polynomial method is
    /// known: see `search`. One diversion is always found, even after the deadline.
    pub(crate) fn solve(&self, listener: Listener<'_>) -> Result<Result<Diversion, Obstacle>, Cancelled> {
        let Self { graph, edge, control, .. } = *self;
        if self.source == self.target {
            return Ok(Err(Obstacle::SameEnds));
        }
        if graph.ends(edge).0 == graph.ends(edge).1 {
            return Ok(Err(Obstacle::SelfLoop));
        }
        let Some(reference) = self.route_without(&[edge])? else {
            let unavoidable = Diversion { cut: Vec::new(), method: Method::Unavoidable };
            return Ok(self.route_without(&[])?.map(|_| unavoidable).ok_or(Obstacle::Disconnected));
        };
        if let Some(embedding) = planar::embedding(graph, control)? {
            let dual = Dual::of_graph(graph, embedding, self.restrictions, control)?;
            if let Some(cycle) = dual.cheapest_cycle(edge, reference.edges.iter().copied(), control)? {
                let faces = if self.wants_faces { dual.faces_along(edge, &cycle) } else { Vec::new() };
                return Ok(Ok(Diversion { cut: cycle, method: Method::Dual { reference, faces } }));
            }
        }
        match Block::around(self)? {
            Ok(block) => self.solve_block(&block, reference, listener).map(Ok),
            Err(obstacle) => Ok(Err(obstacle)),
        }
    }

    fn solve_block(&self, block: &Block, reference: Walk, listener: Listener<'_>) -> Result<Diversion, Cancelled> {
        if let Some(dual) = Dual::of_part(&block.part, self.control)? {
            let crossed = block.local_edges(&reference.edges);
            if let Some(cycle) = dual.cheapest_cycle(Block::EDGE, crossed, self.control)? {
                let faces = if self.wants_faces { dual.faces_along(Block::EDGE, &cycle) } else { Vec::new() };
                let faces = faces.into_iter().map(|face| block.graph_edges(face)).collect();
                return Ok(Diversion { cut: block.graph_edges(cycle), method: Method::Dual { reference, faces } });
            }
        }
        search::run(self, block, listener)
    }

    /// The cheapest route from S to T when these edges are closed.
    pub(crate) fn route_without(&self, closed: &[EdgeId]) -> Result<Option<Walk>, Cancelled> {
        Trip::new(self.graph, (self.source, self.target), &self.failures_with(closed), self.control)?.path()
    }

    /// The nodes that S reaches and those that T reaches, when the cut and EDGE are closed.
    pub(crate) fn sides(&self, cut: &[EdgeId]) -> Result<[Vec<NodeId>; 2], Cancelled> {
        let network = Network::of(self.graph, self.control)?;
        let mut closed = self.failures_with(cut);
        closed.close_edge(self.edge);
        let working = network.working(&closed);
        let mut seen = FixedBitSet::with_capacity(network.len());
        Ok([self.source, self.target].map(|end| {
            let mut side = vec![network.vertex(end.index())];
            seen.insert(side[0].index());
            let mut next = 0;
            while let Some(&vertex) = side.get(next) {
                next += 1;
                let neighbours = network.incident(vertex).iter().filter(|spoke| working(spoke)).map(|spoke| spoke.to);
                side.extend(neighbours.filter(|neighbour| !seen.put(neighbour.index())));
            }
            side.into_iter().map(|vertex| network.node(vertex)).collect()
        }))
    }

    fn failures_with(&self, closed: &[EdgeId]) -> Restrictions {
        let mut restrictions = self.restrictions.clone();
        closed.iter().for_each(|&edge| restrictions.close_edge(edge));
        restrictions
    }
}
