//! The graph under the answer's marks, or another of the answer's views.

mod legend;
mod moves;

use ratatui::layout::{Position, Rect};
use ratatui::text::Span;

use self::legend::{Legend, styled};
use self::moves::{cursor_step, node_beside};
use super::context::Context;
use super::plotter::Plotter;
use crate::base::control::{Cancelled, Control};
use crate::draw::{self, Canvas, Hit, Layout, MapCursor, Plan, Selection, Size, Style, SvgOptions, Viewport};
use crate::graph::{EdgeId, Graph, Neighbour, NodeId};
use crate::scene::{Overlay, Table};
use crate::text;
use crate::tui::answer_view::{AnswerView, MarkedGraph, View, ViewContent};
use crate::tui::columns::Columns;
use crate::tui::keymap::{Move, Turn};
use crate::tui::paint::{self, ACCENT, BAD, BOLD, FAINT, Look, PLAIN, Painter, span, toned};
use crate::tui::same::Same;
use crate::tui::task::{Activity, Background};

pub(in crate::tui) type SvgJob = Box<dyn FnOnce(&Control) -> Result<String, Cancelled> + Send>;

/// How many marks that found no room are named after the legend.
const MOST_LEFT_OUT: usize = 2;

pub(in crate::tui) struct DrawingPane {
    graph: Same<Graph>,
    main: Plotter,
    /// For a graph that is made from the main one.
    side: Plotter,
    /// Never empty, but for a graph that is too large to list.
    views: Vec<View>,
    /// The title of the view that the user chose.
    chosen: Option<String>,
    /// The selection that was last brought into view.
    revealed: Option<Selection>,
    /// The node that was last selected, until the user pans away from it.
    anchor: Option<NodeId>,
    /// What the map's cursor or the tree's row last picked. That selection is in view already.
    picked: Option<Hit>,
    /// The roots that a walk through the tree has come by.
    earlier_roots: Vec<NodeId>,
    /// Of a chart: the columns and rows that are scrolled off.
    scrolled: (usize, usize),
    inner: Rect,
    look: Look,
}

impl DrawingPane {
    pub(in crate::tui) fn new(graph: &Same<Graph>, look: Look) -> Self {
        let (main, side) = (Plotter::new(look.ascii), Plotter::new(look.ascii));
        let (views, inner) = (Vec::new(), Rect::ZERO);
        Self {
            graph: graph.clone(),
            main,
            side,
            views,
            chosen: None,
            revealed: None,
            anchor: None,
            picked: None,
            earlier_roots: Vec::new(),
            scrolled: (0, 0),
            inner,
            look,
        }
    }

    pub(in crate::tui) fn tasks(&mut self) -> impl Iterator<Item = &mut dyn Background> {
        self.main.tasks().into_iter().chain(self.side.tasks())
    }

    pub(in crate::tui) fn sync(
        &mut self,
        area: Rect,
        graph: &Same<Graph>,
        shown: Option<&AnswerView>,
        cursor: &Selection,
    ) {
        if self.graph != *graph {
            (self.picked, self.earlier_roots) = (None, Vec::new());
        }
        let is_step: bool = shown.is_some_and(|shown: &AnswerView| shown.answer().is_none());
        (self.graph, self.inner) = (graph.clone(), paint::inside(area));
        let bare = || View {
            title: String::new(),
            content: ViewContent::Marked(MarkedGraph::new(graph.clone(), Overlay::default())),
        };
        self.views =
            shown.map_or_else(|| (!graph.is_implicit()).then(bare).into_iter().collect(), |shown| shown.views.clone());
        // A map would fill the pane, so it is given less to leave room for its legend.
        if let Some(View { content: ViewContent::Marked(marked), .. }) = self.view()
            && self.plotter().plan().is_some_and(Plan::is_map)
        {
            let rows: usize = Legend::new(&marked.overlay, None, self.inner.width, self.look).rows_above_border();
            self.inner.height -= rows.min(usize::from(self.inner.height / 4)) as u16;
        }
        let size = Size::new(self.inner.width, self.inner.height);
        match self.view().map(|view| view.content.clone()) {
            Some(ViewContent::Marked(marked)) if marked.graph == *graph => {
                self.main.sync(&marked, size, is_step);
                if self.revealed.replace(cursor.clone()).is_some_and(|old: Selection| old != *cursor) {
                    self.follow_selection(cursor);
                    self.main.sync(&marked, size, is_step);
                }
            }
            Some(ViewContent::Marked(marked)) => self.side.sync(&marked, size, is_step),
            Some(ViewContent::Chart(chart)) => {
                let (columns, table) = &*chart;
                self.scrolled.0 = self.scrolled.0.min((columns.total() + 2).saturating_sub(size.width.into()));
                self.scrolled.1 = self.scrolled.1.min((table.rows.len() + 1).saturating_sub(size.height.into()));
            }
            None => {}
        }
    }

