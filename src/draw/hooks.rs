//! Entry points for the drawing benchmark.

use std::ops::ControlFlow;

use super::geometry::Bounds;
use super::map::{BoxTree, z_order};
use super::{Layout, Plan, Request, Selection, Size, Style, Viewport};
use crate::base::control::Control;
use crate::graph::{Graph, Point};
use crate::query::{Detail, Runner};
use crate::scene::Overlay;

const UNCANCELLED: &str = "nothing cancels it";

/// The counts of a schematic.
#[derive(Clone, Copy, Debug)]
pub struct Counts {
    pub crossings: usize,
    pub bends: usize,
}

/// A graph with its layout, in a pane.
#[derive(Debug)]
pub struct Drawing<'a> {
    graph: &'a Graph,
    layout: Layout,
    request: Request,
    overlay: Overlay,
}

impl<'a> Drawing<'a> {
    pub fn lay_out(graph: &'a Graph, width: u16, height: u16) -> Self {
        let layout = Layout::new(graph, None, &Control::default()).expect(UNCANCELLED);
        Self {
            graph,
            layout,
            request: Request { size: Size::new(width, height), ..Request::default() },
            overlay: Overlay::default(),
        }
    }

    /// Lays the answer to a query over all later frames.
    pub fn ask(&mut self, query: &str) {
        let control = Control::default();
        self.overlay =
            Runner::new(self.graph, &control, Detail::Scene).run_text(query).expect(UNCANCELLED).scene.overlay;
    }

    /// Plans and paints the whole graph as a schematic; `None` if that does not fit.
    pub fn schematic(&mut self) -> Option<Counts> {
        self.request.viewport = Viewport::new(Style::Schematic, false);
        let plan = self.plan();
        std::hint::black_box(self.paint(&plan));
        let schematic = plan.scrolled_schematic().filter(|_| plan.size_needed().is_none())?;
        Some(Counts { crossings: schematic.crossings, bends: schematic.bends() })
    }

    /// Plans and paints what the explorer opens on, and gives its style.
    pub fn first_picture(&mut self) -> String {
        self.request.pans = true;
        let plan: Plan = self.plan();
        std::hint::black_box(self.paint(&plan));
        plan.style().to_string()
    }

    /// Plans the map at a zoom, and gives its style and what paints a frame of it.
    pub fn map(&mut self, zoom: i32) -> (String, impl Fn() -> usize) {
        self.request.viewport = Viewport { zoom, ..Viewport::new(Style::Map, false) };
        let plan = self.plan();
        (plan.style().to_string(), move || self.paint(&plan))
    }

    fn plan(&self) -> Plan {
        Plan::new(self.graph, &self.layout, &self.request, None, &Control::default()).expect(UNCANCELLED)
    }

    /// The number of spans, all of which are made.
    fn paint(&self, plan: &Plan) -> usize {
        let canvas =
            plan.paint(self.graph, &self.request.viewport, self.request.size, &self.overlay, &Selection::default());
        canvas.rows().map(|row| row.len()).sum()
    }
}

/// Sorts and packs lines between points of the unit square as a map does. Gives what counts those near a square.
pub fn index_lines(points: &[[f64; 2]], lines: &[[u32; 2]]) -> impl Fn([[f64; 2]; 2]) -> usize + use<> {
    let point = |[x, y]: [f64; 2]| Point { x, y };
    let mut lines: Vec<[u32; 2]> = lines.to_vec();
    lines.sort_by_cached_key(|ends: &[u32; 2]| z_order(point(points[ends[0] as usize])));
    let tree: BoxTree<[u32; 2]> =
        BoxTree::new(lines, |ends: [u32; 2]| ends.map(|end: u32| point(points[end as usize])));
    move |corners: [[f64; 2]; 2]| {
        let mut count: usize = 0;
        let _ = tree.visit(Bounds::around(corners.map(point)), |_| {
            count += 1;
            ControlFlow::Continue(())
        });
        count
    }
}
