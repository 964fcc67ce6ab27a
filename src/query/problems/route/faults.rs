//! `avoid=` as labels, which is all that a graph too large to list has.

use crate::algo::orthogonal::Faults;
use crate::graph::{NodeId, Orthogonal};
use crate::query::request::Request;
use crate::query::{EdgeRef, Item};

pub(super) fn faults(request: &Request<'_>, rule: &Orthogonal) -> Result<Faults, String> {
    let mut faults = Faults::default();
    if !request.graph.is_implicit() {
        let label = |node: NodeId| node.index() as u128;
        request.restrictions.closed_nodes().for_each(|node| faults.fail_node(label(node)));
        for (a, b) in request.restrictions.closed_edges().map(|edge| request.graph.ends(edge)) {
            faults.fail_link(label(a), label(b));
        }
        return Ok(faults);
    }
    for item in &request.arguments.avoid {
        match item {
            Item::Node(node) => faults.fail_node(rule.parse_label(&node.name)?),
            Item::Edges(EdgeRef::Between([a, b]) | EdgeRef::Leading([a, b])) => {
                let (from, to) = (rule.parse_label(&a.name)?, rule.parse_label(&b.name)?);
                if rule.mode_between(from, to).is_none() {
                    return Err(format!("there is no edge between {} and {}", a.name, b.name));
                }
                faults.fail_link(from, to);
            }
            Item::Selector(_) | Item::Edges(EdgeRef::OneWay(_)) => {
                return Err(format!("route cannot avoid {item}; name whole nodes and edges"));
            }
            Item::Edges(EdgeRef::Number(number)) => {
                return Err(format!(
                    "this orthogonal graph is too large to number its edges; write U--V for @{number}"
                ));
            }
        }
    }
    Ok(faults)
}