    /// Brings into view what was selected in another pane.
    fn follow_selection(&mut self, selection: &Selection) {
        let is_own: bool = match self.picked {
            Some(Hit::Node(node)) => selection.nodes == [node],
            Some(Hit::Edge(edge)) => selection.edges == [edge],
            None => false,
        };
        if !is_own {
            (self.picked, self.main.cursor, self.earlier_roots) = (None, None, Vec::new());
            self.main.look_at(selection.clone());
            if self.main.shows(&self.graph) {
                self.main.reveal(&selection.nodes);
                self.anchor = selection.nodes.first().copied();
            }
        }
    }

    /// The cells inside the frame that the picture needs, of the `most` that it could be given.
    pub(in crate::tui) fn needed_size(&mut self, most: Size) -> Size {
        (self.main.room, self.side.room) = (most, most);
        let used: Option<Size> = match self.chart() {
            Some((_, table)) => u16::try_from(table.rows.len() + 1).ok().map(|rows: u16| Size::new(most.width, rows)),
            None => self.plotter().plan().and_then(Plan::size_used),
        };
        used.map_or(most, |used: Size| Size::new(used.width.min(most.width), used.height.min(most.height)))
    }

    fn view(&self) -> Option<&View> {
        self.views.iter().find(|view| Some(&view.title) == self.chosen.as_ref()).or(self.views.first())
    }

    fn is_side(&self) -> bool {
        matches!(self.view(), Some(View { content: ViewContent::Marked(marked), .. }) if marked.graph != self.graph)
    }

    fn plotter(&self) -> &Plotter {
        if self.is_side() { &self.side } else { &self.main }
    }

    fn plotter_mut(&mut self) -> &mut Plotter {
        if self.is_side() { &mut self.side } else { &mut self.main }
    }

    fn chart(&self) -> Option<&(Columns, Table<String>)> {
        if let ViewContent::Chart(table) = &self.view()?.content { Some(table) } else { None }
    }

    /// The title and the style that `turn` leads to: the answer's views come first, and then the graph's other styles.
    fn next_stop(&self, turn: Turn) -> Option<(&str, Style)> {
        let suits = |&style: &Style| {
            let is_apt = !self.graph.is_implicit()
                && (!matches!(style, Style::Layers | Style::Tree) || self.graph.is_directed());
            is_apt && style.takes(&self.graph) && Some(style) != self.main.automatic_style()
        };
        let styles = [Style::Schematic, Style::Layers, Style::Map, Style::Focus, Style::Tree].into_iter().filter(suits);
        let views = self.views.iter().map(|view| (view.title.as_str(), Style::Auto));
        let ring: Vec<(&str, Style)> = views.chain(styles.map(|style| ("", style))).collect();
        let now = self.view().map(|view| (view.title.as_str(), self.main.viewport.style));
        let now = ring.iter().position(|&stop| Some(stop) == now).unwrap_or(0);
        ring.get(turn.around(now, ring.len())).copied()
    }

