//! An answer or a step, measured in the background so that showing it costs only what is in view.

use std::sync::Arc;

use super::columns::Columns;
use super::paint::Look;
use super::same::Same;
use super::table_view::{Measures, TableView};
use crate::draw::Selection;
use crate::graph::{EdgeId, Graph, NodeId};
use crate::query::Answer;
use crate::scene::{Content, Exhibit, Naming, Overlay, Step, Table};

#[derive(Debug)]
pub(super) struct AnswerView {
    pub(super) body: Body,
    /// Under the weights that the query uses.
    pub(super) graph: Arc<Graph>,
    /// The tables that have rows.
    tables: Vec<MeasuredTable>,
    /// For the drawing pane, in the order in which they are offered.
    pub(super) views: Vec<View>,
}

#[derive(Debug)]
struct MeasuredTable {
    /// Its place among the body's tables.
    index: usize,
    measures: Measures,
    /// Those of the same route by street, if there is one.
    folded: Option<Measures>,
}

#[derive(Debug)]
pub(super) enum Body {
    Answer(Box<Answer>),
    /// A step, the view of one row, or the marks of a query that is not complete.
    Step(Step),
}

impl Body {
    fn tables(&self) -> &[Table] {
        match self {
            Self::Answer(answer) => &answer.scene.tables,
            Self::Step(step) => &step.tables,
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct View {
    /// Empty for the graph under the answer's own marks.
    pub(super) title: String,
    pub(super) content: ViewContent,
}

#[derive(Clone, Debug)]
pub(super) enum ViewContent {
    Marked(Same<MarkedGraph>),
    Chart(Arc<(Columns, Table<String>)>),
}

/// A graph with marks on it.
#[derive(Debug)]
pub(super) struct MarkedGraph {
    pub(super) graph: Same<Graph>,
    /// The same topology under the query's own `weight=`, whose weights are the ones to show.
    pub(super) weighted: Option<Arc<Graph>>,
    pub(super) overlay: Overlay,
    /// What the focus style shows.
    pub(super) focus: Selection,
}

impl MarkedGraph {
    pub(super) fn new(graph: Same<Graph>, overlay: Overlay) -> Same<Self> {
        Self::weighted(graph, None, overlay)
    }

    fn weighted(graph: Same<Graph>, weighted: Option<Arc<Graph>>, overlay: Overlay) -> Same<Self> {
        let whole: Selection = Selection::of(&graph, &overlay);
        let focus: Selection = selection(&whole.nodes, &whole.edges);
        Same::new(Self { graph, weighted, overlay, focus })
    }
}

/// What a view is made for.
#[derive(Clone)]
pub(super) struct Subject {
    pub(super) graph: Same<Graph>,
    /// The same under the query's own `weight=`, if it has one.
    pub(super) weighted: Option<Arc<Graph>>,
    pub(super) look: Look,
}

impl AnswerView {
    pub(super) fn of_answer(graph: &Same<Graph>, mut answer: Answer, look: Look) -> Same<Self> {
        let subject: Subject = Subject { graph: graph.clone(), weighted: answer.weighted.clone(), look };
        let views: Vec<View> = views(&subject, &mut answer.scene.overlay, std::mem::take(&mut answer.scene.exhibits));
        Self::measured(subject, Body::Answer(Box::new(answer)), views)
    }

    pub(super) fn of_step(subject: Subject, mut step: Step, exhibits: Vec<Exhibit>) -> Same<Self> {
        step.tables.iter_mut().for_each(|table: &mut Table| table.name_streets(subject.graph.topology()));
        let views: Vec<View> = views(&subject, &mut step.overlay, exhibits);
        Self::measured(subject, Body::Step(step), views)
    }

    fn measured(subject: Subject, body: Body, views: Vec<View>) -> Same<Self> {
        let graph: Arc<Graph> = subject.weighted.unwrap_or(subject.graph.0);
        let measure = |table: &Table| Measures::new(table, graph.topology(), subject.look);
        let mut tables: Vec<MeasuredTable> = Vec::new();
        for (index, table) in body.tables().iter().enumerate() {
            if !table.rows.is_empty() {
                tables.push(MeasuredTable {
                    index,
                    measures: measure(table),
                    folded: table.folded.as_deref().map(measure),
                });
            }
        }
        Same::new(Self { body, graph, tables, views })
    }

    pub(super) fn answer(&self) -> Option<&Answer> {
        if let Body::Answer(answer) = &self.body { Some(answer) } else { None }
    }

    pub(super) fn table_count(&self) -> usize {
        self.tables.len()
    }

    /// With `folded`, a route has a row for each street.
    pub(super) fn table(&self, index: usize, folded: bool) -> TableView<'_> {
        let measured: &MeasuredTable = &self.tables[index];
        let whole: &Table = &self.body.tables()[measured.index];
        let (table, measures): (&Table, &Measures) = match whole.folded.as_deref().zip(measured.folded.as_ref()) {
            Some(by_street) if folded => by_street,
            _ => (whole, &measured.measures),
        };
        TableView { table, measures, graph: self.graph.topology() }
    }

    pub(super) fn can_fold(&self) -> bool {
        self.tables.iter().any(|table: &MeasuredTable| table.folded.is_some())
    }

    /// Whether `shown` is one of the tables folded by street.
    pub(super) fn is_folding(&self, shown: &Table) -> bool {
        !self.body.tables().iter().any(|table: &Table| std::ptr::eq(table, shown))
    }

    /// Whether the rows of the first table that is shown have views of their own.
    pub(super) fn has_row_views(&self) -> bool {
        let is_first_shown: bool = self.tables.first().is_some_and(|table: &MeasuredTable| table.index == 0);
        is_first_shown && self.answer().is_some_and(|answer: &Answer| answer.scene.row_views.is_some())
    }
}

/// The leading exhibits, the graph under `overlay` unless it is too large to list, and the other exhibits.
fn views(subject: &Subject, overlay: &mut Overlay, exhibits: Vec<Exhibit>) -> Vec<View> {
    let (graph, look): (&Same<Graph>, Look) = (&subject.graph, subject.look);
    let marked = |overlay: Overlay| MarkedGraph::weighted(graph.clone(), subject.weighted.clone(), overlay);
    let (mut views, mut later) = (Vec::new(), Vec::new());
    for exhibit in exhibits {
        let content = match exhibit.content {
            Content::Marks(overlay) => ViewContent::Marked(marked(overlay)),
            Content::Graph(other, overlay) => ViewContent::Marked(MarkedGraph::new(Same(other), overlay)),
            Content::Chart(table) => {
                let table = table.render(graph.topology(), Naming::Captions);
                ViewContent::Chart(Arc::new((Columns::new(&table, look), table)))
            }
        };
        if exhibit.leads { &mut views } else { &mut later }.push(View { title: exhibit.title, content });
    }
    let content = ViewContent::Marked(marked(std::mem::take(overlay)));
    views.extend((!graph.is_implicit()).then(|| View { title: String::new(), content }).into_iter().chain(later));
    views
}

/// Of a huge selection, far more than any screen holds, and still little to copy for every frame.
pub(super) fn selection(nodes: &[NodeId], edges: &[EdgeId]) -> Selection {
    const MOST: usize = 10_000;
    Selection { nodes: nodes[..nodes.len().min(MOST)].to_vec(), edges: edges[..edges.len().min(MOST)].to_vec() }
}
