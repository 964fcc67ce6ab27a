//! How a `route` answer was found: the tag, its cover, and then hop by hop.

use std::sync::Arc;

use super::routing::{Outcome, Routing, bit_list, numbered};
use super::tables;
use crate::graph::{Graph, NodeId};
use crate::scene::{Exhibit, Overlay, Step, Steps};
use crate::text;

#[derive(Debug)]
pub(super) struct RouteSteps {
    routing: Arc<Routing>,
    stages: Vec<Stage>,
}

#[derive(Clone, Copy, Debug)]
enum Stage {
    Tag,
    Cover,
    /// A failure blocks this hop of the cover's own route.
    Blocked(usize),
    /// Counted from 1.
    Hop(usize),
    NoRoute,
}

impl RouteSteps {
    pub(super) fn new(routing: Arc<Routing>) -> Self {
        let mut stages = vec![Stage::Tag];
        stages.extend(routing.covers.first().filter(|cover| !cover.is_empty()).map(|_| Stage::Cover));
        stages.extend(routing.blocked_at.map(Stage::Blocked));
        match &routing.outcome {
            Outcome::Found(itinerary) => stages.extend((1..=itinerary.modes.len()).map(Stage::Hop)),
            _ => stages.push(Stage::NoRoute),
        }
        Self { routing, stages }
    }

    fn sentence(&self, stage: Stage) -> String {
        let routing = &self.routing;
        match (stage, &routing.outcome) {
            (Stage::Tag, _) if routing.tag() == 0 => "S and T are the same node, so no hop is needed.".to_owned(),
            (Stage::Tag, _) => format!("S and T differ in {}: that is the tag.", bit_list(routing.tag())),
            (Stage::Cover, _) => {
                let cover = &routing.covers[0];
                let hops = text::count(cover.len(), "hop");
                format!("The tag is covered by {} and by no fewer, so a route needs {hops}.", numbered("mode", cover))
            }
            (Stage::Blocked(hop), _) => {
                format!("A failure blocks hop {hop} of that cover's route, so search for a way round.")
            }
            (Stage::Hop(hop), Outcome::Found(itinerary)) => {
                let (mode, here) = (itinerary.modes[hop - 1], itinerary.nodes[hop]);
                let left = match (here ^ routing.target).count_ones() as usize {
                    0 => "arrives at T".to_owned(),
                    bits => format!("leaves {} to put right", text::count(bits, "bit")),
                };
                format!("Hop {hop}: mode {mode} flips {}, and {left}.", bit_list(itinerary.nodes[hop - 1] ^ here))
            }
            (_, Outcome::Impossible(why)) => format!("There is no route: {why}."),
            _ => "The search ran out of time or memory.".to_owned(),
        }
    }
}

impl Steps for RouteSteps {
    fn count(&self) -> usize {
        self.stages.len()
    }

    fn step(&self, graph: &Graph, index: usize) -> Step {
        let (routing, stage) = (&self.routing, self.stages[index]);
        let (mut overlay, tables) = match (stage, &routing.outcome) {
            (Stage::Hop(hop), Outcome::Found(itinerary)) => {
                (tables::overlay(graph, itinerary, hop), vec![tables::hops(graph, &routing.rule, itinerary, hop)])
            }
            (Stage::Cover | Stage::Blocked(_), _) => (Overlay::default(), vec![tables::covers(routing)]),
            _ => (Overlay::default(), Vec::new()),
        };
        if !graph.is_implicit() {
            overlay.add_ends(NodeId::new(routing.source as usize), NodeId::new(routing.target as usize));
        }
        Step { sentence: self.sentence(stage), overlay, tables }
    }

    fn exhibits(&self, index: usize) -> Vec<Exhibit> {
        let chosen = match (self.stages[index], &self.routing.outcome) {
            (Stage::Hop(hop), Outcome::Found(itinerary)) => &itinerary.modes[..hop],
            (Stage::Cover | Stage::Blocked(_), _) => &self.routing.covers[0],
            _ => &[][..],
        };
        vec![tables::exhibit(&self.routing, chosen)]
    }
}
