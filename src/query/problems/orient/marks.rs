//! An orientation on the drawing.

use crate::algo::orient::{Bottleneck, Flows, LaneUse, Orientation};
use crate::graph::{Colour, Graph};
use crate::scene::{Arrow, EdgeMark, Overlay, Sample, Stroke, Tone};

const SHARED_NOTE: &str = "RG";
const ALTERNATING_NOTE: &str = "alt";
const WAITING_BADGE: &str = "W";

pub(super) fn colour_tone(colour: Colour) -> Tone {
    match colour {
        Colour::Red => Tone::Red,
        Colour::Green => Tone::Green,
    }
}

pub(super) fn tone(lane_use: LaneUse) -> Tone {
    match lane_use {
        LaneUse::Red => Tone::Red,
        LaneUse::Green => Tone::Green,
        LaneUse::Shared => Tone::Shared,
        LaneUse::Alternating => Tone::Blue,
    }
}

/// Without colour, the stroke tells red from green, and a note marks each conflict.
fn lane_mark(flows: Flows) -> EdgeMark {
    let one_way = if flows.going(true) > 0 { Arrow::Forward } else { Arrow::Backward };
    let (stroke, arrow, note) = match flows.lane_use() {
        LaneUse::Red => (Stroke::Heavy, one_way, None),
        LaneUse::Green => (Stroke::Double, one_way, None),
        LaneUse::Shared => (Stroke::Heavy, one_way, Some(SHARED_NOTE)),
        LaneUse::Alternating => (Stroke::Heavy, Arrow::Both, Some(ALTERNATING_NOTE)),
    };
    EdgeMark { stroke, tone: tone(flows.lane_use()), arrow, shade: None, note: note.map(str::to_owned) }
}

/// Every lane in use, and the waiting rooms.
pub(super) fn lanes(graph: &Graph, orientation: &Orientation) -> Overlay {
    let edges = orientation.lanes.iter().map(|&(lane, flows)| (lane, lane_mark(flows))).collect();
    let mut overlay = Overlay { edges, ..Overlay::default() };
    let legend = [
        (LaneUse::Red, Sample::Line(Stroke::Heavy, Tone::Red)),
        (LaneUse::Green, Sample::Line(Stroke::Double, Tone::Green)),
        (LaneUse::Shared, Sample::Symbol(SHARED_NOTE.to_owned(), Tone::Shared)),
        (LaneUse::Alternating, Sample::Symbol(ALTERNATING_NOTE.to_owned(), Tone::Blue)),
    ];
    for (lane_use, sample) in legend {
        if orientation.lanes.iter().any(|(_, flows)| flows.lane_use() == lane_use) {
            overlay.explain(sample, super::explain::lane_use(lane_use));
        }
    }
    for room in orientation.waiting_rooms(graph) {
        overlay.add_badge(room, Tone::Blue, WAITING_BADGE);
        overlay.explain(Sample::Symbol(WAITING_BADGE.to_owned(), Tone::Blue), "waiting room");
    }
    overlay
}

/// Each bottleneck's lanes, with how many more it needs.
pub(super) fn bottlenecks(bottlenecks: &[Bottleneck]) -> Overlay {
    let mut overlay = Overlay::default();
    for bottleneck in bottlenecks {
        for (place, &lane) in bottleneck.lanes.iter().enumerate() {
            let note = (place == 0).then(|| format!("+{}", bottleneck.shortfall));
            overlay.edges.insert(lane, EdgeMark { note, ..EdgeMark::new(Stroke::Heavy, Tone::Notice) });
        }
    }
    overlay.explain(Sample::Line(Stroke::Heavy, Tone::Notice), "bottleneck");
    overlay.explain(Sample::Symbol("+N".to_owned(), Tone::Notice), "more lanes needed");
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
