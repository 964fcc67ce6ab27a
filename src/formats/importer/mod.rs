//! A graph being read from a format that has ids and attributes.
//!
//! A reader gathers each edge's attributes in an [`EdgeData`] and each node's in a [`NodeData`], and
//! hands them over. Those that bear on weight, direction, names or positions are used; the rest are kept.

mod attributes;
pub(crate) mod data;
pub(crate) mod directions;
mod doubts;
mod finish;
pub(crate) mod lists;
pub(crate) mod numbers;
pub(crate) mod usability;
mod weight_candidates;
pub(crate) mod weights;

use std::borrow::Cow;
use std::ops::Range;

use fixedbitset::FixedBitSet;

use self::data::{EdgeData, Kept, NodeData};
use self::directions::Directions;
pub(crate) use self::doubts::listed_both_ways;
use self::weight_candidates::WeightCandidates;
use self::weights::{Choice, Weights};
use super::source::{Source, Tally, Value, is_one_of, limit_at};
use super::{Format, escapes, verbatim};
use crate::base::id::DenseId;
use crate::graph::{
    AttributeId, AttributeValue, Attributes, Builder, Coordinates, EdgeId, EdgeKind, Limit, MAX_NAME_BYTES, NodeId,
    Origin,
};
use crate::text;
use crate::text::cited;
use crate::text::syntax::SyntaxError;

/// A default applies to every node or edge after it, so a small file could fill the memory with them.
const FREE_VALUES: usize = 10_000_000;
const VALUES_PER_BYTE: usize = 4;

/// Nodes go by their ids until `finish` gives them their labels.
pub(crate) struct Importer<'a> {
    source: &'a Source<'a>,
    /// For shapes, pairs and the like. Edges must be added through `edge`.
    pub(crate) builder: Builder,
    pub(crate) origin: Origin,
    pub(crate) weights: Weights<'a>,
    pub(crate) weight_candidates: WeightCandidates,
    /// The edges' `type`, as the file spells it.
    type_attribute: Option<AttributeId>,
    /// Whether some node has a longitude and a latitude by those names.
    has_degrees: bool,
    directions: Directions<'a>,
    /// For the edges that give none of their own.
    direction: Option<EdgeKind>,
    /// The runs of edges that had no direction when they were read.
    unsaid: Vec<Range<usize>>,
    has_direction_hints: bool,
    /// Whether the format lists a link twice only to give each direction a weight of its own.
    pub(crate) opposites_are_arcs: bool,
    /// In a file that pathscope wrote, the attribute that holds the weights.
    own_weight: Option<&'static str>,
    /// The attribute values so far.
    values: usize,
    is_escaped: bool,
    /// Whether nodes go by their ids even if they have labels.
    pub(crate) keeps_ids: bool,
    labels: Vec<Option<Cow<'a, str>>>,
    declared: FixedBitSet,
    /// Nodes that an edge named before they were declared.
    awaited: Vec<(NodeId, &'a str)>,
    redeclared: Tally<'a>,
    misplaced: Tally<'a>,
}

impl<'a> Importer<'a> {
    pub(crate) fn new(source: &'a Source<'a>, format: Format) -> Self {
        Self {
            source,
            builder: Builder::default(),
            origin: Origin { format: format.name(), heeds_weight_option: true, ..Origin::default() },
            weights: Weights::new(Choice::of(source.options)),
            weight_candidates: WeightCandidates::default(),
            type_attribute: None,
            has_degrees: false,
            directions: Directions::default(),
            direction: None,
            unsaid: Vec::new(),
            has_direction_hints: false,
            opposites_are_arcs: false,
            own_weight: None,
            values: 0,
            is_escaped: false,
            keeps_ids: false,
            labels: Vec::new(),
            declared: FixedBitSet::new(),
            awaited: Vec::new(),
            redeclared: Tally::default(),
            misplaced: Tally::default(),
        }
    }

    /// For its ids.
    pub(crate) fn so_far(&self) -> &crate::graph::Topology {
        self.builder.so_far()
    }

    pub(crate) fn note(&mut self, sentence: impl Into<String>) {
        self.origin.notes.push(sentence.into());
    }

