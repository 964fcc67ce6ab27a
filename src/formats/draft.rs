//! A graph being read from a format that has ids and attributes.

use std::borrow::Cow;

use fixedbitset::FixedBitSet;

use super::attributes::{EdgeData, EdgeKey, NodeData};
use super::directions::Directions;
use super::offers::{Offers, SURVEYED_EDGES};
use super::source::{Faults, Reading, Source, Tally, Value, is_one_of, limit_at};
use super::weights::{Choice, Weights};
use super::{Format, escapes};
use crate::graph::geo;
use crate::graph::{Builder, EdgeId, EdgeKind, Graph, Limit, MAX_NAME_BYTES, NodeId, Origin};
use crate::text;
use crate::text::cited;
use crate::text::syntax::SyntaxError;

/// Nodes go by their ids until `finish` gives them their labels.
pub(super) struct Draft<'a> {
    source: &'a Source<'a>,
    builder: Builder,
    origin: Origin,
    pub(super) weights: Weights<'a>,
    pub(super) offers: Offers,
    /// Whether some node has a longitude and a latitude by those names.
    has_degrees: bool,
    directions: Directions<'a>,
    /// For the edges that give none of their own.
    direction: Option<EdgeKind>,
    /// Whether the file gave that only after some edges.
    direction_came_late: bool,
    direction_was_assumed: bool,
    is_escaped: bool,
    labels: Vec<Option<Cow<'a, str>>>,
    declared: FixedBitSet,
    /// Nodes that an edge named before they were declared.
    awaited: Vec<(NodeId, &'a str)>,
    redeclared: Tally<'a>,
    misplaced: Tally<'a>,
}

impl<'a> Draft<'a> {
    pub(super) fn new(source: &'a Source<'a>, format: Format) -> Self {
        Self {
            source,
            builder: Builder::default(),
            origin: Origin { format: format.name(), ..Origin::default() },
            weights: Weights::new(Choice::of(source.options)),
            offers: Offers::default(),
            has_degrees: false,
            directions: Directions::default(),
            direction: None,
            direction_came_late: false,
            direction_was_assumed: false,
            is_escaped: false,
            labels: Vec::new(),
            declared: FixedBitSet::new(),
            awaited: Vec::new(),
            redeclared: Tally::default(),
            misplaced: Tally::default(),
        }
    }

    /// For its ids.
    pub(super) fn so_far(&self) -> &crate::graph::Topology {
        self.builder.so_far()
    }

    pub(super) fn note(&mut self, sentence: impl Into<String>) {
        self.origin.notes.push(sentence.into());
    }

    /// A note about one place, which `check` also shows as a warning.
    pub(super) fn remark(&mut self, at: &str, what: impl Into<String>) {
        remark(&mut self.origin, self.source, at, what.into());
    }

    /// A remark at the first of several places, if there are any.
    pub(super) fn remark_on(&mut self, tally: Tally<'_>, what: &str) {
        match (tally.first, tally.count) {
            (None, _) => {}
            (Some(at), 1) => self.remark(at, what),
            (Some(at), count) => self.remark(at, format!("{what} (and {} more like it)", text::grouped(count - 1))),
        }
    }

    pub(super) fn has_direction(&self) -> bool {
        self.direction.is_some()
    }

    pub(super) fn set_direction(&mut self, direction: EdgeKind) {
        self.direction = Some(direction);
        self.direction_came_late = std::mem::take(&mut self.direction_was_assumed);
    }

