//! Getting any text, and lists, through a format that cannot spell them all.

use std::borrow::Cow;
use std::fmt::Write;

use super::columns::{Cell, Columns, number_as_attribute, technologies};
use crate::formats::{escapes, verbatim};
use crate::graph::{AttributeValue, Coordinates, Graph, NodeId};
use crate::text;

/// What a text is for, since formats spell each in their own way.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Id,
    /// A title, a technology or the name of an attribute, which readers trim, and take as absent if empty.
    Word,
    /// The value of an attribute.
    Value,
    /// A list, written as text.
    List,
}

/// Whether a file's texts are written as they are, or with percent escapes because one must be.
#[derive(Clone, Copy)]
pub(super) struct Spelling {
    is_escaped: bool,
}

impl Spelling {
    /// `has_lists` if the format has a way of its own to write one.
    pub(super) fn new(columns: &Columns<'_>, has_lists: bool, can_spell: impl Fn(&str, Role) -> bool) -> Self {
        let graph: &Graph = columns.graph;
        let is_word = |word: &str| !word.is_empty() && can_spell(word, Role::Word);
        let is_value = |cell: Cell<'_>| match cell {
            Cell::Text(text) => can_spell(&text, Role::Value),
            Cell::List(list) => can_spell(&Self { is_escaped: false }.list(list), Role::List),
            Cell::Number(_) | Cell::Boolean(_) => true,
        };
        let fits: bool = graph.nodes().all(|node: NodeId| can_spell(graph.name(node), Role::Id))
            && technologies(graph).chain(graph.title()).all(is_word)
            && (has_lists || columns.cells().all(|(name, cell): (&str, Cell<'_>)| is_word(name) && is_value(cell)));
        Self { is_escaped: !fits }
    }

    pub(super) fn of(self, text: &str) -> Cow<'_, str> {
        if self.is_escaped { Cow::Owned(escapes::escape(text)) } else { Cow::Borrowed(text) }
    }

    /// As Python prints a list, and `ast.literal_eval` reads it.
    pub(super) fn list(self, list: AttributeValue<'_>) -> String {
        python_list(list, |text: &str| self.of(text).into_owned())
    }

    /// The attributes of the graph that tell a reader how to take the rest. `weight` names that of the weights.
    pub(super) fn marks(self, columns: &Columns<'_>, weight: &'static str) -> Vec<(&'static str, &'static str)> {
        let is_geographic: bool = columns.graph.origin().coordinates == Coordinates::Geographic;
        let marks: [Option<(&str, &str)>; 3] = [
            self.is_escaped.then_some((escapes::ATTRIBUTE, escapes::PERCENT)),
            columns.need_mark().then_some((verbatim::MARK, weight)),
            (is_geographic && columns.need_mark()).then_some(("crs", "epsg:4326")),
        ];
        marks.into_iter().flatten().collect()
    }

    pub(super) fn caveat(self, language: &str) -> Option<String> {
        let escapes: &str = "so they have escapes such as %0A, which pathscope undoes";
        self.is_escaped.then(|| format!("{language} cannot spell some names or values, {escapes}"))
    }
}

pub(super) fn python_list(list: AttributeValue<'_>, spell: impl Fn(&str) -> String) -> String {
    let literal = |member: AttributeValue<'_>| {
        let AttributeValue::Text(text) = member else {
            return member.number().map(number_as_attribute).unwrap_or_default();
        };
        if matches!(text, "True" | "False") {
            return text.to_owned();
        }
        let text: String = spell(text);
        let quote: char = if text.contains('\'') && !text.contains('"') { '"' } else { '\'' };
        let mut literal: String = quote.to_string();
        for character in text.chars() {
            match character {
                '\n' => literal.push_str("\\n"),
                _ if character == quote || character == '\\' => literal.extend(['\\', character]),
                _ if text::is_control(character) => drop(write!(literal, "\\u{:04x}", u32::from(character))),
                _ => literal.push(character),
            }
        }
        literal.push(quote);
        literal
    };
    format!("[{}]", list.members().map(literal).collect::<Vec<String>>().join(", "))
}

/// For a format without lists.
pub(super) fn list_caveat(columns: &Columns<'_>, language: &str) -> Option<String> {
    let (name, _): (&str, Cell<'_>) =
        columns.cells().find(|(_, cell): &(&str, Cell<'_>)| matches!(cell, Cell::List(_)))?;
    let example: String = text::cited(name);
    Some(format!(
        "{language} has no lists, so those such as {example} are written as text like ['a', 'b'], which pathscope reads back"
    ))
}
