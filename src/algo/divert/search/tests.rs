//! Each part of the search on its own, since in a whole search a fault in one can hide behind the others.

use std::time::Instant;

use fastrand::Rng;
use fixedbitset::FixedBitSet;

use super::branch::Branching;
use super::chains::Chains;
use super::districts::{Districts, Partitions};
use super::planarise::Planarisation;
use super::{fence, polish, rings};
use crate::algo::divert::block::Block;
use crate::algo::divert::instance::Instance;
use crate::algo::divert::problem::DiversionProblem;
use crate::base::clock::{Clock, Deadline};
use crate::base::control::Control;
use crate::graph::{Builder, Cost, EdgeId, EdgeKind, NodeId, Origin, Restrictions};

/// A tree and some more edges.
fn tangle(rng: &mut Rng) -> Vec<(usize, usize)> {
    let nodes = rng.usize(5..=10);
    let mut ends: Vec<_> = (1..nodes).map(|node| (rng.usize(..node), node)).collect();
    ends.extend((0..rng.usize(3..2 * nodes)).map(|_| (rng.usize(..nodes), rng.usize(..nodes))));
    ends
}

/// A grid with gaps and a few overpasses.
fn town(rng: &mut Rng) -> Vec<(usize, usize)> {
    let side = rng.usize(4..=7);
    let across = (0..side * side).filter(|node| node % side + 1 < side).map(|node| (node, node + 1));
    let mut ends: Vec<_> = across.chain((0..side * (side - 1)).map(|node| (node, node + side))).collect();
    ends.retain(|_| rng.u8(..10) > 0);
    ends.extend((0..rng.usize(..4)).map(|_| (rng.usize(..side * side), rng.usize(..side * side))));
    ends
}

