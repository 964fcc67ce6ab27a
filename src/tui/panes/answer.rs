//! An answer or a step as one scrolling page: sentences, and then every table.

use std::sync::Arc;

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Span;

use super::context::Context;
use super::guide;
use crate::draw::{Hit, Selection};
use crate::scene::{Row, Table};
use crate::text;
use crate::tui::answer_view::{self, AnswerView};
use crate::tui::columns::Columns;
use crate::tui::document::Document;
use crate::tui::keymap::{Move, Turn};
use crate::tui::list::List;
use crate::tui::paint::{self, ACCENT, BOLD, FAINT, KEY, Look, PLAIN, Painter, UNDERLINED, shifted, span, toned};
use crate::tui::query_session::QuerySession;
use crate::tui::same::Same;

#[derive(Default, PartialEq)]
struct Page {
    /// Wrapped already.
    notes: Vec<(String, Style)>,
    shown: Option<Same<AnswerView>>,
}

/// The numbers are a table's.
#[derive(Clone, Copy)]
enum Line<'a> {
    Note(&'a str, Style),
    Title(usize),
    Heading(usize),
    Row(usize, &'a Row<String>),
}

impl Page {
    fn tables(&self) -> &[Table<String>] {
        self.shown.as_ref().map_or(&[], |shown| shown.tables())
    }

    /// The line of a table's heading. Each but the first has its title on the line before.
    fn start(&self, table: usize) -> usize {
        self.notes.len() + self.tables()[..table].iter().map(|table| table.rows.len() + 2).sum::<usize>()
    }

    fn len(&self) -> usize {
        self.start(self.tables().len()) - usize::from(!self.tables().is_empty())
    }

    fn line(&self, index: usize) -> Line<'_> {
        if let Some((note, style)) = self.notes.get(index) {
            return Line::Note(note, *style);
        }
        let table = (0..self.tables().len()).rfind(|&table| self.start(table) <= index).unwrap_or(0);
        match (index - self.start(table)).checked_sub(1).map(|row| self.tables()[table].rows.get(row)) {
            None => Line::Heading(table),
            Some(Some(row)) => Line::Row(table, row),
            Some(None) => Line::Title(table + 1),
        }
    }

    fn columns(&self) -> &[Columns] {
        self.shown.as_ref().map_or(&[], |shown| &shown.columns)
    }

    fn table_at(&self, index: usize) -> usize {
        match self.line(index) {
            Line::Note(..) => 0,
            Line::Title(table) | Line::Heading(table) | Line::Row(table, _) => table,
        }
    }
}

#[derive(Default)]
pub(in crate::tui) struct AnswerPane {
    page: Arc<Page>,
    pub(in crate::tui) list: List,
    /// Cells scrolled off to the left. Once it is scrolled, a table is never cut short.
    shift: usize,
    columns: Vec<Columns>,
}

impl AnswerPane {
    pub(in crate::tui) fn sync(&mut self, area: Rect, document: &Document, session: &QuerySession, look: Look) {
        let width = paint::padded(area).width;
        let wrapped =
            |(note, style): (String, Style)| look.wrap(&note, width).into_iter().map(move |line| (line, style));
        let notes = guide::notes(document, session).into_iter().flat_map(wrapped).collect();
        let page = Page { notes, shown: session.shown().cloned() };
        if page != *self.page {
            let is_new = page.shown != self.page.shown;
            self.page = Arc::new(page);
            let page = self.page.clone();
            self.list.refill(page.len(), move |index| match page.line(index) {
                Line::Row(_, row) => row.cells.join(" "),
                _ => String::new(),
            });
            if is_new {
                self.list.scroll_to(0);
                let first_row = self.page.notes.len() + 1;
                self.list.select(if first_row < paint::inside(area).height.into() { first_row } else { 0 });
            }
        }
        self.list.sync(paint::inside(area));
        let widest = self.page.columns().iter().map(Columns::total).max().unwrap_or(0);
        self.shift = self.shift.min(widest.saturating_sub(width.into()));
        let fitted = |(columns, table): (&Columns, _)| {
            columns.fitted(table, if self.shift > 0 { usize::MAX } else { width.into() })
        };
        self.columns = self.page.columns().iter().zip(self.page.tables()).map(fitted).collect();
    }

    pub(in crate::tui) fn step(&mut self, direction: Move) {
        const COLUMNS: usize = 12;
        match direction {
            Move::Left => self.shift = self.shift.saturating_sub(COLUMNS),
            Move::Right => self.shift += COLUMNS,
            _ => self.list.step(direction),
        }
    }

    pub(in crate::tui) fn table_count(&self) -> usize {
        self.page.tables().len()
    }

