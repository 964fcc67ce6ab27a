//! Every node with its degree, or one node's edges.

use std::borrow::Cow;
use std::fmt::Write;
use std::sync::Arc;

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::context::{Context, list_frame, role, usual_width};
use crate::draw::Selection;
use crate::graph::{EdgeId, Graph, Neighbour, NodeId, TechId};
use crate::scene::places;
use crate::text;
use crate::tui::details::streets_at;
use crate::tui::layout::{MapShape, Pane};
use crate::tui::list::List;
use crate::tui::paint::{self, BAD, BOLD, FAINT, KEY, PLAIN, Painter, span};
use crate::tui::query_builder::Chosen;
use crate::tui::same::Same;
use crate::tui::table_view::fitted_numbers;

/// More nodes than this stay in the file's order, since sorting them would take longer than a frame.
const MOST_SORTED: usize = 15_000;

/// The least of the end of a name tells apart the nodes that have one caption.
const TAG_LETTERS: usize = 4;

/// The cells of a row besides the name: the frame, the role and the degree.
const AROUND_NAME: usize = 9;

pub(in crate::tui) struct NodesPane {
    graph: Same<Graph>,
    /// Empty for the file's order.
    order: Arc<[NodeId]>,
    nodes: List,
    /// The nodes whose edges were followed; the last one's are listed.
    trail: Vec<NodeId>,
    edges: List,
    /// What the frame needs to show most names whole.
    pub(in crate::tui) needed_width: usize,
    /// How the nodes lie, if they have places.
    pub(in crate::tui) map: Option<MapShape>,
}

