//! From keys to actions. One table drives dispatch, the hint line, the help and the manual.

mod table;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

pub(super) use table::SECTIONS;

use super::layout::Pane;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Move {
    Up,
    Down,
    Left,
    Right,
    PageUp,
    PageDown,
    First,
    Last,
}

impl Move {
    /// Where this leads from `row`, among `len` rows of which `page` are in view.
    pub(super) fn applied(self, row: usize, page: usize, len: usize) -> usize {
        let row = match self {
            Self::Up => row.saturating_sub(1),
            Self::Down => row + 1,
            Self::PageUp => row.saturating_sub(page),
            Self::PageDown => row + page,
            Self::First => 0,
            Self::Last => len,
            Self::Left | Self::Right => row,
        };
        row.min(len.saturating_sub(1))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Turn {
    Forward,
    Back,
}

impl Turn {
    /// The neighbour of `index` in a ring of `len`.
    pub(super) fn around(self, index: usize, len: usize) -> usize {
        let len = len.max(1);
        (if self == Self::Forward { index + 1 } else { index + len - 1 }) % len
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Action {
    Move(Move),
    /// Enter: whatever the row or line in focus is for.
    Accept,
    Escape,
    /// Tab: to the next pane, completion or option.
    Cycle(Turn),
    Focus(Pane),
    Fill,
    Filter,
    Source,
    Target,
    Swap,
    Algorithm,
    ChooseEdge,
    Fail,
    RestoreAll,
    AddPair,
    SaveQuery,
    Step(Turn),
    Leap(Turn),
    View(Turn),
    Zoom(i32),
    Fit,
    Weights,
    NextNode(Turn),
    FlipBit,
    Rerun,
    Undirected,
    Copy,
    Info,
    Prompt,
    Edit,
    EditNode,
    Save,
    Text(TextAction),
    Start,
    Help,
    Quit,
    Suspend,
    Redraw,
}

/// What only the editor does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum TextAction {
    Undo,
    Redo,
    Find,
    FindNext,
    NextError,
    Cut,
    Paste,
}

/// Where keys apply. Several scopes are active at once, and the first that binds a key has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Scope {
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
    /// The start screen, a question or a page of text.
    Menu,
    Everywhere,
}

#[derive(Debug)]
pub(super) struct Section {
    pub(super) scope: Scope,
    pub(super) title: &'static str,
    pub(super) bindings: &'static [Binding],
}

#[derive(Debug)]
pub(super) struct Binding {
    /// With spaces between; hints show the first.
    pub(super) keys: &'static str,
    pub(super) action: Action,
    pub(super) help: &'static str,
    pub(super) hint: Option<Hint>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Hint {
    pub(super) word: &'static str,
    /// When the line is full, the highest go first.
    pub(super) rank: u8,
}

impl Binding {
    pub(super) fn first_key(&self) -> &'static str {
        self.keys.split(' ').next().unwrap_or_default()
    }
}

fn bindings(scopes: &[Scope]) -> impl Iterator<Item = &'static Binding> {
    let sections = scopes.iter().flat_map(|&scope| SECTIONS.iter().filter(move |section| section.scope == scope));
    sections.flat_map(|section| section.bindings)
}

fn bound(scopes: &[Scope], name: &str) -> Option<&'static Binding> {
    bindings(scopes).find(|binding| binding.keys.split(' ').any(|key| key == name))
}

pub(super) fn action(scopes: &[Scope], key: KeyEvent) -> Option<Action> {
    Some(bound(scopes, &name(key))?.action)
}

/// The bindings that have a hint, but for those whose key an earlier scope has taken.
pub(super) fn hints(scopes: &[Scope]) -> Vec<(&'static Binding, Hint)> {
    let reached =
        |binding: &&Binding| bound(scopes, binding.first_key()).is_some_and(|first| std::ptr::eq(first, *binding));
    bindings(scopes).filter(reached).filter_map(|binding| Some((binding, binding.hint?))).collect()
}

/// A key as the table spells it.
fn name(key: KeyEvent) -> String {
    let plain = match key.code {
        KeyCode::Char(' ') => "Space".to_owned(),
        KeyCode::Char(letter) if key.modifiers.contains(KeyModifiers::CONTROL) => letter.to_uppercase().to_string(),
        KeyCode::Char(letter) => letter.to_string(),
        KeyCode::F(number) => format!("F{number}"),
        KeyCode::BackTab => "Shift-Tab".to_owned(),
        other => format!("{other:?}"),
    };
    let held = |modifier, name| if key.modifiers.contains(modifier) { name } else { "" };
    format!("{}{}{plain}", held(KeyModifiers::CONTROL, "Ctrl-"), held(KeyModifiers::ALT, "Alt-"))
}