    pub(in crate::tui) fn turn(&mut self, turn: Turn) {
        if let Some((title, style)) = self.next_stop(turn) {
            self.chosen = Some(title.to_owned());
            if std::mem::replace(&mut self.main.viewport.style, style) != style {
                self.main.frame_answer();
            }
        }
    }

    /// Another algorithm opens on its own first view.
    pub(in crate::tui) fn forget_choice(&mut self) {
        self.chosen = None;
    }

    pub(in crate::tui) fn step(&mut self, direction: Move) {
        let Size { width, height } = Size::new(self.inner.width, self.inner.height);
        let (across, page) = (i32::from(width / 8).max(2), i32::from(height));
        match direction {
            Move::Left => self.pan(-across, 0),
            Move::Right => self.pan(across, 0),
            Move::Up => self.pan(0, -(page / 6).max(1)),
            Move::Down => self.pan(0, (page / 6).max(1)),
            Move::PageUp => self.pan(0, -page),
            Move::PageDown => self.pan(0, page),
            Move::First => self.pan(0, -100 * page),
            Move::Last => self.pan(0, 100 * page),
        }
    }

    /// Does what an arrow key does here, and gives what is then to be selected: it moves a map's cursor, walks a
    /// tree, goes from node to node in a schematic that is wholly in view, or else pans.
    pub(in crate::tui) fn arrow(&mut self, selected: Option<NodeId>, direction: Move) -> Option<Hit> {
        let is_main: bool = self.chart().is_none() && self.plotter().shows(&self.graph);
        let plan: Option<&Plan> = self.main.plan().filter(|_| is_main && self.graph.node_count() > 0);
        let hit: Option<Hit> =
            match (plan.and_then(Plan::tree_root), plan.is_some_and(Plan::is_map), cursor_step(direction)) {
                (Some(root), ..) => self.walk_tree(root, direction).map(Hit::Node),
                (None, true, Some(by)) => self.main.move_cursor(self.anchor.and(selected), by),
                _ => {
                    let canvas: Option<Canvas> = is_main.then(|| self.main.whole_picture()).flatten();
                    let beside: Option<NodeId> = canvas
                        .zip(selected)
                        .and_then(|(canvas, from): (Canvas, NodeId)| node_beside(&canvas, self.inner, from, direction));
                    if beside.is_none() {
                        self.step(direction);
                    }
                    return beside.map(Hit::Node);
                }
            };
        self.picked = hit;
        hit
    }

    /// Right makes the node under the cursor the root. Left goes back, or else up an arc into the root.
    fn walk_tree(&mut self, root: NodeId, direction: Move) -> Option<NodeId> {
        let page: i32 = self.inner.height.into();
        let here: NodeId = self.main.move_in_tree(0)?;
        let new_root: NodeId = match direction {
            Move::Right if here != root => {
                self.earlier_roots.push(root);
                here
            }
            Move::Left => {
                let parents = self.graph.adjacency().incoming(root).iter();
                self.earlier_roots
                    .pop()
                    .or(parents.map(|parent: &Neighbour| parent.node).find(|&parent: &NodeId| parent != root))?
            }
            Move::Right | Move::Down => return self.main.move_in_tree(1),
            Move::Up => return self.main.move_in_tree(-1),
            Move::PageUp => return self.main.move_in_tree(-page),
            Move::PageDown => return self.main.move_in_tree(page),
            Move::First => return self.main.move_in_tree(i32::MIN),
            Move::Last => return self.main.move_in_tree(i32::MAX),
        };
        self.main.look_at(Selection { nodes: vec![new_root], edges: Vec::new() });
        Some(new_root)
    }

    /// How the graph is drawn, once it is.
    pub(in crate::tui) fn plan(&self) -> Option<&Plan> {
        self.main.plan().filter(|_: &&Plan| self.main.shows(&self.graph))
    }

    /// The node nearest to the map's cursor.
    pub(in crate::tui) fn picked_node(&self) -> Option<NodeId> {
        self.cursor()?.node()
    }

