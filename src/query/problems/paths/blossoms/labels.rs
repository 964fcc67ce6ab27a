//! Every node's labels and base at one moment of a search.

use rustc_hash::FxHashMap;

use super::story::Story;
use crate::algo::parity::{Demand, Moment, Parity, Rank};
use crate::algo::search::network::Vertex;
use crate::graph::{Cost, EdgeId, Graph, NodeId};
use crate::scene::{Align, Row, Table, Tone, cells};

#[derive(Clone, Copy, Debug)]
pub(super) struct Label {
    pub(super) vertex: Vertex,
    pub(super) first: Cost,
    /// That of the first label.
    pub(super) parity: Parity,
    pub(super) second: Option<Cost>,
    pub(super) edge: Option<EdgeId>,
    /// The base of its outermost blossom, if it is in one.
    base: Option<Vertex>,
}

impl Label {
    pub(super) fn of_rank(&self, rank: Rank) -> (Cost, Parity) {
        match (rank, self.second) {
            (Rank::Second, Some(second)) => (second, self.parity.flipped()),
            _ => (self.first, self.parity),
        }
    }

    /// The even and the odd label.
    pub(super) fn both(&self) -> [Option<Cost>; 2] {
        let mut both: [Option<Cost>; 2] = [Some(self.first), self.second];
        both.rotate_left(usize::from(self.parity == Parity::Odd));
        both
    }
}

pub(super) struct Labels<'a> {
    story: &'a Story,
    /// In the order given.
    pub(super) all: Vec<Label>,
    places: FxHashMap<Vertex, usize>,
    /// How many blossoms have been shrunk.
    pub(super) blossoms: usize,
}

impl<'a> Labels<'a> {
    /// Replays the first `moments` moments.
    pub(super) fn after(story: &'a Story, moments: usize) -> Self {
        let mut labels: Self = Self { story, all: Vec::new(), places: FxHashMap::default(), blossoms: 0 };
        for &moment in &story.trace.moments[..moments] {
            match moment {
                Moment::Labelled { vertex, cost, parity, edge } => {
                    labels.places.insert(vertex, labels.all.len());
                    labels.all.push(Label { vertex, first: cost, parity, second: None, edge, base: None });
                }
                Moment::Shrunk(index) => labels.blossoms = index + 1,
                Moment::Offered { .. } | Moment::Dropped(_) => {}
            }
        }
        // Outer blossoms come later, so going backwards finds each base's own base first.
        for blossom in story.trace.blossoms[..labels.blossoms].iter().rev() {
            let base: Vertex = *labels.all[labels.places[&blossom.base]].base.get_or_insert(blossom.base);
            for vertex in &blossom.passed {
                let label: &mut Label = &mut labels.all[labels.places[vertex]];
                (label.second, label.base) = (Some(blossom.priority - label.first), Some(base));
            }
        }
        labels
    }

    /// The vertex must have a label by now.
    pub(super) fn of(&self, vertex: Vertex) -> &Label {
        &self.all[self.places[&vertex]]
    }

    pub(super) fn tree_edge(&self, vertex: Vertex) -> Option<EdgeId> {
        self.all[*self.places.get(&vertex)?].edge
    }

    /// The rows of `changed` stand out, and come first; then the latest labels.
    pub(super) fn table(&self, graph: &Graph, changed: &[Vertex]) -> Table {
        let [even, odd]: [&str; 2] =
            if matches!(self.story.demand, Demand::Via(_)) { ["without", "via"] } else { ["even", "odd"] };
        let title: &str = if self.story.trace.cut_short { "first labels" } else { "labels" };
        let mut table: Table = Table::new(
            title,
            &[("node", Align::Left), (even, Align::Right), (odd, Align::Right), ("base", Align::Left)],
        );
        table.explorer_only = true;
        for label in &self.all {
            let [even, odd]: [Option<f64>; 2] =
                label.both().map(|cost: Option<Cost>| cost.map(|cost: Cost| graph.value(cost)));
            let node: NodeId = self.story.node(label.vertex);
            let row: Row = Row::new(cells![node, even, odd, label.base.map(|base: Vertex| self.story.node(base))]);
            let tone: Tone = if changed.contains(&label.vertex) { Tone::Notice } else { Tone::Plain };
            table.rows.push(row.about([node], Vec::from_iter(label.edge)).toned(tone));
        }
        if !changed.is_empty() {
            table.rows.reverse();
            table.rows.sort_by_key(|row: &Row| row.tone == Tone::Plain);
        }
        table
    }
}
