//! The graph as the search sees it after a shrinking: each blossom is one node, where its base was.

use std::sync::Arc;

use super::marks::tint;
use super::story::{Story, tag};
use crate::algo::shortest::Trip;
use crate::graph::{Builder, EdgeId, EdgeKind, Graph, Limit, NodeId, Origin};
use crate::scene::{Content, EdgeMark, Exhibit, Overlay, Sample, Stroke, Tone};

/// In a graph with more edges, one node in place of a few is not a change that anyone would see.
pub(super) const MOST_EDGES: usize = 100;

/// The graph just after the blossom with this index was shrunk.
pub(super) fn exhibit(trip: &Trip<'_>, story: &Story, index: usize) -> Result<Exhibit, Limit> {
    let graph: &Graph = trip.graph;
    let (mut builder, mut overlay): (Builder, Overlay) = Default::default();
    let mut images: Vec<Option<NodeId>> = vec![None; graph.node_count()];
    let mut add = |name: &str, members: &[NodeId]| -> Result<Option<NodeId>, Limit> {
        if images[members[0].index()].is_some() {
            return Ok(None);
        }
        let image: NodeId = builder.node(name)?;
        graph.position(members[0]).into_iter().for_each(|point| builder.place(image, point));
        members.iter().for_each(|member: &NodeId| images[member.index()] = Some(image));
        Ok(Some(image))
    };
    let mut newest: Option<NodeId> = None;
    for blossom in story.outermost(index + 1) {
        let members: Vec<NodeId> = story.members(blossom);
        // The count keeps the name apart from that of a node called B1.
        newest = add(&format!("{}: {} nodes", tag(blossom), members.len()), &members)?;
        newest.into_iter().for_each(|image: NodeId| overlay.nodes.entry(image).or_default().tone = tint(blossom));
    }
    for node in graph.nodes().filter(|&node: &NodeId| trip.restrictions.allows_node(node)) {
        add(graph.name(node), &[node])?;
    }
    for edge in graph.edges().filter(|&edge: &EdgeId| trip.restrictions.allows_edge(graph, edge)) {
        let (from, to): (NodeId, NodeId) = graph.ends(edge);
        if let (Some(from), Some(to)) = (images[from.index()], images[to.index()])
            && from != to
        {
            let image: EdgeId = builder.edge(from, to, EdgeKind::TwoWay, graph.weight(edge))?;
            if [Some(from), Some(to)].contains(&newest) {
                overlay.edges.insert(image, EdgeMark::new(Stroke::Heavy, Tone::Notice));
                overlay.explain(Sample::Line(Stroke::Heavy, Tone::Notice), &format!("now ends at {}", tag(index)));
            }
        }
    }
    if let (Some(source), Some(target)) = (images[trip.source.index()], images[trip.target.index()]) {
        overlay.add_ends(source, target);
    }
    let content: Content = Content::Graph(Arc::new(builder.finish(Origin::default())), overlay);
    Ok(Exhibit { title: "blossoms shrunk".to_owned(), leads: true, content })
}
