//! Homes for labels in ranks from the top down, so that arcs point downward.
//!
//! These are the first steps of Sugiyama's method: break cycles, rank by longest path, order by barycentre.

use super::diagram::Diagram;
use super::label_rows::{LEAST_GAP, PlacementHints};
use crate::draw::geometry::{Cell, Size};
use crate::draw::layout::{SimpleGraph, UNREACHED};

const GAP: i32 = 5;

/// The labels of each rank, from left to right.
#[derive(Debug)]
pub(in crate::draw) struct Ranks {
    pub(in crate::draw) ranks: Vec<Vec<usize>>,
    /// How many arcs close a cycle, and so point upward.
    pub(in crate::draw) reversed: usize,
}

impl Ranks {
    /// Ranks by longest path once cycles are broken, or by hops from the centre if there is no
    /// arc; then orders each rank by the mean place of the neighbours.
    pub(in crate::draw) fn new(diagram: &Diagram) -> Self {
        let simple = diagram.simple_graph();
        let rank_of = if diagram.wires.iter().any(|wire| wire.is_one_way()) {
            by_longest_path(diagram)
        } else {
            by_hops(&simple)
        };
        let mut ranks = vec![Vec::new(); rank_of.iter().max().map_or(0, |last| last + 1)];
        for label in depth_first(diagram).into_iter().rev() {
            ranks[rank_of[label]].push(label);
        }
        ranks.retain(|rank| !rank.is_empty());
        untangle(&simple, &mut ranks);
        let reversed = diagram
            .wires
            .iter()
            .filter(|wire| wire.twin.is_some() || (wire.is_arc && rank_of[wire.ends[0]] > rank_of[wire.ends[1]]))
            .count();
        Self { ranks, reversed }
    }

    pub(super) fn natural_size(&self, diagram: &Diagram) -> (f64, f64) {
        let widest = self.ranks.iter().map(|rank| length(diagram, rank, GAP + 2)).max().unwrap_or(0);
        let crowding = (diagram.density() / 1.5).max(1.0);
        let wires = diagram.wires.len() as f64;
        let width = (f64::from(widest + 8) * crowding.sqrt()).max(0.8 * wires);
        (width, (self.ranks.len() as f64 * 4.0 * crowding.sqrt()).max(0.4 * wires))
    }

    /// A rank that is too long for the pane takes several rows. `None` if there are too few.
    pub(super) fn hints(
        &self,
        diagram: &Diagram,
        pane: Size,
        roominess: f64,
        squeezed: bool,
    ) -> Option<PlacementHints> {
        let (natural_width, natural_height) = self.natural_size(diagram);
        let width = ((natural_width * roominess) as i32).min(pane.columns());
        let gap = if squeezed { LEAST_GAP } else { GAP - 1 };
        let rows_for = |rank: &Vec<usize>| ((length(diagram, rank, gap) - gap - 1) / width + 1).min(rank.len() as i32);
        let steps = self.ranks.iter().map(rows_for).sum::<i32>() - 1;
        let pitch =
            ((natural_height * roominess) as i32 / self.ranks.len() as i32).min((pane.rows() - 1) / steps.max(1));
        if steps > 0 && pitch < 2 {
            return None;
        }
        let size = Size::clamped(width, (steps * pitch + 1 + 2 * pitch).min(pane.rows()));
        let top = (size.rows() - 1 - steps * pitch) / 2;
        let count = diagram.labels.len();
        let (mut homes, mut bands, mut y) = (vec![Cell::default(); count], vec![0..=0; count], top);
        for rank in &self.ranks {
            let (rows, total) = (rows_for(rank), length(diagram, rank, gap));
            let span = ((f64::from(total) * 1.3 * roominess) as i32).min(width);
            let mut before = 0;
            for (index, &label) in rank.iter().enumerate() {
                let own = diagram.labels[label].width + gap;
                homes[label] =
                    Cell::new((width - span) / 2 + (before + own / 2) * span / total, y + index as i32 % rows * pitch);
                bands[label] = y..=y + (rows - 1) * pitch;
                before += own;
            }
            y += rows * pitch;
        }
        Some(PlacementHints { size, top, pitch: pitch.max(2), homes, bands, pulls: vec![3; count], temperature: 40.0 })
    }
}

