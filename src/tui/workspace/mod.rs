//! An open graph: its document, the question about it, and the panes.

mod actions;
mod mouse;
mod view;

pub(super) use actions::Outcome;
pub(super) use mouse::wheel;
pub(super) use view::{direction, size};

use ratatui::layout::{Position, Rect};

use super::document::Document;
use super::inquiry::Inquiry;
use super::keymap::Scope;
use super::layout::{Areas, Arrangement, Pane};
use super::list::List;
use super::paint::Look;
use super::panes::{AnswerPane, DrawingPane, LabelsPane, NodesPane, PairsPane};
use super::question::{self, Question};
use super::same::Same;
use super::task::{Background, Task};
use crate::algo::planar;
use crate::draw::Selection;
use crate::dsl::highlight;
use crate::graph::Graph;
use crate::query::Query;

pub(super) struct Workspace {
    pub(super) document: Document,
    pub(super) inquiry: Inquiry,
    /// The graph that the panes know.
    graph: Same<Graph>,
    pub(super) planar: Task<Same<Graph>, bool>,
    nodes: NodesPane,
    /// In place of `nodes`, for a graph that is too large to list.
    pub(super) labels: Option<LabelsPane>,
    pairs: PairsPane,
    drawing: DrawingPane,
    answer: AnswerPane,
    arrangement: Arrangement,
    areas: Areas,
    /// What the cursor in focus is on.
    selection: Selection,
    /// Where the mouse last held the drawing.
    grip: Option<Position>,
    look: Look,
}

impl Workspace {
    /// Opens on the first saved query, or in the editor if there is nothing else to see.
    pub(super) fn new(mut document: Document, look: Look) -> Self {
        let graph = document.graph.clone();
        let is_blank = graph.node_count() == 0 && !graph.is_implicit();
        let first_error = document.errors.first().cloned();
        let editor = document.editor_mut().filter(|_| is_blank);
        let focus = if editor.is_some() { Pane::Editor } else { Pane::Nodes };
        editor.zip(first_error).into_iter().for_each(|(editor, error)| editor.go_to_error(&error));
        let mut workspace = Self {
            document,
            inquiry: Inquiry::new(first_question(&graph)),
            planar: Task::new("testing planarity"),
            nodes: NodesPane::new(&graph),
            labels: graph.orthogonal().filter(|_| graph.is_implicit()).map(LabelsPane::new),
            pairs: PairsPane::new(&graph),
            drawing: DrawingPane::new(&graph, look),
            answer: AnswerPane::default(),
            arrangement: Arrangement { focus, filled: false, list: Pane::Nodes, pair_rows: 0 },
            areas: Areas::default(),
            selection: Selection::default(),
            grip: None,
            graph,
            look,
        };
        workspace.show_source();
        workspace
    }

    pub(super) fn tasks(&mut self) -> Vec<&mut dyn Background> {
        let mut tasks: Vec<&mut dyn Background> = self.document.tasks().into();
        tasks.extend(self.inquiry.tasks());
        tasks.push(&mut self.pairs.results);
        tasks.extend(self.drawing.tasks());
        let lists = [self.nodes.list_mut(), &mut self.pairs.list, &mut self.answer.list];
        tasks.extend(lists.map(|list| &mut list.matches as &mut dyn Background));
        tasks.push(&mut self.planar);
        tasks
    }

    /// Brings everything into line with the text, the question and the window.
    pub(super) fn sync(&mut self, body: Rect) {
        self.document.sync();
        if self.graph != self.document.graph {
            self.follow_edit();
        }
        if self.is_editing() && self.document.editor().is_none() {
            self.focus(Pane::Nodes);
        }
        let graph = self.graph.clone();
        self.planar.want(graph.clone(), move |worker| planar::is_planar(&graph, &worker.control));
        self.inquiry.sync(&self.graph, self.look);
        self.arrangement.pair_rows = self.pairs.len();
        self.areas = Areas::new(body, self.arrangement);
        // A pane that is out of view keeps the shape that it would have.
        let usual = Areas::new(body, Arrangement { focus: Pane::Nodes, filled: false, ..self.arrangement });
        let area = |pane| self.areas.of(pane).or(usual.of(pane)).unwrap_or(body);
        self.nodes.sync(area(Pane::Nodes));
        self.labels.iter_mut().for_each(|labels| labels.sync(area(Pane::Nodes)));
        self.pairs.sync(area(Pane::Pairs), &self.inquiry.question);
        self.answer.sync(area(Pane::Answer), &self.document, &self.inquiry, self.look);
        self.selection = match self.arrangement.focus {
            Pane::Nodes | Pane::Drawing => self.nodes.selection(),
            Pane::Pairs => self.pairs.selection(&self.inquiry),
            Pane::Answer => self.answer.selection(),
            Pane::Editor => self.named_in_editor(),
        };
        self.drawing.sync(area(Pane::Drawing), &self.graph, self.inquiry.drawn(), &self.selection);
        if let Some(area) = self.areas.of(Pane::Editor) {
            let rows = self.document.editor().map_or(0, |editor| editor.remark_rows(&self.document, area, self.look));
            self.document.editor_mut().into_iter().for_each(|editor| editor.sync(area, rows, self.look));
        }
    }

