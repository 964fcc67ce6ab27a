//! The start screen: drafts to recover, the graph files here, the examples, and a new graph.

use std::path::PathBuf;
use std::sync::Arc;

use ratatui::layout::Rect;

use super::document::Source;
use super::layout::{cut_bottom, middle};
use super::list::List;
use super::paint::{self, BAD, BOLD, FAINT, PLAIN, Painter, span};
use super::store::RecoveryDraft;
use crate::dsl::grammar::{Statement, statement};
use crate::formats::looks_like_graph_file;

/// The name and text of every file in graphs/, as build.rs lists them.
pub(super) const EXAMPLES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/examples.rs"));

pub(super) struct Item {
    kind: &'static str,
    name: String,
    about: String,
    /// A few sentences, shown while it is selected.
    story: String,
    pub(super) source: Source,
    pub(super) draft: Option<RecoveryDraft>,
}

pub(super) struct Start {
    items: Arc<[Item]>,
    pub(super) list: List,
    area: Rect,
}

impl Start {
    pub(super) fn new(drafts: Vec<RecoveryDraft>) -> Self {
        let blank = Item {
            kind: "New",
            name: "a new graph".to_owned(),
            about: "type its edges, and watch it being drawn".to_owned(),
            story: "Opens an empty editor beside the drawing.".to_owned(),
            source: Source::blank(),
            draft: None,
        };
        let items = [blank].into_iter().chain(drafts.into_iter().map(recovery)).chain(files().into_iter().map(file));
        let items: Arc<[Item]> = items.chain(EXAMPLES.iter().map(example)).collect();
        let labelled = items.clone();
        let mut list = List::new(items.len(), move |item| format!("{} {}", labelled[item].name, labelled[item].about));
        list.select(1);
        Self { items, list, area: Rect::ZERO }
    }

    pub(super) fn selected(&self) -> Option<&Item> {
        self.items.get(self.list.selected()?)
    }

    pub(super) fn sync(&mut self, body: Rect) {
        self.area = middle(body, 100, self.items.len() + 6);
        self.list.sync(self.parts().0);
    }

    fn parts(&self) -> (Rect, Rect) {
        let inner = paint::inside(self.area);
        cut_bottom(inner, if inner.height > 8 { 4 } else { 0 })
    }

    pub(super) fn render(&self, painter: &mut Painter<'_>) {
        painter.frame(self.area, "Open a graph", &self.list.details(), true);
        let names = self.items.iter().map(|item| item.name.len()).max().unwrap_or(0).min(26);
        let mut kind_above = "";
        self.list.render(painter, self.area, true, |painter, row, item| {
            let Item { kind, name, about, draft, .. } = &self.items[item];
            if std::mem::replace(&mut kind_above, kind) != *kind {
                painter.line(paint::after(row, 1), &[span(*kind, if draft.is_some() { BAD } else { FAINT })]);
            }
            let row = paint::after(row, 11);
            painter.line(Rect { width: row.width.min(names as u16), ..row }, &[span(name, BOLD)]);
            painter.line(paint::after(row, names + 2), &[span(about, PLAIN)]);
        });
        let foot = self.parts().1;
        painter.clipped(foot, &[span("─".repeat(foot.width.into()), FAINT)]);
        if let Some(item) = self.selected() {
            let area = paint::below(foot, 1).inner(ratatui::layout::Margin::new(1, 0));
            let lines = painter.look.wrap(&item.story, area.width);
            for index in 0..lines.len().min(area.height.into()) {
                let is_last = index + 1 == usize::from(area.height);
                let line = if is_last { lines[index..].join(" ") } else { lines[index].clone() };
                painter.line(paint::row(area, index), &[span(line, PLAIN)]);
            }
        }
    }
}

fn files() -> Vec<PathBuf> {
    let names = std::fs::read_dir(".").into_iter().flatten().flatten().map(|entry| PathBuf::from(entry.file_name()));
    let mut files: Vec<PathBuf> = names.filter(|name| looks_like_graph_file(name) && name.is_file()).collect();
    files.sort();
    files
}

fn file(path: PathBuf) -> Item {
    let about = match path.metadata().map_or(0, |about| about.len()) {
        size @ 1_000_000.. => format!("{} MB", size / 1_000_000),
        size => format!("{} kB", size.div_ceil(1000)),
    };
    let story = "A file in the current folder. For one elsewhere, type :open and its path.".to_owned();
    Item { kind: "Files", name: path.display().to_string(), about, story, source: Source::File(path), draft: None }
}

fn example(&(name, text): &(&str, &str)) -> Item {
    let title = text.lines().find_map(|line| match statement(line) {
        Ok(Statement::Title(title)) => Some(title.value.into_owned()),
        _ => None,
    });
    let comments: Vec<&str> = text.lines().map_while(|line| line.strip_prefix('#')).map(str::trim).collect();
    let (about, source) = (title.unwrap_or_default(), Source::memory(name, text));
    Item {
        kind: "Examples",
        name: name.trim_end_matches(".graph").to_owned(),
        about,
        story: comments.join(" "),
        source,
        draft: None,
    }
}

fn recovery(draft: RecoveryDraft) -> Item {
    let example = EXAMPLES.iter().find(|(name, _)| *name == draft.name).map_or("", |(_, text)| text);
    let source = draft.file.clone().map_or_else(|| Source::memory(&draft.name, example), Source::File);
    let story = format!("Edits to {} that were never saved.", source.path().display());
    let about = format!("unsaved edits from {}", draft.age());
    Item { kind: "Recover", name: draft.name.clone(), about, story, source, draft: Some(draft) }
}
