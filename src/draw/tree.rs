//! The tree style, for dependency graphs: one node, the arcs into it above, and all that it leads to below.
//!
//! It is an outline as build tools print one, unfolded breadth first for as long as the pane has rows.
//! The time depends on the pane and on the degrees in view, but not on the size of the graph.

use rustc_hash::{FxHashMap, FxHashSet};

use super::canvas::{Canvas, Emphasis, Hit, Pen, cells_for};
use super::captions;
use super::geometry::{Cell, Compass, Size};
use super::glyphs;
use super::marks::Marks;
use super::viewport::{Request, Viewport};
use crate::graph::{EdgeId, Graph, Neighbour, NodeId};
use crate::scene::Tone;
use crate::text;

/// The most neighbours on either side of the root that a pane scrolls through.
const MOST_LISTED: usize = 500;
/// The columns of one level, and those that the deepest level leaves for a name.
const INDENT: usize = 4;
const NAME_ROOM: usize = 26;
/// The most lines shown of one name.
const MOST_LINES: usize = 4;
/// The most names in the list after a folded node, and the columns of each among many and of one alone.
const MOST_PREVIEWED: usize = 12;
const PREVIEW_WIDTH: (usize, usize) = (28, 56);

/// One appearance of a node. A node that several others lead to appears under each, and is unfolded once.
#[derive(Debug)]
struct Entry {
    node: NodeId,
    edge: Option<EdgeId>,
    depth: usize,
    children: Vec<usize>,
    /// How many of its children were left out for want of rows.
    omitted: usize,
}

#[derive(Debug, Default)]
struct Row {
    /// The lines of the levels above, and the corner of this one.
    trunk: String,
    /// The edge that leads here, and whether an arrow points at the name.
    stub: Option<(EdgeId, bool)>,
    /// One line of a name, or a remark.
    text: String,
    node: Option<NodeId>,
    is_first_line: bool,
    /// For a folded node: the side on which its neighbours lie, how many they are, and the first names.
    folded: Option<(Compass, usize, Vec<String>)>,
}

#[derive(Debug)]
pub(super) struct Tree {
    pub(super) root: NodeId,
    root_row: usize,
    rows: Vec<Row>,
}

