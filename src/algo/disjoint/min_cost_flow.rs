//! The cheapest K paths of a space that share no state, or no edge in the same direction.
//!
//! Successive shortest paths with potentials (Tomizawa, 1971; Edmonds and Karp, 1972): K runs of
//! Dijkstra's algorithm on a residual graph that is never built. The distances to the target are
//! the first potentials, so each run stays near the routes.
//!
//! ```text
//!   ──▶ near half ──capacity 1──▶ far half ──▶      each state, for node-disjointness
//! ```

use rustc_hash::FxHashMap;

use super::problem::{Disjointness, Instance, Problem};
use super::routes::Routes;
use crate::algo::elements::Element;
use crate::algo::search::dijkstra::Dijkstra;
use crate::algo::states::{Move, Plain, Space, State};
use crate::base::control::Cancelled;
use crate::base::id::dense_id;
use crate::graph::{Cost, Direction, EdgeId};

dense_id! {
    /// Half of a state: routes arrive at the near one, and leave from the far one.
    Half
}

impl Half {
    fn near(state: State) -> Self {
        Self::new(state.index() * 2)
    }

    fn far(state: State) -> Self {
        Self::new(state.index() * 2 + 1)
    }

    fn state(self) -> State {
        State::new(self.index() / 2)
    }

    fn is_near(self) -> bool {
        self.index().is_multiple_of(2)
    }
}

/// An arc, seen from its head.
#[derive(Clone, Copy, Debug, Default)]
struct Arrival {
    from: Half,
    edge: Option<EdgeId>,
    cost: Cost,
}

/// A step in the residual graph: along an arc, or back along one that carries a route.
#[derive(Clone, Copy, Debug, Default)]
struct ResidualStep {
    arrival: Arrival,
    is_backward: bool,
}

/// What the flow's dual solution charges for an arc of capacity 1.
#[derive(Clone, Copy, Debug)]
pub(super) struct Price {
    /// The state that the arc leads to or through.
    pub(super) state: State,
    /// `None` for the arc through the state.
    pub(super) edge: Option<EdgeId>,
    /// The node or edge whose capacity it is.
    pub(super) element: Element,
    pub(super) amount: Cost,
}

pub(super) struct MinCostFlow<'a, S> {
    instance: &'a Instance<'a, S>,
    search: Dijkstra<Half, ResidualStep>,
    /// What each half's potential has gained over the estimate.
    gains: Vec<Cost>,
    /// The halves with a gain.
    raised: Vec<Half>,
    /// The flow: one arrival for each route that enters a half.
    arrivals: FxHashMap<Half, Vec<Arrival>>,
}

/// The routes of least transmission cost, with their transitions added afterwards.
/// There are some whenever any routes exist that share only `shared`.
pub(super) fn ignoring_transitions(
    problem: Problem<'_>,
    plain: &Plain<'_>,
    shared: &[Element],
) -> Result<Option<Routes>, Cancelled> {
    Instance::with(problem, plain, |instance| MinCostFlow::new(instance).run(shared, |_| Some(Cost::ZERO)))
        .map(Option::flatten)
}

impl<'a, S: Space> MinCostFlow<'a, S> {
    pub(super) fn new(instance: &'a Instance<'a, S>) -> Self {
        let gains: Vec<Cost> = vec![Cost::ZERO; instance.space.len() * 2];
        Self { instance, search: Dijkstra::default(), gains, raised: Vec::new(), arrivals: FxHashMap::default() }
    }

    /// The problem's number of routes, if there are so many. Any number may use what is `shared`,
    /// which is sorted. `toll` gives the extra cost of a move along an edge, or forbids it.
    pub(super) fn run(
        &mut self,
        shared: &[Element],
        toll: impl Fn(Move) -> Option<Cost>,
    ) -> Result<Option<Routes>, Cancelled> {
        self.raised.drain(..).for_each(|half: Half| self.gains[half.index()] = Cost::ZERO);
        self.arrivals.clear();
        for _ in 0..self.instance.problem.route_count {
            let Some(distance) = self.search_residual(shared, &toll)? else { return Ok(None) };
            self.raise_potentials(distance);
            self.augment();
        }
        Ok(Some(self.routes()))
    }

    fn ends(&self) -> (Half, Half) {
        (Half::far(self.instance.space.source()), Half::near(self.instance.space.target()))
    }

    /// A lower bound on the way to the target in the residual graph.
    #[inline]
    fn potential(&self, half: Half) -> Cost {
        self.instance.estimate.of(half.state()) + self.gains[half.index()]
    }

    /// The node or edge that limits an arc to one route, unless it is shared.
    fn limit(&self, to: Half, arrival: Arrival) -> Option<Element> {
        let is_limited: bool = !to.is_near() && self.instance.problem.disjointness == Disjointness::Node;
        arrival
            .edge
            .map(Element::Edge)
            .or_else(|| is_limited.then(|| Element::Node(self.instance.space.node(to.state()))))
    }

    #[inline]
    fn has_room(&self, to: Half, arrival: Arrival, shared: &[Element]) -> bool {
        let is_same = |used: &Arrival| used.from == arrival.from && used.edge == arrival.edge;
        !self.arrivals.get(&to).is_some_and(|used: &Vec<Arrival>| used.iter().any(is_same))
            || self.limit(to, arrival).is_none_or(|element: Element| shared.binary_search(&element).is_ok())
    }

