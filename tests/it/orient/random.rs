//! Seeded random floors.

use std::collections::BTreeSet;

use fastrand::Rng;
use serde_json::Value;

use super::exhaustive::optimum;
use super::floor::{Floor, Trip};
use crate::support::Sketch;

fn small_floor(seed: u64) -> Floor {
    let rng = &mut Rng::with_seed(seed);
    let nodes = rng.usize(2..=7);
    let (lanes, trips, share_of_arcs) =
        (nodes + rng.usize(..=5), rng.usize(1..=7), [0.0, 0.0, 0.15, 0.4][rng.usize(..4)]);
    if seed.is_multiple_of(5) {
        let sketch = Sketch::random(rng, nodes, lanes, share_of_arcs);
        Floor::with_random_trips(rng, sketch, trips)
    } else {
        Floor::connected(rng, nodes, lanes, trips, share_of_arcs)
    }
}

/// The conflicts that the answer's bottlenecks account for.
fn located(answer: &Value) -> usize {
    answer["bottlenecks"].as_array().unwrap().iter().map(|place| place["conflicts"].as_u64().unwrap() as usize).sum()
}

#[test]
fn best_matches_exhaustive_search_with_both_tie_breaks() {
    let (mut found, mut stranded) = (0, 0);
    for floor in (0..2000).map(small_floor) {
        let answer = floor.ask("orient");
        if let Some(score) = optimum(&floor, &|_| true) {
            assert_eq!((floor.check(&answer), &answer["optimal"]), (score, &true.into()), "{}", floor.source());
            found += 1;
        } else {
            assert_eq!(answer["status"], "none", "{}", floor.source());
            stranded += 1;
        }
    }
    assert!(found > 1000 && stranded > 100, "{found} {stranded}");
}

/// Here the bottlenecks often fall short, so that the bound must come from the exact search.
#[test]
fn best_matches_exhaustive_search_on_crowded_floors() {
    let mut beyond_bottlenecks = 0;
    for seed in 0..150 {
        let rng = &mut Rng::with_seed(seed);
        let mut floor = if seed % 2 == 0 { Floor::grid(rng, 3, 3, 9) } else { Floor::grid(rng, 4, 2, 9) };
        floor.sketch.edges.iter_mut().for_each(|edge| (edge.tenths, edge.arc) = (rng.i64(1..30), rng.u8(..15) == 0));
        let Some(score) = optimum(&floor, &|_| true) else { continue };
        let answer = floor.ask("orient");
        assert_eq!((floor.check(&answer), &answer["optimal"]), (score, &true.into()), "{}", floor.source());
        beyond_bottlenecks += usize::from(located(&answer) < score.0);
    }
    assert!(beyond_bottlenecks > 20, "{beyond_bottlenecks}");
}

#[test]
fn the_paper_takes_fewest_hops_for_red_and_never_beats_best() {
    for floor in (3000..3600).map(small_floor) {
        let (paper, best) = (floor.ask("orient method=paper"), floor.ask("orient"));
        assert_eq!(paper["status"], best["status"]);
        if best["status"] == "none" {
            continue;
        }
        let (score, best_score) = (floor.check(&paper), floor.check(&best));
        assert!(best_score <= score && best["paper"]["cost"] == score.0, "{}", floor.source());
        assert!(paper["lower_bound"].as_u64().map_or(score.0, |bound| bound as usize) <= best_score.0);
        for (trip, route) in floor.trips.iter().zip(paper["routes"].as_array().unwrap()).filter(|(trip, _)| trip.red) {
            let hops = route["edges"].as_array().unwrap().len();
            floor.sketch.each_path(trip.source, trip.target, &mut |_, edges| assert!(hops <= edges.len()));
        }
    }
}