    fn current_table(&self) -> usize {
        self.list.selected().map_or(0, |index| self.page.table_at(index))
    }

    pub(in crate::tui) fn turn(&mut self, turn: Turn) {
        let table = turn.around(self.current_table(), self.table_count());
        if table < self.table_count() {
            self.list.scroll_to(self.page.start(table));
            self.list.select(self.page.start(table) + 1);
        }
    }

    pub(in crate::tui) fn selection(&self) -> Selection {
        match self.list.selected().map(|index| self.page.line(index)) {
            Some(Line::Row(_, row)) => answer_view::selection(&row.nodes, &row.edges),
            _ => Selection::default(),
        }
    }

    /// Selects the first row that is about a node or an edge, trying the table in view first.
    pub(in crate::tui) fn seek(&mut self, hit: Hit) {
        let tables = std::iter::once(self.current_table()).chain(0..self.table_count());
        let found = tables.filter(|&table| table < self.table_count()).find_map(|table| {
            Some(
                self.page.start(table)
                    + 1
                    + self.page.tables()[table].rows.iter().position(|row| is_about(row, hit))?,
            )
        });
        found.into_iter().for_each(|index| self.list.select(index));
    }

    pub(in crate::tui) fn render(&self, painter: &mut Painter<'_>, context: Context<'_>) {
        let Context { area, focused, selection, .. } = context;
        let mut details = self.list.details();
        let room = usize::from(area.width).saturating_sub(painter.look.width(&details) + 3 * details.len() + 12);
        details.extend(guide::headline(context.document, context.session, room));
        painter.frame(area, "4 Answer", &details, focused);
        let is_selected = |row: &Row<String>| match (&selection.edges[..], &selection.nodes[..]) {
            (&[edge], [] | [_]) => is_about(row, Hit::Edge(edge)),
            ([], &[node]) => is_about(row, Hit::Node(node)),
            (edges, _) => !edges.is_empty() && row.edges == edges,
        };
        self.list.render(painter, area, focused && self.table_count() > 0, |painter, row, index| {
            let hidden = Some(index) == self.list.first_in_view() && Some(index) != self.list.selected();
            let line = match self.page.line(index) {
                Line::Row(table, _) if hidden && !self.list.is_filtered() => Line::Heading(table),
                line => line,
            };
            let marked = matches!(line, Line::Row(_, row) if !focused && is_selected(row));
            let mark = if marked { span("›", KEY) } else { span(" ", PLAIN) };
            painter.line(row, &[mark, self.text(line, painter.look, row.width)]);
        });
        painter.footer(area, self.tabs(area.width.into()));
    }

    fn text<'a>(&self, line: Line<'a>, look: Look, width: u16) -> Span<'a> {
        let tables = self.page.tables();
        match line {
            Line::Note(note, style) => span(note, style),
            Line::Title(table) => {
                let title = look.text(&tables[table].title);
                let rule = "─".repeat(usize::from(width).saturating_sub(text::width(&title) + 6));
                span(format!("── {title} {rule}"), FAINT)
            }
            Line::Heading(table) => span(shifted(&self.columns[table].heading(&tables[table]), self.shift), BOLD),
            Line::Row(table, row) => {
                let text = self.columns[table].line(&tables[table], &row.cells);
                span(shifted(&text, self.shift), toned(row.tone))
            }
        }
    }

    /// The tables' titles, with the one under the cursor underlined and always in view.
    fn tabs(&self, width: usize) -> Vec<Span<'_>> {
        let (tables, current) = (self.page.tables(), self.current_table());
        let needed = |first| {
            tables.iter().take(current + 2).skip(first).map(|table| text::width(&table.title) + 3).sum::<usize>()
        };
        let first = (0..current).find(|&first| needed(first) + 4 <= width).unwrap_or(current);
        let mut tabs = Vec::new();
        for (index, table) in tables.iter().enumerate().skip(first).filter(|_| tables.len() > 1) {
            let joint = match index {
                0 => " ",
                _ if index == first => " ‹ ",
                _ => "· ",
            };
            let style = if index == current { ACCENT.patch(UNDERLINED) } else { PLAIN };
            tabs.extend([span(joint, FAINT), span(&table.title, style), span(" ", PLAIN)]);
        }
        tabs
    }
}

fn is_about(row: &Row<String>, hit: Hit) -> bool {
    /// A row may be about a million nodes, and is looked at for every frame.
    const MOST_SEARCHED: usize = 10_000;
    match hit {
        Hit::Node(node) => row.nodes.iter().take(MOST_SEARCHED).any(|&other| other == node),
        Hit::Edge(edge) => row.edges.iter().take(MOST_SEARCHED).any(|&other| other == edge),
    }
}
