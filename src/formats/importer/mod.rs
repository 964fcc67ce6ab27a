//! A graph being read from a format that has ids and attributes.
//!
//! A reader gathers each edge's attributes in an [`EdgeData`] and each node's in a [`NodeData`], and
//! hands them over. Those that bear on weight, direction, names or positions are used; the rest are kept.

pub(crate) mod data;
pub(crate) mod directions;
pub(crate) mod numbers;
mod weight_candidates;
pub(crate) mod weights;

use std::borrow::Cow;

use fixedbitset::FixedBitSet;

use self::data::{EdgeData, EdgeKey, Kept, NodeData, NodeKey, Typing};
use self::directions::Directions;
use self::weight_candidates::WeightCandidates;
use self::weights::{Choice, Rank, Weights};
use super::source::{ParseErrors, Reading, Source, Tally, Value, is_one_of, limit_at};
use super::{Format, escapes, naming};
use crate::base::id::DenseId;
use crate::graph::geo;
use crate::graph::{
    AttributeId, AttributeValue, Attributes, Builder, EdgeId, EdgeKind, Graph, Limit, MAX_NAME_BYTES, NodeId, Origin,
};
use crate::text;
use crate::text::cited;
use crate::text::syntax::SyntaxError;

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
    /// Whether the file gave that only after some edges.
    direction_came_late: bool,
    direction_was_assumed: bool,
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
            origin: Origin { format: format.name(), ..Origin::default() },
            weights: Weights::new(Choice::of(source.options)),
            weight_candidates: WeightCandidates::default(),
            type_attribute: None,
            has_degrees: false,
            directions: Directions::default(),
            direction: None,
            direction_came_late: false,
            direction_was_assumed: false,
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
        self.direction_came_late = std::mem::take(&mut self.direction_was_assumed);
    }

    pub(crate) fn graph_attribute(&mut self, name: &str, value: &str) {
        let is_title =
            name == "title" || (self.builder.so_far().title().is_none() && is_one_of(name, &["label", "name"]));
        if name == escapes::ATTRIBUTE {
            self.is_escaped = value == escapes::PERCENT;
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

    /// Adds any attribute to a node's data.
    pub(crate) fn node_attribute(&mut self, data: &mut NodeData<'a>, name: &str, value: Value<'a>, typing: Typing) {
        let key: Option<NodeKey> = NodeKey::named(name);
        if matches!(key, None | Some(NodeKey::Label | NodeKey::Name)) {
            let text: Cow<'_, str> = self.plain(&value.text);
            typing.value(&text).into_iter().for_each(|typed: AttributeValue<'_>| self.keep_on_node(data, name, typed));
        }
        key.into_iter().for_each(|key: NodeKey| data.set(key, value.clone()));
    }

    /// Keeps a value whatever its name may mean.
    pub(crate) fn keep_on_node(&mut self, data: &mut NodeData<'a>, name: &str, value: AttributeValue<'_>) {
        let attributes: &mut Attributes<NodeId> = self.builder.node_attributes();
        data.kept.push((attributes.declare(name), attributes.store(value)));
    }

    pub(crate) fn keep_list_on_node(&mut self, data: &mut NodeData<'a>, name: &str, members: &[AttributeValue<'_>]) {
        let attributes: &mut Attributes<NodeId> = self.builder.node_attributes();
        data.kept.push((attributes.declare(name), attributes.store_list(members.iter().copied())));
    }

    /// Takes the node's label, position and attributes.
    pub(crate) fn describe(&mut self, node: NodeId, data: &NodeData<'a>) -> Result<(), SyntaxError<'a>> {
        put(self.builder.node_attributes(), node, &data.kept)
            .map_err(|limit: Limit| limit_at(self.source.end())(limit))?;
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

    /// What an edge attribute of this name is for. A reader with columns asks once for each.
    #[inline]
    pub(crate) fn edge_key(&mut self, name: &str) -> EdgeKey {
        match EdgeKey::named(name, &mut self.weights) {
            Some(EdgeKey::Type) if self.type_attribute.is_none() => {
                self.type_attribute = Some(self.builder.edge_attributes().declare(name));
                EdgeKey::Type
            }
            Some(key) => key,
            None => EdgeKey::Other(self.builder.edge_attributes().declare(name)),
        }
    }

    /// Adds any attribute to an edge's data. It is a number if it is written as one.
    #[inline]
    pub(crate) fn edge_attribute(&mut self, data: &mut EdgeData<'a>, name: &str, value: &Value<'a>) {
        let key: EdgeKey = self.edge_key(name);
        self.set(data, key, value);
    }

    #[inline]
    pub(crate) fn set(&mut self, data: &mut EdgeData<'a>, key: EdgeKey, value: &Value<'a>) {
        self.set_typed(data, key, value, Typing::Inferred);
    }

    /// A later value replaces an earlier one, as an edge's own replaces a default.
    #[inline]
    pub(crate) fn set_typed(&mut self, data: &mut EdgeData<'a>, key: EdgeKey, value: &Value<'a>, typing: Typing) {
        match key {
            EdgeKey::Weight(rank) => match (self.weights.number(rank, value), data.weight) {
                (Some(number), None) => data.weight = Some((rank, number)),
                (Some(number), Some(earlier)) => self.keep_better_weight(data, earlier, (rank, number)),
                (None, _) => {
                    let attribute: AttributeId = self.weight_attribute(rank);
                    self.keep_text(data, attribute, value, typing);
                }
            },
            EdgeKey::Technology => data.technology = (!value.text.is_empty()).then(|| value.clone()),
            EdgeKey::Directed => data.direction = self.directions.of_answer(value).or(data.direction),
            EdgeKey::Type => {
                let direction: Option<EdgeKind> = self.directions.of_type(value);
                data.direction = direction.or(data.direction);
                if direction.is_none() || value.text.eq_ignore_ascii_case("mutual") {
                    let attribute: AttributeId =
                        self.type_attribute.unwrap_or_else(|| self.builder.edge_attributes().declare("type"));
                    self.keep_text(data, attribute, value, typing);
                }
            }
            EdgeKey::Other(attribute) => self.keep_text(data, attribute, value, typing),
        }
    }

    fn keep_text(&mut self, data: &mut EdgeData<'a>, attribute: AttributeId, value: &Value<'a>, typing: Typing) {
        if let Some(typed) = typing.value(&self.plain(&value.text)) {
            self.keep(data, attribute, typed);
        }
    }

    /// Keeps a value as it is. The attribute comes from `EdgeKey::Other` or from the builder.
    #[inline]
    pub(crate) fn keep(&mut self, data: &mut EdgeData<'a>, attribute: AttributeId, value: AttributeValue<'_>) {
        data.kept.push((attribute, self.builder.edge_attributes().store(value)));
    }

    pub(crate) fn keep_list(
        &mut self,
        data: &mut EdgeData<'a>,
        attribute: AttributeId,
        members: &[AttributeValue<'_>],
    ) {
        data.kept.push((attribute, self.builder.edge_attributes().store_list(members.iter().copied())));
    }

    /// Of two attributes that could be the weight, the worse is kept as any other.
    fn keep_better_weight(&mut self, data: &mut EdgeData<'a>, earlier: (Rank, f64), later: (Rank, f64)) {
        let (better, worse): ((Rank, f64), (Rank, f64)) =
            if later.0 <= earlier.0 { (later, earlier) } else { (earlier, later) };
        data.weight = Some(better);
        if worse.0 != better.0 {
            let attribute: AttributeId = self.weight_attribute(worse.0);
            self.keep(data, attribute, AttributeValue::Number(worse.1));
        }
    }

    fn weight_attribute(&mut self, rank: Rank) -> AttributeId {
        self.builder.edge_attributes().declare(self.weights.name(rank))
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
        self.direction_was_assumed |= direction.is_none();
        self.builder.edge(from, to, direction.unwrap_or(EdgeKind::TwoWay), weight).map_err(limit_at(at))?;
        if let Some(name) = &data.technology {
            let technology = self.builder.technology(&self.plain(&name.text)).map_err(limit_at(name.at))?;
            self.builder.set_technology(edge, technology);
        }
        put(self.builder.edge_attributes(), edge, &data.kept).map_err(limit_at(at))?;
        Ok(edge)
    }

    /// The attribute that leads is stored only as weights, so that a plain file pays for no column.
    /// When an edge's best is another, either that value or all of the leader's become attributes.
    #[cold]
    fn keep_outranked_weights(&mut self, edge: EdgeId, (rank, number): (Rank, f64)) -> Result<(), Limit> {
        let Some((leader, edges)) = self.weights.outranked_by(rank, edge) else {
            let attribute: AttributeId = self.weight_attribute(rank);
            return self.builder.edge_attributes().set(attribute, edge, AttributeValue::Number(number));
        };
        let attribute: AttributeId = self.weight_attribute(leader);
        edges.into_iter().try_for_each(|earlier: EdgeId| {
            let value: AttributeValue<'_> = AttributeValue::Number(self.builder.weight(earlier));
            self.builder.edge_attributes().set(attribute, earlier, value)
        })
    }

    pub(crate) fn finish(mut self) -> Reading<'a, Graph> {
        let mut errors = ParseErrors::default();
        for &(node, at) in self.awaited.iter().filter(|(node, _)| !self.declared.contains(node.index())) {
            errors.note(Err(unknown_id(self.so_far().name(node), at)))?;
        }
        errors.finish()?;
        let geo = self.has_degrees.then(|| geo::offer(self.so_far())).flatten();
        self.weight_candidates.survey_columns(self.builder.so_far().edge_attributes());
        let offers: Vec<&str> = self.weight_candidates.names().chain(geo).collect();
        self.source.choices().weights = offers.iter().chain(&["unit"]).map(|&name: &&str| name.to_owned()).collect();
        self.source.choices().direction_is_assumed = self.direction_was_assumed;
        let chosen = std::mem::replace(&mut self.weights, Weights::new(Choice::Unit)).settle(&offers)?;
        if let Some(at) = chosen.doubtful {
            let advice = "if it separates thousands, write the weights without it";
            self.remark(at, format!("the point in {} is read as a decimal point; {advice}", cited(at)));
        }
        let unknown = "this direction is not understood, so it is passed over; write";
        self.remark_on(self.directions.unknown_answers, &format!("{unknown} `true` or `false`"));
        self.remark_on(self.directions.unknown_types(), &format!("{unknown} `Directed` or `Undirected`"));
        if self.direction_was_assumed && self.source.options.directed.is_none() && !self.source.options.two_way {
            self.note("The file gives no direction, so its links are read as undirected.");
        }
        self.origin.notes.extend(chosen.notes);
        self.remark_on(chosen.lacking, &format!("this edge has no value for {}, so it weighs 1", cited(&chosen.name)));
        self.remark_on(self.redeclared, "this id was declared before, and is read as the same node");
        self.remark_on(self.misplaced, "this node lacks two numbers as coordinates, so it is not placed");
        let mut graph = self.builder.finish(Origin { weight: chosen.name, ..self.origin });
        if chosen.since.index() > 0 {
            graph.reweigh(|graph, edge| if edge < chosen.since { 1.0 } else { graph.weight(edge) });
        }
        if self.direction_came_late && self.direction == Some(EdgeKind::OneWay) {
            graph.make_directed();
        }
        if !self.labels.is_empty() {
            let keeps_ids: bool = self.keeps_ids || self.source.options.name.is_some();
            naming::apply_labels(&mut graph, &self.labels, keeps_ids).map_err(limit_at(self.source.end()))?;
        }
        Ok(graph)
    }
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
