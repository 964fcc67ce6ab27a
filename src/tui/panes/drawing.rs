//! The graph under the answer's marks, or another of the answer's views.

use std::collections::BTreeMap;

use ratatui::layout::{Position, Rect};
use ratatui::text::Span;

use super::context::Context;
use super::plotter::Plotter;
use crate::draw::{self, Emphasis, Hit, Selection, Size, Style};
use crate::graph::{Graph, NodeId};
use crate::scene::{Overlay, Table};
use crate::tui::answer_view::{AnswerView, MarkedGraph, View, ViewContent};
use crate::tui::columns::Columns;
use crate::tui::keymap::{Move, Turn};
use crate::tui::paint::{self, ACCENT, BAD, BOLD, FAINT, Look, PLAIN, Painter, REVERSED, span, toned};
use crate::tui::same::Same;
use crate::tui::task::{Activity, Background};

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
        (self.graph, self.inner) = (graph.clone(), paint::inside(area));
        let bare = || View {
            title: String::new(),
            content: ViewContent::Marked(MarkedGraph::new(graph.clone(), Overlay::default())),
        };
        self.views =
            shown.map_or_else(|| (!graph.is_implicit()).then(bare).into_iter().collect(), |shown| shown.views.clone());
        let size = Size::new(self.inner.width, self.inner.height);
        match self.view().map(|view| view.content.clone()) {
            Some(ViewContent::Marked(marked)) if marked.graph == *graph => {
                if self.revealed.replace(cursor.clone()).is_some_and(|old| old != *cursor) && self.main.shows(graph) {
                    self.main.reveal(&cursor.nodes);
                    self.anchor = cursor.nodes.first().copied();
                }
                self.main.sync(&marked, size, cursor);
            }
            Some(ViewContent::Marked(marked)) => self.side.sync(&marked, size, &Selection::default()),
            Some(ViewContent::Chart(chart)) => {
                let (columns, table) = &*chart;
                self.scrolled.0 = self.scrolled.0.min((columns.total() + 2).saturating_sub(size.width.into()));
                self.scrolled.1 = self.scrolled.1.min((table.rows.len() + 1).saturating_sub(size.height.into()));
            }
            None => {}
        }
    }

    /// The cells inside the frame that the picture needs, of the `most` that it could be given.
    pub(in crate::tui) fn needed_size(&mut self, most: Size) -> Size {
        (self.main.room, self.side.room) = (most, most);
        let used: Option<Size> = match self.chart() {
            Some((_, table)) => u16::try_from(table.rows.len() + 1).ok().map(|rows: u16| Size::new(most.width, rows)),
            None => self.plotter().plan().and_then(draw::Plan::size_used),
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
            let is_apt = !self.graph.is_implicit() && (style != Style::Layers || self.graph.is_directed());
            is_apt && style.takes(&self.graph) && Some(style) != self.main.automatic_style()
        };
        let styles = [Style::Schematic, Style::Layers, Style::Map, Style::Focus].into_iter().filter(suits);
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
                self.main.viewport.fit();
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

    /// Where there is nothing to pan, the node that an arrow leads to.
    pub(in crate::tui) fn node_beside(&self, from: NodeId, direction: Move) -> Option<NodeId> {
        let shown = self.chart().is_none() && self.plotter().shows(&self.graph);
        let canvas = shown.then(|| self.main.whole_picture())??;
        let mut cells: BTreeMap<NodeId, Vec<Position>> = BTreeMap::new();
        for place in Rect::new(0, 0, self.inner.width, self.inner.height).positions() {
            if let Some(Hit::Node(node)) = canvas.hit(place.x, place.y) {
                cells.entry(node).or_default().push(place);
            }
        }
        // A cell is twice as high as it is wide.
        let middle = |cells: &[Position]| {
            let sum = |of: fn(&Position) -> u16| cells.iter().map(|cell| i64::from(of(cell))).sum::<i64>();
            (sum(|cell| cell.x) / cells.len() as i64, 2 * sum(|cell| cell.y) / cells.len() as i64)
        };
        let (x, y) = middle(cells.get(&from)?);
        let distance = |cells: &[Position]| {
            let (right, down) = (middle(cells).0 - x, middle(cells).1 - y);
            let (ahead, aside) = match direction {
                Move::Left => (-right, down),
                Move::Right => (right, down),
                Move::Up => (-down, right),
                Move::Down => (down, right),
                _ => return None,
            };
            (ahead > 1).then_some(ahead + 3 * aside.abs())
        };
        cells.iter().filter_map(|(&node, cells)| Some((distance(cells)?, node))).min().map(|(_, node)| node)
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

    pub(in crate::tui) fn toggle_weights(&mut self) {
        self.plotter_mut().viewport.weights ^= true;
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
        shown.then(|| self.main.paint(&Selection::default()))??.hit(place.x - self.inner.x, place.y - self.inner.y)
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
            plotter.paint(if plotter.shows(&self.graph) { context.selection } else { &nothing })
        {
            let mut last_is_blank = false;
            for (index, spans) in canvas.rows().enumerate() {
                last_is_blank = spans.is_empty();
                painter.clipped(paint::row(self.inner, index), &spans.into_iter().map(styled).collect::<Vec<_>>());
            }
            self.render_legend(painter, area, last_is_blank);
        } else if plotter.is_stopped() {
            painter.centred(paint::padded(area), "Drawing was stopped; r starts it again.", FAINT);
        } else if plotter.activity().is_some_and(|activity| activity.is_noticeable()) {
            painter.centred(paint::padded(area), "The drawing is on its way. The other panes work already.", FAINT);
        }
    }

    /// In the bottom border. A long one starts on the row above, if the drawing leaves that free.
    fn render_legend(&self, painter: &mut Painter<'_>, area: Rect, may_spill: bool) {
        let Some(marked) = self.plotter().marked() else { return };
        let entry =
            |[sample, meaning]: [draw::Span; 2]| [span(" ", PLAIN), styled(sample), styled(meaning), span(" ", PLAIN)];
        let mut entries: Vec<_> = draw::legend(&marked.overlay, self.look.ascii).into_iter().map(entry).collect();
        let fits = |entries: &[[Span<'_>; 4]]| self.look.width(entries.as_flattened()) <= self.inner.width.into();
        if may_spill && !fits(&entries) {
            let count = (1..entries.len()).rfind(|&count| fits(&entries[..count])).unwrap_or(0);
            let above: Vec<_> = entries.drain(..count).flatten().collect();
            painter.line(paint::row(self.inner, usize::from(self.inner.height) - 1), &above);
        }
        painter.footer(area, entries.concat());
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
            plan.and_then(|plan| plan.note()).map(|note| span(note, FAINT)),
        ];
        let mut parts: Vec<_> = parts.into_iter().flatten().collect();
        let room = usize::from(self.inner.width).saturating_sub(self.look.width(&parts) + 3 * parts.len() + 14);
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

fn styled(part: draw::Span) -> Span<'static> {
    let emphasis = match part.emphasis {
        Emphasis::Normal => PLAIN,
        Emphasis::Strong => BOLD,
        Emphasis::Selected => REVERSED,
    };
    span(part.text, toned(part.tone).patch(emphasis))
}
