//! Dijkstra's algorithm told step by step, for `path` and the walks.
//!
//! The answer comes from both ends at once and a bucket at a time, which is hard to follow. The
//! steps are those of the textbook's search from the source alone, which reaches the same cost.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::found::{draw_route, draw_step_edge, mark_if_free};
use super::words;
use crate::algo::parity::Parity;
use crate::algo::search::dijkstra::Dijkstra;
use crate::algo::search::network::Network;
use crate::algo::search::pool::Pool;
use crate::algo::shortest::Trip;
use crate::base::id::DenseId;
use crate::graph::{Cost, Direction, EdgeId, Graph, NodeId, Walk};
use crate::query::problems::naming;
use crate::query::{Answer, Detail, Route, show};
use crate::scene::Align::{Left, Right};
use crate::scene::{EdgeMark, Overlay, Row, Sample, Step, Steps, Stroke, Table, Tone, cells};

/// More than anyone steps through, and little to add to the time of an answer.
const MOST_OFFERS: usize = 3000;

/// A node, and for a walk the parity of the way to it. For a path that is always even.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct State {
    node: NodeId,
    is_odd: bool,
}

impl DenseId for State {
    fn index(self) -> usize {
        2 * self.node.index() + usize::from(self.is_odd)
    }
}

/// A label, and the edge by which it came. The source has none.
#[derive(Clone, Copy, Debug)]
struct Label {
    state: State,
    cost: Cost,
    edge: Option<EdgeId>,
}

/// A state is settled, and lowers some labels.
#[derive(Debug)]
struct Turn {
    settled: Label,
    lowered: Vec<Label>,
}

#[derive(Debug)]
struct DijkstraSteps {
    ends: (NodeId, NodeId),
    parity: Option<Parity>,
    turns: Vec<Turn>,
    cut_short: bool,
    walk: Option<Walk>,
}

/// Gives the explorer the steps for an answer: a path, or with `parity` a walk.
pub(super) fn add(answer: &mut Answer, trip: &Trip<'_>, parity: Option<Parity>, detail: Detail) {
    if detail < Detail::Explorer {
        return;
    }
    let (network, mut turns, mut offers): (&Network, Vec<Turn>, usize) = (&trip.network, Vec::new(), 0);
    let goal: State = State { node: trip.target, is_odd: parity == Some(Parity::Odd) };
    Pool::of(trip.graph).with(|search: &mut Dijkstra<State, Option<EdgeId>>| {
        search.reset(2 * network.len());
        search.add_source(State { node: trip.source, is_odd: false });
        while let Some((state, cost)) = search.settle().filter(|&(state, _)| state != goal && offers < MOST_OFFERS) {
            let mut lowered: Vec<Label> = Vec::new();
            let allowed = network.allowed(trip.restrictions, Direction::Forward, network.vertex(state.node.index()));
            for next in allowed.take(MOST_OFFERS) {
                let there: State = State { node: network.node(next.to), is_odd: parity.is_some() && !state.is_odd };
                offers += 1;
                if search.relax(there, cost + next.cost, Some(next.edge)) {
                    lowered.push(Label { state: there, cost: cost + next.cost, edge: Some(next.edge) });
                }
            }
            turns.push(Turn { settled: Label { state, cost, edge: search.via(state) }, lowered });
        }
    });
    let walk: Option<Walk> = answer.routes.first().and_then(Route::walk).cloned();
    let (ends, cut_short): ((NodeId, NodeId), bool) = ((trip.source, trip.target), offers >= MOST_OFFERS);
    answer.scene.steps = Some(Arc::new(DijkstraSteps { ends, parity, turns, cut_short, walk }));
}

/// Each state's label, and whether it is settled.
type Labels = BTreeMap<State, (Label, bool)>;

impl Steps for DijkstraSteps {
    fn count(&self) -> usize {
        self.turns.len() + 1
    }

    fn step(&self, graph: &Graph, index: usize) -> Step {
        let (turn, mut labels): (Option<&Turn>, Labels) = (self.turns.get(index), Labels::new());
        for turn in self.turns.iter().take(index + 1) {
            labels.insert(turn.settled.state, (turn.settled, true));
            labels.extend(turn.lowered.iter().map(|&label: &Label| (label.state, (label, false))));
        }
        if turn.is_none() && !self.cut_short {
            let goal: State = State { node: self.ends.1, is_odd: self.parity == Some(Parity::Odd) };
            labels.entry(goal).and_modify(|(_, is_settled): &mut (Label, bool)| *is_settled = true);
        }
        let sentence: String = turn.map_or_else(|| self.outcome(graph), |turn: &Turn| self.sentence(graph, turn));
        Step { sentence, overlay: self.overlay(graph, &labels, turn), tables: vec![self.table(graph, &labels, turn)] }
    }
}

