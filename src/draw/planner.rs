//! Choosing the style that shows most of a graph, or of an answer, in a pane.

use std::sync::Arc;

use super::excerpt;
use super::geometry::{Bounds, Size};
use super::layout::{self, Character, Layout};
use super::marks::Selection;
use super::positions::Placement;
use super::schematic::{Budget, Diagram, Fitter, Guide, Ranks, Schematic, Seeds};
use super::style::{MOST_NODES, Style};
use super::tree::Tree;
use super::viewport::{MOST_ROOM, Request};
use crate::base::control::{Cancelled, Control};
use crate::graph::{EdgeId, Graph, NodeId, Point};

/// The most nodes of a schematic that was not asked for by name, on a page of ordinary size.
const EASY_NODES: usize = 170;
/// The cells that a node needs in a schematic: with a short name and few edges, as a rule, and to be at ease.
const CRAMPED: usize = 36;
const TIGHT: usize = 50;
const EASY: usize = 110;
/// The steps for a schematic of the whole graph, and for each of a focus's tries. Together they keep the first
/// picture within a tenth of a second.
const WHOLE_STEPS: usize = 480_000;
const FOCUS_STEPS: usize = 130_000;
/// A page with more cells than a large terminal is a poster, and worth a longer wait.
const SCREEN_CELLS: usize = 160 * 50;
/// A schematic that was zoomed in on has a picture on screen already, and may take this many times as long.
const ZOOM_PATIENCE: usize = 10;
/// How much larger a schematic gets with each step of zoom.
const ROOM_STEP: f64 = 1.35;
/// `auto` scrolls over a schematic of at most this many panes, so that most of it is never out of sight.
const MOST_PANES: i32 = 2;
/// In a denser graph most lines would lead out of sight.
const MOST_EDGES_PER_SCROLLED_NODE: usize = 3;
/// The neighbours that a focus tries to show even in a small pane.
const FEW_NEIGHBOURS: usize = 4;
/// Names are never cut to fewer columns than this.
const SHORTEST_NAME: usize = 14;
/// The rows that a label claims with its lines, and the columns beside it.
const ROWS_PER_LABEL: usize = 5;
const COLUMNS_BESIDE_LABEL: usize = 6;

#[derive(Clone, Debug)]
pub(super) enum Body {
    /// A schematic that the pane scrolls over if need be. `room` is the size that it was fitted to.
    Schematic {
        schematic: Arc<Schematic>,
        room: Size,
    },
    /// A schematic of the nodes that a zoomed map has in view.
    Window(Arc<Schematic>),
    Tree(Arc<Tree>),
    /// `frame` is the part of the layout that fills the pane unless the viewport has one. A stand-in takes the
    /// place of a closer view, for a user who asked to see everything.
    Map {
        frame: Option<Bounds>,
        is_stand_in: bool,
    },
}

/// A drawing, and the style that it is in.
type Choice = (Body, Style);

/// The unzoomed schematic of the whole graph, or that none was found, and what that depended on.
#[derive(Clone, Debug)]
pub(super) struct Whole {
    /// The style, the pane, whether there are weights, and which weights count.
    key: (Style, Size, bool, String),
    choice: Option<Choice>,
}

/// How far a schematic may exceed the pane.
#[derive(Clone, Copy, PartialEq)]
enum Growth {
    None,
    Modest,
    Any,
}

pub(super) struct Planner<'a> {
    pub(super) graph: &'a Graph,
    pub(super) layout: &'a Layout,
    pub(super) request: &'a Request,
    pub(super) control: &'a Control,
    pub(super) whole: Option<Whole>,
}

