//! An answer as text of each kind. These read only the typed answer, so they serve every query.

mod csv;
mod geojson;
mod json;
mod plain;
mod route_columns;

pub(crate) use self::csv::CsvExport;
pub(crate) use geojson::GeoJsonExport;
