//! Every key.

use super::action::Action as A;
use super::action::TextAction::{Complete, Cut, Find, FindNext, NextError, Paste, Redo, Undo};
use super::binding::{Binding, Scope, Section, key};
use super::drawing_keys::DRAWING;
use super::motion::Move::{Down, First, Last, Left, PageDown, PageUp, Right, Up};
use super::motion::Turn::{Back, Forward};
use crate::tui::layout::Pane;

const fn section(scope: Scope, title: &'static str, bindings: &'static [Binding]) -> Section {
    Section { scope, title, bindings }
}

pub(in crate::tui) static SECTIONS: &[Section] = &[
    section(Scope::Graph, "Asking", ASKING),
    section(Scope::Graph, "Panes and the file", PANES),
    section(Scope::Moving, "Moving", MOVING),
    section(Scope::Nodes, "Nodes", NODES),
    section(Scope::Edges, "A node's edges", EDGES),
    section(Scope::ChoosingEdge, "A node's edges, when the algorithm takes an EDGE", CHOOSING_EDGE),
    section(Scope::Labels, "Nodes of a huge orthogonal graph", LABELS),
    section(Scope::Pairs, "Pairs", PAIRS),
    section(Scope::Drawing, "Drawing", DRAWING),
    section(Scope::Answer, "Answer", ANSWER),
    section(Scope::Editor, "Editor", EDITOR),
    section(Scope::Prompt, "Prompt", PROMPT),
    section(Scope::Finding, "Typing a filter or a search", FINDING),
    section(Scope::Picker, "Algorithm picker", PICKER),
    section(Scope::Page, "This help and other pages", PAGE),
    section(Scope::Reading, "How the file was read", READING),
    section(Scope::Menu, "Start screen, weights and questions", MENU),
    section(Scope::Browsing, "Wherever letters are not text", BROWSING),
    section(Scope::Everywhere, "Everywhere", EVERYWHERE),
];

const ASKING: &[Binding] = &[
    key("s", A::Source, "make the selected node the source").hint("source", 1),
    key("t", A::Target, "make the selected node the target").hint("target", 1),
    key("S", A::Swap, "swap the source and the target"),
    key("a", A::Algorithm, "pick an algorithm and its options").hint("algorithm", 1),
    key("W", A::Weight, "pick the weight from a list; the answer follows").hint("weight", 5),
    key("c", A::ChooseEdge, "choose the selected edge as EDGE").hint("choose edge", 6),
    key("x", A::Fail, "fail or restore the selected node or edge, or apply a ranked failure").hint("fail", 2),
    key("X", A::RestoreAll, "restore all that has failed").hint("restore all", 6),
    key("[", A::Step(Back), "step back through how the answer was found").hint("back", 2),
    key("]", A::Step(Forward), "step forward").hint("steps", 2),
    key("{", A::Leap(Back), "go back a tenth of the steps"),
    key("}", A::Leap(Forward), "go forward a tenth of the steps"),
    key("v", A::View(Forward), "next view of the drawing, or next table of the answer").hint("view", 6),
    key("V", A::View(Back), "previous view or table"),
    key("Z", A::Fold, "fold a route into a row for each street, or unfold it").hint("by street", 3),
    key("y", A::Copy, "copy the answer, even over SSH").hint("copy", 9),
    key("r", A::Rerun, "run again what was stopped").hint("run again", 1),
    key("Esc", A::Escape, "stop the running search, or close what is open").hint("close", 3),
];

const PANES: &[Binding] = &[
    key("Tab", A::Cycle(Forward), "next pane").hint("pane", 8),
    key("Shift-Tab", A::Cycle(Back), "previous pane"),
    key("1", A::Focus(Pane::Nodes), "the Nodes pane"),
    key("2", A::Focus(Pane::Pairs), "the Pairs pane"),
    key("3", A::Focus(Pane::Drawing), "the Drawing pane"),
    key("4", A::Focus(Pane::Answer), "the Answer pane").hint("go through rows", 1),
    key("z", A::Fill, "fill the screen with this pane, or stop doing so").hint("enlarge", 7),
    key("i", A::Info, "how the file was read, to check or change; facts and attributes").hint("file", 8),
    key("I", A::Attributes, "every attribute of the selected node, edge or pair"),
    key("u", A::Undirected, "ignore directions, or heed them again").hint("undirected", 9),
    key("e", A::Edit, "edit the text beside the drawing").hint("edit", 4),
    key("E", A::EditNode, "edit at the line of the selected node"),
    key("p", A::AddPair, "add the source and the target as a pair").hint("add pair", 9),
    key("P", A::SaveQuery, "add the query to the file's saved queries"),
    key("Ctrl-S F2", A::Save, "save").hint("save", 3),
    key("o", A::Start, "open another graph"),
];

const MOVING: &[Binding] = &[
    key("Down j", A::Move(Down), "down; in the drawing the arrows move a cursor, go from node to node, or pan"),
    key("Up k", A::Move(Up), "up"),
    key("Left h", A::Move(Left), "left"),
    key("Right l", A::Move(Right), "right"),
    key("PageDown Ctrl-D", A::Move(PageDown), "a page down"),
    key("PageUp Ctrl-U", A::Move(PageUp), "a page up"),
    key("Home g", A::Move(First), "to the first row"),
    key("End G", A::Move(Last), "to the last row"),
];

const NODES: &[Binding] = &[key("Enter Right l", A::Accept, "list the node's edges").hint("edges", 4)];

