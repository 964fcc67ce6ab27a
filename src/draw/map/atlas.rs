//! The graph at several levels of detail, so that a frame costs what the screen holds.

use std::ops::ControlFlow;

use super::box_tree::{BITS, BoxTree, z_order};
use super::camera::Camera;
use super::projection::Projection;
use super::streets::Streets;
use crate::base::control::{Cancelled, Control};
use crate::draw::geometry::{Bounds, Size};
use crate::draw::layout::SimpleGraph;
use crate::graph::{EdgeId, Graph, NodeId, Point};

/// A graph with no more nodes and edges than this is always drawn in full.
const ALWAYS_EXACT: usize = 1500;
/// Each holds edges half as long as the next.
const LENGTH_CLASSES: usize = 16;

/// Both ends, as places on the Z-order curve. A node is a segment with equal ends.
pub(super) type Segment = [u32; 2];

/// The graph with all nodes of a grid square merged into the one with the most edges.
#[derive(Debug)]
pub(super) struct Level {
    /// The side of a square; 0 for the graph itself.
    pub(super) square: f64,
    /// The nodes, then the edges by length from the shortest.
    pub(super) classes: Vec<BoxTree<Segment>>,
}

#[derive(Debug)]
pub(in crate::draw) struct Atlas {
    /// By node.
    pub(in crate::draw) points: Vec<Point>,
    pub(in crate::draw) bounds: Bounds,
    /// The ends of segments count along the Z-order curve, and these give their node and point.
    pub(super) nodes: Vec<NodeId>,
    pub(super) places: Vec<Point>,
    /// From the graph itself to the coarsest.
    pub(super) levels: Vec<Level>,
    /// If the points are the file's own.
    projection: Option<Projection>,
    pub(in crate::draw) streets: Option<Streets>,
}

impl Atlas {
    /// O((n + m) log m) for each level; each has at most 60% of the nodes of the one before.
    pub(in crate::draw) fn new(
        graph: &Graph,
        simple: &SimpleGraph,
        points: Vec<Point>,
        projection: Option<Projection>,
        control: &Control,
    ) -> Result<Self, Cancelled> {
        let bends = graph
            .edges()
            .flat_map(|edge: EdgeId| graph.shape(edge))
            .filter_map(|&bend: &Point| Some(projection?.apply(bend)));
        let bounds: Bounds = Bounds::around(points.iter().copied().chain(bends));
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
            points,
            bounds,
            nodes,
            levels: Vec::new(),
            projection,
            streets: None,
        };
        if projection.is_some() && Streets::are_in(graph) {
            atlas.streets = Some(Streets::new(graph, |edge: EdgeId| atlas.line(graph, edge)));
        }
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
                let representative = members
                    .iter()
                    .copied()
                    .max_by_key(|&member| simple.degree(atlas.nodes[member as usize].index()))
                    .unwrap_or(0);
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
        let classes = classes
            .into_iter()
            .map(|segments: Vec<Segment>| {
                BoxTree::new(segments, |ends: Segment| ends.map(|end: u32| self.places[end as usize]))
            })
            .collect();
        self.levels.push(Level { square, classes });
    }

    /// An edge's points from its first end to its second, with any bends between.
    pub(in crate::draw) fn line<'a>(
        &self,
        graph: &'a Graph,
        edge: EdgeId,
    ) -> impl Iterator<Item = Point> + Clone + use<'a> {
        let [from, to]: [Point; 2] = <[NodeId; 2]>::from(graph.ends(edge)).map(|end: NodeId| self.points[end.index()]);
        let projection: Option<Projection> = self.projection;
        let bends = graph.shape(edge).iter().filter_map(move |&bend: &Point| Some(projection?.apply(bend)));
        std::iter::once(from).chain(bends).chain([to])
    }

    /// The straight pieces of that line.
    pub(in crate::draw) fn legs<'a>(
        &self,
        graph: &'a Graph,
        edge: EdgeId,
    ) -> impl Iterator<Item = [Point; 2]> + use<'a> {
        let line = self.line(graph, edge);
        line.clone().zip(line.skip(1)).map(<[Point; 2]>::from)
    }

    /// See `Camera::new`. Streets keep their true shape, while a network of named places gains more from the room.
    pub(in crate::draw) fn camera(&self, frame: Bounds, centre: Option<Point>, zoom: i32, pane: Size) -> Camera {
        const MOST_STRETCH: f64 = 2.0;
        Camera::new(frame, centre, zoom, pane, if self.has_streets() { 1.0 } else { MOST_STRETCH })
    }

    pub(in crate::draw) fn has_streets(&self) -> bool {
        self.streets.is_some()
    }

    /// If the points are places on the Earth.
    pub(in crate::draw) fn metres_per_unit(&self) -> Option<f64> {
        self.projection?.metres_per_unit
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
