//! A page of text to scroll through: the help, the facts, or why a file did not open.

use ratatui::layout::Rect;
use ratatui::text::Span;

use crate::formats::LoadError;
use crate::query::catalogue;
use crate::text;
use crate::tui::command::COMMANDS;
use crate::tui::keymap::{Move, SECTIONS, Scope};
use crate::tui::layout::middle;
use crate::tui::paint::{self, ACCENT, BOLD, Look, PLAIN, Painter, span};
use crate::tui::workspace::{self, Workspace};

const WIDTH: u16 = 92;

enum Item {
    Heading(String),
    /// A term, and what it means.
    Entry(String, String),
    Text(String),
}

pub(in crate::tui) struct Page {
    title: &'static str,
    items: Vec<Item>,
    lines: Vec<Vec<Span<'static>>>,
    top: usize,
    area: Rect,
}

impl Page {
    fn new(title: &'static str, items: Vec<Item>) -> Self {
        Self { title, items, lines: Vec::new(), top: 0, area: Rect::ZERO }
    }

    /// The keys that apply now come first.
    pub(in crate::tui) fn help(scopes: &[Scope]) -> Self {
        let mut sections: Vec<_> = SECTIONS.iter().collect();
        sections.sort_by_key(|section| !scopes.contains(&section.scope));
        let mut items = Vec::new();
        for section in sections {
            items.push(Item::Heading(section.title.to_owned()));
            items.extend(section.bindings.iter().map(|binding| Item::Entry(binding.keys.into(), binding.help.into())));
        }
        items.push(Item::Heading("Commands, typed after a colon".to_owned()));
        items.extend(COMMANDS.iter().map(|spec| Item::Entry(spec.usage(), spec.help.into())));
        items.push(Item::Heading("Queries, typed after a colon".to_owned()));
        items.extend(catalogue::entries().map(|entry| Item::Entry(entry.usage(), entry.summary.into())));
        items.push(Item::Entry("avoid=A,B--C,@7".into(), "answer as if these nodes and edges had failed".into()));
        Self::new("Help", items)
    }

    pub(in crate::tui) fn facts(workspace: &Workspace) -> Self {
        let graph = &*workspace.document.graph;
        let origin = graph.origin();
        let facts = [
            ("title", graph.title().map(str::to_owned)),
            ("file", workspace.document.source.file().map(|file| file.display().to_string())),
            ("format", Some(origin.format.to_owned())),
            ("size", Some(workspace::size(graph).join(", "))),
            ("direction", Some(workspace::direction(graph).to_owned())),
            ("planarity", workspace.planarity().map(str::to_owned)),
            ("weights", Some(origin.weight.clone())),
        ];
        let mut items: Vec<_> =
            facts.into_iter().filter_map(|(term, fact)| Some(Item::Entry(term.into(), fact?))).collect();
        if !origin.notes.is_empty() || !origin.warnings.is_empty() {
            items.push(Item::Heading("What the reader assumed or noticed".to_owned()));
            items.extend(origin.notes.iter().cloned().map(Item::Text));
            let warnings = origin.warnings.iter().take(100);
            items.extend(warnings.map(|warning| Item::Text(format!("line {}: {}", warning.line, warning.message))));
        }
        if graph.is_directed() {
            items.extend([
                Item::Text(String::new()),
                Item::Text("Close this and press u to ignore directions.".to_owned()),
            ]);
        }
        Self::new("About this graph", items)
    }

    pub(in crate::tui) fn failure(error: &LoadError) -> Self {
        Self::new("Cannot open", error.to_string().lines().take(300).map(|line| Item::Text(line.to_owned())).collect())
    }

    pub(in crate::tui) fn step(&mut self, direction: Move) {
        let page = usize::from(paint::inside(self.area).height);
        self.top = direction.applied(self.top, page, self.lines.len().saturating_sub(page) + 1);
    }

    pub(in crate::tui) fn sync(&mut self, body: Rect, look: Look) {
        let width = middle(body, WIDTH.into(), 0).width;
        if self.area.width != width {
            self.lay_out(width.saturating_sub(4), look);
        }
        self.area = middle(body, WIDTH.into(), self.lines.len() + 2);
        self.top = self.top.min(self.lines.len().saturating_sub(paint::inside(self.area).height.into()));
    }

    fn lay_out(&mut self, width: u16, look: Look) {
        let indent = 18.min(width / 3);
        self.lines.clear();
        for item in &self.items {
            match item {
                Item::Heading(heading) => {
                    self.lines.extend((!self.lines.is_empty()).then(Vec::new));
                    self.lines.push(vec![span(heading.clone(), BOLD)]);
                }
                Item::Text(text) => {
                    self.lines.extend(look.wrap(text, width).into_iter().map(|line| vec![span(line, PLAIN)]))
                }
                Item::Entry(term, meaning) => {
                    let mut term = term.clone();
                    if text::width(&term) >= indent.into() {
                        self.lines.push(vec![span(std::mem::take(&mut term), ACCENT)]);
                    }
                    for line in look.wrap(meaning, width - indent) {
                        let term = format!("{:1$}", std::mem::take(&mut term), indent.into());
                        self.lines.push(vec![span(term, ACCENT), span(line, PLAIN)]);
                    }
                }
            }
        }
    }

    pub(in crate::tui) fn render(&self, painter: &mut Painter<'_>) {
        let inner = paint::padded(self.area);
        painter.frame(self.area, self.title, &[], true);
        for (index, line) in self.lines.iter().skip(self.top).take(inner.height.into()).enumerate() {
            painter.line(paint::row(inner, index), line);
        }
        painter.scrollbar(self.area, self.top, inner.height.into(), self.lines.len());
        if self.top + usize::from(inner.height) < self.lines.len() {
            painter.footer(self.area, vec![span(" ↓ more ", PLAIN)]);
        }
    }
}
