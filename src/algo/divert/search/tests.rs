//! Each part of the search on its own, since in a whole search a fault in one can hide behind the others.

use std::time::Instant;

use fixedbitset::FixedBitSet;

use super::*;
use crate::graph::{Graph, NodeId, Restrictions};

/// Calls `check` with the blocks of random graphs, and the cost of each one's cheapest split.
fn each_instance(seed: u64, mut check: impl FnMut(&Instance, Cost, Clock<'_>)) {
    let (mut rng, control, restrictions) = (Rng::with_seed(seed), Control::default(), Restrictions::default());
    let deadline = Deadline::after(Instant::now(), f64::INFINITY);
    for _ in 0..600 {
        let nodes = rng.usize(5..=11);
        // The first edges join all nodes, and the first of them is EDGE.
        let mut ends: Vec<_> = (1..nodes).map(|node| (rng.usize(..node), node)).collect();
        ends.extend((0..rng.usize(3..2 * nodes)).map(|_| (rng.usize(..nodes), rng.usize(..nodes))));
        let source: String = ends.iter().map(|(from, to)| format!("n{from} -- n{to} {}\n", rng.u8(1..20))).collect();
        let graph = Graph::parse(&source).unwrap();
        let [source, target] = [(); 2].map(|()| NodeId::new(rng.usize(..nodes)));
        let (graph, restrictions, control, edge) = (&graph, &restrictions, &control, EdgeId::new(0));
        let question = Question { graph, source, target, edge, restrictions, wants_faces: false, deadline, control };
        let Ok(Block { part, gates, .. }) = Block::around(&question).unwrap() else { continue };
        let instance = Instance { posts: part.ends(Block::EDGE).into(), part, ends: gates }.reduced().instance;
        let count = instance.part.node_count();
        let splits =
            (0..1 << count).filter_map(|set| instance.split(&FixedBitSet::with_capacity_and_blocks(count, [set])));
        let optimum = splits.map(|split| split.cost).min().unwrap();
        if optimum > Cost::ZERO && count > 2 {
            check(&instance, optimum, Clock { control, deadline });
        }
    }
}

#[test]
fn rings_never_pass_the_optimum_and_often_meet_it() {
    let (mut rng, mut met) = (Rng::with_seed(1), 0);
    each_instance(1, |instance, optimum, clock| {
        let first = corridor::first(instance);
        let bound = (0..8).map(|_| rings::bound(instance, &first, &mut rng, clock).unwrap()).max().unwrap();
        assert!(bound <= optimum, "{bound:?} against {optimum:?} in {instance:?}");
        met += usize::from(bound == optimum);
    });
    assert!(met > 100, "{met}");
}

#[test]
fn branching_alone_finds_the_optimum() {
    each_instance(2, |instance, optimum, clock| {
        let mut branching = Branching::new(instance, std::iter::empty(), Cost::INFINITE);
        while !branching.is_finished() {
            branching.advance(&mut 3, clock).unwrap();
        }
        assert_eq!(branching.ceiling, optimum, "{instance:?}");
    });
}

#[test]
fn polishing_with_one_large_window_finds_the_optimum() {
    each_instance(3, |instance, optimum, clock| {
        let first = corridor::first(instance);
        let polished = polish::pass(instance, &first, 48, clock).unwrap().unwrap_or(first);
        assert_eq!(instance.split(&polished.source_side).map(|split| split.cost), Some(optimum), "{instance:?}");
    });
}

#[test]
fn a_skeleton_gives_true_diversions_and_the_optimum_of_a_planar_part() {
    let (mut rng, mut crossed) = (Rng::with_seed(4), 0);
    each_instance(4, |instance, optimum, clock| {
        let cost = skeleton::solve(instance, &mut rng, clock).unwrap().map(|split| split.cost);
        if instance.part.embedding(clock.control).unwrap().is_some() {
            assert_eq!(cost, Some(optimum), "{instance:?}");
        } else if let Some(cost) = cost {
            assert!(cost >= optimum);
            crossed += 1;
        }
    });
    assert!(crossed > 20, "{crossed}");
}
