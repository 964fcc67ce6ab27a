//! What a query says after its name.

use super::options::{OptionSpec, Setting};
use super::terms::{EdgeRef, Item, NodeRef};

#[derive(Clone, Debug, Default)]
pub(crate) struct Arguments {
    /// S and T, as far as the query has them.
    pub(crate) ends: Vec<NodeRef>,
    pub(crate) edge: Option<EdgeRef>,
    /// The options that were given, but for `avoid=`, which may be given several times.
    pub(crate) settings: Vec<(&'static str, Setting)>,
    pub(crate) avoid: Vec<Item>,
}

impl Arguments {
    /// The option's value, if the query gives one.
    pub(crate) fn given(&self, option: &OptionSpec) -> Option<&Setting> {
        self.settings.iter().find(|(name, _)| *name == option.name).map(|(_, setting)| setting)
    }

    /// The members of `avoid=` and of every other list.
    fn items(&self) -> impl Iterator<Item = &Item> {
        let listed = self.settings.iter().flat_map(|(_, setting)| match setting {
            Setting::Items(items) => items.as_slice(),
            _ => &[],
        });
        self.avoid.iter().chain(listed)
    }

    /// Every attribute that an option or a selector names.
    pub(super) fn attributes(&self) -> impl Iterator<Item = &String> {
        let named = self.settings.iter().flat_map(|(_, setting)| match setting {
            Setting::Weighting(name) => std::slice::from_ref(name),
            Setting::Attributes(names) => names.as_slice(),
            _ => &[],
        });
        named.chain(self.items().filter_map(|item: &Item| match item {
            Item::Selector(selector) => Some(&selector.attribute),
            _ => None,
        }))
    }

    /// Every node that is named anywhere.
    pub(super) fn nodes(&self) -> impl Iterator<Item = &NodeRef> {
        let items = self.items().flat_map(Item::nodes);
        self.ends.iter().chain(self.edge.iter().flat_map(EdgeRef::ends)).chain(items)
    }
}
