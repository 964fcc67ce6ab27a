//! GeoJSON (RFC 7946): each line is an edge, and its properties are read as a table's row would be.

mod features;
mod junctions;
mod network;

use crate::formats::source::{Reading, Source, Stop};
use crate::graph::Graph;
use features::Features;

/// Lines that are read on trial, to learn whether their properties hold a weight.
const TRIAL_LINES: usize = 200;

/// A graph in JSON may have geometries too, but only inside its lists of nodes or links.
pub(crate) fn fits(head: &str) -> bool {
    let first = |words: &[&str]| words.iter().filter_map(|word: &&str| head.find(&format!("\"{word}\""))).min();
    let graph: usize = first(&["nodes", "links", "edges", "elements", "graph"]).unwrap_or(usize::MAX);
    head.starts_with('{')
        && first(&["FeatureCollection", "Feature", "LineString", "MultiLineString"]).is_some()
        && first(&["features", "geometry", "coordinates", "Feature"]).is_some_and(|place: usize| place < graph)
}

pub(crate) fn read<'a>(source: &'a Source<'a>) -> Reading<'a, Graph> {
    let features: Features<'a> = Features::read(source)?;
    if features.lines.is_empty() {
        return Err(Stop::File("this GeoJSON has no LineString, so there is nothing to make edges of".to_owned()));
    }
    let is_measured: bool = !features.columns.iter().any(|name| name.eq_ignore_ascii_case(network::LENGTH))
        && match &source.options.weight {
            Some(name) => name.eq_ignore_ascii_case(network::LENGTH),
            None => {
                network::build(source, &features, TRIAL_LINES, false).is_ok_and(|graph| graph.origin().weight == "unit")
            }
        };
    network::build(source, &features, usize::MAX, is_measured)
}
