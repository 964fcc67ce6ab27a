//! `only=`, `detour=`, restrictions and `add=`, against exhaustive search.

use fastrand::Rng;
use serde_json::{Value, json};

use super::exhaustive::optimum;
use super::floor::{Floor, Rules};
use crate::support::{ask, graph, pathscope};

/// Each kind of rule is on about a third of the floors. Most pairs that they strand are dropped.
fn ruled_floor(rng: &mut Rng, nodes: usize, lanes: usize, trips: usize) -> Floor {
    let share_of_arcs = [0.0, 0.0, 0.2, 0.5][rng.usize(..4)];
    let mut floor = Floor::connected(rng, nodes, lanes, trips, share_of_arcs);
    let mut some = |below: usize, most: usize| -> Vec<(usize, bool)> {
        let count = if rng.u8(..3) == 0 { rng.usize(1..=most) } else { 0 };
        rng.choose_multiple(0..below, count).into_iter().map(|index| (index, rng.bool())).collect()
    };
    let indices = |chosen: Vec<(usize, bool)>| chosen.into_iter().map(|entry| entry.0).collect();
    floor.rules = Rules {
        rooms: some(nodes, 2),
        lanes: some(lanes, lanes),
        terminals: indices(some(nodes, 2)),
        impassable: indices(some(lanes, 1)),
        closed_way: some(lanes, 1).pop().map(|(lane, _)| (floor.sketch.edges[lane].from, floor.sketch.edges[lane].to)),
        detour_tenths: some(12, 1).pop().map(|(tenths, _)| 10 + tenths as i64),
    };
    let routable: Vec<_> = floor.trips.iter().copied().filter(|&trip| !floor.paths(trip).is_empty()).collect();
    if !routable.is_empty() && rng.u8(..6) > 0 {
        floor.trips = routable;
    }
    floor
}

fn assert_allowed(floor: &Floor, answer: &Value) {
    for (&trip, route) in floor.trips.iter().zip(answer["routes"].as_array().unwrap()) {
        let path = floor.sketch.follow(route, trip.source, trip.target);
        assert!(floor.paths(trip).contains(&path), "{route}\n{:?}\n{}", floor.rules, floor.source());
    }
}

fn assert_exact(floor: &Floor) -> bool {
    let (best, paper) = (floor.ask("orient time=60"), floor.ask("orient method=paper"));
    let context = || format!("{best}\n{}", floor.source());
    let Some(score) = optimum(floor, &|_| true) else {
        let stranded: Value = (1..)
            .zip(&floor.trips)
            .filter(|(_, trip)| floor.paths(**trip).is_empty())
            .map(|entry| json!(entry.0))
            .collect();
        assert_eq!(
            (&best["status"], &best["unroutable"], &paper["unroutable"]),
            (&json!("none"), &stranded, &stranded),
            "{}",
            context()
        );
        return false;
    };
    assert_eq!((floor.check(&best), &best["optimal"]), (score, &json!(true)), "{}", context());
    assert!(
        floor.check(&paper) >= score && paper["lower_bound"].as_u64().unwrap_or(0) <= score.0 as u64,
        "{}",
        context()
    );
    assert_allowed(floor, &best);
    assert_allowed(floor, &paper);
    true
}

#[test]
fn every_rule_is_heeded_and_the_optimum_is_exact() {
    let mut counts = [0, 0];
    for seed in 0..2500 {
        let rng = &mut Rng::with_seed(seed);
        let nodes = rng.usize(2..=7);
        let (lanes, trips) = (nodes + rng.usize(..=6), rng.usize(2..=8));
        counts[usize::from(assert_exact(&ruled_floor(rng, nodes, lanes, trips)))] += 1;
    }
    assert!(counts[0] > 100 && counts[1] > 1500, "{counts:?}");
}

#[test]
fn a_limit_on_detours_is_exact_on_crowded_floors() {
    let mut dearer = 0;
    for seed in 0..150 {
        let rng = &mut Rng::with_seed(seed);
        let mut floor = Floor::grid(rng, 3, 3, 8);
        floor.sketch.edges.iter_mut().for_each(|edge| edge.tenths = rng.i64(5..20));
        let free = floor.ask("orient")["cost"].clone();
        floor.rules.detour_tenths = Some(rng.i64(10..30));
        assert!(assert_exact(&floor));
        dearer += usize::from(floor.ask("orient")["cost"] != free);
    }
    assert!(dearer > 30, "{dearer}");
}

/// The fewest conflicts with up to `spare` twins of the lanes from `first` on, and the fewest twins that do it.
fn best_twins(floor: &Floor, lanes: std::ops::Range<usize>, spare: usize) -> Option<(usize, usize)> {
    let with = |lane| {
        best_twins(&floor.with_twin(lane), lane..lanes.end, spare - 1).map(|(conflicts, twins)| (conflicts, twins + 1))
    };
    let without = optimum(floor, &|_| true).map(|score| (score.0, 0));
    lanes.clone().filter(|_| spare > 0 && without != Some((0, 0))).filter_map(with).chain(without).min()
}

