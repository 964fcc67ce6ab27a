//! The cheapest routes that share no risk, or the pair that shares least.
//!
//! Both problems are NP-hard (Hu, "Diverse routing in optical mesh networks", 2003). A minimum-cost
//! flow that ignores the risks gives a bound, and is the answer when its routes share no more than
//! all routes must; that is always so without risks and transitions. Otherwise the conflict search
//! takes over, in time that is exponential at worst.

use fastrand::Rng;
use rustc_hash::FxHashSet;

use super::conflict_search::{ConflictSearch, Goal, Score};
use super::min_cost_flow::{MinCostFlow, Price, ignoring_transitions};
use super::outcome::TimeLimit;
use super::problem::{Disjointness, Instance, Problem};
use super::routes::Routes;
use super::weak_points::weak_points;
use crate::algo::elements::{Element, RiskId, Risks};
use crate::algo::shortest::Trip;
use crate::algo::states::{Layered, Move, Plain, Space};
use crate::base::control::Cancelled;
use crate::graph::{Cost, EdgeId, Walk};

/// How often the flow is steered away from its shared risks before the search begins. Each dive
/// makes other choices, and a few cover the two or three risks that a flow usually shares.
const DIVES: usize = 4;

#[derive(Clone, Debug, Default)]
pub(crate) struct RiskOutcome {
    pub(crate) routes: Option<Routes>,
    /// When time ran out: no answer costs less. Without it the routes are the best, or there are none.
    pub(crate) lower_bound: Option<Cost>,
    /// Whether time ran out before routes with fewer common elements were ruled out.
    pub(crate) may_share_less: bool,
    /// The nodes, edges and risks that lie on every route, in order.
    pub(crate) unavoidable: Vec<Element>,
    /// The risks that routes competed for.
    pub(crate) contested: Vec<Element>,
    pub(crate) branch_count: usize,
}

/// The ends must differ, and there must be at least two routes. `LeastShared` is for two.
pub(crate) fn solve_with_risks(
    problem: Problem<'_>,
    risks: &Risks,
    goal: Goal,
    limit: TimeLimit<'_>,
) -> Result<RiskOutcome, Cancelled> {
    let trip: &Trip<'_> = problem.trip;
    let plain: Plain<'_> = Plain::new(trip);
    // Transitions have no bearing on whether routes exist.
    let outcome: Option<RiskOutcome> = match Layered::new(trip)?.filter(|_| goal != Goal::AnyDisjoint) {
        Some(layered) => {
            let layered: Layered<'_> = layered.with_self_loops(problem.disjointness == Disjointness::Edge);
            Instance::with(problem, &layered, |instance| solve_instance(instance, Some(&plain), risks, goal, limit))?
        }
        None => Instance::with(problem, &plain, |instance| solve_instance(instance, None, risks, goal, limit))?,
    };
    Ok(outcome.unwrap_or_default())
}

