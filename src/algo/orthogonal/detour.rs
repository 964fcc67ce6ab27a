//! A shortest route around failures, or proof that there is none.
//!
//! Whether there is one takes polynomial time; finding the shortest may take exponential time.

use super::cover::Coverage;
use super::enclosure::{Enclosure, enclosure};
use super::failed_labels::FailedLabels;
use super::itinerary::Itinerary;
use super::search::DetourSearch;
use crate::base::clock::Deadline;
use crate::base::control::{Cancelled, Control};
use crate::graph::Orthogonal;

/// Reading the time costs about as much as a move, so it is done only now and then.
const MOVES_BETWEEN_LOOKS: usize = 256;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Detour {
    Shortest(Itinerary),
    /// The failures leave this end with only so many nodes to reach, itself included.
    CutOff {
        end: u128,
        nodes: usize,
    },
    /// There is a route, but time or memory ran out before it was found.
    Unfinished {
        lower_bound: u32,
    },
}

/// A shortest route between two different working nodes, whose tag the modes cover.
///
/// Usually another order of a minimum cover will do. If not, a flood from each end settles in
/// polynomial time whether there is a route. Then two searches take turns, one favouring each end,
/// since failures near its goal can keep a search busy for exponential time where its mirror
/// image meets them at once.
pub(crate) fn detour(
    rule: &Orthogonal,
    coverage: &Coverage,
    (source, target): (u128, u128),
    failed: &FailedLabels,
    deadline: Deadline,
    control: &Control,
) -> Result<Detour, Cancelled> {
    if let Some(itinerary) = reordered(coverage, (source, target), failed) {
        return Ok(Detour::Shortest(itinerary));
    }
    let shortest = |mut nodes: Vec<u128>| {
        if nodes[0] != source {
            nodes.reverse();
        }
        Detour::Shortest(Itinerary::through(rule, nodes))
    };
    let both_ways = [(source, target), (target, source)];
    let mut enclosures = Vec::new();
    for ends in both_ways {
        match enclosure(rule, coverage, ends, failed, control)? {
            Enclosure::Arrived(nodes) => return Ok(shortest(nodes)),
            Enclosure::Enclosed(nodes) => enclosures.push((nodes, ends.0)),
            Enclosure::Escaped => {}
        }
    }
    if let Some((nodes, end)) = enclosures.into_iter().min_by_key(|&(nodes, _)| nodes) {
        return Ok(Detour::CutOff { end, nodes });
    }
    control.report("searching for a detour", 0, 0)?;
    let mut searches = both_ways.map(|ends| DetourSearch::new(rule, coverage, failed, ends));
    loop {
        for _ in 0..MOVES_BETWEEN_LOOKS {
            control.check()?;
            if let Some(nodes) = searches.iter_mut().find_map(DetourSearch::advance) {
                return Ok(shortest(nodes));
            }
        }
        if deadline.passed() || searches.iter().any(DetourSearch::is_spent) {
            return Ok(Detour::Unfinished { lower_bound: searches[0].lower_bound().max(searches[1].lower_bound()) });
        }
    }
}

/// The first route that survives, of those that start a minimum cover at each of its modes in turn.
pub(super) fn reordered(
    coverage: &Coverage,
    (source, target): (u128, u128),
    failed: &FailedLabels,
) -> Option<Itinerary> {
    let mut cover = coverage.minimum_covers(source ^ target, 1).pop()?;
    (0..cover.len()).find_map(|_| {
        cover.rotate_left(1);
        Some(coverage.itinerary(source, target, &cover)).filter(|route| failed.first_blocked(&route.nodes).is_none())
    })
}
