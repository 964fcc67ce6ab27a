//! Choosing as much detail as a picture can show.

use std::ops::ControlFlow;

use fixedbitset::FixedBitSet;

use super::atlas::{Atlas, Level, Segment};
use super::camera::Camera;
use super::streets::{ORDINARY_ROAD, Streets};
use crate::graph::{EdgeId, Graph, NodeId, Point};

/// The length of line for each dot of the pane, beyond which the map turns solid.
const MOST_INK: f64 = 1.0;
/// Streets can be told apart only with far less.
const MOST_STREET_INK: f64 = 0.32;
/// In Braille, the share of the dots that may be set in the squares which streets pass through, and those squares' side.
const MOST_BRAILLE_DENSITY: f64 = 0.3;
const SQUARE: usize = 8;
/// Major roads with less than this share of the ink do not show a town's shape.
const LEAST_STREET_SHARE: f64 = 0.04;
/// The most streets that one frame looks at.
const MOST_STREETS: usize = 200_000;
/// Merged nodes are at most this many dots from where they belong.
const COARSEST: f64 = 12.0;
/// The ink for a graph that has no coarser level: enough for all of it in any terminal.
const AMPLE_INK: f64 = 2e6;

/// A straight piece of an edge, or of several merged ones.
#[derive(Clone, Copy, Debug)]
pub(in crate::draw) struct Line {
    /// In dots.
    pub(in crate::draw) ends: [Point; 2],
    pub(in crate::draw) nodes: [NodeId; 2],
    /// Known on a street map, where the pieces of an edge follow each other in its own direction.
    pub(in crate::draw) street: Option<EdgeId>,
    /// The class of road, from 0 for the most important.
    pub(in crate::draw) class: u8,
}

/// What a picture is made of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::draw) enum Medium {
    /// Coarse dots, in which near streets run together.
    Braille,
    FineLines,
}

/// The nodes and lines in view.
#[derive(Default)]
pub(in crate::draw) struct Detail {
    pub(in crate::draw) nodes: Vec<(NodeId, Point)>,
    pub(in crate::draw) lines: Vec<Line>,
    /// Whether nodes were merged.
    pub(in crate::draw) is_merged: bool,
    /// Whether the longest lines, or the minor roads, were left out.
    is_partial: bool,
    pub(in crate::draw) has_streets: bool,
    ink: f64,
}

impl Detail {
    /// The time depends on the pane, and hardly on the graph.
    pub(in crate::draw) fn new(graph: &Graph, atlas: &Atlas, camera: &Camera, medium: Medium) -> Self {
        let covered = |extent: f64, dots: f64| (extent * camera.scale()).clamp(dots.min(24.0), dots);
        let area: f64 = covered(atlas.bounds.width(), camera.dots.x) * covered(atlas.bounds.height(), camera.dots.y);
        let streets: Option<Self> = atlas
            .streets
            .as_ref()
            .and_then(|streets: &Streets| Self::of_streets(graph, atlas, streets, camera, area, medium));
        streets.unwrap_or_else(|| Self::of_best_level(atlas, camera, MOST_INK * area))
    }

