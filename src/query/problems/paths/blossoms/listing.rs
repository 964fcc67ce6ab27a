//! The JSON field `blossoms`. Nested blossoms repeat their nodes, so it is spelled out only when asked for.

use std::sync::Arc;

use super::story::Story;
use crate::algo::parity::Blossom;
use crate::algo::search::network::Vertex;
use crate::graph::Topology;
use crate::query::field::{Deferred, Field, Record};
use crate::text::json;

/// Past this many names, which could otherwise be a thousand for each node, a blossom lists only what it adds.
const MOST_NAMES: usize = 5_000_000;

#[derive(Debug)]
pub(super) struct Listing(pub(super) Arc<Story>);

impl Listing {
    fn write_within(&self, most_names: usize, topology: &Topology, out: &mut String) {
        let (story, mut names): (&Story, usize) = (&self.0, 0);
        json::push_list(
            out,
            story.trace.blossoms.iter().enumerate(),
            |out: &mut String, (index, blossom): (usize, &Blossom)| {
                names += blossom.size;
                let listed: Vec<Vertex> = if names <= most_names {
                    story.trace.members(index)
                } else {
                    [&[blossom.base], &blossom.passed[..]].concat()
                };
                let record: Record = Record::default()
                    .with("base", story.node(blossom.base))
                    .with("bridge", blossom.bridge.edge)
                    .with("size", blossom.size)
                    .with("nodes", listed.into_iter().map(|vertex: Vertex| story.node(vertex)).collect::<Field>());
                Field::from(record).write(topology, out);
            },
        );
    }
}

impl Deferred for Listing {
    fn write(&self, topology: &Topology, out: &mut String) {
        self.write_within(MOST_NAMES, topology, out);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algo::parity::{self, BlossomTrace, Demand, Parity};
    use crate::algo::shortest::Trip;
    use crate::base::control::Control;
    use crate::graph::{Graph, Restrictions};

    #[test]
    fn past_the_limit_a_blossom_lists_what_it_adds() {
        let graph = Graph::parse("s -- a -- b -- s\nb -- c -- t").unwrap();
        let (restrictions, control) = (Restrictions::default(), Control::default());
        let ends = (graph.find("s").unwrap(), graph.find("t").unwrap());
        let trip = Trip::new(&graph, ends, &restrictions, &control).unwrap();
        let (demand, mut trace) = (Demand::Length(Parity::Even), BlossomTrace::default());
        let walk = parity::path(&trip, demand, &mut trace).unwrap();
        let mut out = String::new();
        Listing(Arc::new(Story::new(&trip, demand, trace, walk))).write_within(7, graph.topology(), &mut out);
        let listed: Vec<serde_json::Value> = serde_json::from_str(&out).unwrap();
        let lengths: Vec<usize> = listed.iter().map(|blossom| blossom["nodes"].as_array().unwrap().len()).collect();
        assert_eq!((lengths, &listed[2]["nodes"]), (vec![3, 4, 2], &serde_json::json!(["s", "t"])));
    }
}