fn length(diagram: &Diagram, rank: &[usize], gap: i32) -> i32 {
    rank.iter().map(|&label| diagram.labels[label].width + gap).sum()
}

/// The labels in the order in which a depth-first search along the arcs leaves them, starting
/// from those that no arc enters.
fn depth_first(diagram: &Diagram) -> Vec<usize> {
    let count = diagram.labels.len();
    let arcs =
        |label: usize| diagram.incident[label].iter().map(|&wire| diagram.wires[wire]).filter(|wire| wire.is_one_way());
    let sources =
        (0..count).rev().filter(|&label| arcs(label).all(|arc| arc.ends[0] == label) && arcs(label).next().is_some());
    let (mut seen, mut finished) = (vec![false; count], Vec::new());
    for root in sources.chain(0..count) {
        let mut path = if std::mem::replace(&mut seen[root], true) { Vec::new() } else { vec![root] };
        while let Some(&label) = path.last() {
            match arcs(label).rfind(|arc| !seen[arc.ends[1]]) {
                Some(arc) => {
                    seen[arc.ends[1]] = true;
                    path.push(arc.ends[1]);
                }
                None => finished.extend(path.pop()),
            }
        }
    }
    finished
}

/// Every wire leads from an earlier label in depth-first order to a lower rank. A label with more
/// wires below than above then sinks as far as it can.
fn by_longest_path(diagram: &Diagram) -> Vec<usize> {
    let finished = depth_first(diagram);
    let mut height = vec![0; finished.len()];
    finished.iter().enumerate().for_each(|(index, &label)| height[label] = index);
    let others = |label: usize| diagram.incident[label].iter().map(move |&wire| diagram.wires[wire].other_end(label));
    let mut rank_of = vec![0; finished.len()];
    for &label in finished.iter().rev() {
        rank_of[label] = others(label)
            .filter(|&other| height[other] > height[label])
            .map(|other| rank_of[other] + 1)
            .max()
            .unwrap_or(0);
    }
    for &label in &finished {
        let below = others(label).filter(|&other| height[other] < height[label]);
        if 2 * below.clone().count() > others(label).count() {
            rank_of[label] = below.map(|other| rank_of[other] - 1).min().unwrap_or(0);
        }
    }
    rank_of
}

fn by_hops(simple: &SimpleGraph) -> Vec<usize> {
    let mut hops = vec![UNREACHED; simple.len()];
    for members in simple.components() {
        simple.search(simple.centre(members[0]), &mut hops);
    }
    hops.into_iter().map(|hops| hops as usize).collect()
}

/// Sweeps down and up, sorting each rank by its neighbours in the ranks already swept.
fn untangle(simple: &SimpleGraph, ranks: &mut [Vec<usize>]) {
    let mut places = vec![0.0; simple.len()];
    for sweep in 0..9 {
        let mut is_swept = vec![false; simple.len()];
        for step in 0..ranks.len() {
            let rank = &mut ranks[if sweep % 2 == 0 { step } else { ranks.len() - 1 - step }];
            let place = |index: usize, len: usize| (index as f64 + 0.5) / len as f64;
            for (index, &label) in rank.iter().enumerate() {
                let swept = simple.neighbours(label).filter(|&other| is_swept[other]);
                let (count, sum) = swept.fold((0.0, 0.0), |(count, sum), other| (count + 1.0, sum + places[other]));
                places[label] = if count > 0.0 { sum / count } else { place(index, rank.len()) };
            }
            rank.sort_by(|&a, &b| f64::total_cmp(&places[a], &places[b]));
            for (index, &label) in rank.iter().enumerate() {
                (places[label], is_swept[label]) = (place(index, rank.len()), true);
            }
        }
    }
}
