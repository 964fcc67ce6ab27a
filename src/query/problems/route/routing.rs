//! The result of `route`, and its reasons in words.

use super::failures::failed_labels;
use crate::algo::orthogonal::{
    Alternatives, Coverage, Detour, FailedLabels, Itinerary, alternatives, detour, set_bits,
};
use crate::base::clock::Clock;
use crate::base::control::Cancelled;
use crate::graph::Orthogonal;
use crate::query::request::{Request, Stop};
use crate::text;

const MOST_COVERS: usize = 100;

#[derive(Debug)]
pub(super) struct Routing {
    pub(super) rule: Orthogonal,
    pub(super) source: u128,
    pub(super) target: u128,
    /// The bits of the tag that no mode covers.
    pub(super) uncovered: u128,
    /// The minimum covers of the tag, which failures do not change.
    pub(super) covers: Vec<Vec<u32>>,
    pub(super) more_covers: bool,
    /// The hop, from 1, at which a failure blocks the first cover's own route.
    pub(super) blocked_at: Option<usize>,
    pub(super) outcome: Outcome,
    /// When several routes are wanted, and there is one. That of the outcome comes first.
    pub(super) alternatives: Option<Alternatives>,
}

#[derive(Debug)]
pub(super) enum Outcome {
    Found(Itinerary),
    /// Proved, for this reason.
    Impossible(String),
    Unfinished {
        lower_bound: u32,
    },
}

impl Routing {
    pub(super) fn new(request: &Request<'_>, wanted: usize) -> Result<Self, Stop> {
        let (Some(rule), [source, target]) = (request.graph.orthogonal(), request.arguments.ends.as_slice()) else {
            return Err("route needs an orthogonal graph, a source and a target".to_owned().into());
        };
        let (source, target) = (rule.parse_label(&source.name)?, rule.parse_label(&target.name)?);
        let failed = failed_labels(request, rule)?;
        let coverage = request.graph.derived(|| Ok::<_, Cancelled>(Coverage::new(rule)))?;
        let uncovered = (source ^ target) & !coverage.covered();
        let mut covers =
            if uncovered == 0 { coverage.minimum_covers(source ^ target, MOST_COVERS + 1) } else { Vec::new() };
        let more_covers = covers.len() > MOST_COVERS;
        covers.truncate(MOST_COVERS);

        let mut blocked_at = None;
        let failed_end = [source, target].into_iter().find(|&end| failed.has_node(end));
        let outcome = match (failed_end, covers.first()) {
            (Some(end), _) => Outcome::Impossible(format!("{} has failed, so no route can use it", rule.label(end))),
            (None, None) => Outcome::Impossible(uncovered_message(uncovered)),
            (None, Some(cover)) => {
                let plain = coverage.itinerary(source, target, cover);
                blocked_at = failed.first_blocked(&plain.nodes).map(|hop| hop + 1);
                match blocked_at {
                    None => Outcome::Found(plain),
                    Some(_) => around(request, rule, &coverage, (source, target), &failed)?,
                }
            }
        };
        let alternatives: Option<Alternatives> = match &outcome {
            Outcome::Found(first) if wanted > 1 => {
                let clock: Clock<'_> = Clock::new(request.control, request.deadline());
                Some(alternatives(rule, &coverage, &failed, first.clone(), wanted, &clock)?)
            }
            _ => None,
        };
        Ok(Self {
            rule: rule.clone(),
            source,
            target,
            uncovered,
            covers,
            more_covers,
            blocked_at,
            outcome,
            alternatives,
        })
    }

    /// The bits in which the source and the target differ.
    pub(super) fn tag(&self) -> u128 {
        self.source ^ self.target
    }

    /// Hop by hop; none without a route.
    pub(super) fn modes_used(&self) -> &[u32] {
        if let Outcome::Found(itinerary) = &self.outcome { &itinerary.modes } else { &[] }
    }

    /// What the failures cost a route of this length, if they were in its way.
    pub(super) fn detour_note(&self, hops: usize) -> Option<String> {
        self.blocked_at?;
        Some(match hops - self.covers.first()?.len() {
            0 => "Failures block the usual route, but this one is as short.".to_owned(),
            extra => format!("Failures make the route {} longer than a minimum cover.", text::count(extra, "hop")),
        })
    }
}

fn around(
    request: &Request<'_>,
    rule: &Orthogonal,
    coverage: &Coverage,
    ends: (u128, u128),
    failed: &FailedLabels,
) -> Result<Outcome, Cancelled> {
    Ok(match detour(rule, coverage, ends, failed, request.deadline(), request.control)? {
        Detour::Shortest(itinerary) => Outcome::Found(itinerary),
        Detour::Unfinished { lower_bound } => Outcome::Unfinished { lower_bound },
        Detour::CutOff { end, nodes } => {
            let role = if end == ends.0 { "source" } else { "target" };
            let company = match nodes - 1 {
                0 => "from all its neighbours".to_owned(),
                others => format!("with only {} to reach", text::count(others, "other node")),
            };
            Outcome::Impossible(format!("the failures cut off the {role} {} {company}", rule.label(end)))
        }
    })
}

fn uncovered_message(uncovered: u128) -> String {
    let them = if uncovered.count_ones() == 1 { "it" } else { "them" };
    format!("the labels differ in {}, but no mode changes {them} (bit 0 is the rightmost)", bit_list(uncovered))
}

/// `bit 3`, `bits 1, 2 and 4`; of a long list, only the start.
pub(super) fn bit_list(bits: u128) -> String {
    numbered("bit", &set_bits(bits).collect::<Vec<_>>())
}

/// `mode 3`, `modes 1, 2 and 4`; of a long list, only the start.
pub(super) fn numbered(noun: &str, numbers: &[u32]) -> String {
    const SHOWN: usize = 8;
    let more = (numbers.len() > SHOWN).then(|| format!("{} more", numbers.len() - SHOWN));
    let list = text::listed(numbers.iter().take(SHOWN).map(u32::to_string).chain(more), "and");
    format!("{noun}{} {list}", if numbers.len() == 1 { "" } else { "s" })
}
