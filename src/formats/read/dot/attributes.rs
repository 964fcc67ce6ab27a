//! DOT's attribute lists, and what they make of a node or an edge.

use std::borrow::Cow;
use std::rc::Rc;

use super::labels;
use super::tokens::{Kind, Token};
use crate::formats::importer::Importer;
use crate::formats::importer::data::{EdgeData, NodeData, Typing};
use crate::formats::source::{Value, is_one_of};
use crate::graph::{AttributeId, AttributeValue, Attributes, EdgeKind, NodeId};
use crate::text::syntax::SyntaxError;

/// Every node or edge pays for each default, so their number has a limit. Graphviz has fewer attributes.
const MAX_DEFAULTS: usize = 256;

#[derive(Clone, Debug)]
pub(super) struct Attribute<'a> {
    pub(super) name: Cow<'a, str>,
    pub(super) token: Token<'a>,
}

impl Attribute<'_> {
    /// Quotes mean nothing in DOT, but pathscope puts them around text and never around a number.
    fn typing(&self, importer: &Importer<'_>) -> Typing {
        if importer.is_own_file() && self.token.value.at.starts_with('"') {
            Typing::TextOrList
        } else {
            Typing::Inferred
        }
    }
}

/// What `node [...]` or `edge [...]` has set. Each subgraph starts with a copy.
#[derive(Clone, Debug, Default)]
pub(super) struct Defaults<'a>(Rc<Vec<Attribute<'a>>>);

impl<'a> Defaults<'a> {
    pub(super) fn list(&self) -> &[Attribute<'a>] {
        &self.0
    }

    pub(super) fn update(&mut self, changes: &[Attribute<'a>]) -> Result<(), SyntaxError<'a>> {
        for change in changes {
            let list: &mut Vec<Attribute<'a>> = Rc::make_mut(&mut self.0);
            match list.iter().position(|old: &Attribute<'a>| old.name == change.name) {
                Some(index) => list[index] = change.clone(),
                None if list.len() < MAX_DEFAULTS => list.push(change.clone()),
                None => {
                    let message: String = format!("too many default attributes; the limit is {MAX_DEFAULTS}");
                    return Err(SyntaxError::new(change.token.value.at, message));
                }
            }
        }
        Ok(())
    }

    /// The defaults that `own` leaves in force, and then `own`. Even an empty value overrides a default.
    pub(super) fn under<'l>(&'l self, own: &'l [Attribute<'a>]) -> impl Iterator<Item = &'l Attribute<'a>> {
        let stands = |default: &&Attribute<'a>| own.iter().all(|other: &Attribute<'a>| other.name != default.name);
        self.0.iter().filter(stands).chain(own)
    }
}

/// Which way `dir` points an edge's arrow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Arrow {
    Unstated,
    Forward,
    Back,
    /// At both ends or at neither.
    Even,
}

