//! Blossoms as tables.

use rustc_hash::FxHashSet;

use super::marks::tint;
use super::story::{Story, tag};
use crate::algo::parity::Blossom;
use crate::algo::search::network::Vertex;
use crate::graph::{Graph, NodeId};
use crate::query::problems::naming;
use crate::scene::{Align, Cell, Row, Table, Tone, cells};

/// Tying each row to every node of its blossom would take quadratic space.
const MOST_LISTED: usize = 100;

const COLUMNS: [(&str, Align); 5] = [
    ("blossom", Align::Left),
    ("inside", Align::Left),
    ("base", Align::Left),
    ("bridge", Align::Left),
    ("holds", Align::Left),
];

/// The featured blossoms, each with all its nodes and the next featured one round it.
pub(super) fn featured(story: &Story, featured: &[usize]) -> Table {
    let parents: Vec<Option<usize>> = story.parents(story.trace.blossoms.len());
    let mut table: Table = Table::new("main blossoms", &COLUMNS);
    for &index in featured.iter().rev() {
        let mut outer = std::iter::successors(parents[index], |&parent: &usize| parents[parent]);
        let inside: Option<usize> = outer.find(|outer: &usize| featured.contains(outer));
        table.rows.push(row(story, index, inside, Cell::Nodes(story.members(index), ", ")));
    }
    table
}

/// The first `count` blossoms, each as what it adds to the ones inside it. Those `drawn` have their tints.
pub(super) fn all(graph: &Graph, story: &Story, count: usize, drawn: &[usize]) -> Table {
    let (blossoms, parents): (&[Blossom], Vec<Option<usize>>) = (&story.trace.blossoms, story.parents(count));
    let mut table: Table = Table::new("blossoms", &COLUMNS);
    for (index, blossom) in blossoms[..count].iter().enumerate() {
        let inner_bases: FxHashSet<Vertex> = blossom.inner.iter().map(|&inner: &usize| blossoms[inner].base).collect();
        let merged = std::iter::once(&blossom.base).chain(&blossom.passed).copied();
        let single: Vec<NodeId> = merged
            .filter(|vertex: &Vertex| !inner_bases.contains(vertex))
            .map(|vertex: Vertex| story.node(vertex))
            .collect();
        let mut holds: Vec<String> = blossom.inner.iter().copied().map(tag).collect();
        holds.extend((!single.is_empty()).then(|| naming::nodes(graph, &single, ", ")));
        let tone: Tone = if drawn.contains(&index) { tint(index) } else { Tone::Plain };
        table.rows.push(row(story, index, parents[index], holds.join(", ").into()).toned(tone));
    }
    table
}

fn row(story: &Story, index: usize, inside: Option<usize>, holds: Cell) -> Row {
    let Blossom { bridge, base, .. } = story.trace.blossoms[index];
    let cells: [Cell; 5] = cells![tag(index), inside.map(tag), story.node(base), Cell::Ends(bridge.edge), holds];
    Row::new(cells).about(marked_nodes(story, index), [bridge.edge])
}

/// All of a blossom's nodes; or, of a large one, its base, its bridge's ends and the bases that it merged.
fn marked_nodes(story: &Story, index: usize) -> Vec<NodeId> {
    let Blossom { bridge, base, passed, size, .. } = &story.trace.blossoms[index];
    if *size <= MOST_LISTED {
        return story.members(index);
    }
    let ends = bridge.ends.iter().filter(|&end: &&Vertex| end != base && !passed.contains(end));
    std::iter::once(base).chain(passed).chain(ends).map(|&vertex: &Vertex| story.node(vertex)).collect()
}
