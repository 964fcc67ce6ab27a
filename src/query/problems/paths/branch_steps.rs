//! A branching search told step by step: why each walk was rejected, and which branch won.

use std::collections::BTreeMap;

use super::found::{draw_demand, draw_passed_twice, draw_route, repeated_nodes};
use super::words;
use crate::algo::parity::mixed::{Ban, BranchId, BranchLog, Child, Event, MixedProblem, Outcome};
use crate::algo::parity::{Demand, Parity};
use crate::graph::{Cost, Graph, Hop, NodeId, Walk};
use crate::query::problems::naming;
use crate::query::show;
use crate::scene::Align::{Left, Right};
use crate::scene::{Overlay, Row, Sample, Step, Steps, Stroke, Table, Tone, cells};
use crate::text;

/// Each event is a step, and the outcome is the last.
#[derive(Debug)]
pub(super) struct BranchSteps {
    demand: Demand,
    ends: (NodeId, NodeId),
    log: BranchLog,
    outcome: Outcome,
}

/// What is known of a branch at one step.
#[derive(Debug, Default)]
struct BranchState {
    parent: Option<BranchId>,
    crossing: Option<Hop>,
    /// Its own, without those of its parent.
    bans: Vec<Ban>,
    bound: Option<Cost>,
    is_split: bool,
    is_path: bool,
}

/// The branches after some events, and the cost of the best path by then.
#[derive(Debug, Default)]
struct Tree {
    branches: BTreeMap<BranchId, BranchState>,
    best: Option<Cost>,
}

impl Tree {
    fn after(graph: &Graph, events: &[Event]) -> Self {
        let mut tree: Self = Self::default();
        for event in events {
            match event {
                &Event::Root { branch, crossing, bound } => {
                    tree.branches.insert(branch, BranchState { crossing, bound, ..BranchState::default() });
                }
                Event::Narrowed { branch, bans, bound, .. } => {
                    let state: &mut BranchState = tree.branches.entry(*branch).or_default();
                    state.bans.extend(bans);
                    state.bound = *bound;
                }
                &Event::Split { branch, children, .. } => {
                    tree.branches.entry(branch).or_default().is_split = true;
                    for Child { id, ban, bound } in children {
                        let state: BranchState =
                            BranchState { parent: Some(branch), bans: vec![ban], bound, ..BranchState::default() };
                        tree.branches.insert(id, state);
                    }
                }
                Event::Found { branch, walk, is_rerouted } => {
                    tree.branches.entry(*branch).or_default().is_path |= !is_rerouted;
                    tree.best = Some(walk.cost(graph));
                }
                Event::Relaxed { lawful, .. } => {
                    tree.best = lawful.as_ref().map(|walk: &Walk| walk.cost(graph)).or(tree.best)
                }
            }
        }
        tree
    }

    /// Those of the branch, and of all that it descends from.
    fn bans(&self, branch: Option<BranchId>) -> impl Iterator<Item = Ban> {
        let state = |id: Option<BranchId>| self.branches.get(&id?);
        let line = std::iter::successors(state(branch), move |child: &&BranchState| state(child.parent));
        line.flat_map(|state: &BranchState| state.bans.iter().copied())
    }
}

impl Steps for BranchSteps {
    fn count(&self) -> usize {
        self.log.events.len() + 1
    }

    fn step(&self, graph: &Graph, index: usize) -> Step {
        let event: Option<&Event> = self.log.events.get(index);
        let tree: Tree = Tree::after(graph, &self.log.events[..index + usize::from(event.is_some())]);
        let (branch, walk): (Option<BranchId>, Option<&Walk>) = match event {
            Some(Event::Root { branch, .. }) => (Some(*branch), None),
            Some(
                Event::Narrowed { branch, walk, .. }
                | Event::Split { branch, walk, .. }
                | Event::Found { branch, walk, .. },
            ) => (Some(*branch), Some(walk)),
            Some(Event::Relaxed { walk, lawful }) => (None, lawful.as_ref().or(walk.as_ref())),
            None => (self.log.winner, self.outcome.walk.as_ref()),
        };
        let sentence: String =
            event.map_or_else(|| self.conclusion(graph), |event: &Event| self.sentence(graph, event, tree.best));
        let tables: Vec<Table> = [self.table(graph, &tree, branch)]
            .into_iter()
            .chain(walk.map(|walk: &Walk| show::hop_table(graph, "walk", walk)))
            .filter(|table: &Table| !table.rows.is_empty())
            .collect();
        Step { sentence, overlay: self.overlay(graph, &tree, branch, walk), tables }
    }
}

