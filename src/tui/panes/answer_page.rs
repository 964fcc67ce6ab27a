//! An answer or a step as numbered lines: a few sentences, the main table, and then the rest.

use ratatui::style::Style;

use crate::scene::Row;
use crate::tui::answer_view::AnswerView;
use crate::tui::paint::Look;
use crate::tui::same::Same;
use crate::tui::table_view::TableView;

pub(super) type Note = (String, Style);

/// The sentences around the tables.
#[derive(Default)]
pub(in crate::tui) struct Notes {
    /// What must be read before any table.
    pub(super) urgent: Vec<Note>,
    /// What follows the first table, unless it is short.
    pub(super) further: Vec<Note>,
}

#[derive(PartialEq)]
enum Content {
    /// Wrapped already.
    Notes(Vec<Note>),
    Table(usize),
}

#[derive(PartialEq)]
struct Section {
    content: Content,
    /// The line of its first sentence, or of its heading.
    start: usize,
    end: usize,
}

/// The numbers are a section's, and a row's place in its table.
#[derive(Clone, Copy)]
pub(super) enum Line<'a> {
    Note(&'a Note),
    Title(usize),
    Heading(usize),
    Row(usize, usize, &'a Row),
}

#[derive(Default, PartialEq)]
pub(super) struct AnswerPage {
    pub(super) view: Option<Same<AnswerView>>,
    /// Whether routes have a row for each street.
    pub(super) folded: bool,
    /// The first holds the sentences that lead, if only none.
    sections: Vec<Section>,
}

impl AnswerPage {
    /// For a pane with this room inside.
    pub(super) fn new(
        view: Option<Same<AnswerView>>,
        notes: Notes,
        folded: bool,
        room: (u16, u16),
        look: Look,
    ) -> Self {
        let wrapped = |(note, style): Note| look.wrap(&note, room.0).into_iter().map(move |line: String| (line, style));
        let table_count: usize = view.as_deref().map_or(0, AnswerView::table_count);
        // Two lines, or a sixth of a tall pane, keep the table in view.
        let most_leading: usize = if table_count == 0 { usize::MAX } else { usize::from(room.1 / 6).max(2) };
        let mut leading: Vec<Note> = notes.urgent.into_iter().flat_map(wrapped).collect();
        let mut following: Vec<Note> = Vec::new();
        for note in notes.further {
            let lines: Vec<Note> = wrapped(note).collect();
            let leads: bool = following.is_empty() && leading.len() + lines.len() <= most_leading;
            if leads { &mut leading } else { &mut following }.extend(lines);
        }
        let mut contents: Vec<Content> =
            [Content::Notes(leading)].into_iter().chain((0..table_count).map(Content::Table)).collect();
        if !following.is_empty() {
            contents.insert(2, Content::Notes(following));
        }
        let mut page: Self = Self { view, folded, sections: Vec::new() };
        for content in contents {
            let length: usize = match &content {
                Content::Notes(lines) => lines.len(),
                &Content::Table(table) => page.table(table).map_or(0, |view: TableView<'_>| view.table.rows.len()) + 1,
            };
            // Each section after the main table has its title on a line before it.
            let start: usize = page.len() + usize::from(page.sections.len() > 1);
            page.sections.push(Section { content, start, end: start + length });
        }
        page
    }

    fn table(&self, table: usize) -> Option<TableView<'_>> {
        Some(self.view.as_ref()?.table(table, self.folded))
    }

    /// The section's table, unless it holds sentences.
    pub(super) fn table_in(&self, section: usize) -> Option<TableView<'_>> {
        if let Content::Table(table) = self.sections.get(section)?.content { self.table(table) } else { None }
    }

    pub(super) fn section_count(&self) -> usize {
        self.sections.len()
    }

    pub(super) fn title(&self, section: usize) -> &str {
        self.table_in(section).map_or("notes", |view: TableView<'_>| &view.table.title)
    }

    pub(super) fn start(&self, section: usize) -> usize {
        self.sections.get(section).map_or(0, |section: &Section| section.start)
    }

    pub(super) fn len(&self) -> usize {
        self.sections.last().map_or(0, |section: &Section| section.end)
    }

    pub(super) fn section_at(&self, line: usize) -> usize {
        self.sections.partition_point(|section: &Section| section.end <= line)
    }

    pub(super) fn line(&self, index: usize) -> Option<Line<'_>> {
        let place: usize = self.section_at(index);
        let section: &Section = self.sections.get(place)?;
        match (&section.content, index.checked_sub(section.start)) {
            (_, None) => Some(Line::Title(place)),
            (Content::Notes(lines), Some(line)) => lines.get(line).map(Line::Note),
            (Content::Table(_), Some(0)) => Some(Line::Heading(place)),
            (&Content::Table(table), Some(line)) => {
                Some(Line::Row(place, line - 1, self.table(table)?.table.rows.get(line - 1)?))
            }
        }
    }
}
