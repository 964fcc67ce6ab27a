//! What `--weight`, `--name` and the flags for direction do to a graph of any format.

use std::borrow::Cow;

use super::error::Cause;
use super::format::Format;
use super::importer::weights::Choice;
use super::options::LoadOptions;
use super::source::is_one_of;
use super::{naming, shapes};
use crate::base::control::Control;
use crate::graph::geo::{self, GEO, GEO_ESTIMATE, Unplaced};
use crate::graph::{AttributeId, AttributeValue, Attributes, EdgeId, Graph, Limit, NodeId, Origin};
use crate::text::{self, cited};

const FIXED_ENDS: [Format; 7] =
    [Format::Dsl, Format::Gml, Format::GraphMl, Format::Dot, Format::Dimacs, Format::Metis, Format::MatrixMarket];

/// Weights come first, since they decide which opposite arcs are equal.
pub(super) fn apply(graph: &mut Graph, options: &LoadOptions, control: &Control) -> Result<(), Cause> {
    if options.ends.is_some() && FIXED_ENDS.map(Format::name).contains(&graph.origin().format) {
        let format: &str = graph.origin().format;
        return Err(Cause::File(format!(
            "--ends does not apply to the {format} format, which fixes the ends of a link"
        )));
    }
    shapes::extract(graph);
    naming::apply_option(graph, options.name.as_deref()).map_err(Cause::File)?;
    match Choice::of(options) {
        Choice::Automatic => {}
        Choice::Unit => replace_weights(graph, "unit", |_| 1.0)?,
        Choice::Geo(mode) => weigh_by_distance(graph, mode, control)?,
        Choice::Attribute(name) => weigh_by_attribute(graph, name)?,
    }
    match options.directed {
        Some(true) if graph.orthogonal().is_some() => {
            return Err(Cause::File("an orthogonal graph is undirected, so --directed does not apply".to_owned()));
        }
        Some(true) if graph.arc_count() < graph.edge_count() => {
            graph.make_directed();
            graph.origin_mut().notes.push("Each link is read as an arc from its first node to its second.".to_owned());
        }
        Some(false) => make_undirected(graph, control)?,
        _ => {}
    }
    if options.two_way && options.directed != Some(false) {
        make_two_way(graph, control)?;
    }
    note_impassable(graph);
    warn_of_transit(graph);
    if options.profile.is_some() && graph.origin().format != Format::Osm.name() {
        let format: &str = graph.origin().format;
        graph
            .origin_mut()
            .warn(format!("--profile applies only to OpenStreetMap, and changes nothing in the {format} format"));
    }
    Ok(())
}

