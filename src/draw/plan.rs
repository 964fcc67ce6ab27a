//! A drawing without its overlay: all that was slow to work out.

use super::canvas::Canvas;
use super::geometry::{Bounds, Size};
use super::layout::Layout;
use super::map::{self, Camera};
use super::marks::{Marks, Selection};
use super::planner::{MOST_EDGES, MOST_NODES, Planner};
use super::schematic::{LARGEST, Schematic};
use super::viewport::{Style, Viewport};
use crate::base::control::{Cancelled, Control};
use crate::graph::Graph;
use crate::scene::Overlay;
use crate::text;

/// All that a plan depends on, besides the graph and its layout.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Request {
    pub(crate) viewport: Viewport,
    /// The pane.
    pub(crate) size: Size,
    /// Whether the user can pan, so that `auto` may choose a schematic larger than the pane.
    pub(crate) pans: bool,
    /// What the focus style shows: `Selection::of` the answer, or else the node under the cursor.
    pub(crate) focus: Selection,
}

#[derive(Clone, Debug)]
pub(super) enum Body {
    /// A schematic that the pane scrolls over if need be. `room` is the size that it was fitted to.
    Schematic { schematic: Schematic, room: Size },
    /// A schematic of the nodes that a zoomed map has in view.
    Window(Schematic),
    /// `frame` is the part of the layout that fills the pane before any zooming.
    Map { frame: Bounds },
}

#[derive(Clone, Debug)]
pub(crate) struct Plan {
    request: Request,
    layout: Layout,
    pub(super) body: Body,
    style: Style,
    note: Option<String>,
}

impl Plan {
    /// May take tens of milliseconds, and seconds for a large schematic. A style that cannot
    /// show this graph gives way to one that can, with a note.
    pub(crate) fn new(graph: &Graph, layout: &Layout, request: &Request, control: &Control) -> Result<Self, Cancelled> {
        control.report("drawing", 0, 0)?;
        let (body, style) = Planner { graph, layout, request, control }.choose()?;
        let mut plan = Self { request: request.clone(), layout: layout.clone(), body, style, note: None };
        plan.note = plan.remark(graph);
        Ok(plan)
    }

    fn remark(&self, graph: &Graph) -> Option<String> {
        let Request { viewport, size, .. } = &self.request;
        let was_refused = matches!(viewport.style, Style::Schematic | Style::Layers)
            && self.style != viewport.style
            && viewport.zoom == 0;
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
            Body::Map { .. } => {
                let detail = map::note(&self.layout.atlas, &self.camera(viewport, *size));
                let notes: Vec<&str> =
                    detail.into_iter().chain(viewport.weights.then_some("weights only where they fit")).collect();
                (!notes.is_empty()).then(|| notes.join("; "))
            }
        }
    }

    /// Whether `Plan::new` would give this plan again, for the same graph and layout.
    pub(crate) fn suits(&self, request: &Request) -> bool {
        let (old, new) = (&self.request.viewport, &request.viewport);
        (self.request.size, self.request.pans) == (request.size, request.pans)
            && (old.style, old.weights, old.ascii, old.zoom) == (new.style, new.weights, new.ascii, new.zoom)
            && (old.centre == new.centre || self.scrolled_schematic().is_some())
            && (self.style != Style::Focus || self.request.focus == request.focus)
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

    /// The picture for a pane of `size`. `graph` must be the one that was planned; the viewport
    /// and the size may have changed since.
    pub(crate) fn paint(
        &self,
        graph: &Graph,
        viewport: &Viewport,
        size: Size,
        overlay: &Overlay,
        selection: &Selection,
    ) -> Canvas {
        let mut canvas = Canvas::new(size, viewport.ascii);
        let mut marks = Marks::new(graph, overlay, selection, viewport.ascii);
        match &self.body {
            Body::Schematic { schematic, .. } | Body::Window(schematic) => {
                let origin = if self.request.pans {
                    schematic.origin(viewport.scroll, size)
                } else {
                    schematic.origin_in_print(size)
                };
                schematic.paint(&mut canvas, origin, &mut marks, viewport.weights);
            }
            Body::Map { .. } => {
                map::paint(&mut canvas, &self.layout.atlas, &self.camera(viewport, size), &mut marks, viewport.weights)
            }
        }
        canvas
    }

    pub(super) fn layout(&self) -> &Layout {
        &self.layout
    }

    /// The schematic, if panning scrolls over it instead of moving the camera.
    pub(super) fn scrolled_schematic(&self) -> Option<&Schematic> {
        match &self.body {
            Body::Schematic { schematic, .. } => Some(schematic),
            Body::Window(_) | Body::Map { .. } => None,
        }
    }

    pub(super) fn camera(&self, viewport: &Viewport, size: Size) -> Camera {
        let frame = if let Body::Map { frame } = self.body { frame } else { self.layout.atlas.bounds };
        Camera::new(frame, viewport.centre, viewport.zoom, size)
    }
}
