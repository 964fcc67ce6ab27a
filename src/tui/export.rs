//! The kinds of file that an answer is written to.

use std::path::{Path, PathBuf};

/// A file that is ready to be written.
pub(super) struct Export {
    pub(super) file: PathBuf,
    /// Or why there is none.
    pub(super) content: Result<String, String>,
    /// Whether it may replace a file unasked.
    pub(super) forced: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Format {
    Text,
    Json,
    Csv,
    GeoJson,
    Svg,
}

pub(super) struct Kind {
    pub(super) extension: &'static str,
    pub(super) meaning: &'static str,
    format: Format,
}

pub(super) const KINDS: [Kind; 5] = [
    Kind { extension: "txt", meaning: "the answer as text", format: Format::Text },
    Kind { extension: "csv", meaning: "its main table, for a spreadsheet", format: Format::Csv },
    Kind { extension: "svg", meaning: "the drawing, for a report", format: Format::Svg },
    Kind { extension: "geojson", meaning: "its routes and closures, for a GIS", format: Format::GeoJson },
    Kind { extension: "json", meaning: "every field, for a script", format: Format::Json },
];

impl Format {
    /// By the extension. An unknown one gets text, unless a program would take it for something else.
    pub(super) fn of(file: &Path) -> Result<Self, String> {
        let extension: String = file.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        let instead: &str = match extension.as_str() {
            "tsv" | "xlsx" | "xls" | "ods" => "a .csv, which any spreadsheet opens",
            "png" | "pdf" | "jpg" | "jpeg" => "an .svg, which any browser opens",
            "shp" | "gpkg" | "kml" | "gpx" => "a .geojson, which any GIS opens",
            _ => {
                let kind: Option<&Kind> = KINDS.iter().find(|kind: &&Kind| kind.extension == extension);
                return Ok(kind.map_or(Self::Text, |kind: &Kind| kind.format));
            }
        };
        Err(format!("there is no export to .{extension}; name {instead}"))
    }
}
