//! What keys do to the query and the panes.

use super::state::Workspace;
use crate::draw::Hit;
use crate::dsl::highlight;
use crate::graph::{AttributeId, AttributeValue, Attributes, Colour, EdgeId, Graph, NodeId, Pair};
use crate::query::catalogue;
use crate::query::entry::{Entry, Operands};
use crate::query::options::{AVOID, Setting, WEIGHT};
use crate::query::{Item, NodeRef, Query};
use crate::text::syntax::quote;
use crate::tui::keymap::{Action, Move, TextAction, Turn};
use crate::tui::layout::Pane;
use crate::tui::panes::{AnswerPane, LabelsPane, Saved};
use crate::tui::query_builder::{self, Gap, QueryBuilder, Settings};
use crate::tui::task::Background;

/// Perhaps something to tell the user, or else why nothing was done.
pub(in crate::tui) type Outcome = Result<Option<String>, String>;

const NO_NODE: &str = "no node is selected here; 1 goes to the Nodes pane";

impl Workspace {
    /// Whether an action is of use now, and so worth a hint.
    pub(in crate::tui) fn offers(&self, action: Action) -> bool {
        let (focus, session) = (self.arrangement.focus, &self.session);
        let builder = &session.builder;
        let stepping = session.step().is_some();
        match action {
            Action::Source | Action::Target => {
                let uses_ends = builder.takes_target()
                    || (builder.takes_source() && action == Action::Source)
                    || builder.routes_pairs();
                uses_ends
                    && !stepping
                    && matches!(focus, Pane::Nodes | Pane::Drawing)
                    && (!self.nodes.lists_edges() || self.picked_node().is_some())
            }
            Action::Algorithm => !stepping,
            Action::Weight => !stepping && builder.entry.takes(&WEIGHT) && has_measures(&self.graph),
            Action::Fold => self.answer.can_fold() || self.row.can_fold(),
            Action::Focus(_) => session.has_row_views() && !self.is_in_answer(),
            Action::Accept if self.is_in_answer() => focus == Pane::Answer && session.row_view().is_some(),
            Action::Fill => !self.arrangement.filled,
            Action::Fail => {
                !stepping && session.answer().is_some() && builder.entry.takes(&AVOID) && self.has_subject()
            }
            Action::ChooseEdge => {
                self.picked_edge().or(self.edge()).is_some() && (focus == Pane::Nodes || builder.takes_edge())
            }
            Action::RestoreAll => builder.has_failures(),
            Action::Step(Turn::Back) => stepping,
            Action::Step(Turn::Forward) => session.step().map_or(0, |step: usize| step + 1) < session.step_count(),
            Action::View(_) => self.answer_in_focus().is_none_or(|pane: &AnswerPane| pane.section_count() > 1),
            Action::Drawing(action) => self.offers_on_drawing(action),
            Action::Copy if self.is_editing() => self.document.editor().is_some_and(|editor| editor.is_selecting()),
            Action::Copy => session.answer().is_some(),
            Action::Rerun => {
                let was_reading = self.document.reloading.is_stopped();
                was_reading
                    || session.search.is_stopped()
                    || self.pairs.answering.is_stopped()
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
        let is_in_row: bool = self.arrangement.needs.row_view && self.arrangement.focus != Pane::Answer;
        is_in_row
            || self.session.step().is_some()
            || self.list().is_filtered()
            || lists_edges
            || self.arrangement.filled
    }

    fn has_subject(&self) -> bool {
        self.edge().is_some() || self.node().is_some() || self.types_labels() || self.ranked_failure().is_some()
    }

    /// The word for a hint, where it depends on what the key would do now.
    pub(in crate::tui) fn hint_word(&self, action: Action) -> Option<&'static str> {
        match action {
            Action::Escape if self.can_stop() => Some("stop"),
            Action::Escape if self.session.step().is_some() && !self.is_editing() => Some("answer"),
            Action::Fold if self.answer.folded => Some("by edge"),
            Action::Fail if self.ranked_failure().is_some() => Some("apply"),
            _ => None,
        }
    }

    fn answer_in_focus(&self) -> Option<&AnswerPane> {
        self.is_in_answer().then(|| if self.arrangement.focus == Pane::Row { &self.row } else { &self.answer })
    }

    /// The item of `avoid=` that the selected row stands for.
    fn ranked_failure(&self) -> Option<&str> {
        self.answer_in_focus()?.row()?.failure.as_deref()
    }

    /// Does what concerns neither files nor popups.
    pub(in crate::tui) fn act(&mut self, action: Action) -> Outcome {
        match action {
            Action::Move(direction) => self.step(self.arrangement.focus, direction),
            Action::Accept => self.accept(),
            Action::Escape => return Ok(self.escape()),
            Action::Cycle(turn) => {
                let now = Pane::NUMBERED.iter().position(|&pane| pane == self.arrangement.focus);
                // The view of a row counts as part of the answer, which is the last.
                let now: usize = now.unwrap_or(Pane::NUMBERED.len() - 1);
                self.focus(Pane::NUMBERED[turn.around(now, Pane::NUMBERED.len())]);
            }
            Action::Focus(pane) => self.focus(pane),
            Action::Fill => self.arrangement.filled ^= true,
            Action::Source | Action::Target | Action::Swap => return self.set_end(action),
            Action::ChooseEdge => return self.choose_edge(),
            Action::Fail => return self.fail(),
            Action::RestoreAll => self.session.builder.avoid.clear(),
            Action::Step(_) | Action::Leap(_) if self.session.step_count() == 0 => return Err(self.why_no_steps()),
            Action::Step(turn) => return Ok(self.take_steps(turn, 1)),
            Action::Leap(turn) => return Ok(self.take_steps(turn, self.session.step_count().div_ceil(10))),
            Action::Fold if self.offers(Action::Fold) => self.answer.folded ^= true,
            Action::Fold => return Err("only a route along named streets can be folded".to_owned()),
            Action::View(turn) if self.arrangement.focus == Pane::Row => self.row.turn(turn),
            Action::View(turn) if self.arrangement.focus == Pane::Answer => self.answer.turn(turn),
            Action::View(turn) => self.drawing.turn(turn),
            Action::Drawing(action) => return self.act_on_drawing(action),
            Action::FlipBit => self.labels.iter_mut().for_each(|labels| labels.flip()),
            Action::Rerun => {
                self.document.resume();
                self.session.rerun();
                self.pairs.answering.clear();
                self.drawing.rerun();
            }
            _ => {}
        }
        Ok(None)
    }

    fn take_steps(&mut self, turn: Turn, length: usize) -> Option<String> {
        let end: &str = if turn == Turn::Forward { "last" } else { "first" };
        (!self.session.take_steps(turn, length)).then(|| format!("the {end} step; Esc shows the answer"))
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
            (Pane::Row, ..) => self.row.step(direction),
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
                let [source, target]: [NodeRef; 2] =
                    [source, target].map(|end: NodeId| query_builder::node_ref(&self.graph, end));
                self.session.builder = self.session.builder.between(source, target);
                if !self.session.builder.takes_source() && !self.session.builder.routes_pairs() {
                    self.switch_to(QueryBuilder::new(&self.graph).entry);
                }
            }
            (Pane::Answer, ..) if self.session.row_view().is_some() => self.focus(Pane::Row),
            _ => {}
        }
    }

    pub(in crate::tui) fn ask(&mut self, query: Query) {
        self.pick(query.entry, Vec::new());
        self.session.builder.adopt(query);
        self.session.rerun();
    }

    /// Takes another algorithm, with the options that all share.
    pub(in crate::tui) fn switch_to(&mut self, entry: &'static Entry) {
        self.pick(entry, self.session.builder.common_settings());
    }

    /// `None` is the file's own weight.
    pub(in crate::tui) fn set_weight(&mut self, name: Option<String>) {
        query_builder::set(&mut self.session.builder.settings, &WEIGHT, name.map(Setting::Weighting));
    }

    pub(in crate::tui) fn pick(&mut self, entry: &'static Entry, settings: Settings) {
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
            self.pairs.answering.stop();
        } else if self.session.leave_steps() {
        } else if self.list().is_filtered() {
            self.list_mut().set_filter("");
        } else if self.arrangement.focus == Pane::Nodes && self.nodes.close_edges() {
        } else if self.arrangement.focus == Pane::Row {
            self.focus(Pane::Answer);
        } else if self.arrangement.focus == Pane::Drawing && std::mem::take(&mut self.arrangement.needs.row_view) {
        } else if !std::mem::take(&mut self.arrangement.filled) {
            let slow = |task: &&mut dyn Background| task.activity().is_some_and(|activity| activity.is_noticeable());
            let mut tasks: Vec<&mut dyn Background> = vec![&mut self.pairs.answering, &mut self.document.reloading];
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

    fn node_ref(&self, node: Option<NodeId>) -> Result<NodeRef, String> {
        let label: Option<String> = self.labels.as_ref().filter(|_| self.types_labels()).map(LabelsPane::label);
        let node: Option<NodeRef> =
            label.as_deref().map(NodeRef::named).or_else(|| Some(query_builder::node_ref(&self.graph, node?)));
        node.ok_or_else(|| NO_NODE.to_owned())
    }

    fn set_end(&mut self, action: Action) -> Outcome {
        let node: Result<NodeRef, String> = self.node_ref(self.picked_node().or(self.node()));
        let builder: &mut QueryBuilder = &mut self.session.builder;
        match action {
            Action::Source => builder.source = Some(node?),
            Action::Target => builder.target = Some(node?),
            _ => std::mem::swap(&mut builder.source, &mut builder.target),
        }
        let unused: &str = match () {
            () if builder.routes_pairs() => {
                return Ok(Some("p adds the source and the target as a pair to route".into()));
            }
            () if !builder.takes_source() => "source or target",
            () if !builder.takes_target() && action == Action::Target => "target",
            () => return Ok(None),
        };
        Ok(Some(format!("{} takes no {unused}; a picks another algorithm", builder.entry.name)))
    }

    fn choose_edge(&mut self) -> Outcome {
        let edge =
            self.picked_edge().or(self.edge()).ok_or("no edge is selected here; Enter on a node lists its edges")?;
        self.session.builder.edge = Some(query_builder::edge_ref(&self.graph, edge));
        let takers = catalogue::entries().find(|entry| entry.operands == Operands::EndsAndEdge);
        if let Some(entry) = takers.filter(|_| !self.session.builder.takes_edge()) {
            self.switch_to(entry);
        }
        if matches!(self.session.builder.gap(), Some(Gap::Source | Gap::Target)) {
            self.nodes.close_edges();
        }
        Ok(None)
    }

    fn fail(&mut self) -> Outcome {
        const BY_SELECTOR: &str = "it has failed with others, by a selector; X restores all";
        let entry: &Entry = self.session.builder.entry;
        if !entry.takes(&AVOID) {
            return Err(format!("{} takes no failures", entry.name));
        }
        if let Some(failure) = self.ranked_failure().map(str::to_owned) {
            return self.session.builder.avoid_written(&failure).map(|()| Some("applied; X restores all".to_owned()));
        }
        let is_street: bool = self.answer_in_focus().is_some_and(AnswerPane::is_on_street);
        let edges: Vec<EdgeId> = if is_street { self.selection.edges.clone() } else { Vec::from_iter(self.edge()) };
        for &edge in &edges {
            let was_failed: bool = self.session.chosen.failures.closes_edge(edge);
            match (self.session.builder.restore_edge(&self.graph, edge), was_failed) {
                (true, true) => {}
                (false, true) => return Err(BY_SELECTOR.to_owned()),
                (_, false) => self.session.builder.avoid.push(Item::Edges(query_builder::edge_ref(&self.graph, edge))),
            }
        }
        if edges.is_empty() {
            if self.is_in_answer() && self.selection.nodes.len() > 1 {
                return Err("this row is about several nodes; select one node or one edge".to_owned());
            }
            let item: Item = Item::Node(self.node_ref(self.node())?);
            if !self.session.builder.restore(&self.graph, &item) {
                if self.node().is_some_and(|node: NodeId| self.session.chosen.failures.closes_node(node)) {
                    return Err(BY_SELECTOR.to_owned());
                }
                self.session.builder.avoid.push(item);
            }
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
        let name: String = self.graph.name(self.node().ok_or(NO_NODE)?).to_owned();
        self.focus(Pane::Editor);
        let editor = self.document.editor_mut().ok_or("there is no text to edit")?;
        let (row, byte) = highlight::place_of_node(editor.lines(), &name).ok_or(format!("no line names {name}"))?;
        editor.jump(row, editor.lines()[row][..byte].chars().count());
        Ok(None)
    }

    /// Adds the source and the target to the text as a pair, or else to the pane alone.
    pub(in crate::tui) fn add_pair(&mut self, colour: Option<Colour>) -> Outcome {
        let Some((source, target)) = self.session.chosen.source.zip(self.session.chosen.target) else {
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

/// Judged by each attribute's first value, since this is asked for every frame.
fn has_measures(graph: &Graph) -> bool {
    let attributes: &Attributes<EdgeId> = graph.edge_attributes();
    let is_number = |&id: &AttributeId| matches!(attributes.values(id).next(), Some((_, AttributeValue::Number(_))));
    attributes.ids().filter(is_number).any(|id: AttributeId| query_builder::is_measure(graph, attributes.name(id)))
}
