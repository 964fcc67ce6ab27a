//! A drawing without its overlay: all that was slow to work out.

use super::canvas::Canvas;
use super::geometry::{Bounds, Cell, Size};
use super::layout::Layout;
use super::map::{self, Camera};
use super::marks::{Marks, Selection};
use super::planner::{Body, Planner, Whole};
use super::schematic::{LARGEST, Schematic};
use super::style::{MOST_EDGES, MOST_NODES, Style};
use super::viewport::{Request, Viewport};
use crate::base::control::{Cancelled, Control};
use crate::graph::{Graph, NodeId};
use crate::scene::Overlay;
use crate::text;

#[derive(Clone, Debug)]
pub(crate) struct Plan {
    request: Request,
    layout: Layout,
    pub(super) body: Body,
    style: Style,
    /// The outcome of the search for a schematic of the whole graph, for the next plan to use again.
    whole: Option<Whole>,
    is_directed: bool,
    note: Option<String>,
}

impl Plan {
    /// Takes tens of milliseconds at most, unless a large schematic is asked for by name. A style that cannot
    /// show this graph gives way to one that can, with a note. `earlier`, a plan for the same layout, only saves time.
    pub(crate) fn new(
        graph: &Graph,
        layout: &Layout,
        request: &Request,
        earlier: Option<&Self>,
        control: &Control,
    ) -> Result<Self, Cancelled> {
        control.report("drawing", 0, 0)?;
        let whole: Option<Whole> = earlier.and_then(|plan: &Self| plan.whole.clone());
        let mut planner: Planner<'_> = Planner { graph, layout, request, control, whole };
        let (body, style): (Body, Style) = planner.choose()?;
        let mut plan: Self = Self {
            request: request.clone(),
            layout: layout.clone(),
            body,
            style,
            whole: planner.whole,
            is_directed: graph.is_directed(),
            note: None,
        };
        plan.note = plan.remark(graph);
        Ok(plan)
    }

    fn remark(&self, graph: &Graph) -> Option<String> {
        let Request { viewport, size, .. } = &self.request;
        let was_refused: bool = matches!(viewport.style, Style::Schematic | Style::Layers)
            && self.style != viewport.style
            && viewport.zoom == 0
            && !viewport.is_overview;
        match &self.body {
            _ if graph.is_implicit() => Some("too many nodes to list".to_owned()),
            _ if graph.node_count() == 0 => Some("no nodes".to_owned()),
            _ if was_refused && !viewport.style.takes(graph) => Some(format!(
                "a schematic takes at most {} and {}",
                text::count(MOST_NODES, "node"),
                text::count(MOST_EDGES, "edge")
            )),
            _ if was_refused => Some(format!("no schematic was found within {LARGEST}")),
            Body::Schematic { schematic, .. } if !size.holds(schematic.size()) => {
                Some(format!("part of {}", schematic.size()))
            }
            Body::Schematic { schematic, .. } | Body::Window(schematic) => {
                schematic.has_hidden_edges().then(|| "+n counts edges not shown".to_owned())
            }
            Body::Tree(tree) => {
                let shown: usize = tree.node_count();
                (shown < graph.node_count()).then(|| format!("{shown} of {}", text::count(graph.node_count(), "node")))
            }
            Body::Map { .. } => {
                let mut notes: Vec<String> = map::notes(graph, &self.layout.atlas, &self.camera(viewport, *size));
                notes.extend(viewport.weights.then(|| "weights only where they fit".to_owned()));
                (!notes.is_empty()).then(|| notes.join("; "))
            }
        }
    }

    /// Whether `Plan::new` would give this plan again, for the same graph and layout.
    pub(crate) fn suits(&self, request: &Request) -> bool {
        let (old, new): (&Viewport, &Viewport) = (&self.request.viewport, &request.viewport);
        let is_whole_in_view: bool = matches!(self.style, Style::Schematic | Style::Layers)
            && self.scrolled_schematic().is_some_and(|schematic: &Schematic| request.size.holds(schematic.size()));
        let has_same_topic: bool = match self.style {
            Style::Tree => self.request.answer == request.answer && self.request.subject == request.subject,
            Style::Focus => self.request.focus() == request.focus(),
            _ => is_whole_in_view || self.request.answer == request.answer,
        };
        (self.request.size, self.request.pans) == (request.size, request.pans)
            && (old.style, old.weights, old.ascii, old.zoom) == (new.style, new.weights, new.ascii, new.zoom)
            && (is_whole_in_view || old.is_overview == new.is_overview)
            && (!self.has_camera() || (old.centre, old.frame) == (new.centre, new.frame))
            && (self.request.weighting == request.weighting || !(new.weights || self.is_directed))
            && has_same_topic
    }

