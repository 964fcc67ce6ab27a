//! What a schematic is to show: labels, and the wires between them.

use rustc_hash::FxHashMap;

use crate::base::union_find::UnionFind;
use crate::draw::canvas::cells_for;
use crate::draw::captions;
use crate::draw::geometry::median;
use crate::draw::layout::SimpleGraph;
use crate::draw::marks::Selection;
use crate::draw::viewport::Viewport;
use crate::graph::{EdgeId, Graph, NodeId};
use crate::text;

/// The columns that a horizontal line should have, and the most that a weight may add.
const USUAL_ROOM: i32 = 4;
const MOST_ROOM: i32 = 10;

#[derive(Clone, Debug)]
pub(super) struct Label {
    pub(super) node: NodeId,
    /// With its brackets and padding.
    pub(super) text: String,
    pub(super) width: i32,
    /// How many of the node's edges are not in the diagram.
    pub(super) hidden: usize,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Wire {
    pub(super) edge: EdgeId,
    /// The opposite arc of equal weight that shares the line.
    pub(super) twin: Option<EdgeId>,
    /// Numbers of labels, in the order of `Graph::ends`.
    pub(super) ends: [usize; 2],
    pub(super) is_arc: bool,
    /// How long it should be if it is a horizontal line.
    pub(super) room: i32,
}

impl Wire {
    pub(super) fn is_loop(self) -> bool {
        self.ends[0] == self.ends[1]
    }

    pub(super) fn edges(self) -> impl Iterator<Item = EdgeId> {
        std::iter::once(self.edge).chain(self.twin)
    }

    /// Whether it leads only from its first end to its second.
    pub(super) fn is_one_way(self) -> bool {
        self.is_arc && self.twin.is_none()
    }

    pub(super) fn other_end(self, end: usize) -> usize {
        self.ends[usize::from(self.ends[0] == end)]
    }

    /// One cell must show the stroke, and an arc needs another for its arrow. Twins need only their two arrows.
    pub(super) fn straight_cells_needed(self) -> usize {
        1 + usize::from(self.is_arc)
    }
}

#[derive(Debug)]
pub(in crate::draw) struct Diagram {
    pub(super) labels: Vec<Label>,
    pub(super) wires: Vec<Wire>,
    /// For each label, its wires other than self-loops.
    pub(super) incident: Vec<Vec<usize>>,
    pub(super) is_forest: bool,
    /// The columns of the widest weight, within reason; 0 if weights are not shown.
    pub(super) weight_width: usize,
}

impl Diagram {
    /// Both ends of every edge must be among the part's nodes. Names are cut to `name_width` columns.
    pub(in crate::draw) fn new(graph: &Graph, part: &Selection, viewport: &Viewport, name_width: usize) -> Self {
        let nodes: &[NodeId] = &part.nodes;
        let numbers: FxHashMap<NodeId, usize> = nodes.iter().copied().zip(0..).collect();
        let wire = |(edge, twin): (EdgeId, Option<EdgeId>)| {
            let weight_room: i32 =
                if viewport.weights { text::rounded(graph.weight(edge)).len() as i32 + 2 } else { 0 };
            Wire {
                edge,
                twin,
                ends: <[NodeId; 2]>::from(graph.ends(edge)).map(|end: NodeId| numbers[&end]),
                is_arc: graph.is_arc(edge),
                room: weight_room.clamp(USUAL_ROOM + i32::from(twin.is_some()), MOST_ROOM),
            }
        };
        let wires: Vec<Wire> = with_twins(graph, &part.edges).into_iter().map(wire).collect();
        let mut shown_edges: Vec<usize> = vec![0; nodes.len()];
        let (mut incident, mut loops) = (vec![Vec::new(); nodes.len()], vec![0; nodes.len()]);
        for (index, wire) in wires.iter().enumerate() {
            if wire.is_loop() {
                loops[wire.ends[0]] += 1;
            } else {
                wire.ends.iter().for_each(|&end| incident[end].push(index));
                wire.ends.iter().for_each(|&end: &usize| shown_edges[end] += wire.edges().count());
            }
        }
        let widest_weight = wires.iter().map(|wire| wire.room as usize - 2).max();
        let weight_width = widest_weight.filter(|_| viewport.weights).unwrap_or(0);
        let names: Vec<String> = captions::short(graph, nodes, name_width, viewport.ascii);
        let label = |(index, &node): (usize, &NodeId)| {
            let (neighbours, loops) = (incident[index].len(), loops[index]);
            let for_weights =
                room_for_weights(incident[index].iter().map(|&wire| wires[wire].other_end(index)), weight_width);
            let text = bracketed(&names[index], room_for_ports(neighbours, loops).max(for_weights));
            Label {
                node,
                width: cells_for(&text),
                text,
                hidden: graph.adjacency().incident(node).len() - shown_edges[index] - loops,
            }
        };
        let labels = nodes.iter().enumerate().map(label).collect();
        let mut sets = UnionFind::new(nodes.len());
        let is_forest = wires.iter().all(|wire| sets.join(wire.ends[0], wire.ends[1]));
        Self { labels, wires, incident, is_forest, weight_width }
    }