/// Calls `check` with the blocks of random graphs, of which half have arcs and some have a kept edge.
fn each_instance(
    seed: u64,
    count: usize,
    shape: fn(&mut Rng) -> Vec<(usize, usize)>,
    mut check: impl FnMut(&Instance, &Clock<'_>),
) {
    let (mut rng, control, restrictions) = (Rng::with_seed(seed), Control::default(), Restrictions::default());
    let deadline = Deadline::after(Instant::now(), f64::INFINITY);
    for _ in 0..count {
        let (mut builder, arcs) = (Builder::default(), [0.0, 0.0, 0.2, 0.5][rng.usize(..4)]);
        let weights = [0..=2, 1..=20][rng.usize(..2)].clone();
        for (a, b) in shape(&mut rng) {
            let [from, to] =
                if rng.bool() { [a, b] } else { [b, a] }.map(|node| builder.node(&node.to_string()).unwrap());
            let kind = if rng.f64() < arcs { EdgeKind::OneWay } else { EdgeKind::TwoWay };
            builder.edge(from, to, kind, f64::from(rng.u8(weights.clone()))).unwrap();
        }
        let graph = builder.finish(Origin::default());
        let [source, target] = [(); 2].map(|()| NodeId::new(rng.usize(..graph.node_count())));
        let [edge, open] = [(); 2].map(|()| EdgeId::new(rng.usize(..graph.edge_count())));
        let mut kept = Restrictions::default();
        if rng.u8(..4) == 0 {
            kept.close_edge(open);
        }
        let (graph, kept, restrictions, control) = (&graph, &kept, &restrictions, &control);
        let problem = DiversionProblem {
            graph,
            closing: graph,
            kept,
            source,
            target,
            edge,
            entry: None,
            restrictions,
            wants_steps: false,
            deadline,
            control,
        };
        if graph.ends(edge).0 != graph.ends(edge).1
            && let Ok(block) = Block::around(&problem).unwrap()
            && block.instance.graph.node_count() > 2
        {
            check(&block.instance.reduced().instance, &Clock::new(control, deadline));
        }
    }
}

fn by_all_sets(instance: &Instance) -> Cost {
    let count = instance.graph.node_count();
    let splits = (0..1 << count).filter_map(|set| instance.split(&FixedBitSet::with_capacity_and_blocks(count, [set])));
    splits.map(|split| split.cost).min().unwrap_or(Cost::INFINITE)
}

fn by_branching(instance: &Instance, clock: &Clock<'_>) -> Cost {
    let mut branching = Branching::new(instance, &[], Cost::INFINITE);
    while !branching.is_finished() {
        branching.advance(clock.budget(50), clock).unwrap();
    }
    branching.ceiling
}

#[test]
fn branching_alone_finds_the_optimum() {
    each_instance(2, 600, tangle, |instance, clock| {
        assert_eq!(by_branching(instance, clock), by_all_sets(instance), "{instance:?}");
    });
}

#[test]
fn rings_never_pass_the_optimum_and_often_meet_it() {
    let (mut rng, mut met) = (Rng::with_seed(1), 0);
    each_instance(1, 1200, tangle, |instance, clock| {
        let Some(first) = fence::first(instance) else { return };
        let bound = (0..8).map(|_| rings::bound(instance, &first, &mut rng, clock).unwrap()).max().unwrap();
        let optimum = by_branching(instance, clock);
        assert!(bound <= optimum, "{bound:?} against {optimum:?} in {instance:?}");
        met += usize::from(bound == optimum);
    });
    assert!(met > 100, "{met}");
}

#[test]
fn districts_never_pass_the_optimum_and_often_meet_it() {
    let mut met = 0;
    let mut check = |instance: &Instance, clock: &Clock<'_>| {
        let (optimum, partitions) = (by_branching(instance, clock), Partitions::default());
        let Some(mut districts) = Districts::new(instance, &partitions).filter(|_| optimum.is_finite()) else { return };
        while !districts.is_finished() {
            districts.advance(optimum + optimum + Cost::from_units(1.0), clock).unwrap();
        }
        assert!(districts.bound() <= optimum, "{:?} against {optimum:?} in {instance:?}", districts.bound());
        met += usize::from(optimum > Cost::ZERO && districts.bound() == optimum);
    };
    each_instance(6, 1500, tangle, &mut check);
    each_instance(7, 1500, town, &mut check);
    assert!(met > 50, "{met}");
}

#[test]
fn polishing_with_one_large_window_finds_the_optimum() {
    each_instance(3, 600, tangle, |instance, clock| {
        let Some(first) = fence::first(instance) else { return };
        let polished = polish::pass(instance, &first, 48, clock).unwrap().unwrap_or(first);
        let cost = instance.split(&polished.source_side).map(|split| split.cost);
        assert_eq!(cost, Some(by_branching(instance, clock)), "{instance:?}");
    });
}

#[test]
fn chains_never_pass_the_optimum_and_meet_it_in_the_undirected_plane() {
    let (control, mut proved) = (Control::default(), 0);
    let mut check = |instance: &Instance, clock: &Clock<'_>| {
        let mut planarisation = Planarisation::new(instance, &control, clock).unwrap().unwrap();
        let drawing = std::iter::repeat_with(|| planarisation.advance(clock).unwrap()).flatten().next().unwrap();
        let mut chains = Chains::new(instance, &drawing, &control, clock).unwrap();
        while chains.advance(clock).unwrap().is_some() {}
        let (bound, optimum) = (chains.bound(), by_branching(instance, clock));
        assert!(bound <= optimum, "{bound:?} against {optimum:?} in {instance:?}");
        let is_exact = drawing.overpasses.is_empty() && instance.is_reversible && instance.graph.is_symmetric();
        assert!(!is_exact || bound == optimum, "{bound:?} against {optimum:?} in {instance:?}");
        proved += usize::from(!drawing.overpasses.is_empty() && bound == optimum);
    };
    each_instance(4, 1500, tangle, &mut check);
    each_instance(5, 1500, town, &mut check);
    assert!(proved > 100, "{proved}");
}
