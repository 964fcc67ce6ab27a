//! OpenStreetMap's binary format, through the crate `osmpbf`.

use osmpbf::{Blob, BlobDecode, BlobReader, ErrorKind, HeaderBlock, PrimitiveBlock};

use super::input::{self, Input};
use super::streets::{OsmId, Streets};
use super::tags::Tags;
use crate::base::control::Control;
use crate::formats::error::Cause;
use crate::graph::Point;
use crate::text::cited;

pub(super) fn read(input: Input<'_>, streets: &mut Streets, control: &Control) -> Result<(), Cause> {
    let mut tags: Tags = Tags::default();
    // Unpacking is most of the work, so the second pass leaves the blocks without nodes packed.
    let mut has_nodes: Vec<bool> = Vec::new();
    for (index, blob) in BlobReader::new(input.open("reading ways", control)?).enumerate() {
        let blob: Blob = blob.map_err(damaged(index))?;
        has_nodes.push(match blob.decode().map_err(damaged(index))? {
            BlobDecode::OsmHeader(header) => check_features(&header).map(|()| false)?,
            BlobDecode::OsmData(block) => read_ways(&block, &mut tags, streets)?,
            BlobDecode::Unknown(_) => false,
        });
    }
    for (index, blob) in BlobReader::new(input.open("reading nodes", control)?).enumerate() {
        let blob: Blob = blob.map_err(damaged(index))?;
        if has_nodes.get(index) == Some(&true) {
            read_nodes(&blob.to_primitiveblock().map_err(damaged(index))?, streets)?;
        }
    }
    Ok(())
}

fn damaged(index: usize) -> impl Fn(osmpbf::Error) -> Cause {
    move |error: osmpbf::Error| match error.kind() {
        ErrorKind::Io(inner) if matches!(input::cause(inner), Cause::Cancelled) => Cause::Cancelled,
        _ => Cause::File(format!("block {} of the PBF data is damaged or cut short: {error}", index + 1)),
    }
}

fn check_features(header: &HeaderBlock) -> Result<(), Cause> {
    const KNOWN: [&str; 3] = ["OsmSchema-V0.6", "DenseNodes", "LocationsOnWays"];
    match header.required_features().iter().map(String::as_str).find(|feature| !KNOWN.contains(feature)) {
        Some("HistoricalInformation") => {
            Err(Cause::File("this is a map's history; extract the map of one date".to_owned()))
        }
        Some(feature) => {
            Err(Cause::File(format!("this PBF file needs the feature {}, which pathscope lacks", cited(feature))))
        }
        None => Ok(()),
    }
}

/// Tells whether the block also has nodes.
fn read_ways(block: &PrimitiveBlock, tags: &mut Tags, streets: &mut Streets) -> Result<bool, Cause> {
    let mut has_nodes: bool = false;
    for group in block.groups() {
        has_nodes |= group.nodes().len() > 0 || group.dense_nodes().len() > 0;
        for way in group.ways().filter(|way| way.tags().any(|(key, _)| key == "highway")) {
            tags.clear();
            way.tags().for_each(|(key, value)| tags.push(key, value));
            // The crate's own sum of these differences would overflow on a damaged file.
            let nodes = way.raw_refs().iter().scan(0, |node: &mut OsmId, &step: &i64| {
                *node = node.wrapping_add(step);
                Some(*node)
            });
            streets.way(way.id(), tags, nodes.clone())?;
            for (node, location) in nodes.zip(way.node_locations()) {
                place(streets, node, location.nano_lon(), location.nano_lat())?;
            }
        }
        let is_restriction = |tag: (&str, &str)| tag == ("type", "restriction");
        streets.turn_restrictions += group.relations().filter(|relation| relation.tags().any(is_restriction)).count();
    }
    Ok(has_nodes)
}

fn read_nodes(block: &PrimitiveBlock, streets: &mut Streets) -> Result<(), Cause> {
    for group in block.groups() {
        group.nodes().try_for_each(|node| place(streets, node.id(), node.nano_lon(), node.nano_lat()))?;
        group.dense_nodes().try_for_each(|node| place(streets, node.id(), node.nano_lon(), node.nano_lat()))?;
    }
    Ok(())
}

/// Dividing gives the very number that the same place has in XML, as multiplying by 1e-9 would not.
fn place(streets: &mut Streets, node: OsmId, nano_lon: i64, nano_lat: i64) -> Result<(), Cause> {
    if streets.place(node, Point { x: nano_lon as f64 / 1e9, y: nano_lat as f64 / 1e9 }) {
        Ok(())
    } else {
        Err(Cause::File(format!("node {node} is not on the globe; is the PBF data damaged?")))
    }
}
