//! A page of text to scroll through and search: the help, attributes, or why a file did not open.

use ratatui::layout::Rect;
use ratatui::text::Span;

use crate::formats::LoadError;
use crate::text;
use crate::tui::details::{Attribute, Details};
use crate::tui::keymap::{Move, Turn};
use crate::tui::layout::middle;
use crate::tui::paint::{self, ACCENT, BAD, BOLD, FAINT, Look, PLAIN, Painter, span};
use crate::tui::wording::with_keys;

const WIDTH: u16 = 92;
/// The cells for a term before its meaning. In 80 columns, a query's summary fits after the least.
const INDENTS: [u16; 2] = [16, 20];

#[derive(PartialEq)]
pub(super) enum Item {
    Heading(String),
    /// A term, and what it means.
    Entry(String, String),
    Text(String),
    Error(String),
}

impl Item {
    pub(super) fn entry(term: impl Into<String>, meaning: impl Into<String>) -> Self {
        Self::Entry(term.into(), meaning.into())
    }

    /// An error's lines, in the explorer's words.
    pub(super) fn errors(error: &LoadError) -> Vec<Self> {
        const MOST_LINES: usize = 300;
        let line =
            |line: &str| if line.starts_with(' ') { Self::Text(line.to_owned()) } else { Self::Error(with_keys(line)) };
        error.to_string().lines().take(MOST_LINES).map(line).collect()
    }

    fn words(&self) -> String {
        match self {
            Self::Entry(term, meaning) => format!("{term} {meaning}"),
            Self::Heading(text) | Self::Text(text) | Self::Error(text) => text.clone(),
        }
    }
}

pub(in crate::tui) struct Page {
    title: &'static str,
    items: Vec<Item>,
    /// Only the items that have each of its words are shown, under their headings.
    search: String,
    /// Whether letters go to `search`.
    pub(in crate::tui) is_typing: bool,
    /// Rows at the top that do not scroll, for the page's owner to draw on.
    reserved_rows: usize,
    lines: Vec<Vec<Span<'static>>>,
    /// The lines that are headings.
    headings: Vec<usize>,
    /// The width that `lines` are for; 0 when they are out of date.
    width: u16,
    top: usize,
    area: Rect,
}

impl Page {
    pub(super) fn new(title: &'static str, items: Vec<Item>) -> Self {
        Self {
            title,
            items,
            search: String::new(),
            is_typing: false,
            reserved_rows: 0,
            lines: Vec::new(),
            headings: Vec::new(),
            width: 0,
            top: 0,
            area: Rect::ZERO,
        }
    }

    pub(in crate::tui) fn failure(error: &LoadError) -> Self {
        Self::new("Cannot open", Item::errors(error))
    }

    pub(in crate::tui) fn attributes(details: Details) -> Self {
        let entries =
            details.attributes.into_iter().map(|attribute: Attribute| Item::Entry(attribute.name, attribute.value));
        Self::new(
            "Attributes",
            [Item::Heading(format!("{}: {}", details.kind, details.title))].into_iter().chain(entries).collect(),
        )
    }

    /// Takes other content, and keeps the place.
    pub(super) fn refill(&mut self, title: &'static str, items: Vec<Item>, reserved_rows: usize) {
        (self.title, self.items, self.reserved_rows, self.width) = (title, items, reserved_rows, 0);
    }

    pub(super) fn reserved_area(&self) -> Rect {
        let inner: Rect = paint::padded(self.area);
        Rect { height: inner.height - self.text_area().height, ..inner }
    }

    fn text_area(&self) -> Rect {
        paint::below(paint::padded(self.area), self.reserved_rows)
    }

    pub(super) fn is_scrolled(&self) -> bool {
        self.top > 0
    }

    pub(in crate::tui) fn step(&mut self, direction: Move) {
        let page: usize = self.text_area().height.into();
        self.top = direction.applied(self.top, page, self.lines.len().saturating_sub(page) + 1);
    }

    /// Scrolls to the next heading or the one before.
    pub(in crate::tui) fn turn(&mut self, turn: Turn) {
        let mut headings = self.headings.iter().copied();
        self.top = match turn {
            Turn::Forward => headings.find(|&line: &usize| line > self.top).unwrap_or(self.top),
            Turn::Back => headings.rfind(|&line: &usize| line < self.top).unwrap_or(0),
        };
    }

