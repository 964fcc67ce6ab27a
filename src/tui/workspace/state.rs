//! An open graph: its document, the query about it, and the panes.

use ratatui::layout::{Position, Rect};

use crate::draw::Selection;
use crate::dsl::highlight;
use crate::graph::Graph;
use crate::query::{Query, is_planar};
use crate::tui::document::Document;
use crate::tui::keymap::Scope;
use crate::tui::layout::{Areas, Arrangement, Pane};
use crate::tui::list::List;
use crate::tui::paint::Look;
use crate::tui::panes::{AnswerPane, DrawingPane, LabelsPane, NodesPane, PairsPane};
use crate::tui::query_builder::{self, QueryBuilder};
use crate::tui::query_session::QuerySession;
use crate::tui::same::Same;
use crate::tui::task::{Background, Task};

pub(in crate::tui) struct Workspace {
    pub(in crate::tui) document: Document,
    pub(in crate::tui) session: QuerySession,
    /// The graph that the panes know.
    pub(super) graph: Same<Graph>,
    pub(in crate::tui) planar: Task<Same<Graph>, bool>,
    pub(super) nodes: NodesPane,
    /// In place of `nodes`, for a graph that is too large to list.
    pub(in crate::tui) labels: Option<LabelsPane>,
    pub(super) pairs: PairsPane,
    pub(super) drawing: DrawingPane,
    pub(super) answer: AnswerPane,
    pub(super) arrangement: Arrangement,
    pub(super) areas: Areas,
    /// What the cursor in focus is on.
    pub(super) selection: Selection,
    /// Where the mouse last held the drawing.
    pub(super) grip: Option<Position>,
    pub(super) look: Look,
}

