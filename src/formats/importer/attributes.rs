//! Taking one attribute of a node or an edge: using it if it means something, and else keeping it.

use std::borrow::Cow;

use super::Importer;
use super::data::{EdgeData, EdgeKey, NodeData, NodeKey, Typing};
use super::lists::{self, Member};
use super::weights::Rank;
use crate::base::id::DenseId;
use crate::formats::escapes;
use crate::formats::source::{Value, is_one_of};
use crate::graph::{AttributeId, AttributeValue, Attributes, Code, EdgeId, EdgeKind, Limit, NodeId};

impl<'a> Importer<'a> {
    /// Adds any attribute to a node's data.
    pub(crate) fn node_attribute(&mut self, data: &mut NodeData<'a>, name: &str, value: Value<'a>, typing: Typing) {
        let key: Option<NodeKey> = NodeKey::named(name).filter(|&key: &NodeKey| match key {
            _ if self.own_weight.is_some() => is_one_of(name, &["x", "y", "pos"]),
            // A person's `position` is no place.
            NodeKey::Position => value.text.contains(|character: char| character.is_ascii_digit()),
            _ => true,
        });
        let is_caption: bool = matches!(key, Some(NodeKey::Label | NodeKey::Name));
        let is_used: bool = key.is_some_and(|key: NodeKey| data.take(key, &value));
        if is_caption || !is_used {
            let typing: Typing = if is_caption && typing == Typing::Inferred { Typing::Verbatim } else { typing };
            self.keep_text_on_node(data, name, &value.text, typing);
        }
    }

    /// Keeps a value that is still to be typed, whatever its name may mean.
    pub(crate) fn keep_text_on_node(&mut self, data: &mut NodeData<'a>, name: &str, text: &str, typing: Typing) {
        let attributes: &mut Attributes<NodeId> = self.builder.node_attributes();
        if let Some(code) = store(attributes, text, typing, self.is_escaped) {
            data.kept.push((attributes.declare(name), code));
        }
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

    /// What an edge attribute of this name is for. A reader with columns asks once for each.
    #[inline]
    pub(crate) fn edge_key(&mut self, name: &str) -> EdgeKey {
        let has_meaning: bool = self.own_weight.is_none_or(|weight: &str| {
            is_one_of(name, &[weight, "tech", "technology", "directed"]) || self.weights.is_wanted(name)
        });
        match has_meaning.then(|| EdgeKey::named(name, &mut self.weights)).flatten() {
            Some(EdgeKey::Type) if self.type_attribute.is_none() => {
                self.type_attribute = Some(self.builder.edge_attributes().declare(name));
                EdgeKey::Type
            }
            Some(key) => key,
            None => EdgeKey::Other(self.builder.edge_attributes().declare(name)),
        }
    }

    /// Adds any attribute to an edge's data. It is a number or a list if it is written as one.
    #[inline]
    pub(crate) fn edge_attribute(&mut self, data: &mut EdgeData<'a>, name: &str, value: &Value<'a>) {
        self.typed_edge_attribute(data, name, value, Typing::Inferred);
    }

    #[inline]
    pub(crate) fn typed_edge_attribute(
        &mut self,
        data: &mut EdgeData<'a>,
        name: &str,
        value: &Value<'a>,
        typing: Typing,
    ) {
        let key: EdgeKey = self.edge_key(name);
        self.set_typed(data, key, value, typing);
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
                (Some(number), Some(earlier)) => self.keep_worse_weight(data, earlier, (rank, number)),
                (None, _) if value.text.trim().is_empty() => {}
                (None, _) => {
                    let attribute: AttributeId = self.weight_attribute(rank);
                    self.keep_text(data, attribute, &value.text, typing);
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
                    self.keep_text(data, attribute, &value.text, typing);
                }
            }
            EdgeKey::Other(attribute) => self.keep_text(data, attribute, &value.text, typing),
        }
    }

    fn keep_text(&mut self, data: &mut EdgeData<'a>, attribute: AttributeId, text: &str, typing: Typing) {
        let is_own: bool = self.is_own_file();
        let attributes: &mut Attributes<EdgeId> = self.builder.edge_attributes();
        // In pathscope's own files a list has brackets, so a text is one risk whatever it holds.
        let code: Option<Result<Code, Limit>> = if is_own || !lists::holds_risks(attributes.name(attribute)) {
            store(attributes, text, typing, self.is_escaped)
        } else if text.starts_with(['[', '{']) {
            store(attributes, text, Typing::TextOrList, self.is_escaped)
        } else if text.contains(lists::RISK_MARKS) {
            Some(attributes.store_list(lists::split(text, lists::RISK_MARKS)))
        } else {
            store(attributes, text, typing, self.is_escaped)
        };
        data.kept.extend(code.map(|code: Result<Code, Limit>| (attribute, code)));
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
    fn keep_worse_weight(&mut self, data: &mut EdgeData<'a>, earlier: (Rank, f64), later: (Rank, f64)) {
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

    /// The attribute that leads is stored only as weights, so that a plain file pays for no column.
    /// When an edge's best is another, either that value or all of the leader's become attributes.
    #[cold]
    pub(super) fn keep_outranked_weights(&mut self, edge: EdgeId, (rank, number): (Rank, f64)) -> Result<(), Limit> {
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
}

/// Nothing, if the text stands for no value.
#[inline]
fn store<Row: DenseId>(
    attributes: &mut Attributes<Row>,
    text: &str,
    typing: Typing,
    is_escaped: bool,
) -> Option<Result<Code, Limit>> {
    if text.starts_with('[')
        && matches!(typing, Typing::Inferred | Typing::TextOrList)
        && let Some(mut members) = lists::parse(text)
    {
        for member in members.iter_mut().filter(|_| is_escaped) {
            member.text = Cow::Owned(escapes::unescape(&member.text).into_owned());
        }
        return Some(attributes.store_list(members.iter().filter_map(typed_member)));
    }
    let text: Cow<'_, str> = if is_escaped { escapes::unescape(text) } else { Cow::Borrowed(text) };
    typing.value(&text).map(|value: AttributeValue<'_>| attributes.store(value))
}

fn typed_member<'m>(member: &'m Member<'_>) -> Option<AttributeValue<'m>> {
    (if member.is_quoted { Typing::Text } else { Typing::Number }).value(&member.text)
}