    /// The edge nearest to the map's cursor.
    pub(in crate::tui) fn picked_edge(&self) -> Option<EdgeId> {
        self.cursor()?.edge()
    }

    fn cursor(&self) -> Option<&MapCursor> {
        self.main
            .cursor
            .as_ref()
            .filter(|_| self.plotter().shows(&self.graph) && self.main.plan().is_some_and(Plan::is_map))
    }

    pub(in crate::tui) fn pan(&mut self, right: i32, down: i32) {
        if self.chart().is_some() {
            let (columns, rows) = self.scrolled;
            self.scrolled = (columns.saturating_add_signed(right as isize), rows.saturating_add_signed(down as isize));
        } else {
            self.anchor = None;
            self.plotter_mut().pan(right, down);
        }
    }

    pub(in crate::tui) fn zoom(&mut self, steps: i32) {
        let anchor = self.anchor.filter(|_| !self.is_side());
        self.plotter_mut().zoom(steps, anchor);
    }

    pub(in crate::tui) fn fit(&mut self) {
        self.scrolled = (0, 0);
        self.plotter_mut().viewport.fit();
    }

    pub(in crate::tui) fn frame_answer(&mut self) {
        self.plotter_mut().frame_answer();
    }

    pub(in crate::tui) fn toggle_weights(&mut self) {
        self.plotter_mut().viewport.weights ^= true;
    }

    /// The work that makes a vector drawing of the view on screen, or why there is none.
    pub(in crate::tui) fn svg(&self, headline: String, subtitle: Option<String>) -> Result<SvgJob, String> {
        let view: &View =
            self.view().ok_or("this graph is too large to draw; a route's coverage matrix can be exported")?;
        let headline: String = if view.title.is_empty() { headline } else { format!("{headline} ({})", view.title) };
        let marked: Same<MarkedGraph> = match view.content.clone() {
            ViewContent::Marked(marked) => marked,
            ViewContent::Chart(chart) => {
                return Ok(Box::new(move |_: &Control| Ok(draw::svg_of_chart(&headline, &chart.1))));
            }
        };
        let (viewport, layout): (&Viewport, Option<Layout>) =
            (&self.plotter().viewport, self.plotter().layout_of(&marked.graph).cloned());
        let options: SvgOptions = SvgOptions {
            headline,
            subtitle,
            style: viewport.style,
            weights: viewport.weights,
            size: SvgOptions::USUAL_SIZE,
        };
        Ok(Box::new(move |control: &Control| {
            let graph: &Graph = marked.weighted.as_deref().unwrap_or(&marked.graph);
            let layout: Layout = layout.map_or_else(|| Layout::new(graph, None, control), Ok)?;
            draw::svg(graph, &layout, &marked.overlay, &options, control)
        }))
    }

    pub(in crate::tui) fn is_stopped(&self) -> bool {
        self.plotter().is_stopped()
    }

    pub(in crate::tui) fn rerun(&mut self) {
        self.plotter_mut().rerun();
    }

    /// The node or edge of the main graph at a place on the screen.
    pub(in crate::tui) fn hit(&self, place: Position) -> Option<Hit> {
        let shown = self.inner.contains(place) && self.chart().is_none() && self.plotter().shows(&self.graph);
        shown
            .then(|| self.main.paint(&Selection::default(), false))??
            .hit(place.x - self.inner.x, place.y - self.inner.y)
    }

