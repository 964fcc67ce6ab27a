//! The list of nodes, and how links refer to it.

use std::borrow::Cow;

use super::fields::{self, WRAPPERS};
use crate::formats::importer::data::{NodeData, NodeKey, Typing};
use crate::formats::importer::{Importer, unknown_id};
use crate::formats::read::json_scanner::{Kind, Scanner};
use crate::formats::source::{MAX_ERRORS, Reading, Stop, Value, is_one_of};
use crate::graph::NodeId;
use crate::text::cited;
use crate::text::syntax::SyntaxError;

/// What a link knows a node by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reference {
    /// Its id. A number is an index if the nodes have no ids.
    Id,
    /// Its place in the list, although it has an id.
    Index,
    /// A node's name, although it has an id.
    Name,
}

impl Reference {
    pub(super) const ALL: [Self; 3] = [Self::Id, Self::Index, Self::Name];
}

/// What a node is known by.
pub(super) struct Id<'a> {
    value: Value<'a>,
    is_number: bool,
}

impl<'a> Id<'a> {
    /// An end of a link: an id, an index or, after a d3 simulation, the node itself.
    #[inline]
    pub(super) fn of_end(scanner: &mut Scanner<'a>) -> Reading<'a, Self> {
        if scanner.kind() != Kind::Object {
            return Self::read(scanner);
        }
        let (at, mut fields) = (scanner.here(), Fields::default());
        fields.read(scanner)?;
        let name = |fields: &mut Fields<'a>| Some(Self { is_number: false, ..fields.take_id(&["name", "label"])? });
        Ok(fields
            .id
            .take()
            .or_else(|| name(&mut fields))
            .ok_or_else(|| SyntaxError::new(at, "this end of a link has no `id`"))?)
    }

    #[inline]
    fn read(scanner: &mut Scanner<'a>) -> Reading<'a, Self> {
        let kind = scanner.kind();
        let mut value = scanner.value()?;
        match kind {
            Kind::String => {}
            Kind::Bare if value.text.is_empty() => {
                return Err(SyntaxError::new(value.at, "an id cannot be null").into());
            }
            Kind::Bare => value.text = Cow::Borrowed(value.at.strip_suffix(".0").unwrap_or(value.at)),
            // NetworkX writes a tuple as an array, and indents it differently in each place.
            Kind::Array | Kind::Object => {
                let compact = serde_json::from_str::<serde_json::Value>(value.at).map(|parsed| parsed.to_string());
                value.text = compact.map_or(value.text, Cow::Owned);
            }
        }
        Ok(Self { value, is_number: kind == Kind::Bare })
    }
}

/// A node's object.
#[derive(Default)]
struct Fields<'a> {
    id: Option<Id<'a>>,
    /// Every other field, with its value's type.
    others: Vec<(String, Value<'a>, Typing)>,
}

impl<'a> Fields<'a> {
    fn read(&mut self, scanner: &mut Scanner<'a>) -> Reading<'a, ()> {
        scanner.object(|scanner: &mut Scanner<'a>, name: &str| {
            let is_inner = || NodeKey::named(name) == Some(NodeKey::Position) || is_one_of(name, &WRAPPERS);
            if name == "id" && self.id.is_none() {
                self.id = Some(Id::read(scanner)?);
            } else if scanner.kind() == Kind::Object && is_inner() {
                self.read(scanner)?;
            } else {
                let (value, typing): (Value<'a>, Typing) = fields::typed_value(scanner)?;
                self.others.push((name.to_owned(), value, typing));
            }
            Ok(())
        })
    }

    /// The first plain value under one of these names, by its place in `others`.
    fn find(&self, names: &[&str]) -> Option<usize> {
        let is_plain = |value: &Value<'a>| !value.text.is_empty() && !value.at.starts_with(['[', '{']);
        let under = |wanted: &&str| {
            self.others.iter().position(|(name, value, _)| name.eq_ignore_ascii_case(wanted) && is_plain(value))
        };
        names.iter().find_map(under)
    }

    /// Takes the field that stands in for a missing `id`.
    fn take_id(&mut self, names: &[&str]) -> Option<Id<'a>> {
        let (_, mut value, typing): (String, Value<'a>, Typing) = self.others.remove(self.find(names)?);
        if typing == Typing::Number {
            value.text = Cow::Borrowed(value.at.strip_suffix(".0").unwrap_or(value.at));
        }
        Some(Id { value, is_number: typing == Typing::Number })
    }
}

pub(super) struct Nodes<'a> {
    reference: Reference,
    pub(super) are_listed: bool,
    by_index: Vec<NodeId>,
    has_numeric_ids: bool,
    has_ids: bool,
    first_index: Option<&'a str>,
    /// The ends that are no node under `reference`, each once.
    pub(super) mismatches: Vec<SyntaxError<'a>>,
}

impl<'a> Nodes<'a> {
    pub(super) fn new(reference: Reference) -> Self {
        let by_index = Vec::new();
        Self {
            reference,
            are_listed: false,
            by_index,
            has_numeric_ids: false,
            has_ids: false,
            first_index: None,
            mismatches: Vec::new(),
        }
    }

    /// An array of nodes or of bare ids, or an object whose keys are the ids.
    pub(super) fn read(&mut self, scanner: &mut Scanner<'a>, importer: &mut Importer<'a>) -> Reading<'a, ()> {
        self.are_listed = true;
        if scanner.kind() == Kind::Array {
            return scanner.array(|scanner| self.node(scanner, None, importer));
        }
        scanner.object(|scanner, key| {
            let value = Value { text: Cow::Owned(key.to_owned()), at: scanner.here() };
            self.node(scanner, Some(Id { value, is_number: key.parse::<u64>().is_ok() }), importer)
        })
    }

    pub(super) fn node(
        &mut self,
        scanner: &mut Scanner<'a>,
        key: Option<Id<'a>>,
        importer: &mut Importer<'a>,
    ) -> Reading<'a, ()> {
        let at = scanner.here();
        let mut fields = Fields::default();
        match scanner.kind() {
            Kind::Object => fields.read(scanner)?,
            _ if key.is_some() => scanner.skip()?,
            _ => fields.id = Some(Id::read(scanner)?),
        }
        let id: Option<Id<'a>> = fields.id.take().or(key).or_else(|| {
            // Graphlib's `v`, unless the node has a name to go by.
            let has_name: bool = fields.find(&["name", "label"]).is_some();
            fields.take_id(if has_name { &["id", "key"] } else { &["id", "key", "v"] })
        });
        let mut data: NodeData<'a> = NodeData::default();
        for (name, value, typing) in fields.others {
            // A list of names names nothing.
            if value.at.starts_with(['[', '{']) && NodeKey::named(&name) != Some(NodeKey::Position) {
                importer.keep_text_on_node(&mut data, &name, &value.text, typing);
            } else {
                importer.node_attribute(&mut data, &name, value, typing);
            }
        }
        let id = match id.filter(|_| self.reference != Reference::Name || data.name().is_none()) {
            Some(id) => {
                self.has_ids = true;
                self.has_numeric_ids |= id.is_number;
                id.value
            }
            None => self.stand_in(&mut data, at, importer),
        };
        let node = importer.declare(&id)?;
        self.by_index.push(node);
        Ok(importer.describe(node, &data)?)
    }

