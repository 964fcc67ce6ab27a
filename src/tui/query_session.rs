//! The query, and the answer and steps that follow it.

use std::sync::Arc;

use super::answer_view::{AnswerView, Subject};
use super::keymap::Turn;
use super::paint::Look;
use super::query_builder::{Chosen, Gap, QueryBuilder};
use super::same::Same;
use super::task::{Background, Task};
use crate::base::control::{Cancelled, Control};
use crate::graph::Graph;
use crate::query::{Answer, Detail, Runner, Status};
use crate::scene::{EdgeMark, Overlay, Sample, Step, Steps, Stroke, Tone};
use crate::text;

/// A graph and a query's text.
type Key = (Same<Graph>, String);

/// An answer, and the place of one of its steps or rows.
type Place = (Same<AnswerView>, usize);

/// Makes the view of the step or the row that is wanted.
type StepTask = Task<Place, (Place, Same<AnswerView>)>;

pub(super) struct QuerySession {
    pub(super) builder: QueryBuilder,
    /// What the query names in the current graph.
    pub(super) chosen: Chosen,
    pub(super) search: Task<Key, Same<AnswerView>>,
    /// The cost with nothing failed, if there is one.
    baseline: Task<Key, Option<f64>>,
    /// The first cost that this query had, to compare with once the graph is edited.
    unedited: Option<(Key, f64)>,
    /// What is chosen so far, to be seen while there is no answer.
    pub(super) marks: Task<Key, Same<AnswerView>>,
    /// The step in view, if not the answer itself.
    step: Option<usize>,
    pub(super) stepping: StepTask,
    pub(super) row_viewing: StepTask,
}

impl QuerySession {
    pub(super) fn new(builder: QueryBuilder) -> Self {
        Self {
            builder,
            chosen: Chosen::default(),
            search: Task::new("searching"),
            baseline: Task::new("comparing"),
            unedited: None,
            marks: Task::new("marking"),
            step: None,
            stepping: Task::new("stepping"),
            row_viewing: Task::new("showing the row"),
        }
    }

    pub(super) fn tasks(&mut self) -> [&mut dyn Background; 5] {
        [&mut self.search, &mut self.baseline, &mut self.marks, &mut self.stepping, &mut self.row_viewing]
    }