impl NodesPane {
    pub(in crate::tui) fn new(graph: &Same<Graph>) -> Self {
        let mut order: Vec<NodeId> = graph.nodes().take_while(|_| graph.node_count() <= MOST_SORTED).collect();
        order.sort_by_cached_key(|&node: &NodeId| natural(&graph.caption(node)));
        let order: Arc<[NodeId]> = order.into();
        let describe = |text: fn(&Graph, NodeId) -> String| {
            let (graph, order): (Same<Graph>, Arc<[NodeId]>) = (graph.clone(), order.clone());
            move |item: usize| text(&graph, node_at(&order, item))
        };
        let caption = describe(|graph: &Graph, node: NodeId| graph.caption(node).into_owned());
        let name_width: usize = usual_width(graph.node_count(), &caption);
        let (needed_width, map): (usize, Option<MapShape>) =
            (name_width + AROUND_NAME, MapShape::of(graph, name_width));
        let mut nodes: List = List::new(graph.node_count(), caption);
        if graph.has_streets() || graph.node_attributes().ids().next().is_some() {
            nodes = nodes.with_keywords(describe(keywords));
        }
        Self { graph: graph.clone(), order, nodes, trail: Vec::new(), edges: List::default(), needed_width, map }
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

    fn neighbours(&self) -> &[Neighbour] {
        self.trail.last().map_or(&[], |&node| self.graph.adjacency().incident(node))
    }

    fn neighbour(&self) -> Option<Neighbour> {
        self.neighbours().get(self.edges.selected()?).copied()
    }

    /// The node under the cursor, which among edges is the one at the other end.
    pub(in crate::tui) fn node(&self) -> Option<NodeId> {
        if self.lists_edges() {
            Some(self.neighbour()?.node)
        } else {
            Some(node_at(&self.order, self.nodes.selected()?))
        }
    }

    pub(in crate::tui) fn selection(&self) -> Selection {
        Selection {
            nodes: self.node().into_iter().collect(),
            edges: self.neighbour().map(|neighbour| neighbour.edge).into_iter().collect(),
        }
    }

    pub(in crate::tui) fn select_node(&mut self, node: NodeId) {
        self.trail.clear();
        self.nodes.select(self.order.iter().position(|&other| other == node).unwrap_or(node.index()));
    }

    pub(in crate::tui) fn select_edge(&mut self, edge: EdgeId) {
        self.trail = vec![self.graph.ends(edge).0];
        self.list_edges(|neighbour| neighbour.edge == edge);
    }

    /// Lists the edges of the node under the cursor.
    pub(in crate::tui) fn follow(&mut self) {
        let came_by = self.neighbour().map(|neighbour| neighbour.edge);
        if let Some(node) = self.node() {
            self.trail.push(node);
            self.list_edges(|neighbour| Some(neighbour.edge) != came_by);
        }
    }

    /// Undoes one `follow`.
    pub(in crate::tui) fn back(&mut self) {
        match self.trail.pop() {
            Some(left) if self.lists_edges() => self.list_edges(|neighbour| neighbour.node == left),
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
        let label = move |item: usize| edge_label(&graph, graph.adjacency().incident(node)[item]).into_owned();
        self.edges = List::new(self.neighbours().len(), label);
        self.edges.select(self.neighbours().iter().position(preferred).unwrap_or(0));
    }

    pub(in crate::tui) fn render(&self, painter: &mut Painter<'_>, context: Context<'_>) {
        list_frame(painter, context, Pane::Nodes, &self.list().details());
        match self.trail.last() {
            Some(&from) => self.render_edges(painter, context, from),
            None => self.render_nodes(painter, context),
        }
    }

    fn render_nodes(&self, painter: &mut Painter<'_>, context: Context<'_>) {
        let Chosen { source, target, failures, .. } = &context.session.chosen;
        let nodes: Vec<NodeId> = self.nodes.in_view().map(|item: usize| node_at(&self.order, item)).collect();
        let degree = |node: NodeId| format!("{} ", self.graph.adjacency().incident(node).len());
        let degree_width: usize = nodes.iter().map(|&node: &NodeId| degree(node).len()).max().unwrap_or(0);
        let captions: Vec<Cow<'_, str>> = nodes.iter().map(|&node: &NodeId| self.graph.caption(node)).collect();
        let room: usize = usize::from(context.area.width).saturating_sub(degree_width + 6);
        let tags: Vec<String> = tags(&self.graph, &nodes, &captions, room / 2);
        let tag_width: usize = tags.iter().map(|tag: &String| text::width(tag)).max().unwrap_or(0);
        let is_junction = |place: usize| places::is_junction(self.graph.topology(), nodes[place]);
        let [names, tagged]: [Vec<String>; 2] = [room, room.saturating_sub(tag_width)]
            .map(|room: usize| painter.look.shortened(&captions, room, is_junction));
        let label = |(place, &node): (usize, &NodeId)| {
            (node, if tags[place].is_empty() { &names[place] } else { &tagged[place] }, &tags[place])
        };
        let mut rows = nodes.iter().enumerate().map(label);
        self.nodes.render(painter, context.area, context.focused, |painter: &mut Painter<'_>, row: Rect, _: usize| {
            let Some((node, name, tag)) = rows.next() else { return };
            let name: Span<'_> = span(name, if context.selection.nodes.first() == Some(&node) { BOLD } else { PLAIN });
            let role: Span<'_> = role(failures.closes_node(node), *source == Some(node), *target == Some(node));
            painter.ends(row, &[role, name, span(tag, FAINT)], &[span(degree(node), FAINT)]);
        });
    }

    fn render_edges(&self, painter: &mut Painter<'_>, context: Context<'_>, from: NodeId) {
        let (graph, inner): (&Graph, Rect) = (context.session.weighted(&self.graph), paint::inside(context.area));
        let count: String = format!("{} ", text::count(self.neighbours().len(), "edge"));
        let title: Vec<String> = painter.look.shortened(
            &[places::node(graph.topology(), from)],
            usize::from(inner.width).saturating_sub(count.len() + 2),
            |_: usize| places::is_junction(graph.topology(), from),
        );
        painter.ends(inner, &[span(" ", PLAIN), span(title.concat(), BOLD)], &[span(count, FAINT)]);
        let shown: Vec<Neighbour> = self.edges.in_view().map(|item: usize| self.neighbours()[item]).collect();
        let labels: Vec<Cow<'_, str>> =
            shown.iter().map(|&neighbour: &Neighbour| edge_label(graph, neighbour)).collect();
        let widest: usize = labels.iter().map(|label: &Cow<'_, str>| text::width(label)).max().unwrap_or(0);
        // The mark, and a space on either side of the weight.
        let room: usize = usize::from(inner.width).saturating_sub(5);
        let weights: Vec<f64> = shown.iter().map(|neighbour: &Neighbour| graph.weight(neighbour.edge)).collect();
        let weights: Vec<String> = fitted_numbers(&weights, room.saturating_sub(widest));
        let room: usize = room.saturating_sub(weights.iter().map(String::len).max().unwrap_or(0));
        let labels: Vec<String> = painter
            .look
            .shortened(&labels, room, |place: usize| places::is_junction(graph.topology(), shown[place].node));
        let mut rows = shown.into_iter().zip(labels).zip(weights);
        self.edges.render(painter, context.area, context.focused, |painter: &mut Painter<'_>, row: Rect, _: usize| {
            let Some(((Neighbour { edge, .. }, label), weight)) = rows.next() else { return };
            let mut right: Vec<Span<'_>> = vec![span(weight + " ", PLAIN)];
            // The edge's number and its technology get only the room that the names leave.
            let number: String = format!("@{:<1$} ", edge.number(), graph.edge_count().ilog10() as usize + 1);
            if let Some(spare) = room.checked_sub(widest + number.len()).filter(|_: &usize| inner.width >= 28) {
                let technology: Option<&str> = graph.technology(edge).map(|id: TechId| graph.technology_name(id));
                let technology: Option<&str> = technology.filter(|name: &&str| text::width(name) < spare);
                right.splice(0..0, technology.map(|name: &str| span(format!("{name} "), FAINT)));
                right.push(span(number, FAINT));
            }
            painter.ends(row, &[edge_mark(graph, &context.session.chosen, from, edge), span(label, PLAIN)], &right);
        });
    }
}

/// Junctions of one street, or nodes with one label, are told apart by the ends of their names: ` #6839`, or
/// ` #UNPAID`. Only a number is cut inside a word. The others get no tag.
fn tags(graph: &Graph, nodes: &[NodeId], captions: &[Cow<'_, str>], most: usize) -> Vec<String> {
    let tag = |place: usize| {
        let twins = (0..nodes.len()).filter(|&other: &usize| other != place && captions[other] == captions[place]);
        let (name, twins): (&str, Vec<&str>) =
            (graph.name(nodes[place]), twins.map(|other: usize| graph.name(nodes[other])).collect());
        let is_number: bool = name.bytes().all(|byte: u8| byte.is_ascii_digit());
        let ending = |name: &str, end: &str| {
            name.strip_suffix(end).is_some_and(|start: &str| is_number || !start.ends_with(char::is_alphanumeric))
        };
        let mut ends = name.char_indices().rev().skip(TAG_LETTERS - 1).map(|(at, _): (usize, char)| &name[at..]);
        let end: Option<&str> = ends.find(|end: &&str| {
            end.starts_with(char::is_alphanumeric)
                && ending(name, end)
                && !twins.iter().any(|twin: &&str| ending(twin, end))
        });
        let end: Cow<'_, str> = text::printable(end.unwrap_or(name));
        (!twins.is_empty()).then(|| format!(" #{}", text::elided(&end, most.max(TAG_LETTERS))))
    };
    (0..nodes.len()).map(|place: usize| tag(place).unwrap_or_default()).collect()
}

fn edge_mark(graph: &Graph, chosen: &Chosen, from: NodeId, edge: EdgeId) -> Span<'static> {
    match () {
        () if chosen.failures.disables(graph, edge) => span(" x ", BAD),
        () if chosen.edge == Some(edge) => span(" E ", KEY),
        () if !graph.is_arc(edge) => span(" ─ ", FAINT),
        () if graph.ends(edge).0 == from => span(" → ", PLAIN),
        () => span(" ← ", PLAIN),
    }
}

/// Where an edge leads; from a junction that has no name but its streets, the street.
fn edge_label(graph: &Graph, neighbour: Neighbour) -> Cow<'_, str> {
    graph
        .street(neighbour.edge)
        .filter(|_: &Cow<'_, str>| places::is_junction(graph.topology(), neighbour.node))
        .unwrap_or_else(|| places::node(graph.topology(), neighbour.node))
}

/// What else `/` finds a node by, a line each: its name, the names of its edges, and `ATTRIBUTE=VALUE`.
fn keywords(graph: &Graph, node: NodeId) -> String {
    let mut words: String = format!("{}\n{}", graph.name(node), streets_at(graph, node).join("\n"));
    for (name, value) in graph.node_attributes().of(node) {
        let _ = write!(words, "\n{name}={value}");
    }
    words
}

fn node_at(order: &[NodeId], item: usize) -> NodeId {
    order.get(item).copied().unwrap_or(NodeId::new(item))
}

/// Sorts without regard to case, `n2` before `n10`, and mere numbers after words.
fn natural(name: &str) -> (bool, String, usize, String) {
    let stem: &str = name.trim_end_matches(|letter: char| letter.is_ascii_digit());
    (stem.is_empty(), stem.to_lowercase(), name.len() - stem.len(), name.to_owned())
}
