//! `orient`: corridor orientation.

mod answer;
mod explain;
mod marks;
mod steps;
mod tables;
#[cfg(test)]
mod tests;
mod twins;

use crate::algo::orient::{self, Floor, Method, Outcome, Problem, Solution};
use crate::graph::EdgeId;
use crate::query::Answer;
use crate::query::entry::{Entry, Need, Operands};
use crate::query::options::{COMMON, OptionKind, OptionSpec, TIME};
use crate::query::request::{Request, Stop};
use crate::text;

pub(in crate::query) const ENTRIES: &[Entry] = &[Entry {
    name: "orient",
    operands: Operands::None,
    options: &[METHOD, ADD, DETOUR, TIME],
    common: COMMON,
    needs: &[Need::Listed, Need::Pairs, Need::NonNegative],
    summary: "red and green routes that meet in the fewest lanes",
    run,
}];

const METHOD: OptionSpec = OptionSpec {
    name: "method",
    kind: OptionKind::Choice(&[
        ("best", "the proved optimum, or else a lower bound"),
        ("paper", "the paper's heuristic: red first, then green"),
    ]),
    help: "how the routes are chosen",
};

const ADD: OptionSpec = OptionSpec {
    name: "add",
    kind: OptionKind::Count { default: 0, min: 0, max: 1000 },
    help: "add up to this many lanes, where they save the most",
};

const DETOUR: OptionSpec = OptionSpec {
    name: "detour",
    kind: OptionKind::Factor,
    help: "no route dearer than this many times its pair's cheapest",
};

fn run(request: &Request<'_>) -> Result<Answer, Stop> {
    let method: Method = if request.choice(&METHOD) == "paper" { Method::Paper } else { Method::Best };
    let spare: usize = request.count(&ADD) as usize;
    if spare > 0 && method == Method::Paper {
        return Err("add= needs method=best, since the paper's method adds no lanes".to_owned().into());
    }
    let floor: Floor<'_> = Floor::new(request.graph, &request.restrictions, request.factor(&DETOUR))?;
    let problem: Problem<'_> = Problem { floor: &floor, control: request.control, deadline: request.deadline() };
    let watcher =
        |solution: &dyn Fn() -> Solution| request.improve(|| answer::found(request, &floor, method, &solution()));
    Ok(match if spare > 0 { orient::add_lanes(problem, spare)? } else { orient::solve(problem, method, &watcher)? } {
        Outcome::Routed(solution) => {
            let mut answer: Answer = answer::found(request, &floor, method, &solution);
            answer.message = explain::caveat(method, &solution);
            if spare == 0 && request.arguments.given(&ADD).is_some() {
                answer.set("added", Vec::<EdgeId>::new());
            }
            answer
        }
        Outcome::Stranded(pairs) => answer::stranded(request, &floor, &pairs),
        Outcome::TooFewLanes(pairs) => {
            let mut answer: Answer = answer::stranded(request, &floor, &pairs);
            answer.remark(format!("it takes more than {} to give every pair a route", text::count(spare, "new lane")));
            answer
        }
        Outcome::OutOfTime => {
            Answer::unknown("time ran out before every pair had a route; allow more with time=SECONDS")
        }
        Outcome::Refused(reason) => return Err(reason.into()),
    })
}
