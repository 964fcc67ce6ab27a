//! What is known of a graph's file.

use crate::text::diagnostic::Diagnostic;

/// What a file says that its positions are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Coordinates {
    #[default]
    Unstated,
    /// Longitudes and latitudes.
    Geographic,
    /// Places in a picture, or projected ones.
    Plane,
}

/// Where a graph came from, and what its reader had to assume.
#[derive(Clone, Debug, Default)]
pub(crate) struct Origin {
    /// As `--format` spells it.
    pub(crate) format: &'static str,
    /// Where the weights came from: `file`, `unit`, `geo` or an attribute's name.
    pub(crate) weight: String,
    pub(crate) coordinates: Coordinates,
    /// One sentence for each assumption.
    pub(crate) notes: Vec<String>,
    /// Lines that load, but are probably mistakes.
    pub(crate) warnings: Vec<Diagnostic>,
}
