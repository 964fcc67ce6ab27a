//! What keys do to the query and the panes.

use super::state::Workspace;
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
use crate::tui::query_builder::{self, Gap};
use crate::tui::task::Background;

/// Perhaps something to tell the user, or else why nothing was done.
pub(in crate::tui) type Outcome = Result<Option<String>, String>;

impl Workspace {
    /// Whether an action is of use now, and so worth a hint.
    pub(in crate::tui) fn offers(&self, action: Action) -> bool {
        let (focus, session) = (self.arrangement.focus, &self.session);
        let builder = &session.builder;
        let stepping = session.step().is_some();
        match action {
            Action::Source | Action::Target => {
                let uses_ends = builder.takes_ends() || builder.routes_pairs();
                uses_ends && !stepping && matches!(focus, Pane::Nodes | Pane::Drawing) && !self.nodes.lists_edges()
            }
            Action::Algorithm => !stepping,
            Action::Fill => !self.arrangement.filled,
            Action::Fail => {
                !stepping && session.answer().is_some() && builder.entry.takes(&AVOID) && self.has_subject()
            }
            Action::ChooseEdge => self.edge().is_some() && (focus == Pane::Nodes || builder.takes_edge()),
            Action::RestoreAll => builder.has_failures(),
            Action::Step(Turn::Back) => stepping,
            Action::Step(Turn::Forward) => session.step_count() > 0,
            Action::View(_) => focus != Pane::Answer || self.answer.table_count() > 1,
            Action::Drawing(action) => self.offers_on_drawing(action),
            Action::Copy if self.is_editing() => self.document.editor().is_some_and(|editor| editor.is_selecting()),
            Action::Copy => session.answer().is_some(),
            Action::Rerun => {
                let was_reading = self.document.reloading.is_stopped();
                was_reading
                    || session.search.is_stopped()
                    || self.pairs.results.is_stopped()
                    || self.drawing.is_stopped()
            }
            Action::Escape => self.is_editing() || self.can_stop() || self.has_something_open(),
            Action::Undirected => self.graph.is_directed(),
            Action::AddPair => builder.source.is_some() && builder.target.is_some(),
            Action::Save => self.is_editing() || self.document.is_modified(),
            Action::Accept | Action::Filter => self.list().len() > 0,
            Action::Text(TextAction::NextError) => !self.document.errors.is_empty(),
            _ => true,
        }
    }

