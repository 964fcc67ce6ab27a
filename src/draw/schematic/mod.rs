//! Schematics: labels on the cell grid, and every edge on a track of its own.
//!
//! One attempt gives each label a home (`spread`, `lattice`, `ranks` or `tidy`), lets the labels
//! move about to straighten their lines (`anneal`), and routes the lines for real (`router`).
//! This module decides which attempts to make. Nothing depends on the clock.

mod anneal;
mod board;
mod diagram;
mod field;
mod floor;
mod lattice;
mod moves;
mod paint;
mod ranks;
mod router;
mod search;
mod shapes;
mod sheet;
mod spread;
mod tidy;
mod track;

pub(super) use diagram::Diagram;
pub(super) use ranks::Ranks;
pub(super) use sheet::Sheet;
pub(super) use spread::Seeds;

use super::geometry::Size;
use super::layout;
use super::memory::Snapshot;
use crate::base::control::{Cancelled, Control};
use crate::graph::Graph;
use anneal::Annealer;
use floor::{Floor, Wishes};
use router::Router;

/// The most columns and rows of any drawing.
pub(crate) const LARGEST: Size = Size::new(2000, 2000);

/// The price of a crossing, in the units of `field`.
const CROSSING: i32 = 144;
/// The moves that the annealer tries for each label.
const SWEEPS: f64 = 500.0;
/// With this many labels and wires, an attempt is too slow to repeat for luck.
const BULKY: usize = 250;

/// What decides where labels go.
#[derive(Debug)]
pub(super) enum Guide {
    Seeds(Seeds),
    Ranks(Ranks),
}

/// A schematic that is still to be fitted to a pane.
pub(super) struct Draft<'a> {
    pub(super) graph: &'a Graph,
    pub(super) diagram: &'a Diagram,
    pub(super) guide: Guide,
    /// 1 for the natural size, or more to zoom in.
    pub(super) roominess: f64,
    /// The labels' places before an edit.
    pub(super) before: Option<&'a Snapshot>,
    pub(super) control: &'a Control,
}

type Attempt = Result<Option<Sheet>, Cancelled>;

