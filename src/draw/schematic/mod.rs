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
use crate::control::{Cancelled, Control};
use anneal::Annealer;
use floor::{Floor, Wishes};
use router::Router;

/// The most columns and rows of any drawing.
pub(crate) const LARGEST: Size = Size::new(2000, 2000);

/// What decides where labels go.
#[derive(Debug)]
pub(super) enum Guide {
    Seeds(Seeds),
    Ranks(Ranks),
}

/// A schematic that is still to be fitted to a pane.
pub(super) struct Draft<'a> {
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
        let familiar = self.attempt(&spread::as_before(self.diagram, before, pane), 0)?;
        let is_tolerable =
            |sheet: &Sheet| fresh.as_ref().is_none_or(|fresh| sheet.demerit() <= fresh.demerit() * 3 / 2 + 150);
        Ok(familiar.filter(is_tolerable).or(fresh))
    }

    /// A sheet for the first of a series of sizes beyond `pane` that `fit` succeeds in, and that size.
    pub(super) fn outgrow(&self, pane: Size) -> Result<Option<(Sheet, Size)>, Cancelled> {
        let (width, height) = self.natural_size();
        let mut last = pane;
        for factor in [0.85, 1.0, 1.2, 1.5, 2.0, 2.8, 4.0] {
            let side =
                |natural: f64, least: u16, most: u16| ((natural * factor * self.roominess) as u16).max(least).min(most);
            let size = Size::new(side(width, last.width, LARGEST.width), side(height, last.height, LARGEST.height));
            if size != last {
                if let Some(sheet) = self.fit(size)? {
                    return Ok(Some((sheet, size)));
                }
                last = size;
            }
        }
        let least = if self.diagram.is_forest { tidy::wishes(self.diagram).size } else { last };
        let size = Size::new(least.width.max(pane.width), least.height.max(pane.height));
        Ok(if size != last && LARGEST.holds(size) { self.fit(size)?.map(|sheet| (sheet, size)) } else { None })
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
            Some(wishes) => self.attempt(&wishes, 0)?,
            None => None,
        };
        let most_bends = if seeds.is_given { self.diagram.wires.len() } else { 0 };
        if regular.as_ref().is_some_and(|sheet| sheet.crossings == 0 && sheet.bends() <= most_bends) {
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
        tidy.map_or(Ok(None), |wishes| self.attempt(&wishes, 0))
    }

    /// Takes more and more of the pane until an attempt succeeds. A small diagram gets several
    /// attempts, and the best counts.
    fn search(&self, pane: Size, wishes: impl Fn(f64, bool) -> Option<Wishes>) -> Attempt {
        let count = self.diagram.labels.len() + self.diagram.wires.len();
        let (mut wanted, mut spare_failures) = ((130 / count.max(1)).clamp(1, 4), if count < 250 { 3 } else { 1 });
        let (mut best, mut roominess, mut squeezed) = (None::<Sheet>, self.roominess, false);
        for seed in 0..10 {
            let wishes = wishes(roominess, squeezed);
            let sheet = wishes.as_ref().map_or(Ok(None), |wishes| self.attempt(wishes, seed))?;
            if best.is_some() || sheet.is_some() {
                best = best.into_iter().chain(sheet).min_by_key(Sheet::demerit);
                wanted -= 1;
            } else if wishes.is_some_and(|wishes| wishes.size != pane) && seed < 5 {
                roominess *= 1.4;
            } else {
                (squeezed, spare_failures) = (!squeezed, spare_failures - 1);
            }
            if wanted == 0 || spare_failures < 0 {
                break;
            }
        }
        Ok(best)
    }

    fn attempt(&self, wishes: &Wishes, seed: u64) -> Attempt {
        let diagram = self.diagram;
        let Some(floor) = Floor::new(diagram, wishes) else { return Ok(None) };
        let crossing = if diagram.is_forest { 300 } else { (260.0 / diagram.density().max(1.8)).max(30.0) as i32 };
        let sweeps = (500.0 / (diagram.density() / 1.8).max(1.0).powi(2)) as usize;
        let (blocks, drafts) = Annealer::new(diagram, wishes, floor, crossing, seed).run(sweeps, self.control)?;
        let routed = Router::new(diagram, &blocks, drafts, wishes.size, crossing).run(self.control)?;
        Ok(routed.map(|(tracks, crossings)| Sheet::new(diagram, wishes, blocks, tracks, crossings)))
    }
}
