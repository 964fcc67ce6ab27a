//! The further values of an answer, which become JSON only when that is asked for.

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use crate::graph::{AttributeValue, EdgeId, NodeId, Topology};
use crate::text::json;

/// A value that is costly to spell out, and so keeps a form of its own until then.
pub(super) trait Deferred: fmt::Debug + Send + Sync {
    /// Appends the value as JSON.
    fn write(&self, topology: &Topology, out: &mut String);
}

#[derive(Clone, Debug)]
pub(super) enum Field {
    Null,
    Flag(bool),
    Count(u64),
    /// In JSON, `null` unless it is finite.
    Number(f64),
    Text(String),
    /// In JSON, its name.
    Node(NodeId),
    /// In JSON, its number.
    Edge(EdgeId),
    List(Vec<Field>),
    Record(Record),
    Deferred(Arc<dyn Deferred>),
}

/// Named fields, in order.
#[derive(Clone, Debug, Default)]
pub(super) struct Record(Vec<(Cow<'static, str>, Field)>);

impl Record {
    /// Replaces any field of that name.
    pub(super) fn set(&mut self, name: impl Into<Cow<'static, str>>, value: impl Into<Field>) {
        let (name, value) = (name.into(), value.into());
        match self.0.iter_mut().find(|field| field.0 == name) {
            Some(field) => field.1 = value,
            None => self.0.push((name, value)),
        }
    }

    pub(super) fn with(mut self, name: &'static str, value: impl Into<Field>) -> Self {
        self.set(name, value);
        self
    }

    pub(super) fn get(&self, name: &str) -> Option<&Field> {
        self.0.iter().find(|field| field.0 == name).map(|field| &field.1)
    }

    pub(super) fn get_mut(&mut self, name: &str) -> Option<&mut Field> {
        self.0.iter_mut().find(|field| field.0 == name).map(|field| &mut field.1)
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (&str, &Field)> {
        self.0.iter().map(|(name, value)| (name.as_ref(), value))
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.get(name).is_some()
    }

    /// Adds those of another record's fields whose names are wanted.
    pub(super) fn extend(&mut self, other: &Self, is_wanted: impl Fn(&str) -> bool) {
        other
            .0
            .iter()
            .filter(|field| is_wanted(&field.0))
            .for_each(|(name, value)| self.set(name.clone(), value.clone()));
    }

    /// Appends each field with a comma before it, for an object that is already open and not empty.
    pub(super) fn write_rest(&self, topology: &Topology, out: &mut String) {
        self.write_fields(",", topology, out);
    }

    fn write_fields(&self, first_joint: &str, topology: &Topology, out: &mut String) {
        for (index, (name, value)) in self.0.iter().enumerate() {
            out.push_str(if index == 0 { first_joint } else { "," });
            json::push_string(out, name);
            out.push(':');
            value.write(topology, out);
        }
    }
}

impl Field {
    /// For numbers and texts; other kinds count as different.
    pub(super) fn is_same_value(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Number(a), Self::Number(b)) => a == b,
            (Self::Text(a), Self::Text(b)) => a == b,
            _ => false,
        }
    }

    pub(super) fn write(&self, topology: &Topology, out: &mut String) {
        match self {
            Self::Null => out.push_str("null"),
            Self::Flag(flag) => out.push_str(if *flag { "true" } else { "false" }),
            Self::Count(count) => json::push_count(out, *count),
            Self::Number(number) => json::push_number(out, *number),
            Self::Text(text) => json::push_string(out, text),
            Self::Node(node) => json::push_string(out, topology.name(*node)),
            Self::Edge(edge) => json::push_count(out, edge.number() as u64),
            Self::List(members) => json::push_list(out, members, |out, member| member.write(topology, out)),
            Self::Record(record) => {
                out.push('{');
                record.write_fields("", topology, out);
                out.push('}');
            }
            Self::Deferred(value) => value.write(topology, out),
        }
    }
}

macro_rules! fields_from {
    ($($kind:ty => $make:expr,)*) => {$(
        impl From<$kind> for Field {
            fn from(value: $kind) -> Self {
                $make(value)
            }
        }
    )*};
}

fields_from! {
    bool => Self::Flag,
    u64 => Self::Count,
    u32 => |count: u32| Self::Count(count.into()),
    usize => |count: usize| Self::Count(count as u64),
    f64 => Self::Number,
    String => Self::Text,
    &str => |text: &str| Self::Text(text.to_owned()),
    NodeId => Self::Node,
    EdgeId => Self::Edge,
    Record => Self::Record,
}

impl From<AttributeValue<'_>> for Field {
    fn from(value: AttributeValue<'_>) -> Self {
        match value {
            AttributeValue::Number(number) => number.into(),
            AttributeValue::Text(text) => text.into(),
            AttributeValue::List(_) => value.members().collect(),
        }
    }
}

impl<T: Into<Self>> From<Option<T>> for Field {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Null, Into::into)
    }
}

impl<T: Into<Self>> From<Vec<T>> for Field {
    fn from(members: Vec<T>) -> Self {
        members.into_iter().collect()
    }
}

impl<T: Into<Self>> FromIterator<T> for Field {
    fn from_iter<I: IntoIterator<Item = T>>(members: I) -> Self {
        Self::List(members.into_iter().map(Into::into).collect())
    }
}
