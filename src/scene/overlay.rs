//! The marks that an answer lays over any drawing.

use std::collections::BTreeMap;

use crate::graph::{EdgeId, Graph, Hop, NodeId, Restrictions, Walk};

/// What a colour means. Colour is never the only signal: a stroke, badge or note goes with it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Tone {
    #[default]
    Plain,
    /// In the background.
    Faint,
    /// The answer's route.
    Route,
    /// A second route.
    Second,
    /// Closed or failed.
    Closed,
    /// The thing to look at: EDGE, a bridge, a single point of failure.
    Notice,
    Red,
    Green,
    /// A lane that both colours share.
    Shared,
    /// An alternating lane.
    Blue,
    /// One of several groups; the colours repeat.
    Tint(u8),
}

/// The line that an edge is drawn with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Stroke {
    #[default]
    Thin,
    /// In the answer.
    Heavy,
    /// In the answer, of a second kind.
    Double,
    /// Closed or failed.
    Dashed,
}

/// Which way an edge is used, relative to `Graph::ends`. An arc shows its own arrow anyway.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Arrow {
    #[default]
    None,
    Forward,
    Backward,
    Both,
}

impl Arrow {
    pub(crate) fn along(graph: &Graph, hop: Hop) -> Self {
        if graph.ends(hop.edge).0 == hop.from { Self::Forward } else { Self::Backward }
    }

    fn with(self, other: Self) -> Self {
        match (self, other) {
            (Self::None, arrow) | (arrow, Self::None) => arrow,
            _ if self == other => self,
            _ => Self::Both,
        }
    }
}

/// A step on a scale from little to much. A drawing shows it by more than colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Shade(u8);

impl Shade {
    /// From the lightest to the darkest.
    pub(crate) const ALL: [Self; 4] = [Self(0), Self(1), Self(2), Self(3)];

    /// The shade for a share from 0 to 1.
    pub(crate) fn of_share(share: f64) -> Self {
        Self::ALL[((share * Self::ALL.len() as f64) as usize).min(Self::ALL.len() - 1)]
    }

    /// Its place in `ALL`.
    pub(crate) fn level(self) -> usize {
        usize::from(self.0)
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct EdgeMark {
    pub(crate) stroke: Stroke,
    pub(crate) tone: Tone,
    pub(crate) arrow: Arrow,
    /// How much of some measure it has, such as the harm of its failure.
    pub(crate) shade: Option<Shade>,
    /// A few characters to stand beside the line, without square brackets.
    pub(crate) note: Option<String>,
}

impl EdgeMark {
    pub(crate) fn new(stroke: Stroke, tone: Tone) -> Self {
        Self { stroke, tone, ..Self::default() }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct NodeMark {
    pub(crate) tone: Tone,
    /// How much of some measure it has, such as its distance.
    pub(crate) shade: Option<Shade>,
    /// A few characters to stand beside the label, without square brackets.
    pub(crate) badge: Option<String>,
}

/// Nodes that belong together, such as a blossom or one side of a cut. It may hold millions.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Group {
    pub(crate) tone: Tone,
    /// Tells the members apart without colour.
    pub(crate) symbol: char,
    /// A name such as `B2`, for a group that is outlined or tagged as a whole. Such groups may nest:
    /// an outer one comes earlier in the overlay, and lists the members of its inner ones too.
    pub(crate) tag: Option<String>,
    pub(crate) nodes: Vec<NodeId>,
}

/// What a legend entry shows before its text.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Sample {
    Line(Stroke, Tone),
    /// A badge, a note or a group's symbol.
    Symbol(String, Tone),
    Shade(Shade),
}

/// A node's own mark outranks its groups, and a later group outranks an earlier one.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Overlay {
    pub(crate) edges: BTreeMap<EdgeId, EdgeMark>,
    pub(crate) nodes: BTreeMap<NodeId, NodeMark>,
    pub(crate) groups: Vec<Group>,
    pub(crate) legend: Vec<(Sample, String)>,
}

impl Overlay {
    /// Draws a walk with its direction; an edge that it takes both ways gets both arrows.
    pub(crate) fn add_walk(&mut self, graph: &Graph, walk: &Walk, stroke: Stroke, tone: Tone) {
        for hop in walk.hops() {
            let mark = self.edges.entry(hop.edge).or_default();
            let earlier = if mark.tone == tone { mark.arrow } else { Arrow::None };
            (mark.stroke, mark.tone, mark.arrow) = (stroke, tone, earlier.with(Arrow::along(graph, hop)));
        }
        for &node in &walk.nodes {
            self.nodes.entry(node).or_default().tone = tone;
        }
    }

    /// Gives a node a tone, and a badge after any that it has.
    pub(crate) fn add_badge(&mut self, node: NodeId, tone: Tone, badge: &str) {
        let mark = self.nodes.entry(node).or_default();
        mark.tone = tone;
        mark.badge = Some(mark.badge.take().map_or_else(|| badge.to_owned(), |old| format!("{old} {badge}")));
    }

    pub(crate) fn add_source(&mut self, source: NodeId) {
        self.add_badge(source, Tone::Route, "S");
    }

    /// Badges the source and the target.
    pub(crate) fn add_ends(&mut self, source: NodeId, target: NodeId) {
        self.add_source(source);
        self.add_badge(target, Tone::Route, "T");
    }

    /// Dashes every failed edge, and every edge of a failed node.
    pub(crate) fn add_failures(&mut self, graph: &Graph, restrictions: &Restrictions) {
        let mut edges: Vec<EdgeId> = restrictions.closed_edges().collect();
        for node in restrictions.closed_nodes() {
            self.add_badge(node, Tone::Closed, "x");
            edges.extend(graph.adjacency().incident(node).iter().map(|neighbour| neighbour.edge));
        }
        self.edges.extend(edges.into_iter().map(|edge| (edge, EdgeMark::new(Stroke::Dashed, Tone::Closed))));
        for (from, edge) in restrictions.closed_directions(graph) {
            // The way that is still open may be on the route, which then keeps its line.
            let arrow: Arrow = Arrow::along(graph, Hop { from: graph.other_end(edge, from), edge, to: from });
            let mark: &mut EdgeMark =
                self.edges.entry(edge).or_insert(EdgeMark { arrow, ..EdgeMark::new(Stroke::Thin, Tone::Closed) });
            mark.note.get_or_insert_with(|| "1-way".to_owned());
            self.explain(Sample::Symbol("1-way".to_owned(), Tone::Closed), "closed the other way");
        }
        if restrictions.closed_nodes().next().is_some() || restrictions.closed_edges().next().is_some() {
            self.explain(Sample::Line(Stroke::Dashed, Tone::Closed), "failed");
        }
    }

    /// Whether one of the first few tagged groups lies inside an earlier one.
    pub(crate) fn has_nested_groups(&self) -> bool {
        /// A legend is made for every frame, and groups may be many and large.
        const MOST_COMPARED: usize = 16;
        let tagged: Vec<&Group> =
            self.groups.iter().filter(|group: &&Group| group.tag.is_some()).take(MOST_COMPARED).collect();
        tagged.iter().enumerate().any(|(index, inner): (usize, &&Group)| {
            inner.nodes.first().is_some_and(|member: &NodeId| {
                tagged[..index].iter().any(|outer: &&Group| outer.nodes.contains(member))
            })
        })
    }

    /// Adds a legend entry, unless it is there.
    pub(crate) fn explain(&mut self, sample: Sample, meaning: &str) {
        if !self.legend.iter().any(|entry| entry.0 == sample && entry.1 == meaning) {
            self.legend.push((sample, meaning.to_owned()));
        }
    }
}
