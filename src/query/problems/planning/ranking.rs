//! What `vital` and `audit` have in common: a table of failures, and a drawing shaded by their harm.

use std::sync::Arc;

use super::severity::{Scale, Severity};
use crate::algo::elements::{Element, ElementKind, RISK, Risks};
use crate::algo::states::charged_transitions;
use crate::graph::{EdgeId, Graph, Restrictions};
use crate::query::Answer;
use crate::query::field::Record;
use crate::query::options::{OptionKind, OptionSpec};
use crate::query::problems::disjoint::elements::{element_field, noun, remark_on_risks};
use crate::query::request::Request;
use crate::query::selector::{Operator, Selector};
use crate::scene::Align::{self, Left, Right};
use crate::scene::{Cell, Overlay, Row, Sample, Shade, Table, cells};
use crate::text::syntax::quote;

pub(super) const BY: OptionSpec = OptionSpec {
    name: "by",
    kind: OptionKind::Choice(&[
        ("edge", "one edge fails"),
        ("node", "one node fails, with its edges"),
        ("risk", "all edges with one value of `risk` fail together"),
    ]),
    help: "what fails",
};

/// What stands in a column of costs for a pair with no route left.
pub(super) const CUT_OFF: &str = "cut off";

/// The kind of failure that a query asks about.
#[derive(Clone, Debug)]
pub(super) struct Failing {
    pub(super) kind: ElementKind,
    pub(super) risks: Arc<Risks>,
}

impl Failing {
    pub(super) fn of(request: &Request<'_>) -> Self {
        match request.choice(&BY) {
            "risk" => Self { kind: ElementKind::Risk, risks: Risks::of(request.graph) },
            "node" => Self { kind: ElementKind::Node, risks: Arc::default() },
            _ => Self { kind: ElementKind::Edge, risks: Arc::default() },
        }
    }

    /// Names the kind in the answer, and remarks on what the file has but the query does not count.
    pub(super) fn explain(&self, graph: &Graph, answer: &mut Answer) {
        answer.set("by", noun(self.kind));
        if self.kind == ElementKind::Risk {
            remark_on_risks(graph, &self.risks, answer);
        }
        if charged_transitions(graph).next().is_some() {
            answer.remark("the file's transition costs are not counted");
        }
    }

    /// The start of a failure's JSON object.
    pub(super) fn record(&self, element: Element) -> Record {
        Record::default().with(noun(self.kind), element_field(&self.risks, element))
    }

    /// An empty ranking, with the columns that name a failure before the given ones.
    pub(super) fn table(&self, graph: &Graph, measures: &[&str]) -> Table {
        let names: &[(&str, Align)] = match self.kind {
            ElementKind::Node => &[("node", Left)],
            ElementKind::Edge => &[("link", Left), ("edge", Right)],
            ElementKind::Risk => &[("risk", Left), ("edges", Right)],
        };
        let columns: Vec<(&str, Align)> =
            names.iter().copied().chain(measures.iter().map(|&name| (name, Right))).collect();
        Table {
            is_ranking: true,
            spare: if graph.has_streets() { &["rerouted", "cut", "link"] } else { &["rerouted", "cut"] },
            ..Table::new("failures", &columns)
        }
    }

    pub(super) fn row(&self, graph: &Graph, element: Element, measures: impl IntoIterator<Item = Cell>) -> Row {
        let (mut row, failure): (Row, String) = match element {
            Element::Node(node) => (Row::new([node]).about([node], []), quote(graph.name(node)).into_owned()),
            Element::Edge(edge) => {
                (Row::new(cells![Cell::Ends(edge), edge]).about([], [edge]), format!("@{}", edge.number()))
            }
            Element::Risk(risk) => {
                let (name, edges): (&str, &[EdgeId]) = (self.risks.name(risk), self.risks.edges(risk));
                let attribute: &str =
                    graph.risk_attributes().next().map_or(RISK, |id| graph.edge_attributes().name(id));
                let selector: Selector =
                    Selector { attribute: attribute.to_owned(), operator: Operator::Equal, value: name.to_owned() };
                // The selector would close the nodes that have this risk too, and miss it in a second attribute.
                let is_exact: bool =
                    graph.node_attributes().find(attribute).is_none() && graph.risk_attributes().nth(1).is_none();
                let listed = || {
                    edges.iter().map(|edge: &EdgeId| format!("@{}", edge.number())).collect::<Vec<String>>().join(",")
                };
                (
                    Row::new(cells![name, edges.len()]).about([], edges),
                    if is_exact { selector.to_string() } else { listed() },
                )
            }
        };
        row.cells.extend(measures);
        Row { failure: Some(failure), ..row }
    }

    /// Shades each failure's node or edges.
    pub(super) fn shade(&self, graph: &Graph, overlay: &mut Overlay, failures: &[(Element, Severity)]) {
        let scale: Scale = Scale::of(failures.iter().map(|failure: &(Element, Severity)| failure.1));
        // For each shade in use, its worst failure.
        let mut tops: [Option<Severity>; Shade::ALL.len()] = Default::default();
        for &(element, severity) in failures {
            let level: usize = scale.level(severity);
            tops[level] = tops[level].filter(|top: &Severity| top.amount() > severity.amount()).or(Some(severity));
            let shade: Option<Shade> = Some(Shade::ALL[level]);
            if let Element::Node(node) = element {
                overlay.nodes.entry(node).or_default().shade = shade;
                continue;
            }
            for edge in element.edges(graph, &self.risks) {
                let known: &mut Option<Shade> = &mut overlay.edges.entry(edge).or_default().shade;
                *known = shade.max(*known);
            }
        }
        for (shade, top) in Shade::ALL.into_iter().zip(tops).rev() {
            top.into_iter().for_each(|top: Severity| overlay.explain(Sample::Shade(shade), &scale.meaning(top)));
        }
    }

    /// The query's own restrictions with one more failure.
    pub(super) fn after(&self, restrictions: &Restrictions, element: Element) -> Restrictions {
        let mut after: Restrictions = restrictions.clone();
        element.close(&self.risks, &mut after);
        after
    }
}