impl Workspace {
    /// Opens on the first saved query, or in the editor if there is nothing else to see.
    pub(in crate::tui) fn new(mut document: Document, look: Look) -> Self {
        let graph = document.graph.clone();
        let is_blank = graph.node_count() == 0 && !graph.is_implicit();
        let first_error = document.errors.first().cloned();
        let editor = document.editor_mut().filter(|_| is_blank);
        let focus = if editor.is_some() { Pane::Editor } else { Pane::Nodes };
        editor.zip(first_error).into_iter().for_each(|(editor, error)| editor.go_to_error(&error));
        let mut workspace = Self {
            document,
            session: QuerySession::new(first_query(&graph)),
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

    pub(in crate::tui) fn tasks(&mut self) -> Vec<&mut dyn Background> {
        let mut tasks: Vec<&mut dyn Background> = self.document.tasks().into();
        tasks.extend(self.session.tasks());
        tasks.push(&mut self.pairs.results);
        tasks.extend(self.drawing.tasks());
        let lists = [self.nodes.list_mut(), &mut self.pairs.list, &mut self.answer.list];
        tasks.extend(lists.map(|list| &mut list.matches as &mut dyn Background));
        tasks.push(&mut self.planar);
        tasks
    }

    /// Brings everything into line with the text, the query and the window.
    pub(in crate::tui) fn sync(&mut self, body: Rect) {
        self.document.sync();
        if self.graph != self.document.graph {
            self.follow_edit();
        }
        if self.is_editing() && self.document.editor().is_none() {
            self.focus(Pane::Nodes);
        }
        let graph = self.graph.clone();
        self.planar.want(graph.clone(), move |worker| is_planar(&graph, &worker.control));
        self.session.sync(&self.graph, self.look);
        self.arrangement.pair_rows = self.pairs.len();
        self.areas = Areas::new(body, self.arrangement);
        // A pane that is out of view keeps the shape that it would have.
        let usual = Areas::new(body, Arrangement { focus: Pane::Nodes, filled: false, ..self.arrangement });
        let area = |pane| self.areas.of(pane).or(usual.of(pane)).unwrap_or(body);
        self.nodes.sync(area(Pane::Nodes));
        self.labels.iter_mut().for_each(|labels| labels.sync(area(Pane::Nodes)));
        self.pairs.sync(area(Pane::Pairs), &self.session.builder);
        self.answer.sync(area(Pane::Answer), &self.document, &self.session, self.look);
        self.selection = match self.arrangement.focus {
            Pane::Nodes | Pane::Drawing => self.nodes.selection(),
            Pane::Pairs => self.pairs.selection(&self.session),
            Pane::Answer => self.answer.selection(),
            Pane::Editor => self.named_in_editor(),
        };
        let drawing: Rect = area(Pane::Drawing);
        self.sync_drawing(drawing);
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
        let builder = &mut self.session.builder;
        builder.renumber(&old, &graph);
        // A saved query that is being edited is followed, and so is the first that is written.
        let asked = old.saved_queries().iter().position(|saved| *saved == builder.text());
        let edited = asked.filter(|_| old.saved_queries().len() == graph.saved_queries().len());
        if let Some(query) = edited.and_then(|index| Query::parse(&graph.saved_queries()[index]).ok()) {
            builder.adopt(query);
        } else if builder.takes_ends() && builder.source.is_none() && builder.target.is_none() {
            let kind_changed = old.orthogonal().is_some() != graph.orthogonal().is_some();
            if kind_changed || (old.saved_queries().is_empty() && !graph.saved_queries().is_empty()) {
                *builder = first_query(&graph);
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
        if let Some((labels, source)) = self.labels.as_mut().zip(self.session.builder.source.as_ref()) {
            let _ = labels.type_label(source);
        } else if let [Some(source), _] = query_builder::ends(&self.session.builder, &self.graph) {
            self.nodes.select_node(source);
        }
    }

    pub(in crate::tui) fn focus(&mut self, pane: Pane) {
        if (pane == Pane::Editor) != self.is_editing() {
            self.arrangement.filled = false;
        }
        self.arrangement.focus = pane;
        if matches!(pane, Pane::Nodes | Pane::Pairs) {
            self.arrangement.list = pane;
        }
    }

    pub(in crate::tui) fn is_editing(&self) -> bool {
        self.arrangement.focus == Pane::Editor
    }

    pub(in crate::tui) fn is_in_answer(&self) -> bool {
        self.arrangement.focus == Pane::Answer
    }

    /// Whether Esc would stop a search.
    pub(in crate::tui) fn can_stop(&self) -> bool {
        !self.is_editing() && self.session.search.is_busy()
    }

    /// Whether `/` is for a label rather than a filter.
    pub(in crate::tui) fn types_labels(&self) -> bool {
        self.labels.is_some() && matches!(self.arrangement.focus, Pane::Nodes | Pane::Drawing)
    }

    pub(in crate::tui) fn scopes(&self) -> Vec<Scope> {
        let own: &[Scope] = match self.arrangement.focus {
            Pane::Editor => return vec![Scope::Editor],
            Pane::Nodes if self.labels.is_some() => &[Scope::Labels],
            Pane::Nodes if !self.nodes.lists_edges() => &[Scope::Nodes],
            Pane::Nodes if self.session.builder.takes_edge() => &[Scope::ChoosingEdge, Scope::Edges],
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
    pub(in crate::tui) fn list(&self) -> &List {
        match (self.arrangement.focus, &self.labels) {
            (Pane::Pairs, _) => &self.pairs.list,
            (Pane::Answer, _) => &self.answer.list,
            (_, Some(labels)) => &labels.list,
            (_, None) => self.nodes.list(),
        }
    }

    pub(in crate::tui) fn list_mut(&mut self) -> &mut List {
        match (self.arrangement.focus, &mut self.labels) {
            (Pane::Pairs, _) => &mut self.pairs.list,
            (Pane::Answer, _) => &mut self.answer.list,
            (_, Some(labels)) => &mut labels.list,
            (_, None) => self.nodes.list_mut(),
        }
    }
}

fn first_query(graph: &Graph) -> QueryBuilder {
    let mut builder = QueryBuilder::new(graph);
    graph
        .saved_queries()
        .first()
        .and_then(|query| Query::parse(query).ok())
        .into_iter()
        .for_each(|query| builder.adopt(query));
    builder
}