impl Planner<'_> {
    pub(super) fn choose(&mut self) -> Result<Choice, Cancelled> {
        let Request { viewport, size, answer, .. } = self.request;
        let stand_in: Choice = (Body::Map { frame: None, is_stand_in: true }, Style::Map);
        match viewport.style {
            _ if self.graph.node_count() == 0 => return self.map(),
            Style::Map => return self.map(),
            Style::Focus | Style::Tree if viewport.is_overview => return Ok(stand_in),
            Style::Focus => return self.focus(),
            Style::Tree => return Ok(self.tree()),
            Style::Auto | Style::Schematic | Style::Layers => {}
        }
        match self.unzoomed_whole()? {
            Some((Body::Schematic { schematic, .. }, _)) if viewport.is_overview && !size.holds(schematic.size()) => {
                Ok(stand_in)
            }
            Some((Body::Schematic { schematic, .. }, _))
                if viewport.style == Style::Auto && !schematic.can_show(&answer.nodes, *size) =>
            {
                self.focus()
            }
            Some(choice) if viewport.zoom > 0 => Ok(self.whole(choice.1, viewport.zoom)?.unwrap_or(choice)),
            Some(choice) => Ok(choice),
            None => match self.layout.character {
                Character::Spatial => self.map(),
                _ if viewport.is_overview => Ok(stand_in),
                // A tree has one root, so it cannot show two ends with no route between them.
                Character::Hierarchy if answer.edges.is_empty() && answer.nodes.len() != 2 => Ok(self.tree()),
                Character::Hierarchy | Character::Hairball => self.focus(),
            },
        }
    }

    fn unzoomed_whole(&mut self) -> Result<Option<Choice>, Cancelled> {
        let Request { viewport, size, weighting, .. } = self.request;
        let weighting: &str = if viewport.weights || self.graph.is_directed() { weighting } else { "" };
        let key: (Style, Size, bool, String) = (viewport.style, *size, viewport.weights, weighting.to_owned());
        if self.whole.as_ref().is_none_or(|whole: &Whole| whole.key != key) {
            self.whole = Some(Whole { key, choice: self.whole(viewport.style, 0)? });
        }
        Ok(self.whole.as_ref().and_then(|whole: &Whole| whole.choice.clone()))
    }

    /// A schematic of the whole graph. For `Auto` that is layers if they suit it, and what a budget allows.
    fn whole(&self, style: Style, zoom: i32) -> Result<Option<Choice>, Cancelled> {
        let Request { viewport, size, pans, .. } = self.request;
        let (nodes, edges): (usize, usize) = (self.graph.node_count(), self.graph.edge_count());
        let is_by_name: bool = viewport.style != Style::Auto;
        let most_nodes: usize = EASY_NODES.max(size.area() / EASY).min(MOST_NODES);
        if !Style::Schematic.takes(self.graph) || (!is_by_name && (nodes > most_nodes || edges > 2 * most_nodes)) {
            return Ok(None);
        }
        let part: Selection = Selection { nodes: self.graph.nodes().collect(), edges: self.graph.edges().collect() };
        // A printed schematic that was asked for by name has every name in full.
        let name_width: usize = match (is_by_name, pans) {
            (true, false) => usize::MAX,
            (true, true) => self.name_width(nodes).max(2 * SHORTEST_NAME),
            (false, _) => self.name_width(nodes),
        };
        let diagram: Diagram = Diagram::new(self.graph, &part, viewport, name_width);
        let is_long_hierarchy: bool = self.layout.character == Character::Hierarchy && nodes * TIGHT > size.area();
        let may_scroll: bool = !is_long_hierarchy
            && nodes * CRAMPED <= MOST_PANES as usize * size.area()
            && edges <= MOST_EDGES_PER_SCROLLED_NODE * nodes;
        let growth: Growth = match style {
            Style::Auto if *pans && may_scroll => Growth::Modest,
            Style::Auto => Growth::None,
            _ => Growth::Any,
        };
        let budget: Budget = match growth {
            Growth::Any if is_by_name => Budget::unlimited(),
            // The taller try has the other half.
            Growth::Modest if nodes * TIGHT > size.area() => self.budget(WHOLE_STEPS / 2),
            _ => self.budget(WHOLE_STEPS),
        };
        let layers: Option<Guide> = match style {
            Style::Auto => self.ranks_if_apt(&part, &diagram),
            Style::Layers => Some(Guide::Ranks(Ranks::new(&diagram))),
            _ => None,
        };
        if let Some(ranks) = layers {
            let growth: Growth = if style == Style::Auto { Growth::None } else { growth };
            let body: Option<Body> = self.fitted(self.fitter(&diagram, ranks, &budget), zoom, growth)?;
            if body.is_some() || style == Style::Layers {
                return Ok(body.map(|body: Body| (body, Style::Layers)));
            }
        }
        let before: Option<&Placement> = self.layout.label_positions.recall(*size).filter(|_| zoom == 0);
        let body: Option<Body> =
            self.fitted(Fitter { before, ..self.fitter(&diagram, self.seeds(&part), &budget) }, zoom, growth)?;
        if let (Some(Body::Schematic { schematic, .. }), 0) = (&body, zoom) {
            self.layout.label_positions.keep(Placement { pane: *size, ..schematic.placement.clone() });
        }
        Ok(body.map(|body: Body| (body, Style::Schematic)))
    }

    /// Zooming in enlarges both the schematic and the size that it is fitted to.
    fn fitted(&self, fitter: Fitter<'_>, zoom: i32, growth: Growth) -> Result<Option<Body>, Cancelled> {
        let (pane, roominess): (Size, f64) = (self.request.size, ROOM_STEP.powi(zoom.clamp(0, MOST_ROOM)));
        let [columns, rows]: [i32; 2] = [pane.width, pane.height].map(|side: u16| (f64::from(side) * roominess) as i32);
        let (fitter, room): (Fitter<'_>, Size) = (Fitter { roominess, ..fitter }, Size::clamped(columns, rows));
        let found: Option<(Schematic, Size)> = match (fitter.fit(room)?, growth) {
            (Some(schematic), _) => Some((schematic, room)),
            (None, Growth::None) => None,
            (None, Growth::Modest) => {
                // Only taller, since scrolling one way is easier than two.
                let (taller, budget): (Size, Budget) =
                    (Size::clamped(columns, MOST_PANES * rows), self.budget(WHOLE_STEPS / 2));
                Fitter { budget: &budget, ..fitter }.fit(taller)?.map(|schematic: Schematic| (schematic, taller))
            }
            (None, Growth::Any) => fitter.outgrow(room)?,
        };
        Ok(found.map(|(schematic, room): (Schematic, Size)| Body::Schematic { schematic: Arc::new(schematic), room }))
    }

    /// The map, or a schematic of what is in view once that is little enough. Streets stay a map.
    fn map(&self) -> Result<Choice, Cancelled> {
        let (Request { viewport, size, .. }, atlas) = (self.request, &self.layout.atlas);
        let view: Bounds =
            atlas.camera(viewport.frame.unwrap_or(atlas.bounds), viewport.centre, viewport.zoom, *size).view();
        let in_view: Option<Vec<NodeId>> = atlas.nodes_in(view, (size.area() / EASY).min(EASY_NODES));
        if let Some(nodes) =
            in_view.filter(|nodes: &Vec<NodeId>| viewport.zoom > 0 && !nodes.is_empty() && !atlas.has_streets())
        {
            let part: Selection = excerpt::induced(self.graph, nodes);
            let seeds: Guide = Guide::Seeds(Seeds { points: self.points(&part), is_given: true });
            if part.edges.len() <= 3 * part.nodes.len()
                && let Some(schematic) =
                    self.fitter(&self.diagram(&part), seeds, &self.budget(FOCUS_STEPS)).fit(*size)?
            {
                return Ok((Body::Window(Arc::new(schematic)), Style::Schematic));
            }
        }
        Ok((Body::Map { frame: None, is_stand_in: false }, Style::Map))
    }

    /// The focus with as many neighbours as fit. One that is too large even alone gets a map of its
    /// surroundings, or in a hierarchy a tree.
    fn focus(&self) -> Result<Choice, Cancelled> {
        let Request { viewport, size, pans, .. } = self.request;
        let mut core: Selection = self.request.focus();
        if core == Selection::default() {
            core.nodes.extend(self.layout.hub);
        }
        let may_scroll: bool = *pans && viewport.style == Style::Focus;
        let most: usize = (size.area() / TIGHT).clamp(if may_scroll { 40 } else { 2 }, EASY_NODES);
        if core.nodes.len() <= most && core.edges.len() <= 3 * most {
            let at_ease: usize = (size.area() / EASY).min(EASY_NODES / 2);
            // A few neighbours are worth a squeeze, but not in a pane that the core has crowded already.
            let least: usize = if core.nodes.len() > 2 * at_ease.max(2) { 0 } else { FEW_NEIGHBOURS };
            let room: usize = at_ease.saturating_sub(core.nodes.len()).max(least);
            let mut extras: Vec<usize> = vec![room, room / 2, 0];
            extras.dedup();
            for extra in extras {
                let growth: Growth = if may_scroll && extra == 0 { Growth::Any } else { Growth::None };
                if let Some(body) = self.excerpt(&excerpt::around(self.graph, &core, extra), growth)? {
                    return Ok((body, Style::Focus));
                }
            }
        }
        if self.layout.character == Character::Hierarchy && viewport.style == Style::Auto {
            return Ok(self.tree());
        }
        let style: Style = if viewport.style == Style::Focus { Style::Focus } else { Style::Map };
        Ok((Body::Map { frame: self.layout.frame_of(self.graph, &core), is_stand_in: false }, style))
    }

    fn excerpt(&self, part: &Selection, growth: Growth) -> Result<Option<Body>, Cancelled> {
        let (diagram, zoom): (Diagram, i32) = (self.diagram(part), self.request.viewport.zoom);
        if let Some(ranks) = self.ranks_if_apt(part, &diagram)
            && let Some(body) =
                self.fitted(self.fitter(&diagram, ranks, &self.budget(FOCUS_STEPS)), zoom, Growth::None)?
        {
            return Ok(Some(body));
        }
        let seeds: Guide = if self.layout.is_geography() {
            self.seeds(part)
        } else {
            Guide::Seeds(Seeds { points: layout::arrange(&diagram.simple_graph(), self.control)?, is_given: false })
        };
        let budget: Budget = if growth == Growth::Any { Budget::unlimited() } else { self.budget(FOCUS_STEPS) };
        self.fitted(self.fitter(&diagram, seeds, &budget), zoom, growth)
    }

    fn tree(&self) -> Choice {
        let Request { subject, answer, .. } = self.request;
        let root: Option<NodeId> = subject.nodes.first().or(answer.nodes.first()).copied().or(self.layout.hub);
        (Body::Tree(Arc::new(Tree::new(self.graph, root.unwrap_or_default(), self.request))), Style::Tree)
    }

    fn budget(&self, steps: usize) -> Budget {
        let screens: f64 = (self.request.size.area() as f64 / SCREEN_CELLS as f64).max(1.0);
        let patience: usize = if self.request.viewport.zoom > 0 { ZOOM_PATIENCE } else { 1 };
        Budget::new(((steps * patience) as f64 * screens * screens) as usize)
    }

    /// The columns for each name when so many share the pane.
    fn name_width(&self, nodes: usize) -> usize {
        let pane: Size = self.request.size;
        let share: usize = (pane.area() / (nodes.max(1) * ROWS_PER_LABEL)).saturating_sub(COLUMNS_BESIDE_LABEL);
        share.min(usize::from(pane.width).saturating_sub(COLUMNS_BESIDE_LABEL)).max(SHORTEST_NAME)
    }

    fn diagram(&self, part: &Selection) -> Diagram {
        Diagram::new(self.graph, part, &self.request.viewport, self.name_width(part.nodes.len()))
    }

    fn fitter<'a>(&'a self, diagram: &'a Diagram, guide: Guide, budget: &'a Budget) -> Fitter<'a> {
        Fitter { graph: self.graph, diagram, guide, roominess: 1.0, before: None, budget, control: self.control }
    }

    fn points(&self, part: &Selection) -> Vec<Point> {
        part.nodes.iter().map(|&node: &NodeId| self.layout.point(node)).collect()
    }

    fn seeds(&self, part: &Selection) -> Guide {
        Guide::Seeds(Seeds { points: self.points(part), is_given: self.layout.is_given })
    }

    /// Layers suit a graph of arcs that mostly flow one way, unless it has coordinates to keep to.
    fn ranks_if_apt(&self, part: &Selection, diagram: &Diagram) -> Option<Guide> {
        let is_directed: bool =
            !part.edges.is_empty() && part.edges.iter().all(|&edge: &EdgeId| self.graph.is_arc(edge));
        let is_excerpt: bool = part.nodes.len() < self.graph.node_count();
        let keeps_places: bool = if is_excerpt { self.layout.is_geography() } else { self.layout.is_given };
        let ranks: Ranks = (is_directed && !keeps_places).then(|| Ranks::new(diagram))?;
        (ranks.reversed * layout::ARCS_PER_BACK_ARC <= part.edges.len()).then_some(Guide::Ranks(ranks))
    }
}
