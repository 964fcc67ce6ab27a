//! A diversion step by step: round the dual cycle, or through the search's improvements.

use super::closures::{self, mark_all, mark_chosen, mark_closed};
use crate::algo::divert::{Bound, Diversion, DiversionProblem, Findings, Method, Move};
use crate::base::control::Cancelled;
use crate::graph::{EdgeId, Graph, Hop, NodeId, Walk};
use crate::query::problems::naming;
use crate::query::show;
use crate::scene::{EdgeMark, Overlay, Step, Steps, Stroke, Table, Tone};
use crate::text;

/// A search's steps are few, and are made at once. A dual cycle's may be many, and are made when looked at.
#[derive(Debug)]
pub(super) struct DiversionSteps {
    edge: EdgeId,
    diversion: Diversion,
    /// What each edge of the cut costs to close.
    prices: Vec<f64>,
    /// The table of the whole cut.
    closed: Table,
    /// The marks that every step has.
    backdrop: Overlay,
    /// Those that follow any tour of the faces.
    listed: Vec<Step>,
}

/// The nodes of a face, in file order.
pub(super) fn corners(graph: &Graph, face: &[EdgeId]) -> Vec<NodeId> {
    let mut nodes: Vec<NodeId> = face.iter().flat_map(|&edge: &EdgeId| <[NodeId; 2]>::from(graph.ends(edge))).collect();
    nodes.sort_unstable();
    nodes.dedup();
    nodes
}

impl Steps for DiversionSteps {
    fn count(&self) -> usize {
        self.tour_length() + self.listed.len()
    }

    fn step(&self, graph: &Graph, index: usize) -> Step {
        match &self.diversion.method {
            Method::Dual { reference, faces } if index < self.tour_length() => {
                self.tour(graph, reference, faces, index)
            }
            _ => self.listed[index - self.tour_length()].clone(),
        }
    }
}

impl DiversionSteps {
    /// `outcome` has the marks of the last step.
    pub(super) fn new(
        problem: &DiversionProblem<'_>,
        diversion: &Diversion,
        closed: Table,
        backdrop: Overlay,
        outcome: Overlay,
    ) -> Result<Self, Cancelled> {
        let (edge, cut): (EdgeId, &[EdgeId]) = (problem.edge, &diversion.cut);
        let prices: Vec<f64> = cut.iter().map(|&edge: &EdgeId| problem.closing.weight(edge)).collect();
        let mut steps: Self = Self { edge, diversion: diversion.clone(), prices, closed, backdrop, listed: Vec::new() };
        if let Method::Search(findings) = &diversion.method {
            steps.list_search(problem, findings)?;
        }
        let name: String = naming::chosen(problem.graph, edge, problem.entry);
        let sentence: String = if cut.is_empty() {
            format!("No route avoids {name}, so nothing needs closing.")
        } else {
            let (count, cost): (String, String) = (text::count(cut.len(), "edge"), cost(problem, cut));
            format!("With {count} closed at a cost of {cost}, every route from S to T crosses {name}.")
        };
        steps.listed.push(steps.closing(sentence, outcome, cut, steps.closed.clone()));
        Ok(steps)
    }

    /// The route to cross, the first face, a step for each closure, and the way back over EDGE.
    fn tour_length(&self) -> usize {
        if matches!(self.diversion.method, Method::Dual { .. }) { self.diversion.cut.len() + 3 } else { 0 }
    }

