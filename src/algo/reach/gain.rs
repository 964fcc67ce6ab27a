//! The report's experiment: the same random pairs through the index and through depth-first search.
//!
//! It returns the mean time of each, and takes O(n + m) time for each pair at worst.

use std::time::Duration;

use super::index::Index;
use super::pruned::PrunedSearch;
use super::stopwatch::Stopwatch;
use crate::base::control::{Cancelled, Control};
use crate::graph::{Adjacency, Graph, NodeId};

/// What the experiment found. Only the times differ between runs with one seed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Gain {
    pub(crate) queries: usize,
    pub(crate) reachable: usize,
    /// Unreachable pairs that pass the test of the two labels.
    pub(crate) label_false_positives: usize,
    /// Pairs on which the index and the search differ, which would be a bug.
    pub(crate) disagreements: usize,
    /// Nanoseconds per query.
    pub(crate) index_ns: f64,
    pub(crate) search_ns: f64,
    pub(crate) build_time: Duration,
}

impl Gain {
    /// After how many queries the index has repaid its build time, if it ever does.
    pub(crate) fn break_even(&self) -> Option<usize> {
        let saved = self.search_ns - self.index_ns;
        (saved > 0.0).then(|| (self.build_time.as_nanos() as f64 / saved).ceil() as usize)
    }
}

/// Puts `queries` seeded pairs through each method once. The graph must have a node.
pub(crate) fn measure_gain(
    graph: &Graph,
    index: &Index,
    queries: usize,
    seed: u64,
    control: &Control,
) -> Result<Gain, Cancelled> {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut node = || NodeId::new(rng.u32(..graph.node_count() as u32) as usize);
    let pairs: Vec<(NodeId, NodeId)> = (0..queries).map(|_| (node(), node())).collect();

    let mut pruned = PrunedSearch::default();
    let by_index = |source, target| index.reaches(source, target, &mut pruned, control);
    let (indexed, index_ns) = timed(&pairs, "timing the index", control, by_index)?;
    let mut search = DepthFirst::new(graph);
    let by_search = |source, target| search.reaches(source, target, control);
    let (searched, search_ns) = timed(&pairs, "timing depth-first search", control, by_search)?;

    let unreachable = pairs.iter().zip(&searched).filter(|&(_, &reaches)| !reaches).map(|(&pair, _)| pair);
    Ok(Gain {
        queries,
        reachable: searched.iter().filter(|&&reaches| reaches).count(),
        label_false_positives: unreachable.filter(|&(from, to)| index.label(from).allows(index.label(to))).count(),
        disagreements: indexed.iter().zip(&searched).filter(|(a, b)| a != b).count(),
        index_ns,
        search_ns,
        build_time: index.build_time(),
    })
}

/// The answers, and the nanoseconds that one took on average.
fn timed(
    pairs: &[(NodeId, NodeId)],
    stage: &'static str,
    control: &Control,
    mut reaches: impl FnMut(NodeId, NodeId) -> Result<bool, Cancelled>,
) -> Result<(Vec<bool>, f64), Cancelled> {
    let batch = (pairs.len() / 100).max(100);
    let mut answers = vec![true; pairs.len()];
    let started = Stopwatch::start();
    for (done, (questions, answers)) in pairs.chunks(batch).zip(answers.chunks_mut(batch)).enumerate() {
        control.report(stage, done * batch, pairs.len())?;
        for (&(source, target), answer) in questions.iter().zip(answers) {
            *answer = reaches(source, target)?;
        }
    }
    Ok((answers, started.elapsed().as_nanos() as f64 / pairs.len() as f64))
}

/// The report's baseline, and so no `Flood`, which is breadth-first. It is a fair rival: it stops on
/// seeing the target, and neither allocates nor clears between queries.
struct DepthFirst<'a> {
    adjacency: &'a Adjacency,
    /// The last query that saw each node.
    seen_in: Vec<u32>,
    query: u32,
    stack: Vec<NodeId>,
}

impl<'a> DepthFirst<'a> {
    fn new(graph: &'a Graph) -> Self {
        Self { adjacency: graph.adjacency(), seen_in: vec![0; graph.node_count()], query: 0, stack: Vec::new() }
    }

    fn reaches(&mut self, source: NodeId, target: NodeId, control: &Control) -> Result<bool, Cancelled> {
        if source == target {
            return Ok(true);
        }
        self.query += 1;
        self.seen_in[source.index()] = self.query;
        self.stack.clear();
        self.stack.push(source);
        while let Some(node) = self.stack.pop() {
            control.check()?;
            for neighbour in self.adjacency.outgoing(node) {
                if self.seen_in[neighbour.node.index()] != self.query {
                    if neighbour.node == target {
                        return Ok(true);
                    }
                    self.seen_in[neighbour.node.index()] = self.query;
                    self.stack.push(neighbour.node);
                }
            }
        }
        Ok(false)
    }
}
