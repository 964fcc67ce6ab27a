//! The map: the graph in Braille dots, the answer in lines on top, and as many names as fit.

mod answer;
mod atlas;
mod box_tree;
mod camera;
mod detail;
mod names;

use fixedbitset::FixedBitSet;

pub(super) use atlas::Atlas;
pub(super) use camera::Camera;

use super::canvas::{Canvas, Hit, Pen};
use super::geometry::{Cell, Size};
use super::marks::Marks;
use crate::graph::Point;
use crate::scene::{Stroke, Tone};

use detail::Detail;

/// With no more lines in view than this, a click can find the edge under it.
const CLICKABLE: usize = 1000;

/// What the user should know of the map that this camera sees.
pub(super) fn note(atlas: &Atlas, camera: &Camera) -> Option<&'static str> {
    let detail = Detail::new(atlas, camera);
    match (detail.is_partial, detail.is_merged) {
        (true, _) => Some("long edges are left out"),
        (false, true) => Some("nearby nodes are merged"),
        (false, false) => None,
    }
}

pub(super) fn paint(canvas: &mut Canvas, atlas: &Atlas, camera: &Camera, marks: &mut Marks<'_>, weights: bool) {
    let detail = Detail::new(atlas, camera);
    let node = |place: u32| atlas.nodes[place as usize];
    marks.find_groups(detail.nodes.iter().map(|&(place, _)| node(place)));
    let mut dots = Dots::new(canvas.size());
    for &([a, b], line) in &detail.lines {
        let tones = [a, b].map(|end| marks.group(node(end)).map(|group| group.tone));
        let tone = tones[0].filter(|_| tones[0] == tones[1]).unwrap_or(Tone::Faint);
        let [few, many] = if atlas.degrees[a as usize] < atlas.degrees[b as usize] { [a, b] } else { [b, a] };
        let is_clickable =
            !detail.is_merged && detail.lines.len() <= CLICKABLE && atlas.degrees[few as usize] as usize <= CLICKABLE;
        let neighbours = if is_clickable { marks.graph.adjacency().incident(node(few)) } else { &[] };
        let hit =
            neighbours.iter().find(|neighbour| neighbour.node == node(many)).map(|neighbour| Hit::Edge(neighbour.edge));
        dots.line(line, Pen { hit, ..Pen::toned(tone) });
    }
    for &(place, dot) in &detail.nodes {
        let tone = marks.group(node(place)).map_or(Tone::Faint, |group| group.tone);
        dots.line([dot, dot], Pen { hit: Some(Hit::Node(node(place))), ..Pen::toned(tone) });
    }
    for (&edge, _) in marks.overlay.edges.iter().filter(|(_, mark)| mark.stroke == Stroke::Thin) {
        let (from, to) = marks.graph.ends(edge);
        if let Some(line) = camera.clip(atlas.points[from.index()], atlas.points[to.index()]) {
            dots.line(line, marks.edge_pen(edge));
        }
    }
    let covered = answer::paint(canvas, atlas, camera, marks);
    dots.paint(canvas, &covered, i32::from(detail.is_merged));
    names::Names::new(canvas, atlas, camera, marks, covered).paint(&detail, weights);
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
        const BITS: [[u8; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];
        let along = to - from;
        let steps = along.x.abs().max(along.y.abs()) as i32 + 1;
        let (mut dot, step) = (from, along * (1.0 / f64::from(steps)));
        for _ in 0..=steps {
            let (x, y) = (dot.x as i32, dot.y as i32);
            if let Some(at) = self.size.index(Cell::new(x / 2, y / 4)) {
                self.cells[at] = (self.cells[at].0 | BITS[y as usize % 4][x as usize % 2], pen);
            }
            dot = dot + step;
        }
    }

    /// Leaves the answer's cells alone, and `halo` columns on either side of them.
    fn paint(&self, canvas: &mut Canvas, answer: &FixedBitSet, halo: i32) {
        for (at, &(pattern, pen)) in self.cells.iter().enumerate().filter(|(_, cell)| cell.0 != 0) {
            let cell = Cell::new(at as i32 % self.size.columns(), at as i32 / self.size.columns());
            if !(-halo..=halo).filter_map(|right| self.size.index(cell.moved(right, 0))).any(|at| answer.contains(at)) {
                canvas.put(cell, char::from_u32(0x2800 + u32::from(pattern)).unwrap_or('.'), pen);
            }
        }
    }
}
