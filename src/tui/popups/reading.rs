//! How the file was read, with keys to read it otherwise, and the facts about its graph.

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::choice_row;
use super::page::{Item, Page};
use super::reading_rows::{Candidates, ReadingRow};
use crate::base::id::DenseId;
use crate::formats::LoadOptions;
use crate::graph::{AttributeId, Attributes, Choices, Graph, Origin};
use crate::text;
use crate::text::diagnostic::Diagnostic;
use crate::tui::document::{Document, Refusal};
use crate::tui::keymap::{Move, Turn};
use crate::tui::paint::{self, ACCENT, BAD, FAINT, Look, Painter, span};
use crate::tui::same::Same;
use crate::tui::task::Activity;
use crate::tui::wording::with_keys;
use crate::tui::workspace::{self, Workspace};

/// Of warnings, and of attributes.
const MOST_LISTED: usize = 100;

pub(in crate::tui) struct ReadingPage {
    page: Page,
    rows: Vec<ReadingRow>,
    /// The row that the arrows change.
    row: usize,
    /// What the rows show, which the file may not have been read with yet.
    options: LoadOptions,
    /// The candidates of every reading so far, so that they keep their places from one to the next.
    choices: Choices,
    /// What the page was last made from.
    made_from: Option<(Same<Graph>, Option<&'static str>, LoadOptions)>,
    status: Option<Span<'static>>,
}

impl ReadingPage {
    pub(in crate::tui) fn new(options: LoadOptions) -> Self {
        let page: Page = Page::new("", Vec::new());
        Self { page, rows: Vec::new(), row: 0, options, choices: Choices::default(), made_from: None, status: None }
    }

    pub(in crate::tui) fn follow(&mut self, workspace: &Workspace) {
        let document: &Document = &workspace.document;
        self.status = match document.activity() {
            Some(activity) => {
                Some(activity).filter(Activity::is_noticeable).map(|_: Activity| span("reading…", ACCENT))
            }
            None => (*document.options() != self.options).then(|| span("it cannot be read so", BAD)),
        };
        let subject = Some((document.graph.clone(), workspace.planarity(), self.options.clone()));
        if self.made_from != subject {
            self.made_from = subject;
            let graph: &Graph = &document.graph;
            let weights: Vec<String> = graph.weight_choices().into_iter().map(str::to_owned).collect();
            self.make_rows(Choices { weights, ..graph.origin().choices.clone() }, Some(graph));
            self.page.refill("About this graph", facts(workspace), self.reserved_rows());
        }
    }

    pub(in crate::tui) fn follow_refusal(&mut self, refusal: &Refusal) {
        self.make_rows((*refusal.error.choices).clone(), None);
        let mut items: Vec<Item> = Item::errors(&refusal.error);
        items.insert(
            0,
            Item::Text("Change a choice with the arrows, and the file is read again. As it stands:".to_owned()),
        );
        self.page.refill("Choose how to read this file", items, self.reserved_rows());
    }

    fn make_rows(&mut self, new: Choices, graph: Option<&Graph>) {
        fn merged<T: PartialEq>(mut old: Vec<T>, new: Vec<T>) -> Vec<T> {
            let added: Vec<T> = new.into_iter().filter(|value: &T| !old.contains(value)).collect();
            old.extend(added);
            old
        }
        let old: Choices = std::mem::take(&mut self.choices);
        self.choices = Choices {
            end_pairs: merged(old.end_pairs, new.end_pairs),
            columns: merged(old.columns, new.columns),
            weights: merged(old.weights, new.weights),
            names: merged(old.names, new.names),
            ..new
        };
        let active: Option<&str> = self.rows.get(self.row).map(|row: &ReadingRow| row.name);
        self.rows = Candidates { choices: &self.choices, graph, options: &self.options }.rows();
        self.row = self.rows.iter().position(|row: &ReadingRow| Some(row.name) == active).unwrap_or(0);
    }

    /// The rows, what the active one means, and a rule.
    fn reserved_rows(&self) -> usize {
        if self.rows.is_empty() { 0 } else { self.rows.len() + 2 }
    }

    pub(in crate::tui) fn has_choices(&self) -> bool {
        !self.rows.is_empty()
    }

