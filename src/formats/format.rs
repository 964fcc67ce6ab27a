//! The formats, their names and their extensions.

use std::path::Path;

use crate::text;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Dsl,
    EdgeList,
    Csv,
    Tsv,
    Gml,
    GraphMl,
    Dot,
    Json,
    Dimacs,
    Metis,
    MatrixMarket,
    Osm,
    Tntp,
    Sndlib,
    GeoJson,
    Gexf,
    Pajek,
    Matrix,
    AdjacencyList,
    Sif,
    Xlsx,
}

impl Format {
    pub(crate) const ALL: [Self; 21] = [
        Self::Dsl,
        Self::EdgeList,
        Self::Csv,
        Self::Tsv,
        Self::Gml,
        Self::GraphMl,
        Self::Dot,
        Self::Json,
        Self::Dimacs,
        Self::Metis,
        Self::MatrixMarket,
        Self::Osm,
        Self::Tntp,
        Self::Sndlib,
        Self::GeoJson,
        Self::Gexf,
        Self::Pajek,
        Self::Matrix,
        Self::AdjacencyList,
        Self::Sif,
        Self::Xlsx,
    ];

    /// As `--format` and `info` spell it.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Dsl => "graph",
            Self::EdgeList => "edgelist",
            Self::Csv => "csv",
            Self::Tsv => "tsv",
            Self::Gml => "gml",
            Self::GraphMl => "graphml",
            Self::Dot => "dot",
            Self::Json => "json",
            Self::Dimacs => "dimacs",
            Self::Metis => "metis",
            Self::MatrixMarket => "mtx",
            Self::Osm => "osm",
            Self::Tntp => "tntp",
            Self::Sndlib => "sndlib",
            Self::GeoJson => "geojson",
            Self::Gexf => "gexf",
            Self::Pajek => "pajek",
            Self::Matrix => "matrix",
            Self::AdjacencyList => "adjlist",
            Self::Sif => "sif",
            Self::Xlsx => "xlsx",
        }
    }

    fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Dsl => &["graph"],
            Self::EdgeList => &["edgelist", "edges", "el", "wel", "ncol", "snap", "konect"],
            Self::Csv => &["csv"],
            Self::Tsv => &["tsv", "tab"],
            Self::Gml => &["gml"],
            Self::GraphMl => &["graphml", "graphmlz"],
            Self::Dot => &["dot", "gv"],
            Self::Json => &["json"],
            Self::Dimacs => &["gr", "dimacs", "col", "clq"],
            Self::Metis => &["metis", "chaco"],
            Self::MatrixMarket => &["mtx", "mm", "matrixmarket"],
            Self::Osm => &["osm", "pbf"],
            Self::Tntp => &["tntp"],
            Self::Sndlib => &["sndlib"],
            Self::GeoJson => &["geojson", "geojsonl"],
            Self::Gexf => &["gexf"],
            Self::Pajek => &["pajek", "paj"],
            Self::Matrix => &["matrix"],
            Self::AdjacencyList => &["adjlist"],
            Self::Sif => &["sif"],
            Self::Xlsx => &["xlsx", "xlsm"],
        }
    }

    /// The format that `--format` means: by its name, an extension or another usual spelling.
    pub(crate) fn named(name: &str) -> Result<Self, String> {
        let plain = name.to_ascii_lowercase().replace(['-', '_', ' ', '.'], "");
        let other = match plain.as_str() {
            "dsl" | "pathscope" => Some(Self::Dsl),
            "txt" | "list" => Some(Self::EdgeList),
            "xml" => Some(Self::GraphMl),
            "net" => Some(Self::Pajek),
            "graphviz" => Some(Self::Dot),
            "nodelink" => Some(Self::Json),
            "adjacencymatrix" => Some(Self::Matrix),
            "adjacencylist" => Some(Self::AdjacencyList),
            "excel" => Some(Self::Xlsx),
            _ => None,
        };
        other.or_else(|| Self::of_extension(&plain)).ok_or_else(|| {
            format!("`{name}` is not a format; the formats are {}", text::listed(Self::ALL.map(Self::name), "and"))
        })
    }

    /// What the file's name suggests, looking past `.gz`.
    pub(super) fn of_path(path: &Path) -> Option<Self> {
        Self::of_extension(&extension(path)?)
    }

    fn of_extension(extension: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|format| format.extensions().contains(&extension))
    }
}

/// Whether a file of this name is worth offering to open. It does not touch the disk.
pub(crate) fn looks_like_graph_file(path: &Path) -> bool {
    Format::of_path(path).is_some()
        || extension(path).is_some_and(|extension| ["txt", "net"].contains(&extension.as_str()))
}

/// In lower case, looking past `.gz`.
pub(super) fn extension(path: &Path) -> Option<String> {
    let name = path.file_name()?.to_string_lossy().to_ascii_lowercase();
    let (_, extension) = name.strip_suffix(".gz").unwrap_or(&name).rsplit_once('.')?;
    Some(extension.to_owned())
}
