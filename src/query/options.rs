//! The options that queries take, and their values.

use std::fmt;

use super::terms::Item;
use crate::text;
use crate::text::syntax::quote;

#[derive(Debug)]
pub(crate) struct OptionSpec {
    pub(crate) name: &'static str,
    pub(crate) kind: OptionKind,
    pub(crate) help: &'static str,
}

#[derive(Debug)]
pub(crate) enum OptionKind {
    /// Values with what each means. The first is the default.
    Choice(&'static [(&'static str, &'static str)]),
    Count {
        default: u64,
        min: u64,
        max: u64,
    },
    Seconds {
        default: f64,
    },
    /// A number of 1 or more. It has no default, like the kinds below.
    Factor,
    /// Where weights come from: a numeric attribute of the edges, `unit` or `geo`.
    Weighting,
    /// Attributes of the edges, with commas between.
    Attributes,
    /// Nodes, edges and selectors, with commas between.
    Items,
}

/// The value of an option. It displays as a query writes it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Setting {
    Choice(&'static str),
    Count(u64),
    Seconds(f64),
    Factor(f64),
    Weighting(String),
    Attributes(Vec<String>),
    Items(Vec<Item>),
}

/// For every search that can take exponential time.
pub(crate) const TIME: OptionSpec = OptionSpec {
    name: "time",
    kind: OptionKind::Seconds { default: 5.0 },
    help: "how long to search before settling for a bound",
};

pub(crate) const AVOID: OptionSpec =
    OptionSpec { name: "avoid", kind: OptionKind::Items, help: "answer as if these nodes and edges had failed" };

pub(crate) const WEIGHT: OptionSpec =
    OptionSpec { name: "weight", kind: OptionKind::Weighting, help: "take weights from an attribute, unit or geo" };

pub(crate) const SHOW: OptionSpec =
    OptionSpec { name: "show", kind: OptionKind::Attributes, help: "add these attributes of the edges as columns" };

/// What a query about weighted routes takes besides its own options.
pub(crate) const COMMON: &[OptionSpec] = &[AVOID, WEIGHT, SHOW];

impl OptionSpec {
    pub(crate) fn default(&self) -> Option<Setting> {
        match self.kind {
            OptionKind::Choice(choices) => Some(Setting::Choice(choices[0].0)),
            OptionKind::Count { default, .. } => Some(Setting::Count(default)),
            OptionKind::Seconds { default } => Some(Setting::Seconds(default)),
            OptionKind::Factor | OptionKind::Weighting | OptionKind::Attributes | OptionKind::Items => None,
        }
    }

    /// `by=node|edge`
    pub(crate) fn usage(&self) -> String {
        let value: String = match self.kind {
            OptionKind::Choice(choices) => choices.iter().map(|choice| choice.0).collect::<Vec<_>>().join("|"),
            OptionKind::Count { .. } => "N".to_owned(),
            OptionKind::Seconds { .. } => "SECONDS".to_owned(),
            OptionKind::Factor => "FACTOR".to_owned(),
            OptionKind::Weighting => "NAME".to_owned(),
            OptionKind::Attributes => "NAMES".to_owned(),
            OptionKind::Items => "LIST".to_owned(),
        };
        format!("{}={value}", self.name)
    }
}

impl fmt::Display for Setting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let attribute = |name: &String| if name == "geo-estimate" { name.clone() } else { quote(name).into_owned() };
        f.write_str(&match self {
            Self::Choice(value) => (*value).to_owned(),
            Self::Count(count) => count.to_string(),
            Self::Seconds(number) | Self::Factor(number) => text::number(*number),
            Self::Weighting(name) => attribute(name),
            Self::Attributes(names) => names.iter().map(attribute).collect::<Vec<_>>().join(","),
            Self::Items(items) => items.iter().map(Item::to_string).collect::<Vec<_>>().join(","),
        })
    }
}