    fn has_something_open(&self) -> bool {
        let lists_edges = self.arrangement.focus == Pane::Nodes && self.nodes.lists_edges();
        self.session.step().is_some() || self.list().is_filtered() || lists_edges || self.arrangement.filled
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
            Action::RestoreAll => self.session.builder.avoid.clear(),
            Action::Step(_) | Action::Leap(_) if self.session.step_count() == 0 => return Err(self.why_no_steps()),
            Action::Step(turn) => self.session.take_steps(turn, 1),
            Action::Leap(turn) => self.session.take_steps(turn, self.session.step_count().div_ceil(10)),
            Action::View(turn) if self.arrangement.focus == Pane::Answer => self.answer.turn(turn),
            Action::View(turn) => self.drawing.turn(turn),
            Action::Drawing(action) => return self.act_on_drawing(action),
            Action::FlipBit => self.labels.iter_mut().for_each(|labels| labels.flip()),
            Action::Rerun => {
                self.document.resume();
                self.session.rerun();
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
            (Pane::Drawing, ..) => self.move_in_drawing(direction),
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
                self.session.builder = self.session.builder.between(self.graph.name(source), self.graph.name(target));
            }
            _ => {}
        }
    }

    pub(in crate::tui) fn ask(&mut self, query: Query) {
        self.pick(query.entry, Vec::new());
        self.session.builder.adopt(query);
        self.session.rerun();
    }

    pub(in crate::tui) fn pick(&mut self, entry: &'static Entry, settings: Vec<(&'static str, Setting)>) {
        let builder = &mut self.session.builder;
        if builder.entry.name != entry.name {
            self.drawing.forget_choice();
        }
        (builder.entry, builder.settings) = (entry, settings);
    }

    /// Makes a node or an edge of the drawing the one that `s`, `t`, `c` and `x` act on.
    pub(super) fn select(&mut self, hit: Hit) {
        match hit {
            Hit::Node(node) => self.nodes.select_node(node),
            Hit::Edge(edge) => self.nodes.select_edge(edge),
        }
        self.answer.seek(hit);
    }

    /// Goes where the keys can supply what the query lacks.
    pub(in crate::tui) fn lead_to_gap(&mut self) {
        if self.session.builder.gap().is_some() {
            self.focus(Pane::Nodes);
        }
    }

    /// Stops or closes one thing, the most urgent first.
    fn escape(&mut self) -> Option<String> {
        if self.is_editing() {
            self.document.editor_mut().into_iter().for_each(|editor| editor.seek(""));
            self.focus(self.arrangement.list);
        } else if self.session.search.is_busy() {
            self.session.tasks().into_iter().for_each(Background::stop);
            self.pairs.results.stop();
        } else if self.session.leave_steps() {
        } else if self.list().is_filtered() {
            self.list_mut().set_filter("");
        } else if self.arrangement.focus == Pane::Nodes && self.nodes.close_edges() {
        } else if !std::mem::take(&mut self.arrangement.filled) {
            let slow = |task: &&mut dyn Background| task.activity().is_some_and(|activity| activity.is_noticeable());
            let mut tasks: Vec<&mut dyn Background> = vec![&mut self.pairs.results, &mut self.document.reloading];
            tasks.extend(self.drawing.tasks().chain(self.session.tasks()));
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
        let builder = &mut self.session.builder;
        match action {
            Action::Source => builder.source = Some(name?),
            Action::Target => builder.target = Some(name?),
            _ => std::mem::swap(&mut builder.source, &mut builder.target),
        }
        let ignored = format!("{} takes no source or target; a picks another algorithm", builder.entry.name);
        Ok(match builder.takes_ends() {
            false if builder.routes_pairs() => Some("p adds the source and the target as a pair to route".to_owned()),
            false => Some(ignored),
            true => None,
        })
    }

    fn choose_edge(&mut self) -> Outcome {
        let edge = self.edge().ok_or("no edge is selected here; Enter on a node lists its edges")?;
        self.session.builder.edge = Some(query_builder::edge_ref(&self.graph, edge));
        let takers = catalogue::entries().find(|entry| entry.operands == Operands::EndsAndEdge);
        if let Some(entry) = takers.filter(|_| !self.session.builder.takes_edge()) {
            self.pick(entry, Vec::new());
        }
        if matches!(self.session.builder.gap(), Some(Gap::Source | Gap::Target)) {
            self.nodes.close_edges();
        }
        Ok(None)
    }

    fn fail(&mut self) -> Outcome {
        let (edge, name) = (self.edge(), self.node_name());
        let builder = &mut self.session.builder;
        match edge {
            _ if !builder.entry.takes(&AVOID) => return Err(format!("{} takes no failures", builder.entry.name)),
            _ if self.arrangement.focus == Pane::Answer && edge.is_none() && self.selection.nodes.len() > 1 => {
                return Err("this row is about several nodes; select one node or one edge".to_owned());
            }
            Some(edge) => builder.toggle_edge(&self.graph, edge),
            None => builder.toggle_node(&name?),
        }
        Ok(None)
    }

    fn why_no_steps(&self) -> String {
        match self.session.answer() {
            _ if self.session.search.is_busy() => "the steps come when the search ends",
            Some(_) => "this answer has no steps",
            None => "there is no answer to step through yet",
        }
        .to_owned()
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
        let [Some(source), Some(target)] = query_builder::ends(&self.session.builder, &self.graph) else {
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
        let query = self.session.builder.complete().ok_or("the query is not complete yet")?;
        self.document
            .editor_mut()
            .ok_or("this file cannot hold queries; press e first")?
            .append(&format!("query {query}"));
        Ok(Some("query added; Ctrl-S saves it".to_owned()))
    }
}
