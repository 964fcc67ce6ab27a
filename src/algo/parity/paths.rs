//! The cheapest odd, even or via path in an undirected graph, in O(m log n) time.
//!
//! In a large graph the blossom search runs only in a corridor: the vertices that some route can pass
//! at a cost within a limit. A path found there within the limit is the cheapest of all.

use std::sync::Arc;

use fixedbitset::FixedBitSet;

use super::blossom::{BlossomSearch, ParityProblem};
use super::demand::Demand;
use super::trace::BlossomTrace;
use super::via;
use crate::algo::search::network::{Vertex, WeightedNeighbour};
use crate::algo::search::parity::Parity;
use crate::algo::search::pool::Pool;
use crate::algo::shortest::{BidirectionalDijkstra, Trip};
use crate::base::control::Cancelled;
use crate::graph::{Cost, EdgeId, NodeId, Restrictions, Walk};

/// Up to this many nodes the whole graph is searched: it costs little, and shows the whole algorithm.
const SMALL: usize = 500;

/// How much dearer than the cheapest route the first corridor allows, in that route's mean weights.
const FIRST_SLACK: f64 = 0.25;
/// Low, because where a few nodes have most edges a corridor grows exponentially with its slack.
const WIDENING: f64 = 1.6;
/// Ends the widening where the slack is 0 and cannot grow, as with weights of 0.
const MOST_CORRIDORS: usize = 20;

/// The cheapest simple path that meets the demand. `trace` is left with the blossom search that found it, if one did.
pub(crate) fn path(trip: &Trip<'_>, demand: Demand, trace: &mut BlossomTrace) -> Result<Option<Walk>, Cancelled> {
    match demand {
        _ if trip.graph.node_count() <= SMALL || trip.source == trip.target => {
            blossom_search(trip, demand, |_| true, trace)
        }
        Demand::Via(edge) if via::known_gate_to(trip, edge).is_some() => Ok(None),
        Demand::Via(edge) if !via::meets_early(trip)? => trip.via_by_two_legs(edge),
        _ => by_corridors(trip, demand, trace),
    }
}

/// Finds the plain cheapest route first, and then looks for blossoms only near it.
fn by_corridors(trip: &Trip<'_>, demand: Demand, trace: &mut BlossomTrace) -> Result<Option<Walk>, Cancelled> {
    let searches: Arc<Pool<BidirectionalDijkstra>> = Pool::<BidirectionalDijkstra>::of(trip.graph);
    match demand {
        _ if trip.source == trip.target => blossom_search(trip, demand, |_| true, trace),
        Demand::Length(parity) if trip.rules_out(parity)? => Ok(None),
        Demand::Length(parity) => searches.with(|search| match Leg::new(trip.clone(), search)? {
            Some(leg) if Parity::of(leg.cheapest.edges.len()) == parity => Ok(Some(leg.cheapest)),
            Some(leg) => widen(trip, demand, &mut [leg], trace),
            None => Ok(None),
        }),
        Demand::Via(edge) => {
            let (one, other): (NodeId, NodeId) = trip.graph.ends(edge);
            // Whichever way a path crosses the edge, it passes `one`, so these two legs bound it.
            let halves: [Trip<'_>; 2] = [Trip { target: one, ..trip.clone() }, Trip { source: one, ..trip.clone() }];
            let answer: Result<Option<Option<Walk>>, Cancelled> =
                searches.with_several(|searches| match Leg::pair(halves, Cost::ZERO, searches.each_mut())? {
                    None => Ok(Some(None)),
                    Some(legs) if one != other && legs.iter().all(Leg::was_easy) => Ok(None),
                    Some(mut legs) => widen(trip, demand, &mut legs, trace).map(Some),
                });
            answer?.map_or_else(|| by_directions(trip, edge, trace), Ok)
        }
    }
}

/// `via` with two legs for each direction in which the edge could be crossed, each of which avoids
/// the edge's other end. That takes twice the searches, and gives far tighter corridors.
fn by_directions(trip: &Trip<'_>, edge: EdgeId, trace: &mut BlossomTrace) -> Result<Option<Walk>, Cancelled> {
    let ends: [NodeId; 2] = trip.graph.ends(edge).into();
    let without: [Restrictions; 2] = ends.map(|end: NodeId| {
        let mut restrictions: Restrictions = trip.restrictions.clone();
        restrictions.close_node(end);
        restrictions
    });
    Pool::<BidirectionalDijkstra>::of(trip.graph).with_several(|[a, b, c, d]| {
        let mut legs: Vec<Leg<'_>> = Vec::new();
        for ((first, second), searches) in [(0, 1), (1, 0)].into_iter().zip([[a, b], [c, d]]) {
            if trip.source != ends[second] && trip.target != ends[first] {
                let there: Trip<'_> = Trip { target: ends[first], restrictions: &without[second], ..trip.clone() };
                let onward: Trip<'_> = Trip { source: ends[second], restrictions: &without[first], ..trip.clone() };
                legs.extend(Leg::pair([there, onward], trip.graph.cost(edge), searches)?.into_iter().flatten());
            }
        }
        if legs.is_empty() { Ok(None) } else { widen(trip, Demand::Via(edge), &mut legs, trace) }
    })
}

/// A part of an answer: from the source to the target, or to or from an end of the `via` edge.
struct Leg<'a> {
    trip: Trip<'a>,
    search: &'a mut BidirectionalDijkstra,
    cheapest: Walk,
    /// The least that a whole answer with this leg costs, in units, and the edges of that cheapest walk.
    least: f64,
    hops: usize,
}

