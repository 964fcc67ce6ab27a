//! Fitting a diagram to a pane: which attempts to make, and which result to keep.

use super::anneal::Annealer;
use super::budget::Budget;
use super::diagram::Diagram;
use super::finished::Schematic;
use super::label_rows::{LabelRows, PlacementHints};
use super::ranks::Ranks;
use super::router::Router;
use super::spread::{self, Seeds};
use super::{lattice, tidy};
use crate::base::control::{Cancelled, Control};
use crate::draw::geometry::Size;
use crate::draw::layout;
use crate::draw::positions::Placement;
use crate::graph::Graph;

/// The most columns and rows of any drawing.
pub(crate) const LARGEST: Size = Size::new(2000, 2000);

/// The cost of a crossing, in the units of `cost_grid`.
const CROSSING: i32 = 144;
/// The moves that the annealer tries for each label.
const SWEEPS: f64 = 500.0;
/// With this many labels and wires, an attempt is too slow to repeat for luck.
const MANY_ELEMENTS: usize = 250;

/// After an edit the old places are kept while their penalty is at most half as much again as a fresh drawing's, and
/// this much more, which is two or three crossings.
const FAMILIARITY: usize = 150;
/// How much more of the pane each attempt takes after one that failed, and after one that left out weights.
const GROWTH_AFTER_FAILURE: f64 = 1.4;
const GROWTH_FOR_WEIGHTS: f64 = 1.12;
/// Further attempts for luck go on while all together have placed no more labels and wires than this.
const ELEMENTS_FOR_LUCK: usize = 130;
/// Up to this many wires for each label, most crossings can be avoided.
const EASY_DENSITY: f64 = 1.8;
/// However dense the graph, a crossing costs more than a bend.
const CHEAPEST_CROSSING: i32 = 40;

/// What decides where labels go.
#[derive(Debug)]
pub(in crate::draw) enum Guide {
    Seeds(Seeds),
    Ranks(Ranks),
}

/// A schematic that is still to be fitted to a pane.
pub(in crate::draw) struct Fitter<'a> {
    pub(in crate::draw) graph: &'a Graph,
    pub(in crate::draw) diagram: &'a Diagram,
    pub(in crate::draw) guide: Guide,
    /// 1 for the natural size, or more to zoom in.
    pub(in crate::draw) roominess: f64,
    /// The labels' places before an edit.
    pub(in crate::draw) before: Option<&'a Placement>,
    /// Once it is spent no further attempt is made, and the best so far is kept.
    pub(in crate::draw) budget: &'a Budget,
    pub(in crate::draw) control: &'a Control,
}

type Attempt = Result<Option<Schematic>, Cancelled>;

