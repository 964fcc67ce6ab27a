//! A typed table in a pane. Cells become text only when they are in view.

use std::borrow::Cow;
use std::cmp::Reverse;

use super::paint::Look;
use super::street_names::JUNCTION;
use crate::graph::Topology;
use crate::scene::{Align, Cell, Naming, Row, Table};
use crate::text;

/// The rows that are measured at the start of a long table, and as many again from the rest.
const SAMPLED_ROWS: usize = 1000;
/// A column of names is never cut shorter than this.
const NARROWEST: usize = 9;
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

/// With the column's decimals. A number too small for them gets two digits, so that it stays narrow.
fn number(value: f64, decimals: usize) -> String {
    let aligned: String = text::aligned(value, decimals);
    let is_small: bool = value.abs() < 10.0 && aligned != format!("{value:.decimals$}");
    if is_small { text::number(format!("{value:.1e}").parse().unwrap_or(value)) } else { aligned }
}

#[derive(Clone, Debug)]
struct Column {
    is_text: bool,
    /// The decimals that it may show, each with the width that it then has; the most come last.
    widths: Vec<(usize, usize)>,
    /// Whether it only numbers the rows or their edges, or repeats what the row above said, as a route's `from` does.
    is_redundant: bool,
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

fn cell_text(row: &Row, column: usize, graph: &Topology, decimals: usize) -> String {
    match row.cells.get(column) {
        Some(&Cell::Number(value)) => number(value, decimals),
        Some(&Cell::Node(node)) if graph.has_streets() && graph.label(node).is_none() => {
            let caption: Cow<'_, str> = graph.caption(node);
            // Along a street that the row names, a junction goes by the street that crosses it.
            let is_named =
                |street: &str| row.cells.iter().any(|cell: &Cell| matches!(cell, Cell::Text(text) if text == street));
            match caption.split_once(JUNCTION) {
                Some((own, crossing)) | Some((crossing, own)) if is_named(own) => crossing.to_owned(),
                _ => caption.into_owned(),
            }
        }
        Some(cell) => text::one_line(&cell.text(graph, Naming::Captions, decimals)).into_owned(),
        None => String::new(),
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
                let cells = cells.map(|row: &Row| cell_text(row, column, graph, decimals));
                cells.chain([heading.clone()]).map(|cell: String| text::width(&look.text(&cell))).max().unwrap_or(0)
            };
            let least: usize = least_decimals(largest.map_or(0.0, size)).min(most);
            Column {
                is_text: *align == Align::Left,
                widths: (least..=most).map(|decimals: usize| (decimals, width(decimals))).collect(),
                is_redundant: is_redundant(head, column),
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

    /// Where room is short, gaps go first, then decimals, then redundant columns, and only then the ends of names.
    pub(super) fn fitted(&self, room: usize) -> Fit {
        if self.excess(&self.whole(), room) == 0 {
            return self.whole();
        }
        let mut shown: Vec<usize> = (0..self.0.len()).collect();
        loop {
            let mut fit: Fit = self.fit(shown.iter().copied(), 1);
            while self.excess(&fit, room) > 0 && self.drop_decimal(&mut fit) {}
            let redundant = (0..shown.len()).filter(|&place: &usize| self.0[shown[place]].is_redundant);
            match redundant.max_by_key(|&place: &usize| (self.0[shown[place]].is_text, Reverse(place))) {
                Some(place) if self.excess(&fit, room) > 0 => drop(shown.remove(place)),
                _ => return self.with_names_cut(fit, room),
            }
        }
    }

    fn excess(&self, fit: &Fit, room: usize) -> usize {
        let last: Option<&Slot> = fit.slots.last().filter(|slot: &&Slot| self.0[slot.column].is_text);
        let overflow: usize = last.map_or(0, |slot: &Slot| slot.width.saturating_sub(LAST_COLUMN));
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
        let before_last: usize = fit.slots.len().saturating_sub(1);
        for _ in 0..self.excess(&fit, room) {
            let can_give = |slot: &&mut Slot| self.0[slot.column].is_text && slot.width > NARROWEST;
            match fit.slots[..before_last].iter_mut().filter(can_give).max_by_key(|slot: &&mut Slot| slot.width) {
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
    // An edge's number adds little to its ends.
    let is_step =
        |row: &Row| matches!(row.cells.get(..=column), Some([.., Cell::Node(_) | Cell::Ends(_), Cell::Edge(_)]));
    let is_count: bool = column == 0 && rows.iter().enumerate().all(numbers);
    rows.len() > 1 && (is_count || rows.windows(2).all(repeats) || rows.iter().all(is_step))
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
        let cells = slots.map(|slot: Slot| cell_text(row, slot.column, self.graph, slot.decimals));
        cells.collect::<Vec<String>>().join(" ")
    }

    /// The heading, and then a line for each of `rows`, among which names that are cut stay distinct.
    pub(super) fn lines(self, fit: &Fit, rows: &[&Row], look: Look) -> Vec<String> {
        let mut lines: Vec<String> = vec![String::new(); rows.len() + 1];
        for (place, &Slot { column, decimals, width }) in fit.slots.iter().enumerate() {
            let (heading, align): &(String, Align) = &self.table.columns[column];
            let mut cells: Vec<String> =
                rows.iter().map(|row: &&Row| cell_text(row, column, self.graph, decimals)).collect();
            if *align == Align::Left && place + 1 < fit.slots.len() {
                cells = look.shortened(&cells, width);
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
}
