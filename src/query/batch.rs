//! Many queries at once, for which it can pay to build an index first.

use std::collections::BTreeMap;
use std::sync::Arc;

use rayon::prelude::*;

use super::answer::Answer;
use super::options::{SHOW, Setting, WEIGHT};
use super::parse::Query;
use super::request::{Detail, Stop, weighted};
use super::run::Runner;
use super::terms::Item;
use crate::algo::shortest::{Trip, hierarchy};
use crate::base::control::{Cancelled, Control};
use crate::graph::{Graph, NodeId, Restrictions};

/// No index repays fewer queries than this, so no time goes on finding out.
const FEWEST: usize = 256;

/// The queries that are tried, to learn what the rest will cost. It is odd, so that a batch in
/// which two kinds of query take turns shows both.
const SAMPLE: usize = 31;

/// A graph under a query's `weight=`, or `None` for its own weights, and a number of edges looked at.
type Effort = (Option<Arc<Graph>>, u64);

impl Runner<'_> {
    /// Builds what will make these queries quicker, if they repay it. No answer's cost depends on
    /// this. It counts steps and not time, so the same batch always takes the same way.
    pub(crate) fn prepare(&self, count: usize, query: impl Fn(usize) -> Option<Query>) -> Result<(), Cancelled> {
        if count < FEWEST {
            return Ok(());
        }
        let mut efforts: BTreeMap<Option<String>, Effort> = BTreeMap::new();
        for query in (0..SAMPLE).filter_map(|index: usize| query(index * count / SAMPLE + index % 2)) {
            match self.try_without_index(&query) {
                Ok(Some((graph, effort))) => {
                    let weight: Option<String> = graph.as_ref().map(|graph: &Arc<Graph>| graph.origin().weight.clone());
                    efforts.entry(weight).or_insert((graph, 0)).1 += effort * count as u64 / SAMPLE as u64;
                }
                Err(Stop::Cancelled) => return Err(Cancelled),
                Ok(None) | Err(Stop::Refused(_)) => {}
            }
        }
        for (graph, effort) in efforts.into_values() {
            hierarchy::prepare(graph.as_deref().unwrap_or(self.graph), effort, self.control)?;
        }
        Ok(())
    }

    /// For a query that a hierarchy would answer: its weighting, and the edges that a search looks at.
    fn try_without_index(&self, query: &Query) -> Result<Option<Effort>, Stop> {
        let arguments = &query.arguments;
        let is_plain: bool = arguments.settings.iter().all(|(name, _)| [WEIGHT.name, SHOW.name].contains(name));
        // A selector usually closes so much that the index's routes would seldom be open.
        let closes_much: bool = arguments.avoid.iter().any(|item: &Item| matches!(item, Item::Selector(_)));
        let ("path", [source, target], true, false) =
            (query.entry.name, arguments.ends.as_slice(), is_plain, closes_much)
        else {
            return Ok(None);
        };
        let weighting: Option<Arc<Graph>> = match arguments.given(&WEIGHT) {
            Some(Setting::Weighting(name)) => weighted(self.graph, &WEIGHT, name, self.control)?,
            _ => None,
        };
        let graph: &Graph = weighting.as_deref().unwrap_or(self.graph);
        if graph.has_negative_weight() {
            return Ok(None);
        }
        let ends: (NodeId, NodeId) = (source.resolve(graph)?, target.resolve(graph)?);
        let mut restrictions: Restrictions = Restrictions::of(graph);
        restrictions.set_ends(ends.0, Some(ends.1));
        let effort: usize = Trip::new(graph, ends, &restrictions, self.control)?.search_effort()?;
        Ok(Some((weighting, effort as u64)))
    }
}

impl Graph {
    /// Answers the queries on all cores, in their order. For thousands of `path` queries on a road
    /// network it first builds an index, which later queries use too.
    pub fn run_all(&self, queries: &[Query]) -> Vec<Answer> {
        let control: Control = Control::default();
        // Nothing can cancel it.
        let _ = Runner::new(self, &control, Detail::Result)
            .prepare(queries.len(), |index: usize| queries.get(index).cloned());
        queries.par_iter().map(|query: &Query| self.run(query)).collect()
    }
}