#[test]
fn every_bottleneck_holds_its_conflicts_in_every_orientation() {
    let mut sizes = BTreeSet::new();
    for floor in (4000..4600).map(small_floor) {
        let answer = floor.ask("orient method=paper");
        let mut seen = BTreeSet::new();
        for place in answer["bottlenecks"].as_array().into_iter().flatten() {
            let lanes: Vec<usize> =
                place["edges"].as_array().unwrap().iter().map(|edge| edge.as_u64().unwrap() as usize - 1).collect();
            assert!(lanes.iter().all(|&lane| seen.insert(lane)), "bottlenecks overlap: {answer}");
            let (least, ..) = optimum(&floor, &|lane| lanes.contains(&lane)).unwrap();
            assert!(least as u64 >= place["conflicts"].as_u64().unwrap(), "{place}\n{}", floor.source());
            sizes.insert(lanes.len());
        }
    }
    assert!(sizes.is_superset(&[1, 2, 3].into()), "{sizes:?}");
}

#[test]
fn avoiding_a_lane_is_the_same_as_not_having_it() {
    for (seed, floor) in (5000..5300).map(small_floor).enumerate() {
        let lane = seed % floor.sketch.edges.len();
        let answer = floor.ask(&format!("orient avoid=@{}", lane + 1));
        let mut without = floor.clone();
        without.sketch.edges[lane].to = without.sketch.edges[lane].from;
        match optimum(&without, &|_| true) {
            Some(score) => assert_eq!(without.check(&answer), score, "{}", floor.source()),
            None => assert_eq!(answer["status"], "none"),
        }
    }
}

/// Too large for exhaustive search, but the optimum cannot depend on order, on which colour is
/// which, or on which way everyone walks.
#[test]
fn larger_floors_are_proved_and_agree_with_their_mirror_images() {
    for seed in 0..12 {
        let rng = &mut Rng::with_seed(seed);
        let floor = if seed % 2 == 0 { Floor::grid(rng, 4, 5, 18) } else { Floor::connected(rng, 20, 30, 20, 0.0) };
        let mut mirror = floor.clone();
        mirror.trips =
            floor.trips.iter().map(|trip| Trip { red: !trip.red, source: trip.target, target: trip.source }).collect();
        rng.shuffle(&mut mirror.trips);
        rng.shuffle(&mut mirror.sketch.edges);
        let [(conflicts, alternating, _), mirrored] = [&floor, &mirror].map(|floor| {
            let answer = floor.ask("orient time=600");
            assert_eq!(answer["optimal"], true);
            floor.check(&answer)
        });
        assert_eq!((conflicts, alternating), (mirrored.0, mirrored.1), "{}", floor.source());
    }
}

#[test]
fn the_same_input_gives_the_same_answer() {
    let floor = Floor::grid(&mut Rng::with_seed(1), 6, 6, 25);
    let [first, second] = ["orient time=600", "orient time=900"].map(|query| floor.ask(query));
    assert_eq!((&first["routes"], &first["optimal"]), (&second["routes"], &true.into()));
}

#[test]
fn a_large_grid_is_separated_far_better_than_by_the_paper() {
    let floor = Floor::grid(&mut Rng::with_seed(2), 50, 50, 200);
    let (best, paper) = (floor.ask("orient time=600"), floor.ask("orient method=paper time=600"));
    assert!(floor.check(&best).0 * 50 < floor.check(&paper).0);
    assert!(paper["message"].as_str().unwrap().contains("Dijkstra"), "{}", paper["message"]);
}

#[test]
fn with_no_time_there_is_still_an_answer_and_a_bound() {
    let floor = Floor::grid(&mut Rng::with_seed(3), 12, 12, 150);
    let answer = floor.ask("orient time=0");
    assert!(floor.check(&answer) <= floor.check(&floor.ask("orient method=paper")));
    assert_eq!((&answer["optimal"], &answer["lower_bound"]), (&false.into(), &located(&answer).into()));
    assert!(answer["message"].as_str().unwrap().contains("time="));
}

#[test]
fn when_even_the_first_routes_take_too_long_the_answer_is_unknown() {
    let answer = Floor::grid(&mut Rng::with_seed(4), 150, 150, 3000).ask("orient time=0");
    assert_eq!(answer["status"], "unknown");
}
