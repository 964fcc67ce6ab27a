//! The columns of a chart, which is drawn whole and scrolled.

use super::paint::Look;
use crate::scene::{Align, Table};
use crate::text;

#[derive(Clone, Debug)]
pub(super) struct Columns {
    widths: Vec<usize>,
    gap: usize,
    look: Look,
}

impl Columns {
    /// With room for every cell. It looks at every row.
    pub(super) fn new(table: &Table<String>, look: Look) -> Self {
        let mut widths = table.widths();
        for row in table.rows.iter().filter(|_| look.ascii) {
            for (width, cell) in widths.iter_mut().zip(&row.cells) {
                *width = text::width(&look.text(cell)).max(*width);
            }
        }
        Self { widths, gap: 2, look }
    }

    pub(super) fn total(&self) -> usize {
        (self.widths.iter().sum::<usize>() + self.widths.len() * self.gap).saturating_sub(self.gap)
    }

    pub(super) fn heading(&self, table: &Table<String>) -> String {
        self.line(table, table.columns.iter().map(|(heading, _)| heading))
    }

    pub(super) fn line<'a>(&self, table: &Table<String>, cells: impl IntoIterator<Item = &'a String>) -> String {
        let mut line = String::new();
        for ((cell, (_, align)), &width) in cells.into_iter().zip(&table.columns).zip(&self.widths) {
            let cell = self.look.cut(cell, width);
            let padding = " ".repeat(width.saturating_sub(text::width(&cell)));
            line.extend(if *align == Align::Left { [cell, padding] } else { [padding, cell] });
            line.push_str(&" ".repeat(self.gap));
        }
        line.trim_end().to_owned()
    }
}
