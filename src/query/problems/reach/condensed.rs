//! The condensation as a graph to draw, with each component's label in its name.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::finding::Finding;
use crate::algo::reach::{ComponentId, Index};
use crate::graph::{Builder, EdgeId, EdgeKind, Graph, Limit, NodeId, Origin, Restrictions, Walk};
use crate::scene::{Content, EdgeMark, Exhibit, Overlay, Sample, Stroke, Tone};

/// With more components than this, only those near the answer are shown.
const MOST_SHOWN: usize = 100;
const NEARBY: usize = 16;
const LONGEST_NAME: usize = 24;

/// Some components, each with one of its nodes to name it by.
type Chosen = BTreeMap<ComponentId, NodeId>;

pub(super) fn exhibit(graph: &Graph, finding: &Finding, restrictions: &Restrictions) -> Option<Exhibit> {
    let whole = finding.index.component_count() <= MOST_SHOWN;
    let picture = Picture::new(graph, &finding.index, &choose(graph, finding, whole), restrictions).ok()?;
    let title = if whole { "condensation" } else { "condensation near S and T" }.to_owned();
    let overlay = picture.overlay(finding);
    Some(Exhibit { title, leads: false, content: Content::Graph(Arc::new(picture.graph), overlay) })
}

/// All components, or else those of the ends, of a witness that is not too long, and a few more next to them.
fn choose(graph: &Graph, finding: &Finding, whole: bool) -> Chosen {
    let (source, target) = finding.ends;
    let mut nodes = vec![source, target];
    if whole {
        nodes.extend(graph.nodes());
    } else {
        let mut passed = finding.witness.as_ref().map(|walk| walk.nodes.clone()).unwrap_or_default();
        passed.dedup_by_key(|node| finding.index.component(*node));
        if passed.len() <= MOST_SHOWN {
            nodes.extend(passed);
        }
        for neighbours in [graph.adjacency().outgoing(source), graph.adjacency().incoming(target)] {
            nodes.extend(neighbours.iter().take(NEARBY / 2).map(|neighbour| neighbour.node));
        }
    }
    // The last node of a component wins, so S and T name their own.
    nodes.into_iter().rev().map(|node| (finding.index.component(node), node)).collect()
}

struct Picture {
    graph: Graph,
    nodes: BTreeMap<ComponentId, NodeId>,
    arcs: BTreeMap<(NodeId, NodeId), EdgeId>,
    /// The arcs that stand for at least one arc that has not failed.
    working: BTreeSet<EdgeId>,
}

impl Picture {
    fn new(graph: &Graph, index: &Index, chosen: &Chosen, restrictions: &Restrictions) -> Result<Self, Limit> {
        let mut builder = Builder::default();
        let mut nodes = BTreeMap::new();
        for (&component, &member) in chosen.iter().rev() {
            nodes.insert(component, builder.node(&name(graph, index, member))?);
        }
        let (mut arcs, mut working) = (BTreeMap::new(), BTreeSet::new());
        let shown = |node| nodes.get(&index.component(node)).copied();
        for (tail, from) in graph.nodes().filter_map(|node| Some((node, shown(node)?))) {
            let leaving = |node| index.component(node) != index.component(tail);
            for neighbour in graph.adjacency().outgoing(tail).iter().filter(|neighbour| leaving(neighbour.node)) {
                let Some(to) = shown(neighbour.node) else { continue };
                let arc = match arcs.get(&(from, to)) {
                    Some(&arc) => arc,
                    None => builder.edge(from, to, EdgeKind::OneWay, 1.0)?,
                };
                arcs.insert((from, to), arc);
                working.extend(
                    (!restrictions.disables(graph, neighbour.edge) && !restrictions.bars_edge(neighbour.edge))
                        .then_some(arc),
                );
            }
        }
        Ok(Self { graph: builder.finish(Origin::default()), nodes, arcs, working })
    }

    fn overlay(&self, finding: &Finding) -> Overlay {
        let shown = |node: NodeId| self.nodes.get(&finding.index.component(node)).copied();
        let witness = finding.witness.as_ref().and_then(|walk| {
            let mut nodes = walk.nodes.iter().map(|&node| shown(node)).collect::<Option<Vec<_>>>()?;
            nodes.dedup();
            let edges = nodes.windows(2).map(|ends| self.arcs.get(&(ends[0], ends[1])).copied());
            Some(Walk { edges: edges.collect::<Option<_>>()?, nodes })
        });
        let mut overlay = witness.map(|walk| Overlay::witness(&self.graph, &walk)).unwrap_or_default();
        for arc in self.graph.edges().filter(|arc| !self.working.contains(arc)) {
            overlay.edges.insert(arc, EdgeMark::new(Stroke::Dashed, Tone::Closed));
            overlay.explain(Sample::Line(Stroke::Dashed, Tone::Closed), "failed");
        }
        if let Some((source, target)) = shown(finding.ends.0).zip(shown(finding.ends.1)) {
            overlay.add_ends(source, target);
        }
        overlay.explain(Sample::Symbol("(1,2)".to_owned(), Tone::Plain), "first and second label");
        if self.nodes.keys().any(|&component| finding.index.size(component) > 1) {
            overlay.explain(Sample::Symbol("+3".to_owned(), Tone::Plain), "more nodes in the component");
        }
        overlay
    }
}

/// `Lobby+3 (2,5)`
fn name(graph: &Graph, index: &Index, member: NodeId) -> String {
    let name: String = graph.label_or_name(member).chars().take(LONGEST_NAME).collect();
    match index.size(index.component(member)) - 1 {
        0 => format!("{name} {}", index.label(member)),
        others => format!("{name}+{others} {}", index.label(member)),
    }
}
