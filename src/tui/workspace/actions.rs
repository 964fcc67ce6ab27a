//! What keys do to the question and the panes.

use super::Workspace;
use crate::draw::Hit;
use crate::dsl::highlight;
use crate::graph::{Colour, EdgeId, NodeId, Pair};
use crate::query::Query;
use crate::query::catalogue;
use crate::query::entry::{Entry, Operands};
use crate::query::options::{AVOID, Setting};
use crate::text::syntax::quote;
use crate::tui::keymap::{Action, Move, TextAction, Turn};
use crate::tui::layout::Pane;
use crate::tui::panes::Saved;
use crate::tui::question::{self, Gap};
use crate::tui::task::Background;

/// Perhaps something to tell the user, or else why nothing was done.
pub(in crate::tui) type Outcome = Result<Option<String>, String>;

impl Workspace {
    /// Whether an action is of use now, and so worth a hint.
    pub(in crate::tui) fn offers(&self, action: Action) -> bool {
        let (focus, inquiry) = (self.arrangement.focus, &self.inquiry);
        let question = &inquiry.question;
        let stepping = inquiry.step().is_some();
        match action {
            Action::Source | Action::Target => {
                let uses_ends = question.takes_ends() || question.routes_pairs();
                uses_ends && !stepping && matches!(focus, Pane::Nodes | Pane::Drawing) && !self.nodes.lists_edges()
            }
            Action::Algorithm => !stepping,
            Action::Fill => !self.arrangement.filled,
            Action::Fail => {
                !stepping && inquiry.answer().is_some() && question.entry.takes(&AVOID) && self.has_subject()
            }
            Action::ChooseEdge => self.edge().is_some() && (focus == Pane::Nodes || question.takes_edge()),
            Action::RestoreAll => question.has_failures(),
            Action::Step(Turn::Back) => stepping,
            Action::Step(Turn::Forward) => inquiry.step_count() > 0,
            Action::View(_) => focus != Pane::Answer || self.answer.table_count() > 1,
            Action::Weights => focus == Pane::Drawing || stepping,
            Action::Zoom(_) | Action::Fit | Action::NextNode(_) => focus == Pane::Drawing,
            Action::Copy if self.is_editing() => self.document.editor().is_some_and(|editor| editor.is_selecting()),
            Action::Copy => inquiry.answer().is_some(),
            Action::Rerun => {
                let was_reading = self.document.reloading.is_stopped();
                was_reading
                    || inquiry.search.is_stopped()
                    || self.pairs.results.is_stopped()
                    || self.drawing.is_stopped()
            }
            Action::Escape => self.is_editing() || self.can_stop() || self.has_something_open(),
            Action::Undirected => self.graph.is_directed(),
            Action::AddPair => question.source.is_some() && question.target.is_some(),
            Action::Save => self.is_editing() || self.document.is_modified(),
            Action::Accept | Action::Filter => self.list().len() > 0,
            Action::Text(TextAction::NextError) => !self.document.errors.is_empty(),
            _ => true,
        }
    }

    fn has_something_open(&self) -> bool {
        let lists_edges = self.arrangement.focus == Pane::Nodes && self.nodes.lists_edges();
        self.inquiry.step().is_some() || self.list().is_filtered() || lists_edges || self.arrangement.filled
    }

    fn has_subject(&self) -> bool {
        self.edge().is_some() || self.node_name().is_ok()
    }

    /// Does what concerns neither files nor popups.
    pub(in crate::tui) fn act(&mut self, action: Action) -> Outcome {
        match action {
            Action::Move(direction) => self.step(self.arrangement.focus, direction),
            Action::Accept => self.accept(),
            Action::Escape => return Ok(self.escape()),
            Action::Cycle(turn) => {
                let now = Pane::NUMBERED.iter().position(|&pane| pane == self.arrangement.focus).unwrap_or(0);
                self.focus(Pane::NUMBERED[turn.around(now, Pane::NUMBERED.len())]);
            }
            Action::Focus(pane) => self.focus(pane),
            Action::Fill => self.arrangement.filled ^= true,
            Action::Source | Action::Target | Action::Swap => return self.set_end(action),
            Action::ChooseEdge => return self.choose_edge(),
            Action::Fail => return self.fail(),
            Action::RestoreAll => self.inquiry.question.avoid.clear(),
            Action::Step(_) | Action::Leap(_) if self.inquiry.step_count() == 0 => return Err(self.why_no_steps()),
            Action::Step(turn) => self.inquiry.take_steps(turn, 1),
            Action::Leap(turn) => self.inquiry.take_steps(turn, self.inquiry.step_count().div_ceil(10)),
            Action::View(turn) if self.arrangement.focus == Pane::Answer => self.answer.turn(turn),
            Action::View(turn) => self.drawing.turn(turn),
            Action::Zoom(steps) => self.drawing.zoom(steps),
            Action::Fit => self.drawing.fit(),
            Action::Weights => self.drawing.toggle_weights(),
            Action::NextNode(turn) => self.next_node(turn),
            Action::FlipBit => self.labels.iter_mut().for_each(|labels| labels.flip()),
            Action::Rerun => {
                self.document.resume();
                self.inquiry.rerun();
                self.pairs.results.clear();
                self.drawing.rerun();
            }
            _ => {}
        }
        Ok(None)
    }