impl Draft<'_> {
    /// The best sheet that was found within `pane`.
    pub(super) fn fit(&self, pane: Size) -> Attempt {
        if !self.could_fit(pane) {
            return Ok(None);
        }
        let fresh = self.fresh(pane)?;
        let (Some(before), Guide::Seeds(_)) = (self.before, &self.guide) else { return Ok(fresh) };
        let familiar = self.attempt(&spread::as_before(self.diagram, before, pane), pane, 0)?;
        let is_tolerable =
            |sheet: &Sheet| fresh.as_ref().is_none_or(|fresh| sheet.demerit() <= fresh.demerit() * 3 / 2 + 150);
        Ok(familiar.filter(is_tolerable).or(fresh))
    }

    /// A sheet for the first of a series of sizes beyond `pane` that `fit` succeeds in, and that size.
    pub(super) fn outgrow(&self, pane: Size) -> Result<Option<(Sheet, Size)>, Cancelled> {
        let mut sizes = self.larger_sizes(pane);
        sizes.dedup();
        for size in sizes.into_iter().filter(|&size| size != pane) {
            if let Some(sheet) = self.fit(size)? {
                return Ok(Some((sheet, size)));
            }
        }
        Ok(None)
    }

    /// First come sizes that are only taller, since scrolling one way is easier than two.
    fn larger_sizes(&self, pane: Size) -> Vec<Size> {
        let (width, height) = self.natural_size();
        let (width, height) = (width * self.roominess, height * self.roominess);
        let size = |width: f64, height: f64| {
            Size::new(
                (width as u16).min(LARGEST.width).max(pane.width),
                (height as u16).min(LARGEST.height).max(pane.height),
            )
        };
        let mut sizes = Vec::new();
        if self.bulk() < BULKY && f64::from(pane.width) >= 0.55 * width {
            sizes.extend(
                [0.4, 0.6, 0.9].map(|share| size(0.0, share * height * (width / f64::from(pane.width)).max(1.0))),
            );
        }
        sizes.extend([0.85, 1.0, 1.2, 1.5, 2.0, 2.8, 4.0].map(|factor| size(width * factor, height * factor)));
        if self.diagram.is_forest {
            let tidy = tidy::wishes(self.diagram).size;
            sizes.push(size(tidy.width.into(), tidy.height.into()));
        }
        sizes
    }

    fn natural_size(&self) -> (f64, f64) {
        match &self.guide {
            Guide::Seeds(seeds) => spread::natural_size(self.diagram, seeds),
            Guide::Ranks(ranks) => ranks.natural_size(self.diagram),
        }
    }

    /// Rules out a pane that the labels and the shortest of lines would fill.
    fn could_fit(&self, pane: Size) -> bool {
        let diagram = self.diagram;
        let labels = diagram.labels.len() as f64 * (diagram.mean_width() + 2.0) * 2.0;
        let lines = diagram.wires.len() as f64 * 4.0 * (diagram.density() - 1.0).max(0.0);
        diagram.widest() <= pane.columns()
            && pane.height > 0
            && labels + lines <= f64::from((pane.columns() + 2) * (pane.rows() + 1).min(30_000))
    }

    fn fresh(&self, pane: Size) -> Attempt {
        let seeds = match &self.guide {
            Guide::Seeds(seeds) => seeds,
            Guide::Ranks(ranks) => {
                return self.search(pane, |room, squeezed| ranks.wishes(self.diagram, pane, room, squeezed));
            }
        };
        let regular = match lattice::wishes(self.diagram, seeds, pane, self.roominess) {
            Some(wishes) => self.attempt(&wishes, pane, 0)?,
            None => None,
        };
        let most_bends = if seeds.is_given { self.diagram.wires.len() } else { 0 };
        if regular.as_ref().is_some_and(|sheet| sheet.crossings + sheet.unweighed == 0 && sheet.bends() <= most_bends) {
            return Ok(regular);
        }
        let spread =
            |seeds| self.search(pane, |room, squeezed| Some(spread::wishes(self.diagram, seeds, pane, room, squeezed)));
        let best = regular.into_iter().chain(spread(seeds)?).min_by_key(Sheet::demerit);
        if best.is_some() {
            return Ok(best);
        }
        // Better a drawing that ignores the coordinates than none.
        if seeds.is_given {
            let free = Seeds { points: layout::arrange(&self.diagram.net(), self.control)?, is_given: false };
            if let Some(sheet) =
                self.search(pane, |room, squeezed| Some(spread::wishes(self.diagram, &free, pane, room, squeezed)))?
            {
                return Ok(Some(sheet));
            }
        }
        let tidy = self.diagram.is_forest.then(|| tidy::wishes(self.diagram)).filter(|wishes| pane.holds(wishes.size));
        tidy.map_or(Ok(None), |wishes| self.attempt(&wishes, pane, 0))
    }

    /// Takes more and more of the pane until an attempt succeeds, then tries to do better.
    fn search(&self, pane: Size, wishes: impl Fn(f64, bool) -> Option<Wishes>) -> Attempt {
        let mut spare_failures = if self.bulk() < BULKY { 3 } else { u8::from(self.diagram.density() < 1.5) };
        let (mut roominess, mut squeezed) = (self.roominess, false);
        for seed in 0.. {
            let tried = wishes(roominess, squeezed);
            if let Some(sheet) = tried.as_ref().map_or(Ok(None), |wishes| self.attempt(wishes, pane, seed))? {
                return self.improve(sheet, pane, |more| wishes(roominess * more, squeezed)).map(Some);
            } else if tried.is_some_and(|wishes| wishes.size != pane) && seed < 5 {
                roominess *= 1.4;
            } else if spare_failures > 0 {
                (squeezed, spare_failures) = (!squeezed, spare_failures - 1);
            } else {
                break;
            }
        }
        Ok(None)
    }

    /// A small diagram gets further attempts, and so does one with weights left out, which takes
    /// more room, or with many crossings, whose labels may stray further from home.
    fn improve(&self, mut best: Sheet, pane: Size, wishes: impl Fn(f64) -> Option<Wishes>) -> Result<Sheet, Cancelled> {
        let mut more_room = 1.0;
        for round in 1..5 {
            let is_tangled = round == 1 && best.crossings > 4 && self.bulk() < 100;
            if self.bulk() >= BULKY || !(self.bulk() * (round + 1) <= 130 || is_tangled || best.unweighed > 0) {
                break;
            }
            more_room *= if best.unweighed > 0 { 1.12 } else { 1.0 };
            let Some(mut wishes) = wishes(more_room) else { break };
            if is_tangled {
                wishes.pulls.iter_mut().for_each(|pull| *pull /= 3);
                wishes.heat *= 1.5;
            }
            if let Some(sheet) = self.attempt(&wishes, pane, 100 + round as u64)? {
                best = std::cmp::min_by_key(best, sheet, Sheet::demerit);
            }
        }
        Ok(best)
    }

    fn bulk(&self) -> usize {
        self.diagram.labels.len() + self.diagram.wires.len()
    }

    fn attempt(&self, wishes: &Wishes, pane: Size, seed: u64) -> Attempt {
        let diagram = self.diagram;
        if self.bulk() >= BULKY && diagram.cut(|label| wishes.homes[label].x.into()) > f64::from(wishes.size.height) {
            return Ok(None);
        }
        let Some(floor) = Floor::new(diagram, wishes) else { return Ok(None) };
        // The denser the graph, the less can be done about its crossings, and the dearer each move.
        let thicket = (diagram.density() / 1.8).max(1.0);
        let crossing = if diagram.is_forest { 2 * CROSSING } else { ((f64::from(CROSSING) / thicket) as i32).max(40) };
        let sweeps = (SWEEPS / (thicket * thicket)) as usize;
        let (blocks, drafts) = Annealer::new(diagram, wishes, floor, crossing, seed).run(sweeps, self.control)?;
        // Moving a label avoids a crossing more gracefully than a long way round does.
        let crossing = if diagram.is_forest { crossing } else { crossing * 3 / 4 };
        let routed = Router::new(diagram, &blocks, drafts, wishes, crossing).run(self.control)?;
        let mut sheet = routed.map(|(tracks, crossings)| Sheet::new(diagram, wishes, blocks, tracks, crossings));
        if let Some(sheet) = sheet.as_mut().filter(|_| diagram.has_weights()) {
            sheet.count_unweighed(self.graph, pane);
        }
        Ok(sheet)
    }
}
