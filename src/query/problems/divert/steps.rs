//! A diversion step by step: round the dual cycle, or through the search's improvements.

use super::scene::{corners, cut_table, mark_all, mark_closed, mark_edge};
use crate::algo::divert::{Bound, Diversion, Findings, Method, Move};
use crate::graph::{EdgeId, Graph, Walk};
use crate::query::show;
use crate::scene::{EdgeMark, Overlay, Step, Steps, Stroke, Tone};
use crate::text;

#[derive(Debug)]
pub(super) struct Story {
    pub(super) edge: EdgeId,
    pub(super) diversion: Diversion,
    /// The marks that every step has.
    pub(super) backdrop: Overlay,
    /// The marks of the last step.
    pub(super) outcome: Overlay,
}

impl Steps for Story {
    fn count(&self) -> usize {
        match &self.diversion.method {
            Method::Unavoidable => 1,
            Method::Dual { .. } => self.diversion.cut.len() + 4,
            Method::Search(findings) => findings.history.len() + 3,
        }
    }

    fn step(&self, graph: &Graph, index: usize) -> Step {
        match &self.diversion.method {
            Method::Dual { reference, faces } if index + 1 < self.count() => self.tour(graph, reference, faces, index),
            Method::Search(findings) if index + 1 < self.count() => self.search(graph, findings, index),
            _ => self.last(graph),
        }
    }
}

impl Story {
    fn tour(&self, graph: &Graph, reference: &Walk, faces: &[Vec<EdgeId>], index: usize) -> Step {
        let (cut, edge) = (&self.diversion.cut, show::edge_ends(graph, self.edge));
        let crossed = &cut[..index.saturating_sub(1).min(cut.len())];
        let face = if index == 0 || index > cut.len() + 1 { &[] } else { faces[crossed.len()].as_slice() };
        let crossings = crossed.iter().filter(|edge| reference.edges.contains(edge)).count();
        let nodes = show::names(graph, &corners(graph, face), ", ");
        let sentence = match crossed.last() {
            None if index == 0 => format!(
                "This route avoids {edge}, and a ring of faces parts S from T if it crosses it an odd number of times."
            ),
            None => format!("The cheapest such ring starts beside {edge}, in the face of {nodes}."),
            Some(_) if face.is_empty() => format!(
                "The ring closes across {edge}, which stays open, after {} of the route.",
                text::count(crossings, "crossing")
            ),
            Some(&last) => format!(
                "Close {} for {}{}, and enter the face of {nodes}.",
                show::edge_ends(graph, last),
                text::number(graph.weight(last)),
                if reference.edges.contains(&last) { ", which crosses the route" } else { "" }
            ),
        };
        let mut overlay = self.backdrop.clone();
        mark_all(&mut overlay, face, EdgeMark::new(Stroke::Heavy, Tone::Tint(0)), "this face");
        mark_all(&mut overlay, &reference.edges, EdgeMark::new(Stroke::Double, Tone::Second), "route to cross");
        // The route is doubled too, so without colour only this note tells EDGE from it.
        overlay.edges.entry(self.edge).or_default().note = Some("EDGE".to_owned());
        self.closing(graph, sentence, overlay, crossed)
    }

    fn search(&self, graph: &Graph, findings: &Findings, index: usize) -> Step {
        let Some(turn) = index.checked_sub(1) else {
            let sentence = format!(
                "The {} and {} that share a cycle with {} cannot be drawn without crossings, so a search begins.",
                text::count(findings.size.0, "node"),
                text::count(findings.size.1, "edge"),
                show::edge_ends(graph, self.edge),
            );
            return self.closing(graph, sentence, self.backdrop.clone(), &[]);
        };
        let Some((how, cut)) = findings.history.get(turn) else {
            let sentence = match findings.bound {
                Bound::Proved => "Every other way to part the nodes is shown to cost at least as much.".to_owned(),
                Bound::AtLeast(bound) => {
                    format!("Time runs out, with no diversion possible below {}.", show::cost(graph, bound))
                }
            };
            return self.closing(graph, sentence, self.backdrop.clone(), &self.diversion.cut);
        };
        let action = match how {
            Move::Fence => "Closing every edge beside one path to the chosen edge",
            Move::Skeleton => "Setting aside the edges that cross others, and solving the rest exactly,",
            Move::Polish => "Moving short stretches of a cut to their cheapest places",
            Move::Branch => "A minimum cut, with nodes pinned to each side until both sides hold together,",
        };
        let cost = show::cost(graph, cut.iter().map(|&edge| graph.cost(edge)).sum());
        self.closing(graph, format!("{action} gives a diversion of cost {cost}."), self.backdrop.clone(), cut)
    }

    fn closing(&self, graph: &Graph, sentence: String, mut overlay: Overlay, closed: &[EdgeId]) -> Step {
        mark_edge(&mut overlay, self.edge);
        mark_closed(&mut overlay, closed);
        let tables = if closed.is_empty() { Vec::new() } else { vec![cut_table(graph, closed)] };
        Step { sentence, overlay, tables }
    }

    fn last(&self, graph: &Graph) -> Step {
        let (cut, edge) = (&self.diversion.cut, show::edge_ends(graph, self.edge));
        let sentence = if cut.is_empty() {
            format!("No route avoids {edge}, so nothing needs closing.")
        } else {
            let (closed, cost) = (text::count(cut.len(), "edge"), show::cost(graph, self.diversion.cost(graph)));
            format!("With {closed} closed at a cost of {cost}, every route from S to T crosses {edge}.")
        };
        self.closing(graph, sentence, self.outcome.clone(), cut)
    }
}
