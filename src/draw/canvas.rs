//! A finished picture: cells with a symbol, a tone and an emphasis.

use rustc_hash::FxHashMap;
use unicode_segmentation::UnicodeSegmentation;

use super::ascii::ascii_mark;
use super::geometry::{Cell, Size};
use crate::graph::{EdgeId, Graph, NodeId};
use crate::scene::Tone;
use crate::text;

/// How much a cell stands out, apart from its colour.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Emphasis {
    #[default]
    Normal,
    /// In the answer: bold.
    Strong,
    /// In the selection: reverse video.
    Selected,
}

/// What a cell belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Hit {
    Node(NodeId),
    Edge(EdgeId),
}

/// Printable text of one look.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Span {
    pub(crate) text: String,
    pub(crate) tone: Tone,
    pub(crate) emphasis: Emphasis,
}

/// How cells are to look, and what they belong to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Pen {
    pub(super) tone: Tone,
    pub(super) emphasis: Emphasis,
    pub(super) hit: Option<Hit>,
}

impl Pen {
    pub(super) fn toned(tone: Tone) -> Self {
        Self { tone, ..Self::default() }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Symbol {
    Blank,
    Single(char),
    /// Several characters that show as one; they are in `Canvas::clusters`.
    Cluster,
    /// Covered by the wide symbol on its left.
    Covered,
}

#[derive(Clone, Debug)]
pub(crate) struct Canvas {
    size: Size,
    ascii: bool,
    cells: Vec<(Symbol, Pen)>,
    clusters: FxHashMap<usize, String>,
    /// The weights and marks that found no room, with what they belong to.
    pub(super) left_out: Vec<(Hit, String)>,
}

impl Canvas {
    pub(super) fn new(size: Size, ascii: bool) -> Self {
        Self {
            size,
            ascii,
            cells: vec![(Symbol::Blank, Pen::default()); size.area()],
            clusters: FxHashMap::default(),
            left_out: Vec::new(),
        }
    }

    /// Every row of the pane from the top, without its trailing blanks.
    pub(crate) fn rows(&self) -> impl Iterator<Item = Vec<Span>> {
        (0..usize::from(self.size.height)).map(|row| self.row(row))
    }

    /// The node or edge at a cell of the pane, or else one right beside it.
    pub(crate) fn hit(&self, column: u16, row: u16) -> Option<Hit> {
        let cell = Cell::new(column.into(), row.into());
        let near = [(0, 0), (-1, 0), (1, 0), (0, -1), (0, 1)].into_iter();
        near.filter_map(|(right, down)| self.owner(cell.moved(right, down))).next()
    }

    /// The first few weights and marks that found no room, as raw text: `W at CT and 3 more`.
    pub(crate) fn left_out_text(&self, graph: &Graph, most: usize) -> Option<String> {
        let describe = |(owner, mark): &(Hit, String)| match *owner {
            Hit::Node(node) => format!("{mark} at {}", graph.label_or_name(node)),
            Hit::Edge(edge) => {
                format!(
                    "{mark} on {}--{}",
                    graph.label_or_name(graph.ends(edge).0),
                    graph.label_or_name(graph.ends(edge).1)
                )
            }
        };
        let rest: Option<String> = (self.left_out.len() > most).then(|| format!("{} more", self.left_out.len() - most));
        (!self.left_out.is_empty())
            .then(|| text::listed(self.left_out.iter().take(most).map(describe).chain(rest), "and"))
    }

    pub(super) fn owner(&self, cell: Cell) -> Option<Hit> {
        self.cells[self.size.index(cell)?].1.hit
    }

    fn row(&self, row: usize) -> Vec<Span> {
        let start = row * usize::from(self.size.width);
        let cells = &self.cells[start..start + usize::from(self.size.width)];
        let used = cells.iter().rposition(|cell| cell.0 != Symbol::Blank).map_or(0, |last| last + 1);
        let mut spans = Vec::new();
        let mut span = Span::default();
        for (column, &(symbol, Pen { tone, emphasis, .. })) in cells[..used].iter().enumerate() {
            if (tone, emphasis) != (span.tone, span.emphasis) {
                spans.push(std::mem::replace(&mut span, Span { text: String::new(), tone, emphasis }));
            }
            match symbol {
                Symbol::Blank => span.text.push(' '),
                Symbol::Single(character) => span.text.push(character),
                Symbol::Cluster => span.text.push_str(&self.clusters[&(start + column)]),
                Symbol::Covered => {}
            }
        }
        spans.push(span);
        spans.retain(|span| !span.text.is_empty());
        spans
    }

    pub(super) fn size(&self) -> Size {
        self.size
    }

    /// Whether these cells of a row are in the pane and hold nothing.
    pub(super) fn is_blank(&self, start: Cell, width: i32) -> bool {
        (0..width)
            .all(|right| self.size.index(start.moved(right, 0)).is_some_and(|at| self.cells[at].0 == Symbol::Blank))
    }

    pub(super) fn inked_cells(&self) -> usize {
        self.cells.iter().filter(|cell: &&(Symbol, Pen)| cell.0 != Symbol::Blank).count()
    }

    /// Blanks a cell if it holds Braille dots.
    pub(super) fn erase_dots(&mut self, cell: Cell) {
        if let Some(at) = self.size.index(cell)
            && matches!(self.cells[at].0, Symbol::Single('\u{2800}'..='\u{28ff}'))
        {
            self.cells[at].0 = Symbol::Blank;
        }
    }

    /// Sets one cell to a line, an arrow or another narrow mark. Outside the pane it does nothing.
    pub(super) fn put(&mut self, cell: Cell, mark: char, pen: Pen) {
        if let Some(at) = self.size.index(cell) {
            let mark = if self.ascii { ascii_mark(mark).unwrap_or('*') } else { mark };
            self.set(at, Symbol::Single(mark), pen);
        }
    }

    /// Writes printable text, as much of it as is in the pane.
    pub(super) fn write(&mut self, mut cell: Cell, text: &str, pen: Pen) {
        for cluster in text.graphemes(true) {
            let width = text::width(cluster) as i32;
            if let (1.., Some(at), Some(last)) =
                (width, self.size.index(cell), self.size.index(cell.moved(width - 1, 0)))
            {
                (at..=last).for_each(|at| self.set(at, Symbol::Blank, pen));
                self.cells[at + 1..=last].fill((Symbol::Covered, pen));
                let mut characters = cluster.chars();
                self.cells[at].0 = match (characters.next(), characters.next()) {
                    (Some(only), None) => Symbol::Single(only),
                    _ => {
                        self.clusters.insert(at, cluster.to_owned());
                        Symbol::Cluster
                    }
                };
            }
            cell.x += width;
        }
    }

    /// Says in the bottom right corner how much lies out of view, if `counts` has anything.
    pub(super) fn write_more(&mut self, counts: &str) {
        if !counts.is_empty() {
            let text: String = format!("{counts} more");
            let start: Cell = Cell::new(self.size.columns() - cells_for(&text), self.size.rows() - 1);
            self.write(start, &text, Pen::toned(Tone::Notice));
        }
    }

    /// Overwriting part of a wide symbol blanks the rest of it.
    fn set(&mut self, at: usize, symbol: Symbol, pen: Pen) {
        let first = (0..=at).rfind(|&at| self.cells[at].0 != Symbol::Covered).unwrap_or(at);
        let covered = self.cells[at + 1..].iter().take_while(|cell| cell.0 == Symbol::Covered).count();
        self.cells[first..=at + covered].fill((Symbol::Blank, Pen::default()));
        self.cells[at] = (symbol, pen);
    }
}

/// The cells that `Canvas::write` takes for a text.
pub(super) fn cells_for(text: &str) -> i32 {
    text.graphemes(true).map(text::width).sum::<usize>() as i32
}
