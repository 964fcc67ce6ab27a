//! What nodes are called: their ids in the file, their labels, or the attribute that `--name` gives.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use crate::graph::{AttributeId, AttributeValue, Attributes, Graph, Limit, MAX_NAME_BYTES, NodeId};
use crate::text::{self, cited};

/// As `--name` spells the file's own ids, and the attribute that keeps them when names come from elsewhere.
pub(super) const ID: &str = "id";

/// Starts the id that a reader makes up for a node that has none.
pub(super) const MADE_UP: char = '\0';

/// Names nodes by their labels, which are indexed by node. With `keeps_ids`, or where labels are classes that
/// would capture queries for ids, the labels stay attributes.
pub(super) fn apply_labels(graph: &mut Graph, labels: &[Option<Cow<'_, str>>], keeps_ids: bool) -> Result<(), Limit> {
    let label = |node: NodeId| labels.get(node.index())?.as_deref();
    let attribute: Option<AttributeId> = ["label", "name"].iter().find_map(|name| graph.node_attributes().find(name));
    let attribute_name: &str = attribute.map_or("label", |id: AttributeId| graph.node_attributes().name(id));
    let attribute_name: String = attribute_name.to_owned();
    let is_captured = |node: NodeId| label(node).and_then(|text| graph.find(text)).is_some_and(|other| other != node);
    let captures: bool = !keeps_ids && graph.nodes().any(is_captured) && are_classes(labels);
    if captures {
        let note: String =
            format!("Most nodes share their {} with others, so they go by their ids.", cited(&attribute_name));
        graph.origin_mut().notes.push(note);
    }
    if keeps_ids || captures {
        let is_made_up: Vec<bool> = graph.nodes().map(|node: NodeId| graph.name(node).starts_with(MADE_UP)).collect();
        if is_made_up.contains(&true) {
            graph.rename(|node: NodeId| label(node).filter(|_| is_made_up[node.index()]));
        }
        graph.set_aliases(attribute.filter(|_| !are_classes(labels)), None);
        return Ok(());
    }
    // The names now show the labels, and tell repeated ones apart.
    graph.set_aliases(None, None);
    graph.origin_mut().choices.name = Some(attribute_name);
    rename(graph, label)
}

/// Whether most labelled nodes share their label with another.
fn are_classes(labels: &[Option<Cow<'_, str>>]) -> bool {
    let mut uses: FxHashMap<&str, usize> = FxHashMap::default();
    labels.iter().flatten().for_each(|label: &Cow<'_, str>| *uses.entry(label).or_default() += 1);
    let shared: usize = uses.values().filter(|&&count: &&usize| count > 1).sum();
    shared * 2 > uses.values().sum()
}

/// What `--name` does, once the nodes have all their attributes.
pub(super) fn apply_option(graph: &mut Graph, name: Option<&str>) -> Result<(), String> {
    let attributes: &Attributes<NodeId> = graph.node_attributes();
    let others = attributes.ids().filter(|&id: &AttributeId| Some(id) != graph.aliases().1);
    let names = [ID].into_iter().chain(others.map(|id: AttributeId| attributes.name(id)).filter(|&name| name != ID));
    graph.origin_mut().choices.names = names.map(str::to_owned).collect();
    // A converted file keeps the ids of the one that it came from.
    let (label, id): (Option<AttributeId>, Option<AttributeId>) = graph.aliases();
    let kept_id: Option<AttributeId> = graph.node_attributes().find_exactly(ID);
    let Some(name) = name.filter(|name: &&str| !name.eq_ignore_ascii_case(ID) || (id.is_some() && id == kept_id))
    else {
        if id.is_none() && kept_id.is_some() {
            graph.set_aliases(label, kept_id);
        }
        return Ok(());
    };
    let attributes: &Attributes<NodeId> = graph.node_attributes();
    let attribute: AttributeId = attributes.find(name).ok_or_else(|| unknown(name, &graph.origin().choices.names))?;
    let wanted = |node: NodeId| attributes.get(attribute, node).map(|value: AttributeValue<'_>| value.to_string());
    let wanted: Vec<Option<String>> = graph.nodes().map(|node| wanted(node).filter(|text| !text.is_empty())).collect();
    if wanted.iter().flatten().any(|text: &String| text.len() > MAX_NAME_BYTES) {
        return Err(format!("{} cannot name the nodes: {}", cited(name), Limit::Name));
    }
    graph.origin_mut().choices.name = Some(attributes.name(attribute).to_owned());
    let lacking: usize = wanted.iter().filter(|text: &&Option<String>| text.is_none()).count();
    if lacking > 0 {
        let note: String = format!("The id is the name of {} without {}.", text::count(lacking, "node"), cited(name));
        graph.origin_mut().notes.push(note);
    }
    graph.set_aliases(label.filter(|&label: &AttributeId| label != attribute), id);
    rename(graph, |node: NodeId| wanted[node.index()].as_deref()).map_err(|limit: Limit| limit.to_string())
}

fn unknown(name: &str, known: &[String]) -> String {
    const MOST_LISTED: usize = 12;
    let advice: String = match text::closest(name, known.iter().map(String::as_str)) {
        Some(meant) => format!("did you mean {}?", cited(meant)),
        None => format!("--name can be {}", text::listed(known.iter().take(MOST_LISTED).map(|name| cited(name)), "or")),
    };
    format!("no node has an attribute {}; {advice}", cited(name))
}

/// The old names stay as an attribute by which queries still find the nodes.
fn rename<'a>(graph: &mut Graph, wanted: impl Fn(NodeId) -> Option<&'a str>) -> Result<(), Limit> {
    if graph.nodes().all(|node: NodeId| wanted(node).is_none_or(|name: &str| name == graph.name(node))) {
        return Ok(());
    }
    if graph.aliases().1.is_none() {
        let is_taken: bool = graph.node_attributes().find(ID).is_some();
        graph.keep_names_as_ids(if is_taken { "file_id" } else { ID }, |name: &str| !name.starts_with(MADE_UP))?;
    }
    let repeated: Vec<NodeId> = graph.rename(wanted);
    if let Some(&example) = repeated.first() {
        let (count, example): (String, String) =
            (text::count(repeated.len(), "repeated label"), cited(graph.name(example)));
        graph.origin_mut().notes.push(format!("A number was added to {count}, as in {example}."));
    }
    Ok(())
}