impl Fitter<'_> {
    /// The best schematic that was found within `pane`.
    pub(in crate::draw) fn fit(&self, pane: Size) -> Attempt {
        if self.budget.is_spent() || !self.could_fit(pane) {
            return Ok(None);
        }
        let fresh = self.fresh(pane)?;
        let (Some(before), Guide::Seeds(_)) = (self.before, &self.guide) else { return Ok(fresh) };
        let familiar = self.attempt(&spread::as_before(self.diagram, before, pane), pane, 0)?;
        let is_tolerable = |schematic: &Schematic| {
            fresh.as_ref().is_none_or(|fresh| schematic.penalty() <= fresh.penalty() * 3 / 2 + FAMILIARITY)
        };
        Ok(familiar.filter(is_tolerable).or(fresh))
    }

    /// A schematic for the first of a series of sizes beyond `pane` that `fit` succeeds in, and that size.
    pub(in crate::draw) fn outgrow(&self, pane: Size) -> Result<Option<(Schematic, Size)>, Cancelled> {
        let mut sizes = self.larger_sizes(pane);
        sizes.dedup();
        for size in sizes.into_iter().filter(|&size| size != pane) {
            if let Some(schematic) = self.fit(size)? {
                return Ok(Some((schematic, size)));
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
        if self.element_count() < MANY_ELEMENTS && f64::from(pane.width) >= 0.55 * width {
            sizes.extend(
                [0.4, 0.6, 0.9].map(|share| size(0.0, share * height * (width / f64::from(pane.width)).max(1.0))),
            );
        }
        sizes.extend([0.85, 1.0, 1.2, 1.5, 2.0, 2.8, 4.0].map(|factor| size(width * factor, height * factor)));
        if self.diagram.is_forest {
            let tidy = tidy::hints(self.diagram).size;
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
                return self.search(pane, |room, squeezed| ranks.hints(self.diagram, pane, room, squeezed));
            }
        };
        // Points that stand in rows and columns need no annealing, and a clean result from them is final.
        let regular = match lattice::hints(self.diagram, seeds, pane, self.roominess) {
            Some(hints) => self.attempt(&hints, pane, 0)?,
            None => None,
        };
        let most_bends = if seeds.is_given { self.diagram.wires.len() } else { 0 };
        if regular.as_ref().is_some_and(|schematic| {
            schematic.crossings + schematic.missing_weights == 0 && schematic.bends() <= most_bends
        }) {
            return Ok(regular);
        }
        let spread =
            |seeds| self.search(pane, |room, squeezed| Some(spread::hints(self.diagram, seeds, pane, room, squeezed)));
        let best = regular.into_iter().chain(spread(seeds)?).min_by_key(Schematic::penalty);
        if best.is_some() || self.budget.is_spent() {
            return Ok(best);
        }
        // Better a drawing that ignores the coordinates than none.
        if seeds.is_given {
            let free = Seeds { points: layout::arrange(&self.diagram.simple_graph(), self.control)?, is_given: false };
            if let Some(schematic) =
                self.search(pane, |room, squeezed| Some(spread::hints(self.diagram, &free, pane, room, squeezed)))?
            {
                return Ok(Some(schematic));
            }
        }
        let tidy = self.diagram.is_forest.then(|| tidy::hints(self.diagram)).filter(|hints| pane.holds(hints.size));
        tidy.map_or(Ok(None), |hints| self.attempt(&hints, pane, 0))
    }

    /// Takes more and more of the pane until an attempt succeeds, then tries to do better.
    fn search(&self, pane: Size, hints: impl Fn(f64, bool) -> Option<PlacementHints>) -> Attempt {
        let mut spare_failures =
            if self.element_count() < MANY_ELEMENTS { 3 } else { u8::from(self.diagram.density() < 1.5) };
        let (mut roominess, mut squeezed) = (self.roominess, false);
        for seed in 0.. {
            let tried = hints(roominess, squeezed);
            if let Some(schematic) = tried.as_ref().map_or(Ok(None), |hints| self.attempt(hints, pane, seed))? {
                return self.improve(schematic, pane, |more| hints(roominess * more, squeezed)).map(Some);
            } else if tried.is_some_and(|hints| hints.size != pane) && seed < 5 {
                roominess *= GROWTH_AFTER_FAILURE;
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
    fn improve(
        &self,
        mut best: Schematic,
        pane: Size,
        hints: impl Fn(f64) -> Option<PlacementHints>,
    ) -> Result<Schematic, Cancelled> {
        let mut more_room = 1.0;
        for round in 1..5 {
            let is_tangled = round == 1 && best.crossings > 4 && self.element_count() < 100;
            // Each wire across the middle needs a row of its own there, so a slow attempt can be ruled out at once.
            if self.element_count() >= MANY_ELEMENTS
                || !(self.element_count() * (round + 1) <= ELEMENTS_FOR_LUCK || is_tangled || best.missing_weights > 0)
            {
                break;
            }
            more_room *= if best.missing_weights > 0 { GROWTH_FOR_WEIGHTS } else { 1.0 };
            let Some(mut hints) = hints(more_room) else { break };
            if is_tangled {
                hints.pulls.iter_mut().for_each(|pull| *pull /= 3);
                hints.temperature *= 1.5;
            }
            if let Some(schematic) = self.attempt(&hints, pane, 100 + round as u64)? {
                best = std::cmp::min_by_key(best, schematic, Schematic::penalty);
            }
        }
        Ok(best)
    }

    fn element_count(&self) -> usize {
        self.diagram.labels.len() + self.diagram.wires.len()
    }

    fn attempt(&self, hints: &PlacementHints, pane: Size, seed: u64) -> Attempt {
        let diagram = self.diagram;
        if self.budget.is_spent() {
            return Ok(None);
        }
        if self.element_count() >= MANY_ELEMENTS
            && diagram.cut(|label| hints.homes[label].x.into()) > f64::from(hints.size.height)
        {
            return Ok(None);
        }
        let Some(label_rows) = LabelRows::new(diagram, hints) else { return Ok(None) };
        // The denser the graph, the less can be done about its crossings, and the dearer each move.
        let congestion = (diagram.density() / EASY_DENSITY).max(1.0);
        let crossing = if diagram.is_forest {
            2 * CROSSING
        } else {
            ((f64::from(CROSSING) / congestion) as i32).max(CHEAPEST_CROSSING)
        };
        let sweeps = (SWEEPS / (congestion * congestion)) as usize;
        let (blocks, drafts) =
            Annealer::new(diagram, hints, label_rows, crossing, seed).run(sweeps, self.budget, self.control)?;
        // Moving a label avoids a crossing more gracefully than a long way round does.
        let crossing = if diagram.is_forest { crossing } else { crossing * 3 / 4 };
        let routed = Router::new(diagram, &blocks, drafts, hints, crossing, self.budget).run(self.control)?;
        let mut schematic = routed.map(|(tracks, crossings)| Schematic::new(diagram, hints, blocks, tracks, crossings));
        if let Some(schematic) = schematic.as_mut().filter(|_| diagram.has_weights()) {
            schematic.count_missing_weights(self.graph, pane);
        }
        Ok(schematic)
    }
}
