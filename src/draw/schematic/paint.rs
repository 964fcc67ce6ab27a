//! Painting a schematic under an overlay.

use rustc_hash::FxHashMap;

use super::diagram::Wire;
use super::finished::Schematic;
use super::track::{Block, Piece};
use crate::draw::canvas::{Canvas, Emphasis, Hit, Pen};
use crate::draw::geometry::{Cell, Compass, Size};
use crate::draw::glyphs;
use crate::draw::marks::{Marks, NESTING, Selection};
use crate::draw::notes::NotePlacer;
use crate::graph::{EdgeId, Graph};
use crate::scene::{Arrow, Overlay, Stroke, Tone};
use crate::text;

/// A shared line with this many plain cells shows both arrows even when its arcs look different.
const ROOM_FOR_BOTH: usize = 4;

/// A wire as it lies in the pane.
struct Line {
    wire: Wire,
    /// Its straight pieces that no other line crosses.
    plain: Vec<Piece>,
}

impl Schematic {
    /// Paints with the schematic's first cell at `origin`.
    pub(in crate::draw) fn paint(&self, canvas: &mut Canvas, origin: Cell, marks: &mut Marks<'_>, weights: bool) {
        marks.find_groups(self.labels.iter().map(|(label, _)| label.node));
        for (label, block) in &self.labels {
            canvas.write(origin.moved(block.x, block.y), &label.text, marks.node_pen(label.node));
        }
        let lines: Vec<Line> = self.paint_lines(canvas, origin, marks);
        let pointers: Vec<Option<char>> = lines.iter().map(|line: &Line| paint_arrows(canvas, line, marks)).collect();
        self.count_out_of_view(canvas, origin, marks);

        let mut notes: NotePlacer<'_> = NotePlacer::new(canvas);
        self.paint_badges(&mut notes, origin, marks);
        let mut texts: Vec<(bool, &Line, String, Pen)> = Vec::new();
        for (line, pointer) in lines.iter().zip(pointers) {
            let plain_pen = |edge: EdgeId| Pen {
                emphasis: Emphasis::Normal,
                hit: Some(Hit::Edge(line.wire.edge)),
                ..marks.edge_pen(edge)
            };
            let mut own: Vec<(String, Pen)> = Vec::new();
            for edge in line.wire.edges() {
                own.extend(marks.notes(edge).map(|note: String| (note, plain_pen(edge))));
            }
            own.dedup();
            let pen: Pen =
                plain_pen(line.wire.edges().find(|&edge: &EdgeId| marks.is_marked(edge)).unwrap_or(line.wire.edge));
            own.extend(pointer.map(|pointer: char| (marks.harmless(&pointer.to_string()), pen)));
            texts.extend(own.into_iter().map(|(note, pen): (String, Pen)| (false, line, note, pen)));
            if weights {
                let tone: Tone = if pen.tone == Tone::Plain { Tone::Faint } else { pen.tone };
                texts.push((true, line, text::rounded(marks.graph.weight(line.wire.edge)), Pen { tone, ..pen }));
            }
        }
        // Short lines have the fewest places for text, so they choose first.
        texts.sort_by_key(|&(is_weight, line, ..)| (is_weight, line.plain.len()));
        for (_, line, text, pen) in texts {
            let cells: Vec<(Cell, Compass)> =
                line.plain.iter().map(|piece: &Piece| (piece.cell, piece.enters)).collect();
            notes.beside_line(&cells, &text, pen);
        }
    }

    /// All badges choose their places before any group's sign does, and those before any count of hidden edges.
    fn paint_badges(&self, notes: &mut NotePlacer<'_>, origin: Cell, marks: &Marks<'_>) {
        let labels = || self.labels.iter().map(|(label, block)| (label, origin.moved(block.x, block.y), block.width));
        for is_vital in [true, false] {
            for (label, start, width) in labels().filter(|(label, ..)| marks.has_vital_badge(label.node) == is_vital) {
                match marks.badge(label.node) {
                    Some((badge, pen)) if notes.beside_label(start, width, &badge, pen) => {}
                    Some((badge, pen)) if is_vital => notes.over_lines(start, width, &badge, pen),
                    Some((badge, pen)) => notes.leave_out(&badge, pen),
                    None => {}
                }
            }
        }
        for (label, start, width) in labels() {
            for (sign, pen) in marks.signs(label.node) {
                // With no room for a chain of tags, the innermost will do.
                let innermost: &str = sign.split(&marks.harmless(NESTING)).next().unwrap_or(&sign);
                if !notes.beside_label(start, width, &sign, pen) && !notes.beside_label(start, width, innermost, pen) {
                    notes.leave_out(innermost, pen);
                }
            }
        }
        for (label, start, width) in labels().filter(|(label, ..)| label.hidden > 0) {
            let (count, pen): (String, Pen) =
                (format!("+{}", label.hidden), Pen { hit: Some(Hit::Node(label.node)), ..Pen::toned(Tone::Faint) });
            if !notes.beside_label(start, width, &count, pen) {
                notes.leave_out(&count, pen);
            }
        }
    }

    /// Finds out how many weights would be left out of a print of `page` cells.
    pub(super) fn count_missing_weights(&mut self, graph: &Graph, page: Size) {
        let page = Size::new(page.width.min(self.size().width + 24), page.height.min(self.size().height + 2));
        let (mut canvas, overlay, selection) = (Canvas::new(page, false), Overlay::default(), Selection::default());
        self.paint(&mut canvas, self.origin_in_print(page), &mut Marks::new(graph, &overlay, &selection, false), true);
        self.missing_weights = canvas.left_out.len();
    }

