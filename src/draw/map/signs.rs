//! What a map has besides names: closures, notes, shades, groups, weights and one-way arrows.

use std::cmp::Reverse;

use super::board::Board;
use super::camera::cell_of;
use super::detail::{Detail, Line, length};
use crate::draw::canvas::{Emphasis, Hit, Pen, cells_for};
use crate::draw::geometry::{Cell, halfway};
use crate::draw::glyphs;
use crate::draw::marks::Marks;
use crate::graph::{EdgeId, NodeId, Point};
use crate::scene::{EdgeMark, Group, NodeMark, Shade, Stroke, Tone};
use crate::text;

/// Notes and shades of edges are as many as names, but at least these.
const FEWEST_NOTES: usize = 8;
/// Up to so many closures or shaded nodes each have their sign. More are a pattern, not places to look at.
const MOST_SIGNS: usize = 40;
/// The dots that a one-way street needs to show its arrow.
const ARROW_LENGTH: f64 = 16.0;
const CLOSED: &str = "x";

impl Board<'_> {
    /// The shaded nodes, the darkest first, if they are few.
    pub(super) fn few_shaded_nodes(&self) -> Vec<NodeId> {
        let shaded = self.marks.overlay.nodes.iter().filter(|(_, mark): &(&NodeId, &NodeMark)| mark.shade.is_some());
        let mut nodes: Vec<NodeId> = shaded.map(|(&node, _): (&NodeId, &NodeMark)| node).take(MOST_SIGNS + 1).collect();
        nodes.sort_by_key(|&node: &NodeId| Reverse(self.marks.node_shade(node)));
        if nodes.len() > MOST_SIGNS { Vec::new() } else { nodes }
    }

    /// A closed edge may be shorter than a cell, so each gets its note or a cross, in bold, on its middle.
    pub(super) fn sign_closures(&mut self) {
        let marks: &Marks<'_> = self.marks;
        let has_failed =
            |node: NodeId| marks.overlay.nodes.get(&node).is_some_and(|mark: &NodeMark| mark.tone == Tone::Closed);
        let is_own = |&(&edge, mark): &(&EdgeId, &EdgeMark)| {
            mark.stroke == Stroke::Dashed && !<[NodeId; 2]>::from(marks.graph.ends(edge)).into_iter().any(has_failed)
        };
        for has_note in [true, false] {
            let closed = marks
                .overlay
                .edges
                .iter()
                .filter(is_own)
                .filter(|(_, mark): &(&EdgeId, &EdgeMark)| mark.note.is_some() == has_note);
            let closed: Vec<(EdgeId, Cell)> = closed
                .filter_map(|(&edge, _): (&EdgeId, &EdgeMark)| Some((edge, self.middle(edge)?)))
                .take(MOST_SIGNS + 1)
                .collect();
            for &(edge, cell) in closed.iter().filter(|_| has_note || closed.len() <= MOST_SIGNS) {
                let sign: String =
                    marks.notes(edge).last().filter(|_: &String| has_note).unwrap_or_else(|| CLOSED.to_owned());
                self.sign(cell, &sign, strong(marks.edge_pen(edge)));
            }
        }
    }

    /// In the free place nearest to a cell, over any line. Where signs crowd, that is up to two rows away.
    fn sign(&mut self, cell: Cell, sign: &str, pen: Pen) {
        let width: i32 = cells_for(sign);
        let is_free = |&(right, down): &(i32, i32)| {
            [0, width - 1].into_iter().all(|end: i32| self.canvas.size().index(cell.moved(right + end, down)).is_some())
                && self.is_clear(&self.taken, cell.moved(right - 1, down), width + 2, 0)
        };
        // A row is as high as two columns are wide.
        let distance =
            |&(right, down): &(i32, i32)| (right.max(1 - width - right).max(0) + 2 * down.abs(), right.abs());
        let spots = (-width - 3..=4).flat_map(|right: i32| (-2..=2).map(move |down: i32| (right, down)));
        if let Some((right, down)) = spots.filter(is_free).min_by_key(distance) {
            self.write_among_dots(cell.moved(right, down), sign, pen);
        }
    }

    fn write_among_dots(&mut self, start: Cell, sign: &str, pen: Pen) {
        self.canvas.write(start, sign, pen);
        self.taken
            .extend((0..cells_for(sign)).filter_map(|right: i32| self.canvas.size().index(start.moved(right, 0))));
    }

    /// The notes of edges, beside them; or else the shades along a route, the darkest first. A note may hide some of the
    /// answer.
    pub(super) fn annotate_edges(&mut self, has_note: bool) {
        let marks: &Marks<'_> = self.marks;
        let is_wanted = |(_, mark): &(&EdgeId, &EdgeMark)| {
            let is_shaded_route: bool = mark.shade.is_some() && mark.stroke != Stroke::Thin;
            mark.note.is_some() == has_note && (has_note || is_shaded_route) && mark.stroke != Stroke::Dashed
        };
        let rank = |(&edge, mark): (&EdgeId, &EdgeMark)| (mark.tone != Tone::Notice, Reverse(mark.shade), edge);
        let mut noted: Vec<(bool, Reverse<Option<Shade>>, EdgeId)> =
            marks.overlay.edges.iter().filter(is_wanted).map(rank).collect();
        noted.sort_unstable();
        let edges = noted.into_iter().map(|entry: (bool, Reverse<Option<Shade>>, EdgeId)| entry.2);
        let edges = edges.filter(|&edge: &EdgeId| marks.notes(edge).next().is_some());
        let most: usize = self.wanted.max(if has_note { MOST_SIGNS / 2 } else { FEWEST_NOTES });
        let cells: Vec<(EdgeId, Cell)> =
            edges.filter_map(|edge: EdgeId| Some((edge, self.middle(edge)?))).take(most).collect();
        for (edge, cell) in cells {
            let text: String = marks.notes(edge).collect::<Vec<String>>().join(" ");
            let pen: Pen =
                Pen { emphasis: if has_note { Emphasis::Strong } else { Emphasis::Normal }, ..marks.edge_pen(edge) };
            if !self.beside(cell, &text, pen, 0, false) && has_note {
                self.sign(cell, &text, pen);
            }
        }
    }

    /// Puts shades here and there on the edges that are on no route, the darkest first.
    pub(super) fn shade_edges(&mut self) {
        /// This is done for every frame, and no pane has room for more.
        const MOST_TRIED: usize = 1000;
        let marks: &Marks<'_> = self.marks;
        let has_sign =
            |edge: EdgeId| marks.overlay.edges[&edge].stroke == Stroke::Thin && marks.notes(edge).next().is_some();
        let of_shade = |shade: Shade| {
            let edges =
                marks.overlay.edges.iter().filter(move |(_, mark): &(&EdgeId, &EdgeMark)| mark.shade == Some(shade));
            edges.map(move |(&edge, _): (&EdgeId, &EdgeMark)| (edge, shade))
        };
        let shaded =
            Shade::ALL.into_iter().rev().flat_map(of_shade).filter(|&(edge, _): &(EdgeId, Shade)| has_sign(edge));
        let in_view = shaded.filter_map(|(edge, shade): (EdgeId, Shade)| Some((edge, shade, self.middle(edge)?)));
        for (edge, shade, cell) in in_view.take(MOST_TRIED).collect::<Vec<(EdgeId, Shade, Cell)>>() {
            let has_room: bool = if marks.stroke(edge) == Stroke::Thin {
                self.is_clear(&self.taken, cell.moved(-4, 0), 9, 1)
                    && self.is_clear(&self.answer, cell.moved(-1, 0), 3, 0)
            } else {
                self.is_clear(&self.taken, cell.moved(-1, 0), 3, 0)
            };
            if has_room {
                self.write_among_dots(cell, &marks.harmless(&glyphs::shade(shade).to_string()), marks.edge_pen(edge));
            }
        }
    }

    /// Scatters shades, and the symbols or tags of groups, over their nodes, for those who see no colour. Each stands in a
    /// line of dots, so that it is plain what it belongs to.
    pub(super) fn scatter(&mut self, detail: &Detail) {
        let marks: &Marks<'_> = self.marks;
        for &(node, dot) in &detail.nodes {
            let of_group =
                |group: &Group| marks.harmless(&group.tag.clone().unwrap_or_else(|| group.symbol.to_string()));
            let of_shade =
                || marks.node_shade(node).map(|shade: Shade| marks.harmless(&glyphs::shade(shade).to_string()));
            let Some(sign) = marks.group(node).map(of_group).or_else(of_shade) else { continue };
            let (cell, width): (Cell, i32) = (cell_of(dot), cells_for(&sign));
            // Shades are all that their map says, so they stand closer.
            let (columns, rows): (i32, i32) = if marks.group(node).is_some() { (4, 1) } else { (2, 0) };
            let is_attached: bool =
                [-1, width].into_iter().any(|right: i32| !self.canvas.is_blank(cell.moved(right, 0), 1));
            if (is_attached || marks.group(node).is_none())
                && self.is_clear(&self.taken, cell.moved(-columns, 0), width + 2 * columns, rows)
                && self.is_clear(&self.answer, cell.moved(-1, 0), width + 2, 0)
            {
                self.write_among_dots(cell, &sign, marks.node_pen(node));
            }
        }
    }

    /// Writes each weight on the middle of its line, if that is free.
    pub(super) fn weigh(&mut self, detail: &Detail) {
        let owner = |line: &Line| match self.canvas.owner(cell_of((line.ends[0] + line.ends[1]) * 0.5)) {
            Some(Hit::Edge(edge)) => Some(edge),
            _ => None,
        };
        let mut edges: Vec<EdgeId> = detail.lines.iter().filter_map(owner).collect();
        edges.sort_unstable();
        edges.dedup();
        for edge in edges {
            let text: String = text::rounded(self.marks.graph.weight(edge));
            let Some(start) = self.middle(edge).map(|cell: Cell| cell.moved(-cells_for(&text) / 2, 0)) else {
                continue;
            };
            if self.is_clear(&self.taken, start.moved(-1, 0), cells_for(&text) + 2, 0) {
                self.write(start, &text, Pen { hit: Some(Hit::Edge(edge)), ..Pen::toned(Tone::Faint) });
            }
        }
    }

    pub(super) fn show_one_way_streets(&mut self, detail: &Detail) {
        let Some(streets) = &self.atlas.streets else { return };
        for (edge, lines) in detail.streets().filter(|&(edge, _): &(EdgeId, &[Line])| streets.is_one_way(edge)) {
            let legs: Vec<[Point; 2]> = lines.iter().map(|line: &Line| line.ends).collect();
            let is_long: bool = legs.iter().copied().map(length).sum::<f64>() >= ARROW_LENGTH;
            let Some((dot, heading)) = halfway(&legs).filter(|_| is_long) else { continue };
            let cell: Cell = cell_of(dot);
            if self.is_clear(&self.taken, cell.moved(-3, 0), 7, 1)
                && self.is_clear(&self.answer, cell.moved(-1, 0), 3, 0)
            {
                self.canvas.put(
                    cell,
                    glyphs::slanted_pointer(heading),
                    Pen { hit: Some(Hit::Edge(edge)), ..Pen::toned(Tone::Faint) },
                );
                self.taken.extend(self.canvas.size().index(cell));
            }
        }
    }
}

fn strong(pen: Pen) -> Pen {
    if pen.emphasis == Emphasis::Selected { pen } else { Pen { emphasis: Emphasis::Strong, ..pen } }
}
