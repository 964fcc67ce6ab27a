//! The Nodes pane of an orthogonal graph that is too large to list: one label and its neighbours.

use ratatui::layout::Rect;

use super::context::{Context, role};
use crate::graph::Orthogonal;
use crate::query::NodeRef;
use crate::tui::keymap::Move;
use crate::tui::list::List;
use crate::tui::paint::{self, BOLD, FAINT, KEY, PLAIN, Painter, REVERSED, span};
use crate::tui::query_builder::QueryBuilder;

/// A node may have 2^128 − 1 neighbours, and flipping bits reaches the rest.
const MOST_LISTED: usize = 4096;

pub(in crate::tui) struct LabelsPane {
    pub(in crate::tui) rule: Orthogonal,
    bits: u128,
    /// The selected bit; 0 is the rightmost.
    bit: u32,
    /// Each with the mode that leads to it.
    neighbours: Vec<(u32, u128)>,
    /// The node itself, and then its neighbours.
    pub(in crate::tui) list: List,
}

impl LabelsPane {
    pub(in crate::tui) fn new(rule: &Orthogonal) -> Self {
        let mut pane = Self { rule: rule.clone(), bits: 0, bit: 0, neighbours: Vec::new(), list: List::default() };
        pane.go_to(0);
        pane
    }

    fn go_to(&mut self, bits: u128) {
        self.bits = bits;
        self.neighbours = self.rule.neighbours(bits).take(MOST_LISTED).collect();
        self.list = List::new(self.neighbours.len() + 1, |_| String::new());
    }

    fn bits_of(&self, item: usize) -> u128 {
        item.checked_sub(1).map_or(self.bits, |index| self.neighbours[index].1)
    }

    /// The label under the cursor.
    pub(in crate::tui) fn label(&self) -> String {
        self.rule.label(self.bits_of(self.list.selected().unwrap_or(0)))
    }

    /// Goes to a label, which may be typed without its leading zeros.
    pub(in crate::tui) fn type_label(&mut self, typed: &str) -> Result<(), String> {
        let padded = format!("{:0>1$}", typed.trim(), self.rule.m() as usize);
        let bits = self.rule.parse_label(&padded).or_else(|_| self.rule.parse_label(typed.trim()))?;
        self.go_to(bits);
        Ok(())
    }

    pub(in crate::tui) fn flip(&mut self) {
        self.go_to(self.bits ^ (1 << self.bit));
    }

    pub(in crate::tui) fn follow(&mut self) {
        self.go_to(self.bits_of(self.list.selected().unwrap_or(0)));
    }

    pub(in crate::tui) fn step(&mut self, direction: Move) {
        match direction {
            Move::Left => self.bit = (self.bit + 1) % self.rule.m(),
            Move::Right => self.bit = (self.bit + self.rule.m() - 1) % self.rule.m(),
            _ => self.list.step(direction),
        }
    }

    /// The bits in a row of the label, and the rows that it may take.
    fn grid(&self, area: Rect) -> (usize, usize) {
        let inner = paint::padded(area);
        let columns = (usize::from(inner.width) / 8 * 8).max(1);
        (columns, (self.rule.m() as usize).div_ceil(columns).min(usize::from(inner.height / 2).max(1)))
    }

    pub(in crate::tui) fn sync(&mut self, area: Rect) {
        self.list.sync(paint::below(paint::inside(area), self.grid(area).1));
    }

    pub(in crate::tui) fn render(&self, painter: &mut Painter<'_>, context: Context<'_>) {
        let Context { area, focused, .. } = context;
        painter.frame(area, "1 Nodes", &[span(format!("bit {}", self.bit), PLAIN)], focused);
        self.render_label(painter, area);
        self.list.render(painter, area, focused, |painter, row, item| {
            let label = self.rule.label(self.bits_of(item));
            let builder: &QueryBuilder = &context.session.builder;
            let is = |end: &Option<NodeRef>| end.as_ref().is_some_and(|end: &NodeRef| end.name == label);
            let role = role(builder.avoids_name(&label), is(&builder.source), is(&builder.target));
            let Some(&(mode, bits)) = item.checked_sub(1).map(|index| &self.neighbours[index]) else {
                return painter.ends(row, &[role, span("this node", BOLD)], &[]);
            };
            let mode = span(format!("mode {mode} "), FAINT);
            let flipped = (0..self.rule.m()).rev().filter(|bit| (bits ^ self.bits) >> bit & 1 == 1);
            let flipped = format!("flip {}", flipped.map(|bit| bit.to_string()).collect::<Vec<_>>().join(","));
            let fits = label.len() + mode.width() + 4 <= row.width.into();
            painter.ends(row, &[role, span(if fits { label } else { flipped }, PLAIN)], &[mode]);
        });
        if self.neighbours.len() == MOST_LISTED {
            painter.footer(area, vec![span(format!(" the first {MOST_LISTED} "), FAINT)]);
        }
    }

    /// As many rows of the label as fit, among them the one with the selected bit.
    fn render_label(&self, painter: &mut Painter<'_>, area: Rect) {
        let (label, (columns, rows)) = (self.rule.label(self.bits), self.grid(area));
        let selected = label.len() - 1 - self.bit as usize;
        let first = (selected / columns).min(label.len().div_ceil(columns) - rows);
        for (index, digit) in label.char_indices().skip(first * columns).take(rows * columns) {
            let cell = paint::after(paint::row(paint::padded(area), index / columns - first), index % columns);
            let style = if index == selected {
                KEY.patch(REVERSED)
            } else if digit == '1' {
                BOLD
            } else {
                PLAIN
            };
            painter.clipped(cell, &[span(digit.to_string(), style)]);
        }
    }
}
