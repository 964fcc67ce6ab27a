//! An open graph: its document, the query about it, and the panes.

use ratatui::layout::{Position, Rect};

use crate::draw::{Selection, Size};
use crate::dsl::highlight;
use crate::graph::Graph;
use crate::query::{NodeRef, Query, is_planar};
use crate::tui::details::Details;
use crate::tui::document::Document;
use crate::tui::keymap::Scope;
use crate::tui::layout::{Areas, Arrangement, Needs, Pane, WIDE, cut_bottom};
use crate::tui::list::List;
use crate::tui::paint;
use crate::tui::paint::Look;
use crate::tui::panes::guide;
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
    /// Beside `answer`: what its selected row does.
    pub(super) row: AnswerPane,
    /// The attributes of the selection.
    pub(super) details: Option<Details>,
    /// Whether a filter is being typed.
    pub(in crate::tui) is_finding: bool,
    pub(super) arrangement: Arrangement,
    pub(super) areas: Areas,
    /// What the cursor in focus is on.
    pub(super) selection: Selection,
    /// Where the mouse last held the drawing.
    pub(super) grip: Option<Position>,
    /// Whether the first picture is still to come.
    pub(super) awaits_picture: bool,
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
            row: AnswerPane::default(),
            details: None,
            is_finding: false,
            arrangement: Arrangement { focus, filled: false, list: Pane::Nodes, needs: Needs::default() },
            areas: Areas::default(),
            selection: Selection::default(),
            grip: None,
            awaits_picture: true,
            graph,
            look,
        };
        workspace.show_source();
        workspace
    }

    pub(in crate::tui) fn tasks(&mut self) -> Vec<&mut dyn Background> {
        let mut tasks: Vec<&mut dyn Background> = self.document.tasks().into();
        tasks.extend(self.session.tasks());
        tasks.push(&mut self.pairs.answering);
        tasks.extend(self.drawing.tasks());
        let lists = [self.nodes.list_mut(), &mut self.pairs.list, &mut self.answer.list, &mut self.row.list];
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
        let usual: Areas = self.arrange(body);
        // A pane that is out of view keeps the shape that it would have.
        let area = |pane: Pane| self.areas.of(pane).or(usual.of(pane)).unwrap_or(body);
        self.nodes.sync(area(Pane::Nodes));
        self.labels.iter_mut().for_each(|labels| labels.sync(area(Pane::Nodes)));
        self.pairs.sync(area(Pane::Pairs), self.areas.of(Pane::Pairs).is_some(), &self.session.builder);
        self.answer.sync(
            area(Pane::Answer),
            self.session.shown(),
            guide::notes(&self.document, &self.session),
            self.look,
        );
        let row: Option<usize> = self.answer.main_row().filter(|_: &usize| self.arrangement.needs.row_view);
        self.session.show_row(row, &self.graph, self.look);
        self.row.folded = self.answer.folded;
        self.row.sync(area(Pane::Row), self.session.row_view(), guide::row_notes(&self.session), self.look);
        self.selection = match self.arrangement.focus {
            Pane::Nodes | Pane::Drawing => self.nodes.selection(),
            Pane::Pairs => self.pairs.selection(&self.session),
            Pane::Answer => self.answer.selection(),
            Pane::Row => self.row.selection(),
            Pane::Editor => self.named_in_editor(),
        };
        self.details = self.areas.details.and_then(|_: Rect| self.selected_details());
        let drawing: Rect = area(Pane::Drawing);
        let (has_moved, rows): (bool, Option<u16>) = (self.sync_drawing(drawing), self.arrangement.needs.drawing_rows);
        // The window was shared out for the view that the drawing had before, and another may need more of it.
        self.arrange(body);
        if has_moved || self.arrangement.needs.drawing_rows != rows {
            return self.sync(body);
        }
        if let Some(area) = self.areas.of(Pane::Editor) {
            let rows = self.document.editor().map_or(0, |editor| editor.remark_rows(&self.document, area, self.look));
            self.document.editor_mut().into_iter().for_each(|editor| editor.sync(area, rows, self.look));
        }
    }

    /// Shares out the window by what the panes need. Gives the areas that they would have if none filled it.
    fn arrange(&mut self, body: Rect) -> Areas {
        if self.arrangement.focus == Pane::Row && !self.session.has_row_views() {
            self.focus(Pane::Answer);
        }
        let (focus, list): (Pane, Pane) = (self.arrangement.focus, self.arrangement.list);
        let has_answer: bool = self.session.builder.gap().is_none();
        // The view of a row stays while the drawing has the focus, so that it can be panned.
        let keeps_row: bool = self.is_in_answer() || (focus == Pane::Drawing && self.arrangement.needs.row_view);
        let is_narrow_on = |pane: Pane| body.width < WIDE && list != pane;
        let widths: [(Pane, usize); 2] =
            [(Pane::Nodes, self.nodes.needed_width), (Pane::Pairs, self.pairs.needed_width)];
        let widths = widths.map(|(pane, width): (Pane, usize)| if is_narrow_on(pane) { 0 } else { width });
        self.arrangement.needs = Needs {
            pair_rows: self.pairs.needed_rows(),
            list_width: widths[0].max(widths[1]),
            list_leads: !has_answer || focus == Pane::Pairs || (self.is_finding && !self.is_in_answer()),
            // Where the list cuts names short, the selected one is shown whole.
            detail_rows: Details::most_attributes(&self.graph)
                .max(usize::from(self.nodes.needed_width > usize::from(body.width) * 2 / 5)),
            drawing_rows: None,
            row_view: keeps_row && self.session.has_row_views(),
            map: self.nodes.map,
        };
        let unfilled = |arrangement: Arrangement| Arrangement { focus: Pane::Nodes, filled: false, ..arrangement };
        let most: Option<Rect> = (Areas::new(body, self.arrangement).of(Pane::Drawing))
            .or_else(|| Areas::new(body, unfilled(self.arrangement)).of(Pane::Drawing));
        let most: Rect = paint::inside(most.unwrap_or(body));
        let needed: Size = self.drawing.needed_size(Size::new(most.width, most.height));
        // The frame takes two rows, and the marks beside the outermost nodes may take two more.
        self.arrangement.needs.drawing_rows = Some(needed.height.saturating_add(4));
        self.areas = Areas::new(body, self.arrangement);
        Areas::new(body, unfilled(self.arrangement))
    }

    /// Where Nodes or Pairs is, if either is in view.
    pub(in crate::tui) fn list_area(&self) -> Option<Rect> {
        self.areas.of(Pane::Nodes).or(self.areas.of(Pane::Pairs))
    }

    /// The body without the line of attributes.
    pub(in crate::tui) fn above_details(&self, body: Rect) -> Rect {
        cut_bottom(body, self.areas.details.is_some_and(|area: Rect| area.height == 1).into()).0
    }

    /// The attributes of what the cursor in focus is on.
    pub(in crate::tui) fn selected_details(&self) -> Option<Details> {
        match (&self.selection.edges[..], &self.selection.nodes[..]) {
            _ if self.arrangement.focus == Pane::Pairs => self.pairs.details(),
            (&[edge], _) => Some(Details::of_edge(&self.graph, edge)),
            (_, &[node]) => Some(Details::of_node(&self.graph, node)),
            _ => None,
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
        } else if builder.takes_source() && builder.source.is_none() && builder.target.is_none() {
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
            let _ = labels.type_label(&source.name);
        } else if let Some(source) = self
            .session
            .builder
            .source
            .as_ref()
            .and_then(|source: &NodeRef| query_builder::find_node(&self.graph, source))
        {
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
        matches!(self.arrangement.focus, Pane::Answer | Pane::Row)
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
            Pane::Answer | Pane::Row => &[Scope::Answer],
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
            (Pane::Row, _) => &self.row.list,
            (_, Some(labels)) => &labels.list,
            (_, None) => self.nodes.list(),
        }
    }

    pub(in crate::tui) fn list_mut(&mut self) -> &mut List {
        match (self.arrangement.focus, &mut self.labels) {
            (Pane::Pairs, _) => &mut self.pairs.list,
            (Pane::Answer, _) => &mut self.answer.list,
            (Pane::Row, _) => &mut self.row.list,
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
