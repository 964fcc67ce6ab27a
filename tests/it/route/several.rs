//! `route` with `routes=`.

use std::collections::BTreeSet;

use fastrand::Rng;
use serde_json::{Value, json};

use super::model::{Failed, Model};
use crate::support::{ask, graph};

/// Checks that each route is a valid one of so many hops, and counts them if they all differ.
fn different_routes(model: &Model, answer: &Value, ends: (u128, u128), failed: &Failed, hops: u64) -> usize {
    let routes = answer["routes"].as_array().unwrap();
    for route in routes {
        let alone = json!({"status": "found", "cost": route["cost"], "routes": [route], "modes": route["modes"]});
        model.check(&alone, ends, failed, Some(hops));
    }
    assert_eq!(routes.iter().map(|route| route["nodes"].to_string()).collect::<BTreeSet<_>>().len(), routes.len());
    routes.len()
}

#[test]
fn all_the_shortest_routes_are_found_around_failures() {
    let (mut rng, mut listed_all, mut longer) = (Rng::with_seed(5), 0, 0);
    for round in 0..700 {
        let m = 2 + round % 5;
        let model = Model::random(&mut rng, m, m.min(3));
        let (changes, mut failed) = (model.changes(), Failed::default());
        let (source, target) = (rng.u128(..1 << m), rng.u128(..1 << m));
        for node in (0..rng.usize(..1 << m)).map(|_| rng.u128(..1 << m)).collect::<Vec<_>>() {
            match rng.u8(..3) {
                0 if node != source && node != target => failed.nodes.insert(node),
                _ => failed.links.insert((node, node ^ changes[rng.usize(..changes.len())])),
            };
        }
        let distances = model.distances(&changes, source, &failed);
        let Some(hops) = distances[target as usize] else { continue };
        let mut ways = vec![0_usize; 1 << m];
        ways[source as usize] = 1;
        for (hop, node) in (0..hops).flat_map(|hop| (0..1 << m).map(move |node: u128| (hop, node))) {
            for next in changes.iter().map(|change| node ^ change).filter(|&next| failed.allows(node, next)) {
                if (distances[node as usize], distances[next as usize]) == (Some(hop), Some(hop + 1)) {
                    ways[next as usize] += ways[node as usize];
                }
            }
        }
        let (all, wanted) = (ways[target as usize], [2, 5, 200][rng.usize(..3)]);
        let answer = ask(&graph(&model.source()), &format!("{} routes={wanted}", model.query(source, target, &failed)));
        assert_eq!(
            different_routes(&model, &answer, (source, target), &failed, hops),
            all.min(wanted),
            "{model:?} {answer}"
        );
        assert_eq!(answer["message"].as_str().is_some_and(|message| message.contains("only")), all < wanted);
        listed_all += usize::from(2 < all && all < wanted);
        longer += usize::from(answer["cost"] != answer["covers"][0].as_array().unwrap().len());
    }
    assert!(listed_all > 30 && longer > 30, "{listed_all} {longer}");
}

#[test]
fn a_few_of_astronomically_many_come_at_once() {
    let target = u128::from(u64::MAX);
    let walled = Failed { nodes: (0..64).map(|bit| target ^ 1 << bit).collect(), ..Failed::default() };
    for (model, target, failed, hops) in [
        (Model::hypercube(128), u128::MAX, Failed::default(), 128),
        (Model::hypercube(128), target, walled, 66),
        (Model { n: 32, m: 128, modes: vec![0, 64] }, u128::MAX, Failed::default(), 2),
    ] {
        let answer = ask(&graph(&model.source()), &format!("{} routes=12 time=60", model.query(0, target, &failed)));
        assert_eq!(different_routes(&model, &answer, (0, target), &failed, hops), 12);
    }
}

#[test]
fn what_route_cannot_heed_is_refused() {
    let (zeros, one) = ("0".repeat(40), "0".repeat(39) + "1");
    for (source, query) in [
        ("orthogonal n=1 m=2 modes=all", "route 00 01 avoid=00=>01".to_owned()),
        ("orthogonal n=39 m=40 modes=all", format!("route {zeros} {one} avoid={zeros}=>{one}")),
    ] {
        assert!(ask(&graph(source), &query)["message"].as_str().unwrap().contains("cannot close one direction"));
    }
    assert!(pathscope::Query::parse("route 00 01 weight=geo").is_err());
}