impl Tree {
    pub(super) fn new(graph: &Graph, root: NodeId, request: &Request) -> Self {
        let height: usize = usize::from(request.size.height);
        let parents: Vec<Neighbour> = arcs_into(graph, root).collect();
        let most_parents: usize = if request.pans { MOST_LISTED } else { (height / 3).saturating_sub(1) };
        let shown_parents: &[Neighbour] = &parents[..parents.len().min(most_parents)];
        let above: usize =
            shown_parents.len() + usize::from(shown_parents.len() < parents.len()) + usize::from(!parents.is_empty());
        let entries: Vec<Entry> = unfold(graph, root, request, height.saturating_sub(above + 1));

        let nodes = shown_parents.iter().map(|parent: &Neighbour| parent.node);
        let nodes: Vec<NodeId> = nodes.chain(entries.iter().map(|entry: &Entry| entry.node)).collect();
        let deepest: usize = entries.iter().map(|entry: &Entry| entry.depth).max().unwrap_or(0);
        let name_width: usize = usize::from(request.size.width).saturating_sub(INDENT * deepest.max(1) + 6).max(8);
        let used: usize = above + entries.iter().map(|entry: &Entry| 1 + usize::from(entry.omitted > 0)).sum::<usize>();
        let mut builder: Builder<'_> = Builder {
            graph,
            ascii: request.viewport.ascii,
            names: nodes
                .iter()
                .copied()
                .zip(captions::short(graph, &nodes, name_width, request.viewport.ascii))
                .collect(),
            name_width,
            spare_rows: height.saturating_sub(used),
            rows: Vec::new(),
        };
        builder.add_parents(shown_parents, parents.len() - shown_parents.len());
        let root_row: usize = builder.rows.len();
        builder.add_entries(&entries);
        Self { root, root_row, rows: builder.rows }
    }

    /// How many different nodes have a row.
    pub(super) fn node_count(&self) -> usize {
        self.rows.iter().filter_map(|row: &Row| row.node).collect::<FxHashSet<NodeId>>().len()
    }

    /// The first row in view. At first the root is near the top, under the last of its parents.
    pub(super) fn top(&self, scroll: Option<Cell>, pane: Size) -> i32 {
        let wanted: i32 = scroll.map_or(self.root_row as i32 - pane.rows() / 3, |cell: Cell| cell.y - pane.rows() / 2);
        wanted.min(self.rows.len() as i32 - pane.rows()).max(0)
    }

    /// The row and the node that lie so many nodes below a row, or below the root.
    pub(super) fn row_after(&self, row: Option<usize>, down: i32) -> Option<(usize, NodeId)> {
        let stops = self.rows.iter().enumerate().filter(|(_, row): &(usize, &Row)| row.is_first_line);
        let stops: Vec<(usize, NodeId)> =
            stops.filter_map(|(index, row): (usize, &Row)| Some((index, row.node?))).collect();
        let now: usize = stops.partition_point(|stop: &(usize, NodeId)| stop.0 < row.unwrap_or(self.root_row));
        stops.get(now.saturating_add_signed(down as isize)).or(stops.last()).copied()
    }

    pub(super) fn paint(&self, canvas: &mut Canvas, viewport: &Viewport, marks: &mut Marks<'_>) {
        marks.find_groups(self.rows.iter().filter_map(|row: &Row| row.node));
        let (pane, top): (Size, i32) = (canvas.size(), self.top(viewport.scroll, canvas.size()));
        for (index, row) in self.rows.iter().enumerate().skip(top as usize).take(pane.height.into()) {
            let mut pen: Pen = row.node.map_or(Pen::toned(Tone::Faint), |node: NodeId| marks.node_pen(node));
            // A node may have several rows, but the cursor is on only one.
            if pen.emphasis == Emphasis::Selected && index != viewport.tree_row.unwrap_or(self.root_row) {
                pen.emphasis = Emphasis::Strong;
            }
            if index == self.root_row && pen.emphasis == Emphasis::Normal {
                pen.emphasis = Emphasis::Strong;
            }
            row.paint(canvas, Cell::new(1, index as i32 - top), pen, viewport.weights, marks);
        }
        let below: i32 = self.rows.len() as i32 - top - pane.rows();
        let count = |(side, rows): (Compass, i32)| (rows > 0).then(|| format!(" {}{rows}", glyphs::pointer(side)));
        let counts: String = [(Compass::Up, top), (Compass::Down, below)].into_iter().filter_map(count).collect();
        canvas.write_more(&marks.harmless(&counts));
    }
}

impl Row {
    fn paint(&self, canvas: &mut Canvas, mut cell: Cell, pen: Pen, weights: bool, marks: &Marks<'_>) {
        let edge: Option<EdgeId> = self.stub.map(|(edge, _): (EdgeId, bool)| edge);
        let stub = self.stub.into_iter().flat_map(|(edge, has_arrow): (EdgeId, bool)| {
            let line: char = glyphs::line(marks.stroke(edge), Compass::Right, Compass::Right);
            [line, if has_arrow { glyphs::arrow(Compass::Right) } else { line }]
                .map(|mark: char| (mark, marks.edge_pen(edge)))
        });
        for (mark, pen) in self.trunk.chars().map(|mark: char| (mark, Pen::default())).chain(stub) {
            canvas.put(cell, mark, pen);
            cell.x += 1;
        }
        canvas.write(cell, &self.text, pen);
        cell.x += cells_for(&self.text) + 1;
        let Some(node) = self.node.filter(|_| self.is_first_line) else { return };
        let faint: Pen = Pen { hit: Some(Hit::Node(node)), ..Pen::toned(Tone::Faint) };
        let mut extras: Vec<(String, Pen)> = marks.badge(node).into_iter().chain(marks.signs(node)).collect();
        if let Some(edge) = edge {
            extras.extend(marks.notes(edge).map(|note: String| (note, marks.edge_pen(edge))));
            extras.extend(weights.then(|| (text::rounded(marks.graph.weight(edge)), marks.edge_pen(edge))));
        }
        for (extra, pen) in extras {
            canvas.write(cell, &extra, pen);
            cell.x += cells_for(&extra) + 1;
        }
        if let Some((side, count, names)) = &self.folded {
            let preview = |shown: usize| {
                let rest: Option<String> = (shown < *count).then(|| format!("+{}", count - shown));
                let words: Vec<String> = names[..shown].iter().cloned().chain(rest).collect();
                format!("{} {}", marks.harmless(&glyphs::pointer(*side).to_string()), words.join(", "))
            };
            let room: i32 = canvas.size().columns() - cell.x;
            if let Some(fitting) = (0..=names.len()).rev().map(preview).find(|text: &String| cells_for(text) <= room) {
                canvas.write(cell, &fitting, faint);
            }
        }
    }
}

