//! The ways that a profile keeps, and the graph that they make.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::profile::{Profile, Usage};
use super::speed::speed;
use super::tags::Tags;
use crate::base::control::Control;
use crate::formats::error::Cause;
use crate::formats::format::Format;
use crate::formats::unpack;
use crate::graph::{
    AttributeId, AttributeValue, Attributes, Builder, Coordinates, EdgeId, EdgeKind, Graph, Limit, NodeId, Origin,
    Point, geo,
};
use crate::text;

/// The tags that become attributes: those that a planner would choose streets by.
const KEPT_TAGS: [&str; 17] = [
    "name",
    "highway",
    "maxspeed",
    "ref",
    "lanes",
    "surface",
    "bridge",
    "tunnel",
    "toll",
    "junction",
    "service",
    "access",
    "maxweight",
    "maxheight",
    "width",
    "lit",
    "layer",
];

/// What one node of a way takes in memory, at the most.
const BYTES_A_NODE: u64 = 64;

/// A node or a way, by OpenStreetMap's number. An editor gives negative ones to what is not yet uploaded.
pub(super) type OsmId = i64;

struct Way {
    id: OsmId,
    /// Its part of `Streets::path`, in the direction of travel if it has one.
    nodes: Range<usize>,
    kind: EdgeKind,
    speed: f64,
}

struct Place {
    id: OsmId,
    point: Option<Point>,
    /// How often the kept ways name it, as far as a byte counts.
    visits: u8,
}

pub(super) struct Streets {
    profile: Profile,
    most_bytes: u64,
    ways: Vec<Way>,
    /// Each way's place in `ways`. Two downloads put together have some ways twice, and the later one counts.
    current: FxHashMap<OsmId, usize>,
    /// A row for each of `ways`.
    tags: Attributes<usize>,
    /// The nodes of all ways, as places in `places`.
    path: Vec<u32>,
    places: Vec<Place>,
    index: FxHashMap<OsmId, u32>,
    forbidden: usize,
    /// The ways that are left out for their `oneway`.
    unreliable: Vec<OsmId>,
    pub(super) turn_restrictions: usize,
}

fn too_large(limit: Limit) -> Cause {
    Cause::File(limit.to_string())
}

impl Streets {
    /// `most_bytes` bounds the memory for the ways, since a PBF packs them a thousandfold if it tries.
    pub(super) fn new(profile: Profile, most_bytes: u64) -> Self {
        Self {
            profile,
            most_bytes,
            ways: Vec::new(),
            current: FxHashMap::default(),
            tags: Attributes::default(),
            path: Vec::new(),
            places: Vec::new(),
            index: FxHashMap::default(),
            forbidden: 0,
            unreliable: Vec::new(),
            turn_restrictions: 0,
        }
    }

    /// Keeps the way if the profile may use it.
    pub(super) fn way(&mut self, id: OsmId, tags: &Tags, nodes: impl Iterator<Item = OsmId>) -> Result<(), Cause> {
        self.current.remove(&id);
        let usage: Usage = self.profile.usage(tags);
        self.forbidden += usize::from(usage == Usage::Forbidden);
        self.unreliable.extend(matches!(usage, Usage::Reversible | Usage::Unclear).then_some(id));
        let kind: EdgeKind = match usage {
            Usage::Both => EdgeKind::TwoWay,
            Usage::Forward | Usage::Backward => EdgeKind::OneWay,
            _ => return Ok(()),
        };
        let start: usize = self.path.len();
        for node in nodes {
            if (self.path.len() + self.ways.len()) as u64 * BYTES_A_NODE > self.most_bytes {
                return Err(Cause::File(unpack::over_limit(self.most_bytes)));
            }
            let place: u32 = *self.index.entry(node).or_insert_with(|| {
                self.places.push(Place { id: node, point: None, visits: 0 });
                self.places.len() as u32 - 1
            });
            if self.path[start..].last() != Some(&place) {
                self.path.push(place);
            }
        }
        if self.path.len() < start + 2 {
            return Ok(());
        }
        if usage == Usage::Backward {
            self.path[start..].reverse();
        }
        for (key, value) in KEPT_TAGS.into_iter().filter_map(|key: &str| Some((key, tags.get(key)?))) {
            let is_text: bool = matches!(key, "name" | "ref");
            let value: AttributeValue<'_> =
                if is_text { AttributeValue::Text(value) } else { AttributeValue::inferred(value) };
            let attribute: AttributeId = self.tags.declare(key);
            self.tags.set(attribute, self.ways.len(), value).map_err(too_large)?;
        }
        self.current.insert(id, self.ways.len());
        self.ways.push(Way { id, nodes: start..self.path.len(), kind, speed: speed(self.profile, tags) });
        Ok(())
    }

    /// Whether a kept way has this node.
    #[inline]
    pub(super) fn wants(&self, node: OsmId) -> bool {
        self.index.contains_key(&node)
    }