    pub(super) fn step(&mut self, pane: Pane, direction: Move) {
        match (pane, &mut self.labels, direction) {
            (Pane::Nodes, Some(labels), _) => labels.step(direction),
            (Pane::Nodes, None, Move::Left) => self.nodes.back(),
            (Pane::Nodes, None, Move::Right) => self.nodes.follow(),
            (Pane::Nodes, None, _) => self.nodes.list_mut().step(direction),
            (Pane::Pairs, ..) => self.pairs.list.step(direction),
            (Pane::Drawing, ..) => match self.nodes.node().and_then(|node| self.drawing.node_beside(node, direction)) {
                Some(node) => {
                    self.nodes.select_node(node);
                    self.answer.seek(Hit::Node(node));
                }
                None => self.drawing.step(direction),
            },
            (Pane::Answer, ..) => self.answer.step(direction),
            (Pane::Editor, ..) => self.document.editor_mut().into_iter().for_each(|editor| editor.step(direction)),
        }
    }

    pub(super) fn accept(&mut self) {
        match (self.arrangement.focus, &mut self.labels, self.pairs.selected()) {
            (Pane::Nodes, Some(labels), _) => labels.follow(),
            (Pane::Nodes, None, _) => self.nodes.follow(),
            (Pane::Pairs, _, Some(Saved::Query(query))) => {
                Query::parse(query).into_iter().for_each(|query| self.ask(query))
            }
            (Pane::Pairs, _, Some(Saved::Pair(Pair { source, target, .. }))) => {
                self.inquiry.question = self.inquiry.question.between(self.graph.name(source), self.graph.name(target));
            }
            _ => {}
        }
    }

    pub(in crate::tui) fn ask(&mut self, query: Query) {
        self.pick(query.entry, Vec::new());
        self.inquiry.question.adopt(query);
        self.inquiry.rerun();
    }

