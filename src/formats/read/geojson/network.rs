//! From lines and points to edges and nodes.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::features::{Features, Line, Site};
use super::junctions::{self, Agreement, Place, place};
use crate::formats::format::Format;
use crate::formats::importer::Importer;
use crate::formats::importer::data::{NodeData, Typing};
use crate::formats::read::table::records::{Records, Row};
use crate::formats::source::{Reading, Source, Tally, Value, is_one_of};
use crate::graph::{AttributeValue, Coordinates, EdgeId, Graph, NodeId, Point, geo};
use crate::text::syntax::SyntaxError;
use crate::text::{self, cited};

/// The property that a line's own length is given as.
pub(super) const LENGTH: &str = "length";

/// The lines whose properties show what each column holds.
const SAMPLE: usize = 500;

/// Ends that are this close were meant to meet: about 10 cm in degrees, and 1 cm in projected metres.
const NEAR_DEGREES: f64 = 1e-6;
const NEAR_UNITS: f64 = 0.01;

struct Network<'f, 'a> {
    features: &'f Features<'a>,
    importer: Importer<'a>,
    is_geographic: bool,
    is_measured: bool,
    /// The first node at each place.
    nodes: FxHashMap<Place, NodeId>,
}

/// The graph of the first `most` lines. With `is_measured`, each gets its [`LENGTH`] as a property.
pub(super) fn build<'a>(
    source: &'a Source<'a>,
    features: &Features<'a>,
    most: usize,
    is_measured: bool,
) -> Reading<'a, Graph> {
    let lines: &[Line<'a>] = &features.lines[..most.min(features.lines.len())];
    let mut points = lines.iter().flat_map(|line: &Line<'a>| line.parts.iter().flatten());
    let is_on_globe: bool = points.clone().all(|point: &Point| point.x.abs() <= 360.0 && point.y.abs() <= 90.0);
    let is_geographic: bool = is_on_globe && !features.is_projected;
    let mut importer: Importer<'a> = Importer::new(source, Format::GeoJson);
    if is_on_globe && features.is_projected && points.any(|point: &Point| point.x.fract() != 0.0) {
        let advice: &str = "if they are degrees, take the `crs` out";
        importer
            .origin
            .warn(format!("the `crs` is read as a projection, but the coordinates are as small as degrees; {advice}"));
    }
    let mut network: Network<'_, 'a> =
        Network { features, importer, is_geographic, is_measured, nodes: FxHashMap::default() };
    let names = features.columns.iter().map(String::as_str).chain(is_measured.then_some(LENGTH));
    let header: Row<'a> = Row {
        line: lines[0].at,
        fields: names.map(|name: &str| Value { text: Cow::Owned(name.to_owned()), at: lines[0].at }).collect(),
    };
    let sample: Vec<Row<'a>> =
        lines.iter().take(SAMPLE).map(|line: &Line<'a>| network.row(line, &line.parts[0])).collect();
    let accept = |columns: [usize; 2], is_sure: bool, importer: &mut Importer<'a>| {
        accept_ends(features, lines, columns, is_sure, importer)
    };
    let mut records: Records<'a> = Records::new(header, sample, accept, source, &mut network.importer)?;
    for line in lines {
        source.reached(line.at)?;
        if records.ends.is_some() {
            network.add(&mut records, line, &line.parts.concat())?;
        } else {
            line.parts.iter().try_for_each(|part: &Vec<Point>| network.add(&mut records, line, part))?;
        }
    }
    records.report(&mut network.importer);
    features.sites.iter().try_for_each(|site: &Site<'a>| network.describe(site, records.ends.is_some()))?;
    network.explain(lines, records.ends.is_some());
    let mut graph: Graph = network.importer.finish()?;
    records.review(&mut graph, source);
    graph.origin_mut().coordinates = if is_geographic { Coordinates::Geographic } else { Coordinates::Plane };
    Ok(graph)
}

/// Whether two properties name the ends. In a GIS, `source` more often says where the data came from.
fn accept_ends<'a>(
    features: &Features<'a>,
    lines: &[Line<'a>],
    columns: [usize; 2],
    is_sure: bool,
    importer: &mut Importer<'a>,
) -> bool {
    let agreement: Agreement<'a> = Agreement::of(lines, columns);
    let [from, to]: [&str; 2] =
        columns.map(|column: usize| features.columns.get(column).map_or(LENGTH, String::as_str));
    let names: String = format!("{} and {}", cited(from), cited(to));
    let is_accepted: bool = is_sure || !agreement.is_poor();
    if is_accepted {
        let what: String =
            format!("by {names} this line meets another that ends far from it; --ends {from},{to} confirms that");
        importer.remark_on(agreement.strays, &what);
    } else {
        importer.origin.warn(format!(
            "the geometry does not fit {names}, so lines are joined where they end; --ends {from},{to} joins them by those"
        ));
    }
    is_accepted
}

impl<'a> Network<'_, 'a> {
    fn row(&self, line: &Line<'a>, points: &[Point]) -> Row<'a> {
        let mut fields: Vec<Value<'a>> = vec![line.at[..0].into(); self.features.columns.len()];
        line.properties.iter().for_each(|(column, value)| fields[*column] = value.clone());
        fields.extend(self.is_measured.then(|| {
            let length: f64 = points.windows(2).map(|step: &[Point]| self.distance(step[0], step[1])).sum();
            // Millimetres keep sums exact. Another unit may be of any size, and is left alone.
            let length: f64 = if self.is_geographic { (length * 1e3).round() / 1e3 } else { length };
            Value { text: Cow::Owned(text::number(length)), at: line.at }
        }));
        Row { line: line.at, fields }
    }

    fn distance(&self, from: Point, to: Point) -> f64 {
        if self.is_geographic { geo::metres(from, to) } else { (from.x - to.x).hypot(from.y - to.y) }
    }

    fn add(&mut self, records: &mut Records<'a>, line: &Line<'a>, points: &[Point]) -> Result<(), SyntaxError<'a>> {
        let mut row: Row<'a> = self.row(line, points);
        let mut end = |side: usize, point: Point| -> Result<NodeId, SyntaxError<'a>> {
            let id: Value<'a> = match (records.ends, self.nodes.get(&place(point))) {
                (None, Some(&node)) => return Ok(node),
                (None, None) => Value { text: Cow::Owned((self.nodes.len() + 1).to_string()), at: line.at },
                (Some(columns), _) => row.get(columns[side]).cloned().ok_or_else(|| {
                    let name: String = cited(self.features.columns.get(columns[side]).map_or(LENGTH, String::as_str));
                    SyntaxError::new(
                        line.at,
                        format!("this line has no {name}, which names its end; --ends can choose other properties"),
                    )
                })?,
            };
            let node: NodeId = self.importer.node(&id)?;
            if self.importer.so_far().position(node).is_none() {
                self.importer.builder.place(node, point);
                self.nodes.entry(place(point)).or_insert(node);
            }
            Ok(node)
        };
        let ends: [NodeId; 2] = [end(0, points[0])?, end(1, points[points.len() - 1])?];
        let first: usize = self.importer.so_far().edge_count();
        records.add(&mut self.importer, &mut row, ends)?;
        // A record may give an arc against the line, or one each way.
        for edge in (first..self.importer.so_far().edge_count()).map(EdgeId::new) {
            let mut bends: Vec<Point> = points[1..points.len() - 1].to_vec();
            if self.importer.so_far().ends(edge).0 != ends[0] {
                bends.reverse();
            }
            self.importer.builder.set_shape(edge, bends);
        }
        Ok(())
    }

    /// Gives a point's properties to the node with its id, or else at its place.
    fn describe(&mut self, site: &Site<'a>, has_named_ends: bool) -> Result<(), SyntaxError<'a>> {
        let ids = site.properties.iter().filter(|(name, _)| is_one_of(name, &["id", "node_id", "osmid", "name"]));
        let mut ids = ids.map(|(_, value)| value).chain(&site.id).filter(|_| has_named_ends);
        let by_place: Option<NodeId> = self.nodes.get(&place(site.point)).copied();
        let Some(node) = ids.find_map(|id: &Value<'a>| self.importer.find(&id.text)).or(by_place) else {
            return Ok(());
        };
        let mut data: NodeData<'a> = NodeData::default();
        for (name, value) in &site.properties {
            let typing: Typing = if value.at.starts_with('"') { Typing::Text } else { Typing::Inferred };
            // Kept and not interpreted: the lines have already named the node, and the geometry places it.
            typing
                .value(&value.text)
                .into_iter()
                .for_each(|value: AttributeValue<'_>| self.importer.keep_on_node(&mut data, name, value));
        }
        if !site.properties.iter().any(|(name, _)| name.eq_ignore_ascii_case("label")) {
            let names = site.properties.iter().filter(|(name, _)| name.eq_ignore_ascii_case("name"));
            names
                .for_each(|(_, name)| self.importer.keep_on_node(&mut data, "label", AttributeValue::Text(&name.text)));
        }
        self.importer.builder.place(node, site.point);
        self.importer.describe(node, &data)
    }

    fn explain(&mut self, lines: &[Line<'a>], has_named_ends: bool) {
        self.features.title.iter().for_each(|title: &Value<'a>| self.importer.graph_attribute("name", &title.text));
        self.importer.remark_on(self.features.others, "this is neither a line nor a point, so it is passed over");
        if self.is_measured {
            let unit: &str = if self.is_geographic { "metres" } else { "the unit of the coordinates" };
            self.importer.note(format!("The weights are the lines' lengths, in {unit}."));
        }
        if has_named_ends {
            return;
        }
        self.importer
            .note("Lines are joined where their ends have equal coordinates; --ends can name properties instead.");
        let [touched, crossed]: [Tally<'a>; 2] =
            junctions::unsplit(lines, |bend: Place| self.nodes.contains_key(&bend));
        let misses: Tally<'a> =
            junctions::near_misses(lines, if self.is_geographic { NEAR_DEGREES } else { NEAR_UNITS });
        let split: &str = "split the lines at their junctions";
        for (tally, what, advice) in [
            (touched, "another line ends on the middle of this one", split),
            (crossed, "this line shares an inner vertex with another", split),
            (misses, "this line ends very near the end of another", "snap the ends together"),
        ] {
            self.importer.remark_on(tally, &format!("{what}, and is not joined to it; {advice}"));
        }
    }
}
