//! The query, and the answer and steps that follow it.

use super::answer_view::AnswerView;
use super::keymap::Turn;
use super::paint::Look;
use super::query_builder::{self, Gap, QueryBuilder};
use super::same::Same;
use super::task::{Background, Task};
use crate::base::control::{Cancelled, Control};
use crate::graph::{Graph, Restrictions};
use crate::query::{Answer, Detail, Runner, Status};
use crate::scene::{EdgeMark, Overlay, Sample, Step, Stroke, Tone};
use crate::text;

/// A graph and a query's text.
type Key = (Same<Graph>, String);

pub(super) struct QuerySession {
    pub(super) builder: QueryBuilder,
    /// What the query's `avoid=` names in the current graph.
    pub(super) failures: Restrictions,
    pub(super) search: Task<Key, Same<AnswerView>>,
    /// The cost with nothing failed, if there is one.
    baseline: Task<Key, Option<f64>>,
    /// The first cost that this query had, to compare with once the graph is edited.
    unedited: Option<(Key, f64)>,
    /// What is chosen so far, to be seen while there is no answer.
    pub(super) marks: Task<Key, Same<AnswerView>>,
    /// The step in view, if not the answer itself.
    step: Option<usize>,
    pub(super) stepping: Task<(Same<AnswerView>, usize), (usize, Same<AnswerView>)>,
}

impl QuerySession {
    pub(super) fn new(builder: QueryBuilder) -> Self {
        Self {
            builder,
            failures: Restrictions::default(),
            search: Task::new("searching"),
            baseline: Task::new("comparing"),
            unedited: None,
            marks: Task::new("marking"),
            step: None,
            stepping: Task::new("stepping"),
        }
    }

    pub(super) fn tasks(&mut self) -> [&mut dyn Background; 4] {
        [&mut self.search, &mut self.baseline, &mut self.marks, &mut self.stepping]
    }

    pub(super) fn sync(&mut self, graph: &Same<Graph>, look: Look) {
        let key = (graph.clone(), self.builder.text());
        if !self.marks.is_for(&key) {
            self.failures = self.builder.failures(graph);
            self.step = None;
            let (graph, builder) = (graph.clone(), self.builder.clone());
            self.marks.want(key.clone(), move |worker| {
                Ok(AnswerView::of_step(&graph, choices(&graph, &builder, &worker.control)?, Vec::new(), look))
            });
        }
        if self.builder.gap().is_some() {
            self.search.clear();
            self.baseline.clear();
        } else {
            self.search_for(key.clone(), look);
            self.unedited.take_if(|((old, query), _)| *query != key.1 || old.origin().weight != graph.origin().weight);
            if self.unedited.is_none() {
                self.unedited = self.final_cost().map(|cost| (key, cost));
            }
            self.compare(graph);
        }
        let steps = self.answer().and_then(|answer| answer.scene.steps.clone());
        match (self.search.current(), steps, self.step) {
            (Some(shown), Some(steps), Some(index)) if index < steps.count() => {
                let graph = graph.clone();
                self.stepping.want((shown.clone(), index), move |_| {
                    Ok((index, AnswerView::of_step(&graph, steps.step(&graph, index), steps.exhibits(index), look)))
                });
            }
            _ => {
                self.step = None;
                self.stepping.clear();
            }
        }
    }

    fn search_for(&mut self, key: Key, look: Look) {
        let (graph, query) = key.clone();
        self.search.want(key, move |worker| {
            let offer = |answer| worker.offer(AnswerView::of_answer(&graph, answer, look));
            let mut runner = Runner::new(&graph, &worker.control, Detail::Explorer);
            runner.on_improvement = Some(&offer);
            Ok(AnswerView::of_answer(&graph, runner.run_text(&query)?, look))
        });
    }

    /// Usually the answer without failures has just been seen, and is not sought again.
    fn compare(&mut self, graph: &Same<Graph>) {
        let key = (graph.clone(), QueryBuilder { avoid: Vec::new(), ..self.builder.clone() }.text());
        if self.builder.has_failures() {
            let (graph, query) = key.clone();
            self.baseline.want(key, move |worker| {
                Ok(Runner::new(&graph, &worker.control, Detail::Result).run_text(&query)?.cost())
            });
        } else if let Some(answer) = self.answer().filter(|_| !self.search.is_busy() && !self.search.is_stopped()) {
            let cost = answer.cost();
            self.baseline.provide(key, cost);
        } else {
            self.baseline.clear();
        }
    }

    fn final_cost(&self) -> Option<f64> {
        self.answer().filter(|_| !self.search.is_busy() && !self.search.is_stopped())?.cost()
    }

    /// Forgets the answer, so that it is sought again.
    pub(super) fn rerun(&mut self) {
        self.search.clear();
        self.baseline.clear();
        self.marks.clear();
    }