    pub(super) fn sync(&mut self, graph: &Same<Graph>, look: Look) {
        let key = (graph.clone(), self.builder.text());
        if !self.marks.is_for(&key) {
            self.chosen = self.builder.chosen(graph);
            self.step = None;
            let (graph, builder, chosen): (Same<Graph>, QueryBuilder, Chosen) =
                (graph.clone(), self.builder.clone(), self.chosen.clone());
            self.marks.want(key.clone(), move |worker| {
                // The answer says what is wrong with a weight.
                let weighted: Option<Arc<Graph>> =
                    builder.weight().and_then(|name: String| graph.weighted(&name, "weight=", &worker.control).ok());
                let step: Step = marks_of(&graph, &builder, &chosen, &worker.control)?;
                Ok(AnswerView::of_step(Subject { graph, weighted, look }, step, Vec::new()))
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
        self.step = self.step.filter(|&index: &usize| index < self.step_count());
        let steps: Option<Arc<dyn Steps>> = self.answer().and_then(|answer: &Answer| answer.scene.steps.clone());
        let place: Option<Place> = self.search.current().cloned().zip(self.step);
        follow(&mut self.stepping, place.zip(steps), graph, look);
    }

    /// Shows what a row of the answer's first table does, or with `None` the whole answer again.
    pub(super) fn show_row(&mut self, row: Option<usize>, graph: &Same<Graph>, look: Look) {
        let views: Option<Arc<dyn Steps>> = self.answer().and_then(|answer: &Answer| answer.scene.row_views.clone());
        let row: Option<usize> =
            row.filter(|&row: &usize| views.as_ref().is_some_and(|views: &Arc<dyn Steps>| row < views.count()));
        let place: Option<Place> = self.search.current().cloned().zip(row);
        follow(&mut self.row_viewing, place.zip(views), graph, look);
    }

    /// Whether the answer is in view, and its rows have views of their own.
    pub(super) fn has_row_views(&self) -> bool {
        self.step.is_none() && self.search.current().is_some_and(|view: &Same<AnswerView>| view.has_row_views())
    }

    /// The view of the selected row, or of the one before until that is made.
    pub(super) fn row_view(&self) -> Option<&Same<AnswerView>> {
        let ((answer, _), view): &(Place, Same<AnswerView>) = self.row_viewing.latest()?;
        (self.search.current() == Some(answer)).then_some(view)
    }

    /// The row whose view is shown, if it is one of this answer's.
    pub(super) fn row_shown_of(&self, answer: Option<&Same<AnswerView>>) -> Option<usize> {
        let (of, row): &Place = self.row_viewing.key()?;
        (Some(of) == answer).then_some(*row)
    }

    /// The graph under the weights that the query uses.
    pub(super) fn weighted<'a>(&'a self, graph: &'a Graph) -> &'a Graph {
        self.marks.current().map_or(graph, |view: &Same<AnswerView>| &view.graph)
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
        if refused { self.marks.current() } else { self.row_view().or(self.shown()) }.map(|shown| &**shown)
    }

    /// The index of the step in view.
    pub(super) fn step(&self) -> Option<usize> {
        self.stepping.latest().map(|&((_, index), _): &(Place, Same<AnswerView>)| index)
    }

    pub(super) fn step_count(&self) -> usize {
        self.answer().and_then(|answer| answer.scene.steps.as_ref()).map_or(0, |steps| steps.count())
    }

    /// From the answer, steps begin at the first or at the last. Tells whether there was one to take.
    pub(super) fn take_steps(&mut self, turn: Turn, length: usize) -> bool {
        let Some(last) = self.step_count().checked_sub(1) else { return false };
        let next: usize = match (turn, self.step) {
            (Turn::Forward, None) => 0,
            (Turn::Back, None) => last,
            (Turn::Forward, Some(index)) => (index + length).min(last),
            (Turn::Back, Some(index)) => index.saturating_sub(length),
        };
        self.step.replace(next) != Some(next)
    }

    /// Tells whether a step was in view.
    pub(super) fn leave_steps(&mut self) -> bool {
        self.step.take().is_some()
    }

    /// What failures or else edits have changed: a signed difference if there is one, and a sentence.
    pub(super) fn change(&self) -> Option<(Option<String>, String)> {
        self.change_by_failures().or_else(|| {
            let ((key, before), cost) = self.unedited.as_ref().zip(self.final_cost())?;
            let sentence = format!("Before the graph changed, the cost was {}.", text::rounded(*before));
            (cost != *before && !self.search.is_for(key)).then(|| (Some(difference(cost, *before)), sentence))
        })
    }

    fn change_by_failures(&self) -> Option<(Option<String>, String)> {
        let answer = self.answer().filter(|answer| self.builder.has_failures() && answer.status() != Status::Error)?;
        let before = (*self.baseline.current()?)?;
        let was = text::rounded(before);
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

fn follow(task: &mut StepTask, wanted: Option<(Place, Arc<dyn Steps>)>, graph: &Same<Graph>, look: Look) {
    let Some(((answer, index), steps)) = wanted else { return task.clear() };
    let weighted: Option<Arc<Graph>> = answer.answer().and_then(|answer: &Answer| answer.weighted.clone());
    let subject: Subject = Subject { graph: graph.clone(), weighted, look };
    task.want((answer.clone(), index), move |_| {
        let step: Step = steps.step(&subject.graph, index);
        Ok(((answer, index), AnswerView::of_step(subject, step, steps.exhibits(index))))
    });
}

/// `+0.1`, to no more decimals than the costs have.
fn difference(cost: f64, before: f64) -> String {
    let decimals = |value: f64| value.to_string().split_once('.').map_or(0, |(_, digits)| digits.len());
    let exact = cost - before;
    let rounded: f64 = format!("{exact:.0$}", decimals(cost).max(decimals(before))).parse().unwrap_or(exact);
    format!("{}{}", if rounded > 0.0 { "+" } else { "" }, text::rounded(rounded))
}

/// Marks the parts of a query. A source alone is already a question about reachability.
fn marks_of(graph: &Graph, builder: &QueryBuilder, chosen: &Chosen, control: &Control) -> Result<Step, Cancelled> {
    let &Chosen { source, target, edge, ref failures } = chosen;
    if let Some(source) = source.filter(|_| builder.entry.asks_reachability() && builder.gap() == Some(Gap::Target)) {
        let sentence = format!("The drawing marks all that {} reaches, and all that reach it.", graph.caption(source));
        return Ok(Step {
            sentence,
            overlay: Overlay::reach_from(graph, source, failures, control)?,
            tables: Vec::new(),
        });
    }
    let mut overlay = Overlay::default();
    for (end, badge) in [(source, "S"), (target, "T")] {
        end.into_iter().for_each(|node| overlay.add_badge(node, Tone::Route, badge));
    }
    if let Some(edge) = edge {
        overlay.edges.insert(edge, EdgeMark::new(Stroke::Double, Tone::Notice));
        overlay.explain(Sample::Line(Stroke::Double, Tone::Notice), "EDGE");
    }
    overlay.add_failures(graph, failures);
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
