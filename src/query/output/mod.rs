//! An answer as text of each kind. These read only the typed answer, so they serve every query.

mod json;
mod plain;