    pub(in crate::draw) fn simple_graph(&self) -> SimpleGraph {
        SimpleGraph::new(self.labels.len(), self.wires.iter().map(|wire| wire.ends))
    }

    pub(super) fn has_weights(&self) -> bool {
        self.weight_width > 0
    }

    pub(super) fn mean_width(&self) -> f64 {
        self.labels.iter().map(|label| f64::from(label.width)).sum::<f64>() / self.labels.len().max(1) as f64
    }

    pub(super) fn widest(&self) -> i32 {
        self.labels.iter().map(|label| label.width).max().unwrap_or(0)
    }

    /// How many wires cross the middle, given each label's place along one axis. Each needs a
    /// row or a column to itself there.
    pub(super) fn cut(&self, place: impl Fn(usize) -> f64) -> f64 {
        let middle = median((0..self.labels.len()).map(&place)).unwrap_or(0.0);
        self.wires.iter().filter(|wire| (place(wire.ends[0]) < middle) != (place(wire.ends[1]) < middle)).count() as f64
    }

    /// Wires for each label.
    pub(super) fn density(&self) -> f64 {
        self.wires.len() as f64 / self.labels.len().max(1) as f64
    }
}

/// Each edge, with the opposite arc of equal weight that is to share its line. That one is not listed again.
fn with_twins(graph: &Graph, edges: &[EdgeId]) -> Vec<(EdgeId, Option<EdgeId>)> {
    /// Weights count as equal if they agree to nine significant digits.
    const TOLERANCE: f64 = 1e-9;
    let are_equal = |a: f64, b: f64| a == b || (a - b).abs() <= TOLERANCE * a.abs().min(b.abs());
    let mut lines: Vec<(EdgeId, Option<EdgeId>)> = Vec::new();
    let mut single: FxHashMap<(NodeId, NodeId), Vec<usize>> = FxHashMap::default();
    for &edge in edges {
        let (from, to): (NodeId, NodeId) = graph.ends(edge);
        if graph.is_arc(edge) && from != to {
            let opposite: &mut Vec<usize> = single.entry((to, from)).or_default();
            if let Some(at) =
                opposite.iter().position(|&line: &usize| are_equal(graph.weight(lines[line].0), graph.weight(edge)))
            {
                lines[opposite.remove(at)].1 = Some(edge);
                continue;
            }
            single.entry((from, to)).or_default().push(lines.len());
        }
        lines.push((edge, None));
    }
    lines
}

/// The cells between the brackets that let lines leave above and below with gaps between them.
fn room_for_ports(neighbours: usize, loops: usize) -> i32 {
    let for_links = if neighbours <= 4 && loops == 0 { 2 } else { (neighbours.saturating_sub(1) * 5 / 4) | 1 };
    (for_links + 5 * loops.div_ceil(2)) as i32
}

/// The cells between the brackets that let parallel lines have their weights between them.
fn room_for_weights(neighbours: impl Iterator<Item = usize>, weight_width: usize) -> i32 {
    const MOST: usize = 30;
    let mut neighbours: Vec<usize> = neighbours.filter(|_| weight_width > 0).collect();
    neighbours.sort_unstable();
    let parallel = neighbours.chunk_by(PartialEq::eq).map(<[usize]>::len).max().filter(|&lines| lines > 2);
    parallel.map_or(0, |lines| ((lines - 1) * (weight_width + 2) + 2).min(MOST)) as i32
}

/// Padded alike on both sides, so it may come one cell short of `room`.
fn bracketed(name: &str, room: i32) -> String {
    let padding = " ".repeat((room - cells_for(name)).max(0) as usize / 2);
    format!("[{padding}{name}{padding}]")
}