    /// A note about one place, which `check` also shows as a warning.
    pub(crate) fn remark(&mut self, at: &str, what: impl Into<String>) {
        remark(&mut self.origin, self.source, at, what.into());
    }

    /// A remark at the first of several places, if there are any.
    pub(crate) fn remark_on(&mut self, tally: Tally<'_>, what: &str) {
        match (tally.first, tally.count) {
            (None, _) => {}
            (Some(at), 1) => self.remark(at, what),
            (Some(at), count) => self.remark(at, format!("{what} (and {} more like it)", text::grouped(count - 1))),
        }
    }

    pub(crate) fn has_direction(&self) -> bool {
        self.direction.is_some()
    }

    pub(crate) fn set_direction(&mut self, direction: EdgeKind) {
        self.direction = Some(direction);
    }

    /// Whether the file has the mark of pathscope's own writers.
    pub(crate) fn is_own_file(&self) -> bool {
        self.own_weight.is_some()
    }

    pub(crate) fn graph_attribute(&mut self, name: &str, value: &str) {
        let is_title =
            name == "title" || (self.builder.so_far().title().is_none() && is_one_of(name, &["label", "name"]));
        if name == escapes::ATTRIBUTE {
            self.is_escaped = value == escapes::PERCENT;
        } else if name == verbatim::MARK {
            self.own_weight = Some(if value == "cost" { "cost" } else { "weight" });
        } else if name.eq_ignore_ascii_case("crs") && !value.is_empty() {
            self.origin.coordinates = coordinates_of(value);
        } else if is_title && !value.is_empty() {
            self.builder.title(self.plain(value).into_owned());
        }
    }

