//! Picking the query's weight. The list covers little, since the answer follows its cursor.

use ratatui::layout::Rect;

use crate::graph::Graph;
use crate::tui::layout::cut_bottom;
use crate::tui::list::List;
use crate::tui::paint::{self, FAINT, PLAIN, Painter, span};
use crate::tui::query_builder::{other_weights, weight_meaning};

pub(in crate::tui) struct WeightMenu {
    /// Each name with what it means. The first is the file's own weight, which needs no `weight=`.
    weights: Vec<(String, &'static str)>,
    /// What Esc goes back to.
    pub(in crate::tui) before: Option<String>,
    pub(in crate::tui) list: List,
    area: Rect,
}

impl WeightMenu {
    /// `None` if the graph has but one weight.
    pub(in crate::tui) fn new(graph: &Graph, before: Option<String>) -> Option<Self> {
        let own: &str = if graph.origin().weight == "file" { "weight" } else { &graph.origin().weight };
        let mut names: Vec<String> = [vec![own.to_owned()], other_weights(graph)].concat();
        // One that was typed stays on the list, though it would not be offered.
        names.extend(
            before.clone().filter(|typed: &String| !names.iter().any(|name: &String| name.eq_ignore_ascii_case(typed))),
        );
        let weights: Vec<(String, &str)> =
            names.into_iter().map(|name: String| (name.clone(), weight_meaning(graph, &name))).collect();
        let mut list: List = List::new(weights.len(), |_: usize| String::new());
        let is_chosen =
            |weight: &(String, &str)| before.as_ref().is_some_and(|name: &String| weight.0.eq_ignore_ascii_case(name));
        list.select(weights.iter().position(is_chosen).unwrap_or(0));
        (weights.len() > 1).then_some(Self { weights, before, list, area: Rect::ZERO })
    }

    /// What `weight=` is to name.
    pub(in crate::tui) fn chosen(&self) -> Option<String> {
        self.list.selected().filter(|&item: &usize| item > 0).map(|item: usize| self.weights[item].0.clone())
    }

    /// It takes the place of the list of nodes, and scrolls if that is low. `list` is `body` if none is in view.
    pub(in crate::tui) fn sync(&mut self, list: Rect, body: Rect) {
        const WIDTH: u16 = 30;
        let rows: u16 = (self.weights.len() + 2).min(body.height.into()) as u16;
        self.area = if list == body { Rect { width: WIDTH.min(body.width), ..cut_bottom(body, rows).1 } } else { list };
        self.list.sync(paint::inside(self.area));
    }

    pub(in crate::tui) fn render(&self, painter: &mut Painter<'_>) {
        painter.frame(self.area, "Weight", &[], true);
        self.list.render(painter, self.area, true, |painter: &mut Painter<'_>, row: Rect, item: usize| {
            painter.line(row, &[span(" ", PLAIN), span(&self.weights[item].0, PLAIN)]);
        });
        if let Some(item) = self.list.selected() {
            painter.footer(self.area, vec![span(format!(" {} ", self.weights[item].1), FAINT)]);
        }
    }
}
