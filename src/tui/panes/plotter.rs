//! Keeping a graph's layout and plan up to date in the background, and the answer in view.

use std::sync::Arc;

use crate::draw::{Canvas, Hit, Layout, MapCursor, Plan, Request, Selection, Size, Style, Viewport};
use crate::graph::{Graph, NodeId};
use crate::tui::answer_view::MarkedGraph;
use crate::tui::same::Same;
use crate::tui::task::{Activity, Background, Task, Worker};

/// What must be done to bring the answer into view, once there is a layout.
#[derive(Clone, Copy, PartialEq)]
enum Framing {
    Done,
    /// Only a large schematic is still to be scrolled to it, when its plan comes.
    Scroll,
    /// The view may stay if the answer is in it, and with `must_fill` is large enough.
    Follow {
        must_fill: bool,
    },
    Anew,
}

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
    /// The answer that was last brought into view.
    answer: Selection,
    framing: Framing,
    /// What the user has chosen to look at: the root of a tree, or the middle of a focus.
    subject: Selection,
    pub(super) cursor: Option<MapCursor>,
}

impl Plotter {
    pub(super) fn new(ascii: bool) -> Self {
        Self {
            viewport: Viewport::new(Style::Auto, ascii),
            size: Size::default(),
            room: Size::default(),
            layout: Task::new("laying out"),
            plan: Task::new("drawing"),
            marked: None,
            automatic: None,
            answer: Selection::default(),
            framing: Framing::Done,
            subject: Selection::default(),
            cursor: None,
        }
    }

    pub(super) fn tasks(&mut self) -> [&mut dyn Background; 2] {
        [&mut self.layout, &mut self.plan]
    }

    /// A step of an answer only has to be in view, while a new answer should fill the pane.
    pub(super) fn sync(&mut self, marked: &Same<MarkedGraph>, size: Size, is_step: bool) {
        let graph: &Same<Graph> = &marked.graph;
        self.size = size;
        if !self.layout.is_for(graph) {
            // Ids mean something else in another graph.
            (self.subject, self.cursor) = (Selection::default(), None);
            let (graph, previous) = (graph.clone(), self.layout.latest().cloned());
            self.layout.want(graph.clone(), move |worker: &Worker<(Same<Graph>, Layout)>| {
                let previous: Option<(&Graph, &Layout)> = previous.as_ref().map(|(graph, layout)| (&**graph, layout));
                let layout: Layout = Layout::new(&graph, previous, &worker.control)?;
                Ok((graph, layout))
            });
        }
        if self.answer != marked.focus {
            self.answer = marked.focus.clone();
            if self.framing != Framing::Anew {
                self.framing = Framing::Follow { must_fill: !is_step };
            }
            // While the ends are still being chosen, a tree stays where the user has walked to.
            if !self.answer.edges.is_empty() || (!self.answer.nodes.is_empty() && !is_step) {
                self.look_at(Selection::default());
            } else if self.answer.nodes.is_empty() && !is_step {
                // An answer that singles nothing out, such as shades on every edge, is about the whole graph.
                self.framing = Framing::Anew;
            }
        }
        let planned: Option<&Plan> = self.plan.latest().filter(|(planned, _)| planned == graph).map(|(_, plan)| plan);
        if planned.is_some() {
            self.marked = Some(marked.clone());
        }
        let Some((_, layout)) = self.layout.current().filter(|_| size.area() > 0) else { return };
        match self.framing {
            Framing::Follow { must_fill } => {
                self.viewport.follow((graph, layout, planned), size, &self.answer, must_fill)
            }
            Framing::Anew => self.viewport.frame(graph, layout, &self.answer),
            Framing::Done | Framing::Scroll => {}
        }
        if self.framing != Framing::Done {
            self.framing = Framing::Scroll;
        }
        let weighted: Arc<Graph> = marked.weighted.clone().unwrap_or_else(|| graph.0.clone());
        let request: Request = Request {
            viewport: self.viewport.clone(),
            size: Size::new(size.width.max(self.room.width), size.height.max(self.room.height)),
            pans: true,
            answer: self.answer.clone(),
            subject: self.subject.clone(),
            weighting: weighted.origin().weight.clone(),
        };
        // A moving cursor must not keep a slow plan from ever being finished.
        let is_under_way: bool = self.plan.is_busy()
            && (self.plan.key()).is_some_and(|(of, asked)| {
                of == graph && asked.size == request.size && asked.viewport == self.viewport
            });
        if let Some(plan) = planned.filter(|plan: &&Plan| plan.suits(&request)) {
            if self.viewport.style == Style::Auto {
                self.automatic = Some(plan.style());
            }
            if std::mem::replace(&mut self.framing, Framing::Done) == Framing::Scroll && !plan.is_map() {
                self.viewport.reveal(plan, size, &self.answer.nodes);
            }
            self.plan.abandon();
        } else if !is_under_way {
            let (graph, layout, earlier): (Same<Graph>, Layout, Option<Plan>) =
                (graph.clone(), layout.clone(), planned.cloned());
            self.plan.want((graph.clone(), request.clone()), move |worker: &Worker<(Same<Graph>, Plan)>| {
                Ok((graph, Plan::new(&weighted, &layout, &request, earlier.as_ref(), &worker.control)?))
            });
        }
    }