/// Two-way edges count among a node's children, and so not here.
fn arcs_into(graph: &Graph, node: NodeId) -> impl Iterator<Item = Neighbour> {
    let incoming = graph.adjacency().incoming(node).iter().copied();
    incoming.filter(move |parent: &Neighbour| graph.is_arc(parent.edge) && parent.node != node)
}

/// The root and its descendants in about `rows` further rows. The answer's edges are followed first.
fn unfold(graph: &Graph, root: NodeId, request: &Request, mut rows: usize) -> Vec<Entry> {
    let in_answer: FxHashSet<EdgeId> = request.answer.edges.iter().copied().collect();
    let deepest: usize = (usize::from(request.size.width).saturating_sub(NAME_ROOM) / INDENT).max(1);
    let mut entries: Vec<Entry> = vec![Entry { node: root, edge: None, depth: 0, children: Vec::new(), omitted: 0 }];
    let mut queue: std::collections::VecDeque<usize> = [0].into();
    let mut unfolded: FxHashSet<NodeId> = FxHashSet::default();
    while let Some(index) = queue.pop_front() {
        let Entry { node, edge: entered_by, depth, .. } = entries[index];
        let all: &[Neighbour] = graph.adjacency().outgoing(node);
        let is_on_answer: bool = entered_by.is_none_or(|edge: EdgeId| in_answer.contains(&edge));
        if depth >= deepest || unfolded.contains(&node) || (!is_on_answer && all.len() > rows + 1) {
            continue;
        }
        let mut children: Vec<Neighbour> =
            all.iter().copied().filter(|child: &Neighbour| Some(child.edge) != entered_by).collect();
        children.sort_by_key(|child: &Neighbour| !in_answer.contains(&child.edge));
        let wanted: usize = children.iter().filter(|child: &&Neighbour| in_answer.contains(&child.edge)).count();
        let shown: usize = match children.len() {
            // Beside the answer the other children are only counted, to leave it the rows.
            count if is_on_answer && wanted > 0 && count > wanted + 1 => wanted.min(MOST_LISTED),
            count if count <= rows => count,
            count if depth == 0 && request.pans => count.min(MOST_LISTED),
            _ if depth == 0 => rows.saturating_sub(1),
            _ if is_on_answer && wanted > 0 => wanted.min(MOST_LISTED),
            _ => continue,
        };
        unfolded.insert(node);
        entries[index].omitted = children.len() - shown;
        rows = rows.saturating_sub(shown + usize::from(shown < children.len()));
        for child in &children[..shown] {
            let number: usize = entries.len();
            entries[index].children.push(number);
            entries.push(Entry {
                node: child.node,
                edge: Some(child.edge),
                depth: depth + 1,
                children: Vec::new(),
                omitted: 0,
            });
            if in_answer.contains(&child.edge) { queue.push_front(number) } else { queue.push_back(number) }
        }
    }
    entries
}

struct Builder<'a> {
    graph: &'a Graph,
    ascii: bool,
    /// Each name on one row.
    names: FxHashMap<NodeId, String>,
    name_width: usize,
    /// The rows that are left for the further lines of names.
    spare_rows: usize,
    rows: Vec<Row>,
}

