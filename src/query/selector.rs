//! `[ATTRIBUTE OP VALUE]`: the nodes and edges whose attribute passes a test.

use std::borrow::Cow;
use std::fmt;

use crate::graph::{AttributeValue, EdgeId, Graph, NodeId};
use crate::text::syntax::quote;
use crate::text::{self, cited};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    NotEqual,
    AtMost,
    AtLeast,
    Equal,
    Less,
    Greater,
    /// In any letter case.
    Contains,
}

impl Operator {
    /// Those of two characters come first, so that the first to match a text is the right one.
    pub(crate) const ALL: [Self; 7] =
        [Self::NotEqual, Self::AtMost, Self::AtLeast, Self::Equal, Self::Less, Self::Greater, Self::Contains];

    pub(crate) fn symbol(self) -> &'static str {
        match self {
            Self::NotEqual => "!=",
            Self::AtMost => "<=",
            Self::AtLeast => ">=",
            Self::Equal => "=",
            Self::Less => "<",
            Self::Greater => ">",
            Self::Contains => "~",
        }
    }

    fn orders(self) -> bool {
        matches!(self, Self::AtMost | Self::AtLeast | Self::Less | Self::Greater)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Selector {
    pub(crate) attribute: String,
    pub(crate) operator: Operator,
    pub(crate) value: String,
}

/// What a selector matched.
#[derive(Debug, Default)]
pub(crate) struct Matches {
    pub(crate) nodes: Vec<NodeId>,
    pub(crate) edges: Vec<EdgeId>,
    /// What the user should know: that nothing matched, or that some values could not be compared.
    pub(crate) remark: Option<String>,
}

/// A number, also where a file has typed it as text.
fn numeric(value: AttributeValue<'_>) -> Option<f64> {
    match value {
        AttributeValue::Text(word) => word.trim().parse().ok().filter(|number: &f64| !number.is_nan()),
        other => other.number(),
    }
}

impl Selector {
    /// An attribute that nothing has, or a comparison of the wrong type, gives a message for the user.
    pub(crate) fn matches(&self, graph: &Graph) -> Result<Matches, String> {
        let (of_nodes, of_edges) = (graph.node_attributes().find(&self.attribute), graph.edge_field(&self.attribute));
        if of_nodes.is_none() && of_edges.is_none() {
            return Err(unknown_attribute(graph, &self.attribute, true));
        }
        let nodes = of_nodes.into_iter().flat_map(|attribute| graph.node_attributes().values(attribute));
        let edges = (of_edges.into_iter())
            .flat_map(|field| graph.edges().filter_map(move |edge| Some((edge, graph.edge_value(field, edge)?))));
        let members = (nodes.clone().map(|(_, value)| value))
            .chain(edges.clone().map(|(_, value)| value))
            .flat_map(AttributeValue::members);
        self.check_type(members.clone())?;
        let passes = self.test();
        let mut matches: Matches = Matches {
            nodes: nodes.filter(|&(_, value)| passes(value)).map(|(row, _)| NodeId::new(row)).collect(),
            edges: edges.filter(|&(_, value)| passes(value)).map(|(edge, _)| edge).collect(),
            remark: None,
        };
        matches.remark = self.remark(&matches, members);
        Ok(matches)
    }

    fn test(&self) -> impl Fn(AttributeValue<'_>) -> bool {
        let (number, lower): (Option<f64>, String) =
            (numeric(AttributeValue::Text(&self.value)), self.value.to_lowercase());
        let passes = move |member: AttributeValue<'_>| {
            let compared =
                |test: fn(&f64, &f64) -> bool| numeric(member).zip(number).is_some_and(|(a, b)| test(&a, &b));
            match (self.operator, member) {
                // Text is equal only letter for letter: the ducts `007` and `7` are two ducts.
                (Operator::Equal | Operator::NotEqual, AttributeValue::Text(word)) => word == self.value,
                (Operator::Equal | Operator::NotEqual, _) => compared(f64::eq),
                (Operator::Less, _) => compared(f64::lt),
                (Operator::AtMost, _) => compared(f64::le),
                (Operator::Greater, _) => compared(f64::gt),
                (Operator::AtLeast, _) => compared(f64::ge),
                (Operator::Contains, _) => member.to_text().to_lowercase().contains(&lower),
            }
        };
        // A list differs from a value when none of its members equals it.
        move |value| value.members().any(&passes) != (self.operator == Operator::NotEqual)
    }

    fn check_type<'a>(&self, mut members: impl Iterator<Item = AttributeValue<'a>> + Clone) -> Result<(), String> {
        let Some(example) = members.clone().next().map(|member| member.to_text()) else { return Ok(()) };
        let (name, value) = (cited(&self.attribute), cited(&self.value));
        let instead = |operator: Operator, value: &str| Self { operator, value: value.to_owned(), ..self.clone() };
        let is_number: bool = numeric(AttributeValue::Text(&self.value)).is_some();
        if members.clone().all(|member| member.number().is_some()) {
            if self.operator == Operator::Contains {
                return Err(format!(
                    "{name} holds numbers, and `~` looks into text; try {}",
                    instead(Operator::Equal, &example)
                ));
            }
            if !is_number {
                return Err(format!(
                    "{name} holds numbers, but {value} is not one; try {}",
                    instead(self.operator, &example)
                ));
            }
        } else if self.operator.orders() && !(is_number && members.any(|member| numeric(member).is_some())) {
            let (symbol, fix) = (self.operator.symbol(), instead(Operator::Equal, &example));
            let cause: String = if is_number { format!("{name} holds text") } else { format!("{value} is text") };
            return Err(format!(
                "`{symbol}` compares numbers, but {cause}; test {name} with `=`, `!=` or `~`, as in {fix}"
            ));
        }
        Ok(())
    }

    fn remark<'a>(
        &self,
        matches: &Matches,
        members: impl Iterator<Item = AttributeValue<'a>> + Clone,
    ) -> Option<String> {
        const MOST_COMPARED: usize = 100_000;
        let mut words = members.clone().filter(|&member| self.operator.orders() && numeric(member).is_none());
        if let Some(first) = words.next() {
            let count: String = text::count(1 + words.count(), "value");
            return Some(format!(
                "{self} passes over {count} that cannot be compared, such as {}",
                cited(&first.to_text())
            ));
        }
        (matches.nodes.is_empty() && matches.edges.is_empty()).then(|| {
            let texts = members.take(MOST_COMPARED).filter_map(|member| match member {
                AttributeValue::Text(word) if self.operator == Operator::Equal => Some(word),
                _ => None,
            });
            let meant: Option<String> =
                text::closest(&self.value, texts).map(|word| format!("; did you mean {}?", cited(word)));
            format!("{self} matches nothing{}", meant.unwrap_or_default())
        })
    }
}

/// That no edge, or with `nodes_too` nothing, has this attribute; and what the user may have meant.
pub(super) fn unknown_attribute(graph: &Graph, name: &str, nodes_too: bool) -> String {
    const MOST_LISTED: usize = 12;
    let of_nodes = graph.node_attributes().ids().map(|attribute| graph.node_attributes().name(attribute));
    let known = graph.edge_fields().map(|(name, _)| name).chain(of_nodes.filter(|_| nodes_too));
    let subject: &str = if nodes_too { "node or edge" } else { "edge" };
    let advice: String = match text::closest(name, known.clone()) {
        _ if !nodes_too && graph.node_attributes().find(name).is_some() => "only nodes have it".to_owned(),
        Some(meant) => format!("did you mean {}?", cited(meant)),
        None => format!("the file has {}", text::listed(known.take(MOST_LISTED).map(cited), "and")),
    };
    format!("no {subject} has an attribute {}; {advice}", cited(name))
}

impl fmt::Display for Selector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_number: bool = self.value.parse::<f64>().is_ok();
        let value: Cow<'_, str> = if is_number { Cow::Borrowed(&self.value) } else { quote(&self.value) };
        write!(f, "[{}{}{value}]", quote(&self.attribute), self.operator.symbol())
    }
}
