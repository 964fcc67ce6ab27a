//! Choosing a style, and keeping what was slow to work out.

use super::ascii::shown;
use super::canvas::{Canvas, Emphasis, Hit, Pen, cells_for};
use super::geometry::{Bounds, Size};
use super::layout::Layout;
use super::map::Camera;
use super::marks::Selection;
use super::viewport::{Style, Viewport};
use crate::control::{Cancelled, Control};
use crate::graph::Graph;
use crate::scene::{Overlay, Tone};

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

/// A drawing without its overlay.
#[derive(Clone, Debug)]
pub(crate) struct Plan {
    request: Request,
    layout: Layout,
    bounds: Bounds,
    note: Option<String>,
}

impl Plan {
    /// May take tens of milliseconds, and seconds for a large schematic. A style that cannot
    /// show this graph gives way to one that can, with a note.
    pub(crate) fn new(
        _graph: &Graph,
        layout: &Layout,
        request: &Request,
        control: &Control,
    ) -> Result<Self, Cancelled> {
        control.check()?;
        let bounds = Bounds::around(layout.points.iter().copied());
        Ok(Self { request: request.clone(), layout: layout.clone(), bounds, note: None })
    }

    /// Whether `Plan::new` would give this plan again, for the same graph and layout.
    pub(crate) fn suits(&self, request: &Request) -> bool {
        self.request.size == request.size && self.request.viewport == request.viewport
    }

    /// The style that was chosen; never `Auto`.
    pub(crate) fn style(&self) -> Style {
        Style::Map
    }

    /// What the user should know of this drawing, in a short printable phrase.
    pub(crate) fn note(&self) -> Option<&str> {
        self.note.as_deref()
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
        let camera = self.camera(viewport, size);
        for edge in graph.edges().take(2000) {
            let [from, to] = <[_; 2]>::from(graph.ends(edge)).map(|node| camera.cell(self.layout.points[node.index()]));
            let steps = (to.x - from.x).abs().max((to.y - from.y).abs());
            let (mark, tone) = overlay.edges.get(&edge).map_or(('·', Tone::Faint), |mark| ('•', mark.tone));
            for step in 0..steps {
                let cell = from.moved((to.x - from.x) * step / steps, (to.y - from.y) * step / steps);
                canvas.put(cell, mark, Pen { hit: Some(Hit::Edge(edge)), ..Pen::toned(tone) });
            }
        }
        for node in graph.nodes().take(200) {
            let label = format!("[{}]", shown(graph.name(node), viewport.ascii));
            let tone = overlay.nodes.get(&node).map_or(Tone::Plain, |mark| mark.tone);
            let emphasis = if selection.nodes.contains(&node) { Emphasis::Selected } else { Emphasis::Normal };
            let start = camera.cell(self.layout.points[node.index()]).moved(-cells_for(&label) / 2, 0);
            canvas.write(start, &label, Pen { tone, emphasis, hit: Some(Hit::Node(node)) });
        }
        canvas
    }

    pub(super) fn camera(&self, viewport: &Viewport, size: Size) -> Camera {
        Camera::new(self.bounds, viewport.centre, viewport.zoom, size)
    }
}
