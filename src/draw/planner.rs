//! Choosing the style that shows most of a graph in a pane.

use super::excerpt;
use super::geometry::{Bounds, Size};
use super::layout::{self, Layout};
use super::map::Camera;
use super::marks::Selection;
use super::plan::{Body, Request};
use super::positions::Placement;
use super::schematic::{Diagram, Fitter, Guide, Ranks, Schematic, Seeds};
use super::viewport::{MOST_ROOM, Style};
use crate::base::control::{Cancelled, Control};
use crate::graph::Graph;

/// The most nodes of a schematic that was not asked for by name, and of one that was.
const EASY_NODES: usize = 170;
pub(super) const MOST_NODES: usize = 1000;
pub(super) const MOST_EDGES: usize = 2000;
/// The cells that a node needs in an excerpt: at least, and to be at ease.
const TIGHT: usize = 50;
const EASY: usize = 110;

pub(super) struct Planner<'a> {
    pub(super) graph: &'a Graph,
    pub(super) layout: &'a Layout,
    pub(super) request: &'a Request,
    pub(super) control: &'a Control,
}

/// A drawing, and the style that it is in.
type Choice = (Body, Style);

impl Planner<'_> {
    pub(super) fn choose(&self) -> Result<Choice, Cancelled> {
        let viewport = &self.request.viewport;
        let whole = match viewport.style {
            _ if self.graph.node_count() == 0 || viewport.zoom < 0 => return self.map(),
            Style::Map => return self.map(),
            Style::Focus => return self.focus(),
            Style::Auto => self.automatic()?,
            Style::Schematic | Style::Layers => self.as_asked()?,
        };
        match whole {
            Some(choice) => Ok(choice),
            None if self.layout.is_hairball && self.graph.node_count() > EASY_NODES => self.focus(),
            None => self.map(),
        }
    }

    fn whole_graph(&self) -> Selection {
        Selection { nodes: self.graph.nodes().collect(), edges: self.graph.edges().collect() }
    }

    fn as_asked(&self) -> Result<Option<Choice>, Cancelled> {
        if !Style::Schematic.takes(self.graph) {
            return Ok(None);
        }
        let (part, style) = (self.whole_graph(), self.request.viewport.style);
        let diagram = self.diagram(&part);
        let guide = if style == Style::Layers { Guide::Ranks(Ranks::new(&diagram)) } else { self.seeds(&part) };
        Ok(self.whole_schematic(&diagram, guide, true)?.map(|body| (body, style)))
    }

    /// Layers or a schematic that fits, or else a schematic to pan over.
    fn automatic(&self) -> Result<Option<Choice>, Cancelled> {
        let (nodes, edges) = (self.graph.node_count(), self.graph.edge_count());
        let most_nodes = EASY_NODES.max(self.request.size.area() / EASY).min(MOST_NODES);
        if nodes > most_nodes || edges > 2 * most_nodes {
            return Ok(None);
        }
        let part = self.whole_graph();
        let diagram = self.diagram(&part);
        if let Some(ranks) = self.ranks_if_apt(&part, &diagram)
            && let Some(body) = self.whole_schematic(&diagram, ranks, self.request.viewport.zoom > 0)?
        {
            return Ok(Some((body, Style::Layers)));
        }
        let may_outgrow = self.request.pans && edges <= 6 * nodes;
        Ok(self.whole_schematic(&diagram, self.seeds(&part), may_outgrow)?.map(|body| (body, Style::Schematic)))
    }

    fn whole_schematic(&self, diagram: &Diagram, guide: Guide, may_outgrow: bool) -> Result<Option<Body>, Cancelled> {
        let (pane, zoom) = (self.request.size, self.request.viewport.zoom);
        let is_remembered = zoom == 0 && matches!(guide, Guide::Seeds(_));
        let before = self.layout.label_positions.recall(pane).filter(|_| is_remembered);
        let found = self.schematic(Fitter { before, ..self.fitter(diagram, guide) }, may_outgrow)?;
        if let Some((schematic, _)) = found.as_ref().filter(|_| is_remembered) {
            self.layout.label_positions.keep(Placement { pane, ..schematic.placement.clone() });
        }
        Ok(found.map(|(schematic, room)| Body::Schematic { schematic, room }))
    }

    /// A schematic and the size that it was fitted to. Zooming in enlarges both.
    fn schematic(&self, fitter: Fitter<'_>, may_outgrow: bool) -> Result<Option<(Schematic, Size)>, Cancelled> {
        let roominess = 1.35_f64.powi(self.request.viewport.zoom.clamp(0, MOST_ROOM));
        let [columns, rows] =
            [self.request.size.width, self.request.size.height].map(|side| (f64::from(side) * roominess) as i32);
        let (fitter, room) = (Fitter { roominess, ..fitter }, Size::clamped(columns, rows));
        match fitter.fit(room)? {
            Some(schematic) => Ok(Some((schematic, room))),
            None if may_outgrow => fitter.outgrow(room),
            None => Ok(None),
        }
    }

    /// The map, or a schematic of what is in view once that is little enough.
    fn map(&self) -> Result<Choice, Cancelled> {
        let (Request { viewport, size, .. }, frame) = (self.request, self.layout.atlas.bounds);
        let view = Camera::new(frame, viewport.centre, viewport.zoom, *size).view();
        let in_view = self.layout.atlas.nodes_in(view, (size.area() / EASY).min(EASY_NODES));
        if let Some(nodes) = in_view.filter(|nodes| viewport.zoom > 0 && !nodes.is_empty()) {
            let part = excerpt::induced(self.graph, nodes);
            let (diagram, points) =
                (self.diagram(&part), part.nodes.iter().map(|&node| self.layout.point(node)).collect());
            if part.edges.len() <= 3 * part.nodes.len()
                && let Some(schematic) =
                    self.fitter(&diagram, Guide::Seeds(Seeds { points, is_given: true })).fit(*size)?
            {
                return Ok((Body::Window(schematic), Style::Schematic));
            }
        }
        Ok((Body::Map { frame }, Style::Map))
    }

    /// The focus with as many neighbours as fit. One that is too large even alone gets a map of its surroundings.
    fn focus(&self) -> Result<Choice, Cancelled> {
        let Request { focus, size, pans, .. } = self.request;
        let hub = Selection { nodes: self.layout.hub.into_iter().collect(), edges: Vec::new() };
        let core = if *focus == Selection::default() { &hub } else { focus };
        let most = (size.area() / TIGHT).clamp(if *pans { 40 } else { 2 }, EASY_NODES);
        if core.nodes.len() <= most && core.edges.len() <= 3 * most {
            let room = (size.area() / EASY).min(EASY_NODES / 2).saturating_sub(core.nodes.len()).max(4);
            for extra in [room, room / 2, 0] {
                let part = excerpt::around(self.graph, core, extra);
                let diagram = self.diagram(&part);
                let seeds = match self.seeds(&part) {
                    given if self.layout.is_given => given,
                    _ => Guide::Seeds(Seeds {
                        points: layout::arrange(&diagram.simple_graph(), self.control)?,
                        is_given: false,
                    }),
                };
                for guide in self.ranks_if_apt(&part, &diagram).into_iter().chain([seeds]) {
                    let may_outgrow = *pans && extra == 0 && matches!(guide, Guide::Seeds(_));
                    if let Some((schematic, room)) = self.schematic(self.fitter(&diagram, guide), may_outgrow)? {
                        return Ok((Body::Schematic { schematic, room }, Style::Focus));
                    }
                }
            }
        }
        let ends = core.edges.iter().flat_map(|&edge| <[_; 2]>::from(self.graph.ends(edge)));
        let Bounds { low, high } =
            Bounds::around(core.nodes.iter().copied().chain(ends).map(|node| self.layout.point(node)));
        let margin = (high - low) * 0.08;
        Ok((Body::Map { frame: Bounds { low: low - margin, high: high + margin } }, Style::Focus))
    }

    fn diagram(&self, part: &Selection) -> Diagram {
        Diagram::new(self.graph, &part.nodes, &part.edges, &self.request.viewport)
    }

    fn fitter<'a>(&'a self, diagram: &'a Diagram, guide: Guide) -> Fitter<'a> {
        Fitter { graph: self.graph, diagram, guide, roominess: 1.0, before: None, control: self.control }
    }

    fn seeds(&self, part: &Selection) -> Guide {
        let points = part.nodes.iter().map(|&node| self.layout.point(node)).collect();
        Guide::Seeds(Seeds { points, is_given: self.layout.is_given })
    }

    /// Layers suit a graph of arcs that mostly flow one way, unless it has coordinates.
    fn ranks_if_apt(&self, part: &Selection, diagram: &Diagram) -> Option<Guide> {
        let is_directed = !part.edges.is_empty() && part.edges.iter().all(|&edge| self.graph.is_arc(edge));
        let ranks = (is_directed && !self.layout.is_given).then(|| Ranks::new(diagram))?;
        (ranks.reversed * 6 <= part.edges.len()).then_some(Guide::Ranks(ranks))
    }
}
