//! What `vital` and `audit` have in common: a table of failures, and a drawing shaded by their harm.

use std::sync::Arc;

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
use crate::text;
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

/// How bad a failure is, for shading.
#[derive(Clone, Copy)]
pub(super) enum Severity {
    CutsOff,
    Adds(f64),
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
    pub(super) fn table(&self, measures: &[&str]) -> Table {
        let names: &[(&str, Align)] = match self.kind {
            ElementKind::Node => &[("node", Left)],
            ElementKind::Edge => &[("link", Left), ("edge", Right)],
            ElementKind::Risk => &[("risk", Left), ("edges", Right)],
        };
        let columns: Vec<(&str, Align)> =
            names.iter().copied().chain(measures.iter().map(|&name| (name, Right))).collect();
        Table { is_ranking: true, ..Table::new("failures", &columns) }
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
                (Row::new(cells![name, edges.len()]).about([], edges), selector.to_string())
            }
        };
        row.cells.extend(measures);
        Row { failure: Some(failure), ..row }
    }

    /// Shades each failure's node or edges. The darkest shade is kept for those that cut something off, if any do.
    pub(super) fn shade(&self, graph: &Graph, overlay: &mut Overlay, failures: &[(Element, Severity)]) {
        let added = |&(_, severity): &(Element, Severity)| {
            if let Severity::Adds(added) = severity { Some(added) } else { None }
        };
        let most: f64 = failures.iter().filter_map(added).fold(0.0, f64::max);
        let levels: usize = Shade::ALL.len() - usize::from(failures.iter().any(|failure| added(failure).is_none()));
        // For each shade in use, the most that one of its failures adds.
        let mut tops: [Option<f64>; Shade::ALL.len()] = Default::default();
        for failure in failures {
            let level: usize = added(failure)
                .map_or(levels, |added| ((added / most * levels as f64).ceil() as usize).clamp(1, levels) - 1);
            tops[level] = Some(added(failure).unwrap_or(f64::INFINITY).max(tops[level].unwrap_or(0.0)));
            let shade: Option<Shade> = Some(Shade::ALL[level]);
            if let Element::Node(node) = failure.0 {
                overlay.nodes.entry(node).or_default().shade = shade;
                continue;
            }
            for edge in failure.0.edges(graph, &self.risks) {
                let known: &mut Option<Shade> = &mut overlay.edges.entry(edge).or_default().shade;
                *known = shade.max(*known);
            }
        }
        for (shade, top) in Shade::ALL.into_iter().zip(tops).rev() {
            match top {
                Some(f64::INFINITY) => overlay.explain(Sample::Shade(shade), "cuts off"),
                Some(top) => overlay.explain(Sample::Shade(shade), &format!("up to +{}", text::rounded(top))),
                None => {}
            }
        }
    }

    /// The query's own restrictions with one more failure.
    pub(super) fn after(&self, restrictions: &Restrictions, element: Element) -> Restrictions {
        let mut after: Restrictions = restrictions.clone();
        element.close(&self.risks, &mut after);
        after
    }
}
