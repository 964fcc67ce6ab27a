//! An answer or a step, measured in the background so that showing it costs only what is in view.

use std::sync::Arc;

use super::columns::Columns;
use super::paint::Look;
use super::same::Same;
use crate::draw::Selection;
use crate::graph::{EdgeId, Graph, NodeId};
use crate::query::Answer;
use crate::scene::{Content, Exhibit, Naming, Overlay, Step, Table};

#[derive(Debug)]
pub(super) struct AnswerView {
    pub(super) body: Body,
    tables: Vec<Table<String>>,
    /// For each of `tables`.
    pub(super) columns: Vec<Columns>,
    /// For the drawing pane, in the order in which they are offered.
    pub(super) views: Vec<View>,
}

#[derive(Debug)]
pub(super) enum Body {
    Answer(Box<Answer>),
    Step(Step),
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
        let whole = Selection::of(&graph, &overlay);
        let focus = selection(&whole.nodes, &whole.edges);
        Same::new(Self { graph, weighted: None, overlay, focus })
    }
}

impl AnswerView {
    pub(super) fn of_answer(graph: &Same<Graph>, mut answer: Answer, look: Look) -> Same<Self> {
        let views = views(graph, &mut answer.scene.overlay, std::mem::take(&mut answer.scene.exhibits), look);
        let tables = rendered(graph, &answer.scene.tables);
        let columns = tables.iter().map(|table| Columns::new(table, look)).collect();
        Same::new(Self { body: Body::Answer(Box::new(answer)), tables, columns, views })
    }

    pub(super) fn of_step(graph: &Same<Graph>, mut step: Step, exhibits: Vec<Exhibit>, look: Look) -> Same<Self> {
        let views = views(graph, &mut step.overlay, exhibits, look);
        let tables = rendered(graph, &step.tables);
        let columns = tables.iter().map(|table| Columns::new(table, look)).collect();
        Same::new(Self { body: Body::Step(step), tables, columns, views })
    }

    pub(super) fn answer(&self) -> Option<&Answer> {
        if let Body::Answer(answer) = &self.body { Some(answer) } else { None }
    }

    /// None of them is empty.
    pub(super) fn tables(&self) -> &[Table<String>] {
        &self.tables
    }
}

fn rendered(graph: &Graph, tables: &[Table]) -> Vec<Table<String>> {
    tables
        .iter()
        .filter(|table| !table.rows.is_empty())
        .map(|table| table.render(graph.topology(), Naming::Captions))
        .collect()
}

/// The leading exhibits, the graph under `overlay` unless it is too large to list, and the other exhibits.
fn views(graph: &Same<Graph>, overlay: &mut Overlay, exhibits: Vec<Exhibit>, look: Look) -> Vec<View> {
    let (mut views, mut later) = (Vec::new(), Vec::new());
    for exhibit in exhibits {
        let content = match exhibit.content {
            Content::Marks(overlay) => ViewContent::Marked(MarkedGraph::new(graph.clone(), overlay)),
            Content::Graph(other, overlay) => ViewContent::Marked(MarkedGraph::new(Same(other), overlay)),
            Content::Chart(table) => {
                let table = table.render(graph.topology(), Naming::Captions);
                ViewContent::Chart(Arc::new((Columns::new(&table, look), table)))
            }
        };
        if exhibit.leads { &mut views } else { &mut later }.push(View { title: exhibit.title, content });
    }
    let content = ViewContent::Marked(MarkedGraph::new(graph.clone(), std::mem::take(overlay)));
    views.extend((!graph.is_implicit()).then(|| View { title: String::new(), content }).into_iter().chain(later));
    views
}

/// Of a huge selection, far more than any screen holds, and still little to copy for every frame.
pub(super) fn selection(nodes: &[NodeId], edges: &[EdgeId]) -> Selection {
    const MOST: usize = 10_000;
    Selection { nodes: nodes[..nodes.len().min(MOST)].to_vec(), edges: edges[..edges.len().min(MOST)].to_vec() }
}
