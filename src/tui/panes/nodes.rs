//! Every node with its degree, or one node's edges.

use std::sync::Arc;

use ratatui::layout::Rect;

use super::context::{Context, list_frame, role};
use crate::draw::Selection;
use crate::graph::{EdgeId, Graph, Neighbour, NodeId};
use crate::text;
use crate::tui::layout::Pane;
use crate::tui::list::List;
use crate::tui::paint::{self, BAD, BOLD, FAINT, KEY, PLAIN, Painter, span};
use crate::tui::same::Same;

/// More nodes than this stay in the file's order, since sorting them would take longer than a frame.
const MOST_SORTED: usize = 5000;

pub(in crate::tui) struct NodesPane {
    graph: Same<Graph>,
    /// Empty for the file's order.
    order: Arc<[NodeId]>,
    nodes: List,
    /// The nodes whose edges were followed; the last one's are listed.
    trail: Vec<NodeId>,
    edges: List,
}

impl NodesPane {
    pub(in crate::tui) fn new(graph: &Same<Graph>) -> Self {
        let mut order: Vec<NodeId> = graph.nodes().take_while(|_| graph.node_count() <= MOST_SORTED).collect();
        order.sort_by_cached_key(|&node| natural(graph.name(node)));
        let order: Arc<[NodeId]> = order.into();
        let (named, ordered) = (graph.clone(), order.clone());
        let nodes = List::new(graph.node_count(), move |item| named.name(node_at(&ordered, item)).to_owned());
        Self { graph: graph.clone(), order, nodes, trail: Vec::new(), edges: List::default() }
    }

    /// The pane for an edited graph, with the cursor on the same node.
    pub(in crate::tui) fn moved_to(&self, graph: &Same<Graph>) -> Self {
        let mut pane = Self::new(graph);
        let node = self.trail.last().copied().or(self.node());
        node.and_then(|node| graph.find(self.graph.name(node))).into_iter().for_each(|node| pane.select_node(node));
        pane
    }

    pub(in crate::tui) fn lists_edges(&self) -> bool {
        !self.trail.is_empty()
    }

    pub(in crate::tui) fn list(&self) -> &List {
        if self.lists_edges() { &self.edges } else { &self.nodes }
    }

    pub(in crate::tui) fn list_mut(&mut self) -> &mut List {
        if self.lists_edges() { &mut self.edges } else { &mut self.nodes }
    }

    pub(in crate::tui) fn sync(&mut self, area: Rect) {
        let heading = usize::from(self.lists_edges());
        self.list_mut().sync(paint::below(paint::inside(area), heading));
    }

    fn links(&self) -> &[Neighbour] {
        self.trail.last().map_or(&[], |&node| self.graph.adjacency().incident(node))
    }

    fn link(&self) -> Option<Neighbour> {
        self.links().get(self.edges.selected()?).copied()
    }

    /// The node under the cursor, which among edges is the one at the other end.
    pub(in crate::tui) fn node(&self) -> Option<NodeId> {
        if self.lists_edges() { Some(self.link()?.node) } else { Some(node_at(&self.order, self.nodes.selected()?)) }
    }

    pub(in crate::tui) fn selection(&self) -> Selection {
        Selection {
            nodes: self.node().into_iter().collect(),
            edges: self.link().map(|link| link.edge).into_iter().collect(),
        }
    }

    pub(in crate::tui) fn select_node(&mut self, node: NodeId) {
        self.trail.clear();
        self.nodes.select(self.order.iter().position(|&other| other == node).unwrap_or(node.index()));
    }

    pub(in crate::tui) fn select_edge(&mut self, edge: EdgeId) {
        self.trail = vec![self.graph.ends(edge).0];
        self.list_edges(|link| link.edge == edge);
    }

    /// Lists the edges of the node under the cursor.
    pub(in crate::tui) fn follow(&mut self) {
        let came_by = self.link().map(|link| link.edge);
        if let Some(node) = self.node() {
            self.trail.push(node);
            self.list_edges(|link| Some(link.edge) != came_by);
        }
    }

    /// Undoes one `follow`.
    pub(in crate::tui) fn back(&mut self) {
        match self.trail.pop() {
            Some(left) if self.lists_edges() => self.list_edges(|link| link.node == left),
            Some(left) => self.select_node(left),
            None => {}
        }
    }

    /// Goes back to all nodes, at the one whose edges were listed. Tells whether there was one.
    pub(in crate::tui) fn close_edges(&mut self) -> bool {
        self.trail.last().copied().map(|node| self.select_node(node)).is_some()
    }

    fn list_edges(&mut self, preferred: impl Fn(&Neighbour) -> bool) {
        let Some(&node) = self.trail.last() else { return };
        let graph = self.graph.clone();
        let label = move |item: usize| graph.name(graph.adjacency().incident(node)[item].node).to_owned();
        self.edges = List::new(self.links().len(), label);
        self.edges.select(self.links().iter().position(preferred).unwrap_or(0));
    }

    pub(in crate::tui) fn render(&self, painter: &mut Painter<'_>, context: Context<'_>) {
        let Context { area, focused, .. } = context;
        list_frame(painter, context, Pane::Nodes, &self.list().details());
        let Some(&from) = self.trail.last() else {
            return self.nodes.render(painter, area, focused, |painter, row, item| {
                let node = node_at(&self.order, item);
                let (name, degree) = (self.graph.name(node), self.graph.adjacency().incident(node).len());
                let style = if context.selection.nodes.first() == Some(&node) { BOLD } else { PLAIN };
                let left = [role(&context.session.builder, name), span(name, style)];
                painter.ends(row, &left, &[span(format!("{degree} "), FAINT)]);
            });
        };
        let count = span(format!("{} ", text::count(self.links().len(), "edge")), FAINT);
        painter.ends(paint::inside(area), &[span(" ", PLAIN), span(self.graph.name(from), BOLD)], &[count]);
        self.edges.render(painter, area, focused, |painter, row, item| {
            self.render_edge(painter, Context { area: row, ..context }, from, self.links()[item]);
        });
    }

    fn render_edge(&self, painter: &mut Painter<'_>, context: Context<'_>, from: NodeId, link: Neighbour) {
        let graph = &*self.graph;
        let mark = match context.session {
            session if session.failures.disables(graph, link.edge) => span(" x ", BAD),
            session if session.builder.chosen_edge(graph) == Some(link.edge) => span(" E ", KEY),
            _ if !graph.is_arc(link.edge) => span(" ─ ", FAINT),
            _ if graph.ends(link.edge).0 == from => span(" → ", PLAIN),
            _ => span(" ← ", PLAIN),
        };
        let mut right = vec![span(format!("{} ", text::number(graph.weight(link.edge))), PLAIN)];
        if context.area.width >= 28 {
            let technology = graph.technology(link.edge).map(|technology| graph.technology_name(technology));
            right.splice(0..0, technology.map(|name| span(format!("{name} "), FAINT)));
            right.push(span(format!("@{:<1$} ", link.edge.number(), graph.edge_count().ilog10() as usize + 1), FAINT));
        }
        painter.ends(context.area, &[mark, span(graph.name(link.node), PLAIN)], &right);
    }
}

fn node_at(order: &[NodeId], item: usize) -> NodeId {
    order.get(item).copied().unwrap_or(NodeId::new(item))
}

/// Sorts without regard to case, and `n2` before `n10`.
fn natural(name: &str) -> (String, usize, &str) {
    let stem = name.trim_end_matches(|letter: char| letter.is_ascii_digit());
    (stem.to_lowercase(), name.len() - stem.len(), name)
}
