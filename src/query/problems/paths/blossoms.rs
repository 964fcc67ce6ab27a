//! The blossoms of a search as a table and as marks on the drawing.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::labels::Labels;
use super::listing::Listing;
use super::steps::Story;
use crate::algo::parity::{Demand, Rank};
use crate::algo::search::network::Vertex;
use crate::graph::{EdgeId, Graph, NodeId};
use crate::query::request::Request;
use crate::query::{Answer, Detail, show};
use crate::scene::{Align, EdgeMark, Group, Overlay, Row, Sample, Stroke, Table, Tone};
use crate::text;

/// Tying each row to every node of its blossom would take quadratic space.
const MOST_LISTED: usize = 100;

const MOST_FEATURED: usize = 12;

const COLUMNS: [(&str, Align); 4] =
    [("blossom", Align::Left), ("base", Align::Left), ("bridge", Align::Left), ("holds", Align::Left)];

const BASE: &str = "^";
const MEMBER: char = '*';

pub(super) fn add(answer: &mut Answer, request: &Request<'_>, story: Story) {
    let (graph, record) = (request.graph, &story.record);
    let kept = record.blossoms.len();
    answer.set("blossom_count", record.blossom_count);
    answer.set("blossoms", crate::query::field::Field::Deferred(Arc::new(Listing::new(graph, &story))));
    if request.detail < Detail::Scene {
        return;
    }
    let scene = &mut answer.scene;
    let (labels, featured) = (Labels::after(&story, record.moments.len()), story.featured());
    story.draw_blossoms(&mut scene.overlay, &labels, &featured);
    story.draw_demand(&mut scene.overlay);
    if kept > 0 {
        scene.facts.push(text::count(record.blossom_count, "blossom"));
        scene.tables.push(match request.detail {
            Detail::Explorer => story.blossom_table(graph, kept, &featured),
            _ => story.featured_table(graph, &featured),
        });
    }
    if request.detail == Detail::Explorer {
        scene.tables.extend((!record.moments.is_empty()).then(|| labels.table(graph, &[])));
        scene.steps = Some(Arc::new(story));
    }
}

impl Story {
    /// All of a blossom's nodes; or, of a large one, its base, its bridge's ends and the bases that it merged.
    fn blossom_nodes(&self, index: usize) -> Vec<NodeId> {
        let blossom = &self.record.blossoms[index];
        let vertices = if blossom.size <= MOST_LISTED {
            self.record.members(index)
        } else {
            let mut own = [&[blossom.base], &blossom.passed[..]].concat();
            own.extend(
                blossom.bridge.ends.iter().filter(|&&end| end != blossom.base && !blossom.passed.contains(&end)),
            );
            own
        };
        vertices.into_iter().map(|vertex| self.network.node(vertex)).collect()
    }

    /// The blossoms worth drawing with the answer, outermost first: the odd cycles that the route goes
    /// round, and a few that hold no other. The outermost ones soon swallow the whole graph.
    fn featured(&self) -> Vec<usize> {
        let route: FxHashSet<EdgeId> = self.walk.iter().flat_map(|walk| walk.edges.iter().copied()).collect();
        let blossoms = &self.record.blossoms;
        let is_used =
            |&index: &usize| blossoms[index].bridge.rank == Rank::First && route.contains(&blossoms[index].bridge.edge);
        let innermost = (0..blossoms.len()).filter(|index| blossoms[*index].inner.is_empty() && !is_used(index));
        let mut featured: Vec<usize> =
            (0..blossoms.len()).filter(is_used).chain(innermost).take(MOST_FEATURED).collect();
        featured.sort_unstable_by(|a, b| b.cmp(a));
        featured
    }

    /// Those of the first `count` blossoms that none of the others holds, oldest first.
    pub(super) fn outermost(&self, count: usize) -> Vec<usize> {
        let held: FxHashSet<usize> =
            self.record.blossoms[..count].iter().flat_map(|blossom| blossom.inner.iter().copied()).collect();
        (0..count).filter(|index| !held.contains(index)).collect()
    }

    fn members(&self, index: usize) -> Vec<NodeId> {
        self.record.members(index).into_iter().map(|vertex| self.network.node(vertex)).collect()
    }

