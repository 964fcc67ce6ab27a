//! A blossom search told step by step: grow, bridge, blossom, shrink.

use std::borrow::Cow;
use std::sync::Arc;

use super::labels::{Label, Labels};
use super::story::{Story, tag};
use super::{marks, shrunk, tables};
use crate::algo::parity::{Blossom, Bridge, Demand, Moment, Parity, Rank};
use crate::algo::search::network::Vertex;
use crate::algo::shortest::Trip;
use crate::graph::{Cost, EdgeId, Graph, NodeId, Walk};
use crate::query::problems::naming;
use crate::query::problems::paths::found::{draw_demand, draw_route, draw_step_edge, mark_if_free};
use crate::query::problems::paths::words;
use crate::query::show;
use crate::scene::{EdgeMark, Exhibit, Overlay, Sample, Step, Steps, Stroke, Table, Tone};
use crate::text;

/// Each moment is a step, and the outcome is the last. In a small graph, a new cycle has a second
/// step that shows it shrunk.
#[derive(Debug)]
pub(super) struct BlossomSteps {
    story: Arc<Story>,
    /// The index of each step's moment, and for a second step its picture.
    moments: Vec<(usize, Option<Exhibit>)>,
}

impl BlossomSteps {
    pub(super) fn new(trip: &Trip<'_>, story: Arc<Story>) -> Self {
        let is_small: bool = trip.graph.edge_count().max(trip.graph.node_count()) <= shrunk::MOST_EDGES;
        let mut moments: Vec<(usize, Option<Exhibit>)> = Vec::new();
        for (place, &moment) in story.trace.moments.iter().enumerate() {
            moments.push((place, None));
            if let Moment::Shrunk(index) = moment
                && is_small
                && !story.is_extension(index)
                && let Ok(exhibit) = shrunk::exhibit(trip, &story, index)
            {
                moments.push((place, Some(exhibit)));
            }
        }
        Self { story, moments }
    }
}

impl Steps for BlossomSteps {
    fn count(&self) -> usize {
        self.moments.len() + 1
    }

    fn step(&self, graph: &Graph, index: usize) -> Step {
        let story: &Story = &self.story;
        let place: Option<usize> = self.moments.get(index).map(|&(place, _)| place);
        let labels: Labels<'_> =
            Labels::after(story, place.map_or(story.trace.moments.len(), |place: usize| place + 1));
        let teller: Teller<'_> = Teller { story, graph, labels: &labels };
        let (sentence, changed, edge): (String, Vec<Vertex>, Option<EdgeId>) =
            match place.map(|place: usize| story.trace.moments[place]) {
                Some(Moment::Labelled { vertex, edge, .. }) => (teller.grow(vertex), vec![vertex], edge),
                Some(Moment::Offered { bridge, priority }) => {
                    (teller.bridge(bridge, priority), bridge.ends.to_vec(), Some(bridge.edge))
                }
                Some(Moment::Dropped(bridge)) => (teller.dropped(bridge), bridge.ends.to_vec(), Some(bridge.edge)),
                Some(Moment::Shrunk(blossom)) => {
                    let Blossom { bridge, passed, .. } = &story.trace.blossoms[blossom];
                    let is_second: bool = self.moments[index].1.is_some();
                    (
                        if is_second { teller.shrink(blossom) } else { teller.blossom(blossom) },
                        passed.clone(),
                        Some(bridge.edge),
                    )
                }
                None => (teller.outcome(), Vec::new(), None),
            };
        let drawn: Vec<usize> = story.nested(labels.blossoms);
        let tables: [Table; 2] = [labels.table(graph, &changed), tables::all(graph, story, labels.blossoms, &drawn)];
        let tables: Vec<Table> = tables.into_iter().filter(|table: &Table| !table.rows.is_empty()).collect();
        Step { sentence, overlay: teller.overlay(&changed, edge, &drawn), tables }
    }

    fn exhibits(&self, index: usize) -> Vec<Exhibit> {
        Vec::from_iter(self.moments.get(index).and_then(|(_, exhibit)| exhibit.clone()))
    }
}

