//! Keys with their actions, and where they apply.

use super::action::Action;

pub(super) const fn key(keys: &'static str, action: Action, help: &'static str) -> Binding {
    Binding { keys, action, help, hint: None }
}

/// Where keys apply. Several scopes are active at once, and the first that binds a key has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum Scope {
    /// The panes of an open graph, but for the editor.
    Graph,
    /// Wherever letters are not text.
    Browsing,
    Moving,
    Nodes,
    Edges,
    /// A node's edges, while the algorithm takes an EDGE.
    ChoosingEdge,
    Labels,
    Pairs,
    Drawing,
    Answer,
    Editor,
    Prompt,
    /// A filter or a search that is being typed.
    Finding,
    Picker,
    /// The help and other pages of text.
    Page,
    /// The page that says how the file was read.
    Reading,
    /// The start screen, a dialog, or the list of weights.
    Menu,
    Everywhere,
}

#[derive(Debug)]
pub(in crate::tui) struct Section {
    pub(in crate::tui) scope: Scope,
    pub(in crate::tui) title: &'static str,
    pub(in crate::tui) bindings: &'static [Binding],
}

#[derive(Debug)]
pub(in crate::tui) struct Binding {
    /// With spaces between; hints show the first.
    pub(in crate::tui) keys: &'static str,
    pub(in crate::tui) action: Action,
    pub(in crate::tui) help: &'static str,
    pub(in crate::tui) hint: Option<Hint>,
}

#[derive(Clone, Copy, Debug)]
pub(in crate::tui) struct Hint {
    pub(in crate::tui) word: &'static str,
    /// When the line is full, the highest go first.
    pub(in crate::tui) rank: u8,
}

impl Binding {
    pub(in crate::tui) fn first_key(&self) -> &'static str {
        self.keys.split(' ').next().unwrap_or_default()
    }

    pub(super) const fn hint(self, word: &'static str, rank: u8) -> Self {
        Self { hint: Some(Hint { word, rank }), ..self }
    }
}
