//! The exact reachability index: O(n log n + m) time to build, and O(n + m) memory.
//!
//! It adds search-tree intervals, landmarks and hub lists to the report's two labels, which can only say no.

use std::sync::Arc;
use std::time::Duration;

use super::condensation::Condensation;
use super::hubs::Hubs;
use super::labels::Label;
use super::pruned::PrunedSearch;
use super::stopwatch::Stopwatch;
use super::strong::{ComponentId, strong_components};
use super::summary::{self, LANDMARKS, Summary};
use crate::base::control::{Cancelled, Control};
use crate::graph::{Graph, NodeId};

/// Answers whether one node reaches another in the graph without failures, always exactly.
///
/// Two summaries settle most pairs in constant time. The rest go to hub lists where those fit a
/// budget that is linear in the graph, and otherwise to a pruned search.
#[derive(Debug)]
pub(crate) struct Index {
    components: Vec<ComponentId>,
    summaries: Vec<Summary>,
    last_resort: LastResort,
    build_time: Duration,
}

#[derive(Debug)]
enum LastResort {
    Hubs(Hubs),
    Search(Condensation),
}

/// The tests, in the order that they are tried.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Decider {
    /// Both ends lie in one strong component.
    Component,
    /// The target has a smaller label than the source.
    Labels,
    /// The first labelling search found the target below the source.
    Tree,
    Landmarks,
    Hubs,
    Search,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Decision {
    pub(crate) reaches: bool,
    pub(crate) by: Decider,
}

impl Index {
    /// The graph's index, which is built on first use and kept.
    pub(crate) fn of(graph: &Graph, control: &Control) -> Result<Arc<Self>, Cancelled> {
        // A few megabytes, so that small dense graphs get hub lists too.
        const LEAST_BUDGET: usize = 1 << 20;
        let budget = |dag: &Condensation| (4 * dag.component_count() + 2 * dag.arc_count()).max(LEAST_BUDGET);
        graph.topology().derived(|| Self::build(graph, budget, control))
    }

    /// `budget` gives the most entries that the hub lists may have.
    fn build(graph: &Graph, budget: impl Fn(&Condensation) -> usize, control: &Control) -> Result<Self, Cancelled> {
        // Every search needs the adjacency, so it is no part of the index's build time.
        control.report("listing neighbours", 0, 0)?;
        graph.adjacency();
        let started = Stopwatch::start();
        let (components, count) = strong_components(graph, |_, _| true, control)?;
        let dag = Condensation::new(graph, &components, count, control)?;
        let order = summary::by_importance(&dag);
        let (landmarks, others) = order.split_at(count.min(LANDMARKS));
        let mut summaries = summary::summarise(&dag, &components, landmarks, control)?;
        let last_resort = match Hubs::build(&dag, &summaries, others, budget(&dag), control)? {
            Some(hubs) => {
                hubs.sign(&mut summaries);
                LastResort::Hubs(hubs)
            }
            None => LastResort::Search(dag),
        };
        Ok(Self { components, summaries, last_resort, build_time: started.elapsed() })
    }

    #[inline]
    pub(crate) fn component(&self, node: NodeId) -> ComponentId {
        self.components[node.index()]
    }

    pub(crate) fn component_count(&self) -> usize {
        self.summaries.len()
    }

    /// The number of nodes in a component.
    pub(crate) fn size(&self, component: ComponentId) -> usize {
        self.summaries[component.index()].nodes as usize
    }

    /// The label of the node's component.
    pub(crate) fn label(&self, node: NodeId) -> Label {
        self.summary(node).label
    }

    pub(crate) fn build_time(&self) -> Duration {
        self.build_time
    }

    /// All the memory that the index keeps.
    pub(crate) fn bytes(&self) -> usize {
        let last_resort = match &self.last_resort {
            LastResort::Hubs(hubs) => hubs.bytes(),
            LastResort::Search(dag) => dag.bytes(),
        };
        size_of_val(&self.components[..]) + size_of_val(&self.summaries[..]) + last_resort
    }