/// Fills `data`, which must be empty.
#[inline]
pub(super) fn of_edge<'l, 'a: 'l>(
    importer: &mut Importer<'a>,
    data: &mut EdgeData<'a>,
    attributes: impl Iterator<Item = &'l Attribute<'a>>,
) -> Arrow {
    let mut arrow: Arrow = Arrow::Unstated;
    for attribute in attributes.filter(|attribute: &&Attribute<'a>| !attribute.token.value.text.is_empty()) {
        let (value, typing): (&Value<'a>, Typing) = (&attribute.token.value, attribute.typing(importer));
        match &*attribute.name {
            "dir" => {
                (arrow, data.direction) = match &*value.text {
                    "none" | "both" => (Arrow::Even, Some(EdgeKind::TwoWay)),
                    "back" => (Arrow::Back, Some(EdgeKind::OneWay)),
                    "forward" => (Arrow::Forward, Some(EdgeKind::OneWay)),
                    _ => (Arrow::Unstated, None),
                };
            }
            "label" => {
                let text: String = caption(&attribute.token, "", importer);
                importer.typed_edge_attribute(data, "label", &Value { text: Cow::Owned(text), at: value.at }, typing);
            }
            name => importer.typed_edge_attribute(data, name, value, typing),
        }
    }
    arrow
}

/// A label is a caption that may hold markup, so a node's name is always its id.
pub(super) fn of_node<'a>(
    importer: &mut Importer<'a>,
    node: NodeId,
    attributes: &[Attribute<'a>],
) -> Result<(), SyntaxError<'a>> {
    let mut data: NodeData<'a> = NodeData::default();
    for attribute in attributes {
        let (name, value): (&str, &Value<'a>) = (&attribute.name, &attribute.token.value);
        let typing: Typing = attribute.typing(importer);
        let text: Cow<'_, str> = if name == "label" {
            Cow::Owned(node_label(importer, node, attribute, attributes))
        } else {
            Cow::Borrowed(&value.text)
        };
        if text.is_empty() {
            let table: &mut Attributes<NodeId> = importer.builder.node_attributes();
            let emptied: AttributeId = table.declare(name);
            table.unset(emptied, node);
        } else if is_one_of(name, &["label", "name"]) {
            let typing: Typing =
                if typing == Typing::Inferred && !importer.is_own_file() { Typing::Verbatim } else { typing };
            importer.keep_text_on_node(&mut data, name, &text, typing);
        } else {
            importer.node_attribute(&mut data, name, value.clone(), typing);
        }
    }
    importer.describe(node, &data)
}

/// Empty if the label only asks for the node's name.
fn node_label(importer: &Importer<'_>, node: NodeId, label: &Attribute<'_>, beside: &[Attribute<'_>]) -> String {
    let (name, written): (&str, &str) = (importer.so_far().name(node), &label.token.value.text);
    // Graphviz shows a name that starts with `%` only if the label repeats it.
    if written == "\\N" || (written.starts_with('%') && importer.find(written) == Some(node)) {
        return String::new();
    }
    let table: &Attributes<NodeId> = importer.so_far().node_attributes();
    let own_shape: Option<&Attribute<'_>> = beside.iter().rfind(|other: &&Attribute<'_>| other.name == "shape");
    let shape: Option<AttributeValue<'_>> = match own_shape {
        Some(shape) => Some(AttributeValue::Text(&shape.token.value.text)),
        None => table.find_exactly("shape").and_then(|shape: AttributeId| table.get(shape, node)),
    };
    let is_record: bool = matches!(shape, Some(AttributeValue::Text("record" | "Mrecord")));
    if is_record && label.token.kind != Kind::Html && !importer.is_own_file() {
        return labels::tidy(&labels::of_text(&labels::record_fields(written), name));
    }
    caption(&label.token, name, importer)
}

fn caption(token: &Token<'_>, node_name: &str, importer: &Importer<'_>) -> String {
    match token.kind {
        Kind::Html => labels::tidy(&labels::of_html(&token.value.text)),
        _ if importer.is_own_file() => labels::of_text(&token.value.text, node_name),
        _ => labels::tidy(&labels::of_text(&token.value.text, node_name)),
    }
}

/// Graphviz breaks a name's lines where it would a label's, so a node with such a name gets a label.
pub(super) fn label_names_of_several_lines(importer: &mut Importer<'_>) -> Result<(), crate::graph::Limit> {
    for node in importer.so_far().nodes() {
        let name: &str = importer.so_far().name(node);
        if !name.contains('\\') || !["\\n", "\\l", "\\r"].iter().any(|escape: &&str| name.contains(escape)) {
            continue;
        }
        let lines: String = labels::tidy(&labels::of_text(name, ""));
        let table: &mut Attributes<NodeId> = importer.builder.node_attributes();
        let label: AttributeId = table.declare("label");
        if table.get(label, node).is_none() {
            table.set(label, node, AttributeValue::Text(&lines))?;
        }
    }
    Ok(())
}
