//! `avoid=` as labels, which is all that a graph too large to list has.

use crate::algo::orthogonal::FailedLabels;
use crate::graph::{NodeId, Orthogonal};
use crate::query::request::Request;
use crate::query::{EdgeRef, Item};

pub(super) fn failed_labels(request: &Request<'_>, rule: &Orthogonal) -> Result<FailedLabels, String> {
    let mut failed = FailedLabels::default();
    if !request.graph.is_implicit() {
        let label = |node: NodeId| node.index() as u128;
        request.restrictions.closed_nodes().for_each(|node| failed.fail_node(label(node)));
        for (a, b) in request.restrictions.closed_edges().map(|edge| request.graph.ends(edge)) {
            failed.fail_link(label(a), label(b));
        }
        return Ok(failed);
    }
    for item in &request.arguments.avoid {
        match item {
            Item::Node(node) => failed.fail_node(rule.parse_label(&node.name)?),
            Item::Edges(EdgeRef::Between([a, b]) | EdgeRef::Leading([a, b])) => {
                let (from, to) = (rule.parse_label(&a.name)?, rule.parse_label(&b.name)?);
                if rule.mode_between(from, to).is_none() {
                    return Err(format!("there is no edge between {} and {}", a.name, b.name));
                }
                failed.fail_link(from, to);
            }
            Item::Edges(EdgeRef::OneWay(_)) => {
                return Err("route cannot close one direction of an edge; write U--V, which closes both".to_owned());
            }
            Item::Selector(_) => {
                return Err(format!("route cannot avoid {item}; name whole nodes and edges"));
            }
            Item::Edges(EdgeRef::Number(number)) => {
                return Err(format!(
                    "this orthogonal graph is too large to number its edges; write U--V for @{number}"
                ));
            }
        }
    }
    Ok(failed)
}
