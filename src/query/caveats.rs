//! Remarks on attributes that a query relies on, but that may not say what the file did.

use super::arguments::Arguments;
use super::options::Setting;
use crate::graph::{AttributeId, AttributeValue, Attributes, EdgeId, Graph};
use crate::text::{self, cited};

pub(super) fn of(graph: &Graph, arguments: &Arguments) -> Vec<String> {
    let by_risk: bool = arguments.settings.iter().any(|(_, setting)| *setting == Setting::Choice("risk"));
    let mut remarks: Vec<String> = if by_risk { on_risks(graph) } else { Vec::new() };
    remarks.extend(on_joined_arcs(graph, arguments));
    remarks
}

fn on_joined_arcs(graph: &Graph, arguments: &Arguments) -> Option<String> {
    let uneven: &[String] = &graph.origin().uneven_attributes;
    let kept = |name: &String| Some(graph.edge_attributes().name(graph.edge_attributes().find(name)?));
    let used = arguments.attributes().filter(|_| !uneven.is_empty()).filter_map(kept);
    let mut names: Vec<&str> = used.filter(|name: &&str| uneven.iter().any(|known: &String| known == name)).collect();
    names.sort_unstable();
    names.dedup();
    (!names.is_empty()).then(|| {
        let names: String = text::listed(names.into_iter().map(cited), "and");
        format!("opposite arcs that differ in {names} were joined, and share one value; without --two-way or --undirected each has its own")
    })
}

fn on_risks(graph: &Graph) -> Vec<String> {
    let attributes: &Attributes<EdgeId> = graph.edge_attributes();
    let mut found = graph.risk_attributes();
    let Some(counted) = found.next() else { return Vec::new() };
    let name = |attribute: AttributeId| cited(attributes.name(attribute));
    let mut remarks: Vec<String> = found
        .map(|other: AttributeId| format!("risks come from {}, and {} is not counted", name(counted), name(other)))
        .collect();
    remarks.extend(attributes.values(counted).find_map(|(_, value): (usize, AttributeValue<'_>)| match value {
        AttributeValue::Text(risk) if risk.contains(',') => {
            Some(format!("{} counts as one risk, since it is a text and not a list", cited(risk)))
        }
        _ => None,
    }));
    remarks
}