    /// The target's distance in reduced costs.
    fn search_residual(
        &mut self,
        shared: &[Element],
        toll: impl Fn(Move) -> Option<Cost>,
    ) -> Result<Option<Cost>, Cancelled> {
        let (source, target): (Half, Half) = self.ends();
        let mut search: Dijkstra<Half, ResidualStep> = std::mem::take(&mut self.search);
        search.reset(self.gains.len());
        search.add_source(source);
        while let Some((from, distance)) = search.settle().filter(|&(half, _)| half != target) {
            self.instance.problem.trip.control.check()?;
            let here: Cost = self.potential(from);
            let mut offer = |to: Half, edge: Option<EdgeId>, cost: Cost, is_backward: bool| {
                let arrival: Arrival = Arrival { from, edge, cost };
                if is_backward || self.has_room(to, arrival, shared) {
                    // Only rounding can make a reduced cost negative.
                    let reduced: Cost = (cost + self.potential(to) - here).max(Cost::ZERO);
                    search.relax(to, distance + reduced, ResidualStep { arrival, is_backward });
                }
            };
            for used in self.arrivals.get(&from).into_iter().flatten() {
                offer(used.from, used.edge, Cost::ZERO - used.cost, true);
            }
            if from.is_near() {
                offer(Half::far(from.state()), None, Cost::ZERO, false);
                continue;
            }
            self.instance.space.moves(from.state(), Direction::Forward, |step: Move| {
                if let Some(extra) = if step.edge.is_some() { toll(step) } else { Some(Cost::ZERO) } {
                    offer(Half::near(step.to), step.edge, step.cost + extra, false);
                }
            });
        }
        self.search = search;
        Ok(Some(self.search.distance(target)).filter(|distance: &Cost| distance.is_finite()))
    }

    /// Makes the path just found free in reduced costs, so that going back along it is free too.
    fn raise_potentials(&mut self, target_distance: Cost) {
        for &half in self.search.reached() {
            let gain: Cost = target_distance - self.search.distance(half);
            if gain > Cost::ZERO {
                self.raised.extend((self.gains[half.index()] == Cost::ZERO).then_some(half));
                self.gains[half.index()] += gain;
            }
        }
    }

    fn augment(&mut self) {
        let (source, mut half): (Half, Half) = self.ends();
        while half != source {
            let ResidualStep { arrival, is_backward } = self.search.via(half);
            if is_backward {
                let used: &mut Vec<Arrival> = self.arrivals.entry(arrival.from).or_default();
                if let Some(index) = used.iter().position(|used| used.from == half && used.edge == arrival.edge) {
                    used.remove(index);
                }
            } else {
                self.arrivals.entry(half).or_default().push(arrival);
            }
            half = arrival.from;
        }
    }

    /// The flow as routes, however many there are.
    pub(super) fn routes(&self) -> Routes {
        let (source, target): (Half, Half) = self.ends();
        let mut unused: FxHashMap<Half, Vec<Arrival>> = self.arrivals.clone();
        let trace = |_| {
            let mut trail: Vec<(Half, Option<EdgeId>)> = Vec::new();
            let mut places: FxHashMap<Half, usize> = FxHashMap::default();
            let mut half: Half = target;
            while half != source {
                // A cheapest flow may hold cycles, but only free ones, so they can be left out.
                if let Some(&place) = places.get(&half) {
                    trail.drain(place..).for_each(|(passed, _)| _ = places.remove(&passed));
                }
                let arrival: Arrival =
                    unused.get_mut(&half).and_then(Vec::pop).expect("what leaves a state has arrived");
                places.insert(half, trail.len());
                trail.push((half, arrival.edge));
                half = arrival.from;
            }
            trail.iter().rev().filter_map(|&(_, edge)| edge).collect()
        };
        Routes::along(self.instance.problem, (0..self.arrivals.get(&target).map_or(0, Vec::len)).map(trace))
    }

    fn used_arcs(&self) -> impl Iterator<Item = (Half, Arrival)> {
        self.arrivals.iter().flat_map(|(&to, used)| used.iter().map(move |&arrival: &Arrival| (to, arrival)))
    }

    /// After a run that found too few routes: the minimum cut nearest to the source, in order.
    pub(super) fn cut(&self) -> Vec<Element> {
        let is_reached = |half: Half| self.search.distance(half).is_finite();
        let leaving = self.used_arcs().filter(|&(to, arrival)| is_reached(arrival.from) && !is_reached(to));
        let mut cut: Vec<Element> = leaving.filter_map(|(to, arrival)| self.limit(to, arrival)).collect();
        cut.sort_unstable();
        cut
    }

    /// After a run that found its routes: prices under which each of them is a cheapest path.
    pub(super) fn prices(&self) -> Vec<Price> {
        let price = |(to, arrival): (Half, Arrival)| {
            let amount: Cost = self.potential(arrival.from) - self.potential(to) - arrival.cost;
            let element: Element = self.limit(to, arrival).filter(|_| amount > Cost::ZERO)?;
            Some(Price { state: to.state(), edge: arrival.edge, element, amount })
        };
        self.used_arcs().filter_map(price).collect()
    }
}
