//! What a user can ask of an edge by name: its attributes, its weight and its technology.

use super::attributes::{AttributeId, AttributeType, AttributeValue};
use super::ids::EdgeId;
use super::model::Graph;

const WEIGHT: &str = "weight";
const TECHNOLOGY: &str = "tech";

/// The attributes that list an edge's shared risks; best first.
pub(crate) const RISK_NAMES: [&str; 4] = ["risk", "risks", "srlg", "srlgs"];

/// The weight and the technology have stores of their own, but read like any other attribute.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum EdgeField {
    Weight,
    Technology,
    Attribute(AttributeId),
}

impl Graph {
    /// The weight goes by `weight`, and by the name of the attribute that it was read from.
    pub(crate) fn edge_field(&self, name: &str) -> Option<EdgeField> {
        let is = |known: &str| name.eq_ignore_ascii_case(known);
        self.edge_attributes().find(name).map(EdgeField::Attribute).or_else(|| {
            if is(WEIGHT) || is(self.weight_name()) {
                Some(EdgeField::Weight)
            } else {
                (self.technology_count() > 0 && (is(TECHNOLOGY) || is("technology"))).then_some(EdgeField::Technology)
            }
        })
    }

    /// Every field once, with its name. The weight comes first, unless it is also kept as an attribute.
    pub(crate) fn edge_fields(&self) -> impl Iterator<Item = (&str, EdgeField)> + Clone {
        let built_in = [(self.weight_name(), EdgeField::Weight), (TECHNOLOGY, EdgeField::Technology)];
        let attributes = self.edge_attributes();
        (built_in.into_iter().filter(|&(name, field)| self.edge_field(name) == Some(field)))
            .chain(attributes.ids().map(|attribute| (attributes.name(attribute), EdgeField::Attribute(attribute))))
    }

    /// An infinite weight is a number here, though no attribute is.
    #[inline]
    pub(crate) fn edge_value(&self, field: EdgeField, edge: EdgeId) -> Option<AttributeValue<'_>> {
        match field {
            EdgeField::Weight => Some(AttributeValue::Number(self.weight(edge))),
            EdgeField::Technology => self.technology(edge).map(|id| AttributeValue::Text(self.technology_name(id))),
            EdgeField::Attribute(attribute) => self.edge_attributes().get(attribute, edge),
        }
    }

    pub(crate) fn edge_field_type(&self, field: EdgeField) -> AttributeType {
        match field {
            EdgeField::Weight => AttributeType::Number,
            EdgeField::Technology => AttributeType::Text,
            EdgeField::Attribute(attribute) => self.edge_attributes().type_of(attribute),
        }
    }

    /// Those that some edge has. `by=risk` counts the first.
    pub(crate) fn risk_attributes(&self) -> impl Iterator<Item = AttributeId> {
        RISK_NAMES.iter().filter_map(|name: &&str| self.edge_attributes().find(name))
    }

    /// The attribute that the weights were read from, or else `weight`.
    fn weight_name(&self) -> &str {
        let name: &str = &self.origin().weight;
        if matches!(name, "" | "file" | "unit" | "geo" | "geo-estimate") { WEIGHT } else { name }
    }
}
