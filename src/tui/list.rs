//! A cursor and a fuzzy filter over any number of rows, of which only those in view are made.

use std::cmp::Reverse;
use std::sync::Arc;

use nucleo_matcher::pattern::{AtomKind, CaseMatching, Normalization, Pattern};
use nucleo_matcher::{Config, Matcher, Utf32Str};
use ratatui::layout::{Position, Rect};
use ratatui::text::Span;

use super::keymap::{Move, Turn};
use super::paint::{self, ACCENT, BAD, FAINT, Painter, span};
use super::task::Task;
use crate::base::control::{Cancelled, Control};

/// The text by which the filter knows each item.
type Labels = Arc<dyn Fn(usize) -> String + Send + Sync>;

/// An item is an index into the owner's data; a row is a place in what the filter lets through.
pub(super) struct List {
    items: usize,
    labels: Labels,
    /// Further text, in which the filter must stand whole.
    keywords: Option<Labels>,
    filter: String,
    pub(super) matches: Task<String, Vec<usize>>,
    cursor: usize,
    top: usize,
    area: Rect,
}

impl Default for List {
    fn default() -> Self {
        let (labels, matches) = (Arc::new(|_| String::new()), Task::new("filtering"));
        Self { items: 0, labels, keywords: None, filter: String::new(), matches, cursor: 0, top: 0, area: Rect::ZERO }
    }
}

impl List {
    pub(super) fn new(items: usize, labels: impl Fn(usize) -> String + Send + Sync + 'static) -> Self {
        Self { items, labels: Arc::new(labels), ..Self::default() }
    }

    /// The filter also finds an item by these words.
    pub(super) fn with_keywords(self, keywords: impl Fn(usize) -> String + Send + Sync + 'static) -> Self {
        Self { keywords: Some(Arc::new(keywords)), ..self }
    }

    /// Takes other items, and keeps the filter and the place.
    pub(super) fn refill(&mut self, items: usize, labels: impl Fn(usize) -> String + Send + Sync + 'static) {
        (self.items, self.labels) = (items, Arc::new(labels));
        self.matches.clear();
    }

    /// Starts the filter if need be, and scrolls to the cursor. `area` is where the rows go.
    pub(super) fn sync(&mut self, area: Rect) {
        if !self.filter.is_empty() {
            let (filter, items, labels) = (self.filter.clone(), self.items, self.labels.clone());
            let keywords: Option<Labels> = self.keywords.clone();
            self.matches.want(filter.clone(), move |worker| match keywords {
                Some(keywords) => ranked_with_keywords(&filter, items, &*labels, &*keywords, &worker.control),
                None => ranked(&filter, items, &*labels, &worker.control),
            });
        }
        self.area = area;
        let height = self.height();
        self.cursor = self.cursor.min(self.len().saturating_sub(1));
        self.top = self.top.clamp((self.cursor + 1).saturating_sub(height), self.cursor);
        self.top = self.top.min(self.len().saturating_sub(height));
    }

    fn height(&self) -> usize {
        self.area.height.max(1).into()
    }

    fn filtered(&self) -> Option<&[usize]> {
        self.matches.latest().filter(|_| self.is_filtered()).map(Vec::as_slice)
    }

    pub(super) fn len(&self) -> usize {
        self.filtered().map_or(self.items, <[usize]>::len)
    }

    fn item(&self, row: usize) -> Option<usize> {
        self.filtered().map_or((row < self.items).then_some(row), |items| items.get(row).copied())
    }

    /// The item under the cursor.
    pub(super) fn selected(&self) -> Option<usize> {
        self.item(self.cursor)
    }

    /// Drops the filter if it hides the item.
    pub(super) fn select(&mut self, item: usize) {
        self.cursor =
            self.filtered().and_then(|items| items.iter().position(|&shown| shown == item)).unwrap_or_else(|| {
                self.set_filter("");
                item
            });
    }

    /// Selects an item, and scrolls it to the top.
    pub(super) fn scroll_to(&mut self, item: usize) {
        self.select(item);
        self.top = self.cursor;
    }

    pub(super) fn step(&mut self, direction: Move) {
        self.cursor = direction.applied(self.cursor, self.height(), self.len());
    }

    /// Moves by one row, from the last to the first and back.
    pub(super) fn turn(&mut self, turn: Turn) {
        self.cursor = turn.around(self.cursor, self.len());
    }

    pub(super) fn is_filtered(&self) -> bool {
        !self.filter.is_empty()
    }

    pub(super) fn filter(&self) -> &str {
        &self.filter
    }

    /// A new filter puts the cursor on the best match; none at all leaves it on its item.
    pub(super) fn set_filter(&mut self, filter: &str) {
        let filter = filter.trim();
        if filter != self.filter {
            self.cursor = if filter.is_empty() { self.selected().unwrap_or(0) } else { 0 };
            filter.clone_into(&mut self.filter);
        }
        if filter.is_empty() {
            self.matches.clear();
        }
    }