    pub(in crate::tui) fn render(&self, painter: &mut Painter<'_>, context: Context<'_>) {
        let Context { area, focused, .. } = context;
        painter.frame(area, "3 Drawing", &self.details(context), focused);
        let plotter = self.plotter();
        let nothing = Selection::default();
        if let Some((columns, table)) = self.chart() {
            self.render_chart(painter, area, columns, table);
        } else if self.view().is_none() {
            let message = "This graph is too large to draw. A route's coverage matrix appears here.";
            painter.centred(paint::padded(area), message, FAINT);
        } else if let Some(canvas) =
            plotter.paint(if plotter.shows(&self.graph) { context.selection } else { &nothing }, focused)
        {
            let mut blank_rows: usize = 0;
            for (index, spans) in canvas.rows().enumerate() {
                blank_rows = if spans.is_empty() { blank_rows + 1 } else { 0 };
                painter.clipped(paint::row(self.inner, index), &spans.into_iter().map(styled).collect::<Vec<_>>());
            }
            self.render_legend(painter, area, blank_rows, &canvas);
        } else if plotter.is_stopped() {
            painter.centred(paint::padded(area), "Drawing was stopped; r starts it again.", FAINT);
        } else if plotter.activity().is_some_and(|activity| activity.is_noticeable()) {
            painter.centred(paint::padded(area), "The drawing is on its way. The other panes work already.", FAINT);
        }
    }

    /// In the bottom border. A long one starts on the rows above: those that a map leaves for it, or that happen to be blank.
    fn render_legend(&self, painter: &mut Painter<'_>, area: Rect, blank_rows: usize, canvas: &Canvas) {
        let Some(marked) = self.plotter().marked() else { return };
        let missing: Option<String> = canvas.left_out_text(&marked.graph, MOST_LEFT_OUT);
        let legend: Legend = Legend::new(&marked.overlay, missing, self.inner.width, self.look);
        let left: u16 = paint::inside(area).height.saturating_sub(self.inner.height);
        legend.render(painter, area, if left > 0 { left.into() } else { blank_rows });
    }

    fn details(&self, context: Context<'_>) -> Vec<Span<'_>> {
        let plotter = self.plotter();
        let is_drawn = self.view().is_some() && self.chart().is_none() && self.graph.node_count() > 0;
        let plan = plotter.plan().filter(|_| is_drawn);
        let parts = [
            context.document.caveat().map(|caveat| span(caveat, BAD)),
            self.view().filter(|view| !view.title.is_empty()).map(|view| span(&view.title, BOLD)),
            plan.map(|plan| span(plan.style().to_string(), PLAIN)),
            plotter.activity().filter(Activity::is_noticeable).map(|activity| span(activity.describe(), ACCENT)),
        ];
        let mut parts: Vec<_> = parts.into_iter().flatten().collect();
        let room = |parts: &[Span<'_>]| {
            usize::from(self.inner.width).saturating_sub(self.look.width(parts) + 3 * parts.len() + 14)
        };
        if let Some(note) = plan.and_then(Plan::note) {
            // Its first clause whole says more than all of it cut short.
            let first: &str = note.split("; ").next().unwrap_or(note);
            parts.push(span(if text::width(note) <= room(&parts) { note } else { first }, FAINT));
        }
        let room: usize = room(&parts);
        parts.extend(
            self.next_title()
                .map(|title| span(format!("v for {title}"), FAINT))
                .filter(|hint| hint.width() <= room && !context.editing),
        );
        parts
    }

    /// What the next view is called, where that is worth saying.
    fn next_title(&self) -> Option<&str> {
        let shown = self.view().filter(|_| self.main.viewport.style == Style::Auto)?;
        match self.next_stop(Turn::Forward)? {
            (title, Style::Auto) if title == shown.title => None,
            ("", Style::Auto) => Some("the graph"),
            (title, Style::Auto) => Some(title),
            (_, Style::Focus) => Some("focus"),
            _ => None,
        }
    }

    fn render_chart(&self, painter: &mut Painter<'_>, area: Rect, columns: &Columns, table: &Table<String>) {
        let (left, top) = self.scrolled;
        let rows = table.rows.iter().skip(top).map(|row| (columns.line(table, &row.cells), toned(row.tone)));
        let lines = std::iter::once((columns.heading(table), BOLD)).chain(rows).take(self.inner.height.into());
        for (index, (line, style)) in lines.enumerate() {
            painter.line(paint::row(paint::padded(area), index), &[span(paint::shifted(&line, left), style)]);
        }
        painter.scrollbar(area, top, self.inner.height.into(), table.rows.len() + 1);
    }
}
