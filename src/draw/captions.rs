//! What a drawing calls its nodes.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::ascii::shown;
use super::street_names;
use crate::graph::{Graph, NodeId};
use crate::scene::places;
use crate::text;

/// Each node's caption, still raw. Nodes that share a label get their names too.
pub(super) fn distinct(graph: &Graph, nodes: &[NodeId]) -> Vec<String> {
    let captions: Vec<Cow<'_, str>> = nodes.iter().map(|&node: &NodeId| graph.caption(node)).collect();
    let mut owners: FxHashMap<&str, Option<NodeId>> = FxHashMap::default();
    for (caption, &node) in captions.iter().zip(nodes) {
        let owner: &mut Option<NodeId> = owners.entry(caption).or_insert(Some(node));
        *owner = owner.filter(|&first: &NodeId| first == node);
    }
    let told_apart = |(caption, &node): (&Cow<'_, str>, &NodeId)| match owners[&**caption] {
        None if caption != graph.name(node) => format!("{caption} ({})", graph.name(node)),
        _ => caption.to_string(),
    };
    captions.iter().zip(nodes).map(told_apart).collect()
}

/// The nodes' captions for a terminal: each on one row, within about `most` cells, and all different.
pub(super) fn short(graph: &Graph, nodes: &[NodeId], most: usize, ascii: bool) -> Vec<String> {
    let is_junction = |place: usize| places::is_junction(graph.topology(), nodes[place]);
    abbreviated(&distinct(graph, nodes), most, ascii, is_junction)
}

/// The same for a map, on which their places tell junctions apart, and one without streets goes by the nearest.
pub(super) fn on_map(graph: &Graph, nodes: &[NodeId], most: usize, ascii: bool) -> Vec<String> {
    let is_junction = |place: usize| places::is_junction(graph.topology(), nodes[place]);
    abbreviated(&located(graph, nodes), most, ascii, is_junction)
}

/// Each node's caption for a map, still raw.
pub(super) fn located(graph: &Graph, nodes: &[NodeId]) -> Vec<String> {
    let located = |(caption, &node): (String, &NodeId)| {
        if places::is_junction(graph.topology(), node) {
            places::node(graph.topology(), node).into_owned()
        } else {
            caption
        }
    };
    distinct(graph, nodes).into_iter().zip(nodes).map(located).collect()
}

/// The same for names of streets.
pub(super) fn streets(names: &[impl AsRef<str>], most: usize, ascii: bool) -> Vec<String> {
    abbreviated(names, most, ascii, |_: usize| true)
}

fn abbreviated(names: &[impl AsRef<str>], most: usize, ascii: bool, is_street: impl Fn(usize) -> bool) -> Vec<String> {
    let mut briefs: Vec<String> = street_names::abbreviated(names, most, &is_street);
    // An ellipsis would be escaped as a letter is.
    for place in (0..briefs.len()).filter(|&place: &usize| ascii && is_street(place)) {
        briefs[place] = briefs[place].replace('…', ".");
    }
    shorten(&briefs, most, ascii)
}

/// The same for any raw texts.
pub(super) fn shorten(texts: &[impl AsRef<str>], most: usize, ascii: bool) -> Vec<String> {
    if !ascii {
        return text::shortened(texts, most);
    }
    let escape = |raw: &str| raw.split('\n').map(|line: &str| shown(line, true)).collect::<Vec<String>>().join("\n");
    let escaped: Vec<String> = texts.iter().map(|raw| escape(raw.as_ref())).collect();
    text::shortened(&escaped, most).iter().map(|name: &String| name.replace('…', "..").replace('↵', "/")).collect()
}

/// Whether a node is a junction known only by a number, which says nothing to a reader.
pub(super) fn is_bare_id(graph: &Graph, node: NodeId) -> bool {
    /// Nobody remembers a number with more digits.
    const LONGEST_NUMBER: usize = 5;
    let name: &str = graph.name(node).trim_start_matches('-');
    let is_number: bool = name.bytes().all(|byte: u8| byte.is_ascii_digit());
    is_number && graph.topology().label(node).is_none() && (graph.has_streets() || name.len() > LONGEST_NUMBER)
}