    fn blossom_row(&self, graph: &Graph, index: usize, holds: String) -> Row {
        let blossom = &self.record.blossoms[index];
        let base = graph.name(self.network.node(blossom.base)).to_owned();
        let cells = [blossom_name(index), base, show::edge_ends(graph, blossom.bridge.edge), holds];
        Row::new(cells).about(self.blossom_nodes(index), [blossom.bridge.edge])
    }

    fn featured_table(&self, graph: &Graph, featured: &[usize]) -> Table {
        let mut table = Table::new("main blossoms", &COLUMNS);
        let row = |&index: &usize| self.blossom_row(graph, index, show::names(graph, &self.members(index), ", "));
        table.rows.extend(featured.iter().rev().map(row));
        table
    }

    /// The first `count` blossoms, each as what it adds to the ones inside it. Those `drawn` have their tints.
    pub(super) fn blossom_table(&self, graph: &Graph, count: usize, drawn: &[usize]) -> Table {
        let mut table = Table::new("blossoms", &COLUMNS);
        for (index, blossom) in self.record.blossoms[..count].iter().enumerate() {
            let inner_bases: FxHashSet<Vertex> =
                blossom.inner.iter().map(|&inner| self.record.blossoms[inner].base).collect();
            let single =
                std::iter::once(&blossom.base).chain(&blossom.passed).filter(|vertex| !inner_bases.contains(vertex));
            let single: Vec<NodeId> = single.map(|&vertex| self.network.node(vertex)).collect();
            let mut holds: Vec<String> = blossom.inner.iter().map(|&inner| blossom_name(inner)).collect();
            holds.extend((!single.is_empty()).then(|| show::names(graph, &single, ", ")));
            let tone = drawn.iter().position(|&drawn| drawn == index).map_or(Tone::Plain, tint);
            table.rows.push(self.blossom_row(graph, index, holds.join(", ")).toned(tone));
        }
        table
    }

    /// Tints each blossom's nodes and cycle, later ones over earlier ones, and marks its base and its
    /// bridge. An edge that already has a mark keeps it.
    pub(super) fn draw_blossoms(&self, overlay: &mut Overlay, labels: &Labels<'_>, indices: &[usize]) {
        let mut bases = FxHashSet::default();
        let first_group = overlay.groups.len();
        for (place, &index) in indices.iter().enumerate().rev() {
            let (blossom, tone) = (&self.record.blossoms[index], tint(place));
            overlay.groups.insert(first_group, Group { tone, symbol: MEMBER, tag: None, nodes: self.members(index) });
            if bases.insert(blossom.base) {
                overlay.add_badge(self.network.node(blossom.base), tone, BASE);
            }
            overlay.explain(Sample::Symbol(MEMBER.to_string(), tint(0)), "blossom");
            overlay.explain(Sample::Symbol(BASE.to_owned(), tint(0)), "base");
            if mark_if_free(overlay, blossom.bridge.edge, EdgeMark::new(Stroke::Double, tone)) {
                overlay.explain(Sample::Line(Stroke::Double, tint(0)), "bridge");
            } else if let Some(mark) = overlay.edges.get_mut(&blossom.bridge.edge) {
                mark.note = Some("bridge".to_owned());
            }
            for edge in self.record.members(index).into_iter().skip(1).filter_map(|vertex| labels.tree_edge(vertex)) {
                mark_if_free(overlay, edge, EdgeMark::new(Stroke::Thin, tone));
            }
        }
    }

    /// Points out the edge that `via` must cross.
    pub(super) fn draw_demand(&self, overlay: &mut Overlay) {
        if let Demand::Via(edge) = self.demand {
            let mark = overlay.edges.entry(edge).or_default();
            (mark.tone, mark.note) = (Tone::Notice, Some("via".to_owned()));
            overlay.explain(Sample::Symbol("via".to_owned(), Tone::Notice), "must be crossed");
        }
    }
}

pub(super) fn blossom_name(index: usize) -> String {
    format!("B{}", index + 1)
}

pub(super) fn mark_if_free(overlay: &mut Overlay, edge: EdgeId, mark: EdgeMark) -> bool {
    let is_free = !overlay.edges.contains_key(&edge);
    overlay.edges.entry(edge).or_insert(mark);
    is_free
}

fn tint(place: usize) -> Tone {
    Tone::Tint(place as u8)
}
