//! Marks for what reaches what.

use crate::algo::reach::spread;
use crate::base::control::{Cancelled, Control};
use crate::graph::{Direction, Graph, NodeId, Restrictions, Walk};
use crate::scene::{Group, Overlay, Sample, Stroke, Tone};
use crate::text;

/// In a graph with more nodes and edges, an answer shows nothing that takes a search of all of it.
pub(super) const MOST_SURVEYED: usize = 250_000;

impl Overlay {
    /// Groups the nodes that `source` reaches, those that reach it, and those that do both, and
    /// marks the source and the failures. It needs no index, and takes O(n + m) time.
    pub(crate) fn reach_from(
        graph: &Graph,
        source: NodeId,
        restrictions: &Restrictions,
        control: &Control,
    ) -> Result<Self, Cancelled> {
        let after = spread(graph, source, Direction::Forward, restrictions, control)?;
        let before = spread(graph, source, Direction::Backward, restrictions, control)?;
        let mut overlay = Self::default();
        let both = if graph.is_directed() { "both ways" } else { "connected to S" };
        overlay.add_counted('>', Tone::Green, "reached from S", after.difference(&before));
        overlay.add_counted('<', Tone::Blue, "can reach S", before.difference(&after));
        overlay.add_counted(
            '=',
            Tone::Shared,
            both,
            after.intersection(&before).filter(|&node| node != source.index()),
        );
        if overlay.groups.is_empty() {
            overlay.explain(Sample::Symbol("S".to_owned(), Tone::Route), "reaches nothing, and nothing reaches it");
        }
        overlay.add_badge(source, Tone::Route, "S");
        overlay.add_failures(graph, restrictions);
        Ok(overlay)
    }

    /// For a source that does not reach the target: the two sets that fail to meet.
    pub(super) fn reach_gap(
        graph: &Graph,
        (source, target): (NodeId, NodeId),
        restrictions: &Restrictions,
        control: &Control,
    ) -> Result<Self, Cancelled> {
        let after = spread(graph, source, Direction::Forward, restrictions, control)?;
        let before = spread(graph, target, Direction::Backward, restrictions, control)?;
        let mut overlay = Self::default();
        overlay.add_counted('>', Tone::Green, "reached from S", after.ones().filter(|&node| node != source.index()));
        overlay.add_counted('<', Tone::Blue, "can reach T", before.ones().filter(|&node| node != target.index()));
        Ok(overlay)
    }

    pub(super) fn witness(graph: &Graph, walk: &Walk) -> Self {
        let mut overlay = Self::default();
        overlay.add_walk(graph, walk, Stroke::Heavy, Tone::Route);
        overlay.explain(Sample::Line(Stroke::Heavy, Tone::Route), "route");
        overlay
    }

    /// Adds a group of node indices, unless it is empty, with its size in the legend.
    fn add_counted(&mut self, symbol: char, tone: Tone, meaning: &str, members: impl Iterator<Item = usize>) {
        let nodes: Vec<NodeId> = members.map(NodeId::new).collect();
        if !nodes.is_empty() {
            let meaning = format!("{meaning} ({})", text::grouped(nodes.len()));
            self.explain(Sample::Symbol(symbol.to_string(), tone), &meaning);
            self.groups.push(Group { tone, symbol, tag: None, nodes });
        }
    }
}
