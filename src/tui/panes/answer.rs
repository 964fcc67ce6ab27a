//! The pane that scrolls through an answer, a step, or what one row of an answer does.

use std::collections::BTreeMap;
use std::sync::Arc;

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::answer_page::{AnswerPage, Line, Notes};
use super::context::Context;
use crate::draw::{Hit, Selection};
use crate::query::Answer;
use crate::scene::Row;
use crate::text;
use crate::tui::answer_view::{self, AnswerView};
use crate::tui::keymap::{Move, Turn};
use crate::tui::list::List;
use crate::tui::paint::{self, ACCENT, BOLD, FAINT, KEY, Look, PLAIN, Painter, UNDERLINED, shifted, span, toned};
use crate::tui::same::Same;
use crate::tui::table_view::{Fit, TableView};

/// The section of the main table. The sentences that lead come before it.
const MAIN: usize = 1;

#[derive(Default)]
pub(in crate::tui) struct AnswerPane {
    page: Arc<AnswerPage>,
    pub(in crate::tui) list: List,
    /// Whether routes are to have a row for each street.
    pub(in crate::tui) folded: bool,
    /// Cells scrolled off to the left. Once it is scrolled, a table is never cut short.
    shift: usize,
    /// For each section.
    fits: Vec<Fit>,
}

