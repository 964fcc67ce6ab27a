//! Painting a schematic under an overlay.

use rustc_hash::FxHashMap;

use super::finished::Schematic;
use super::track::{Block, Piece};
use crate::draw::canvas::{Canvas, Emphasis, Pen, cells_for};
use crate::draw::geometry::{Cell, Compass, Size};
use crate::draw::glyphs;
use crate::draw::marks::{Marks, Selection};
use crate::draw::notes::NotePlacer;
use crate::graph::{EdgeId, Graph};
use crate::scene::{Arrow, Overlay, Stroke, Tone};
use crate::text;

/// An edge as it lies in the pane.
struct Line {
    edge: EdgeId,
    /// Its straight pieces that no other line crosses.
    plain: Vec<Piece>,
}

impl Schematic {
    /// Paints with the schematic's first cell at `origin`.
    pub(in crate::draw) fn paint(&self, canvas: &mut Canvas, origin: Cell, marks: &mut Marks<'_>, weights: bool) {
        marks.find_groups(self.labels.iter().map(|(label, _)| label.node));
        let placed = |block: Block| Block { x: block.x + origin.x, y: block.y + origin.y, ..block };
        for (label, block) in &self.labels {
            canvas.write(origin.moved(block.x, block.y), &label.text, marks.node_pen(label.node));
        }
        let lines = self.paint_lines(canvas, origin, marks);
        let pointers: Vec<Option<char>> = lines.iter().map(|line| paint_arrows(canvas, line, marks)).collect();

        let mut notes = NotePlacer::new(canvas);
        for (label, block) in &self.labels {
            let block = placed(*block);
            let hidden = (label.hidden > 0).then(|| {
                (
                    format!("+{}", label.hidden),
                    Pen { tone: Tone::Faint, emphasis: Emphasis::Normal, ..marks.node_pen(label.node) },
                )
            });
            for (badge, pen) in marks.badges(label.node).into_iter().chain(hidden) {
                notes.beside_label(Cell::new(block.x, block.y), block.width, &badge, pen);
            }
        }
        let mut texts = Vec::new();
        for (line, pointer) in lines.iter().zip(pointers) {
            let pen = Pen { emphasis: Emphasis::Normal, ..marks.edge_pen(line.edge) };
            let pointer = pointer.map(|pointer| marks.harmless(&pointer.to_string()));
            texts.extend(marks.note(line.edge).into_iter().chain(pointer).map(|note| (false, line, note, pen)));
            if weights {
                let tone = if pen.tone == Tone::Plain { Tone::Faint } else { pen.tone };
                texts.push((true, line, text::number(marks.graph.weight(line.edge)), Pen { tone, ..pen }));
            }
        }
        // Short lines have the fewest places for text, so they choose first.
        texts.sort_by_key(|&(is_weight, line, ..)| (is_weight, line.plain.len()));
        for (_, line, text, pen) in texts {
            let cells: Vec<(Cell, Compass)> = line.plain.iter().map(|piece| (piece.cell, piece.enters)).collect();
            notes.beside_line(&cells, &text, pen);
        }
        self.count_out_of_view(canvas, origin, marks);
    }

    /// Finds out how many weights would be left out of a print of `page` cells.
    pub(super) fn count_missing_weights(&mut self, graph: &Graph, page: Size) {
        let page = Size::new(page.width.min(self.size().width + 24), page.height.min(self.size().height + 2));
        let (mut canvas, overlay, selection) = (Canvas::new(page, false), Overlay::default(), Selection::default());
        self.paint(&mut canvas, self.origin_in_print(page), &mut Marks::new(graph, &overlay, &selection, false), true);
        self.missing_weights = canvas.left_out.len();
    }

