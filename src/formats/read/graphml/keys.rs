//! GraphML's `<key>` declarations: what each `<data>` means, its type and its default.

use std::borrow::Cow;
use std::collections::HashMap;

use crate::formats::importer::Importer;
use crate::formats::importer::data::{EdgeData, EdgeKey, NodeData, Typing};
use crate::formats::importer::weights::WEIGHT_NAMES;
use crate::formats::read::xml::{Element, Xml};
use crate::formats::source::{Reading, Value, is_one_of};
use crate::formats::{escapes, verbatim};

/// One `<key>`.
#[derive(Clone)]
pub(super) struct Key<'a> {
    /// Empty for yEd's drawings.
    pub(super) name: Cow<'a, str>,
    pub(super) typing: Typing,
}

struct Declaration<'a> {
    id: Cow<'a, str>,
    key: Key<'a>,
    domain: Cow<'a, str>,
    default: Option<Value<'a>>,
}

/// Gephi uses one id for a key of nodes and a key of edges, so each kind has its own table.
/// Data whose key was never declared is named by the key itself.
#[derive(Default)]
pub(super) struct Keys<'a> {
    /// Those that are not yet in the tables.
    pending: Vec<Declaration<'a>>,
    of_nodes: HashMap<Cow<'a, str>, Key<'a>>,
    of_edges: HashMap<Cow<'a, str>, Option<(EdgeKey, Typing)>>,
    of_graphs: HashMap<Cow<'a, str>, Cow<'a, str>>,
    pub(super) node_defaults: NodeData<'a>,
    pub(super) edge_defaults: EdgeData<'a>,
}

impl<'a> Keys<'a> {
    pub(super) fn declare(&mut self, key: Element<'a>, xml: &mut Xml<'a>) -> Reading<'a, ()> {
        let id: Cow<'a, str> = key.required("id")?.text;
        let name: Cow<'a, str> = match (key.attribute("attr.name")?, key.attribute("yfiles.type")?) {
            (Some(name), _) => name.trimmed().text,
            (None, Some(_)) => Cow::Borrowed(""),
            (None, None) => id.clone(),
        };
        let mut typing: Typing = match key.attribute("attr.type")?.as_ref().map(|kind: &Value<'a>| &*kind.text) {
            Some("string") => Typing::TextOrList,
            Some("boolean") => Typing::Boolean,
            Some("int" | "integer" | "long" | "float" | "double") => Typing::Number,
            _ => Typing::Inferred,
        };
        let domain: Cow<'a, str> = key.attribute("for")?.map_or(Cow::Borrowed("all"), |domain: Value<'a>| domain.text);
        let mut default: Option<Value<'a>> = None;
        while let Some(child) = xml.child()? {
            if child.name == "default" {
                default = Some(xml.text(child)?).filter(|value: &Value<'a>| !value.text.is_empty() && !name.is_empty());
            } else if child.name == "desc" && typing == Typing::TextOrList {
                if xml.text(child)?.text == verbatim::TEXT_KEY {
                    typing = Typing::Text;
                }
            } else {
                xml.skip()?;
            }
        }
        self.pending.push(Declaration { id, key: Key { name, typing }, domain, default });
        Ok(())
    }

    /// Puts the declared keys to use. What one means can depend on the others.
    pub(super) fn settle(&mut self, importer: &mut Importer<'a>) {
        // NetworkX moves a graph's data to the end, so the keys of pathscope's marks must speak for them.
        for Declaration { key, .. } in &self.pending {
            match &*key.name {
                verbatim::MARK => importer.graph_attribute(verbatim::MARK, "weight"),
                escapes::ATTRIBUTE => importer.graph_attribute(escapes::ATTRIBUTE, escapes::PERCENT),
                _ => {}
            }
        }
        let is_untyped: bool = !importer.is_own_file() && self.calls_everything_a_string();
        for Declaration { id, mut key, domain, default } in std::mem::take(&mut self.pending) {
            if is_untyped {
                key.typing = Typing::Inferred;
            }
            let is_for = |kind: &str| domain == kind || domain == "all";
            if is_for("edge") {
                let meaning: Option<EdgeKey> = (!key.name.is_empty()).then(|| importer.edge_key(&key.name));
                if let Some((meaning, default)) = meaning.zip(default.as_ref()) {
                    importer.set_typed(&mut self.edge_defaults, meaning, default, key.typing);
                }
                self.of_edges.insert(id.clone(), meaning.map(|meaning: EdgeKey| (meaning, key.typing)));
            }
            if is_for("node") {
                if let Some(default) = default {
                    importer.node_attribute(&mut self.node_defaults, &key.name, default, key.typing);
                }
                self.of_nodes.insert(id.clone(), key.clone());
            }
            if is_for("graph") {
                self.of_graphs.insert(id, key.name);
            }
        }
    }

    /// As OSMnx does, even of lengths and coordinates.
    fn calls_everything_a_string(&self) -> bool {
        let keys = || self.pending.iter().map(|declaration: &Declaration<'a>| &declaration.key);
        let is_number =
            |key: &Key<'a>| is_one_of(&key.name, &WEIGHT_NAMES[..5]) || is_one_of(&key.name, &["x", "y", "osmid"]);
        keys().all(|key: &Key<'a>| key.typing != Typing::Number) && keys().any(is_number)
    }

    pub(super) fn of_node<'k>(&'k self, id: &'k str) -> (&'k str, Typing) {
        self.of_nodes.get(id).map_or((id, Typing::Inferred), |key: &Key<'a>| (&key.name, key.typing))
    }

    /// Nothing, for yEd's drawings.
    #[inline]
    pub(super) fn of_edge(&self, id: &str, importer: &mut Importer<'a>) -> Option<(EdgeKey, Typing)> {
        self.of_edges.get(id).copied().unwrap_or_else(|| Some((importer.edge_key(id), Typing::Inferred)))
    }

    pub(super) fn of_graph<'k>(&'k self, id: &'k str) -> &'k str {
        self.of_graphs.get(id).map_or(id, AsRef::as_ref)
    }
}