    pub(in crate::tui) fn pick(&mut self, entry: &'static Entry, settings: Vec<(&'static str, Setting)>) {
        let question = &mut self.inquiry.question;
        if question.entry.name != entry.name {
            self.drawing.forget_choice();
        }
        (question.entry, question.settings) = (entry, settings);
    }

    /// Goes where the keys can supply what the question lacks.
    pub(in crate::tui) fn lead_to_gap(&mut self) {
        if self.inquiry.question.gap().is_some() {
            self.focus(Pane::Nodes);
        }
    }

    /// Stops or closes one thing, the most urgent first.
    fn escape(&mut self) -> Option<String> {
        if self.is_editing() {
            self.document.editor_mut().into_iter().for_each(|editor| editor.seek(""));
            self.focus(self.arrangement.list);
        } else if self.inquiry.search.is_busy() {
            self.inquiry.tasks().into_iter().for_each(Background::stop);
            self.pairs.results.stop();
        } else if self.inquiry.leave_steps() {
        } else if self.list().is_filtered() {
            self.list_mut().set_filter("");
        } else if self.arrangement.focus == Pane::Nodes && self.nodes.close_edges() {
        } else if !std::mem::take(&mut self.arrangement.filled) {
            let slow = |task: &&mut dyn Background| task.activity().is_some_and(|activity| activity.is_noticeable());
            let mut tasks: Vec<&mut dyn Background> = vec![&mut self.pairs.results, &mut self.document.reloading];
            tasks.extend(self.drawing.tasks().chain(self.inquiry.tasks()));
            let stopped = tasks.into_iter().filter(slow).map(Background::stop).count();
            return (stopped > 0).then(|| "stopped".to_owned());
        }
        None
    }

    /// The one edge that the cursor is on.
    fn edge(&self) -> Option<EdgeId> {
        let edges = if self.arrangement.focus == Pane::Pairs { &[][..] } else { &self.selection.edges };
        (edges.len() == 1).then(|| edges[0])
    }

    fn node(&self) -> Option<NodeId> {
        self.selection.nodes.first().copied().filter(|_| self.arrangement.focus != Pane::Pairs)
    }

    fn node_name(&self) -> Result<String, String> {
        let label = self.labels.as_ref().filter(|_| self.types_labels()).map(|labels| labels.label());
        let name = label.or_else(|| Some(self.graph.name(self.node()?).to_owned()));
        name.ok_or_else(|| "no node is selected here; 1 goes to the Nodes pane".to_owned())
    }

    fn set_end(&mut self, action: Action) -> Outcome {
        let name = self.node_name();
        let question = &mut self.inquiry.question;
        match action {
            Action::Source => question.source = Some(name?),
            Action::Target => question.target = Some(name?),
            _ => std::mem::swap(&mut question.source, &mut question.target),
        }
        let ignored = format!("{} takes no source or target; a picks another algorithm", question.entry.name);
        Ok(match question.takes_ends() {
            false if question.routes_pairs() => Some("p adds the source and the target as a pair to route".to_owned()),
            false => Some(ignored),
            true => None,
        })
    }

    fn choose_edge(&mut self) -> Outcome {
        let edge = self.edge().ok_or("no edge is selected here; Enter on a node lists its edges")?;
        self.inquiry.question.edge = Some(question::edge_ref(&self.graph, edge));
        let takers = catalogue::entries().find(|entry| entry.operands == Operands::EndsAndEdge);
        if let Some(entry) = takers.filter(|_| !self.inquiry.question.takes_edge()) {
            self.pick(entry, Vec::new());
        }
        if matches!(self.inquiry.question.gap(), Some(Gap::Source | Gap::Target)) {
            self.nodes.close_edges();
        }
        Ok(None)
    }

    fn fail(&mut self) -> Outcome {
        let (edge, name) = (self.edge(), self.node_name());
        let question = &mut self.inquiry.question;
        match edge {
            _ if !question.entry.takes(&AVOID) => return Err(format!("{} takes no failures", question.entry.name)),
            _ if self.arrangement.focus == Pane::Answer && edge.is_none() && self.selection.nodes.len() > 1 => {
                return Err("this row is about several nodes; select one node or one edge".to_owned());
            }
            Some(edge) => question.toggle_edge(&self.graph, edge),
            None => question.toggle_node(&name?),
        }
        Ok(None)
    }

    fn why_no_steps(&self) -> String {
        match self.inquiry.answer() {
            _ if self.inquiry.search.is_busy() => "the steps come when the search ends",
            Some(_) => "this answer has no steps",
            None => "there is no answer to step through yet",
        }
        .to_owned()
    }

    fn next_node(&mut self, turn: Turn) {
        self.nodes.close_edges();
        self.nodes.list_mut().turn(turn);
        self.nodes.node().into_iter().for_each(|node| self.answer.seek(Hit::Node(node)));
    }

    /// Opens the editor at the line of the selected node.
    pub(in crate::tui) fn edit_node(&mut self) -> Outcome {
        let name = self.node_name()?;
        self.focus(Pane::Editor);
        let editor = self.document.editor_mut().ok_or("there is no text to edit")?;
        let (row, byte) = highlight::place_of_node(editor.lines(), &name).ok_or(format!("no line names {name}"))?;
        editor.jump(row, editor.lines()[row][..byte].chars().count());
        Ok(None)
    }

    /// Adds the source and the target to the text as a pair, or else to the pane alone.
    pub(in crate::tui) fn add_pair(&mut self, colour: Option<Colour>) -> Outcome {
        let [Some(source), Some(target)] = question::ends(&self.inquiry.question, &self.graph) else {
            return Err("a pair needs a source and a target that are listed; mark them with s and t".to_owned());
        };
        let Some(editor) = self.document.editor_mut() else {
            self.pairs.add(Pair { colour, source, target });
            return Ok(Some("pair added until you quit; to save pairs, press e first".to_owned()));
        };
        let colour = colour.map_or("", |colour| if colour == Colour::Red { "red " } else { "green " });
        editor.append(&format!("pair {colour}{} {}", quote(self.graph.name(source)), quote(self.graph.name(target))));
        Ok(Some("pair added; Ctrl-S saves it".to_owned()))
    }

    pub(in crate::tui) fn save_query(&mut self) -> Outcome {
        let query = self.inquiry.question.complete().ok_or("the query is not complete yet")?;
        self.document
            .editor_mut()
            .ok_or("this file cannot hold queries; press e first")?
            .append(&format!("query {query}"));
        Ok(Some("query added; Ctrl-S saves it".to_owned()))
    }
}