#[test]
fn the_added_lanes_are_the_best_and_the_fewest_and_save_what_they_claim() {
    let (mut counts, mut rescued, mut refused) = ([0; 4], 0, 0);
    for seed in 0..900 {
        let rng = &mut Rng::with_seed(seed);
        let nodes = rng.usize(2..=5);
        let (lanes, trips, spare) = (nodes + rng.usize(..=2), rng.usize(4..=8), rng.usize(1..=3));
        let mut floor = ruled_floor(rng, nodes, lanes, trips);
        // `U=>V` fails an arc outright, and a failed lane gets no twin, which the oracle does not know.
        let arcs = || {
            floor
                .sketch
                .edges
                .iter()
                .filter(|edge| edge.arc)
                .flat_map(|edge| [(edge.from, edge.to), (edge.to, edge.from)])
        };
        floor.rules.closed_way = floor.rules.closed_way.filter(|&way| arcs().all(|arc| arc != way));
        let answer = floor.ask(&format!("orient add={spare} time=60"));
        let context = || format!("{answer}\n{}", floor.source());
        if answer["status"] == "error" {
            assert!(
                floor.rules.detour_tenths.is_some() && floor.sketch.edges.iter().any(|edge| edge.arc),
                "{}",
                context()
            );
            refused += 1;
            continue;
        }
        let Some((conflicts, twins)) = best_twins(&floor, 0..lanes, spare) else {
            assert_eq!(answer["status"], "none", "{}", context());
            continue;
        };
        let added: Vec<usize> =
            serde_json::from_value(answer["added"].clone()).unwrap_or_else(|_| panic!("{}", context()));
        assert_eq!(
            (&answer["cost"], added.len(), &answer["optimal"]),
            (&json!(conflicts), twins, &json!(true)),
            "{}",
            context()
        );
        let built = added.iter().fold(floor.clone(), |floor, number| floor.with_twin(number - 1)).ask("orient");
        for field in ["cost", "alternating", "total_weight"] {
            assert_eq!(built[field], answer[field], "{}", context());
        }
        counts[twins] += 1;
        rescued += usize::from(floor.ask("orient")["status"] == "none");
    }
    assert!(counts.iter().all(|&count| count > 10) && rescued > 5 && refused < 150, "{counts:?} {rescued} {refused}");
}

/// Too large for exhaustive search, so each single lane is tried with the plain query.
#[test]
fn one_added_lane_is_the_best_on_larger_floors() {
    for seed in 0..6 {
        let rng = &mut Rng::with_seed(seed);
        let floor = if seed % 2 == 0 { Floor::grid(rng, 4, 3, 14) } else { Floor::connected(rng, 14, 20, 14, 0.0) };
        let cost = |lane| floor.with_twin(lane).ask("orient time=60")["cost"].as_u64();
        let answer = floor.ask("orient add=1 time=60");
        assert_eq!(answer["cost"].as_u64(), (0..floor.sketch.edges.len()).filter_map(cost).min(), "{}", floor.source());
        assert_eq!(answer["optimal"], true);
    }
}

#[test]
fn with_no_time_the_advice_is_still_true() {
    let floor = Floor::grid(&mut Rng::with_seed(3), 8, 8, 80);
    let answer = floor.ask("orient add=3 time=0");
    assert_eq!((answer["added"].as_array().unwrap().len(), &answer["optimal"]), (3, &json!(false)));
    assert!(answer["lower_bound"].as_u64() < answer["cost"].as_u64());
    assert!(answer["cost"].as_u64() < floor.ask("orient method=paper")["cost"].as_u64());
}

#[test]
fn a_bottleneck_is_no_promise_but_add_is() {
    let source = "A -- B\nB -- C\nA -- C\npair red A B\npair red B A\npair green A B";
    let text = pathscope(&["query", "-", "orient", "orient add=1"], source).out;
    assert!(text.contains("without at least 1 more lane") && !text.contains("any of"), "{text}");
    assert!(text.contains("Add 1 lane beside A--B: the conflicts fall from 1 to 0."), "{text}");
    let answer = ask(&graph(source), "orient add=5");
    assert_eq!((&answer["cost"], &answer["added"]), (&json!(0), &json!([1])));
    assert_eq!(answer["lanes"].as_array().unwrap().iter().filter(|lane| lane["added"] == true).count(), 1);
    assert_eq!(ask(&graph(source), "orient add=0")["added"], json!([]));
}

#[test]
fn a_reserved_room_is_gone_round_and_a_stranded_pair_is_named() {
    let floor = "In -- ICU -- Ward 1\nIn -- Hall -- Ward 5\nIso -- ICU\npair red Iso ICU\npair green In Ward\n";
    assert_eq!(ask(&graph(floor), "orient")["mixed_rooms"], json!(["ICU"]));
    let reserved = graph(&format!("{floor}node ICU only=red"));
    assert_eq!(ask(&reserved, "orient")["routes"][1]["nodes"], json!(["In", "Hall", "Ward"]));
    let message = |source: &str, query| ask(&graph(source), query)["message"].as_str().unwrap().to_owned();
    assert_eq!(
        message(&format!("{floor}node ICU only=red"), "orient avoid=Hall"),
        "`pair green In Ward` has no route: no working lanes lead from In to Ward that green may take under only="
    );
    assert!(message(&format!("{floor}node Ward only=Red"), "orient").ends_with("only= keeps green out of Ward"));
    assert!(message(&format!("{floor}node ICU only=staff"), "orient").starts_with("node `ICU` has `only=staff`"));
    assert!(
        message("a -> b -> c\npair c a", "orient add=1").ends_with("more than 1 new lane to give every pair a route")
    );
    assert!(message(floor, "orient add=1 method=paper").contains("method=best"));
}
