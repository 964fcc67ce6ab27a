//! The queries for simple paths with a demand: `odd-path`, `even-path` and `via`.

use std::sync::Arc;

use super::branch_steps::BranchSteps;
use super::found::{draw_demand, found, trip};
use super::{blossoms, dijkstra_steps, no_route, words};
use crate::algo::parity::mixed::{self, BranchLog, MixedProblem, Outcome};
use crate::algo::parity::{self, BlossomTrace, Demand, Parity};
use crate::algo::shortest::Trip;
use crate::graph::{Cost, Graph, NodeId, Walk};
use crate::query::entry::{Entry, Need, Operands};
use crate::query::field::Field;
use crate::query::options::{COMMON, TIME};
use crate::query::request::{Request, Stop};
use crate::query::{Answer, Detail};

pub(super) const ODD_PATH: Entry = Entry {
    name: "odd-path",
    operands: Operands::Ends,
    options: &[TIME],
    common: COMMON,
    needs: &[Need::Listed, Need::NonNegative],
    summary: "the cheapest route with an odd number of edges",
    run: |request: &Request<'_>| simple_path(request, Demand::Length(Parity::Odd)),
};

pub(super) const EVEN_PATH: Entry = Entry {
    name: "even-path",
    summary: "the cheapest route with an even number of edges",
    run: |request: &Request<'_>| simple_path(request, Demand::Length(Parity::Even)),
    ..ODD_PATH
};

pub(super) const VIA: Entry = Entry {
    name: "via",
    operands: Operands::EndsAndEdge,
    summary: "the cheapest route over a given edge, no node twice",
    run: |request: &Request<'_>| simple_path(request, Demand::Via(request.edge()?)),
    ..ODD_PATH
};

fn simple_path(request: &Request<'_>, demand: Demand) -> Result<Answer, Stop> {
    if let Some(answer) = request.failed_argument() {
        return Ok(without_blossoms(answer));
    }
    let (trip, entry): (Trip<'_>, Option<NodeId>) = (trip(request)?, request.edge_start()?);
    let problem: MixedProblem<'_> = MixedProblem { trip: &trip, demand, entry };
    if problem.is_undirected() { by_blossoms(request, problem) } else { by_branching(request, problem) }
}

fn by_blossoms(request: &Request<'_>, problem: MixedProblem<'_>) -> Result<Answer, Stop> {
    let mut trace: BlossomTrace = BlossomTrace::new(request.detail >= Detail::Scene);
    let walk: Option<Walk> = parity::path(problem.trip, problem.demand, &mut trace)?;
    let mut answer: Answer = match &walk {
        Some(walk) => found(request.graph, walk, request.detail),
        None => no_route::for_simple_path(problem)?.answer(request),
    };
    blossoms::add(
        &mut answer,
        problem.trip,
        blossoms::Story::new(problem.trip, problem.demand, trace, walk),
        request.detail,
    );
    Ok(answer)
}

fn by_branching(request: &Request<'_>, problem: MixedProblem<'_>) -> Result<Answer, Stop> {
    let (graph, detail): (&Graph, Detail) = (request.graph, request.detail);
    let listener = |outcome: &Outcome| {
        if let Some(walk) = &outcome.walk {
            request.improve(|| best_so_far(graph, walk, outcome.lower_bound, problem.demand, detail));
        }
    };
    let mut log: BranchLog = BranchLog::new(detail == Detail::Explorer);
    let outcome: Outcome = mixed::cheapest_path(problem, request.deadline(), &mut log, &listener)?;
    let mut answer: Answer = match (&outcome.walk, outcome.lower_bound) {
        (Some(walk), bound) => best_so_far(graph, walk, bound, problem.demand, detail),
        (None, Some(bound)) => Answer { lower_bound: Some(graph.value(bound)), ..Answer::unknown(NOTHING_IN_TIME) },
        (None, None) => no_route::for_simple_path(problem)?.answer(request),
    };
    if outcome.walk.is_some() && outcome.lower_bound.is_some() {
        answer.remark(NO_PROOF_IN_TIME);
    }
    answer = without_blossoms(answer);
    answer.set("branch_count", log.branch_count);
    if detail >= Detail::Scene {
        draw_demand(&mut answer.scene.overlay, problem.demand);
        answer.scene.facts.extend((log.branch_count > 2).then(|| words::branches(log.branch_count)));
    }
    if let (Demand::Length(parity), 0) = (problem.demand, log.branch_count) {
        // The cheapest walk was a path already, so its search is all that there is to show.
        dijkstra_steps::add(&mut answer, problem.trip, Some(parity), detail);
    } else if detail == Detail::Explorer {
        let steps: BranchSteps = BranchSteps::new(problem, log, outcome);
        answer.scene.tables.push(steps.whole_table(graph));
        answer.scene.steps = Some(Arc::new(steps));
    }
    Ok(answer)
}

const NO_PROOF_IN_TIME: &str =
    "time ran out before a proof, since one-way edges make this problem NP-hard; a larger time= may narrow the gap";

const NOTHING_IN_TIME: &str = "time ran out before a route was found or ruled out, since one-way edges make this \
                               problem NP-hard; a larger time= may settle it";

fn best_so_far(graph: &Graph, walk: &Walk, bound: Option<Cost>, demand: Demand, detail: Detail) -> Answer {
    let mut answer: Answer = found(graph, walk, detail);
    (answer.optimal, answer.lower_bound) = (bound.is_none(), bound.map(|bound: Cost| graph.value(bound)));
    if detail >= Detail::Scene {
        draw_demand(&mut answer.scene.overlay, demand);
    }
    answer
}

/// These queries always have the JSON fields of the blossom search.
fn without_blossoms(mut answer: Answer) -> Answer {
    answer.set("blossom_count", 0_usize);
    answer.set("blossoms", Field::List(Vec::new()));
    answer
}
