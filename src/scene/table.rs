//! Tables whose rows know what they are about.

use super::cell::{Cell, Naming};
use super::overlay::Tone;
use crate::graph::{EdgeId, NodeId, Topology};
use crate::text;

/// The heading of the column with the edges' names.
pub(crate) const STREET: &str = "name";

/// The heading of a column that numbers several routes as the drawing does.
pub(crate) const ROUTE: &str = "route";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Align {
    Left,
    Right,
}

/// Selecting a row marks its nodes and edges in the drawing.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Row<C = Cell> {
    pub(crate) cells: Vec<C>,
    pub(crate) tone: Tone,
    pub(crate) nodes: Vec<NodeId>,
    pub(crate) edges: Vec<EdgeId>,
    /// For a row that is a failure: the item of `avoid=` that applies it.
    pub(crate) failure: Option<String>,
}

impl Row {
    /// For cells of mixed types, see [`cells!`](super::cells).
    pub(crate) fn new<T: Into<Cell>>(cells: impl IntoIterator<Item = T>) -> Self {
        Self { cells: cells.into_iter().map(Into::into).collect(), ..Self::default() }
    }

    pub(crate) fn about(self, nodes: impl Into<Vec<NodeId>>, edges: impl Into<Vec<EdgeId>>) -> Self {
        Self { nodes: nodes.into(), edges: edges.into(), ..self }
    }

    pub(crate) fn toned(self, tone: Tone) -> Self {
        Self { tone, ..self }
    }
}

/// Its cells are values; `render` makes a table of strings from it.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Table<C = Cell> {
    /// A word or two: "route", "blossoms".
    pub(crate) title: String,
    pub(crate) columns: Vec<(String, Align)>,
    pub(crate) rows: Vec<Row<C>>,
    /// Whether the command line leaves it out, as detail that only the explorer has room for.
    pub(crate) explorer_only: bool,
    /// Whether the rows rank their nodes or edges, worst first.
    pub(crate) is_ranking: bool,
    /// The headings of the columns that a narrow pane can do without, the least needed first.
    pub(crate) spare: &'static [&'static str],
    /// How many of the last columns the user asked for with `show=`. A narrow pane gives those up last.
    pub(crate) asked: usize,
    /// The same route with a row for each street, where consecutive edges share one.
    pub(crate) folded: Option<Box<Table<C>>>,
}

impl Table {
    pub(crate) fn new(title: &str, columns: &[(&str, Align)]) -> Self {
        let columns = columns.iter().map(|&(heading, align)| (heading.to_owned(), align)).collect();
        Self { title: title.to_owned(), columns, ..Self::default() }
    }

    /// In a table of edges that have names, puts each one's street after it.
    pub(crate) fn name_streets(&mut self, graph: &Topology) {
        let place = |row: &Row| row.cells.iter().position(|cell: &Cell| matches!(cell, Cell::Edge(_)));
        let Some(column) = self.rows.iter().find_map(place).filter(|_: &usize| graph.has_streets()) else { return };
        for row in &mut self.rows {
            row.cells.resize(self.columns.len(), Cell::Empty);
            let street: Cell = if let Cell::Edge(edge) = row.cells[column] { Cell::Street(edge) } else { Cell::Empty };
            row.cells.insert(column + 1, street);
        }
        self.columns.insert(column + 1, (STREET.to_owned(), Align::Left));
    }

    /// The decimals that each column shows, so that its numbers line up.
    pub(crate) fn decimals(&self) -> Vec<usize> {
        let numbers = |column: usize| {
            self.rows.iter().filter_map(move |row| match row.cells.get(column) {
                Some(&Cell::Number(number)) => Some(number),
                _ => None,
            })
        };
        (0..self.columns.len()).map(|column| text::column_decimals(numbers(column))).collect()
    }

    pub(crate) fn render(&self, graph: &Topology, naming: Naming) -> Table<String> {
        let decimals: Vec<usize> = self.decimals();
        let render = |row: &Row| Row {
            cells: row
                .cells
                .iter()
                .zip(&decimals)
                .map(|(cell, &decimals)| cell.text(graph, naming, decimals))
                .collect(),
            tone: row.tone,
            nodes: row.nodes.clone(),
            edges: row.edges.clone(),
            failure: row.failure.clone(),
        };
        Table {
            title: self.title.clone(),
            columns: self.columns.clone(),
            rows: self.rows.iter().map(render).collect(),
            explorer_only: self.explorer_only,
            is_ranking: self.is_ranking,
            spare: self.spare,
            asked: self.asked,
            folded: self.folded.as_ref().map(|table| Box::new(table.render(graph, naming))),
        }
    }
}

impl Table<String> {
    /// The cells that each column needs.
    pub(crate) fn widths(&self) -> Vec<usize> {
        let mut widths: Vec<usize> = self.columns.iter().map(|(heading, _)| text::width(heading)).collect();
        for row in &self.rows {
            for (width, cell) in widths.iter_mut().zip(&row.cells) {
                *width = (*width).max(text::width(&text::printable(cell)));
            }
        }
        widths
    }

    pub(crate) fn heading_line(&self, widths: &[usize]) -> String {
        self.line(self.columns.iter().map(|(heading, _)| heading), widths)
    }

    /// One printable line, with the cells padded to `widths`.
    pub(crate) fn line<'a>(&self, cells: impl IntoIterator<Item = &'a String>, widths: &[usize]) -> String {
        let mut line = String::new();
        for ((cell, (_, align)), &width) in cells.into_iter().zip(&self.columns).zip(widths) {
            let cell = text::printable(cell);
            let padding = " ".repeat(width.saturating_sub(text::width(&cell)));
            line.extend(if *align == Align::Left { [&cell, &*padding, "  "] } else { [&padding, &*cell, "  "] });
        }
        line.truncate(line.trim_end().len());
        line
    }

    /// The heading and every row.
    pub(crate) fn lines(&self) -> impl Iterator<Item = String> {
        let widths = self.widths();
        std::iter::once(self.heading_line(&widths))
            .chain(self.rows.iter().map(move |row| self.line(&row.cells, &widths)))
    }
}
