//! An orientation on the drawing.

use super::explain;
use crate::algo::orient::{Added, Bottleneck, Floor, LaneKind, LaneUses, Orientation};
use crate::graph::{Colour, EdgeId, Graph};
use crate::scene::{Arrow, EdgeMark, Overlay, Sample, Stroke, Tone};

const SHARED_NOTE: &str = "RG";
const ALTERNATING_NOTE: &str = "alt";
const WAITING_BADGE: &str = "W";
const MIXED_BADGE: &str = "M";
const NEW_NOTE: &str = "new";

pub(super) fn colour_tone(colour: Colour) -> Tone {
    match colour {
        Colour::Red => Tone::Red,
        Colour::Green => Tone::Green,
    }
}

pub(super) fn tone(kind: LaneKind) -> Tone {
    match kind {
        LaneKind::Red => Tone::Red,
        LaneKind::Green => Tone::Green,
        LaneKind::Shared => Tone::Shared,
        LaneKind::Alternating => Tone::Blue,
    }
}

/// Without colour, the stroke tells red from green, and a note marks each conflict.
fn lane_mark(uses: LaneUses) -> EdgeMark {
    let one_way = if uses.going(true) > 0 { Arrow::Forward } else { Arrow::Backward };
    let (stroke, arrow, note) = match uses.kind() {
        LaneKind::Red => (Stroke::Heavy, one_way, None),
        LaneKind::Green => (Stroke::Double, one_way, None),
        LaneKind::Shared => (Stroke::Heavy, one_way, Some(SHARED_NOTE)),
        LaneKind::Alternating => (Stroke::Heavy, Arrow::Both, Some(ALTERNATING_NOTE)),
    };
    EdgeMark { stroke, tone: tone(uses.kind()), arrow, shade: None, note: note.map(str::to_owned) }
}

/// Every lane in use, the mixed rooms and the waiting rooms.
pub(super) fn lanes(graph: &Graph, orientation: &Orientation) -> Overlay {
    let edges = orientation.lanes.iter().map(|&(lane, uses)| (lane, lane_mark(uses))).collect();
    let mut overlay = Overlay { edges, ..Overlay::default() };
    let legend = [
        (LaneKind::Red, Sample::Line(Stroke::Heavy, Tone::Red)),
        (LaneKind::Green, Sample::Line(Stroke::Double, Tone::Green)),
        (LaneKind::Shared, Sample::Symbol(SHARED_NOTE.to_owned(), Tone::Shared)),
        (LaneKind::Alternating, Sample::Symbol(ALTERNATING_NOTE.to_owned(), Tone::Blue)),
    ];
    for (kind, sample) in legend {
        if orientation.lanes.iter().any(|(_, uses)| uses.kind() == kind) {
            overlay.explain(sample, explain::kind(kind));
        }
    }
    for room in orientation.mixed_rooms(graph) {
        overlay.add_badge(room, Tone::Shared, MIXED_BADGE);
        overlay.explain(Sample::Symbol(MIXED_BADGE.to_owned(), Tone::Shared), "mixed room");
    }
    for room in orientation.waiting_rooms(graph) {
        overlay.add_badge(room, Tone::Blue, WAITING_BADGE);
        overlay.explain(Sample::Symbol(WAITING_BADGE.to_owned(), Tone::Blue), "waiting room");
    }
    overlay
}

/// Puts a note after any that the mark has.
pub(super) fn add_note(mark: &mut EdgeMark, note: &str) {
    mark.note = Some(mark.note.take().map_or_else(|| note.to_owned(), |old: String| format!("{old} {note}")));
}

/// The rooms and lanes that have `only=`.
pub(super) fn add_reserved(overlay: &mut Overlay, floor: &Floor<'_>) {
    let letter = |overlay: &mut Overlay, colour: Colour| {
        let letter: &str = if colour == Colour::Red { "R" } else { "G" };
        overlay.explain(
            Sample::Symbol(letter.to_owned(), colour_tone(colour)),
            &format!("{} only", explain::colour(colour)),
        );
        letter
    };
    for &(room, colour) in &floor.reserved_rooms {
        let badge: &str = letter(overlay, colour);
        overlay.add_badge(room, colour_tone(colour), badge);
    }
    for &(lane, colour) in &floor.reserved_lanes {
        let note: &str = letter(overlay, colour);
        add_note(overlay.edges.entry(lane).or_default(), note);
    }
}

/// On the graph that has them, says which lanes are twins.
pub(super) fn add_twins(overlay: &mut Overlay, added: &Added) {
    for twin in added.graph.edges().filter(|&lane: &EdgeId| added.beside(lane).is_some()) {
        add_note(overlay.edges.entry(twin).or_default(), NEW_NOTE);
    }
    overlay.explain(Sample::Symbol(NEW_NOTE.to_owned(), Tone::Notice), "added lane");
}

/// Each bottleneck's lanes, with how many more it needs at the least.
pub(super) fn bottlenecks(bottlenecks: &[Bottleneck]) -> Overlay {
    let mut overlay = Overlay::default();
    for bottleneck in bottlenecks {
        for (place, &lane) in bottleneck.lanes.iter().enumerate() {
            let note = (place == 0).then(|| format!("-{}", bottleneck.shortfall));
            overlay.edges.insert(lane, EdgeMark { note, ..EdgeMark::new(Stroke::Heavy, Tone::Notice) });
        }
    }
    overlay.explain(Sample::Line(Stroke::Heavy, Tone::Notice), "bottleneck");
    overlay.explain(Sample::Symbol("-N".to_owned(), Tone::Notice), "short of at least N lanes");
    overlay
}

/// The ends of the pairs that have no route.
pub(super) fn stranded(graph: &Graph, pairs: &[usize]) -> Overlay {
    let mut overlay = Overlay::default();
    for pair in pairs.iter().map(|&pair| graph.pairs()[pair]) {
        for end in [pair.source, pair.target] {
            if !overlay.nodes.contains_key(&end) {
                overlay.add_badge(end, Tone::Notice, "!");
            }
        }
    }
    overlay.explain(Sample::Symbol("!".to_owned(), Tone::Notice), "end of a pair with no route");
    overlay
}
