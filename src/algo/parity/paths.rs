//! Odd, even and via paths in a graph: what the blossom search is asked, and where.

use super::{Parity, Problem, Record, Search};
use crate::algo::network::Spoke;
use crate::algo::pool::Pool;
use crate::algo::shortest::{Meeting, Trip};
use crate::control::Cancelled;
use crate::graph::{Cost, EdgeId, Walk};

/// Up to this many nodes the whole graph is searched: it costs little, and shows the whole algorithm.
const SMALL: usize = 500;

/// How much dearer than the cheapest path each corridor allows, in that path's mean weights.
const SLACKS: [f64; 4] = [0.125, 0.5, 2.0, 8.0];

/// What a simple path must do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Demand {
    /// Have an odd or even number of edges.
    Length(Parity),
    Via(EdgeId),
}

impl Demand {
    pub(crate) fn wanted(self) -> Parity {
        if let Self::Length(parity) = self { parity } else { Parity::Odd }
    }
}

/// The cheapest simple path that meets the demand. `record` is left with the search that found it.
pub(crate) fn path(trip: &Trip<'_>, demand: Demand, record: &mut Record) -> Result<Option<Walk>, Cancelled> {
    match demand {
        Demand::Length(parity) if trip.graph.node_count() > SMALL => by_corridors(trip, parity, record),
        _ => search(trip, demand, |_| true, record),
    }
}

/// Finds the plain cheapest path first, and then looks for blossoms only near it.
fn by_corridors(trip: &Trip<'_>, parity: Parity, record: &mut Record) -> Result<Option<Walk>, Cancelled> {
    if trip.rules_out(parity)? {
        return Ok(None);
    }
    trip.with_meeting(|meeting| {
        let Some(plain) = meeting.cheapest(trip, None)? else { return Ok(None) };
        if Parity::of(plain.edges.len()) == parity {
            return Ok(Some(plain));
        }
        let cheapest = plain.cost(trip.graph).units();
        for slack in SLACKS {
            let limit = Cost::from_units(cheapest + slack * cheapest / plain.edges.len().max(1) as f64);
            match within(trip, meeting, limit, parity, record)? {
                Some(walk) if walk.cost(trip.graph) <= limit => return Ok(Some(walk)),
                Some(walk) => return within(trip, meeting, walk.cost(trip.graph), parity, record),
                None => {}
            }
        }
        search(trip, Demand::Length(parity), |_| true, record)
    })
}

/// The best path in the corridor for `limit`. No path outside it costs `limit` or less.
fn within(
    trip: &Trip<'_>,
    meeting: &mut Meeting,
    limit: Cost,
    parity: Parity,
    record: &mut Record,
) -> Result<Option<Walk>, Cancelled> {
    // Sums of inexact weights depend on their order, so the corridor is a shade wider.
    let corridor = meeting.corridor(trip, Cost::from_units(limit.units() * (1.0 + 1e-9)))?;
    search(trip, Demand::Length(parity), |spoke| corridor.contains(spoke.to.index()), record)
}

fn search(
    trip: &Trip<'_>,
    demand: Demand,
    inside: impl Fn(&Spoke) -> bool,
    record: &mut Record,
) -> Result<Option<Walk>, Cancelled> {
    let ([source, target], working) = (trip.ends(), trip.network.working(trip.failures));
    let problem = Problem {
        network: &trip.network,
        source,
        target,
        wanted: demand.wanted(),
        counts: |edge| !matches!(demand, Demand::Via(only) if only != edge),
        usable: |spoke: &Spoke| inside(spoke) && working(spoke),
    };
    record.clear();
    let found = Pool::<Search>::of(trip.graph).with(|search| search.run(&problem, record, trip.control))?;
    Ok(found.map(|(_, edges)| Walk::along(trip.graph, trip.source, edges)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Control;
    use crate::graph::{Failures, Graph, NodeId};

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
            let mut failures = Failures::default();
            failures.fail_edge(EdgeId::new(rng.usize(..nodes)));
            let ends = (NodeId::new(rng.usize(..nodes)), NodeId::new(rng.usize(..nodes)));
            let trip = Trip::new(&graph, ends, &failures, &control).unwrap();
            for parity in [Parity::Odd, Parity::Even] {
                let cost = |walk: Option<Walk>| walk.map_or(-1.0, |walk| walk.cost(&graph).units());
                let whole = cost(search(&trip, Demand::Length(parity), |_| true, &mut Record::default()).unwrap());
                let pruned = cost(by_corridors(&trip, parity, &mut Record::default()).unwrap());
                assert!((whole - pruned).abs() < 1e-9, "{whole} {pruned} {ends:?} {parity:?}\n{source}");
            }
        }
    }
}