/// `plain` is given if the instance's own space is another.
fn solve_instance<S: Space>(
    instance: &Instance<'_, S>,
    plain: Option<&Plain<'_>>,
    risks: &Risks,
    goal: Goal,
    limit: TimeLimit<'_>,
) -> Result<RiskOutcome, Cancelled> {
    let problem: Problem<'_> = instance.problem;
    let mut search: ConflictSearch<'_, S> = ConflictSearch::new(instance, risks, goal, limit);
    let unavoidable: Vec<Element> = unavoidable(problem, risks, &mut search)?;
    let mut flow: MinCostFlow<'_, S> = MinCostFlow::new(instance);
    let is_hopeless: bool = goal != Goal::LeastShared && !unavoidable.is_empty();
    let relaxed: Option<Routes> = if is_hopeless { None } else { flow.run(&unavoidable, |_| Some(Cost::ZERO))? };
    let Some(relaxed) = relaxed else { return Ok(RiskOutcome { unavoidable, ..RiskOutcome::default() }) };
    let prices: Vec<Price> = flow.prices();
    let bound: Score = Score { common: unavoidable.len(), cost: relaxed.cost() };
    // A pair that has to share more than the flow does may cost less, but no less than the cheapest route twice.
    let cheapest: Cost = instance.estimate.of(instance.space.source());
    search.lower_bound = if goal == Goal::LeastShared { cheapest + cheapest } else { bound.cost };
    search.offer(&relaxed);
    if let Some(plain) = plain.filter(|_| !search.closes(bound)) {
        // Routes in the layered space may cross at a node, so only this flow shows that there are enough.
        let Some(blind) = ignoring_transitions(problem, plain, &unavoidable)? else {
            return Ok(RiskOutcome::default());
        };
        search.offer(&blind);
    }
    let mut rng: Rng = Rng::with_seed(0);
    for _ in 0..DIVES {
        let mut barred: FxHashSet<EdgeId> = FxHashSet::default();
        let mut routes: Routes = relaxed.clone();
        while !search.closes(bound)
            && !limit.deadline.passed()
            && bar_shared_risks(&routes, risks, &unavoidable, &mut rng, &mut barred)
        {
            let toll = |step: Move| step.edge.filter(|edge: &EdgeId| !barred.contains(edge)).map(|_| Cost::ZERO);
            let Some(next) = flow.run(&unavoidable, toll)? else { break };
            search.offer(&next);
            routes = next;
        }
    }
    let left: Option<Score> =
        if search.closes(bound) { None } else { search.run(unavoidable.clone(), &prices, bound)? };
    let may_share_less: bool =
        left.zip(search.best.as_ref()).is_some_and(|(left, (best, _))| left.common < best.common);
    search.contested.sort_unstable();
    Ok(RiskOutcome {
        lower_bound: left.map(|left: Score| if may_share_less { search.lower_bound } else { left.cost }),
        may_share_less,
        routes: search.best.map(|(_, routes)| routes),
        unavoidable,
        contested: search.contested,
        branch_count: search.branch_count,
    })
}

fn unavoidable(
    problem: Problem<'_>,
    risks: &Risks,
    search: &mut ConflictSearch<'_, impl Space>,
) -> Result<Vec<Element>, Cancelled> {
    let mut elements: Vec<Element> = weak_points(problem)?.unwrap_or_default();
    let route: Option<Walk> = search.avoiding(None)?.filter(|_| problem.disjointness == Disjointness::Node);
    let mut suspects: Vec<RiskId> = route.map(|route: Walk| risks.along(&route.edges)).unwrap_or_default();
    while let Some(risk) = suspects.pop() {
        match search.avoiding(Some(Element::Risk(risk)))? {
            // Every risk that this route does without is cleared too.
            Some(detour) => {
                let passed: Vec<RiskId> = risks.along(&detour.edges);
                suspects.retain(|suspect| passed.binary_search(suspect).is_ok());
            }
            None => elements.push(Element::Risk(risk)),
        }
    }
    elements.sort_unstable();
    Ok(elements)
}

/// Leaves each avoidable risk that routes share to one of them, and tells whether that bars any new edge.
fn bar_shared_risks(
    routes: &Routes,
    risks: &Risks,
    unavoidable: &[Element],
    rng: &mut Rng,
    barred: &mut FxHashSet<EdgeId>,
) -> bool {
    let before: usize = barred.len();
    for element in routes.common(Disjointness::Node, risks) {
        if let Element::Risk(risk) = element
            && !unavoidable.contains(&element)
        {
            let in_risk =
                |walk: &Walk| walk.edges.iter().copied().filter(|&edge| risks.on(edge).contains(&risk)).collect();
            let mut users: Vec<Vec<EdgeId>> = routes.walks.iter().map(in_risk).collect();
            users.retain(|edges: &Vec<EdgeId>| !edges.is_empty());
            users.swap_remove(rng.usize(..users.len()));
            barred.extend(users.into_iter().flatten());
        }
    }
    barred.len() > before
}