    /// What settles the pairs that the summaries leave open: `Hubs` or `Search`.
    pub(crate) fn last_decider(&self) -> Decider {
        match self.last_resort {
            LastResort::Hubs(_) => Decider::Hubs,
            LastResort::Search(_) => Decider::Search,
        }
    }

    /// Whether `source` reaches `target`, and the first test that can tell.
    pub(crate) fn decide(&self, source: NodeId, target: NodeId, control: &Control) -> Result<Decision, Cancelled> {
        let reaches = self.reaches(source, target, &mut PrunedSearch::default(), control)?;
        let (from, to) = (self.summary(source), self.summary(target));
        let tests = [
            (Decider::Component, from.label == to.label),
            (Decider::Labels, !from.label.allows(to.label)),
            (Decider::Tree, from.is_tree_ancestor_of(to)),
            (Decider::Landmarks, from.has_landmark_towards(to) || from.has_landmark_against(to)),
        ];
        let by = tests.into_iter().find(|&(_, tells)| tells).map_or(self.last_decider(), |(decider, _)| decider);
        Ok(Decision { reaches, by })
    }

    #[inline]
    pub(super) fn reaches(
        &self,
        source: NodeId,
        target: NodeId,
        search: &mut PrunedSearch,
        control: &Control,
    ) -> Result<bool, Cancelled> {
        if let Some(reaches) = self.glance(source, target) {
            return Ok(reaches);
        }
        let (source, target) = (self.component(source), self.component(target));
        match &self.last_resort {
            LastResort::Hubs(hubs) => Ok(hubs.join(source, target)),
            LastResort::Search(dag) => search.reaches(dag, &self.summaries, (source, target), control),
        }
    }

    /// The answer, if it can be had in constant time.
    #[inline]
    pub(super) fn glance(&self, source: NodeId, target: NodeId) -> Option<bool> {
        self.summary(source).glance(self.summary(target))
    }

    #[inline]
    fn summary(&self, node: NodeId) -> &Summary {
        &self.summaries[self.component(node).index()]
    }
}

#[cfg(test)]
mod tests {
    use super::super::spread::spread;
    use super::*;
    use crate::graph::{Direction, Restrictions};

    /// Mostly acyclic, with far more components than landmarks.
    fn sparse_graph(seed: u64) -> Graph {
        let mut rng = fastrand::Rng::with_seed(seed);
        let arc = |_| {
            let from = rng.usize(20..700);
            let to = if rng.u8(..50) == 0 { from - rng.usize(..20) } else { from + rng.usize(1..120) };
            format!("n{from} -> n{to}\n")
        };
        Graph::parse(&(0..900 + 300 * seed).map(arc).collect::<String>()).unwrap()
    }

    #[test]
    fn every_pair_is_exact_with_hubs_and_without() {
        let control = Control::default();
        for (budget, decider) in [(usize::MAX, Decider::Hubs), (0, Decider::Search)] {
            let mut left_open = [0, 0];
            for graph in (0..3).map(sparse_graph) {
                let index = Index::build(&graph, |_| budget, &control).unwrap();
                assert_eq!(index.last_decider(), decider);
                let mut search = PrunedSearch::default();
                for source in graph.nodes() {
                    let reached =
                        spread(&graph, source, Direction::Forward, &Restrictions::default(), &control).unwrap();
                    for target in graph.nodes() {
                        let expected = reached.contains(target.index());
                        assert_eq!(index.reaches(source, target, &mut search, &control), Ok(expected));
                        left_open[usize::from(expected)] += usize::from(index.glance(source, target).is_none());
                    }
                }
            }
            assert!(left_open.iter().all(|&pairs| pairs > 100), "{decider:?} settled only {left_open:?}");
        }
    }

    #[test]
    fn a_cancelled_build_is_not_kept_and_a_finished_one_is() {
        let (graph, cancelled) = (sparse_graph(0), Control::default());
        cancelled.cancel();
        assert!(Index::of(&graph, &cancelled).is_err());
        let built = Index::of(&graph, &Control::default()).unwrap();
        assert!(Arc::ptr_eq(&built, &Index::of(&graph, &cancelled).unwrap()));
    }
}