impl BranchSteps {
    pub(super) fn new(problem: MixedProblem<'_>, log: BranchLog, outcome: Outcome) -> Self {
        Self { demand: problem.demand, ends: (problem.trip.source, problem.trip.target), log, outcome }
    }

    /// The branches as they stood at the end.
    pub(super) fn whole_table(&self, graph: &Graph) -> Table {
        self.table(graph, &Tree::after(graph, &self.log.events), self.log.winner)
    }

    /// Which visit to a node a copy stands for, in a sentence.
    fn visit(&self, parity: Parity) -> String {
        match self.demand {
            Demand::Via(_) => format!("{} the via edge", self.visit_word(parity)),
            Demand::Length(_) => format!("at an {} step", words::parity(parity)),
        }
    }

    fn visit_word(&self, parity: Parity) -> &'static str {
        match (self.demand, parity) {
            (Demand::Via(_), Parity::Even) => "before",
            (Demand::Via(_), Parity::Odd) => "after",
            (Demand::Length(_), _) => words::parity(parity),
        }
    }

    fn sentence(&self, graph: &Graph, event: &Event, best: Option<Cost>) -> String {
        let cost = |walk: &Walk| show::cost(graph, walk.cost(graph));
        let result = |bound: Option<Cost>| match (bound, best) {
            (Some(bound), _) => format!("costs {}", show::cost(graph, bound)),
            (None, Some(best)) => format!("cannot beat {}", show::cost(graph, best)),
            (None, None) => "has no walk".to_owned(),
        };
        let rejected = |branch: BranchId, walk: &Walk, node: NodeId| {
            format!("Reject: branch {}'s walk, at {}, passes {} twice.", branch.0, cost(walk), graph.caption(node))
        };
        match event {
            &Event::Root { branch, crossing, bound } => {
                let kind: String = match crossing {
                    Some(hop) => format!("routes over {}", naming::hop(graph, hop)),
                    None => format!("{} routes", words::parity(self.demand.wanted())),
                };
                let least: String = bound.map_or_else(
                    || "It has no walk, so it is closed".to_owned(),
                    |bound: Cost| {
                        let bound: String = show::cost(graph, bound);
                        format!("Its cheapest walk, which may repeat nodes, costs {bound}, so no path in it costs less")
                    },
                );
                format!("Start: a branch is a set of routes, and branch {} holds the {kind}. {least}.", branch.0)
            }
            Event::Narrowed { branch, walk, bans, bound } => {
                let Ban { node, parity } = bans[0];
                let others: String = match bans.len() - 1 {
                    0 => String::new(),
                    more => format!(", with {} likewise", text::count(more, "other node")),
                };
                let (needed, banned): (String, &str) = (self.visit(parity.flipped()), self.visit_word(parity));
                format!(
                    "{} Every walk needs it {needed}, so its {banned} visit is banned{others}; the branch now {}.",
                    rejected(*branch, walk, node),
                    result(*bound)
                )
            }
            Event::Split { branch, walk, children: [one, other] } => format!(
                "{} Branch {} bans it {}, and {}; branch {} bans it {}, and {}.",
                rejected(*branch, walk, one.ban.node),
                one.id.0,
                self.visit(one.ban.parity),
                result(one.bound),
                other.id.0,
                self.visit(other.ban.parity),
                result(other.bound)
            ),
            Event::Found { branch, walk, is_rerouted: false } => {
                format!(
                    "Accept: branch {}'s walk repeats no node, so it is the best path so far, at {}.",
                    branch.0,
                    cost(walk)
                )
            }
            Event::Found { branch, walk, is_rerouted: true } => format!(
                "Reroute: keeping one end of branch {}'s walk, and sending the rest round it, gives the best path so far, at {}.",
                branch.0,
                cost(walk)
            ),
            Event::Relaxed { walk: None, .. } => {
                "Bound: even with directions ignored there is no such path.".to_owned()
            }
            Event::Relaxed { walk: Some(walk), lawful } => {
                let gain = |lawful: &Walk| format!("; the same nodes make a real path, at {}", cost(lawful));
                let gain: String = lawful.as_ref().map(gain).unwrap_or_default();
                format!(
                    "Bound: with directions ignored the cheapest path costs {}, so none costs less{gain}.",
                    cost(walk)
                )
            }
        }
    }

    fn conclusion(&self, graph: &Graph) -> String {
        let lead: &str = if self.log.cut_short { "Done, after more steps than are kept" } else { "Done" };
        let winner: String =
            self.log.winner.map_or_else(|| "the bound's path".to_owned(), |id: BranchId| format!("branch {}", id.0));
        let cost: Option<String> = self.outcome.walk.as_ref().map(|walk: &Walk| show::cost(graph, walk.cost(graph)));
        match (cost, self.outcome.lower_bound.map(|bound: Cost| show::cost(graph, bound))) {
            (Some(cost), None) => {
                format!("{lead}: {winner} wins, at {cost}, since no other branch can have a cheaper path.")
            }
            (Some(cost), Some(bound)) => {
                format!(
                    "Time ran out: {winner} leads, at {cost}, but an open branch may hold a path as cheap as {bound}."
                )
            }
            (None, Some(bound)) => format!("Time ran out: no path was found, and none costs less than {bound}."),
            (None, None) => format!("{lead}: no branch is left that could hold a path, so there is none."),
        }
    }

    fn overlay(&self, graph: &Graph, tree: &Tree, branch: Option<BranchId>, walk: Option<&Walk>) -> Overlay {
        let mut overlay: Overlay = Overlay::default();
        let repeated: Vec<NodeId> = walk.map(repeated_nodes).unwrap_or_default();
        match walk {
            Some(walk) if repeated.is_empty() => draw_route(&mut overlay, graph, walk),
            Some(walk) => {
                overlay.add_walk(graph, walk, Stroke::Double, Tone::Second);
                overlay.explain(Sample::Line(Stroke::Double, Tone::Second), "cheapest walk");
            }
            None => {}
        }
        overlay.add_ends(self.ends.0, self.ends.1);
        for Ban { node, parity } in tree.bans(branch) {
            let badge: String = format!("no-{}", self.visit_word(parity));
            overlay.add_badge(node, Tone::Closed, &badge);
            overlay.explain(Sample::Symbol(badge, Tone::Closed), &format!("banned {}", self.visit(parity)));
        }
        draw_passed_twice(&mut overlay, &repeated);
        draw_demand(&mut overlay, self.demand);
        overlay
    }

    fn table(&self, graph: &Graph, tree: &Tree, current: Option<BranchId>) -> Table {
        let title: &str = if self.log.cut_short { "first branches" } else { "branches" };
        let mut table: Table =
            Table::new(title, &[("branch", Right), ("of", Right), ("cost", Right), ("is", Left), ("rule", Left)]);
        table.explorer_only = true;
        for (&id, state) in &tree.branches {
            let ban = |ban: &Ban| format!("not {} {}", graph.caption(ban.node), self.visit_word(ban.parity));
            let crossing = state.crossing.map(|hop: Hop| format!("over {}", naming::hop(graph, hop)));
            let rules: Vec<String> = crossing.into_iter().chain(state.bans.iter().map(ban)).collect();
            let fate: &str = match (state.bound, tree.best) {
                _ if state.is_split => "split",
                (bound, best) if state.is_path && bound == best => "best",
                (Some(bound), Some(best)) if bound >= best => "beaten",
                (Some(_), _) => "open",
                (None, _) => "closed",
            };
            let (parent, cost): (Option<usize>, Option<f64>) =
                (state.parent.map(|parent: BranchId| parent.0), state.bound.map(|bound: Cost| graph.value(bound)));
            let nodes: Vec<NodeId> = state.bans.iter().map(|ban: &Ban| ban.node).collect();
            let row: Row =
                Row::new(cells![id.0, parent, cost, fate, show::some_of(rules.into_iter())]).about(nodes, []);
            table.rows.push(row.toned(if current == Some(id) { Tone::Notice } else { Tone::Plain }));
        }
        table
    }
}
