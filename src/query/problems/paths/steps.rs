//! A blossom search told step by step: grow, bridge, shrink.

use std::sync::Arc;

use super::blossoms::{blossom_name, mark_if_free};
use super::labels::Labels;
use super::{draw_route, parity_word};
use crate::algo::parity::{Bridge, Demand, Moment, Parity, Rank, Record};
use crate::algo::search::network::{Network, Vertex};
use crate::graph::{Cost, EdgeId, Graph, NodeId, Walk};
use crate::query::show;
use crate::scene::{EdgeMark, Overlay, Sample, Step, Steps, Stroke, Tone};
use crate::text;

/// A search, and how it ended. Each moment is a step, and the outcome is the last.
#[derive(Debug)]
pub(super) struct Story {
    pub(super) network: Arc<Network>,
    pub(super) record: Record,
    pub(super) demand: Demand,
    pub(super) ends: (NodeId, NodeId),
    pub(super) walk: Option<Walk>,
}

impl Steps for Story {
    fn count(&self) -> usize {
        self.record.moments.len() + 1
    }

    fn step(&self, graph: &Graph, index: usize) -> Step {
        let moment = self.record.moments.get(index).copied();
        let labels = Labels::after(self, index + usize::from(moment.is_some()));
        let teller = Teller { story: self, graph, labels: &labels };
        let (sentence, changed, edge) = match moment {
            Some(Moment::Labelled { vertex, edge, .. }) => (teller.grow(vertex), vec![vertex], edge),
            Some(Moment::Offered { bridge, priority }) => {
                (teller.bridge(bridge, priority), bridge.ends.to_vec(), Some(bridge.edge))
            }
            Some(Moment::Dropped(bridge)) => (teller.dropped(bridge), bridge.ends.to_vec(), Some(bridge.edge)),
            Some(Moment::Shrunk(index)) => {
                let blossom = &self.record.blossoms[index];
                (teller.shrink(index), blossom.passed.clone(), Some(blossom.bridge.edge))
            }
            None => (teller.outcome(), Vec::new(), None),
        };
        let drawn = self.outermost(labels.blossoms);
        let tables = [labels.table(graph, &changed), self.blossom_table(graph, labels.blossoms, &drawn)];
        let tables = tables.into_iter().filter(|table| !table.rows.is_empty()).collect();
        Step { sentence, overlay: teller.overlay(&changed, edge, &drawn), tables }
    }
}

struct Teller<'a> {
    story: &'a Story,
    graph: &'a Graph,
    labels: &'a Labels<'a>,
}

