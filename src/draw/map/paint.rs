//! Painting a map, layer by layer: dots, the answer, names.

use fixedbitset::FixedBitSet;

use super::answer;
use super::atlas::Atlas;
use super::board::Board;
use super::camera::{Camera, cell_of};
use super::detail::{Detail, Line, Medium};
use crate::draw::canvas::{Canvas, Hit, Pen};
use crate::draw::geometry::{Cell, Size};
use crate::draw::marks::Marks;
use crate::draw::palette::shade_tone;
use crate::graph::{EdgeId, Graph, Neighbour, NodeId, Point};
use crate::scene::{Group, Stroke, Tone};

/// With no more lines in view than this, a click can find the edge under it.
const CLICKABLE: usize = 1000;
/// Roads up to this class are drawn brighter than the rest, unless there is an answer to stand out.
const LAST_MAJOR_CLASS: u8 = 2;

/// What the user should know of the map that this camera sees.
pub(in crate::draw) fn notes(graph: &Graph, atlas: &Atlas, camera: &Camera) -> Vec<String> {
    let across = atlas.metres_per_unit().filter(|_| atlas.has_streets());
    let across: Option<String> =
        across.map(|metres: f64| format!("{} across", distance_text(metres * camera.view().width())));
    across.into_iter().chain(Detail::new(graph, atlas, camera, Medium::Braille).caveat().map(str::to_owned)).collect()
}

/// `850 m`, `2.4 km` or `120 km`.
pub(in crate::draw) fn distance_text(metres: f64) -> String {
    match metres {
        ..999.5 => format!("{metres:.0} m"),
        ..9950.0 => format!("{} km", (metres / 100.0).round() / 10.0),
        _ => format!("{:.0} km", metres / 1000.0),
    }
}

pub(in crate::draw) fn paint(
    canvas: &mut Canvas,
    atlas: &Atlas,
    camera: &Camera,
    marks: &mut Marks<'_>,
    weights: bool,
) {
    let detail: Detail = Detail::new(marks.graph, atlas, camera, Medium::Braille);
    marks.find_groups(detail.nodes.iter().map(|entry: &(NodeId, Point)| entry.0));
    let group_tone = |node: NodeId| marks.group(node).map(|group: &Group| group.tone);
    let mut dots: Dots = Dots::new(canvas.size());
    let is_clickable: bool = !detail.is_merged && detail.lines.len() <= CLICKABLE;
    // Minor roads go first, so that a cell that both cross has the look of the major one.
    for line in detail.lines.iter().rev() {
        let tones: [Option<Tone>; 2] = line.nodes.map(group_tone);
        let plain: Tone =
            if line.class <= LAST_MAJOR_CLASS && marks.overlay.edges.is_empty() { Tone::Plain } else { Tone::Faint };
        let edge: Option<EdgeId> = line.street.or_else(|| is_clickable.then(|| edge_of(marks.graph, line))?);
        let tone: Tone = tones[0].filter(|_| tones[0] == tones[1]).unwrap_or(plain);
        dots.line(line.ends, Pen { hit: edge.map(Hit::Edge), ..Pen::toned(tone) });
    }
    for &(node, dot) in &detail.nodes {
        dots.node(dot, node, group_tone(node).or(marks.node_shade(node).map(shade_tone)));
    }
    for &edge in marks.overlay.edges.keys().filter(|&&edge: &&EdgeId| marks.stroke(edge) == Stroke::Thin) {
        for ends in atlas.legs(marks.graph, edge).filter_map(|[from, to]: [Point; 2]| camera.clip(from, to)) {
            dots.line(ends, marks.edge_pen(edge));
        }
    }
    let covered: FixedBitSet = answer::paint(canvas, atlas, camera, marks);
    dots.paint(canvas, &covered, i32::from(detail.is_merged || detail.has_streets));
    Board::new(canvas, atlas, camera, marks, covered).letter(&detail, weights);
}

/// An edge between a line's two nodes, unless both are hubs.
fn edge_of(graph: &Graph, line: &Line) -> Option<EdgeId> {
    let [a, b]: [NodeId; 2] = line.nodes;
    let (from, to): (NodeId, NodeId) =
        if graph.adjacency().incident(a).len() < graph.adjacency().incident(b).len() { (a, b) } else { (b, a) };
    let mut neighbours = graph.adjacency().incident(from).iter().take(CLICKABLE);
    neighbours.find(|other: &&Neighbour| other.node == to).map(|other: &Neighbour| other.edge)
}

/// A Braille pattern and a pen for each cell.
struct Dots {
    size: Size,
    cells: Vec<(u8, Pen)>,
}

impl Dots {
    fn new(size: Size) -> Self {
        Self { size, cells: vec![(0, Pen::default()); size.area()] }
    }

    fn line(&mut self, [from, to]: [Point; 2], pen: Pen) {
        /// Unicode's bit for each dot of a cell, row by row.
        const BITS: [[u8; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];
        let along: Point = to - from;
        let steps: i32 = along.x.abs().max(along.y.abs()) as i32 + 1;
        let (mut dot, step): (Point, Point) = (from, along * (1.0 / f64::from(steps)));
        for _ in 0..=steps {
            let (x, y): (i32, i32) = (dot.x as i32, dot.y as i32);
            if let Some(at) = self.size.index(Cell::new(x / 2, y / 4)) {
                self.cells[at] = (self.cells[at].0 | BITS[y as usize % 4][x as usize % 2], pen);
            }
            dot = dot + step;
        }
    }

    /// A node with no group or shade keeps the tone of the lines through its cell.
    fn node(&mut self, dot: Point, node: NodeId, tone: Option<Tone>) {
        let Some((pattern, under)) = self.size.index(cell_of(dot)).map(|at: usize| self.cells[at]) else { return };
        let tone: Tone = tone.unwrap_or(if pattern == 0 { Tone::Faint } else { under.tone });
        self.line([dot, dot], Pen { hit: Some(Hit::Node(node)), ..Pen::toned(tone) });
    }

    /// Leaves the answer's cells alone, and `halo` columns on either side of them.
    fn paint(&self, canvas: &mut Canvas, answer: &FixedBitSet, halo: i32) {
        for (at, &(pattern, pen)) in self.cells.iter().enumerate().filter(|(_, cell)| cell.0 != 0) {
            let cell: Cell = Cell::new(at as i32 % self.size.columns(), at as i32 / self.size.columns());
            let mut near = (-halo..=halo).filter_map(|right: i32| self.size.index(cell.moved(right, 0)));
            if !near.any(|at: usize| answer.contains(at)) {
                canvas.put(cell, char::from_u32(0x2800 + u32::from(pattern)).unwrap_or('.'), pen);
            }
        }
    }
}
