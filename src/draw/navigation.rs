//! Moving about a drawing: panning, zooming, framing, a map's cursor and a tree's rows.
//!
//! Each move takes the plan on screen and the size of the pane.

use super::canvas::{Canvas, Emphasis, Hit, Pen};
use super::geometry::{Bounds, Cell, Size};
use super::layout::Layout;
use super::map::{self, Camera, Nearest};
use super::marks::Selection;
use super::plan::Plan;
use super::planner::Body;
use super::viewport::{MOST_ROOM, Viewport};
use crate::graph::{EdgeId, Graph, NodeId, Point};
use crate::scene::Tone;

/// The most steps that a map can be zoomed in: about two million times.
const MOST_DETAIL: i32 = 36;
/// A map that shows an answer at less than this share of the scale that would frame it is framed anew.
const LEAST_SHARE_OF_SCALE: f64 = 0.6;

/// A place on a map, and what is nearest to it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct MapCursor {
    point: Point,
    nearest: Nearest,
}

impl MapCursor {
    pub(crate) fn node(&self) -> Option<NodeId> {
        self.nearest.node
    }

    pub(crate) fn edge(&self) -> Option<EdgeId> {
        self.nearest.edge
    }

    /// The node if the cursor is on it, and else the edge.
    pub(crate) fn hit(&self) -> Option<Hit> {
        let edge: Option<Hit> = self.edge().filter(|_| !self.nearest.is_on_node).map(Hit::Edge);
        edge.or(self.node().map(Hit::Node))
    }
}

impl Viewport {
    /// Moves the view by so many cells to the right and down.
    pub(crate) fn pan(&mut self, plan: &Plan, size: Size, right: i32, down: i32) {
        match &plan.body {
            Body::Schematic { schematic, .. } => {
                self.scroll = Some(schematic.middle(self.scroll, size).moved(right, down));
            }
            Body::Tree(tree) => self.scroll = Some(Cell::new(0, tree.top(self.scroll, size) + size.rows() / 2 + down)),
            Body::Window(_) | Body::Map { .. } => {
                self.centre = Some(plan.layout().atlas.bounds.nearest(plan.camera(self, size).panned(right, down)));
            }
        }
    }

    /// Zooms in, or out if `steps` is negative. A schematic gets more room, and a map more detail.
    /// One step out from a picture of a part is a map of the whole, and one step in leads back.
    pub(crate) fn zoom(&mut self, plan: &Plan, size: Size, steps: i32) {
        match &plan.body {
            Body::Schematic { .. } | Body::Tree(_) if steps < 0 && self.zoom <= 0 => self.fit(),
            Body::Tree(_) => {}
            Body::Schematic { .. } => {
                let zoom: i32 = (self.zoom.max(0) + steps).clamp(0, MOST_ROOM);
                if zoom != self.zoom {
                    (self.zoom, self.scroll, self.is_overview) = (zoom, None, false);
                }
            }
            Body::Map { .. } if steps > 0 && self.is_overview && plan.is_stand_in() => self.reset(),
            Body::Window(_) | Body::Map { .. } => {
                self.zoom = self.zoom.saturating_add(steps).min(MOST_DETAIL);
                let whole: Camera = plan.layout().atlas.camera(plan.layout().atlas.bounds, None, 0, size);
                if steps < 0 && plan.camera(self, size).scale() <= whole.scale() * 1.001 {
                    self.fit();
                }
            }
        }
    }

    /// Puts a node in the middle of a zoomed map.
    pub(crate) fn centre_on(&mut self, plan: &Plan, node: NodeId) {
        self.centre_on_point(plan, plan.layout().point(node));
    }

    pub(crate) fn centre_on_cursor(&mut self, plan: &Plan, cursor: &MapCursor) {
        self.centre_on_point(plan, cursor.point);
    }

    fn centre_on_point(&mut self, plan: &Plan, point: Point) {
        if (self.zoom > 0 || self.frame.is_some()) && plan.has_camera() {
            self.centre = Some(point);
        }
    }

    /// Undoes all panning and zooming, and makes an answer fill any map.
    pub(crate) fn frame(&mut self, graph: &Graph, layout: &Layout, answer: &Selection) {
        self.reset();
        self.frame = layout.frame_of(graph, answer);
    }

    /// Brings a new answer into view whole, and keeps the view if it has it already. With `must_fill`, a map on
    /// which the answer is small does not count. `plan` is the one on screen, if it is of this layout.
    pub(crate) fn follow(
        &mut self,
        (graph, layout, plan): (&Graph, &Layout, Option<&Plan>),
        size: Size,
        answer: &Selection,
        must_fill: bool,
    ) {
        match plan.filter(|plan: &&Plan| plan.shows(graph, self, size, answer, must_fill)) {
            Some(plan) if plan.has_camera() => {}
            Some(_) => self.frame = layout.frame_of(graph, answer),
            None => self.frame(graph, layout, answer),
        }
    }