    /// Gives the options to read the file with, if a choice has changed. Past the last row, the text scrolls.
    pub(in crate::tui) fn step(&mut self, direction: Move) -> Option<LoadOptions> {
        match direction {
            Move::Left | Move::Right => {
                let row: &ReadingRow = self.rows.get(self.row)?;
                let turn: Turn = if direction == Move::Left { Turn::Back } else { Turn::Forward };
                let next: usize = row.chosen.map_or(0, |chosen: usize| turn.around(chosen, row.options.len()));
                self.options = row.options[next].clone();
                return Some(self.options.clone());
            }
            Move::Up if !self.page.is_scrolled() => self.row = self.row.saturating_sub(1),
            Move::Down if self.row + 1 < self.rows.len() => self.row += 1,
            _ => self.page.step(direction),
        }
        None
    }

    pub(in crate::tui) fn sync(&mut self, body: Rect, look: Look) {
        self.page.sync(body, look);
    }

    pub(in crate::tui) fn render(&self, painter: &mut Painter<'_>) {
        self.page.render(painter, self.status.as_slice());
        let area: Rect = self.page.reserved_area();
        let first: usize = (self.row + 1).saturating_sub(area.height.into());
        for (index, row) in self.rows.iter().enumerate().skip(first) {
            choice_row::render(
                painter,
                paint::row(area, index - first),
                row.name,
                &row.words,
                row.chosen,
                index == self.row,
            );
        }
        if let Some(row) = self.rows.get(self.row) {
            painter.line(paint::after(paint::row(area, self.rows.len()), 2), &[span(row.meaning, FAINT)]);
            painter.clipped(paint::row(area, self.rows.len() + 1), &[span("─".repeat(area.width.into()), FAINT)]);
        }
    }
}

fn facts(workspace: &Workspace) -> Vec<Item> {
    let graph: &Graph = &workspace.document.graph;
    let origin: &Origin = graph.origin();
    let mut shape: Vec<String> = workspace::size(graph).into();
    shape.push(match workspace::direction(graph) {
        "mixed" => format!("{} of them one-way", text::grouped(graph.arc_count())),
        direction => direction.to_owned(),
    });
    shape.extend(workspace.planarity().map(str::to_owned));
    shape.extend((!graph.pairs().is_empty()).then(|| text::count(graph.pairs().len(), "pair")));
    let file: String = format!("{}, read as {}", workspace.document.source.path().display(), origin.format);
    let mut items: Vec<Item> = Vec::from_iter(graph.title().map(|title: &str| Item::entry("title", title)));
    items.extend([Item::entry("file", file), Item::entry("graph", shape.join(", "))]);
    let at_line = |warning: &Diagnostic| format!("line {}: {}", warning.line, warning.message);
    let remarks: Vec<String> = (origin.file_warnings.iter().cloned())
        .chain(origin.warnings.iter().take(MOST_LISTED).map(at_line))
        .chain(workspace.document.notes().map(str::to_owned))
        .collect();
    items.extend((!remarks.is_empty()).then(|| Item::Heading("What the reader assumed or noticed".to_owned())));
    items.extend(remarks.iter().map(|remark: &String| Item::Text(with_keys(remark))));
    items.extend(attributes(graph.edge_attributes(), "edge"));
    items.extend(attributes(graph.node_attributes(), "node"));
    items.extend(attributes(graph.pair_attributes(), "pair"));
    items
}

fn attributes<Row: DenseId>(attributes: &Attributes<Row>, noun: &str) -> Vec<Item> {
    let entry = |id: AttributeId| {
        let example: String =
            attributes.values(id).next().map(|(_, value)| text::cited(&value.to_text())).unwrap_or_default();
        let (kind, count): (&str, String) = (attributes.type_of(id).word(), text::count(attributes.count(id), noun));
        Item::entry(attributes.name(id), format!("{kind} on {count}, such as {example}"))
    };
    let heading: Option<Item> =
        attributes.ids().next().map(|_: AttributeId| Item::Heading(format!("Attributes of {noun}s")));
    heading.into_iter().chain(attributes.ids().take(MOST_LISTED).map(entry)).collect()
}