    /// What was left out, as the user should be told.
    pub(in crate::draw) fn caveat(&self) -> Option<&'static str> {
        match (self.is_partial, self.has_streets) {
            (true, true) => Some("minor roads are left out"),
            (true, false) => Some("long edges are left out"),
            (false, _) => self.is_merged.then_some("nearby nodes are merged"),
        }
    }

    /// Whole classes of road, from the major ones, while the ink lasts. `None` if those would show next to nothing.
    fn of_streets(
        graph: &Graph,
        atlas: &Atlas,
        streets: &Streets,
        camera: &Camera,
        area: f64,
        medium: Medium,
    ) -> Option<Self> {
        let (mut detail, mut visits): (Self, usize) = (Self { has_streets: true, ..Self::default() }, 0);
        for (class, tree) in (0..).zip(&streets.classes) {
            // Until the map shows something, a crowded class is better than none.
            let is_bare: bool = detail.ink < LEAST_STREET_SHARE * MOST_STREET_INK * area;
            let budget: f64 = area * if is_bare { MOST_INK } else { MOST_STREET_INK };
            let before: (usize, usize, f64) = detail.extent();
            let outcome: ControlFlow<()> = tree.visit(camera.view(), |edge: EdgeId| {
                let nodes: [NodeId; 2] = graph.ends(edge).into();
                for ends in atlas.legs(graph, edge).filter_map(|[from, to]: [Point; 2]| camera.clip(from, to)) {
                    detail.lines.push(Line { ends, nodes, street: Some(edge), class });
                    detail.ink += length(ends);
                }
                detail.nodes.extend(
                    nodes.into_iter().filter_map(|node: NodeId| Some((node, camera.dot(atlas.points[node.index()])?))),
                );
                visits += 1;
                if detail.ink > budget || visits > MOST_STREETS {
                    ControlFlow::Break(())
                } else {
                    ControlFlow::Continue(())
                }
            });
            // A town that lies askew, or along a coast, is crowded long before it has used the ink of its rectangle.
            let is_crowded =
                || !is_bare && medium == Medium::Braille && density(&detail.lines, camera.dots) > MOST_BRAILLE_DENSITY;
            if outcome.is_break() || (detail.lines.len() > before.1 && is_crowded()) {
                detail = (!is_bare).then(|| detail.cut_back(before))?;
                break;
            }
        }
        detail.nodes.sort_unstable_by_key(|entry: &(NodeId, Point)| entry.0);
        detail.nodes.dedup_by_key(|entry: &mut (NodeId, Point)| entry.0);
        Some(detail)
    }

    /// The finest level that leaves the map readable. If there is none, the one that shows most
    /// without its longest lines. Levels are tried from the coarsest, and each is given up
    /// as soon as it has used its ink, or is bound to.
    fn of_best_level(atlas: &Atlas, camera: &Camera, budget: f64) -> Self {
        if let [only] = &atlas.levels[..] {
            return Self::of_level(atlas, only, camera, AMPLE_INK);
        }
        let usable: usize = atlas.levels.partition_point(|level: &Level| level.square * camera.scale() <= COARSEST);
        let mut best: Self = Self { is_partial: true, ..Self::default() };
        for level in atlas.levels[..usable].iter().rev() {
            let (detail, square): (Self, f64) =
                (Self::of_level(atlas, level, camera, budget), level.square * camera.scale());
            if detail.is_partial {
                let is_last: bool = !best.is_partial || square < 3.0;
                if best.is_partial && detail.ink >= best.ink {
                    best = detail;
                }
                if is_last {
                    break;
                }
                continue;
            }
            // The next level will grow about as this one did, and squares below two dots hide nothing.
            let growth: f64 = if best.is_partial { 1.0 } else { detail.ink / best.ink.max(1.0) };
            best = detail;
            if best.ink * growth > 1.1 * budget || (square <= 1.5 && best.nodes.len() > 2000) {
                break;
            }
        }
        best
    }

    fn of_level(atlas: &Atlas, level: &Level, camera: &Camera, budget: f64) -> Self {
        /// Long lines have large boxes that meet the view in vain, and this bounds the time for them.
        const SPARE_MISSES: f64 = 5000.0;
        let (mut detail, mut misses): (Self, f64) = (Self { is_merged: level.square > 0.0, ..Self::default() }, 0.0);
        for class in &level.classes {
            let before: (usize, usize, f64) = detail.extent();
            let outcome: ControlFlow<()> = class.visit(camera.view(), |[a, b]: Segment| {
                let nodes = || [a, b].map(|end: u32| atlas.nodes[end as usize]);
                match camera.clip(atlas.places[a as usize], atlas.places[b as usize]) {
                    Some([dot, _]) if a == b => {
                        detail.nodes.push((nodes()[0], dot));
                        detail.ink += 1.0;
                    }
                    Some(ends) => {
                        detail.lines.push(Line { ends, nodes: nodes(), street: None, class: ORDINARY_ROAD });
                        detail.ink += length(ends).max(0.5);
                    }
                    None => misses += 1.0,
                }
                if detail.ink > budget || misses > budget + SPARE_MISSES {
                    ControlFlow::Break(())
                } else {
                    ControlFlow::Continue(())
                }
            });
            if outcome.is_break() {
                return detail.cut_back(before);
            }
        }
        detail
    }

    /// The nodes, lines and ink so far.
    fn extent(&self) -> (usize, usize, f64) {
        (self.nodes.len(), self.lines.len(), self.ink)
    }

    fn cut_back(mut self, (nodes, lines, ink): (usize, usize, f64)) -> Self {
        self.nodes.truncate(nodes);
        self.lines.truncate(lines);
        Self { ink, is_partial: true, ..self }
    }

    /// On a street map, the pieces of each edge in turn.
    pub(in crate::draw) fn streets(&self) -> impl Iterator<Item = (EdgeId, &[Line])> {
        let runs = self.lines.chunk_by(|a: &Line, b: &Line| a.street == b.street);
        runs.filter_map(|run: &[Line]| Some((run[0].street?, run)))
    }
}

/// The share of the dots that are set, in the squares that have any.
fn density(lines: &[Line], dots: Point) -> f64 {
    let (columns, rows): (usize, usize) = (dots.x as usize + 1, dots.y as usize + 1);
    let [mut set, mut squares]: [FixedBitSet; 2] = [(); 2].map(|()| FixedBitSet::with_capacity(columns * rows));
    for &Line { ends: [from, to], .. } in lines {
        let steps: usize = length([from, to]) as usize + 1;
        for dot in (0..=steps).map(|step: usize| from + (to - from) * (step as f64 / steps as f64)) {
            let (x, y): (usize, usize) = ((dot.x as usize).min(columns - 1), (dot.y as usize).min(rows - 1));
            set.insert(y * columns + x);
            squares.insert(y / SQUARE * columns + x / SQUARE);
        }
    }
    set.count_ones(..) as f64 / (squares.count_ones(..).max(1) * SQUARE * SQUARE) as f64
}

/// The dots that a line sets.
pub(super) fn length([from, to]: [Point; 2]) -> f64 {
    (to.x - from.x).abs().max((to.y - from.y).abs())
}
