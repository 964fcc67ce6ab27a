//! A typed table in a pane. Cells become text only when they are in view.

use std::cmp::Reverse;

use super::paint::Look;
use super::table_cells::{SAME_STREET, cell_text, is_street, joint, number};
use crate::graph::Topology;
use crate::scene::{Align, Cell, ROUTE, Row, Table};
use crate::text;

/// The rows that are measured at the start of a long table, and as many again from the rest.
const SAMPLED_ROWS: usize = 1000;
/// A column of names is never cut shorter than this.
const NARROWEST: usize = 9;
/// Spare columns go before names are cut shorter than this.
const COMFORTABLE: usize = 18;
/// A last column of text may run out of the pane, so only this much of it competes for room.
const LAST_COLUMN: usize = 20;

/// The decimals that show three digits of the largest number, which is the least that is of use.
fn least_decimals(largest: f64) -> usize {
    (2.0 - largest.max(f64::MIN_POSITIVE).log10().floor()).max(0.0) as usize
}

/// Numbers that line up, with as many decimals as fit in `room` cells.
pub(super) fn fitted_numbers(values: &[f64], room: usize) -> Vec<String> {
    let most: usize = text::column_decimals(values.iter().copied());
    let finite = values.iter().filter(|value: &&f64| value.is_finite());
    let least: usize = least_decimals(finite.fold(0.0, |largest: f64, value: &f64| largest.max(value.abs()))).min(most);
    let written = |decimals: usize| values.iter().map(move |&value: &f64| number(value, decimals));
    let fits = |&decimals: &usize| written(decimals).all(|number: String| number.len() <= room);
    written((least..=most).rfind(fits).unwrap_or(least)).collect()
}

#[derive(Clone, Debug)]
struct Column {
    is_text: bool,
    /// The decimals that it may show, each with the width that it then has; the most come last.
    widths: Vec<(usize, usize)>,
    /// Whether it only numbers the rows or their edges, or repeats what the row above said, as a route's `from` does.
    is_redundant: bool,
    /// Its place among the columns that the table can do without.
    spare: Option<usize>,
    /// Whether it names a node, an edge or a street in each row.
    has_names: bool,
    /// Whether `show=` names it.
    is_asked: bool,
}

/// What a table's columns need. Of a long table only some rows are measured.
#[derive(Clone, Debug)]
pub(super) struct Measures(Vec<Column>);

/// How the columns share a pane.
#[derive(Clone, Debug, Default)]
pub(super) struct Fit {
    /// Each column that is shown, with its decimals and its width.
    slots: Vec<Slot>,
    gap: usize,
}

#[derive(Clone, Copy, Debug)]
struct Slot {
    column: usize,
    decimals: usize,
    width: usize,
}

impl Fit {
    pub(super) fn width(&self) -> usize {
        self.slots.iter().map(|slot: &Slot| slot.width + self.gap).sum::<usize>().saturating_sub(self.gap)
    }
}

impl Measures {
    pub(super) fn new(table: &Table, graph: &Topology, look: Look) -> Self {
        let (head, rest): (&[Row], &[Row]) = table.rows.split_at(table.rows.len().min(SAMPLED_ROWS));
        let sample: Vec<&Row> = head.iter().chain(rest.iter().rev().step_by(rest.len() / SAMPLED_ROWS + 1)).collect();
        let measure = |(column, most): (usize, usize)| {
            let (heading, align): &(String, Align) = &table.columns[column];
            let size = |row: &Row| match row.cells.get(column) {
                Some(&Cell::Number(value)) if value.is_finite() => value.abs(),
                Some(&Cell::Count(count)) => count as f64,
                Some(&Cell::Edge(edge)) => edge.number() as f64,
                _ => 0.0,
            };
            let largest: Option<&Row> = table.rows.iter().max_by(|a: &&Row, b: &&Row| size(a).total_cmp(&size(b)));
            let width = |decimals: usize| {
                let cells = sample.iter().copied().chain(largest);
                let cells = cells.map(|row: &Row| cell_text(table, row, column, graph, decimals));
                cells.chain([heading.clone()]).map(|cell: String| text::width(&look.text(&cell))).max().unwrap_or(0)
            };
            let least: usize = least_decimals(largest.map_or(0.0, size)).min(most);
            Column {
                is_text: *align == Align::Left,
                widths: (least..=most).map(|decimals: usize| (decimals, width(decimals))).collect(),
                // The drawing tells routes apart by their numbers, and only its number tells apart two parts of a street.
                is_redundant: is_redundant(head, column)
                    && heading != ROUTE
                    && !(table.is_ranking && graph.has_streets()),
                is_asked: column + table.asked >= table.columns.len(),
                spare: table.spare.iter().position(|spare: &&str| spare == heading),
                has_names: head.iter().any(|row: &Row| {
                    matches!(
                        row.cells.get(column),
                        Some(Cell::Node(_) | Cell::Ends(_) | Cell::Street(_) | Cell::Corner(..))
                    )
                }),
            }
        };
        Self(table.decimals().into_iter().enumerate().map(measure).collect())
    }