impl Builder<'_> {
    fn add_parents(&mut self, parents: &[Neighbour], omitted: usize) {
        if omitted > 0 {
            self.add_remark("╭──".to_owned(), omitted);
        }
        for parent in parents {
            let corner: &str = if self.rows.is_empty() { "╭" } else { "├" };
            let further: Vec<Neighbour> = arcs_into(self.graph, parent.node).collect();
            let folded = self.preview(parent.node, Compass::Left, &further);
            let row: Row = Row { trunk: corner.to_owned(), stub: Some((parent.edge, false)), folded, ..Row::default() };
            self.add_node(parent.node, row, "│  ");
        }
        if !self.rows.is_empty() {
            self.rows.push(Row { trunk: glyphs::arrow(Compass::Down).to_string(), ..Row::default() });
        }
    }

    /// In depth-first order, on a stack of the entry or `None` for a count, its trunk, and whether it is a last child.
    fn add_entries(&mut self, entries: &[Entry]) {
        let mut stack: Vec<(Result<usize, usize>, String, bool)> = vec![(Ok(0), String::new(), true)];
        while let Some((item, trunk, is_last)) = stack.pop() {
            let corner: char = if is_last { '╰' } else { '├' };
            let entry: &Entry = match item {
                Ok(index) => &entries[index],
                Err(omitted) => {
                    self.add_remark(format!("{trunk}{corner}──"), omitted);
                    continue;
                }
            };
            let is_folded: bool = entry.children.is_empty() && entry.omitted == 0;
            let children = self.graph.adjacency().outgoing(entry.node).iter().copied();
            let hidden: Vec<Neighbour> =
                children.filter(|child: &Neighbour| is_folded && Some(child.edge) != entry.edge).collect();
            let mut row: Row = Row { folded: self.preview(entry.node, Compass::Right, &hidden), ..Row::default() };
            let mut below: String = String::new();
            if let Some(edge) = entry.edge {
                (row.trunk, row.stub) = (format!("{trunk}{corner}"), Some((edge, self.graph.is_arc(edge))));
                below = format!("{trunk}{}  ", if is_last { ' ' } else { '│' });
            }
            self.add_node(entry.node, row, &below);
            below.push_str(if entry.edge.is_some() { " " } else { "" });
            let items = entry.children.iter().copied().map(Ok).chain((entry.omitted > 0).then_some(Err(entry.omitted)));
            stack.extend(items.rev().enumerate().map(|(from_end, item)| (item, below.clone(), from_end == 0)));
        }
    }

    /// A name with line breaks gets a row for each line while there are rows to spare; `below` starts those.
    fn add_node(&mut self, node: NodeId, row: Row, below: &str) {
        let caption = self.graph.caption(node);
        let lines: Vec<&str> = text::name_lines(&caption).collect();
        if !(2..=MOST_LINES.min(self.spare_rows + 1)).contains(&lines.len()) {
            let text: String = format!("[{}]", self.names[&node]);
            return self.rows.push(Row { text, node: Some(node), is_first_line: true, ..row });
        }
        self.spare_rows -= lines.len() - 1;
        let lines: Vec<String> = captions::shorten(&lines, self.name_width, self.ascii);
        self.rows.push(Row { text: format!("[{}", lines[0]), node: Some(node), is_first_line: true, ..row });
        for (index, line) in lines.iter().enumerate().skip(1) {
            let text: String = format!(" {line}{}", if index + 1 == lines.len() { "]" } else { "" });
            self.rows.push(Row { trunk: below.to_owned(), text, node: Some(node), ..Row::default() });
        }
    }

    fn add_remark(&mut self, trunk: String, omitted: usize) {
        self.rows.push(Row { trunk, text: format!(" {} more", text::grouped(omitted)), ..Row::default() });
    }

    fn preview(&self, of: NodeId, side: Compass, neighbours: &[Neighbour]) -> Option<(Compass, usize, Vec<String>)> {
        let width: usize = PREVIEW_WIDTH.1.checked_div(neighbours.len())?.max(PREVIEW_WIDTH.0);
        // The node itself is shortened with them, so that a prefix which they share with it may go.
        let nodes = neighbours.iter().take(MOST_PREVIEWED).map(|neighbour: &Neighbour| neighbour.node).chain([of]);
        let mut names: Vec<String> = captions::short(self.graph, &nodes.collect::<Vec<NodeId>>(), width, self.ascii);
        names.pop();
        Some((side, neighbours.len(), names))
    }
}
