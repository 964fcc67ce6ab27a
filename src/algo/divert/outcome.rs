//! What the solver answers.

use crate::algo::flow::CutSide;
use crate::graph::{Cost, EdgeId, NodeId, Walk};

#[derive(Clone, Debug)]
pub(crate) enum Outcome {
    Found(Diversion),
    /// It is proved that there is no diversion.
    Impossible(Obstacle),
    /// Time ran out before either, as it can with arcs or kept edges.
    Undecided,
}

/// Why there is no diversion.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Obstacle {
    SameEnds,
    SelfLoop,
    /// EDGE has an infinite weight.
    Impassable,
    /// EDGE is closed in the direction asked for.
    ClosedDirection,
    /// This end of EDGE has `transit=no`.
    NoTransit(NodeId),
    /// S does not reach T.
    Disconnected,
    /// S and T do not reach EDGE.
    Elsewhere,
    /// Both reach EDGE only through this node.
    Behind(NodeId),
    /// Every route crosses EDGE, but in the other direction.
    WrongWay,
    /// What stands in the way of each direction in which EDGE may be crossed.
    Blocked(Vec<Blockage>),
    /// A search of all cases found none, and no one place is to blame.
    Exhausted,
}

/// Why no diversion crosses EDGE from the first of these posts to the second.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Blockage {
    pub(crate) posts: [NodeId; 2],
    pub(crate) cause: Cause,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    /// Neither leg can do without this node.
    Junction(NodeId),
    /// One leg needs one of several nodes that the other cannot do without, such as this one.
    Junctions(NodeId),
    /// This side has no leg. The way that goes against the fewest arcs goes against these.
    OneWay(CutSide, Vec<EdgeId>),
    /// These edges lead from one side to the other, and none of them may be closed.
    Kept(Vec<EdgeId>),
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

/// What a search has learnt.
#[derive(Clone, Debug)]
pub(crate) struct Findings {
    /// The nodes and the edges of the block.
    pub(crate) size: (usize, usize),
    /// Whether directions matter in it. If not, it is not planar.
    pub(crate) is_directed: bool,
    /// If steps were wanted: a minimum cut through EDGE, where that is no diversion.
    pub(crate) rejected: Option<Vec<EdgeId>>,
    /// Ever cheaper diversions, ending with the best.
    pub(crate) history: Vec<(Move, Vec<EdgeId>)>,
    pub(crate) bound: Bound,
}

/// What led to a cheaper diversion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Move {
    /// A cut round one leg.
    Fence,
    /// A cycle of faces, in a drawing that leaves out the edges that cross.
    Faces,
    /// Solving stretches of an earlier cut exactly.
    Polish,
    /// A minimum cut, with some nodes pinned to their sides.
    Branch,
}

/// What is known of the cheapest diversion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bound {
    /// It has been found.
    Proved,
    AtLeast(Cost),
}

/// Hears of each cheaper diversion and each higher bound while a search goes on.
pub(super) type Listener<'a> = &'a dyn Fn(&Diversion);

impl Diversion {
    /// What no diversion can beat, unless this one is proved to be the cheapest.
    pub(crate) fn lower_bound(&self) -> Option<Cost> {
        match self.method {
            Method::Search(Findings { bound: Bound::AtLeast(cost), .. }) => Some(cost),
            _ => None,
        }
    }
}