    /// Every column, whole.
    pub(super) fn whole(&self) -> Fit {
        self.fit(0..self.0.len(), 2)
    }

    fn fit(&self, columns: impl Iterator<Item = usize>, gap: usize) -> Fit {
        let slot = |column: usize| {
            let &(decimals, width): &(usize, usize) = self.0[column].widths.last()?;
            Some(Slot { column, decimals, width })
        };
        Fit { slots: columns.filter_map(slot).collect(), gap }
    }

    /// Where room is short, gaps go first, then decimals, redundant columns and spare ones, and only then the ends of
    /// names. If even that is not enough, the last columns go whole, since a part of a number would mislead; those of
    /// `show=` stay as long as there are others.
    pub(super) fn fitted(&self, room: usize) -> Fit {
        if self.whole().width() <= room {
            return self.whole();
        }
        let mut shown: Vec<usize> = (0..self.0.len()).collect();
        loop {
            let mut fit: Fit = self.fit(shown.iter().copied(), 1);
            while self.excess(&fit, room) > 0 && self.drop_decimal(&mut fit) {}
            let column = |place: &usize| &self.0[shown[*place]];
            let redundant = (0..shown.len()).filter(|place: &usize| column(place).is_redundant);
            let redundant: Option<usize> =
                redundant.max_by_key(|place: &usize| (column(place).is_text, Reverse(*place)));
            let spare: Option<usize> = (0..shown.len())
                .filter(|place: &usize| column(place).spare.is_some())
                .min_by_key(|place: &usize| column(place).spare);
            let is_tight: bool = self.excess(&fit, room) > 0;
            let is_cramped: bool = spare.is_some() && self.comfortable_width(&fit) > room;
            let fit: Fit = self.with_names_cut(fit, room);
            let last: Option<usize> = (1..shown.len()).max_by_key(|place: &usize| !column(place).is_asked);
            let last: Option<usize> = last.filter(|_: &usize| shown.len() > 2 && self.excess(&fit, room) > 0);
            match redundant.filter(|_: &usize| is_tight || is_cramped).or(spare.filter(|_: &usize| is_cramped)).or(last)
            {
                Some(place) => drop(shown.remove(place)),
                None => return fit,
            }
        }
    }

    /// With the names still easy to read, and every list whole but a long one that runs out of the pane.
    fn comfortable_width(&self, fit: &Fit) -> usize {
        let unneeded = |(place, slot): (usize, &Slot)| match () {
            () if self.runs_out(fit, place) => slot.width.saturating_sub(2 * LAST_COLUMN),
            () if self.0[slot.column].has_names => slot.width.saturating_sub(COMFORTABLE),
            () => 0,
        };
        fit.width() - fit.slots.iter().enumerate().map(unneeded).sum::<usize>()
    }

    /// Whether it is a last column of prose or of lists, which may run out of the pane.
    fn runs_out(&self, fit: &Fit, place: usize) -> bool {
        let column: &Column = &self.0[fit.slots[place].column];
        place + 1 == fit.slots.len() && column.is_text && !column.has_names
    }

    fn excess(&self, fit: &Fit, room: usize) -> usize {
        let last: Option<usize> = fit.slots.len().checked_sub(1).filter(|&last: &usize| self.runs_out(fit, last));
        let overflow: usize = last.map_or(0, |last: usize| fit.slots[last].width.saturating_sub(LAST_COLUMN));
        (fit.width() - overflow).saturating_sub(room)
    }

    /// From the column that has the most, of those that get narrower. Tells whether there is one.
    fn drop_decimal(&self, fit: &mut Fit) -> bool {
        let narrower = |slot: &Slot| {
            let mut widths = self.0[slot.column].widths.iter().copied();
            widths.rfind(|&(_, width): &(usize, usize)| width < slot.width)
        };
        let slots = fit.slots.iter_mut().filter(|slot: &&mut Slot| narrower(slot).is_some());
        let Some(slot) = slots.max_by_key(|slot: &&mut Slot| slot.decimals) else { return false };
        (slot.decimals, slot.width) = narrower(slot).unwrap_or((slot.decimals, slot.width));
        true
    }

