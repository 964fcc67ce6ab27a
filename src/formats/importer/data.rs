//! The attributes of nodes and edges that mean something here, whichever format holds them.

use super::directions;
use super::numbers::{Spelling, finite};
use super::weights::{Rank, Weights};
use crate::formats::source::{Value, is_one_of};
use crate::graph::{AttributeId, AttributeValue, Code, EdgeKind, Limit, Point};

pub(crate) const TECHNOLOGY_NAMES: [&str; 2] = ["tech", "technology"];

/// Values that wait for their node or edge. A full pool is reported once there is a place to point at.
pub(super) type Kept = Vec<(AttributeId, Result<Code, Limit>)>;

/// What a file says of a value's type.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Typing {
    /// Nothing: it is a number or a list if it is written as one, and absent if it is empty.
    #[default]
    Inferred,
    /// As `Inferred`, for names and ids: a number only if it displays as it was written, and never a list.
    Verbatim,
    Text,
    /// Text, in a format that has no other way to write a list.
    TextOrList,
    /// A number in any spelling that Rust reads. `NaN` is how a data frame says that there is none.
    Number,
    /// Kept as the text `true` or `false`.
    Boolean,
}

impl Typing {
    #[inline]
    pub(crate) fn value(self, text: &str) -> Option<AttributeValue<'_>> {
        match self {
            Self::Inferred => (!text.is_empty()).then(|| AttributeValue::inferred(text)),
            Self::Verbatim => (!text.is_empty()).then(|| AttributeValue::verbatim(text)),
            Self::Text | Self::TextOrList => Some(AttributeValue::Text(text)),
            Self::Number => match Self::Inferred.value(text)? {
                number @ AttributeValue::Number(_) => Some(number),
                // An id of many digits would lose some.
                long if text.len() > 15 && !text.contains(['.', 'e', 'E']) => Some(long),
                other => text
                    .parse()
                    .map_or(Some(other), |number: f64| (!number.is_nan()).then_some(AttributeValue::Number(number))),
            },
            Self::Boolean => match directions::answer(text) {
                Some(answer) => Some(AttributeValue::Text(if answer { "true" } else { "false" })),
                None => Self::Inferred.value(text),
            },
        }
    }
}

/// What an attribute of an edge is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum EdgeKey {
    Weight(Rank),
    Technology,
    /// True or false.
    Directed,
    /// Gephi's `Directed` or `Undirected`; any other value is not about direction.
    Type,
    /// One that is only kept.
    Other(AttributeId),
}

impl EdgeKey {
    #[inline]
    pub(crate) fn named(name: &str, weights: &mut Weights<'_>) -> Option<Self> {
        if is_one_of(name, &TECHNOLOGY_NAMES) {
            Some(Self::Technology)
        } else if is_one_of(name, &["directed", "isDirected", "is_directed", "isDirect"]) {
            Some(Self::Directed)
        } else if let Some(rank) = weights.rank(name) {
            Some(Self::Weight(rank))
        } else {
            name.eq_ignore_ascii_case("type").then_some(Self::Type)
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct EdgeData<'a> {
    /// From the best attribute that this edge has.
    pub(crate) weight: Option<(Rank, f64)>,
    pub(crate) technology: Option<Value<'a>>,
    pub(crate) direction: Option<EdgeKind>,
    pub(super) kept: Kept,
}

impl EdgeData<'_> {
    /// Makes it ready for the next edge, and keeps its memory.
    #[inline]
    pub(crate) fn clear(&mut self) {
        (self.weight, self.technology, self.direction) = (None, None, None);
        self.kept.clear();
    }
}

/// What an attribute of a node is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NodeKey {
    Label,
    Name,
    Longitude,
    Latitude,
    X,
    Y,
    /// Both coordinates in one value, or one after the other.
    Position,
}