impl Teller<'_> {
    fn name(&self, vertex: Vertex) -> &str {
        self.graph.name(self.story.network.node(vertex))
    }

    /// What a route of this parity is called.
    fn kind(&self, parity: Parity) -> &'static str {
        match (self.story.demand, parity) {
            (Demand::Via(_), Parity::Odd) => "via",
            (Demand::Via(_), Parity::Even) => "without",
            (Demand::Length(_), _) => parity_word(parity),
        }
    }

    /// "odd label 12"
    fn label(&self, vertex: Vertex, rank: Rank) -> String {
        let (cost, parity) = self.labels.of(vertex).of_rank(rank);
        format!("{} label {}", self.kind(parity), show::cost(self.graph, cost))
    }

    fn grow(&self, vertex: Vertex) -> String {
        let (name, label) = (self.name(vertex), self.label(vertex, Rank::First));
        let Some(edge) = self.labels.of(vertex).edge else {
            let kinds = match self.story.demand {
                Demand::Via(edge) => format!("without and via {}", show::edge_ends(self.graph, edge)),
                Demand::Length(_) => "with an even and an odd number of edges".to_owned(),
            };
            return format!("Start: {name} gets {label}; a node's two labels are its cheapest paths {kinds}.");
        };
        let parent = self.graph.name(self.graph.other_end(edge, self.story.network.node(vertex)));
        format!("Grow: {name} is the nearest node without a label, and gets {label} by way of {parent}.")
    }

    fn bridge(&self, bridge: Bridge, priority: Cost) -> String {
        let [near, far] = bridge.ends;
        let (near_label, parity) = self.labels.of(near).of_rank(bridge.rank);
        let costs = [near_label, self.graph.cost(bridge.edge), self.labels.of(far).first, priority];
        let [a, weight, b, sum] = costs.map(|cost| show::cost(self.graph, cost));
        let (near, far, kind) = (self.name(near), self.name(far), self.kind(parity));
        let why = match (bridge.rank, self.story.demand) {
            (Rank::Second, _) => format!("{near}'s second label opens another way to {far}"),
            (Rank::First, Demand::Via(_)) => {
                format!("the edge from {near} to {far} closes a cycle through the via edge")
            }
            (Rank::First, Demand::Length(_)) => {
                format!("{near} and {far} are both {kind}, so their edge closes an odd cycle")
            }
        };
        let turn = text::number(self.graph.value(priority) / 2.0);
        format!(
            "Bridge: {why}; labels and weight make {a} + {weight} + {b} = {sum}, so its turn comes at half that, {turn}."
        )
    }

    fn dropped(&self, bridge: Bridge) -> String {
        let edge = show::edge_ends(self.graph, bridge.edge);
        format!("Skip: it is the turn of bridge {edge}, but both ends are in one blossom by now, so it adds nothing.")
    }

    fn shrink(&self, index: usize) -> String {
        let blossom = &self.story.record.blossoms[index];
        let (edge, base) = (show::edge_ends(self.graph, blossom.bridge.edge), self.name(blossom.base));
        let (name, sum) = (blossom_name(index), show::cost(self.graph, blossom.priority));
        let gain = |only: Vertex| {
            format!(
                "{} ({sum} - {})",
                self.label(only, Rank::Second),
                show::cost(self.graph, self.labels.of(only).first)
            )
        };
        let inner = match blossom.inner[..] {
            [] => String::new(),
            [inner] if blossom.bridge.rank == Rank::Second && blossom.passed == [blossom.bridge.ends[1]] => {
                let (far, inner) = (blossom.bridge.ends[1], blossom_name(inner));
                return format!(
                    "Shrink: over {edge}, {} gets {} and joins blossom {inner}, now {name}.",
                    self.name(far),
                    gain(far)
                );
            }
            [inner] => format!(", with {} inside", blossom_name(inner)),
            ref several => format!(", with {} others inside", text::grouped(several.len())),
        };
        let gains = match blossom.passed[..] {
            [only] => format!("{} gets {}", self.name(only), gain(only)),
            _ => {
                let nodes: Vec<NodeId> = blossom.passed.iter().map(|&vertex| self.story.network.node(vertex)).collect();
                format!("{} each get a second label, {sum} less their first", show::names(self.graph, &nodes, ", "))
            }
        };
        format!(
            "Shrink: the cycle of bridge {edge} becomes blossom {name}{inner}, entered at its base, {base}; going round the other way, {gains}."
        )
    }

    fn outcome(&self) -> String {
        let Story { record, demand, ends, walk, .. } = self.story;
        let (target, kind) = (self.graph.name(ends.1), self.kind(demand.wanted()));
        let lead = if record.cut_short { "Done, after more steps than are kept" } else { "Done" };
        match walk.as_ref().map(|walk| show::cost(self.graph, walk.cost(self.graph))) {
            Some(cost) if record.moments.is_empty() => {
                format!("Done: the plain cheapest path, at {cost}, is already {kind}, so no blossom is needed.")
            }
            Some(cost) => format!(
                "{lead}: {target} has its {kind} label {cost}, which is final; the path is traced back along the tree for a first label, and over its bridge for a second."
            ),
            None if record.moments.is_empty() => {
                format!("Done: the graph's shape shows at once that {target} can get no {kind} label.")
            }
            None => format!(
                "{lead}: no node or bridge is waiting, and {target} has no {kind} label, so there is no such path."
            ),
        }
    }

    /// The tree, the labels and the blossoms so far, with what just changed standing out.
    fn overlay(&self, changed: &[Vertex], edge: Option<EdgeId>, blossoms: &[usize]) -> Overlay {
        let (story, mut overlay) = (self.story, Overlay::default());
        match (edge, &story.walk) {
            (Some(edge), _) => {
                overlay.edges.insert(edge, EdgeMark::new(Stroke::Heavy, Tone::Notice));
                overlay.explain(Sample::Line(Stroke::Heavy, Tone::Notice), "this step");
            }
            (None, Some(walk)) if changed.is_empty() => draw_route(&mut overlay, self.graph, walk),
            _ => {}
        }
        overlay.add_ends(story.ends.0, story.ends.1);
        story.draw_blossoms(&mut overlay, self.labels, blossoms);
        for label in &self.labels.all {
            let node = story.network.node(label.vertex);
            let tone = if changed.contains(&label.vertex) {
                Tone::Notice
            } else {
                overlay.nodes.get(&node).map_or(Tone::Plain, |mark| mark.tone)
            };
            overlay.add_badge(node, tone, &label.both(self.graph).join("/"));
            if let Some(edge) = label.edge {
                mark_if_free(&mut overlay, edge, EdgeMark::new(Stroke::Thin, Tone::Route));
            }
        }
        let kinds = [Parity::Even, Parity::Odd].map(|parity| self.kind(parity)).join("/");
        overlay.explain(Sample::Symbol(kinds, Tone::Plain), "labels");
        story.draw_demand(&mut overlay);
        overlay
    }
}