    pub(super) fn plan(&self) -> Option<&Plan> {
        self.plan.latest().map(|(_, plan)| plan)
    }

    /// The layout of this very graph, once there is one.
    pub(super) fn layout_of(&self, graph: &Same<Graph>) -> Option<&Layout> {
        self.layout.latest().filter(|(of, _)| of == graph).map(|(_, layout)| layout)
    }

    pub(super) fn marked(&self) -> Option<&MarkedGraph> {
        self.marked.as_deref()
    }

    /// Whether the picture is of this very graph, so that its ids mean the same.
    pub(super) fn shows(&self, graph: &Same<Graph>) -> bool {
        self.marked().is_some_and(|marked: &MarkedGraph| marked.graph == *graph)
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

    pub(super) fn paint(&self, selection: &Selection, with_cursor: bool) -> Option<Canvas> {
        let ((graph, plan), marked) =
            self.plan.latest().zip(self.marked()).filter(|((graph, _), marked)| marked.graph == *graph)?;
        let graph: &Graph = marked.weighted.as_deref().unwrap_or(graph);
        let mut canvas: Canvas = plan.paint(graph, &self.viewport, self.size, &marked.overlay, selection);
        if let Some(cursor) = self.cursor.as_ref().filter(|_| with_cursor) {
            plan.paint_cursor(&mut canvas, &self.viewport, cursor);
        }
        Some(canvas)
    }

    /// The picture, if all of it is in view, so that panning would change nothing.
    pub(super) fn whole_picture(&self) -> Option<Canvas> {
        self.plan()?.is_still(self.size).then(|| self.paint(&Selection::default(), false))?
    }

    pub(super) fn pan(&mut self, right: i32, down: i32) {
        self.plan.latest().into_iter().for_each(|(_, plan)| self.viewport.pan(plan, self.size, right, down));
    }

    /// A map zooms in on its cursor, or else on `anchor`, a node of the graph that is shown.
    pub(super) fn zoom(&mut self, steps: i32, anchor: Option<NodeId>) {
        let Some((graph, plan)) = self.plan.latest() else { return };
        self.viewport.zoom(plan, self.size, steps);
        match (&self.cursor, anchor.filter(|node: &NodeId| node.index() < graph.node_count())) {
            (Some(cursor), _) if steps > 0 => self.viewport.centre_on_cursor(plan, cursor),
            (None, Some(node)) if steps > 0 => self.viewport.centre_on(plan, node),
            _ => {}
        }
    }

    pub(super) fn frame_answer(&mut self) {
        self.framing = Framing::Anew;
        if self.answer != Selection::default() {
            self.look_at(Selection::default());
        }
    }

    /// Makes a selection what a tree or a focus is about.
    pub(super) fn look_at(&mut self, subject: Selection) {
        self.subject = subject;
        self.viewport.leave_tree_row();
    }

    pub(super) fn reveal(&mut self, nodes: &[NodeId]) {
        self.plan.latest().into_iter().for_each(|(_, plan)| self.viewport.reveal(plan, self.size, nodes));
    }

    /// Moves the cursor of a map, and gives what it picks.
    pub(super) fn move_cursor(&mut self, selected: Option<NodeId>, by: (i32, i32)) -> Option<Hit> {
        let (graph, plan) = self.plan.latest()?;
        self.cursor = Some(self.viewport.move_cursor(graph, plan, self.size, (self.cursor.as_ref(), selected), by));
        self.cursor?.hit()
    }

    pub(super) fn move_in_tree(&mut self, down: i32) -> Option<NodeId> {
        self.viewport.move_in_tree(&self.plan.latest()?.1, down)
    }

    /// The style that `Auto` last turned out to be.
    pub(super) fn automatic_style(&self) -> Option<Style> {
        self.automatic
    }
}