    fn with_names_cut(&self, mut fit: Fit, room: usize) -> Fit {
        let count: usize = (0..fit.slots.len()).filter(|&place: &usize| !self.runs_out(&fit, place)).count();
        for _ in 0..self.excess(&fit, room) {
            let can_give = |slot: &&mut Slot| self.0[slot.column].is_text && slot.width > NARROWEST;
            match fit.slots[..count].iter_mut().filter(can_give).max_by_key(|slot: &&mut Slot| slot.width) {
                Some(widest) => widest.width -= 1,
                None => break,
            }
        }
        fit
    }
}

fn is_redundant(rows: &[Row], column: usize) -> bool {
    let numbers = |(index, row): (usize, &Row)| row.cells.get(column) == Some(&Cell::Count(index + 1));
    let repeats = |two: &[Row]| {
        let cell: Option<&Cell> = two[1].cells.get(column);
        matches!(cell, Some(Cell::Node(_))) && cell == two[0].cells.get(column + 1)
    };
    let is_start =
        |row: &Row| matches!(row.cells.get(column..), Some([Cell::Node(_), Cell::Node(_), Cell::Edge(_), ..]));
    // An edge's number adds little to its ends.
    let is_step =
        |row: &Row| matches!(row.cells.get(..=column), Some([.., Cell::Node(_) | Cell::Ends(_), Cell::Edge(_)]));
    let is_count: bool = column == 0 && rows.iter().enumerate().all(numbers);
    let is_repeated: bool = if let [only] = rows { is_start(only) } else { rows.windows(2).all(repeats) };
    is_count || is_repeated || rows.iter().all(is_step)
}

/// A table with all that it takes to show it.
#[derive(Clone, Copy)]
pub(super) struct TableView<'a> {
    pub(super) table: &'a Table,
    pub(super) measures: &'a Measures,
    pub(super) graph: &'a Topology,
}

impl TableView<'_> {
    /// What a filter knows a row by.
    pub(super) fn label(self, row: &Row) -> String {
        let slots = self.measures.whole().slots.into_iter();
        let cells = slots.map(|slot: Slot| cell_text(self.table, row, slot.column, self.graph, slot.decimals));
        cells.collect::<Vec<String>>().join(" ")
    }

    /// The heading, and then a line for each of `rows`, among which names that are cut stay distinct.
    pub(super) fn lines(self, fit: &Fit, rows: &[&Row], look: Look) -> Vec<String> {
        let mut lines: Vec<String> = vec![String::new(); rows.len() + 1];
        for (place, &Slot { column, decimals, width }) in fit.slots.iter().enumerate() {
            let (heading, align): &(String, Align) = &self.table.columns[column];
            let mut cells: Vec<String> =
                rows.iter().map(|row: &&Row| cell_text(self.table, row, column, self.graph, decimals)).collect();
            if *align == Align::Left && !self.measures.runs_out(fit, place) {
                cells = self.shortened(&cells, rows, column, width, look);
            }
            for (line, cell) in lines.iter_mut().zip([look.cut(heading, width)].into_iter().chain(cells)) {
                let cell: String = look.text(&cell).into_owned();
                let padding: String = " ".repeat(width.saturating_sub(text::width(&cell)));
                line.extend(if *align == Align::Left { [cell, padding] } else { [padding, cell] });
                line.push_str(&" ".repeat(fit.gap));
            }
        }
        lines.into_iter().map(|line: String| line.trim_end().to_owned()).collect()
    }

    /// The texts of a column's cells, within `width`.
    fn shortened(self, texts: &[String], rows: &[&Row], column: usize, width: usize, look: Look) -> Vec<String> {
        let cell = |place: usize| rows[place].cells.get(column);
        let is_street = |place: usize| is_street(cell(place), self.graph);
        let mut short: Vec<String> = look.shortened(texts, width, is_street);
        for (place, whole) in texts.iter().enumerate() {
            match cell(place) {
                Some(Cell::Street(_)) if self.table.folded.is_some() && place > 0 && texts[place - 1] == *whole => {
                    short[place] = SAME_STREET.to_owned();
                }
                // Both ends give way alike.
                Some(&Cell::Ends(edge)) if text::width(whole) > width => {
                    let joint: &str = joint(self.graph, edge);
                    let Some((from, to)) = whole.split_once(joint) else { continue };
                    let cut =
                        |end: &str, room: usize| look.shortened(&[end], room, |_: usize| is_street(place)).concat();
                    let room: usize = width.saturating_sub(joint.len());
                    let from: String = cut(from, room.saturating_sub(text::width(to)).max(room / 2));
                    let ends: String = format!("{from}{joint}{}", cut(to, room.saturating_sub(text::width(&from))));
                    if !short.contains(&ends) {
                        short[place] = ends;
                    }
                }
                _ => {}
            }
        }
        short
    }
}
