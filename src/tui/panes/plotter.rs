//! Keeping a graph's layout and plan up to date in the background.

use crate::draw::{Canvas, Layout, Plan, Request, Selection, Size, Style, Viewport};
use crate::graph::{Graph, NodeId};
use crate::scene::Overlay;
use crate::tui::answer_view::MarkedGraph;
use crate::tui::same::Same;
use crate::tui::task::{Activity, Background, Task};

pub(super) struct Plotter {
    pub(super) viewport: Viewport,
    size: Size,
    /// The largest size that the pane could be given. Plans are made for it, so that shrinking to fit one changes none.
    pub(super) room: Size,
    layout: Task<Same<Graph>, (Same<Graph>, Layout)>,
    plan: Task<(Same<Graph>, Request), (Same<Graph>, Plan)>,
    /// The newest marks for the graph that is planned, which lags behind an edit.
    marked: Option<Same<MarkedGraph>>,
    automatic: Option<Style>,
}

impl Plotter {
    pub(super) fn new(ascii: bool) -> Self {
        let (layout, plan) = (Task::new("laying out"), Task::new("drawing"));
        Self {
            viewport: Viewport::new(Style::Auto, ascii),
            size: Size::default(),
            room: Size::default(),
            layout,
            plan,
            marked: None,
            automatic: None,
        }
    }

    pub(super) fn tasks(&mut self) -> [&mut dyn Background; 2] {
        [&mut self.layout, &mut self.plan]
    }

    /// `cursor` is what the focus style shows when the marks give it nothing better.
    pub(super) fn sync(&mut self, marked: &Same<MarkedGraph>, size: Size, cursor: &Selection) {
        let graph = &marked.graph;
        self.size = size;
        let size: Size = Size::new(size.width.max(self.room.width), size.height.max(self.room.height));
        if !self.layout.is_for(graph) {
            let (graph, previous) = (graph.clone(), self.layout.latest().cloned());
            self.layout.want(graph.clone(), move |worker| {
                let previous = previous.as_ref().map(|(graph, layout)| (&**graph, layout));
                let layout = Layout::new(&graph, previous, &worker.control)?;
                Ok((graph, layout))
            });
        }
        let planned = self.plan.latest().filter(|(planned, _)| planned == graph).map(|(_, plan)| plan);
        if planned.is_some() {
            self.marked = Some(marked.clone());
        }
        let Some((_, layout)) = self.layout.current().filter(|_| size.area() > 0) else { return };
        let focus = match &marked.focus {
            Selection { nodes, edges } if edges.is_empty() && !cursor.nodes.is_empty() => {
                // With no route between them, both ends stay in view.
                let ends = nodes.iter().filter(|node| nodes.len() == 2 && !cursor.nodes.contains(node));
                Selection { nodes: cursor.nodes.iter().chain(ends).copied().collect(), edges: cursor.edges.clone() }
            }
            focus => focus.clone(),
        };
        let request = Request { viewport: self.viewport.clone(), size, pans: true, focus };
        // A moving cursor must not keep a slow plan from ever being finished.
        let is_under_way = self.plan.is_busy()
            && self
                .plan
                .key()
                .is_some_and(|(of, asked)| of == graph && asked.size == size && asked.viewport == self.viewport);
        if let Some(plan) = planned.filter(|plan| plan.suits(&request)) {
            if self.viewport.style == Style::Auto {
                self.automatic = Some(plan.style());
            }
            self.plan.abandon();
        } else if !is_under_way {
            let (graph, layout) = (graph.clone(), layout.clone());
            self.plan.want((graph.clone(), request.clone()), move |worker| {
                let plan = Plan::new(&graph, &layout, &request, &worker.control)?;
                Ok((graph, plan))
            });
        }
    }

    pub(super) fn plan(&self) -> Option<&Plan> {
        self.plan.latest().map(|(_, plan)| plan)
    }

    pub(super) fn marked(&self) -> Option<&MarkedGraph> {
        self.marked.as_deref()
    }

    /// Whether the picture is of this very graph, so that its ids mean the same.
    pub(super) fn shows(&self, graph: &Same<Graph>) -> bool {
        self.marked().is_some_and(|marked| marked.graph == *graph)
    }

    pub(super) fn activity(&self) -> Option<Activity> {
        self.layout.activity().or(self.plan.activity())
    }

    pub(super) fn is_stopped(&self) -> bool {
        self.layout.is_stopped() || self.plan.is_stopped()
    }

    pub(super) fn rerun(&mut self) {
        if self.is_stopped() {
            self.layout.abandon();
            self.plan.abandon();
        }
    }

    pub(super) fn paint(&self, selection: &Selection) -> Option<Canvas> {
        let ((graph, plan), marked) = self.plan.latest().zip(self.marked())?;
        (marked.graph == *graph).then(|| plan.paint(graph, &self.viewport, self.size, &marked.overlay, selection))
    }

    /// The picture, if all of it is in view, so that panning would change nothing.
    pub(super) fn whole_picture(&self) -> Option<Canvas> {
        let (graph, plan) = self.plan.latest().filter(|(_, plan)| plan.style() != Style::Map)?;
        let [one, other] = [-2, 2].map(|cells| {
            let mut viewport = self.viewport.clone();
            viewport.pan(plan, self.size, cells, cells);
            plan.paint(graph, &viewport, self.size, &Overlay::default(), &Selection::default())
        });
        let is_still = one.rows().eq(other.rows());
        is_still.then_some(one)
    }

    pub(super) fn pan(&mut self, right: i32, down: i32) {
        self.plan.latest().into_iter().for_each(|(_, plan)| self.viewport.pan(plan, self.size, right, down));
    }

    /// `anchor` is a node of the graph that is shown, for a map to zoom in on.
    pub(super) fn zoom(&mut self, steps: i32, anchor: Option<NodeId>) {
        let Some((graph, plan)) = self.plan.latest() else { return };
        self.viewport.zoom(plan, self.size, steps);
        if let Some(node) = anchor.filter(|node| steps > 0 && node.index() < graph.node_count()) {
            self.viewport.centre_on(plan, node);
        }
    }

    pub(super) fn reveal(&mut self, nodes: &[NodeId]) {
        self.plan.latest().into_iter().for_each(|(_, plan)| self.viewport.reveal(plan, self.size, nodes));
    }

    /// The style that `Auto` last turned out to be.
    pub(super) fn automatic_style(&self) -> Option<Style> {
        self.automatic
    }
}