    /// Does nothing for a node that no kept way has. Tells whether the point is on the globe.
    #[inline]
    pub(super) fn place(&mut self, node: OsmId, point: Point) -> bool {
        let Some(&place) = self.index.get(&node) else { return true };
        self.places[place as usize].point = Some(point);
        point.x.abs() <= 180.0 && point.y.abs() <= 90.0
    }

    fn kept(&self) -> impl Iterator<Item = (usize, &Way)> {
        self.ways.iter().enumerate().filter(|(row, way)| self.current.get(&way.id) == Some(row))
    }

    /// The stretches of a way between the nodes that the extract lacks.
    fn stretches(&self, way: &Way) -> impl Iterator<Item = &[u32]> {
        let parts = self.path[way.nodes.clone()].split(|&place| self.places[place as usize].point.is_none());
        parts.filter(|stretch| stretch.len() > 1)
    }

    /// An edge runs from one junction or end to the next, and the nodes between become its shape.
    pub(super) fn into_graph(mut self, control: &Control) -> Result<Graph, Cause> {
        self.index = FxHashMap::default();
        let visited: Vec<u32> = self.kept().flat_map(|(_, way)| self.stretches(way)).flatten().copied().collect();
        for place in visited {
            let visits: &mut u8 = &mut self.places[place as usize].visits;
            *visits = visits.saturating_add(1);
        }
        let mut builder: Builder = Builder::default();
        for (row, way) in self.kept() {
            if row % 1024 == 0 {
                control.report("joining streets", row, self.ways.len())?;
            }
            for stretch in self.stretches(way) {
                let mut start: usize = 0;
                for end in 1..stretch.len() {
                    if end == stretch.len() - 1 || self.places[stretch[end] as usize].visits > 1 {
                        self.add_edge(&mut builder, row, &stretch[start..=end]).map_err(too_large)?;
                        start = end;
                    }
                }
            }
        }
        if builder.so_far().edge_count() == 0 {
            return Err(Cause::File(self.why_empty()));
        }
        Ok(builder.finish(self.origin()))
    }

    fn add_edge(&self, builder: &mut Builder, row: usize, places: &[u32]) -> Result<(), Limit> {
        let way: &Way = &self.ways[row];
        let point = |&place: &u32| self.places[place as usize].point.unwrap_or_default();
        let mut end = |place: &u32| -> Result<NodeId, Limit> {
            let node: NodeId = builder.node(itoa::Buffer::new().format(self.places[*place as usize].id))?;
            builder.place(node, point(place));
            Ok(node)
        };
        let (from, to): (NodeId, NodeId) = (end(&places[0])?, end(&places[places.len() - 1])?);
        // Three decimals keep sums exact, and are finer than the map itself.
        let rounded = |value: f64| (value * 1e3).round() / 1e3;
        let metres: f64 = places.windows(2).map(|step: &[u32]| geo::metres(point(&step[0]), point(&step[1]))).sum();
        let edge: EdgeId = builder.edge(from, to, way.kind, rounded(metres))?;
        builder.set_shape(edge, places[1..places.len() - 1].iter().map(point));
        let own = [("time", rounded(metres * 3.6 / way.speed)), ("way", way.id as f64)];
        let attributes: &mut Attributes<EdgeId> = builder.edge_attributes();
        for (name, value) in self.tags.of(row).chain(own.map(|(name, number)| (name, AttributeValue::Number(number)))) {
            let attribute: AttributeId = attributes.declare(name);
            attributes.set(attribute, edge, value)?;
        }
        Ok(())
    }

    fn why_empty(&self) -> String {
        if self.current.is_empty() {
            format!("the file has no way for --profile {}; the profiles are drive, bike and walk", self.profile.name())
        } else {
            "the file has streets but not their nodes; download the nodes too".to_owned()
        }
    }

    fn origin(&self) -> Origin {
        let ways = |count: usize| text::count(count, "way");
        let mut notes: Vec<String> = vec![format!(
            "Read for --profile {}, with {}. Weights are metres, and `time` is estimated seconds.",
            self.profile.name(),
            ways(self.current.len())
        )];
        let found: String = match self.turn_restrictions {
            0 => String::new(),
            count => format!(" (the file has {})", text::grouped(count)),
        };
        notes.push(format!("Turn restrictions{found}, barriers, ferries and rules by the hour are not counted."));
        notes.extend((self.forbidden > 0).then(|| format!("Access tags leave out {}.", ways(self.forbidden))));
        let (format, weight): (&str, String) = (Format::Osm.name(), "length".to_owned());
        let mut origin: Origin =
            Origin { format, weight, coordinates: Coordinates::Geographic, notes, ..Origin::default() };
        if let Some(id) = self.unreliable.first() {
            let count: String = ways(self.unreliable.len());
            origin
                .warn(format!("a `oneway` that is reversible or not understood leaves out {count}, such as way {id}"));
        }
        let is_missing = |&place: &u32| self.places[place as usize].point.is_none();
        let broken: usize = self.kept().filter(|(_, way)| self.path[way.nodes.clone()].iter().any(is_missing)).count();
        if broken > 0 {
            origin.warn(format!("the extract lacks nodes of {}, so those streets end at each gap", ways(broken)));
        }
        origin
    }
}