impl AnswerPane {
    pub(in crate::tui) fn sync(&mut self, area: Rect, view: Option<&Same<AnswerView>>, notes: Notes, look: Look) {
        let inner: Rect = paint::padded(area);
        let page: AnswerPage = AnswerPage::new(view.cloned(), notes, self.folded, (inner.width, inner.height), look);
        if page != *self.page {
            self.replace_page(page, inner.height.into());
        }
        self.list.sync(paint::inside(area));
        let tables = (0..self.page.section_count()).map(|section: usize| self.page.table_in(section));
        let widest: Option<usize> =
            tables.clone().flatten().map(|view: TableView<'_>| view.measures.whole().width()).max();
        self.shift = self.shift.min(widest.unwrap_or(0).saturating_sub(inner.width.into()));
        let room: usize = if self.shift > 0 { usize::MAX } else { inner.width.into() };
        let fitted = |view: TableView<'_>| view.measures.fitted(room);
        self.fits = tables.map(|view: Option<TableView<'_>>| view.map(fitted).unwrap_or_default()).collect();
    }

    fn replace_page(&mut self, page: AnswerPage, height: usize) {
        let query = |page: &AnswerPage| page.view.as_ref()?.answer().map(|answer: &Answer| answer.query.clone());
        // A better answer from the same search must not take the cursor away from its reader.
        let is_new: bool = page.view != self.page.view && (query(&page).is_none() || query(&page) != query(&self.page));
        let refolded: Option<Hit> = (self.row().and_then(|row: &Row| row.edges.first().copied()).map(Hit::Edge))
            .filter(|_: &Hit| page.folded != self.page.folded);
        let cursor: usize = self.list.selected().unwrap_or(0);
        let section: usize = self.page.section_at(cursor);
        let old_start: usize = self.page.start(section);
        self.page = Arc::new(page);
        let page: Arc<AnswerPage> = self.page.clone();
        self.list.refill(page.len(), move |index: usize| match page.line(index) {
            Some(Line::Row(section, _, row)) => {
                page.table_in(section).map(|view: TableView<'_>| view.label(row)).unwrap_or_default()
            }
            _ => String::new(),
        });
        if is_new {
            // On a row that has a view of its own, the cursor would hide the drawing of the whole answer.
            let has_row_views: bool = self.page.view.as_deref().is_some_and(AnswerView::has_row_views);
            let first: usize = self.page.start(MAIN) + usize::from(!has_row_views);
            self.shift = 0;
            self.list.scroll_to(0);
            self.list.select(if first < height && self.section_count() > 0 { first } else { 0 });
        } else if let Some(hit) = refolded {
            self.seek(hit);
        } else if !self.list.is_filtered() && section < self.page.section_count() {
            // The sentences above may now take more lines, or fewer.
            self.list.select((cursor + self.page.start(section)).saturating_sub(old_start));
        }
    }

    pub(in crate::tui) fn step(&mut self, direction: Move) {
        const COLUMNS: usize = 12;
        match direction {
            Move::Left => self.shift = self.shift.saturating_sub(COLUMNS),
            Move::Right => self.shift += COLUMNS,
            _ => self.list.step(direction),
        }
    }

    /// The tables, and the notes that follow the first.
    pub(in crate::tui) fn section_count(&self) -> usize {
        self.page.section_count().saturating_sub(MAIN)
    }

    pub(in crate::tui) fn can_fold(&self) -> bool {
        self.page.view.as_deref().is_some_and(AnswerView::can_fold)
    }

    fn current_section(&self) -> usize {
        self.page.section_at(self.list.selected().unwrap_or(0)).max(MAIN)
    }

    pub(in crate::tui) fn turn(&mut self, turn: Turn) {
        if self.section_count() > 0 {
            let section: usize = MAIN + turn.around(self.current_section() - MAIN, self.section_count());
            self.list.scroll_to(self.page.start(section));
            self.list.select(self.page.start(section) + usize::from(self.page.table_in(section).is_some()));
        }
    }

    /// The row under the cursor.
    pub(in crate::tui) fn row(&self) -> Option<&Row> {
        if let Line::Row(.., row) = self.page.line(self.list.selected()?)? { Some(row) } else { None }
    }

    /// The cursor's place among the rows of the main table, as the query made it.
    pub(in crate::tui) fn main_row(&self) -> Option<usize> {
        let Line::Row(MAIN, index, _) = self.page.line(self.list.selected()?)? else { return None };
        (!self.is_on_street()).then_some(index)
    }

    /// Whether the cursor is in a table that is folded by street.
    pub(in crate::tui) fn is_on_street(&self) -> bool {
        let shown: Option<TableView<'_>> = self.page.table_in(self.current_section());
        shown
            .zip(self.page.view.as_deref())
            .is_some_and(|(shown, view): (TableView<'_>, &AnswerView)| view.is_folding(shown.table))
    }

    pub(in crate::tui) fn selection(&self) -> Selection {
        self.row().map(|row: &Row| answer_view::selection(&row.nodes, &row.edges)).unwrap_or_default()
    }

    /// Selects the first row that is about a node or an edge, trying the table in view first.
    pub(in crate::tui) fn seek(&mut self, hit: Hit) {
        let mut sections = std::iter::once(self.current_section()).chain(0..self.page.section_count());
        let found: Option<usize> = sections.find_map(|section: usize| {
            let row: usize = self.page.table_in(section)?.table.rows.iter().position(|row: &Row| is_about(row, hit))?;
            Some(self.page.start(section) + 1 + row)
        });
        found.into_iter().for_each(|index: usize| self.list.select(index));
    }

    /// `headline` gives the parts of the title for the room that there is; `status` ends the bottom border.
    pub(in crate::tui) fn render(
        &self,
        painter: &mut Painter<'_>,
        context: Context<'_>,
        name: &str,
        headline: impl FnOnce(usize) -> Vec<Span<'static>>,
        status: Option<Span<'static>>,
    ) {
        let Context { area, focused, selection, .. } = context;
        let mut details: Vec<Span<'_>> = self.list.details();
        let used: usize = painter.look.width(&details) + 3 * details.len() + name.len() + 4;
        details.extend(headline(usize::from(area.width).saturating_sub(used)));
        painter.frame(area, name, &details, focused);
        let is_selected = |row: &Row| match (&selection.edges[..], &selection.nodes[..]) {
            (&[edge], [] | [_]) => is_about(row, Hit::Edge(edge)),
            ([], &[node]) => is_about(row, Hit::Node(node)),
            (edges, _) => !edges.is_empty() && row.edges == edges,
        };
        let lines: BTreeMap<usize, Span<'_>> = self.lines_in_view(painter.look, area.width.saturating_sub(2));
        self.list.render(
            painter,
            area,
            focused && self.section_count() > 0,
            |painter: &mut Painter<'_>, row: Rect, index: usize| {
                let is_marked: bool = match self.page.line(index) {
                    Some(Line::Row(..)) if focused || self.is_under_heading(index) => false,
                    Some(Line::Row(MAIN, place, _))
                        if context.session.row_shown_of(self.page.view.as_ref()).is_some() =>
                    {
                        context.session.row_shown_of(self.page.view.as_ref()) == Some(place)
                    }
                    Some(Line::Row(.., row)) => is_selected(row),
                    _ => false,
                };
                let mark: Span<'_> = if is_marked { span("›", KEY) } else { span(" ", PLAIN) };
                painter.line(row, &[mark, lines.get(&index).cloned().unwrap_or_default()]);
            },
        );
        let status_width: u16 = (painter.look.width(status.as_slice()) as u16).min(area.width.saturating_sub(2));
        let tabs: Rect = Rect { width: area.width - status_width, ..area };
        painter.footer(tabs, self.tabs(tabs.width.into()));
        painter.footer(paint::after(area, usize::from(tabs.width).saturating_sub(2)), Vec::from_iter(status));
    }

    /// The top line of a table that is scrolled shows its heading in place of a row.
    fn is_under_heading(&self, index: usize) -> bool {
        Some(index) == self.list.in_view().next() && Some(index) != self.list.selected() && !self.list.is_filtered()
    }

    fn lines_in_view(&self, look: Look, width: u16) -> BTreeMap<usize, Span<'_>> {
        let mut lines: BTreeMap<usize, Span<'_>> = BTreeMap::new();
        let mut tables: BTreeMap<usize, Vec<(usize, Option<&Row>)>> = BTreeMap::new();
        for index in self.list.in_view() {
            match self.page.line(index) {
                Some(Line::Note((note, style))) => drop(lines.insert(index, span(note, *style))),
                Some(Line::Title(section)) => {
                    let title: String = look.text(self.page.title(section)).into_owned();
                    let rule: String = "─".repeat(usize::from(width).saturating_sub(text::width(&title) + 6));
                    lines.insert(index, span(format!("── {title} {rule}"), FAINT));
                }
                Some(Line::Row(section, _, row)) if !self.is_under_heading(index) => {
                    tables.entry(section).or_default().push((index, Some(row)));
                }
                Some(Line::Heading(section) | Line::Row(section, ..)) => {
                    tables.entry(section).or_default().push((index, None));
                }
                None => {}
            }
        }
        for (section, shown) in tables {
            let Some(view) = self.page.table_in(section) else { continue };
            let rows: Vec<&Row> = shown.iter().filter_map(|&(_, row): &(usize, Option<&Row>)| row).collect();
            let mut texts = view.lines(&self.fits[section], &rows, look).into_iter();
            let heading: String = texts.next().unwrap_or_default();
            for (index, row) in shown {
                lines.insert(
                    index,
                    match row {
                        Some(row) => span(shifted(&texts.next().unwrap_or_default(), self.shift), toned(row.tone)),
                        None => span(shifted(&heading, self.shift), BOLD),
                    },
                );
            }
        }
        lines
    }

    /// The sections' titles, with the one under the cursor underlined and always in view.
    fn tabs(&self, width: usize) -> Vec<Span<'_>> {
        let (end, current): (usize, usize) = (self.page.section_count(), self.current_section());
        let needed = |first: usize| {
            (first..end.min(current + 2)).map(|section: usize| text::width(self.page.title(section)) + 3).sum::<usize>()
        };
        let first: usize = (MAIN..current).find(|&first: &usize| needed(first) + 4 <= width).unwrap_or(current);
        let mut tabs: Vec<Span<'_>> = Vec::new();
        for section in (first..end).filter(|_: &usize| self.section_count() > 1) {
            let joint: &str = match section {
                MAIN => " ",
                _ if section == first => " ‹ ",
                _ => "· ",
            };
            let title: Span<'_> =
                span(self.page.title(section), if section == current { ACCENT.patch(UNDERLINED) } else { PLAIN });
            tabs.extend([span(joint, FAINT), title, span(" ", PLAIN)]);
        }
        tabs
    }
}

fn is_about(row: &Row, hit: Hit) -> bool {
    /// A row may be about a million nodes, and is looked at for every frame.
    const MOST_SEARCHED: usize = 10_000;
    match hit {
        Hit::Node(node) => row.nodes[..row.nodes.len().min(MOST_SEARCHED)].contains(&node),
        Hit::Edge(edge) => row.edges[..row.edges.len().min(MOST_SEARCHED)].contains(&edge),
    }
}
