//! Choosing as much detail as the pane can show.

use std::ops::ControlFlow;

use super::atlas::{Atlas, Level};
use super::box_tree::Segment;
use super::camera::Camera;
use crate::graph::Point;

/// The length of line for each dot of the pane, beyond which the map turns solid.
const MOST_INK: f64 = 1.0;
/// Merged nodes are at most this many dots from where they belong.
const COARSEST: f64 = 12.0;

/// The nodes and lines in view, each with its ends in dots.
#[derive(Default)]
pub(super) struct Detail {
    pub(super) nodes: Vec<(u32, Point)>,
    pub(super) lines: Vec<(Segment, [Point; 2])>,
    /// Whether nodes were merged.
    pub(super) is_merged: bool,
    /// Whether the longest lines were left out.
    pub(super) is_partial: bool,
    ink: f64,
}

impl Detail {
    /// The finest level that leaves the map readable. If there is none, the one that shows most
    /// without its longest lines. Levels are tried from the coarsest, and each is given up
    /// as soon as it has used its ink, or is bound to.
    pub(super) fn new(atlas: &Atlas, camera: &Camera) -> Self {
        if let [only] = &atlas.levels[..] {
            return Self::of_level(atlas, only, camera, 2e5);
        }
        let covered = |extent: f64, dots: f64| (extent * camera.scale).clamp(dots.min(24.0), dots);
        let budget =
            MOST_INK * covered(atlas.bounds.width(), camera.dots.x) * covered(atlas.bounds.height(), camera.dots.y);
        let usable = atlas.levels.partition_point(|level| level.square * camera.scale <= COARSEST);
        let mut best = Self { is_partial: true, ..Self::default() };
        for level in atlas.levels[..usable].iter().rev() {
            let (detail, square) = (Self::of_level(atlas, level, camera, budget), level.square * camera.scale);
            if detail.is_partial {
                let is_last = !best.is_partial || square < 3.0;
                if best.is_partial && detail.ink >= best.ink {
                    best = detail;
                }
                if is_last {
                    break;
                }
                continue;
            }
            let growth = if best.is_partial { 1.0 } else { detail.ink / best.ink.max(1.0) };
            best = detail;
            if best.ink * growth > 1.1 * budget || (square <= 1.5 && best.nodes.len() > 2000) {
                break;
            }
        }
        best
    }

    fn of_level(atlas: &Atlas, level: &Level, camera: &Camera, budget: f64) -> Self {
        let mut detail = Self { is_merged: level.square > 0.0, ..Self::default() };
        let mut misses = 0.0;
        for class in &level.classes {
            let before = (detail.nodes.len(), detail.lines.len(), detail.ink);
            let outcome = class.visit(camera.view(), |[a, b]| {
                match camera.clip(atlas.places[a as usize], atlas.places[b as usize]) {
                    Some([dot, _]) if a == b => {
                        detail.nodes.push((a, dot));
                        detail.ink += 1.0;
                    }
                    Some([from, to]) => {
                        detail.lines.push(([a, b], [from, to]));
                        detail.ink += (to.x - from.x).abs().max((to.y - from.y).abs()).max(0.5);
                    }
                    None => misses += 1.0,
                }
                if detail.ink > budget || misses > budget + 5000.0 {
                    ControlFlow::Break(())
                } else {
                    ControlFlow::Continue(())
                }
            });
            if outcome.is_break() {
                detail.nodes.truncate(before.0);
                detail.lines.truncate(before.1);
                return Self { ink: before.2, is_partial: true, ..detail };
            }
        }
        detail
    }
}