    fn paint_lines(&self, canvas: &mut Canvas, origin: Cell, marks: &Marks<'_>) -> Vec<Line> {
        let mut first_through: FxHashMap<Cell, (Stroke, Pen, bool)> = FxHashMap::default();
        let mut lines = Vec::new();
        for (wire, track) in &self.wires {
            let (stroke, pen) = (marks.stroke(wire.edge), marks.edge_pen(wire.edge));
            let mut pieces = track.pieces();
            for piece in &mut pieces {
                piece.cell = piece.cell.moved(origin.x, origin.y);
                match first_through.get_mut(&piece.cell) {
                    Some((other_stroke, other_pen, is_crossed)) => {
                        *is_crossed = true;
                        let (across, down) =
                            if piece.enters.is_vertical() { (*other_stroke, stroke) } else { (stroke, *other_stroke) };
                        let prominence = |pen: &Pen| (pen.emphasis == Emphasis::Selected, pen.tone != Tone::Plain);
                        canvas.put(
                            piece.cell,
                            glyphs::crossing(across, down),
                            std::cmp::max_by_key(pen, *other_pen, prominence),
                        );
                    }
                    None => {
                        first_through.insert(piece.cell, (stroke, pen, false));
                        canvas.put(piece.cell, glyphs::line(stroke, piece.enters, piece.leaves), pen);
                    }
                }
            }
            lines.push(Line { edge: wire.edge, plain: pieces });
        }
        for line in &mut lines {
            line.plain.retain(|piece| piece.is_straight() && !first_through[&piece.cell].2);
        }
        lines
    }

    /// Says in the bottom right corner how many labels lie beyond each side of the pane.
    fn count_out_of_view(&self, canvas: &mut Canvas, origin: Cell, marks: &Marks<'_>) {
        let pane = canvas.size();
        let is_beyond = |block: &Block, side| match side {
            Compass::Left => origin.x + block.x < 0,
            Compass::Right => origin.x + block.right() >= pane.columns(),
            Compass::Up => origin.y + block.y < 0,
            Compass::Down => origin.y + block.y >= pane.rows(),
        };
        let counted = |side| {
            let count = self.labels.iter().filter(|(_, block)| is_beyond(block, side)).count();
            (count > 0).then(|| format!(" {}{count}", glyphs::pointer(side)))
        };
        let counts: String = Compass::ALL.into_iter().filter_map(counted).collect();
        if !counts.is_empty() {
            let text = marks.harmless(&format!("{counts} more"));
            canvas.write(
                Cell::new(pane.columns() - cells_for(&text), pane.rows() - 1),
                &text,
                Pen::toned(Tone::Notice),
            );
        }
    }
}

/// An arc's arrow stands at its head, and a route's in the middle. One cell is always left to
/// show the stroke; if that leaves none for the arrow, this gives a mark to stand beside the line.
fn paint_arrows(canvas: &mut Canvas, line: &Line, marks: &Marks<'_>) -> Option<char> {
    let (pen, plain) = (marks.edge_pen(line.edge), &line.plain);
    let spare = plain.len() - usize::from(marks.stroke(line.edge) != Stroke::Thin);
    let mut forward = |piece: Piece, is_forward: bool| {
        canvas.put(piece.cell, glyphs::arrow(if is_forward { piece.enters } else { piece.enters.opposite() }), pen);
    };
    match marks.arrow(line.edge) {
        Arrow::None => {}
        Arrow::Forward if spare == 0 => return Some(glyphs::pointer(plain[0].enters)),
        Arrow::Backward if spare == 0 => return Some(glyphs::pointer(plain[0].enters.opposite())),
        Arrow::Both if spare < 2 => return Some(if plain[0].enters.is_vertical() { '↕' } else { '↔' }),
        Arrow::Forward if marks.graph.is_arc(line.edge) => forward(plain[plain.len() - 1], true),
        Arrow::Forward => forward(plain[plain.len() / 2], true),
        Arrow::Backward => forward(plain[(plain.len() - 1) / 2], false),
        Arrow::Both => {
            forward(plain[0], false);
            forward(plain[plain.len() - 1], true);
        }
    }
    None
}