    /// The nodes on the line that is being edited.
    fn named_in_editor(&self) -> Selection {
        let line = self.document.editor().map_or("", |editor| &editor.lines()[editor.cursor().0]);
        let nodes = highlight::nodes_named(line).iter().filter_map(|name| self.graph.find(&name.value)).collect();
        Selection { nodes, edges: Vec::new() }
    }

    fn follow_edit(&mut self) {
        let graph = self.document.graph.clone();
        let old = std::mem::replace(&mut self.graph, graph.clone());
        let question = &mut self.inquiry.question;
        question.renumber(&old, &graph);
        // A saved query that is being edited is followed, and so is the first that is written.
        let asked = old.saved_queries().iter().position(|saved| *saved == question.text());
        let edited = asked.filter(|_| old.saved_queries().len() == graph.saved_queries().len());
        if let Some(query) = edited.and_then(|index| Query::parse(&graph.saved_queries()[index]).ok()) {
            question.adopt(query);
        } else if question.takes_ends() && question.source.is_none() && question.target.is_none() {
            let kind_changed = old.orthogonal().is_some() != graph.orthogonal().is_some();
            if kind_changed || (old.saved_queries().is_empty() && !graph.saved_queries().is_empty()) {
                *question = first_question(&graph);
            }
        }
        self.nodes = self.nodes.moved_to(&graph);
        self.pairs.move_to(&graph);
        let rule = graph.orthogonal().filter(|_| graph.is_implicit());
        if self.labels.as_ref().map(|labels| &labels.rule) != rule {
            self.labels = rule.map(LabelsPane::new);
        }
    }

    /// Puts the cursor of the Nodes pane on the source.
    fn show_source(&mut self) {
        if let Some((labels, source)) = self.labels.as_mut().zip(self.inquiry.question.source.as_ref()) {
            let _ = labels.type_label(source);
        } else if let [Some(source), _] = question::ends(&self.inquiry.question, &self.graph) {
            self.nodes.select_node(source);
        }
    }

    pub(super) fn focus(&mut self, pane: Pane) {
        if (pane == Pane::Editor) != self.is_editing() {
            self.arrangement.filled = false;
        }
        self.arrangement.focus = pane;
        if matches!(pane, Pane::Nodes | Pane::Pairs) {
            self.arrangement.list = pane;
        }
    }

    pub(super) fn is_editing(&self) -> bool {
        self.arrangement.focus == Pane::Editor
    }

    pub(super) fn is_in_answer(&self) -> bool {
        self.arrangement.focus == Pane::Answer
    }

    /// Whether Esc would stop a search.
    pub(super) fn can_stop(&self) -> bool {
        !self.is_editing() && self.inquiry.search.is_busy()
    }

    /// Whether `/` is for a label rather than a filter.
    pub(super) fn types_labels(&self) -> bool {
        self.labels.is_some() && matches!(self.arrangement.focus, Pane::Nodes | Pane::Drawing)
    }

    pub(super) fn scopes(&self) -> Vec<Scope> {
        let own: &[Scope] = match self.arrangement.focus {
            Pane::Editor => return vec![Scope::Editor],
            Pane::Nodes if self.labels.is_some() => &[Scope::Labels],
            Pane::Nodes if !self.nodes.lists_edges() => &[Scope::Nodes],
            Pane::Nodes if self.inquiry.question.takes_edge() => &[Scope::ChoosingEdge, Scope::Edges],
            Pane::Nodes => &[Scope::Edges],
            Pane::Pairs => &[Scope::Pairs],
            Pane::Drawing => &[Scope::Drawing],
            Pane::Answer => &[Scope::Answer],
        };
        let mut scopes = [own, &[Scope::Graph, Scope::Moving, Scope::Browsing]].concat();
        scopes.extend((own != [Scope::Drawing]).then_some(Scope::Drawing));
        scopes
    }

    /// The list in focus. The drawing's is that of the nodes.
    pub(super) fn list(&self) -> &List {
        match (self.arrangement.focus, &self.labels) {
            (Pane::Pairs, _) => &self.pairs.list,
            (Pane::Answer, _) => &self.answer.list,
            (_, Some(labels)) => &labels.list,
            (_, None) => self.nodes.list(),
        }
    }

    pub(super) fn list_mut(&mut self) -> &mut List {
        match (self.arrangement.focus, &mut self.labels) {
            (Pane::Pairs, _) => &mut self.pairs.list,
            (Pane::Answer, _) => &mut self.answer.list,
            (_, Some(labels)) => &mut labels.list,
            (_, None) => self.nodes.list_mut(),
        }
    }
}

fn first_question(graph: &Graph) -> Question {
    let mut question = Question::new(graph);
    graph
        .saved_queries()
        .first()
        .and_then(|query| Query::parse(query).ok())
        .into_iter()
        .for_each(|query| question.adopt(query));
    question
}
