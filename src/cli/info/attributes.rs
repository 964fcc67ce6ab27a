//! The attributes of nodes, edges and pairs, each with its type and how many have it.

use serde_json::{Value, json};

use super::report::InfoReport;
use crate::base::id::DenseId;
use crate::graph::{AttributeId, AttributeType, Attributes, EdgeField, EdgeId, Graph};
use crate::text;

/// The text lists no more attributes of one kind than this.
const MOST_LISTED: usize = 40;

struct Summary<'g> {
    name: &'g str,
    kind: AttributeType,
    count: usize,
}

pub(super) fn add(report: &mut InfoReport, graph: &Graph) {
    add_kind(report, "node_attributes", &stored(graph.node_attributes()), graph.node_count(), true);
    // The text already has rows for the weight and the technologies.
    let has_others: bool = graph.edge_attributes().ids().next().is_some();
    add_kind(report, "edge_attributes", &of_edges(graph), graph.edge_count(), has_others);
    add_kind(report, "pair_attributes", &stored(graph.pair_attributes()), graph.pairs().len(), true);
}

fn stored<Row: DenseId>(attributes: &Attributes<Row>) -> Vec<Summary<'_>> {
    let summary = |id: AttributeId| Summary {
        name: attributes.name(id),
        kind: attributes.type_of(id),
        count: attributes.count(id),
    };
    attributes.ids().map(summary).collect()
}

/// The weight counts as an attribute if the file gave it as one.
fn of_edges(graph: &Graph) -> Vec<Summary<'_>> {
    let summary = |(name, field): (_, EdgeField)| {
        let count: usize = match field {
            EdgeField::Weight if name != graph.origin().weight => return None,
            EdgeField::Weight => graph.edge_count().saturating_sub(graph.origin().unweighted_edges),
            EdgeField::Technology => graph.edges().filter_map(|edge: EdgeId| graph.technology(edge)).count(),
            EdgeField::Attribute(id) => graph.edge_attributes().count(id),
        };
        Some(Summary { name, kind: graph.edge_field_type(field), count })
    };
    graph.edge_fields().filter_map(summary).collect()
}

fn add_kind(report: &mut InfoReport, heading: &'static str, summaries: &[Summary<'_>], total: usize, is_shown: bool) {
    let object =
        |summary: &Summary<'_>| json!({ "name": summary.name, "type": summary.kind.word(), "count": summary.count });
    report.field(heading, summaries.iter().map(object).collect::<Vec<Value>>());
    let shown: &[Summary<'_>] = if is_shown { &summaries[..summaries.len().min(MOST_LISTED)] } else { &[] };
    let width_of = |summary: &Summary<'_>| text::width(&text::printable(summary.name));
    let width: usize = shown.iter().map(width_of).max().unwrap_or(0);
    let row = |summary: &Summary<'_>| {
        let share: String = if summary.count == total { "all".to_owned() } else { text::grouped(summary.count) };
        format!("{}{}  {:6}  on {share}", summary.name, " ".repeat(width - width_of(summary)), summary.kind.word())
    };
    let more: Option<String> =
        (summaries.len() > MOST_LISTED).then(|| format!("and {} more", text::grouped(summaries.len() - MOST_LISTED)));
    report.rows(heading, shown.iter().map(row).chain(more));
}