    /// Adds a letter to the search, or with `None` takes one away.
    pub(in crate::tui) fn type_letter(&mut self, letter: Option<char>) {
        match letter {
            Some(letter) => self.search.push(letter),
            None => drop(self.search.pop()),
        }
        (self.width, self.top) = (0, 0);
    }

    /// Shows all again, and tells whether there was a search.
    pub(in crate::tui) fn end_search(&mut self) -> bool {
        self.width = 0;
        !std::mem::take(&mut self.search).is_empty() | std::mem::take(&mut self.is_typing)
    }

    pub(in crate::tui) fn sync(&mut self, body: Rect, look: Look) {
        let width: u16 = middle(body, WIDTH.into(), 0).width;
        let is_searching: bool = self.is_typing || !self.search.is_empty();
        if std::mem::replace(&mut self.width, width) != width {
            self.lay_out(width.saturating_sub(4), look);
        }
        // The frame stays where it is while a search thins the page out.
        let rows: usize =
            (self.reserved_rows + self.lines.len() + 2).max(if is_searching { self.area.height.into() } else { 0 });
        self.area = middle(body, WIDTH.into(), rows);
        self.top = self.top.min(self.lines.len().saturating_sub(self.text_area().height.into()));
    }

    fn found(&self) -> Vec<&Item> {
        let search: String = self.search.to_lowercase();
        let (mut found, mut heading): (Vec<&Item>, Option<&Item>) = (Vec::new(), None);
        let mut topic: String = String::new();
        for item in &self.items {
            if let Item::Heading(title) = item {
                (heading, topic) = (Some(item), title.clone());
                continue;
            }
            let words: String = format!("{topic} {}", item.words()).to_lowercase();
            if search.split_whitespace().all(|word: &str| words.contains(word)) {
                found.extend(heading.take().into_iter().chain([item]));
            }
        }
        found.extend(heading.filter(|_: &&Item| search.is_empty()));
        found
    }

    fn lay_out(&mut self, width: u16, look: Look) {
        let indent: u16 = INDENTS[usize::from(width > 80)].min(width / 3);
        let (mut lines, mut headings): (Vec<Vec<Span<'static>>>, Vec<usize>) = (Vec::new(), Vec::new());
        let wrapped =
            |text: &str, style| look.wrap(text, width).into_iter().map(move |line: String| vec![span(line, style)]);
        for item in self.found() {
            match item {
                Item::Heading(heading) => {
                    lines.extend((!lines.is_empty()).then(Vec::new));
                    headings.push(lines.len());
                    lines.extend(wrapped(heading, BOLD));
                }
                Item::Text(text) => lines.extend(wrapped(text, PLAIN)),
                Item::Error(text) => lines.extend(wrapped(text, BAD)),
                Item::Entry(term, meaning) => {
                    let mut term: String = look.text(term).into_owned();
                    if text::width(&term) >= indent.into() {
                        lines.extend(wrapped(&std::mem::take(&mut term), ACCENT));
                    }
                    for line in look.wrap(meaning, width - indent) {
                        let padding: String = " ".repeat(usize::from(indent) - text::width(&term));
                        lines.push(vec![span(std::mem::take(&mut term) + &padding, ACCENT), span(line, PLAIN)]);
                    }
                }
            }
        }
        lines.extend((lines.is_empty() && !self.search.is_empty()).then(|| vec![span("nothing matches", FAINT)]));
        (self.lines, self.headings) = (lines, headings);
    }

    /// `details` follow the title.
    pub(in crate::tui) fn render(&self, painter: &mut Painter<'_>, details: &[Span<'_>]) {
        let inner: Rect = self.text_area();
        let search: Option<Span<'_>> =
            (self.is_typing || !self.search.is_empty()).then(|| span(format!("/{}", self.search), ACCENT));
        painter.frame(self.area, self.title, &[details, search.as_slice()].concat(), true);
        for (index, line) in self.lines.iter().skip(self.top).take(inner.height.into()).enumerate() {
            painter.line(paint::row(inner, index), line);
        }
        painter.scrollbar(self.area, self.top, inner.height.into(), self.lines.len());
        if self.top + usize::from(inner.height) < self.lines.len() {
            painter.footer(self.area, vec![span(" ↓ more ", PLAIN)]);
        }
    }
}