    /// The style that was chosen; never `Auto`.
    pub(crate) fn style(&self) -> Style {
        self.style
    }

    /// What the user should know of this drawing, in a short printable phrase.
    pub(crate) fn note(&self) -> Option<&str> {
        self.note.as_deref()
    }

    /// If this is a schematic that does not fit its pane, a size of pane for which one does.
    pub(crate) fn size_needed(&self) -> Option<Size> {
        match self.body {
            Body::Schematic { room, .. } if room != self.request.size => Some(room),
            _ => None,
        }
    }

    /// The cells that the picture takes with its margins, if it is a schematic of the whole graph.
    pub(crate) fn size_used(&self) -> Option<Size> {
        self.scrolled_schematic().filter(|_| self.style != Style::Focus).map(Schematic::size_with_margins)
    }

    /// Whether it is a schematic with nothing out of view, so that panning would change nothing.
    pub(crate) fn is_still(&self, size: Size) -> bool {
        self.scrolled_schematic().is_some_and(|schematic: &Schematic| size.holds(schematic.size()))
    }

    /// Whether it is drawn in dots, as a focus on a long route is too.
    pub(crate) fn is_map(&self) -> bool {
        matches!(self.body, Body::Map { .. })
    }

    pub(crate) fn tree_root(&self) -> Option<NodeId> {
        if let Body::Tree(tree) = &self.body { Some(tree.root) } else { None }
    }

    /// The picture for a pane of `size`. `graph` must have the topology that was planned; the viewport
    /// and the size may have changed since.
    pub(crate) fn paint(
        &self,
        graph: &Graph,
        viewport: &Viewport,
        size: Size,
        overlay: &Overlay,
        selection: &Selection,
    ) -> Canvas {
        let mut canvas: Canvas = Canvas::new(size, viewport.ascii);
        let mut marks: Marks<'_> = Marks::new(graph, overlay, selection, viewport.ascii);
        match &self.body {
            Body::Schematic { schematic, .. } | Body::Window(schematic) => {
                let origin: Cell = if self.request.pans {
                    schematic.origin(viewport.scroll, size)
                } else {
                    schematic.origin_in_print(size)
                };
                schematic.paint(&mut canvas, origin, &mut marks, viewport.weights);
            }
            Body::Tree(tree) => tree.paint(&mut canvas, viewport, &mut marks),
            Body::Map { .. } => {
                map::paint(&mut canvas, &self.layout.atlas, &self.camera(viewport, size), &mut marks, viewport.weights);
            }
        }
        canvas
    }

    pub(super) fn layout(&self) -> &Layout {
        &self.layout
    }

    /// The schematic, if panning scrolls over it instead of moving the camera.
    pub(super) fn scrolled_schematic(&self) -> Option<&Schematic> {
        if let Body::Schematic { schematic, .. } = &self.body { Some(schematic) } else { None }
    }

    pub(super) fn has_camera(&self) -> bool {
        matches!(self.body, Body::Map { .. } | Body::Window(_))
    }

    /// Whether this is a map only because the user asked to see everything.
    pub(super) fn is_stand_in(&self) -> bool {
        matches!(self.body, Body::Map { is_stand_in: true, .. })
    }

    pub(super) fn camera(&self, viewport: &Viewport, size: Size) -> Camera {
        let own: Option<Bounds> = if let Body::Map { frame, .. } = self.body { frame } else { None };
        let frame: Bounds =
            viewport.frame.or(own.filter(|_| !viewport.is_overview)).unwrap_or(self.layout.atlas.bounds);
        self.layout.atlas.camera(frame, viewport.centre, viewport.zoom, size)
    }
}