    /// The answer to the query as it stands, or the best so far.
    pub(super) fn answer(&self) -> Option<&Answer> {
        self.search.current()?.answer()
    }

    /// What the panes show: a step, the answer, or else the choices so far.
    pub(super) fn shown(&self) -> Option<&Same<AnswerView>> {
        self.stepping.latest().map(|(_, shown)| shown).or(self.search.current()).or(self.marks.current())
    }

    /// What the drawing shows. A query that was refused has no marks of its own.
    pub(super) fn drawn(&self) -> Option<&AnswerView> {
        let refused = self.answer().is_some_and(|answer| answer.status() == Status::Error);
        if refused { self.marks.current() } else { self.shown() }.map(|shown| &**shown)
    }

    /// The index of the step in view.
    pub(super) fn step(&self) -> Option<usize> {
        self.stepping.latest().map(|&(index, _)| index)
    }

    pub(super) fn step_count(&self) -> usize {
        self.answer().and_then(|answer| answer.scene.steps.as_ref()).map_or(0, |steps| steps.count())
    }

    /// The answer lies both before the first step and after the last; a leap stops short of it.
    pub(super) fn take_steps(&mut self, turn: Turn, length: usize) {
        let Some(last) = self.step_count().checked_sub(1) else { return };
        self.step = match (turn, self.step) {
            (Turn::Forward, None) => Some(0),
            (Turn::Back, None) => Some(last),
            (Turn::Forward, Some(index)) => (index < last).then(|| (index + length).min(last)),
            (Turn::Back, Some(index)) => Some(index.saturating_sub(length)),
        };
    }

    /// Tells whether a step was in view.
    pub(super) fn leave_steps(&mut self) -> bool {
        self.step.take().is_some()
    }

    /// What failures or else edits have changed: a signed difference if there is one, and a sentence.
    pub(super) fn change(&self) -> Option<(Option<String>, String)> {
        self.change_by_failures().or_else(|| {
            let ((key, before), cost) = self.unedited.as_ref().zip(self.final_cost())?;
            let sentence = format!("Before the graph changed, the cost was {}.", text::number(*before));
            (cost != *before && !self.search.is_for(key)).then(|| (Some(difference(cost, *before)), sentence))
        })
    }

    fn change_by_failures(&self) -> Option<(Option<String>, String)> {
        let answer = self.answer().filter(|answer| self.builder.has_failures() && answer.status() != Status::Error)?;
        let before = (*self.baseline.current()?)?;
        let was = text::number(before);
        Some(match answer.cost() {
            Some(cost) if cost == before => (Some("+0".to_owned()), "The failures do not change the cost.".to_owned()),
            Some(cost) => {
                let change = difference(cost, before);
                (Some(change.clone()), format!("The failures change the cost by {change}, from {was}."))
            }
            None => (None, format!("With nothing failed, the cost is {was}.")),
        })
    }
}

/// `+0.1`, to no more decimals than the costs have.
fn difference(cost: f64, before: f64) -> String {
    let decimals = |value: f64| value.to_string().split_once('.').map_or(0, |(_, digits)| digits.len());
    let exact = cost - before;
    let rounded: f64 = format!("{exact:.0$}", decimals(cost).max(decimals(before))).parse().unwrap_or(exact);
    format!("{}{}", if rounded > 0.0 { "+" } else { "" }, text::number(rounded))
}

/// Marks the parts of a query. A source alone is already a question about reachability.
fn choices(graph: &Graph, builder: &QueryBuilder, control: &Control) -> Result<Step, Cancelled> {
    let failures = builder.failures(graph);
    let [source, target] = query_builder::ends(builder, graph);
    if let Some(source) = source.filter(|_| builder.entry.asks_reachability() && builder.gap() == Some(Gap::Target)) {
        let sentence = format!("The drawing marks all that {} reaches, and all that reach it.", graph.name(source));
        return Ok(Step {
            sentence,
            overlay: Overlay::reach_from(graph, source, &failures, control)?,
            tables: Vec::new(),
        });
    }
    let mut overlay = Overlay::default();
    for (end, badge) in [(source, "S"), (target, "T")] {
        end.into_iter().for_each(|node| overlay.add_badge(node, Tone::Route, badge));
    }
    if let Some(edge) = builder.chosen_edge(graph) {
        overlay.edges.insert(edge, EdgeMark::new(Stroke::Double, Tone::Notice));
        overlay.explain(Sample::Line(Stroke::Double, Tone::Notice), "EDGE");
    }
    overlay.add_failures(graph, &failures);
    Ok(Step { overlay, ..Step::default() })
}

#[cfg(test)]
mod tests {
    use super::difference;

    #[test]
    fn a_difference_has_no_rounding_noise() {
        assert_eq!([difference(0.3, 0.1), difference(752.96, 1000.0), difference(5.0, 3.0)], ["+0.2", "-247.04", "+2"]);
    }
}
