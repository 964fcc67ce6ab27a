//! The parts of a scene.

use std::fmt;
use std::sync::Arc;

use super::overlay::Overlay;
use super::table::Table;
use crate::graph::Graph;

/// Everything there is to see of one answer.
#[derive(Clone, Debug, Default)]
pub(crate) struct Scene {
    /// Short facts for the headline, after the cost: "3 edges".
    pub(crate) facts: Vec<String>,
    /// Whether the headline leaves the cost out, as that of a route which only shows that there is one.
    pub(crate) cost_is_incidental: bool,
    /// Whole sentences, shown before the tables.
    pub(crate) notes: Vec<String>,
    pub(crate) overlay: Overlay,
    /// The most important first.
    pub(crate) tables: Vec<Table>,
    /// Further views for the drawing pane.
    pub(crate) exhibits: Vec<Exhibit>,
    /// What to show while a row of the first table is selected: one step for each row, such as a
    /// failure with the routes that it changes, or one of several routes.
    pub(crate) row_views: Option<Arc<dyn Steps>>,
    /// Only when the steps were asked for.
    pub(crate) steps: Option<Arc<dyn Steps>>,
}

/// A view other than the graph under the answer's own overlay.
#[derive(Clone, Debug)]
pub(crate) struct Exhibit {
    pub(crate) title: String,
    /// Whether it comes before the graph itself, as the coverage matrix does.
    pub(crate) leads: bool,
    pub(crate) content: Content,
}

#[derive(Clone, Debug)]
pub(crate) enum Content {
    /// The same graph under other marks, such as another method's answer.
    Marks(Overlay),
    /// A graph made from it, such as its condensation.
    Graph(Arc<Graph>, Overlay),
    /// A matrix or a bar chart.
    Chart(Table),
}

/// How an answer was found. Each step is made when it is looked at.
pub(crate) trait Steps: fmt::Debug + Send + Sync {
    fn count(&self) -> usize;

    /// `index` is below `count()`, and `graph` is the one that was queried.
    fn step(&self, graph: &Graph, index: usize) -> Step;

    /// Further views of that step for the drawing pane.
    fn exhibits(&self, _index: usize) -> Vec<Exhibit> {
        Vec::new()
    }
}

/// One moment of a search.
#[derive(Clone, Debug, Default)]
pub(crate) struct Step {
    /// What happens, in one plain sentence.
    pub(crate) sentence: String,
    pub(crate) overlay: Overlay,
    pub(crate) tables: Vec<Table>,
}

/// A few steps may simply be listed.
impl Steps for Vec<Step> {
    fn count(&self) -> usize {
        self.len()
    }

    fn step(&self, _: &Graph, index: usize) -> Step {
        self[index].clone()
    }
}
