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

    /// Every node that is named anywhere.
    pub(super) fn nodes(&self) -> impl Iterator<Item = &NodeRef> {
        let listed = self.settings.iter().flat_map(|(_, setting)| match setting {
            Setting::Items(items) => items.as_slice(),
            _ => &[],
        });
        let items = self.avoid.iter().chain(listed).flat_map(Item::nodes);
        self.ends.iter().chain(self.edge.iter().flat_map(EdgeRef::ends)).chain(items)
    }
}
