//! What `--weight`, `--directed` and `--undirected` do to a graph of any format.

use super::importer::weights::Choice;
use super::source::is_one_of;
use super::{Cause, Format, LoadOptions};
use crate::base::control::Control;
use crate::graph::Graph;
use crate::graph::geo::{self, GEO, GEO_ESTIMATE, Unplaced};
use crate::text;
use crate::text::cited;

/// Weights come first, since they decide which opposite arcs are equal.
pub(super) fn apply(graph: &mut Graph, options: &LoadOptions, control: &Control) -> Result<(), Cause> {
    match Choice::of(options) {
        Choice::Automatic => {}
        Choice::Unit => {
            graph.reweigh(|_, _| 1.0);
            graph.origin_mut().weight = "unit".to_owned();
        }
        Choice::Geo(mode) => weigh_by_distance(graph, mode, control)?,
        Choice::Attribute(name) => check_attribute(graph, name)?,
    }
    match options.directed {
        Some(true) if graph.orthogonal().is_some() => {
            return Err(Cause::File("an orthogonal graph is undirected, so --directed does not apply".to_owned()));
        }
        Some(true) if graph.arc_count() < graph.edge_count() => {
            graph.make_directed();
            graph.origin_mut().notes.push("Each link is read as an arc from its first node to its second.".to_owned());
        }
        Some(false) if graph.is_directed() => {
            let joined = graph.make_undirected(control)?;
            let note = match joined {
                0 => "Arcs are read as edges.".to_owned(),
                _ => format!(
                    "Arcs are read as edges, with one edge for each of {} of opposite arcs.",
                    text::count(joined, "pair")
                ),
            };
            graph.origin_mut().notes.push(note);
            if joined > 0 && graph.saved_queries().iter().any(|query| query.contains('@')) {
                graph
                    .origin_mut()
                    .notes
                    .push("Edges are numbered anew, which affects `@` in saved queries.".to_owned());
            }
        }
        _ => {}
    }
    Ok(())
}

/// `name` is [`GEO`] or [`GEO_ESTIMATE`].
fn weigh_by_distance(graph: &mut Graph, name: &str, control: &Control) -> Result<(), Cause> {
    let mode: Unplaced = if name == GEO { Unplaced::Refuse } else { Unplaced::Estimate };
    let lengths: Vec<f64> = geo::lengths(graph.topology(), mode, "--weight ", control)?.map_err(Cause::File)?;
    graph.reweigh(|_, edge| lengths[edge.index()]);
    name.clone_into(&mut graph.origin_mut().weight);
    let warning = estimate_warning(graph).map(|warning| format!("Some lengths are guesses: {warning}."));
    let notes = &mut graph.origin_mut().notes;
    notes.push("The weights are great-circle kilometres, rounded to the metre.".to_owned());
    notes.extend(warning);
    Ok(())
}

/// Which nodes `--weight geo-estimate` had to place. It concerns no one line of the file.
pub(crate) fn estimate_warning(graph: &Graph) -> Option<String> {
    (graph.origin().weight == GEO_ESTIMATE).then(|| geo::estimate_warning(graph.topology())).flatten()
}

/// Readers of formats with attributes have already looked for it.
fn check_attribute(graph: &Graph, name: &str) -> Result<(), Cause> {
    let origin = graph.origin();
    let has_no_attributes = [Format::Dsl, Format::Dimacs, Format::Metis, Format::MatrixMarket].map(Format::name);
    if !has_no_attributes.contains(&origin.format) || (origin.weight == "file" && is_one_of(name, &["weight", "file"]))
    {
        return Ok(());
    }
    let (format, name) = (origin.format, cited(name));
    let offer = text::listed(geo::offer(graph.topology()).into_iter().chain(["unit"]).map(cited), "or");
    Err(Cause::File(format!("edges in the {format} format have no attribute {name}; --weight can be {offer}")))
}
