//! How a `reach` answer was found, from the strong components to the witness.

use super::finding::Finding;
use super::marks::MOST_SURVEYED;
use super::tables;
use crate::algo::reach::{Decider, Label};
use crate::graph::Graph;
use crate::scene::{Group, Overlay, Sample, Step, Steps, Tone};
use crate::text;

/// In a graph with more nodes, only S and T show their labels.
const MOST_BADGES: usize = 500;

#[derive(Debug)]
pub(super) struct ReachSteps {
    pub(super) finding: Finding,
    /// The marks of the finished answer, but for S and T.
    pub(super) outcome: Overlay,
}

#[derive(Clone, Copy)]
enum Stage {
    Condense,
    FirstLabel,
    SecondLabel,
    Compare,
    Settle,
    Conclude,
}

impl ReachSteps {
    fn stages(&self) -> &'static [Stage] {
        use Stage::{Compare, Conclude, Condense, FirstLabel, SecondLabel, Settle};
        match self.finding.decision.by {
            Decider::Component => &[Condense, Settle, Conclude],
            Decider::Labels => &[Condense, FirstLabel, SecondLabel, Compare, Conclude],
            _ => &[Condense, FirstLabel, SecondLabel, Compare, Settle, Conclude],
        }
    }

    fn sentence(&self, graph: &Graph, stage: Stage) -> String {
        let finding = &self.finding;
        let (count, [from, to]) = (finding.index.component_count(), finding.labels());
        match stage {
            Stage::Condense => {
                format!(
                    "Merge the nodes that all reach each other, which leaves {}.",
                    text::count(count, "strong component")
                )
            }
            Stage::FirstLabel => format!(
                "Search depth-first from left to right, and number the components down from {} as they are left.",
                text::grouped(count)
            ),
            Stage::SecondLabel => "Search again from right to left, for each component's second label.".to_owned(),
            Stage::Compare if from.allows(to) => {
                format!("Neither label falls from S {from} to T {to}, which allows a route but does not prove one.")
            }
            Stage::Compare => format!("A label falls from S {from} to T {to}, which no route can make it do."),
            Stage::Settle => {
                format!(
                    "The index says {}: {}.",
                    if finding.decision.reaches { "yes" } else { "no" },
                    finding.reason(graph)
                )
            }
            Stage::Conclude => match &finding.witness {
                Some(walk) => {
                    format!("A search from both ends finds a witness of {}.", text::count(walk.edges.len(), "edge"))
                }
                None if finding.rechecked => format!("But every route runs into {}.", finding.obstacles),
                None => "So nothing that S reaches can reach T.".to_owned(),
            },
        }
    }

    /// A tint and a letter for each component of several nodes.
    fn components(&self, graph: &Graph) -> Overlay {
        let ends = self.finding.labels();
        let wanted = |label| graph.node_count() <= MOST_SURVEYED || ends.contains(&label);
        let merged = tables::members(graph, &self.finding.index, wanted).into_values().filter(|nodes| nodes.len() > 1);
        let mut overlay = Overlay::default();
        for (nodes, (tint, symbol)) in merged.zip((0..).zip('a'..='w').cycle()) {
            overlay.groups.push(Group { tone: Tone::Tint(tint), symbol, tag: None, nodes });
            overlay.explain(Sample::Symbol("a".to_owned(), Tone::Tint(0)), "one letter for each merged component");
        }
        overlay
    }

    fn badges(&self, graph: &Graph, everywhere: bool, badge: fn(Label) -> String) -> Overlay {
        let (source, target) = self.finding.ends;
        let nodes = if everywhere && graph.node_count() <= MOST_BADGES {
            graph.nodes().collect()
        } else {
            vec![source, target]
        };
        let mut overlay = Overlay::default();
        for node in nodes {
            overlay.nodes.entry(node).or_default().badge = Some(badge(self.finding.index.label(node)));
        }
        overlay
    }
}

impl Steps for ReachSteps {
    fn count(&self) -> usize {
        self.stages().len()
    }

    fn step(&self, graph: &Graph, index: usize) -> Step {
        let (stage, finding) = (self.stages()[index], &self.finding);
        let (mut overlay, table) = match stage {
            Stage::Condense => (self.components(graph), tables::components(graph, finding)),
            Stage::FirstLabel => {
                (self.badges(graph, true, |label| label.first.to_string()), tables::components(graph, finding))
            }
            Stage::SecondLabel => {
                (self.badges(graph, true, |label| label.to_string()), tables::components(graph, finding))
            }
            Stage::Compare => (self.badges(graph, false, |label| label.to_string()), tables::labels(finding)),
            Stage::Settle => (self.badges(graph, false, |label| label.to_string()), tables::tests(finding)),
            Stage::Conclude => (self.outcome.clone(), tables::tests(finding)),
        };
        overlay.add_ends(finding.ends.0, finding.ends.1);
        Step { sentence: self.sentence(graph, stage), overlay, tables: vec![table] }
    }
}
