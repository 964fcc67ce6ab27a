//! What can be settled only once the whole file is read: directions, the weight, names and doubts.

use super::directions::{self, Hint};
use super::doubts::{self, Circumstances};
use super::weights::{Choice, Weights};
use super::{Importer, unknown_id};
use crate::formats::source::{ParseErrors, Reading, Source, limit_at};
use crate::formats::{LoadOptions, escapes, naming, verbatim};
use crate::graph::{AttributeId, Attributes, Coordinates, EdgeId, EdgeKind, Graph, Origin, geo};
use crate::text::cited;

impl<'a> Importer<'a> {
    /// As `finish`, for a format whose attributes can have any name. It also takes directions from the likes
    /// of `oneway` where the file gives no other, and warns of attributes that seem to matter but are not used.
    pub(crate) fn finish_and_review(mut self) -> Reading<'a, Graph> {
        let (source, is_own): (&'a Source<'a>, bool) = (self.source, self.is_own_file());
        let opposites_are_arcs: bool = self.opposites_are_arcs;
        if self.direction.is_none() {
            self.take_direction_hints();
        }
        let mut graph: Graph = self.finish()?;
        let direction_is_assumed: bool = source.choices().direction_is_assumed;
        doubts::review(&mut graph, source.options, Circumstances { direction_is_assumed, opposites_are_arcs, is_own });
        Ok(graph)
    }

    fn take_direction_hints(&mut self) {
        let attributes: &Attributes<EdgeId> = self.builder.so_far().edge_attributes();
        let hinting = |id: AttributeId| Some((id, directions::hints_of(attributes.name(id))?));
        let Some((attribute, read)) = attributes.ids().find_map(hinting) else { return };
        let hint = |edge: EdgeId| read(&attributes.get(attribute, edge)?.to_text());
        let hints: Vec<(EdgeId, Hint)> = self
            .unsaid
            .iter()
            .cloned()
            .flatten()
            .map(EdgeId::new)
            .filter_map(|edge| Some((edge, hint(edge)?)))
            .collect();
        if hints.is_empty() {
            return;
        }
        let name: String = cited(attributes.name(attribute));
        self.note(format!("{name} says which links are one-way."));
        self.has_direction_hints = true;
        for (edge, _) in hints.into_iter().filter(|&(_, hint): &(EdgeId, Hint)| hint == Hint::Kind(EdgeKind::OneWay)) {
            self.builder.make_arc(edge);
        }
    }

    /// Gives the edges that had no direction that of the graph, which may have come after them.
    fn settle_direction(&mut self) {
        if self.direction == Some(EdgeKind::OneWay) {
            self.unsaid.iter().cloned().flatten().for_each(|edge: usize| self.builder.make_arc(EdgeId::new(edge)));
        }
        let is_assumed: bool = self.direction.is_none() && !self.unsaid.is_empty();
        self.source.choices().direction_is_assumed = is_assumed;
        let LoadOptions { directed, two_way, .. } = *self.source.options;
        if is_assumed && directed.is_none() && !two_way && !self.has_direction_hints {
            self.origin.direction_is_unsettled = true;
            let is_partly_said: bool = self.so_far().is_directed();
            self.note(if is_partly_said {
                "Links without a direction of their own are read as undirected."
            } else {
                "The file gives no direction, so its links are read as undirected."
            });
        }
    }

    /// Undoes what pathscope's own writers did to the names of attributes.
    fn restore_attribute_names(&mut self) {
        let (is_escaped, is_own): (bool, bool) = (self.is_escaped, self.is_own_file());
        let restored = |name: &str, reserved: &[&str]| {
            let mut name: String = if is_escaped { escapes::unescape(name).into_owned() } else { name.to_owned() };
            name.truncate(name.len() - usize::from(is_own && verbatim::is_moved(&name, reserved)));
            name
        };
        if is_escaped || is_own {
            self.builder.node_attributes().rename(|name: &str| restored(name, verbatim::OF_NODES));
            self.builder.edge_attributes().rename(|name: &str| restored(name, verbatim::OF_EDGES));
        }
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
        let chosen = std::mem::replace(&mut self.weights, Weights::new(Choice::Unit)).settle(&offers)?;
        if let Some(at) = chosen.doubtful {
            let advice = "if it separates thousands, write the weights without it";
            self.remark(at, format!("the point in {} is read as a decimal point; {advice}", cited(at)));
        }
        let unknown = "this direction is not understood, so it is passed over; write";
        self.remark_on(self.directions.unknown_answers, &format!("{unknown} `true` or `false`"));
        self.remark_on(self.directions.unknown_types(), &format!("{unknown} `Directed` or `Undirected`"));
        self.settle_direction();
        self.origin.notes.extend(chosen.notes);
        self.remark_on(chosen.lacking, &format!("this edge has no value for {}, so it weighs 1", cited(&chosen.name)));
        self.remark_on(self.redeclared, "this id was declared before, and is read as the same node");
        self.remark_on(self.misplaced, "this node lacks two numbers as coordinates, so it is not placed");
        if self.has_degrees {
            self.origin.coordinates = Coordinates::Geographic;
        }
        self.restore_attribute_names();
        let is_own_weight: bool = self.own_weight == Some(&chosen.name) && self.source.options.weight.is_none();
        let weight: String = if is_own_weight { "weight".to_owned() } else { chosen.name };
        let mut graph = self.builder.finish(Origin { weight, unweighted_edges: chosen.lacking.count, ..self.origin });
        if chosen.since.index() > 0 || !chosen.thousands.is_clear() {
            graph.reweigh(|graph: &Graph, edge: EdgeId| match graph.weight(edge) {
                _ if edge < chosen.since => 1.0,
                weight if chosen.thousands.contains(edge.index()) => (weight * 1000.0).round(),
                weight => weight,
            });
        }
        // Only a column can tell the edges that weigh 1 for want of a value from those whose value is 1.
        if chosen.lacking.count > 0 && !graph.origin().weight.eq_ignore_ascii_case("weight") {
            let has_value = |edge: EdgeId| edge >= chosen.since && chosen.gaps.binary_search(&edge).is_err();
            graph.keep_weights_as_attribute(has_value).map_err(limit_at(self.source.end()))?;
        }
        if !self.labels.is_empty() {
            let keeps_ids: bool = self.keeps_ids || self.source.options.name.is_some();
            naming::apply_labels(&mut graph, &self.labels, keeps_ids).map_err(limit_at(self.source.end()))?;
        }
        Ok(graph)
    }
}