    #[inline]
    fn plain<'t>(&self, text: &'t str) -> Cow<'t, str> {
        if self.is_escaped { escapes::unescape(text) } else { Cow::Borrowed(text) }
    }

    /// Says that this id will soon be looked up, so that the wait for memory can start now.
    #[inline]
    pub(crate) fn prefetch(&self, id: &Value<'a>) {
        self.builder.prefetch(&id.text);
    }

    /// The node with this id, made if it is new.
    #[inline]
    pub(crate) fn node(&mut self, id: &Value<'a>) -> Result<NodeId, SyntaxError<'a>> {
        self.builder.node(&self.plain(&id.text)).map_err(limit_at(id.at))
    }

    #[inline]
    pub(crate) fn find(&self, id: &str) -> Option<NodeId> {
        self.builder.so_far().find(&self.plain(id))
    }

    /// An end of an edge, which the file must declare sooner or later.
    #[inline]
    pub(crate) fn end(&mut self, id: &Value<'a>) -> Result<NodeId, SyntaxError<'a>> {
        let known = self.builder.so_far().node_count();
        let node = self.node(id)?;
        if node.index() == known {
            self.awaited.push((node, id.at));
        }
        Ok(node)
    }

    pub(crate) fn declare(&mut self, id: &Value<'a>) -> Result<NodeId, SyntaxError<'a>> {
        let node = self.node(id)?;
        if self.declared.len() <= node.index() {
            self.declared.grow(node.index() * 2 + 1);
        }
        if self.declared.put(node.index()) {
            self.redeclared.add(id.at);
        }
        Ok(node)
    }

    /// Takes the node's label, position and attributes.
    pub(crate) fn describe(&mut self, node: NodeId, data: &NodeData<'a>) -> Result<(), SyntaxError<'a>> {
        put(self.builder.node_attributes(), node, &data.kept)
            .map_err(|limit: Limit| limit_at(self.source.end())(limit))?;
        self.spend(data.kept.len(), &self.source.text[..0])?;
        for (name, number) in data.unused_coordinates() {
            let attributes: &mut Attributes<NodeId> = self.builder.node_attributes();
            let attribute: AttributeId = attributes.declare(name);
            attributes
                .set(attribute, node, AttributeValue::Number(number))
                .map_err(limit_at(&self.source.text[..0]))?;
        }
        self.has_degrees |= data.has_degrees();
        match (data.point(), data.coordinate_at) {
            (Some(point), _) => self.builder.place(node, point),
            (None, Some(at)) => self.misplaced.add(at),
            (None, None) => {}
        }
        let Some(label) = data.label() else { return Ok(()) };
        if label.text.len() > MAX_NAME_BYTES {
            return Err(limit_at(label.at)(Limit::Name));
        }
        if self.labels.len() <= node.index() {
            self.labels.resize(node.index() + 1, None);
        }
        match self.labels[node.index()].replace(label.text.clone()) {
            Some(earlier) if earlier != label.text => {
                let id = cited(self.builder.so_far().name(node));
                Err(SyntaxError::new(label.at, format!("the id {id} already belongs to the node {}", cited(&earlier))))
            }
            _ => Ok(()),
        }
    }

    #[inline]
    pub(crate) fn edge(
        &mut self,
        [from, to]: [NodeId; 2],
        data: &EdgeData<'a>,
        at: &'a str,
    ) -> Result<EdgeId, SyntaxError<'a>> {
        let edge: EdgeId = EdgeId::new(self.so_far().edge_count());
        if let Some(best) = data.weight.filter(|&(rank, _)| self.weights.has_other_leader(rank)) {
            self.keep_outranked_weights(edge, best).map_err(limit_at(at))?;
        }
        let weight: f64 = self.weights.take(edge, data.weight, at);
        let direction: Option<EdgeKind> = data.direction.or(self.direction);
        match self.unsaid.last_mut() {
            _ if direction.is_some() => {}
            Some(run) if run.end == edge.index() => run.end += 1,
            _ => self.unsaid.push(edge.index()..edge.index() + 1),
        }
        self.builder.edge(from, to, direction.unwrap_or(EdgeKind::TwoWay), weight).map_err(limit_at(at))?;
        if let Some(name) = &data.technology {
            let technology = self.builder.technology(&self.plain(&name.text)).map_err(limit_at(name.at))?;
            self.builder.set_technology(edge, technology);
        }
        if !data.kept.is_empty() {
            self.spend(data.kept.len(), at)?;
            put(self.builder.edge_attributes(), edge, &data.kept).map_err(limit_at(at))?;
        }
        Ok(edge)
    }

    /// Counts values against the limit, which only defaults can reach.
    #[inline]
    fn spend(&mut self, values: usize, at: &'a str) -> Result<(), SyntaxError<'a>> {
        self.values += values;
        if self.values <= self.most_values() {
            return Ok(());
        }
        let limit: String = format!("{} and {VALUES_PER_BYTE} for each byte", text::grouped(FREE_VALUES));
        Err(SyntaxError::new(at, format!("the defaults make too many attribute values; the limit is {limit}")))
    }

    pub(crate) fn most_values(&self) -> usize {
        FREE_VALUES + VALUES_PER_BYTE * self.source.text.len()
    }
}

/// A reference system by its EPSG code, its name or PROJ's words. Any but those of degrees is a projection.
fn coordinates_of(system: &str) -> Coordinates {
    const DEGREES: [&str; 6] = ["4326", "4269", "4258", "crs84", "longlat", "latlong"];
    let system: String = system.to_lowercase();
    let mut words = system.split(|character: char| !character.is_alphanumeric());
    let is_geographic: bool = matches!(&*system, "wgs84" | "wgs 84") || words.any(|word: &str| DEGREES.contains(&word));
    if is_geographic && !system.starts_with("proj") { Coordinates::Geographic } else { Coordinates::Plane }
}

#[inline]
fn put<Row: DenseId>(attributes: &mut Attributes<Row>, row: Row, kept: &Kept) -> Result<(), Limit> {
    for &(attribute, code) in kept {
        attributes.set_stored(attribute, row, code?);
    }
    Ok(())
}

pub(crate) fn unknown_id<'a>(id: &str, at: &'a str) -> SyntaxError<'a> {
    SyntaxError::new(at, format!("this edge ends at {}, but no node has that id", cited(id)))
}

/// Records something odd at one place, as a note and as a warning.
pub(crate) fn remark(origin: &mut Origin, source: &Source<'_>, at: &str, what: String) {
    let warning = source.diagnostic(SyntaxError::new(at, what));
    origin.notes.push(format!("Line {}: {}.", warning.line, warning.message));
    origin.warnings.push(warning);
}