    pub(super) fn graph_attribute(&mut self, name: &str, value: &str) {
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
    pub(super) fn prefetch(&self, id: &Value<'a>) {
        self.builder.prefetch(&id.text);
    }

    /// The node with this id, made if it is new.
    #[inline]
    pub(super) fn node(&mut self, id: &Value<'a>) -> Result<NodeId, SyntaxError<'a>> {
        self.builder.node(&self.plain(&id.text)).map_err(limit_at(id.at))
    }

    #[inline]
    pub(super) fn find(&self, id: &str) -> Option<NodeId> {
        self.builder.so_far().find(&self.plain(id))
    }

    /// An end of an edge, which the file must declare sooner or later.
    #[inline]
    pub(super) fn end(&mut self, id: &Value<'a>) -> Result<NodeId, SyntaxError<'a>> {
        let known = self.builder.so_far().node_count();
        let node = self.node(id)?;
        if node.index() == known {
            self.awaited.push((node, id.at));
        }
        Ok(node)
    }

    pub(super) fn declare(&mut self, id: &Value<'a>) -> Result<NodeId, SyntaxError<'a>> {
        let node = self.node(id)?;
        if self.declared.len() <= node.index() {
            self.declared.grow(node.index() * 2 + 1);
        }
        if self.declared.put(node.index()) {
            self.redeclared.add(id.at);
        }
        Ok(node)
    }

    /// Takes the node's label and position.
    pub(super) fn describe(&mut self, node: NodeId, data: &NodeData<'a>) -> Result<(), SyntaxError<'a>> {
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

    /// Adds an attribute to an edge's data, if it means anything here.
    #[inline]
    pub(super) fn edge_attribute(&mut self, data: &mut EdgeData<'a>, name: &str, value: &Value<'a>) {
        match EdgeKey::named(name, &mut self.weights) {
            Some(key) => self.set(data, key, value),
            None if self.is_surveying() => self.offers.survey(name, &value.text),
            None => {}
        }
    }

    #[inline]
    pub(super) fn set(&mut self, data: &mut EdgeData<'a>, key: EdgeKey, value: &Value<'a>) {
        data.set(key, value, &mut self.weights, &mut self.directions);
    }

    /// Whether `offers` still wants to see the attributes that mean nothing here.
    #[inline]
    pub(super) fn is_surveying(&self) -> bool {
        self.so_far().edge_count() < SURVEYED_EDGES
    }

    #[inline]
    pub(super) fn edge(
        &mut self,
        [from, to]: [NodeId; 2],
        data: &EdgeData<'a>,
        at: &'a str,
    ) -> Result<(), SyntaxError<'a>> {
        let weight = self.weights.take(EdgeId::new(self.builder.so_far().edge_count()), data.weight, at);
        let direction = data.direction.or(self.direction);
        self.direction_was_assumed |= direction.is_none();
        let edge = self.builder.edge(from, to, direction.unwrap_or(EdgeKind::TwoWay), weight).map_err(limit_at(at))?;
        if let Some(name) = &data.technology {
            let technology = self.builder.technology(&self.plain(&name.text)).map_err(limit_at(name.at))?;
            self.builder.set_technology(edge, technology);
        }
        Ok(())
    }

    pub(super) fn finish(mut self) -> Reading<'a, Graph> {
        let mut faults = Faults::default();
        for &(node, at) in self.awaited.iter().filter(|(node, _)| !self.declared.contains(node.index())) {
            faults.note(Err(unknown_id(self.so_far().name(node), at)))?;
        }
        faults.finish()?;
        let geo = self.has_degrees.then(|| geo::offer(self.so_far())).flatten();
        let offers: Vec<&str> = self.offers.names().chain(geo).collect();
        let verdict = std::mem::replace(&mut self.weights, Weights::new(Choice::Unit)).settle(&offers)?;
        if let Some(at) = verdict.doubtful {
            let advice = "if it separates thousands, write the weights without it";
            self.remark(at, format!("the point in {} is read as a decimal point; {advice}", cited(at)));
        }
        let unknown = "this direction is not understood, so it is passed over; write";
        self.remark_on(self.directions.unknown_answers, &format!("{unknown} `true` or `false`"));
        self.remark_on(self.directions.unknown_types(), &format!("{unknown} `Directed` or `Undirected`"));
        if self.direction_was_assumed && self.source.options.directed.is_none() {
            self.note("The file gives no direction, so its links are read as undirected.");
        }
        self.origin.notes.extend(verdict.notes);
        self.remark_on(
            verdict.lacking,
            &format!("this edge has no value for {}, so it weighs 1", cited(&verdict.name)),
        );
        self.remark_on(self.redeclared, "this id was declared before, and is read as the same node");
        self.remark_on(self.misplaced, "this node lacks two numbers as coordinates, so it is not placed");
        let mut graph = self.builder.finish(Origin { weight: verdict.name, ..self.origin });
        if verdict.since.index() > 0 {
            graph.reweigh(|graph, edge| if edge < verdict.since { 1.0 } else { graph.weight(edge) });
        }
        if self.direction_came_late && self.direction == Some(EdgeKind::OneWay) {
            graph.make_directed();
        }
        if !self.labels.is_empty() {
            apply_labels(&mut graph, &self.labels);
        }
        Ok(graph)
    }
}

fn apply_labels(graph: &mut Graph, labels: &[Option<Cow<'_, str>>]) {
    let repeated = graph.rename(|node| labels.get(node.index())?.as_deref());
    if let Some(&example) = repeated.first() {
        let (count, example) = (text::count(repeated.len(), "repeated label"), cited(graph.name(example)));
        graph.origin_mut().notes.push(format!("A number was added to {count}, as in {example}."));
    }
}

pub(super) fn unknown_id<'a>(id: &str, at: &'a str) -> SyntaxError<'a> {
    SyntaxError::new(at, format!("this edge ends at {}, but no node has that id", cited(id)))
}

/// Records something odd at one place, as a note and as a warning.
pub(super) fn remark(origin: &mut Origin, source: &Source<'_>, at: &str, what: String) {
    let warning = source.diagnostic(SyntaxError::new(at, what));
    origin.notes.push(format!("Line {}: {}.", warning.line, warning.message));
    origin.warnings.push(warning);
}