impl<'a> Leg<'a> {
    fn new(trip: Trip<'a>, search: &'a mut BidirectionalDijkstra) -> Result<Option<Self>, Cancelled> {
        let Some(cheapest) = search.cheapest(&trip, None)? else { return Ok(None) };
        let (least, hops): (f64, usize) = (cheapest.cost(trip.graph).units(), cheapest.edges.len());
        Ok(Some(Self { trip, search, cheapest, least, hops }))
    }

    /// Two legs of one answer, with `between` to pay on the way from the first to the second.
    fn pair(
        [there, onward]: [Trip<'a>; 2],
        between: Cost,
        [one, other]: [&'a mut BidirectionalDijkstra; 2],
    ) -> Result<Option<[Self; 2]>, Cancelled> {
        let Some((there, onward)) = Self::new(there, one)?.zip(Self::new(onward, other)?) else { return Ok(None) };
        let (least, hops): (f64, usize) = (there.least + between.units() + onward.least, there.hops + onward.hops);
        Ok(Some([there, onward].map(|leg| Self { least, hops, ..leg })))
    }

    /// Whether its two searches met after seeing little of the graph, as they do among hubs.
    fn was_easy(&self) -> bool {
        self.search.effort() < self.trip.network.len() / 2
    }

    /// Adds the vertices that this leg can pass in an answer that costs at most `limit`.
    fn add_corridor(&mut self, limit: f64, corridor: &mut FixedBitSet) -> Result<(), Cancelled> {
        // Sums of inexact weights depend on their order, so the corridor is a shade wider.
        let allowance: f64 = limit * (1.0 + 1e-9) - self.least;
        if allowance < 0.0 {
            return Ok(());
        }
        let limit: Cost = Cost::from_units(self.cheapest.cost(self.trip.graph).units() + allowance);
        self.search.add_corridor(&self.trip, limit, corridor)
    }
}

/// Searches ever wider corridors. Each holds every path up to its limit, so one found within the
/// limit is the best. Once they have cost about as much as the whole graph would, it searches that.
fn widen(
    trip: &Trip<'_>,
    demand: Demand,
    legs: &mut [Leg<'_>],
    trace: &mut BlossomTrace,
) -> Result<Option<Walk>, Cancelled> {
    let lowest: Option<(f64, usize)> = legs.iter().map(|leg| (leg.least, leg.hops)).min_by(|a, b| a.0.total_cmp(&b.0));
    let (least, hops): (f64, usize) = lowest.unwrap_or_default();
    let mut slack: f64 = FIRST_SLACK * least / hops.max(1) as f64;
    let (mut best, mut searched): (f64, usize) = (f64::INFINITY, 0);
    for _ in 0..MOST_CORRIDORS {
        let limit: f64 = best.min(least + slack);
        let mut corridor: FixedBitSet = FixedBitSet::with_capacity(trip.network.len());
        legs.iter_mut().try_for_each(|leg| leg.add_corridor(limit, &mut corridor))?;
        if let Some(walk) =
            blossom_search(trip, demand, |next: &WeightedNeighbour| corridor.contains(next.to.index()), trace)?
        {
            best = walk.cost(trip.graph).units();
            if best <= limit {
                return Ok(Some(walk));
            }
        }
        searched += corridor.count_ones(..);
        if searched > trip.network.len().max(SMALL) {
            break;
        }
        slack *= WIDENING;
    }
    blossom_search(trip, demand, |_| true, trace)
}

pub(super) fn blossom_search(
    trip: &Trip<'_>,
    demand: Demand,
    inside: impl Fn(&WeightedNeighbour) -> bool,
    trace: &mut BlossomTrace,
) -> Result<Option<Walk>, Cancelled> {
    let [source, target]: [Vertex; 2] = trip.ends();
    let working = trip.network.working(trip.restrictions);
    let problem = ParityProblem {
        network: &trip.network,
        source,
        target,
        wanted: demand.wanted(),
        counts: |edge: EdgeId| !matches!(demand, Demand::Via(only) if only != edge),
        usable: |next: &WeightedNeighbour| inside(next) && working(next),
    };
    trace.clear();
    let found: Option<(Cost, Vec<EdgeId>)> =
        Pool::<BlossomSearch>::of(trip.graph).with(|search| search.run(&problem, trace, trip.control))?;
    Ok(found.map(|(_, edges)| Walk::along(trip.graph, trip.source, edges)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::control::Control;
    use crate::graph::Graph;

    /// The plain search is checked against exhaustive search elsewhere, on graphs too small for corridors.
    #[test]
    fn corridors_change_no_cost() {
        let mut rng = fastrand::Rng::with_seed(1);
        let control = Control::default();
        for _ in 0..6000 {
            let (nodes, span, heaviest) = (rng.usize(2..60), rng.usize(2..12), [1, 3, 100][rng.usize(..3)]);
            let unit = [1.0, 0.1, std::f64::consts::PI][rng.usize(..3)];
            let mut source: String = (0..nodes).map(|node| format!("node {node}\n")).collect();
            for _ in 0..rng.usize(nodes..3 * nodes) {
                let from = rng.usize(..nodes);
                source += &format!(
                    "{from} -- {} {}\n",
                    (from + rng.usize(..span)) % nodes,
                    f64::from(rng.u8(..=heaviest)) * unit
                );
            }
            let graph = Graph::parse(&source).unwrap();
            let mut restrictions = Restrictions::default();
            restrictions.close_edge(EdgeId::new(rng.usize(..nodes)));
            let ends = (NodeId::new(rng.usize(..nodes)), NodeId::new(rng.usize(..nodes)));
            let trip = Trip::new(&graph, ends, &restrictions, &control).unwrap();
            let edge = EdgeId::new(rng.usize(..nodes));
            let via = Demand::Via(edge);
            for demand in [Demand::Length(Parity::Odd), Demand::Length(Parity::Even), via] {
                let cost = |walk: Option<Walk>| walk.map_or(-1.0, |walk| walk.cost(&graph).units());
                let whole = cost(blossom_search(&trip, demand, |_| true, &mut BlossomTrace::default()).unwrap());
                let pruned = cost(by_corridors(&trip, demand, &mut BlossomTrace::default()).unwrap());
                assert!((whole - pruned).abs() < 1e-9, "{whole} {pruned} {ends:?} {demand:?}\n{source}");
                if demand == via && ends.0 != ends.1 {
                    let flowed = cost(trip.via_by_two_legs(edge).unwrap());
                    assert!((whole - flowed).abs() < 1e-9, "{whole} {flowed} {ends:?} {edge:?}\n{source}");
                    assert!(whole < 0.0 || via::gate_to(&trip, edge).unwrap().is_none());
                }
                if demand == via && graph.ends(edge).0 != graph.ends(edge).1 {
                    let directed = cost(by_directions(&trip, edge, &mut BlossomTrace::default()).unwrap());
                    assert!((whole - directed).abs() < 1e-9, "{whole} {directed} {ends:?} {edge:?}\n{source}");
                }
            }
        }
    }
}
