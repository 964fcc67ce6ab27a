//! The choice of a space and a method.

use super::min_cost_flow::MinCostFlow;
use super::outcome::{Attempt, Outcome, TimeLimit};
use super::problem::{Disjointness, Instance, Method, Problem};
use super::routes::Routes;
use super::{exact, frp, jgl, plain_pair};
use crate::algo::elements::Element;
use crate::algo::shortest::Trip;
use crate::algo::states::{Layered, Plain, Space};
use crate::base::control::Cancelled;
use crate::graph::Cost;

/// Disjoint routes by the given method.
pub(crate) fn solve(problem: Problem<'_>, method: Method, limit: TimeLimit<'_>) -> Result<Outcome, Cancelled> {
    let trip: &Trip<'_> = problem.trip;
    if trip.source == trip.target {
        let routes: Routes = Routes::along(problem, vec![Vec::new(); problem.route_count]);
        return Ok(Outcome { routes: Some(routes), lower_bound: Some(Cost::ZERO), ..Outcome::default() });
    }
    let plain: Plain<'_> = Plain::new(trip);
    if method == Method::Jgl1 {
        return Ok(Outcome::best_of(jgl::ignoring_transitions(problem, &plain)?));
    }
    let outcome: Option<Outcome> = match Layered::new(trip)? {
        Some(layered) => {
            let layered: Layered<'_> = layered.with_self_loops(problem.disjointness == Disjointness::Edge);
            Instance::with(problem, &layered, |instance| solve_instance(instance, &plain, method, limit))?
        }
        None if method == Method::Exact && problem.route_count == 2 => Some(plain_pair::solve(problem)?),
        None => Instance::with(problem, &plain, |instance| solve_instance(instance, &plain, method, limit))?,
    };
    Ok(outcome.unwrap_or_default())
}

fn solve_instance(
    instance: &Instance<'_, impl Space>,
    plain: &Plain<'_>,
    method: Method,
    limit: TimeLimit<'_>,
) -> Result<Outcome, Cancelled> {
    if method == Method::Exact {
        return exact::solve(instance, plain, limit);
    }
    let Some(removal) = jgl::by_removal(instance)? else { return Ok(Outcome::default()) };
    let is_trapped: bool = removal.routes.is_none();
    let mut attempts: Vec<Attempt> =
        vec![if method == Method::Frp { frp::by_reversal(instance, removal.first)? } else { removal }];
    if is_trapped && method != Method::Jgl2 {
        attempts.extend(jgl::ignoring_transitions(instance.problem, plain)?);
    }
    Ok(Outcome::best_of(attempts))
}

/// As many disjoint routes as there are, and why there are no more.
#[derive(Clone, Debug)]
pub(crate) struct Connectivity {
    pub(crate) routes: Routes,
    /// One element for each route, such that every route passes one of them (Menger's theorem).
    /// It is empty when there are as many routes as were asked for.
    pub(crate) cut: Vec<Element>,
}

/// Up to `route_count` routes, without regard to transitions or risks. `None` when there is not
/// even one. The ends must differ.
pub(crate) fn connectivity(problem: Problem<'_>) -> Result<Option<Connectivity>, Cancelled> {
    Instance::with(problem, &Plain::new(problem.trip), |instance| {
        let mut flow: MinCostFlow<'_, Plain<'_>> = MinCostFlow::new(instance);
        let is_enough: bool = flow.run(&[], |_| Some(Cost::ZERO))?.is_some();
        Ok(Connectivity {
            routes: flow.routes().shortened(problem),
            cut: if is_enough { Vec::new() } else { flow.cut() },
        })
    })
}
