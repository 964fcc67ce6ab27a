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

/// What a reader chose where the user may choose otherwise, and what else there is.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Choices {
    /// The columns or properties that hold a link's ends. `None` where the format fixes them, or none were found.
    pub(crate) ends: Option<[String; 2]>,
    /// The pairs of columns that look like ends, best first.
    pub(crate) end_pairs: Vec<[String; 2]>,
    /// Everything that `--ends` could name; empty where it does not apply.
    pub(crate) columns: Vec<String>,
    /// What `--weight` could name, for a file that was refused. A graph has `weight_choices`.
    pub(crate) weights: Vec<String>,
    /// Whether the file leaves the direction of some link unsaid, whatever the options say.
    pub(crate) direction_is_assumed: bool,
    /// The node attribute that the names came from; `None` if they are the file's ids.
    pub(crate) name: Option<String>,
    /// What `--name` could name: `id`, then the nodes' attributes.
    pub(crate) names: Vec<String>,
}

/// Where a graph came from, and what its reader had to assume.
#[derive(Clone, Debug, Default)]
pub(crate) struct Origin {
    /// As `--format` spells it.
    pub(crate) format: &'static str,
    /// Where the weights came from: `file`, `unit`, `geo` or an attribute's name.
    pub(crate) weight: String,
    /// The edges that lack that attribute, and weigh 1.
    pub(crate) unweighted_edges: usize,
    /// Whether the reader itself looked for the attribute that `--weight` names.
    pub(crate) heeds_weight_option: bool,
    /// Whether links are two-way only because neither the file nor a flag says which they are.
    pub(crate) direction_is_unsettled: bool,
    /// The attributes in which two opposite arcs differed before they became one edge.
    pub(crate) uneven_attributes: Vec<String>,
    pub(crate) coordinates: Coordinates,
    pub(crate) choices: Choices,
    /// One sentence for each assumption.
    pub(crate) notes: Vec<String>,
    /// Lines that load, but are probably mistakes.
    pub(crate) warnings: Vec<Diagnostic>,
    /// Where each saved query is written.
    pub(crate) query_places: Vec<Diagnostic>,
    /// Doubts about the file as a whole, on which answers may depend.
    pub(crate) file_warnings: Vec<String>,
}

impl Origin {
    /// Records a doubt that concerns no one line, as a note and as a warning. It is worded as an error is.
    pub(crate) fn warn(&mut self, what: String) {
        let mut letters: std::str::Chars<'_> = what.chars();
        let first: String = letters.next().into_iter().flat_map(char::to_uppercase).collect();
        self.notes.push(format!("{first}{}.", letters.as_str()));
        self.file_warnings.push(what);
    }
}