struct Teller<'a> {
    story: &'a Story,
    graph: &'a Graph,
    labels: &'a Labels<'a>,
}

impl Teller<'_> {
    fn name(&self, vertex: Vertex) -> Cow<'_, str> {
        naming::node(self.graph, self.story.node(vertex))
    }

    fn cost(&self, cost: Cost) -> String {
        show::cost(self.graph, cost)
    }

    /// What a route of this parity is called.
    fn kind(&self, parity: Parity) -> &'static str {
        match (self.story.demand, parity) {
            (Demand::Via(_), Parity::Odd) => "via",
            (Demand::Via(_), Parity::Even) => "without",
            (Demand::Length(_), _) => words::parity(parity),
        }
    }

    fn grow(&self, vertex: Vertex) -> String {
        let Label { first, parity, edge, .. } = *self.labels.of(vertex);
        let (name, kind): (Cow<'_, str>, &str) = (self.name(vertex), self.kind(parity));
        let Some(edge) = edge else {
            let kinds: String = match self.story.demand {
                Demand::Via(edge) => format!("without and via {}", naming::edge(self.graph, edge)),
                Demand::Length(_) => "with an even and an odd number of edges".to_owned(),
            };
            return format!(
                "Start: {name} gets {kind} label 0; a node's two labels are the costs of its cheapest paths {kinds}."
            );
        };
        let parent: Cow<'_, str> = naming::node(self.graph, self.graph.other_end(edge, self.story.node(vertex)));
        let weight: Cost = self.graph.cost(edge);
        let [before, weight, sum]: [String; 3] = [first - weight, weight, first].map(|cost: Cost| self.cost(cost));
        format!(
            "Grow: {name} is the nearest node without a label, and gets {kind} label {before} + {weight} = {sum} by way of {parent}."
        )
    }

    fn bridge(&self, bridge: Bridge, priority: Cost) -> String {
        let [near, far]: [Vertex; 2] = bridge.ends;
        let (near_label, parity): (Cost, Parity) = self.labels.of(near).of_rank(bridge.rank);
        let costs: [Cost; 4] = [near_label, self.graph.cost(bridge.edge), self.labels.of(far).first, priority];
        let [a, weight, b, sum]: [String; 4] = costs.map(|cost: Cost| self.cost(cost));
        let (near, far, kind): (Cow<'_, str>, Cow<'_, str>, &str) =
            (self.name(near), self.name(far), self.kind(parity));
        let why: String = match (bridge.rank, self.story.demand) {
            (Rank::Second, _) => format!("{near}'s second label opens another way to {far}"),
            (Rank::First, Demand::Via(_)) => {
                format!("the edge from {near} to {far} closes a cycle through the via edge")
            }
            (Rank::First, Demand::Length(_)) => {
                format!("{near} and {far} are both {kind}, so their edge closes an odd cycle")
            }
        };
        let turn: String = text::rounded(self.graph.value(priority) / 2.0);
        format!(
            "Bridge: {why}. Such an edge is a bridge; labels and weight make {a} + {weight} + {b} = {sum}, and its turn comes at half that, {turn}."
        )
    }

    fn dropped(&self, bridge: Bridge) -> String {
        let edge: String = naming::edge(self.graph, bridge.edge);
        format!("Skip: it is the turn of bridge {edge}, but both ends are in one blossom by now, so it adds nothing.")
    }

    fn blossom(&self, index: usize) -> String {
        let Blossom { bridge, priority, base, passed, inner, .. } = &self.story.trace.blossoms[index];
        let (edge, name, sum): (String, String, String) =
            (naming::edge(self.graph, bridge.edge), tag(index), self.cost(*priority));
        let gain = |&vertex: &Vertex| {
            let label: &Label = self.labels.of(vertex);
            let (second, parity): (Cost, Parity) = label.of_rank(Rank::Second);
            let (first, second): (String, String) = (self.cost(label.first), self.cost(second));
            format!("{} {} {sum} - {first} = {second}", self.name(vertex), self.kind(parity))
        };
        let gains: String = show::some_of(passed.iter().map(gain));
        if self.story.is_extension(index) {
            let inner: String = tag(inner[0]);
            return format!(
                "Extend: bridge {edge} gives {gains}, its second label; it joins blossom {inner}, now {name}."
            );
        }
        let holding: String = match inner[..] {
            [] => String::new(),
            _ => format!(", with {} inside", show::some_of(inner.iter().copied().map(tag))),
        };
        format!(
            "Blossom: bridge {edge}'s cycle is blossom {name}{holding}. Paths enter it at its base, {}; the other way round gives {gains}.",
            self.name(*base)
        )
    }

    fn shrink(&self, index: usize) -> String {
        let (name, members): (String, Vec<NodeId>) = (tag(index), self.story.members(index));
        format!(
            "Shrink: {} now count as one node, {name}, since a path can go round it either way, and so leave with either label.",
            naming::nodes(self.graph, &members, ", ")
        )
    }

    fn outcome(&self) -> String {
        let Story { trace, demand, ends, walk, .. } = self.story;
        let (target, kind): (Cow<'_, str>, &str) = (naming::node(self.graph, ends.1), self.kind(demand.wanted()));
        let lead: &str = if trace.cut_short { "Done, after more steps than are kept" } else { "Done" };
        match walk.as_ref().map(|walk: &Walk| self.cost(walk.cost(self.graph))) {
            Some(cost) if trace.moments.is_empty() && matches!(demand, Demand::Via(_)) => format!(
                "Done: the two cheapest disjoint legs, from the ends of the via edge to S and T, make {cost}; a graph this large is searched that way, without blossoms."
            ),
            Some(cost) if trace.moments.is_empty() => {
                format!("Done: the plain cheapest path, at {cost}, is already {kind}, so no blossom is needed.")
            }
            Some(cost) => format!(
                "{lead}: {target} has its {kind} label {cost}, which is final; the path is traced back along the tree for a first label, and over its bridge for a second."
            ),
            None if trace.moments.is_empty() => {
                format!("Done: the graph's shape shows at once that {target} can get no {kind} label.")
            }
            None => format!(
                "{lead}: no node or bridge is waiting, and {target} has no {kind} label, so there is no such path."
            ),
        }
    }

    /// The tree, the labels and the blossoms so far, with what just changed standing out.
    fn overlay(&self, changed: &[Vertex], edge: Option<EdgeId>, blossoms: &[usize]) -> Overlay {
        let (story, mut overlay): (&Story, Overlay) = (self.story, Overlay::default());
        match (edge, &story.walk) {
            (Some(edge), _) => draw_step_edge(&mut overlay, self.graph, edge),
            (None, Some(walk)) if changed.is_empty() => draw_route(&mut overlay, self.graph, walk),
            _ => {}
        }
        overlay.add_ends(story.ends.0, story.ends.1);
        marks::draw_blossoms(&mut overlay, story, self.labels, blossoms);
        for label in &self.labels.all {
            let node: NodeId = story.node(label.vertex);
            let tone: Tone = if changed.contains(&label.vertex) {
                Tone::Notice
            } else {
                overlay.nodes.get(&node).map_or(Tone::Plain, |mark| mark.tone)
            };
            let texts: [String; 2] = label
                .both()
                .map(|cost: Option<Cost>| cost.map_or_else(|| "-".to_owned(), |cost: Cost| self.cost(cost)));
            overlay.add_badge(node, tone, &texts.join("/"));
            if let Some(edge) = label.edge {
                mark_if_free(&mut overlay, edge, EdgeMark::new(Stroke::Thin, Tone::Route));
            }
        }
        let kinds: String = [Parity::Even, Parity::Odd].map(|parity: Parity| self.kind(parity)).join("/");
        overlay.explain(Sample::Symbol(kinds, Tone::Plain), "labels");
        draw_demand(&mut overlay, story.demand);
        overlay
    }
}