    fn tour(&self, graph: &Graph, reference: &Walk, faces: &[Vec<EdgeId>], index: usize) -> Step {
        let (cut, edge): (&[EdgeId], String) = (&self.diversion.cut, naming::edge(graph, self.edge));
        let crossed: &[EdgeId] = &cut[..index.saturating_sub(1).min(cut.len())];
        let face: &[EdgeId] = if index == 0 || index > cut.len() + 1 { &[] } else { &faces[crossed.len()] };
        // The route may use the opposite arc of one that is closed.
        let is_on_route = |edge: &&EdgeId| {
            let (a, b): (NodeId, NodeId) = graph.ends(**edge);
            reference
                .hops()
                .any(|hop: Hop| hop.edge == **edge || (graph.is_arc(**edge) && (hop.to, hop.from) == (a, b)))
        };
        let nodes: String = naming::nodes(graph, &corners(graph, face), ", ");
        let sentence: String = match crossed.last() {
            None if index == 0 => format!(
                "This route avoids {edge}, and a ring of faces parts S from T if it crosses it an odd number of times."
            ),
            None => format!("The cheapest such ring starts beside {edge}, in the face of {nodes}."),
            Some(_) if face.is_empty() => format!(
                "The ring closes across {edge}, which stays open, after {} of the route.",
                text::count(crossed.iter().filter(is_on_route).count(), "crossing")
            ),
            Some(last) => format!(
                "Close {} for {}{}, and enter the face of {nodes}.",
                naming::edge(graph, *last),
                text::rounded(self.prices[crossed.len() - 1]),
                if is_on_route(&last) { ", which crosses the route" } else { "" }
            ),
        };
        let mut overlay: Overlay = self.backdrop.clone();
        mark_all(&mut overlay, face, EdgeMark::new(Stroke::Heavy, Tone::Tint(0)), "this face");
        mark_all(&mut overlay, &reference.edges, EdgeMark::new(Stroke::Double, Tone::Second), "route to cross");
        let mut table: Table = self.closed.clone();
        table.rows.truncate(crossed.len());
        self.closing(sentence, overlay, crossed, table)
    }

    fn list_search(&mut self, problem: &DiversionProblem<'_>, findings: &Findings) -> Result<(), Cancelled> {
        let edge: String = naming::chosen(problem.graph, self.edge, problem.entry);
        let (nodes, edges): (String, String) =
            (text::count(findings.size.0, "node"), text::count(findings.size.1, "edge"));
        let why: &str =
            if findings.is_directed { "have directions to heed" } else { "cannot be drawn without crossings" };
        let opening: String =
            format!("The {nodes} and {edges} that share a cycle with {edge} {why}, so a search begins.");
        self.list(problem, opening, &[])?;
        if let Some(cut) = &findings.rejected {
            let cost: String = cost(problem, cut);
            self.list(
                problem,
                format!("The cheapest cut through {edge} costs {cost}, but is rejected: it leaves no route."),
                cut,
            )?;
        }
        for (how, cut) in &findings.history {
            let action: &str = match how {
                Move::Fence => "Choosing one path to the chosen edge, and closing the ways that leave it,",
                Move::Faces => "A ring of faces round S or T and the chosen edge, with room for a route inside,",
                Move::Polish => "Moving short stretches of a cut to their cheapest places",
                Move::Branch => "A minimum cut, with nodes pinned to each side until a route is left,",
            };
            self.list(problem, format!("{action} gives a diversion of cost {}.", cost(problem, cut)), cut)?;
        }
        let verdict: String = match findings.bound {
            Bound::Proved => {
                "This one wins: every other way to part the nodes is shown to cost at least as much.".to_owned()
            }
            Bound::AtLeast(bound) => {
                format!("Time runs out, with no diversion possible below {}.", show::cost(problem.closing, bound))
            }
        };
        self.listed.push(self.closing(verdict, self.backdrop.clone(), &self.diversion.cut, self.closed.clone()));
        Ok(())
    }

    fn list(&mut self, problem: &DiversionProblem<'_>, sentence: String, cut: &[EdgeId]) -> Result<(), Cancelled> {
        // Only the table of streets says which end of an edge the sign stands at.
        let [source_side, _]: [Vec<NodeId>; 2] = if problem.graph.has_streets() {
            problem.sides(&[cut, &[self.edge]].concat())?
        } else {
            Default::default()
        };
        let hops: Vec<Hop> =
            cut.iter().map(|&edge: &EdgeId| closures::outward(problem.graph, edge, &source_side)).collect();
        self.listed.push(self.closing(sentence, self.backdrop.clone(), cut, closures::table(problem.closing, &hops)));
        Ok(())
    }

    fn closing(&self, sentence: String, mut overlay: Overlay, cut: &[EdgeId], table: Table) -> Step {
        mark_chosen(&mut overlay, self.edge);
        mark_closed(&mut overlay, cut);
        closures::number(&mut overlay, &table);
        Step { sentence, overlay, tables: if cut.is_empty() { Vec::new() } else { vec![table] } }
    }
}

fn cost(problem: &DiversionProblem<'_>, cut: &[EdgeId]) -> String {
    show::cost(problem.closing, problem.cost(cut))
}
