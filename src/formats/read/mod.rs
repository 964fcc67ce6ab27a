//! A reader for each format, and the scanners that several share.

pub(super) mod dimacs;
pub(super) mod dot;
pub(super) mod geojson;
pub(super) mod gexf;
pub(super) mod gml;
pub(super) mod graphml;
pub(super) mod json;
mod json_scanner;
pub(super) mod matrix_market;
pub(super) mod metis;
mod numbered;
pub(super) mod osm;
pub(super) mod pajek;
pub(super) mod sndlib;
pub(super) mod table;
pub(super) mod tntp;
pub(super) mod xml;

use super::format::Format;
use super::source::{Reading, Source, Stop};
use crate::graph::Graph;

/// The graph just as the text has it.
pub(super) fn read<'a>(source: &'a Source<'a>, format: Format) -> Reading<'a, Graph> {
    match format {
        Format::Dsl => unreachable!("the DSL has a parser of its own"),
        Format::Osm => unreachable!("OpenStreetMap is streamed"),
        Format::Tntp => tntp::read(source),
        Format::Sndlib => sndlib::read(source),
        Format::GeoJson => geojson::read(source),
        Format::Gexf => gexf::read(source),
        Format::Pajek => pajek::read(source),
        Format::Gml => gml::read(source),
        Format::Json => json::read(source),
        Format::Dimacs => dimacs::read(source),
        Format::Metis => metis::read(source),
        Format::MatrixMarket => matrix_market::read(source),
        Format::GraphMl => graphml::read(source),
        Format::Dot => dot::read(source),
        Format::Matrix => table::matrix::read(source),
        Format::AdjacencyList => table::adjacency_list::read(source),
        Format::Sif => table::adjacency_list::read_sif(source),
        Format::Xlsx => Err(Stop::File("this is text, and no xlsx workbook; leave out --format".to_owned())),
        Format::EdgeList | Format::Csv | Format::Tsv => table::read(source, format),
    }
}