fn warn_of_transit(graph: &mut Graph) {
    let attributes: &Attributes<NodeId> = graph.node_attributes();
    let values = attributes.find("transit").into_iter().flat_map(|transit: AttributeId| attributes.values(transit));
    let mut unknown = values
        .map(|(_, value): (usize, AttributeValue<'_>)| value.to_text())
        .filter(|word: &Cow<'_, str>| !word.trim().is_empty() && text::yes_or_no(word.trim()).is_none());
    let Some(first) = unknown.next() else { return };
    let (setting, nodes): (String, String) =
        (cited(&format!("transit={first}")), text::count(1 + unknown.count(), "node"));
    graph
        .origin_mut()
        .warn(format!("{setting} is not understood, so routes may pass through {nodes}; write `no` or `yes`"));
}

/// Links whose direction the file leaves unsaid may be arcs that are listed both ways.
fn make_undirected(graph: &mut Graph, control: &Control) -> Result<(), Cause> {
    let had_arcs: bool = graph.is_directed();
    if graph.origin().choices.direction_is_assumed {
        graph.make_directed();
    } else if !had_arcs {
        return Ok(());
    }
    let joined = graph.join_opposite_arcs(control)?;
    graph.make_undirected();
    let pairs: String = text::count(joined.pairs, "pair");
    graph.origin_mut().notes.extend(match (had_arcs, joined.pairs) {
        (true, 0) => Some("Arcs are read as edges.".to_owned()),
        (true, _) => Some(format!("Arcs are read as edges, with one edge for each of {pairs} of opposite arcs.")),
        (false, 0) => None,
        (false, _) => Some(format!("There is one edge for each of {pairs} of opposite links.")),
    });
    note_effects(graph, joined.pairs, &joined.differences);
    Ok(())
}

/// A file without directions that lists some links both ways means the others to go one way.
fn make_two_way(graph: &mut Graph, control: &Control) -> Result<(), Cause> {
    let is_unsaid: bool = graph.origin().choices.direction_is_assumed && !graph.is_directed();
    if is_unsaid {
        graph.make_directed();
    }
    let joined = graph.join_opposite_arcs(control)?;
    if is_unsaid && joined.pairs == 0 {
        graph.make_undirected();
    } else if is_unsaid && graph.is_directed() {
        let links: String = text::count(graph.arc_count(), "link");
        let what: String = format!("--two-way makes arcs of {links} with no opposite; --undirected would make edges");
        graph.origin_mut().warn(what);
    }
    graph.origin_mut().notes.push(match joined.pairs {
        0 => "No two opposite arcs have equal weights, so --two-way changes nothing.".to_owned(),
        pairs => format!("There is one edge for each of {} of opposite arcs.", text::count(pairs, "pair")),
    });
    note_effects(graph, joined.pairs, &joined.differences);
    Ok(())
}

fn note_effects(graph: &mut Graph, pairs: usize, differences: &[(String, usize)]) {
    const MOST_LISTED: usize = 8;
    if pairs > 0 && graph.saved_queries().iter().any(|query: &String| query.contains('@')) {
        graph.origin_mut().notes.push("Edges are numbered anew, which affects `@` in saved queries.".to_owned());
    }
    if !differences.is_empty() {
        let counted = |(name, count): &(String, usize)| format!("{} ({})", cited(name), text::count(*count, "pair"));
        let more: Option<String> = (differences.len() > MOST_LISTED).then(|| "more".to_owned());
        let names: String = text::listed(differences.iter().take(MOST_LISTED).map(counted).chain(more), "and");
        graph.origin_mut().notes.push(format!("Opposite arcs differ in {names}; the edge has the earlier arc's."));
    }
}

fn note_impassable(graph: &mut Graph) {
    let Some(&first) = graph.impassable_edges().first() else { return };
    let (from, to): (NodeId, NodeId) = graph.ends(first);
    let (from, to): (String, String) = (cited(graph.name(from)), cited(graph.name(to)));
    let note: String = match graph.impassable_edges().len() {
        1 => format!("The edge from {from} to {to} has an infinite weight: no route takes it, and no cut closes it."),
        count => format!(
            "{} have infinite weights, such as that from {from} to {to}: no route takes them, and no cut closes them.",
            text::count(count, "edge")
        ),
    };
    graph.origin_mut().notes.push(note);
}

/// The file's own weights become an attribute, so that `weight=` can still name them.
fn replace_weights(graph: &mut Graph, name: &str, weight: impl Fn(EdgeId) -> f64) -> Result<(), Cause> {
    graph.keep_weights_as_attribute(|_| true).map_err(|limit: Limit| Cause::File(limit.to_string()))?;
    graph.reweigh(|_, edge: EdgeId| weight(edge));
    name.clone_into(&mut graph.origin_mut().weight);
    Ok(())
}

/// `name` is [`GEO`] or [`GEO_ESTIMATE`].
fn weigh_by_distance(graph: &mut Graph, name: &str, control: &Control) -> Result<(), Cause> {
    let mode: Unplaced = if name == GEO { Unplaced::Refuse } else { Unplaced::Estimate };
    let lengths: Vec<f64> = geo::lengths(graph.topology(), mode, "--weight ", control)?.map_err(Cause::File)?;
    replace_weights(graph, name, |edge: EdgeId| lengths[edge.index()])?;
    let warning: Option<String> =
        estimate_warning(graph).map(|warning: String| format!("Some lengths are guesses: {warning}."));
    let notes: &mut Vec<String> = &mut graph.origin_mut().notes;
    notes.push("The weights are great-circle kilometres, rounded to the metre.".to_owned());
    notes.extend(warning);
    Ok(())
}

/// Which nodes `--weight geo-estimate` had to place. It concerns no one line of the file.
pub(crate) fn estimate_warning(graph: &Graph) -> Option<String> {
    (graph.origin().weight == GEO_ESTIMATE).then(|| geo::estimate_warning(graph.topology())).flatten()
}

/// For formats whose weights have a fixed place. Readers that choose among attributes have already taken it.
fn weigh_by_attribute(graph: &mut Graph, name: &str) -> Result<(), Cause> {
    let origin: &Origin = graph.origin();
    let is_kept: bool = graph.edge_attributes().find(name).is_some();
    let is_own: bool = origin.weight.to_lowercase() == name.to_lowercase()
        || (origin.weight == "file" && !is_kept && is_one_of(name, &["weight", "file"]));
    if is_own || origin.heeds_weight_option {
        return Ok(());
    }
    if !is_kept && graph.edge_attributes().ids().next().is_none() {
        let (format, name): (&str, String) = (origin.format, cited(name));
        let offer: String = text::listed(geo::offer(graph.topology()).into_iter().chain(["unit"]).map(cited), "or");
        return Err(Cause::File(format!(
            "edges in the {format} format have no attribute {name}; --weight can be {offer}"
        )));
    }
    let (weights, lacking): (Vec<f64>, Vec<EdgeId>) =
        graph.attribute_weights(name, "--weight ").map_err(Cause::File)?;
    replace_weights(graph, name, |edge: EdgeId| weights[edge.index()])?;
    if let Some(first) = lacking.first() {
        let (edges, first): (String, usize) = (text::count(lacking.len(), "edge"), first.number());
        graph.origin_mut().warn(format!("the weight is 1 on {edges} without {}, such as @{first}", cited(name)));
    }
    Ok(())
}