    fn paint_lines(&self, canvas: &mut Canvas, origin: Cell, marks: &Marks<'_>) -> Vec<Line> {
        let placed = |piece: Piece| Piece { cell: piece.cell.moved(origin.x, origin.y), ..piece };
        let tracks: Vec<Vec<Piece>> =
            self.wires.iter().map(|(_, track)| track.pieces().into_iter().map(placed).collect()).collect();
        let mut uses: FxHashMap<Cell, u8> = FxHashMap::default();
        tracks.iter().flatten().for_each(|piece: &Piece| *uses.entry(piece.cell).or_default() += 1);
        let mut first_through: FxHashMap<Cell, (Stroke, Pen)> = FxHashMap::default();
        let mut lines: Vec<Line> = Vec::new();
        for (&(wire, _), pieces) in self.wires.iter().zip(tracks) {
            let plain: Vec<usize> = (0..pieces.len())
                .filter(|&index: &usize| pieces[index].is_straight() && uses[&pieces[index].cell] == 1)
                .collect();
            let twin_pieces: usize = twin_share(wire, &plain, pieces.len(), marks);
            for (index, piece) in pieces.iter().enumerate() {
                let edge: EdgeId = wire.twin.filter(|_| index < twin_pieces).unwrap_or(wire.edge);
                let (stroke, pen): (Stroke, Pen) = (marks.stroke(edge), marks.edge_pen(edge));
                match first_through.insert(piece.cell, (stroke, pen)) {
                    Some((other_stroke, other_pen)) => {
                        let (across, down): (Stroke, Stroke) =
                            if piece.enters.is_vertical() { (other_stroke, stroke) } else { (stroke, other_stroke) };
                        let prominence = |pen: &Pen| (pen.emphasis == Emphasis::Selected, pen.tone != Tone::Plain);
                        canvas.put(
                            piece.cell,
                            glyphs::crossing(across, down),
                            std::cmp::max_by_key(pen, other_pen, prominence),
                        );
                    }
                    None => canvas.put(piece.cell, glyphs::line(stroke, piece.enters, piece.leaves), pen),
                }
            }
            lines.push(Line { wire, plain: plain.into_iter().map(|index: usize| pieces[index]).collect() });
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
        canvas.write_more(&marks.harmless(&counts));
    }
}

/// How many pieces from the start of a shared line belong to the arc that points back. Each arc has the half at its
/// head; one that is marked alone takes all but the other's arrow and one cell. `plain` numbers the plain pieces.
fn twin_share(wire: Wire, plain: &[usize], pieces: usize, marks: &Marks<'_>) -> usize {
    let Some(twin) = wire.twin else { return 0 };
    match (marks.is_marked(wire.edge), marks.is_marked(twin), plain.len() >= ROOM_FOR_BOTH) {
        (true, false, true) => plain[1] + 1,
        (true, false, false) => 0,
        (false, true, true) => plain[plain.len() - 2],
        (false, true, false) => pieces,
        _ => plain[plain.len() / 2],
    }
}

/// An arc's arrow stands at its head, and a route's in the middle. One cell is always left to
/// show the stroke; if that leaves none for the arrow, this gives a mark to stand beside the line.
fn paint_arrows(canvas: &mut Canvas, line: &Line, marks: &Marks<'_>) -> Option<char> {
    let (Wire { edge, twin, .. }, plain): (Wire, &[Piece]) = (line.wire, &line.plain);
    let (first, last): (Piece, Piece) = (plain[0], plain[plain.len() - 1]);
    let mut strokes: Vec<Stroke> = line.wire.edges().map(|edge: EdgeId| marks.stroke(edge)).collect();
    strokes.retain(|&stroke: &Stroke| stroke != Stroke::Thin);
    strokes.dedup();
    let spare: usize = plain.len() - strokes.len();
    let mut put = |piece: Piece, is_forward: bool| {
        let heading: Compass = if is_forward { piece.enters } else { piece.enters.opposite() };
        canvas.put(piece.cell, glyphs::arrow(heading), marks.edge_pen(twin.filter(|_| !is_forward).unwrap_or(edge)));
    };
    let arrow: Arrow = match twin.map(|twin: EdgeId| (marks.is_marked(edge), marks.is_marked(twin))) {
        None => marks.arrow(edge),
        Some((true, false)) if plain.len() < ROOM_FOR_BOTH => Arrow::Forward,
        Some((false, true)) if plain.len() < ROOM_FOR_BOTH => Arrow::Backward,
        Some(_) => Arrow::Both,
    };
    let is_arc: bool = marks.graph.is_arc(edge);
    match arrow {
        Arrow::None => {}
        Arrow::Forward if spare == 0 => return Some(glyphs::pointer(first.enters)),
        Arrow::Backward if spare == 0 => return Some(glyphs::pointer(first.enters.opposite())),
        Arrow::Both if spare < 2 => return Some(if first.enters.is_vertical() { '↕' } else { '↔' }),
        Arrow::Forward => put(if is_arc { last } else { plain[plain.len() / 2] }, true),
        Arrow::Backward => put(if is_arc { first } else { plain[(plain.len() - 1) / 2] }, false),
        Arrow::Both => {
            put(first, false);
            put(last, true);
        }
    }
    None
}
