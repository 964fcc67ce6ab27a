//! How to read a file.

use std::path::PathBuf;

/// How to read a file. The default takes everything from the file itself.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct LoadOptions {
    pub(crate) format: Option<String>,
    pub(crate) weight: Option<String>,
    /// `--directed` or `--undirected`.
    pub(crate) directed: Option<bool>,
    pub(crate) two_way: bool,
    pub(crate) ends: Option<[String; 2]>,
    pub(crate) nodes: Option<PathBuf>,
    pub(crate) pairs: Option<PathBuf>,
    /// A node attribute, or `id`.
    pub(crate) name: Option<String>,
    pub(crate) profile: Option<String>,
}

impl LoadOptions {
    /// Reads the file in this format, as `--format` does.
    #[must_use]
    pub fn format(self, name: impl Into<String>) -> Self {
        Self { format: Some(name.into()), ..self }
    }

    /// Takes weights from this attribute or column, or from `geo`, `geo-estimate` or `unit`, as `--weight` does.
    #[must_use]
    pub fn weight(self, name: impl Into<String>) -> Self {
        Self { weight: Some(name.into()), ..self }
    }

    /// Reads every link as an arc, as `--directed` does.
    #[must_use]
    pub fn directed(self) -> Self {
        Self { directed: Some(true), ..self }
    }

    /// Reads arcs as edges, and two opposite arcs of equal weight as one, as `--undirected` does.
    #[must_use]
    pub fn undirected(self) -> Self {
        Self { directed: Some(false), ..self }
    }

    /// Makes one edge of two opposite arcs of equal weight, and leaves other arcs, as `--two-way` does.
    #[must_use]
    pub fn two_way(self) -> Self {
        Self { two_way: true, ..self }
    }

    /// Takes a link's ends from these columns or properties, as `--ends` does.
    #[must_use]
    pub fn ends(self, from: impl Into<String>, to: impl Into<String>) -> Self {
        Self { ends: Some([from.into(), to.into()]), ..self }
    }

    /// Takes labels, coordinates and attributes from this table of nodes, as `--nodes` does.
    #[must_use]
    pub fn nodes(self, file: impl Into<PathBuf>) -> Self {
        Self { nodes: Some(file.into()), ..self }
    }

    /// Takes pairs from this table, or from TNTP trips, as `--pairs` does.
    #[must_use]
    pub fn pairs(self, file: impl Into<PathBuf>) -> Self {
        Self { pairs: Some(file.into()), ..self }
    }

    /// Calls nodes by this attribute, or by their ids in the file for `id`, as `--name` does.
    #[must_use]
    pub fn name(self, attribute: impl Into<String>) -> Self {
        Self { name: Some(attribute.into()), ..self }
    }

    /// Reads OpenStreetMap for `drive`, `bike` or `walk`, as `--profile` does.
    #[must_use]
    pub fn profile(self, name: impl Into<String>) -> Self {
        Self { profile: Some(name.into()), ..self }
    }
}
