//! The tables of a `reach` answer.

use std::collections::BTreeMap;

use super::finding::{Finding, decider_name};
use crate::algo::reach::{Decider, Index, Label};
use crate::graph::{Graph, NodeId};
use crate::scene::Align::{Left, Right};
use crate::scene::{Cell, Row, Table, Tone, cells};
use crate::text;

const MOST_COMPONENTS: usize = 1000;

pub(super) fn labels(finding: &Finding) -> Table {
    let columns = [("end", Left), ("node", Left), ("first", Right), ("second", Right), ("component", Right)];
    let mut table = Table::new("labels", &columns);
    for (end, node) in [("S", finding.ends.0), ("T", finding.ends.1)] {
        let Label { first, second } = finding.index.label(node);
        let size = text::count(finding.index.size(finding.index.component(node)), "node");
        let cells: [Cell; 5] = cells![end, node, first as usize, second as usize, size];
        table.rows.push(Row::new(cells).about([node], []));
    }
    table
}

/// Each test that was tried, down to the one that decided.
pub(super) fn tests(finding: &Finding) -> Table {
    let mut table = Table { explorer_only: true, ..Table::new("what decided", &[("test", Left), ("result", Left)]) };
    let undecided = [
        (Decider::Component, "S and T are in different components"),
        (Decider::Labels, "allow a route, but cannot prove one"),
        (Decider::Tree, "T is not below S in the first search"),
        (Decider::Landmarks, "none proves or excludes a route"),
    ];
    let tried = undecided.into_iter().filter(|&(decider, _)| decider < finding.decision.by);
    table.rows.extend(tried.map(|(decider, result)| Row::new([decider_name(decider), result])));
    let outcome = |reaches| if reaches { "decided: S reaches T" } else { "decided: S does not reach T" };
    let last = if finding.rechecked {
        table.rows.push(Row::new([decider_name(finding.decision.by), "S reaches T if nothing has failed"]));
        outcome(finding.witness.is_some())
    } else {
        outcome(finding.decision.reaches)
    };
    table.rows.push(Row::new([finding.decided_by(), last]).toned(Tone::Notice));
    table
}

/// The strong components by their first label: the first thousand, and those of S and T.
pub(super) fn components(graph: &Graph, finding: &Finding) -> Table {
    let (index, ends) = (&finding.index, finding.labels());
    let members = members(graph, index, |label| label.first as usize <= MOST_COMPONENTS || ends.contains(&label));
    let title = match index.component_count() {
        count if count == members.len() => "components".to_owned(),
        count => format!("components ({} of {})", text::grouped(members.len()), text::grouped(count)),
    };
    let columns = [("label", Left), ("end", Left), ("size", Right), ("nodes", Left)];
    let mut table = Table { explorer_only: true, ..Table::new(&title, &columns) };
    for (label, nodes) in members {
        let end = ends.iter().zip(["S", "T"]).filter(|&(&end, _)| end == label).map(|(_, name)| name);
        let end = end.collect::<Vec<_>>().join(" ");
        let tone = if end.is_empty() { Tone::Plain } else { Tone::Route };
        let cells: [Cell; 4] = cells![label.to_string(), end, nodes.len(), Cell::Nodes(nodes.clone(), ", ")];
        table.rows.push(Row::new(cells).about(nodes, []).toned(tone));
    }
    table
}

/// The nodes of each component whose label is wanted.
pub(super) fn members(graph: &Graph, index: &Index, wanted: impl Fn(Label) -> bool) -> BTreeMap<Label, Vec<NodeId>> {
    let mut members: BTreeMap<Label, Vec<NodeId>> = BTreeMap::new();
    for node in graph.nodes().filter(|&node| wanted(index.label(node))) {
        members.entry(index.label(node)).or_default().push(node);
    }
    members
}
