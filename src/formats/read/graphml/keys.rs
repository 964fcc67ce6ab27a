//! GraphML's `<key>` declarations: what each `<data>` means, and its default.

use std::borrow::Cow;
use std::collections::HashMap;

use crate::formats::importer::Importer;
use crate::formats::importer::data::{EdgeData, EdgeKey, NodeData, NodeKey};
use crate::formats::read::xml::{Element, Xml};
use crate::formats::source::Reading;

/// Gephi uses one id for a key of nodes and a key of edges, so each kind has its own table.
/// Data whose key was never declared is named by the key itself.
#[derive(Default)]
pub(super) struct Keys<'a> {
    of_nodes: HashMap<Cow<'a, str>, Option<NodeKey>>,
    of_edges: HashMap<Cow<'a, str>, (Option<EdgeKey>, Cow<'a, str>)>,
    of_graphs: HashMap<Cow<'a, str>, Cow<'a, str>>,
    pub(super) node_defaults: NodeData<'a>,
    pub(super) edge_defaults: EdgeData<'a>,
}

impl<'a> Keys<'a> {
    pub(super) fn declare(
        &mut self,
        key: Element<'a>,
        xml: &mut Xml<'a>,
        importer: &mut Importer<'a>,
    ) -> Reading<'a, ()> {
        let id = key.required("id")?.text;
        let name = match (key.attribute("attr.name")?, key.attribute("yfiles.type")?) {
            (Some(name), _) => name.trimmed().text,
            (None, Some(_)) => Cow::Borrowed(""),
            (None, None) => id.clone(),
        };
        let domain = key.attribute("for")?.map_or(Cow::Borrowed("all"), |domain| domain.text);
        let is_for = |kind: &str| domain == kind || domain == "all";
        let node_key = NodeKey::named(&name).filter(|_| is_for("node"));
        let edge_key = is_for("edge").then(|| EdgeKey::named(&name, &mut importer.weights)).flatten();
        while let Some(child) = xml.child()? {
            if child.name != "default" || (node_key.is_none() && edge_key.is_none()) {
                xml.skip()?;
                continue;
            }
            let default = xml.text(child)?;
            if let Some(key) = edge_key {
                importer.set(&mut self.edge_defaults, key, &default);
            }
            if let Some(key) = node_key {
                self.node_defaults.set(key, default);
            }
        }
        if is_for("node") {
            self.of_nodes.insert(id.clone(), node_key);
        }
        if is_for("edge") {
            self.of_edges.insert(id.clone(), (edge_key, name.clone()));
        }
        if is_for("graph") {
            self.of_graphs.insert(id, name);
        }
        Ok(())
    }

    pub(super) fn of_node(&self, id: &str) -> Option<NodeKey> {
        self.of_nodes.get(id).copied().unwrap_or_else(|| NodeKey::named(id))
    }

    /// With the attribute's name.
    pub(super) fn of_edge<'k>(&'k self, id: &'k str, importer: &mut Importer<'a>) -> (Option<EdgeKey>, &'k str) {
        match self.of_edges.get(id) {
            Some((key, name)) => (*key, name),
            None => (EdgeKey::named(id, &mut importer.weights), id),
        }
    }

    pub(super) fn of_graph<'k>(&'k self, id: &'k str) -> &'k str {
        self.of_graphs.get(id).map_or(id, AsRef::as_ref)
    }
}
