//! One failure of an audit, with the pairs that it cuts off or reroutes.

use rustc_hash::FxHashMap;

use super::ranking::{CUT_OFF, Failing};
use crate::algo::planning::{AuditedFailure, Demands, Harm, PairImpact, Traffic, affected_pairs};
use crate::algo::shortest::Trip;
use crate::base::control::Control;
use crate::graph::{Graph, NodeId, Restrictions};
use crate::query::problems::disjoint::elements::element_name;
use crate::query::show;
use crate::scene::Align::{Left, Right};
use crate::scene::{Cell, Group, Overlay, Row, Sample, Step, Steps, Stroke, Table, Tone, cells};
use crate::text;

/// Nobody reads further down a table that changes with each move of the cursor.
const MOST_ROWS: usize = 200;

#[derive(Debug)]
pub(super) struct AuditViews {
    pub(super) demands: Demands,
    pub(super) restrictions: Restrictions,
    pub(super) failing: Failing,
    /// As ranked.
    pub(super) failures: Vec<AuditedFailure>,
}

impl Steps for AuditViews {
    fn count(&self) -> usize {
        self.failures.len()
    }

    fn step(&self, graph: &Graph, index: usize) -> Step {
        let (failure, control): (&AuditedFailure, &Control) = (&self.failures[index], &Control::default());
        let Self { demands, restrictions, failing, .. } = self;
        let traffic: Traffic<'_> =
            Traffic { graph, demands, restrictions, failing: failing.kind, risks: &failing.risks, control };
        let pairs: Vec<PairImpact> = affected_pairs(traffic, failure).unwrap_or_default();
        let (cut, rerouted): (&[PairImpact], &[PairImpact]) =
            pairs.split_at(pairs.partition_point(|pair| !pair.after.is_finite()));
        let mut after: Restrictions = failing.after(restrictions, failure.element);
        let mut overlay: Overlay = Overlay::default();
        // Every new route at once would cover the network, so only the worst is drawn.
        if let Some(&PairImpact { source, target, .. }) = rerouted.first() {
            after.set_ends(source, Some(target));
            if let Ok(Some(route)) =
                Trip::new(graph, (source, target), &after, control).and_then(|trip: Trip<'_>| trip.path())
            {
                overlay.add_walk(graph, &route, Stroke::Heavy, Tone::Route);
                overlay.add_ends(source, target);
                overlay.explain(Sample::Line(Stroke::Heavy, Tone::Route), "worst detour");
            }
        }
        if !cut.is_empty() {
            overlay.groups.push(Group { tone: Tone::Notice, symbol: '!', tag: None, nodes: stranded(cut) });
            overlay.explain(Sample::Symbol("!".to_owned(), Tone::Notice), CUT_OFF);
        }
        overlay.add_failures(graph, &after);
        let failed: String = element_name(graph, &failing.risks, failure.element);
        let sentence: String = format!("Losing {failed} {}.", consequences(graph, failure.harm));
        Step { sentence, overlay, tables: vec![table(graph, &pairs, failure.harm)] }
    }
}

/// Of each pair, the end that more cut pairs have. Those are the nodes on the smaller side of the break.
fn stranded(cut: &[PairImpact]) -> Vec<NodeId> {
    let mut counts: FxHashMap<NodeId, usize> = FxHashMap::default();
    for end in cut.iter().flat_map(|pair: &PairImpact| [pair.source, pair.target]) {
        *counts.entry(end).or_default() += 1;
    }
    let worse_end = |&PairImpact { source, target, .. }: &PairImpact| {
        if counts[&source] > counts[&target] { source } else { target }
    };
    let mut nodes: Vec<NodeId> = cut.iter().map(worse_end).collect();
    nodes.sort_unstable();
    nodes.dedup();
    nodes
}

/// `cuts off 2 pairs (demand 40) and reroutes 1 pair (extra 12)`.
fn consequences(graph: &Graph, harm: Harm) -> String {
    let cuts: String =
        format!("cuts off {} (demand {})", text::count(harm.pairs_cut, "pair"), text::rounded(harm.lost));
    let reroutes: String =
        format!("reroutes {} (extra {})", text::count(harm.pairs_rerouted, "pair"), show::cost(graph, harm.extra));
    text::listed(
        [(harm.pairs_cut > 0).then_some(cuts), (harm.pairs_rerouted > 0).then_some(reroutes)].into_iter().flatten(),
        "and",
    )
}

fn table(graph: &Graph, pairs: &[PairImpact], harm: Harm) -> Table {
    let (shown, all): (usize, usize) = (pairs.len().min(MOST_ROWS), harm.pairs_cut + harm.pairs_rerouted);
    let title: String =
        if shown < all { format!("{shown} of {}", text::count(all, "pair")) } else { "pairs".to_owned() };
    let mut table: Table =
        Table::new(&title, &[("from", Left), ("to", Left), ("demand", Right), ("was", Right), ("now", Right)]);
    table.spare = &["demand", "was"];
    for &PairImpact { source, target, demand, before, after } in &pairs[..shown] {
        let (now, tone): (Cell, Tone) =
            if after.is_finite() { (graph.value(after).into(), Tone::Plain) } else { (CUT_OFF.into(), Tone::Closed) };
        table.rows.push(
            Row::new(cells![source, target, demand, graph.value(before), now]).about([source, target], []).toned(tone),
        );
    }
    table
}