const EDGES: &[Binding] = &[
    key("Enter", A::Accept, "follow the edge to its other end").hint("follow", 1),
    key("Right l", A::Move(Right), "follow the edge, whatever the algorithm"),
    key("Left h Backspace", A::Move(Left), "back to the node before, or to all nodes"),
];

const CHOOSING_EDGE: &[Binding] = &[key("Enter", A::ChooseEdge, "choose the edge as EDGE").hint("choose edge", 1)];

const LABELS: &[Binding] = &[
    key("/", A::Filter, "type a label").hint("type label", 2),
    key("Left h", A::Move(Left), "select the bit to the left"),
    key("Right l", A::Move(Right), "select the bit to the right"),
    key("Space f", A::FlipBit, "flip the selected bit").hint("flip bit", 2),
    key("Enter", A::Accept, "go to the selected neighbour").hint("go", 5),
];

const PAIRS: &[Binding] = &[key("Enter", A::Accept, "run the pair or the saved query").hint("run", 1)];

const ANSWER: &[Binding] = &[
    key("Enter", A::Accept, "go into what the selected failure or route does; Esc comes back").hint("details", 1),
    key("v", A::View(Forward), "next table").hint("next table", 1),
    key("Right l", A::Move(Right), "scroll sideways, with every column and digit"),
    key("z", A::Fill, "fill the screen, for long tables").hint("enlarge", 2),
];

const EDITOR: &[Binding] = &[
    key("Esc", A::Escape, "leave the editor; the text stays").hint("leave", 0),
    key("Ctrl-S F2", A::Save, "save").hint("save", 1),
    key("Tab", A::Text(Complete), "complete a node, keyword or attribute; again for the next").hint("complete", 2),
    key("Ctrl-Z Ctrl-U", A::Text(Undo), "undo").hint("undo", 2),
    key("Ctrl-R Ctrl-Y", A::Text(Redo), "redo").hint("redo", 5),
    key("Ctrl-F", A::Text(Find), "search").hint("search", 3),
    key("F3", A::Text(FindNext), "next match"),
    key("Ctrl-G F8", A::Text(NextError), "next error").hint("next error", 2),
    key("Ctrl-C", A::Copy, "copy what Shift and the arrows have selected").hint("copy", 2),
    key("Ctrl-X", A::Text(Cut), "cut the selection, or else the line").hint("cut", 6),
    key("Ctrl-V", A::Text(Paste), "paste what was cut or copied").hint("paste", 6),
    key("F1", A::Help, "help").hint("help", 4),
];

const PROMPT: &[Binding] = &[
    key("Enter", A::Accept, "run the query or the command").hint("run", 1),
    key("Tab", A::Cycle(Forward), "complete, or take the next completion").hint("complete", 1),
    key("Shift-Tab", A::Cycle(Back), "take the previous completion"),
    key("Up Ctrl-P", A::Move(Up), "an earlier line of the history").hint("history", 2),
    key("Down Ctrl-N", A::Move(Down), "a later line"),
    key("Esc Ctrl-C", A::Escape, "close the prompt").hint("close", 1),
];

const FINDING: &[Binding] = &[
    key("Enter Tab", A::Accept, "stay on this match").hint("done", 1),
    key("Down Ctrl-N F3", A::Move(Down), "next match").hint("next", 2),
    key("Up Ctrl-P", A::Move(Up), "previous match").hint("previous", 2),
    key("Esc Ctrl-C", A::Escape, "give up").hint("cancel", 1),
];

const PICKER: &[Binding] = &[
    key("Enter", A::Accept, "use this algorithm").hint("choose", 1),
    key("Down Ctrl-N", A::Move(Down), "next algorithm; typing part of a name or a summary finds it").hint("next", 3),
    key("Up Ctrl-P", A::Move(Up), "previous algorithm"),
    key("Right", A::Move(Right), "the option's next value").hint("change option", 2),
    key("Left", A::Move(Left), "the option's previous value"),
    key("Tab", A::Cycle(Forward), "next option").hint("next option", 2),
    key("Esc Ctrl-C", A::Escape, "close the picker").hint("close", 1),
];

const PAGE: &[Binding] = &[
    key("/", A::Filter, "search the page").hint("search", 1),
    key("Tab", A::Cycle(Forward), "next heading").hint("next heading", 2),
    key("Shift-Tab", A::Cycle(Back), "previous heading"),
    key("Esc", A::Escape, "end the search, or close the page").hint("close", 1),
];

const READING: &[Binding] = &[
    key("Down j", A::Move(Down), "next choice; after the last, scroll").hint("next", 2),
    key("Right l", A::Move(Right), "read the file with the next value").hint("change", 1),
    key("Left h", A::Move(Left), "with the previous value"),
    key("Esc i", A::Escape, "close the page; the choices stay").hint("close", 1),
];

const MENU: &[Binding] = &[
    key("Enter", A::Accept, "take the selected row").hint("choose", 1),
    key("Esc", A::Escape, "close").hint("close", 1),
];

const BROWSING: &[Binding] = &[
    key("/", A::Filter, "filter the list in focus; nodes are found by label, attribute or street").hint("find", 3),
    key(":", A::Prompt, "type a query or a command").hint("query", 5),
    key("? F1", A::Help, "this help").hint("help", 0),
    key("q", A::Quit, "quit, asking first if there are unsaved edits").hint("quit", 0),
];

const EVERYWHERE: &[Binding] = &[
    key("Ctrl-C Ctrl-Q", A::Quit, "quit"),
    key("Ctrl-Z", A::Suspend, "suspend, but in the editor; `fg` resumes"),
    key("Ctrl-L", A::Redraw, "draw the screen afresh"),
];
