//! The graph at several levels of detail, so that a frame costs what the screen holds.

use std::ops::ControlFlow;

use super::box_tree::{Segment, Segments};
use crate::base::control::{Cancelled, Control};
use crate::draw::geometry::Bounds;
use crate::draw::layout::SimpleGraph;
use crate::graph::{NodeId, Point};

/// A graph with no more nodes and edges than this is always drawn in full.
const ALWAYS_EXACT: usize = 1500;
/// The bits of each coordinate in a node's place on the Z-order curve.
const BITS: u32 = 31;
const LENGTH_CLASSES: usize = 16;

/// The graph with all nodes of a grid square merged into the one with the most edges.
#[derive(Debug)]
pub(super) struct Level {
    /// The side of a square; 0 for the graph itself.
    pub(super) square: f64,
    /// The nodes, then the edges by length from the shortest.
    pub(super) classes: Vec<Segments>,
}

#[derive(Debug)]
pub(in crate::draw) struct Atlas {
    /// By node.
    pub(in crate::draw) points: Vec<Point>,
    pub(in crate::draw) bounds: Bounds,
    /// The ends of segments count along the Z-order curve, and these give their node, point and degree.
    pub(super) nodes: Vec<NodeId>,
    pub(super) places: Vec<Point>,
    pub(super) degrees: Vec<u32>,
    /// From the graph itself to the coarsest.
    pub(super) levels: Vec<Level>,
}

impl Atlas {
    /// O((n + m) log m) for each level; each has at most 60% of the nodes of the one before.
    pub(in crate::draw) fn new(simple: &SimpleGraph, points: Vec<Point>, control: &Control) -> Result<Self, Cancelled> {
        let bounds = Bounds::around(points.iter().copied());
        let side = bounds.width().max(bounds.height()).max(f64::MIN_POSITIVE);
        let mut curve: Vec<(u64, NodeId)> = points
            .iter()
            .enumerate()
            .map(|(node, &point)| (z_order((point - bounds.low) * (1.0 / side)), NodeId::new(node)))
            .collect();
        curve.sort_unstable();
        let (keys, nodes): (Vec<u64>, Vec<NodeId>) = curve.into_iter().unzip();
        let mut merged_into = vec![0; nodes.len()];
        nodes.iter().zip(0..).for_each(|(node, place)| merged_into[node.index()] = place);
        let mut edges: Vec<Segment> = simple.edges().map(|ends| ends.map(|end| end as u32)).collect();
        let mut atlas = Self {
            places: nodes.iter().map(|node| points[node.index()]).collect(),
            degrees: nodes.iter().map(|node| simple.degree(node.index()) as u32).collect(),
            points,
            bounds,
            nodes,
            levels: Vec::new(),
        };
        let mut kept: Vec<u32> = (0..keys.len() as u32).collect();
        control.report("indexing the map", 0, 0)?;
        merge(&mut edges, &merged_into);
        atlas.add_level(0.0, &kept, &edges);
        if keys.len() + edges.len() <= ALWAYS_EXACT {
            return Ok(atlas);
        }
        for depth in (2..BITS).rev() {
            control.check()?;
            let squares = || kept.chunk_by(|&a, &b| (keys[a as usize] ^ keys[b as usize]) >> (2 * (BITS - depth)) == 0);
            if squares().count() * 5 > kept.len() * 3 {
                continue;
            }
            let choose = |members: &[u32]| {
                let representative =
                    members.iter().copied().max_by_key(|&member| atlas.degrees[member as usize]).unwrap_or(0);
                members.iter().for_each(|&member| merged_into[member as usize] = representative);
                representative
            };
            kept = squares().map(choose).collect();
            merge(&mut edges, &merged_into);
            atlas.add_level(side / f64::from(1 << depth), &kept, &edges);
        }
        Ok(atlas)
    }

    fn add_level(&mut self, square: f64, nodes: &[u32], edges: &[Segment]) {
        let side = self.bounds.width().max(self.bounds.height());
        let mut classes = vec![Vec::new(); 1 + LENGTH_CLASSES];
        classes[0] = nodes.iter().map(|&node| [node, node]).collect();
        for &[a, b] in edges {
            let share = side / (self.places[a as usize] - self.places[b as usize]).norm();
            classes[LENGTH_CLASSES - ((share as u64).max(1).ilog2() as usize).min(LENGTH_CLASSES - 1)].push([a, b]);
        }
        let classes = classes.into_iter().map(|segments| Segments::new(segments, &self.places)).collect();
        self.levels.push(Level { square, classes });
    }

    /// The nodes in `view`, unless there are more than `most`.
    pub(in crate::draw) fn nodes_in(&self, view: Bounds, most: usize) -> Option<Vec<NodeId>> {
        let mut nodes = Vec::new();
        let outcome = self.levels[0].classes[0].visit(view, |[place, _]| {
            if view.contains(self.places[place as usize]) {
                nodes.push(self.nodes[place as usize]);
            }
            if nodes.len() > most { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        nodes.sort_unstable();
        outcome.is_continue().then_some(nodes)
    }
}

/// Renumbers the ends, drops what has become a loop or a repeat, and sorts along the curve.
fn merge(edges: &mut Vec<Segment>, merged_into: &[u32]) {
    edges.retain_mut(|edge| {
        let [a, b] = edge.map(|end| merged_into[end as usize]);
        *edge = [a.min(b), a.max(b)];
        a != b
    });
    edges.sort_unstable_by_key(|&[a, b]| u64::from(a) << 32 | u64::from(b));
    edges.dedup();
}

/// Interleaves the bits of the coordinates of a point in the unit square.
fn z_order(point: Point) -> u64 {
    let spaced = |share: f64| {
        let mut bits = ((share * f64::from(1_u32 << BITS)) as u64).min((1 << BITS) - 1);
        for shift in [16, 8, 4, 2, 1] {
            bits = (bits | bits << shift) & (u64::MAX / ((1 << shift) + 1));
        }
        bits
    };
    spaced(point.x) | spaced(point.y) << 1
}
