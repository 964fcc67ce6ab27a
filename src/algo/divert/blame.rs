//! Finds the junction, the one-way street or the kept edges that leave no diversion, in about linear time.

use super::block::Block;
use super::instance::Instance;
use super::legs::{self, Leg, Pin, Stuck};
use super::outcome::{Blockage, Cause};
use super::subgraph::Subgraph;
use crate::algo::flow::{CutSide, Dart};
use crate::algo::search::dijkstra::Dijkstra;
use crate::base::flood::Flood;
use crate::graph::{Cost, EdgeId, NodeId};

/// Leaves the block only those directions of EDGE that nothing plainly blocks. Fails if there are none.
pub(super) fn rule_out_directions(block: &mut Block) -> Result<(), Vec<Blockage>> {
    let graph: &Subgraph = &block.instance.graph;
    let has_kept: bool = graph.darts().any(|dart: Dart| !graph.capacity(dart).is_finite());
    // An undirected block has two disjoint paths between any two pairs of its nodes.
    if block.instance.is_reversible && !has_kept && graph.is_symmetric() {
        return Ok(());
    }
    let (mut possible, mut blockages): (Vec<[NodeId; 2]>, Vec<Blockage>) = (Vec::new(), Vec::new());
    for posts in block.instance.crossings() {
        let cause: Option<Cause> = match legs::forced_pins(&block.instance, posts, &[]) {
            Ok(pins) => kept_path(block, &pins).map(Cause::Kept),
            Err(stuck) => Some(why_stuck(block, &stuck)),
        };
        match cause {
            Some(cause) => blockages.push(Blockage { posts: posts.map(|post: NodeId| block.graph_node(post)), cause }),
            None => possible.push(posts),
        }
    }
    block.instance.posts = *possible.first().ok_or(blockages)?;
    block.instance.is_reversible = possible.len() == 2;
    Ok(())
}

fn why_stuck(block: &Block, Stuck { leg, sides }: &Stuck<'_>) -> Cause {
    let taken = |nodes: Vec<NodeId>| {
        let node: Option<NodeId> =
            nodes.into_iter().find(|node: &NodeId| sides[node.index()] == Some(leg.side.opposite()));
        node.map(|node: NodeId| block.graph_node(node))
    };
    (leg.unavoidable(|_| true).and_then(taken).map(Cause::Junction))
        .or_else(|| leg.path(|_| true).and_then(taken).map(Cause::Junctions))
        .unwrap_or_else(|| Cause::OneWay(leg.side, opposing_arcs(block, *leg)))
}

/// The arcs that the leg would have to go against, on the way that has the fewest.
fn opposing_arcs(block: &Block, leg: Leg<'_>) -> Vec<EdgeId> {
    let graph: &Subgraph = &block.instance.graph;
    let is_against = |dart: Dart| !graph.is_open(leg.side.downstream(dart));
    let mut search: Dijkstra<NodeId, Dart> = Dijkstra::new(graph.node_count());
    search.add_source(leg.end);
    while let Some((node, count)) = search.settle() {
        for next in graph.neighbours(node) {
            if next.dart.edge() != Block::EDGE {
                search.relax(next.node, count + Cost::from_units(f64::from(is_against(next.dart))), next.dart);
            }
        }
    }
    if !search.distance(leg.post).is_finite() {
        return Vec::new();
    }
    let nodes: Vec<NodeId> = leg.traced(|node: NodeId| search.via(node));
    let darts = nodes[1..].iter().map(|&node: &NodeId| search.via(node));
    darts.filter(|&dart: &Dart| is_against(dart)).map(|dart: Dart| block.graph_edge(dart)).collect()
}

/// A path of kept edges from a node of the source side to one of the target side, if there is one.
fn kept_path(block: &Block, pins: &[Pin]) -> Option<Vec<EdgeId>> {
    let Instance { graph, .. } = &block.instance;
    let on = |side: CutSide| pins.iter().filter(move |pin: &&Pin| pin.1 == side).map(|pin: &Pin| pin.0);
    let mut flood: Flood<NodeId, Option<Dart>> = Flood::new(graph.node_count());
    for node in on(CutSide::Source) {
        flood.seed(node);
    }
    while let Some(node) = flood.pop() {
        for next in graph.neighbours(node) {
            if !graph.capacity(next.dart).is_finite() {
                flood.reach(next.node, Some(next.dart));
            }
        }
    }
    let last: NodeId = on(CutSide::Target).find(|&node: &NodeId| flood.has(node))?;
    let darts = std::iter::successors(flood.via(last), |&dart: &Dart| flood.via(graph.tail(dart)));
    let mut edges: Vec<EdgeId> = darts.map(|dart: Dart| block.graph_edge(dart)).collect();
    edges.reverse();
    Some(edges)
}
