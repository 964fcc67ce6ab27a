//! The nodes that each leg cannot do without, which the other leg then cannot have.
//!
//! They are the dominators of a post, and all lie on any one path to it. One sweep along that path
//! finds them in linear time.

use super::instance::Instance;
use crate::algo::flow::{CutSide, Dart, FlowNeighbour};
use crate::base::flood::Flood;
use crate::graph::NodeId;

/// A node, and the side that it must be on.
pub(super) type Pin = (NodeId, CutSide);

/// One side's way between its end and its post, which is searched from the end.
#[derive(Clone, Copy)]
pub(super) struct Leg<'a> {
    pub(super) instance: &'a Instance,
    pub(super) side: CutSide,
    pub(super) end: NodeId,
    pub(super) post: NodeId,
}

/// A leg that cannot get past the nodes that the other needs.
pub(super) struct Stuck<'a> {
    pub(super) leg: Leg<'a>,
    /// The side that each node was known to be on.
    pub(super) sides: Vec<Option<CutSide>>,
}

impl<'a> Leg<'a> {
    pub(super) fn both(instance: &'a Instance, posts: [NodeId; 2]) -> [Self; 2] {
        CutSide::BOTH.map(|side: CutSide| Self {
            instance,
            side,
            end: instance.ends[side.index()],
            post: posts[side.index()],
        })
    }

    /// The leg of the other side, when traffic passes the posts in the same order.
    pub(super) fn other(self) -> Self {
        let (Instance { ends, posts, .. }, side): (&Instance, CutSide) = (self.instance, self.side.opposite());
        Self { side, end: ends[side.index()], post: posts[usize::from(posts[0] == self.post)], ..self }
    }

    /// The nodes, from the end on, of a path with the fewest hops among the nodes that `allows` lets it have.
    pub(super) fn path(self, allows: impl Fn(NodeId) -> bool) -> Option<Vec<NodeId>> {
        let mut flood: Flood<NodeId, Dart> = Flood::new(self.instance.graph.node_count());
        flood.seed(Some(self.end).filter(|&end: &NodeId| allows(end))?);
        while !flood.has(self.post) {
            for next in self.instance.graph.onward(flood.pop()?, self.side) {
                if allows(next.node) {
                    flood.reach(next.node, next.dart);
                }
            }
        }
        Some(self.traced(|node: NodeId| flood.via(node)))
    }

    /// The nodes from the end to the post, given the dart by which a search from the end came to each.
    pub(super) fn traced(self, via: impl Fn(NodeId) -> Dart) -> Vec<NodeId> {
        let before = |&node: &NodeId| (node != self.end).then(|| self.instance.graph.tail(via(node)));
        let mut nodes: Vec<NodeId> = std::iter::successors(Some(self.post), before).collect();
        nodes.reverse();
        nodes
    }

    /// The nodes that every such path has, or `None` if there is no path.
    pub(super) fn unavoidable(self, allows: impl Fn(NodeId) -> bool) -> Option<Vec<NodeId>> {
        let path: Vec<NodeId> = self.path(&allows)?;
        let mut places: Vec<Option<usize>> = vec![None; self.instance.graph.node_count()];
        path.iter().enumerate().for_each(|(place, node): (usize, &NodeId)| places[node.index()] = Some(place));
        let mut flood: Flood<NodeId> = Flood::new(places.len());
        // The furthest place on the path that can be reached from the places before the current one.
        let mut furthest: usize = 0;
        let mut unavoidable: Vec<NodeId> = Vec::new();
        for (place, &node) in path.iter().enumerate() {
            unavoidable.extend((furthest <= place).then_some(node));
            flood.seed(node);
            while let Some(node) = flood.pop() {
                for next in self.instance.graph.onward(node, self.side).map(|next: FlowNeighbour| next.node) {
                    if let Some(place) = places[next.index()] {
                        furthest = furthest.max(place);
                    } else if allows(next) {
                        flood.reach(next, ());
                    }
                }
            }
        }
        Some(unavoidable)
    }
}

/// The given pins, and all that follow from them when traffic passes the posts in this order.
pub(super) fn forced_pins<'a>(
    instance: &'a Instance,
    posts: [NodeId; 2],
    given: &[Pin],
) -> Result<Vec<Pin>, Stuck<'a>> {
    /// Each round takes a pass over the graph, and later ones find little that branching would not.
    const MOST_ROUNDS: usize = 4;
    let legs: [Leg<'_>; 2] = Leg::both(instance, posts);
    let mut sides: Vec<Option<CutSide>> = vec![None; instance.graph.node_count()];
    let mut pins: Vec<Pin> = Vec::new();
    // A node that is claimed twice keeps its first side, and the other leg is then found to be stuck.
    let mut pin = |sides: &mut [Option<CutSide>], (node, side): Pin| {
        let is_new: bool = sides[node.index()].is_none();
        if is_new {
            sides[node.index()] = Some(side);
            pins.push((node, side));
        }
        is_new
    };
    let terminals = legs.into_iter().flat_map(|leg: Leg<'_>| [(leg.end, leg.side), (leg.post, leg.side)]);
    for known in given.iter().copied().chain(terminals) {
        pin(&mut sides, known);
    }
    for round in 0..2 * MOST_ROUNDS {
        let leg: Leg<'_> = legs[round % 2];
        let Some(nodes) = leg.unavoidable(|node: NodeId| sides[node.index()] != Some(leg.side.opposite())) else {
            return Err(Stuck { leg, sides });
        };
        let new: usize = nodes.into_iter().filter(|&node: &NodeId| pin(&mut sides, (node, leg.side))).count();
        if new == 0 && round > 0 {
            break;
        }
    }
    Ok(pins)
}