    /// Selects the row at a place on the screen, and tells whether it was selected already.
    pub(super) fn click(&mut self, place: Position) -> bool {
        let row = self.top + usize::from(place.y.saturating_sub(self.area.y));
        self.area.contains(place) && row < self.len() && std::mem::replace(&mut self.cursor, row) == row
    }

    /// The items in view, from the top.
    pub(super) fn in_view(&self) -> impl Iterator<Item = usize> {
        self.items_from_top().take(self.area.height.into())
    }

    /// The items in view, and all after them.
    pub(super) fn items_from_top(&self) -> impl Iterator<Item = usize> {
        (self.top..self.len()).filter_map(|row: usize| self.item(row))
    }

    /// The filter, for a pane's title.
    pub(super) fn details(&self) -> Vec<Span<'static>> {
        let filter: Option<Span<'static>> = self.is_filtered().then(|| span(format!("/{}", self.filter), ACCENT));
        filter.into_iter().chain(self.has_only_guesses().then(|| span("no exact match", BAD))).collect()
    }

    /// Whether no item has the filter's words, so that those in view only have its letters, scattered.
    fn has_only_guesses(&self) -> bool {
        let is_guess = |(&best, keywords): (&usize, &Labels)| {
            let text: String = folded(&format!("{}\n{}", (self.labels)(best), keywords(best)));
            !self.filter.split_whitespace().all(|word: &str| text.contains(&folded(word)))
        };
        let matches: Option<&Vec<usize>> = self.matches.current().filter(|_| self.is_filtered());
        matches.and_then(|items: &Vec<usize>| items.first().zip(self.keywords.as_ref())).is_some_and(is_guess)
    }

    /// Has `draw` draw each item in view, and adds the cursor and a scrollbar in `frame`.
    pub(super) fn render(
        &self,
        painter: &mut Painter<'_>,
        frame: Rect,
        focused: bool,
        mut draw: impl FnMut(&mut Painter<'_>, Rect, usize),
    ) {
        for (index, row) in (self.top..self.len()).take(self.area.height.into()).enumerate() {
            let area = paint::row(self.area, index);
            self.item(row).into_iter().for_each(|item| draw(painter, area, item));
            if row == self.cursor && focused {
                painter.select(area);
            }
        }
        if self.len() == 0 && self.is_filtered() {
            painter.line(self.area, &[span(" nothing matches", FAINT)]);
        }
        let beside = Rect { y: self.area.y.saturating_sub(1), height: self.area.height + 2, ..frame };
        painter.scrollbar(beside, self.top, self.height(), self.len());
    }
}

/// The items that have each word of the filter in their label, and then those that have each in their label
/// or keywords. Only if there are none do scattered letters match, as they would nearly any street's name.
pub(super) fn ranked_with_keywords(
    filter: &str,
    items: usize,
    labels: &dyn Fn(usize) -> String,
    keywords: &dyn Fn(usize) -> String,
    control: &Control,
) -> Result<Vec<usize>, Cancelled> {
    let words: Vec<String> = filter.split_whitespace().map(folded).collect();
    let has_all = |text: &str| words.iter().all(|word: &String| text.contains(word));
    let (whole, mut found): (String, Vec<(u8, usize, usize)>) = (folded(filter), Vec::new());
    for item in 0..items {
        if item % 8192 == 0 {
            control.report("filtering", item, items)?;
        }
        let (label, keywords): (String, String) = (folded(&labels(item)), folded(&keywords(item)));
        let rank: u8 = match () {
            () if label == whole => 0,
            // The keywords start with what else the item is called.
            () if keywords.lines().next() == Some(&whole) => 1,
            () if label.starts_with(&whole) => 2,
            () if has_all(&label) => 3,
            () if has_all(&format!("{label}\n{keywords}")) => 4,
            () => continue,
        };
        found.push((rank, if rank < 4 { label.len() } else { 0 }, item));
    }
    if found.is_empty() {
        return ranked(filter, items, labels, control);
    }
    found.sort_unstable();
    Ok(found.into_iter().map(|(.., item): (u8, usize, usize)| item).collect())
}

/// In lower case, and without accents.
fn folded(text: &str) -> String {
    text.chars().map(nucleo_matcher::chars::normalize).flat_map(char::to_lowercase).collect()
}

/// The items that match: an exact match first, then by score, and shorter labels before longer.
pub(super) fn ranked(
    filter: &str,
    items: usize,
    labels: &dyn Fn(usize) -> String,
    control: &Control,
) -> Result<Vec<usize>, Cancelled> {
    let pattern = Pattern::new(filter, CaseMatching::Ignore, Normalization::Smart, AtomKind::Fuzzy);
    let (mut matcher, mut scratch, mut found) = (Matcher::new(Config::DEFAULT), Vec::new(), Vec::new());
    for item in 0..items {
        if item % 8192 == 0 {
            control.report("filtering", item, items)?;
        }
        let label = labels(item);
        if let Some(score) = pattern.score(Utf32Str::new(&label, &mut scratch), &mut matcher) {
            found.push((label != filter, Reverse(score), label.len(), item));
        }
    }
    found.sort_unstable();
    Ok(found.into_iter().map(|(.., item)| item).collect())
}
