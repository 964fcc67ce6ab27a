//! The main tables of answers, as one CSV file (RFC 4180).

use super::route_columns;
use crate::graph::{NodeId, Topology};
use crate::query::answer::Answer;
use crate::scene::{Cell, Naming, Table};
use crate::text;

/// Collects rows until all are known, since answers to different queries have different columns.
#[derive(Debug, Default)]
pub(crate) struct CsvExport {
    headings: Vec<String>,
    /// Each as long as `headings` was when it was added.
    rows: Vec<Vec<String>>,
    has_query_column: bool,
}

impl CsvExport {
    /// For several answers, the first column says which query each row belongs to.
    pub(crate) fn new(answers: usize) -> Self {
        let has_query_column: bool = answers > 1;
        Self {
            headings: has_query_column.then(|| "query".to_owned()).into_iter().collect(),
            rows: Vec::new(),
            has_query_column,
        }
    }

    /// Whether the answer has a table.
    pub(crate) fn add(&mut self, answer: &Answer) -> bool {
        let (Some(table), Some(topology)) = (answer.scene.tables.first(), &answer.topology) else { return false };
        let with_routes: Option<Table> = route_columns::added(table, &answer.routes);
        let table: &Table = with_routes.as_ref().unwrap_or(table);
        let columns: Vec<Column> = columns(table, topology);
        let mut places: Vec<usize> = Vec::new();
        for column in &columns {
            // Two columns of one table may share a heading, and must not share a place.
            let mut free =
                (usize::from(self.has_query_column)..self.headings.len()).filter(|place| !places.contains(place));
            let place: Option<usize> = free.find(|&place| self.headings[place] == column.heading);
            places.push(place.unwrap_or_else(|| {
                self.headings.push(column.heading.clone());
                self.headings.len() - 1
            }));
        }
        for row in &table.rows {
            let mut fields: Vec<String> = vec![String::new(); self.headings.len()];
            if self.has_query_column {
                fields[0] = inert(&answer.query);
            }
            for (column, &place) in columns.iter().zip(&places) {
                fields[place] = match row.cells.get(column.cell) {
                    Some(&(Cell::Node(node) | Cell::Corner(node, _))) if column.is_name => inert(topology.name(node)),
                    Some(cell) if !column.is_name => field(cell, topology),
                    _ => String::new(),
                };
            }
            self.rows.push(fields);
        }
        true
    }

    /// Empty if no answer had a table.
    pub(crate) fn finish(self) -> String {
        let width: usize = self.headings.len();
        if width <= usize::from(self.has_query_column) {
            return String::new();
        }
        let mut writer: csv::Writer<Vec<u8>> = csv::Writer::from_writer(Vec::new());
        for mut row in std::iter::once(self.headings).chain(self.rows) {
            row.resize(width, String::new());
            writer.write_record(&row).expect("rows of one length can be written to memory");
        }
        String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
    }
}

struct Column {
    heading: String,
    /// Its place among the table's cells.
    cell: usize,
    /// Whether it gives the name of a node that the table shows by its label.
    is_name: bool,
}

/// The table's own, and then one with the names for each column of labelled nodes, so that rows can be joined to other data.
fn columns(table: &Table, topology: &Topology) -> Vec<Column> {
    let is_labelled = |node: NodeId| topology.label_or_name(node) != topology.name(node);
    let has_labels = |cell: usize| {
        table.rows.iter().any(|row| match row.cells.get(cell) {
            Some(&Cell::Node(node)) => is_labelled(node),
            other => matches!(other, Some(Cell::Corner(..))),
        })
    };
    let headings = table.columns.iter().map(|(heading, _)| heading).enumerate();
    let own = headings.clone().map(|(cell, heading)| Column { heading: inert(heading), cell, is_name: false });
    let names = headings.filter(|&(cell, _)| has_labels(cell));
    own.chain(names.map(|(cell, heading)| Column { heading: inert(&format!("{heading}_name")), cell, is_name: true }))
        .collect()
}

fn field(cell: &Cell, topology: &Topology) -> String {
    match cell {
        Cell::Number(number) => text::number(*number),
        // `@7` would be taken for a formula.
        Cell::Edge(edge) => edge.number().to_string(),
        Cell::Nodes(nodes, joint) => {
            inert(&nodes.iter().map(|&node| topology.label_or_name(node)).collect::<Vec<_>>().join(joint))
        }
        other => inert(&other.text(topology, Naming::Labels, 0)),
    }
}

/// Text that neither a spreadsheet nor a terminal will act on. Line breaks stay, inside the field's quotes.
fn inert(raw: &str) -> String {
    let shown: String = raw.split('\n').map(text::printable).collect::<Vec<_>>().join("\n");
    let is_number: bool = shown.starts_with('-') && shown.parse().is_ok_and(f64::is_finite);
    if shown.trim_start().starts_with(['=', '+', '-', '@']) && !is_number { format!("'{shown}") } else { shown }
}

impl Answer {
    /// The main table as a file for a spreadsheet, or why there is none.
    pub(crate) fn to_csv(&self) -> Result<String, String> {
        let mut export: CsvExport = CsvExport::new(1);
        if !export.add(self) {
            return Err("this answer has no table".to_owned());
        }
        // Without a byte order mark, Excel reads a file as the local code page.
        let content: String = export.finish();
        Ok(if content.is_ascii() { content } else { format!("\u{feff}{content}") })
    }
}