    /// A node without an id goes by its name, or else by its index. It is always a node of its own.
    fn stand_in(&self, data: &mut NodeData<'a>, at: &'a str, importer: &Importer<'a>) -> Value<'a> {
        let index = self.by_index.len();
        let name = data.name().cloned().unwrap_or_else(|| Value { text: Cow::Owned(index.to_string()), at });
        if importer.find(&name.text).is_none() {
            return name;
        }
        data.set(NodeKey::Name, name);
        Value { text: Cow::Owned(format!("\0{index}")), at }
    }

    /// Without a list of nodes, the links make them. An end that is no node joins `mismatches`.
    #[inline]
    pub(super) fn resolve(
        &mut self,
        Id { value, is_number }: &Id<'a>,
        importer: &mut Importer<'a>,
    ) -> Reading<'a, Option<NodeId>> {
        if !self.are_listed {
            return Ok(Some(importer.node(value)?));
        }
        let is_index = match self.reference {
            Reference::Id => *is_number && !self.has_ids,
            Reference::Index => *is_number || importer.find(&value.text).is_none(),
            Reference::Name => false,
        };
        if is_index {
            self.first_index.get_or_insert(value.at);
        }
        let found = if is_index {
            value.text.parse().ok().and_then(|index: usize| self.by_index.get(index).copied())
        } else {
            importer.find(&value.text)
        };
        if found.is_none() {
            let error = if is_index {
                let (index, last) = (cited(&value.text), self.by_index.len().saturating_sub(1));
                SyntaxError::new(
                    value.at,
                    format!("this link ends at {index}, but the nodes have indexes from 0 to {last}"),
                )
            } else {
                unknown_id(&value.text, value.at)
            };
            if self.mismatches.iter().all(|earlier| earlier.message != error.message) {
                self.mismatches.push(error);
            }
            if self.mismatches.len() == MAX_ERRORS {
                return Err(Stop::At(Vec::new()));
            }
        }
        Ok(found)
    }

    /// Says how the ends were read, unless they were plainly ids.
    pub(super) fn explain(&self, importer: &mut Importer<'a>) {
        match self.first_index {
            Some(at) if self.has_numeric_ids => {
                importer.remark(at, "some ends match no id, so all are read as indexes into the list of nodes, from 0");
            }
            Some(_) => importer.note("The ends of links are read as indexes into the list of nodes, from 0."),
            None if self.reference == Reference::Name => importer.note("The ends of links are read as names, not ids."),
            None => {}
        }
    }
}