impl NodeKey {
    pub(crate) fn named(name: &str) -> Option<Self> {
        const NAMES: [(&[&str], NodeKey); 7] = [
            (&["label"], NodeKey::Label),
            (&["name"], NodeKey::Name),
            (&["longitude", "lon", "lng", "long"], NodeKey::Longitude),
            (&["latitude", "lat"], NodeKey::Latitude),
            (&["x", "positionX"], NodeKey::X),
            (&["y", "positionY"], NodeKey::Y),
            (&["pos", "position", "coordinates", "coords"], NodeKey::Position),
        ];
        NAMES.iter().find(|(names, _)| is_one_of(name, names)).map(|&(_, key)| key)
    }
}

type Coordinates = [Option<f64>; 2];

#[derive(Clone, Debug, Default)]
pub(crate) struct NodeData<'a> {
    label: Option<Value<'a>>,
    name: Option<Value<'a>>,
    geographic: Coordinates,
    plane: Coordinates,
    position: Coordinates,
    /// Where a drawing program put the node.
    pub(crate) drawn: Coordinates,
    /// A coordinate, whether or not it could be read.
    pub(crate) coordinate_at: Option<&'a str>,
    pub(super) kept: Kept,
}

impl<'a> NodeData<'a> {
    pub(crate) fn set(&mut self, key: NodeKey, value: Value<'a>) {
        if value.text.is_empty() {
            return;
        }
        let number = || Spelling::default().read(&value.text, value.at);
        match key {
            NodeKey::Label => return self.label = Some(value),
            NodeKey::Name => return self.name = Some(value),
            NodeKey::Longitude => self.geographic[0] = number(),
            NodeKey::Latitude => self.geographic[1] = number(),
            NodeKey::X => self.plane[0] = number(),
            NodeKey::Y => self.plane[1] = number(),
            NodeKey::Position => {
                let parts = value.text.split(|c: char| c.is_whitespace() || ",;()[]!\"".contains(c));
                let mut numbers = parts.filter(|part| !part.is_empty()).map(finite);
                match (numbers.next().flatten(), numbers.next(), self.position) {
                    (x, Some(y), _) => self.position = [x, y],
                    (x, None, [None, _]) => self.position = [x, None],
                    (y, None, [x, None]) => self.position = [x, y],
                    _ => {}
                }
            }
        }
        self.coordinate_at = Some(value.at);
    }

    /// As `set`, and whether the value could be used.
    pub(super) fn take(&mut self, key: NodeKey, value: &Value<'a>) -> bool {
        self.set(key, value.clone());
        match key {
            _ if value.text.is_empty() => true,
            NodeKey::Label | NodeKey::Name => true,
            NodeKey::Longitude => self.geographic[0].is_some(),
            NodeKey::Latitude => self.geographic[1].is_some(),
            NodeKey::X => self.plane[0].is_some(),
            NodeKey::Y => self.plane[1].is_some(),
            NodeKey::Position => self.position[0].is_some(),
        }
    }

    /// The coordinates that do not place the node, because they are incomplete or it has better ones.
    pub(super) fn unused_coordinates(&self) -> impl Iterator<Item = (&'static str, f64)> + use<> {
        let sets: [([&str; 2], Coordinates); 3] = [
            (["lon", "lat"], self.geographic),
            (["x", "y"], self.plane),
            (["pos_x", "pos_y"], if self.position[0].is_some() { self.position } else { [None; 2] }),
        ];
        let used: Option<Coordinates> = self.point().map(|point: Point| [Some(point.x), Some(point.y)]);
        let unused = sets.into_iter().filter(move |&(_, set)| Some(set) != used);
        unused.flat_map(|(names, set)| names.into_iter().zip(set).filter_map(|(name, number)| Some((name, number?))))
    }

    /// What the node is to be called, if not by its id.
    pub(crate) fn label(&self) -> Option<&Value<'a>> {
        self.label.as_ref().or(self.name.as_ref())
    }

    /// What links may call a node that has no id.
    pub(crate) fn name(&self) -> Option<&Value<'a>> {
        self.name.as_ref().or(self.label.as_ref())
    }

    pub(crate) fn has_degrees(&self) -> bool {
        self.geographic.iter().all(Option::is_some)
    }

    pub(crate) fn point(&self) -> Option<Point> {
        let complete = |[x, y]: Coordinates| Some(Point { x: x?, y: y? });
        [self.geographic, self.plane, self.position, self.drawn].into_iter().find_map(complete)
    }
}
