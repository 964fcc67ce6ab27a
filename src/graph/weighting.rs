//! The same topology under other weights.

use std::sync::Arc;

use super::attributes::{AttributeType, AttributeValue};
use super::fields::EdgeField;
use super::geo::{self, GEO, GEO_ESTIMATE, Unplaced};
use super::ids::EdgeId;
use super::model::Graph;
use super::weights::Weights;
use crate::base::control::{Cancelled, Control};
use crate::text::syntax::MAX_WEIGHT;
use crate::text::{self, cited};

const UNIT: &str = "unit";

/// Where weights come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Weighting<'a> {
    Unit,
    Geo(Unplaced),
    Attribute(&'a str),
}

impl<'a> Weighting<'a> {
    pub(crate) fn named(name: &'a str) -> Self {
        [Self::Unit, Self::Geo(Unplaced::Refuse), Self::Geo(Unplaced::Estimate)]
            .into_iter()
            .find(|known| known.name().eq_ignore_ascii_case(name))
            .unwrap_or(Self::Attribute(name))
    }

    pub(crate) fn name(self) -> &'a str {
        match self {
            Self::Unit => UNIT,
            Self::Geo(Unplaced::Refuse) => GEO,
            Self::Geo(Unplaced::Estimate) => GEO_ESTIMATE,
            Self::Attribute(name) => name,
        }
    }
}

#[derive(Debug)]
pub(crate) enum WeightingError {
    /// A sentence that names the cause and the fix.
    Unfit(String),
    Cancelled,
}

impl From<Cancelled> for WeightingError {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}

impl Graph {
    /// This graph with weights from `name`: an attribute, `unit`, `geo` or `geo-estimate`. It shares
    /// the topology, has caches of its own, and is kept for the next caller. An edge without a value
    /// weighs 1, and is listed by `lacking_weight`. `setting` is how the user chose: `weight=`.
    pub(crate) fn weighted(&self, name: &str, setting: &str, control: &Control) -> Result<Arc<Self>, WeightingError> {
        let weighting: Weighting<'_> = Weighting::named(name);
        self.weighting_cached(weighting.name(), || {
            let (weights, lacking): (Vec<f64>, Vec<EdgeId>) = match weighting {
                Weighting::Unit => (vec![1.0; self.edge_count()], Vec::new()),
                Weighting::Geo(mode) => {
                    (geo::lengths(self.topology(), mode, setting, control)?.map_err(WeightingError::Unfit)?, Vec::new())
                }
                Weighting::Attribute(name) => self.attribute_weights(name, setting).map_err(WeightingError::Unfit)?,
            };
            Ok(Weights { lacking, ..Weights::new(weights, &self.topology().transitions) })
        })
    }

    /// Every name that `weighted` takes here, the graph's own weight first.
    pub(crate) fn weight_choices(&self) -> Vec<&str> {
        let own: Weighting<'_> = Weighting::named(&self.origin().weight);
        let numeric = self.edge_fields().filter(|&(_, field)| {
            self.edge_field_type(field) == AttributeType::Number
                && (matches!(own, Weighting::Attribute(_)) || field != EdgeField::Weight)
        });
        let mut names: Vec<&str> = numeric.map(|(name, _)| name).collect();
        names.extend(geo::offer(self.topology()).filter(|_| self.has_geographic_positions()));
        names.push(UNIT);
        names.sort_by_key(|name| own == Weighting::Unit || !name.eq_ignore_ascii_case(own.name()));
        names
    }

    /// With the edges that lack the attribute.
    pub(crate) fn attribute_weights(&self, name: &str, setting: &str) -> Result<(Vec<f64>, Vec<EdgeId>), String> {
        let advice = || {
            let choices: String = text::listed(self.weight_choices().into_iter().map(cited), "or");
            format!("{} can name {choices}", setting.trim_end())
        };
        let Some(field) = self.edge_field(name) else {
            let known = self.edge_fields().map(|(name, _)| name).chain([UNIT, GEO]);
            return Err(match text::closest(name, known) {
                Some(meant) => format!("no edge has an attribute {}; did you mean {}?", cited(name), cited(meant)),
                None => format!("no edge has an attribute {}; {}", cited(name), advice()),
            });
        };
        let mut lacking: Vec<EdgeId> = Vec::new();
        let weight = |edge: EdgeId| match self.edge_value(field, edge) {
            Some(AttributeValue::Number(number)) if number.abs() <= MAX_WEIGHT || number == f64::INFINITY => Ok(number),
            Some(AttributeValue::Text(word)) if word.parse() == Ok(f64::INFINITY) => Ok(f64::INFINITY),
            Some(other) => {
                let what: &str = match other {
                    AttributeValue::Number(_) => "too large a number",
                    AttributeValue::Text(_) => "text",
                    AttributeValue::List(_) => "a list",
                };
                let (name, number, value) = (cited(name), edge.number(), cited(&other.to_text()));
                Err(format!("{name} cannot be a weight: on edge @{number} it is {what}, {value}; {}", advice()))
            }
            None => {
                lacking.push(edge);
                Ok(1.0)
            }
        };
        let weights: Vec<f64> = self.edges().map(weight).collect::<Result<_, _>>()?;
        Ok((weights, lacking))
    }
}
