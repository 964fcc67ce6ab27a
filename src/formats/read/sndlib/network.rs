//! What both of SNDlib's formats say, on its way into a graph.

use crate::formats::format::Format;
use crate::formats::importer::numbers::finite;
use crate::formats::importer::{listed_both_ways, unknown_id};
use crate::formats::source::{Reading, Source, Stop, Value, limit_at, wrong_word};
use crate::graph::geo::{self, GEO, Unplaced};
use crate::graph::{
    AttributeId, AttributeValue, Builder, Coordinates, EdgeId, EdgeKind, Graph, Limit, NodeId, Origin, Pair, PairId,
    Point,
};
use crate::text::cited;
use crate::text::syntax::SyntaxError;

/// A link's numbers, in the order of the native format. `capacity` is what is installed already.
pub(super) const LINK_FIELDS: [&str; 4] = ["capacity", "capacity_cost", "routing_cost", "setup_cost"];

#[derive(Default)]
pub(super) struct Link {
    /// As in [`LINK_FIELDS`].
    pub(super) numbers: [f64; 4],
    /// The capacity and the cost of each module that could be added.
    pub(super) modules: Vec<[f64; 2]>,
}

pub(super) struct Network<'a> {
    source: &'a Source<'a>,
    builder: Builder,
    pub(super) coordinates: Coordinates,
}

pub(super) fn number<'a>(value: &Value<'a>) -> Result<f64, SyntaxError<'a>> {
    finite(&value.text).ok_or_else(|| wrong_word(value.at, "a number"))
}

impl<'a> Network<'a> {
    pub(super) fn new(source: &'a Source<'a>) -> Self {
        Self { source, builder: Builder::default(), coordinates: Coordinates::Unstated }
    }

    pub(super) fn title(&mut self, title: &str) {
        self.builder.title(title.to_owned());
    }

    pub(super) fn node(&mut self, id: &Value<'a>, point: Option<Point>) -> Result<(), SyntaxError<'a>> {
        if self.builder.so_far().find(&id.text).is_some() {
            return Err(SyntaxError::new(id.at, format!("the node {} is declared twice", cited(&id.text))));
        }
        let node: NodeId = self.builder.node(&id.text).map_err(limit_at(id.at))?;
        point.into_iter().for_each(|point: Point| self.builder.place(node, point));
        Ok(())
    }

    pub(super) fn link(&mut self, id: &Value<'a>, ends: &[Value<'a>; 2], link: &Link) -> Result<(), SyntaxError<'a>> {
        let end = |end: &Value<'a>| self.builder.so_far().find(&end.text).ok_or_else(|| unknown_id(&end.text, end.at));
        let (from, to): (NodeId, NodeId) = (end(&ends[0])?, end(&ends[1])?);
        self.add_link(&id.text, from, to, link).map_err(limit_at(id.at))
    }

    fn add_link(&mut self, id: &str, from: NodeId, to: NodeId, link: &Link) -> Result<(), Limit> {
        let edge: EdgeId = self.builder.edge(from, to, EdgeKind::TwoWay, 1.0)?;
        let attributes = self.builder.edge_attributes();
        let numbers = LINK_FIELDS.into_iter().zip(link.numbers.map(AttributeValue::Number));
        for (name, value) in [("id", AttributeValue::Text(id))].into_iter().chain(numbers) {
            let attribute: AttributeId = attributes.declare(name);
            attributes.set(attribute, edge, value)?;
        }
        for (part, name) in
            ["module_capacity", "module_cost"].into_iter().enumerate().filter(|_| !link.modules.is_empty())
        {
            let attribute: AttributeId = attributes.declare(name);
            attributes.set_list(
                attribute,
                edge,
                link.modules.iter().map(|module| AttributeValue::Number(module[part])),
            )?;
        }
        Ok(())
    }

    pub(super) fn demand(&mut self, ends: &[Value<'a>; 2], value: &Value<'a>) -> Result<(), SyntaxError<'a>> {
        let end = |end: &Value<'a>| {
            let unknown = || {
                SyntaxError::new(end.at, format!("this demand ends at {}, but no node has that id", cited(&end.text)))
            };
            self.builder.so_far().find(&end.text).ok_or_else(unknown)
        };
        let pair: Pair = Pair { colour: None, source: end(&ends[0])?, target: end(&ends[1])? };
        let demand: f64 = number(value)?;
        if demand < 0.0 {
            return Err(wrong_word(value.at, "a demand of 0 or more"));
        }
        let pair: PairId = self.builder.pair(pair);
        let attribute: AttributeId = self.builder.pair_attributes().declare("demand");
        self.builder.pair_attributes().set(attribute, pair, AttributeValue::Number(demand)).map_err(limit_at(value.at))
    }

    /// The native format does not say whether its coordinates are degrees or pixels, so their range decides.
    pub(super) fn finish(self) -> Reading<'a, Graph> {
        if self.builder.so_far().node_count() == 0 {
            return Err(Stop::File(
                "this SNDlib file has no nodes; open the network, and not a model or a solution".to_owned(),
            ));
        }
        let is_on_globe: bool =
            self.coordinates != Coordinates::Plane && geo::offer(self.builder.so_far()) == Some(GEO);
        let coordinates: Coordinates = if is_on_globe { Coordinates::Geographic } else { self.coordinates };
        let origin: Origin =
            Origin { format: Format::Sndlib.name(), weight: "unit".to_owned(), coordinates, ..Origin::default() };
        let mut graph: Graph = self.builder.finish(origin);
        // Whether links are directed is said by a model in another file, and some networks are made for that.
        self.source.choices().direction_is_assumed = true;
        if self.source.options.directed.is_none()
            && let Some(warning) = listed_both_ways(&graph, false)
        {
            graph.origin_mut().warn(warning);
        }
        if self.source.options.weight.is_some() {
            return Ok(graph);
        }
        let note: &str = if is_on_globe {
            let lengths: Vec<f64> =
                geo::lengths(graph.topology(), Unplaced::Refuse, "--weight ", self.source.control())?
                    .map_err(Stop::File)?;
            graph.reweigh(|_, edge: EdgeId| lengths[edge.index()]);
            GEO.clone_into(&mut graph.origin_mut().weight);
            "The weights are great-circle kilometres; --weight can name `unit`, `routing_cost` or `setup_cost`."
        } else {
            "The coordinates are not geographical, so every link weighs 1; --weight can name `routing_cost` or `setup_cost`."
        };
        graph.origin_mut().notes.push(note.to_owned());
        Ok(graph)
    }
}