impl DijkstraSteps {
    /// `odd ` or `even ` for a walk, and nothing for a path.
    fn kind(&self, is_odd: bool) -> String {
        self.parity.map_or_else(String::new, |_| format!("{} ", words::parity(Parity::Even.flipped_if(is_odd))))
    }

    fn sentence(&self, graph: &Graph, turn: &Turn) -> String {
        let Label { state, cost, edge } = turn.settled;
        let (name, kind, here) = (naming::node(graph, state.node), self.kind(state.is_odd), show::cost(graph, cost));
        let gain = |label: &Label| {
            let weight: String = show::cost(graph, label.edge.map_or(Cost::ZERO, |edge: EdgeId| graph.cost(edge)));
            let (name, kind) = (naming::node(graph, label.state.node), self.kind(label.state.is_odd));
            format!("{name} {kind}{here} + {weight} = {}", show::cost(graph, label.cost))
        };
        let gains: String = if turn.lowered.is_empty() {
            "its edges lower no label".to_owned()
        } else {
            format!("its edges give {}", show::some_of(turn.lowered.iter().map(gain)))
        };
        match edge {
            None => format!("Start: a label is the cheapest way found from {name}, which has {kind}0; {gains}."),
            Some(_) => format!("Settle: {name}'s {kind}{here} is the lowest open label, so it is final; {gains}."),
        }
    }

    fn outcome(&self, graph: &Graph) -> String {
        let (target, kind) = (naming::node(graph, self.ends.1), self.kind(self.parity == Some(Parity::Odd)));
        let lead: &str = if self.cut_short { "Done, after more steps than are kept" } else { "Done" };
        match &self.walk {
            Some(walk) => {
                let cost: String = show::cost(graph, walk.cost(graph));
                format!("{lead}: {target}'s {kind}{cost} is the lowest open label, so no {kind}route is cheaper.")
            }
            None => {
                format!("{lead}: every label is final, and {target} has no {kind}label, so there is no such route.")
            }
        }
    }

    fn overlay(&self, graph: &Graph, labels: &Labels, turn: Option<&Turn>) -> Overlay {
        let mut overlay: Overlay = Overlay::default();
        for edge in turn.iter().flat_map(|turn: &&Turn| &turn.lowered).filter_map(|label: &Label| label.edge) {
            draw_step_edge(&mut overlay, graph, edge);
        }
        if let (None, Some(walk)) = (turn, &self.walk) {
            draw_route(&mut overlay, graph, walk);
        }
        overlay.add_ends(self.ends.0, self.ends.1);
        let text = |state: State| match labels.get(&state) {
            Some(&(label, is_settled)) => show::cost(graph, label.cost) + if is_settled { "" } else { "?" },
            None => "-".to_owned(),
        };
        for (&State { node, is_odd }, &(label, is_settled)) in labels {
            if let Some(edge) = label.edge.filter(|_| is_settled) {
                mark_if_free(&mut overlay, edge, EdgeMark::new(Stroke::Thin, Tone::Route));
            }
            let [even, odd]: [State; 2] = [false, true].map(|is_odd: bool| State { node, is_odd });
            // A node with both labels gets one badge for the two.
            if !(is_odd && labels.contains_key(&even)) {
                let badge: String =
                    if self.parity.is_some() { format!("{}/{}", text(even), text(odd)) } else { text(even) };
                let is_current: bool = turn.is_some_and(|turn: &Turn| turn.settled.state.node == node);
                let tone: Tone = if is_settled { Tone::Route } else { Tone::Plain };
                overlay.add_badge(node, if is_current { Tone::Notice } else { tone }, &badge);
            }
        }
        if self.parity.is_some() {
            overlay.explain(Sample::Symbol("even/odd".to_owned(), Tone::Plain), "labels");
        }
        overlay.explain(Sample::Symbol("?".to_owned(), Tone::Plain), "open: the label may still fall");
        overlay
    }

    /// The label just settled, then the open ones in the order of their turns, then the final ones.
    fn table(&self, graph: &Graph, labels: &Labels, turn: Option<&Turn>) -> Table {
        let is_current = |label: &Label| turn.is_some_and(|turn: &Turn| turn.settled.state == label.state);
        let mut listed: Vec<(Label, bool)> = labels.values().copied().collect();
        listed.sort_by_key(|(label, is_settled): &(Label, bool)| (!is_current(label), *is_settled, label.cost));
        let mut table: Table = Table::new("labels", &[("node", Left), ("label", Right), ("from", Left), ("is", Left)]);
        for (label, is_settled) in listed {
            let State { node, is_odd } = label.state;
            let from: Option<NodeId> = label.edge.map(|edge: EdgeId| graph.other_end(edge, node));
            let state: String = self.kind(is_odd) + if is_settled { "final" } else { "open" };
            let row: Row = Row::new(cells![node, graph.value(label.cost), from, state]);
            let tone: Tone = if is_current(&label) { Tone::Notice } else { Tone::Plain };
            table.rows.push(row.about([node], Vec::from_iter(label.edge)).toned(tone));
        }
        table
    }
}
