//! A TNTP file of links.

use super::metadata::{COMMENT, Metadata, fields};
use crate::formats::format::Format;
use crate::formats::read::numbered::{self, Count};
use crate::formats::source::{Reading, Source, Stop, limit_at};
use crate::graph::{AttributeId, AttributeValue, Builder, EdgeId, EdgeKind, Graph, NodeId, Origin};
use crate::text::diagnostic::lines;
use crate::text::syntax::SyntaxError;
use crate::text::{self, cited};

const WEIGHT: &str = "free_flow_time";

/// The columns in their usual order, each with the other names that the collection's files give it.
const COLUMNS: [(&str, &[&str]); 10] = [
    ("init_node", &["tail", "from", "init", "from_node", "a"]),
    ("term_node", &["head", "to", "term", "to_node"]),
    ("capacity", &["cap"]),
    ("length", &[]),
    (WEIGHT, &["ftime", "fft", "fftt", "fftime", "free_flow", "freeflowtime", "free_flow_travel_time"]),
    ("b", &[]),
    ("power", &[]),
    ("speed", &["speed_limit"]),
    ("toll", &[]),
    ("link_type", &["type"]),
];

pub(crate) fn read<'a>(source: &'a Source<'a>) -> Reading<'a, Graph> {
    let metadata: Metadata<'a> = Metadata::read(source);
    let Some(nodes) = metadata.count("NUMBER OF NODES")? else {
        let advice: &str = "open the _net.tntp file, and give trips with --pairs and nodes with --nodes";
        return Err(Stop::File(format!("this has no <NUMBER OF NODES>, so it is not a TNTP file of links; {advice}")));
    };
    let mut builder: Builder = Builder::default();
    numbered::add_nodes(&mut builder, "", nodes.check_nodes(source)?, source)?;
    let names: Vec<String> = column_names(metadata.body)?;
    let weight: usize = names.iter().position(|name| name == WEIGHT).unwrap_or_default();
    let attributes: Vec<AttributeId> = names.iter().map(|name| builder.edge_attributes().declare(name)).collect();
    let mut row: Vec<&str> = Vec::new();
    source.each_line(metadata.body, |line: &'a str| {
        row.clear();
        row.extend(fields(line));
        if row.is_empty() {
            return Ok(());
        }
        // A missing value would shift the later ones into the wrong columns.
        if row.len() != names.len() {
            let (wanted, found): (String, usize) = (text::count(names.len(), "value"), row.len());
            return Err(SyntaxError::new(
                line.trim(),
                format!("expected {wanted}, as in the first link, but found {found}"),
            ));
        }
        let (from, to): (NodeId, NodeId) = (numbered::node(row[0], nodes.value)?, numbered::node(row[1], nodes.value)?);
        let time: f64 =
            if row[weight].eq_ignore_ascii_case("inf") { f64::INFINITY } else { numbered::weight(row[weight])? };
        let edge: EdgeId = builder.edge(from, to, EdgeKind::OneWay, time).map_err(limit_at(line))?;
        for column in (2..row.len()).filter(|&column: &usize| column != weight) {
            let value: AttributeValue<'_> = AttributeValue::inferred(row[column]);
            builder.edge_attributes().set(attributes[column], edge, value).map_err(limit_at(row[column]))?;
        }
        Ok(())
    })?;
    let mut origin: Origin = Origin { format: Format::Tntp.name(), weight: WEIGHT.to_owned(), ..Origin::default() };
    if let Some(links) = metadata.count("NUMBER OF LINKS")? {
        links.compare(builder.so_far().edge_count(), source, &mut origin)?;
    }
    if let Some(first) = metadata.count("FIRST THRU NODE")? {
        close_zones(&mut builder, first, &mut origin)?;
    }
    Ok(builder.finish(origin))
}

/// A zone stands for a whole district, so a route through one would be a false shortcut.
fn close_zones<'a>(
    builder: &mut Builder,
    first_through: Count<'a>,
    origin: &mut Origin,
) -> Result<(), SyntaxError<'a>> {
    let zones: usize = first_through.value.saturating_sub(1).min(builder.so_far().node_count());
    let transit: AttributeId = builder.node_attributes().declare("transit");
    for zone in (0..zones).map(NodeId::new) {
        builder.node_attributes().set(transit, zone, AttributeValue::Text("no")).map_err(limit_at(first_through.at))?;
    }
    let note =
        || format!("Nodes 1 to {zones} are zones, with `transit=no`: a route may start or end there, but not pass.");
    origin.notes.extend((zones > 0).then(note));
    Ok(())
}

/// A name for each value of the first link: from the comment above it if that is a heading, and else the usual ones.
fn column_names(body: &str) -> Result<Vec<String>, SyntaxError<'_>> {
    let is_link = |line: &&str| fields(line).next().is_some();
    let first: Option<&str> = lines(body).find(is_link);
    let width: usize = first.map_or(COLUMNS.len(), |line: &str| fields(line).count());
    let comments = lines(body).take_while(|line| !is_link(line)).filter_map(|line| line.trim().strip_prefix(COMMENT));
    let headings = comments.flat_map(|comment: &str| {
        // Names of several words are parted by tabs, or by several spaces.
        ["\t", "  ", " "].map(|gap: &str| comment.split(gap).filter_map(usual_name).collect::<Vec<String>>())
    });
    let has_ends = |names: &Vec<String>| names.starts_with(&[COLUMNS[0].0.to_owned(), COLUMNS[1].0.to_owned()]);
    let usual = |column: usize| {
        COLUMNS.get(column).map_or_else(|| format!("column_{}", column + 1), |known| known.0.to_owned())
    };
    let fitting = headings.filter(|names| names.len() == width && has_ends(names));
    let names: Vec<String> = fitting.last().unwrap_or_else(|| (0..width).map(usual).collect());
    if names.iter().any(|name| name == WEIGHT) {
        return Ok(names);
    }
    let found: String = text::listed(names.iter().map(|name| cited(name)), "and");
    Err(SyntaxError::new(
        first.unwrap_or(body).trim(),
        format!("expected a column `{WEIGHT}`, but the links have only {found}"),
    ))
}

/// `Free Flow Time (min)` is `free_flow_time`.
fn usual_name(heading: &str) -> Option<String> {
    let words = heading
        .split(['(', ';'])
        .next()?
        .split(|c: char| c.is_whitespace() || c == '-')
        .filter(|word| !word.is_empty());
    let name: String = words.collect::<Vec<&str>>().join("_").to_lowercase();
    let known: Option<&str> = COLUMNS.iter().find(|(_, others)| others.contains(&name.as_str())).map(|column| column.0);
    known.map(str::to_owned).or((!name.is_empty()).then_some(name))
}