    /// Brings nodes into view, and does nothing if they are there. If they cannot all be seen at
    /// once, the first counts most.
    pub(crate) fn reveal(&mut self, plan: &Plan, size: Size, nodes: &[NodeId]) {
        if let Some(schematic) = plan.scrolled_schematic() {
            self.scroll = schematic.scroll_to(self.scroll, size, nodes);
        }
        if !plan.has_camera() || nodes.is_empty() {
            return;
        }
        let wanted: Bounds = Bounds::around(nodes.iter().map(|&node: &NodeId| plan.layout().point(node)));
        let is_seen = |viewport: &Self| plan.camera(viewport, size).view().holds(wanted);
        if !is_seen(self) {
            self.centre = Some(wanted.centre());
            while self.zoom > -MOST_DETAIL && !is_seen(self) {
                self.zoom -= 1;
            }
        }
    }

    /// Moves a map's cursor by so many cells, and pans if it leaves the pane. Without a cursor
    /// in view, it starts at the selected node if that is in view, and else in the middle.
    pub(crate) fn move_cursor(
        &mut self,
        graph: &Graph,
        plan: &Plan,
        size: Size,
        (cursor, selected): (Option<&MapCursor>, Option<NodeId>),
        (right, down): (i32, i32),
    ) -> MapCursor {
        let (layout, camera): (&Layout, Camera) = (plan.layout(), plan.camera(self, size));
        let starts = [cursor.map(|cursor: &MapCursor| cursor.point), selected.map(|node: NodeId| layout.point(node))];
        let start: Option<Cell> = starts.into_iter().flatten().find_map(|point: Point| camera.cell(point));
        let cell: Cell = start.unwrap_or(Cell::new(size.columns() / 2, size.rows() / 2)).moved(right, down);
        let mut point: Point = camera.point_of(cell);
        if size.index(cell).is_none() {
            point = layout.atlas.bounds.nearest(point);
            if camera.cell(point).is_none() {
                // A leap of a quarter pane sends far less to the terminal than a scroll for every key.
                self.pan(plan, size, right.signum() * (size.columns() / 4 + 2), down.signum() * (size.rows() / 4 + 1));
            }
        }
        MapCursor { point, nearest: map::nearest(graph, &layout.atlas, &camera, point) }
    }

    /// Moves so many nodes down a tree, and gives the node there.
    pub(crate) fn move_in_tree(&mut self, plan: &Plan, down: i32) -> Option<NodeId> {
        let Body::Tree(tree) = &plan.body else { return None };
        let (row, node): (usize, NodeId) = tree.row_after(self.tree_row, down)?;
        (self.tree_row, self.scroll) = (Some(row), Some(Cell::new(0, row as i32)));
        Some(node)
    }
}

impl Plan {
    /// Whether an answer can be seen whole without a change of scale.
    fn shows(&self, graph: &Graph, viewport: &Viewport, size: Size, answer: &Selection, must_fill: bool) -> bool {
        match &self.body {
            Body::Schematic { schematic, .. } => schematic.can_show(&answer.nodes, size),
            Body::Tree(_) => answer.edges.is_empty(),
            Body::Map { .. } if must_fill && !answer.edges.is_empty() && viewport.is_overview && self.is_stand_in() => {
                false
            }
            Body::Window(_) | Body::Map { .. } => {
                let (layout, camera): (&Layout, Camera) = (self.layout(), self.camera(viewport, size));
                let framed: Option<Camera> =
                    layout.frame_of(graph, answer).map(|frame: Bounds| layout.atlas.camera(frame, None, 0, size));
                let is_small: bool =
                    framed.is_some_and(|framed: Camera| camera.scale() < LEAST_SHARE_OF_SCALE * framed.scale());
                answer.nodes.is_empty()
                    || (camera.view().holds(layout.bounds_of(graph, answer)) && !(must_fill && is_small))
            }
        }
    }

    pub(crate) fn paint_cursor(&self, canvas: &mut Canvas, viewport: &Viewport, cursor: &MapCursor) {
        if let Some(cell) = self.camera(viewport, canvas.size()).cell(cursor.point).filter(|_| self.is_map()) {
            canvas.put(cell, '+', Pen { tone: Tone::Notice, emphasis: Emphasis::Selected, hit: cursor.hit() });
        }
    }
}
