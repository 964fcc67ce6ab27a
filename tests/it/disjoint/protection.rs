//! `routes=K`, `by=risk` and `share=least` against exhaustive search, and `path` with its options.

use fastrand::Rng;
use serde_json::{Value, json};

use super::exhaustive::ladder;
use super::oracle::{Net, SOURCE, TARGET, bits, tenths};
use crate::support::{Sketch, ask, graph};

/// What a route uses, as sets of bits: inner nodes, edges and risks.
type Uses = [u64; 3];

struct Case {
    net: Net,
    /// For each edge, a set of bits. Risk `k` is called `r{k}`.
    risks: Vec<u64>,
}

fn members(set: u64) -> impl Iterator<Item = usize> {
    (0..64).filter(move |bit| set >> bit & 1 == 1)
}

fn common(a: Uses, b: Uses) -> Uses {
    [0, 1, 2].map(|kind| a[kind] & b[kind])
}

fn size(uses: Uses) -> u32 {
    uses.iter().map(|set| set.count_ones()).sum()
}

/// A JSON object of nodes, edges and risks.
fn listed(object: &Value) -> Uses {
    ["nodes", "edges", "risks"].map(|kind| {
        let index =
            |item: &Value| item.as_u64().map_or_else(|| item.as_str().unwrap()[1..].parse().unwrap(), |n| n - 1);
        object[kind].as_array().unwrap().iter().map(|item| 1 << index(item)).sum()
    })
}

/// The least cost of `count` ways that have nothing in common. They come cheapest first.
fn cheapest_set(ways: &[(Uses, i64)], count: usize, used: Uses, limit: i64) -> Option<i64> {
    if count == 0 {
        return Some(0);
    }
    let mut best = None;
    for (index, &(uses, cost)) in ways.iter().enumerate() {
        let limit = best.unwrap_or(limit);
        if cost * count as i64 >= limit {
            break;
        }
        if size(common(uses, used)) == 0 {
            let used = [0, 1, 2].map(|kind| used[kind] | uses[kind]);
            best = cheapest_set(&ways[index + 1..], count - 1, used, limit - cost).map(|rest| cost + rest).or(best);
        }
    }
    best
}

impl Case {
    fn random(rng: &mut Rng, by: &str) -> Self {
        let nodes = rng.usize(3..=if by == "edge" { 5 } else { 8 });
        let edges = rng.usize(nodes..=if by == "edge" { 9 } else { nodes * 3 });
        let mut net = if by != "edge" && rng.u8(..3) == 0 {
            let sketch = ladder(rng, 3);
            Net::typed(rng, sketch, 3)
        } else {
            Net::awkward(rng, nodes, edges)
        };
        if rng.bool() {
            net.transitions.clear();
        }
        let (count, most) = (rng.usize(2..=12), rng.usize(..=2));
        let risks = net.techs.iter().map(|_| (0..rng.usize(..=most)).fold(0, |set, _| set | 1 << rng.usize(..count)));
        Self { risks: risks.collect(), net }
    }

    fn source(&self) -> String {
        let risks =
            std::iter::repeat_n(0, self.net.sketch.nodes).chain(self.risks.iter().copied()).chain(std::iter::repeat(0));
        let line = |(line, risks): (&str, u64)| {
            let names: Vec<String> = members(risks).map(|risk| format!("r{risk}")).collect();
            if risks == 0 { format!("{line}\n") } else { format!("{line} risk={}\n", names.join(",")) }
        };
        self.net.source().lines().zip(risks).map(line).collect()
    }

    fn uses(&self, nodes: u64, edges: u64, by: &str) -> Uses {
        let risks = members(edges).fold(0, |set, edge| set | self.risks[edge]);
        [if by == "edge" { 0 } else { nodes }, edges, if by == "risk" { risks } else { 0 }]
    }

    fn ways(&self, by: &str) -> Vec<(Uses, i64)> {
        self.net.ways(by != "edge").iter().map(|way| (self.uses(way.nodes, way.edges, by), way.cost)).collect()
    }

    /// Checks each of an answer's routes and their total.
    fn routes(&self, answer: &Value, by: &str) -> Vec<Uses> {
        let routes = answer["routes"].as_array().unwrap_or_else(|| panic!("{answer}\n{}", self.source()));
        assert!(routes.is_sorted_by_key(|route| tenths(&route["cost"])));
        assert_eq!(routes.iter().map(|route| tenths(&route["cost"])).sum::<i64>(), tenths(&answer["cost"]));
        let uses = |route: &Value| {
            let (nodes, edges) = self.net.check_route(route, by != "edge");
            self.uses(bits(&nodes[1..edges.len()]), bits(&edges), by)
        };
        routes.iter().map(uses).collect()
    }
}

/// Whether there are so many routes.
fn check_routes(case: &Case, by: &str, count: usize) -> bool {
    let (loaded, ways) = (graph(&case.source()), case.ways(by));
    let query = case.net.query(&format!("by={by} routes={count}"));
    let answer = ask(&loaded, &query);
    let context = || format!("{query}\n{answer}\n{}", case.source());
    let best = |count| cheapest_set(&ways, count, [0; 3], i64::MAX);
    let Some(optimum) = best(count) else {
        assert_eq!(answer["status"], "none", "{}", context());
        let most = (0..count).rev().find(|&count| best(count).is_some()).unwrap();
        assert_eq!(answer["most_routes"], most, "{}", context());
        let limit = listed(&answer["limited_by"]);
        if limit[2] == 0 {
            assert!(ways.iter().all(|way| size(common(way.0, limit)) > 0), "{}", context());
            assert!(most == 1 || size(limit) as usize == most, "{}", context());
        } else {
            let only_those: Vec<_> = ways.iter().map(|&([a, b, c], cost)| ([a, b, c & limit[2]], cost)).collect();
            assert_eq!(cheapest_set(&only_those, most + 1, [0; 3], i64::MAX), None, "{}", context());
        }
        return false;
    };
    assert_eq!(
        (&answer["optimal"], answer["cost"].as_f64()),
        (&json!(true), Some(optimum as f64 / 10.0)),
        "{}",
        context()
    );
    let hasty = ask(&loaded, &format!("{query} time=0"));
    assert!(tenths(hasty.get("lower_bound").unwrap_or(&hasty["cost"])) <= optimum, "{hasty}\n{}", context());
    for answer in [&answer, &hasty].into_iter().filter(|answer| answer["status"] != "unknown") {
        let routes = case.routes(answer, by);
        assert_eq!(routes.len(), count);
        assert!((0..count).all(|a| (0..a).all(|b| size(common(routes[a], routes[b])) == 0)), "{}", context());
    }
    true
}

#[test]
fn any_number_of_routes_are_the_cheapest() {
    let mut rng = Rng::with_seed(11);
    for by in ["node", "edge", "risk"] {
        let mut found = [0; 5];
        for _ in 0..900 {
            let (case, count) = (Case::random(&mut rng, by), [1, 2, 2, 3, 3, 4][rng.usize(..6)]);
            found[count] += usize::from(check_routes(&case, by, count));
        }
        assert!(found[2] > 60 && found[3] > 10 && found[4] > 0, "{by} {found:?}");
    }
}

#[test]
fn three_routes_of_several_technologies_are_the_cheapest_where_they_run_close() {
    let mut rng = Rng::with_seed(12);
    let mut found = 0;
    for round in 0..300 {
        let mut ends = vec![(0, 2), (0, 3), (0, 4), (5, 1), (6, 1), (7, 1), (2, 5), (3, 6), (4, 7), (0, 3), (6, 1)];
        ends.extend((0..6).map(|_| (rng.usize(2..8), rng.usize(2..8))));
        let mut sketch = Sketch::random(&mut rng, 8, ends.len(), 0.2);
        sketch.edges.iter_mut().zip(ends).for_each(|(edge, ends)| (edge.from, edge.to) = ends);
        let risks = sketch.edges.iter().map(|_| if rng.u8(..3) == 0 { 1 << rng.usize(..4) } else { 0 }).collect();
        let case = Case { net: Net::typed(&mut rng, sketch, 3), risks };
        found += usize::from(check_routes(&case, ["node", "risk"][round % 2], 3));
    }
    assert!(found > 170, "{found}");
}

#[test]
fn the_pair_with_least_in_common_is_the_cheapest_of_those() {
    let mut rng = Rng::with_seed(13);
    let mut sharing = 0;
    for round in 0..2400 {
        let by = ["node", "edge", "risk"][round % 3];
        let case = Case::random(&mut rng, by);
        let counted = if by == "edge" { by } else { "risk" };
        let (loaded, ways) = (graph(&case.source()), case.ways(counted));
        if ways.len() > 300 {
            continue;
        }
        let query = case.net.query(&format!("by={by} share=least"));
        let answer = ask(&loaded, &query);
        let context = || format!("{query}\n{answer}\n{}", case.source());
        let pairs = ways.iter().flat_map(|a| ways.iter().map(|b| (size(common(a.0, b.0)), a.1 + b.1)));
        let Some((fewest, cost)) = pairs.min() else {
            assert_eq!(answer["status"], "none", "{}", context());
            continue;
        };
        let routes = case.routes(&answer, counted);
        let shared = common(routes[0], routes[1]);
        assert_eq!((listed(&answer["common"]), &answer["optimal"]), (shared, &json!(true)), "{}", context());
        match cheapest_set(&case.ways(by), 2, [0; 3], i64::MAX) {
            Some(disjoint) => {
                assert_eq!(tenths(&answer["cost"]), disjoint, "{}", context());
                assert_eq!(size([shared[0], shared[1], if by == "risk" { shared[2] } else { 0 }]), 0, "{}", context());
            }
            None => {
                assert_eq!((size(shared), tenths(&answer["cost"])), (fewest, cost), "{}", context());
                let hasty = ask(&loaded, &format!("{query} time=0"));
                case.routes(&hasty, counted);
                assert!(tenths(hasty.get("lower_bound").unwrap_or(&hasty["cost"])) <= cost, "{hasty}\n{}", context());
                sharing += 1;
            }
        }
    }
    assert!(sharing > 300, "{sharing}");
}

#[test]
fn the_cheapest_paths_come_in_order_with_and_without_transitions() {
    let mut rng = Rng::with_seed(14);
    let mut differing = 0;
    for _ in 0..1500 {
        let net = Case::random(&mut rng, "node").net;
        let (loaded, ways, count) = (graph(&net.source()), net.ways(true), [1, 1, 2, 5, 40][rng.usize(..5)]);
        let costs = ["yes", "no"].map(|transitions| {
            let query = net.query(&format!("routes={count} transitions={transitions}")).replace("disjoint", "path");
            let answer = ask(&loaded, &query);
            let mut expected: Vec<i64> =
                ways.iter().map(|way| if transitions == "yes" { way.cost } else { way.transmission }).collect();
            expected.sort_unstable();
            expected.truncate(count);
            let routes = answer["routes"].as_array().cloned().unwrap_or_default();
            let stated: Vec<i64> = routes.iter().map(|route| tenths(&route["cost"])).collect();
            assert_eq!(stated, expected, "{query}\n{answer}\n{}", net.source());
            assert_eq!(answer.get("cost").map(tenths), expected.first().copied());
            let mut seen = std::collections::BTreeSet::new();
            for route in &routes {
                let edges = net.sketch.follow(route, SOURCE, TARGET).1;
                let way = ways.iter().find(|way| way.edges == bits(&edges) && seen.insert(edges.clone()));
                assert!(
                    way.is_some_and(|way| way.edges.count_ones() as usize == edges.len()),
                    "{answer}\n{}",
                    net.source()
                );
                if transitions == "yes" {
                    net.check_route(route, true);
                } else {
                    assert_eq!(net.sketch.tenths(&edges), tenths(&route["cost"]));
                }
            }
            expected
        });
        differing += usize::from(costs[0] != costs[1]);
    }
    assert!(differing > 200, "{differing}");
}

#[test]
fn plain_path_says_that_it_left_transitions_out() {
    let loaded = graph(
        "S -- A 1 tech=fibre \n A -- T 1 tech=radio \n S -- B -- T 2 tech=fibre \n transition fibre -> radio 100",
    );
    let (plain, counted) = (ask(&loaded, "path S T"), ask(&loaded, "path S T transitions=yes"));
    assert_eq!((&plain["cost"], &counted["cost"]), (&json!(2), &json!(4)));
    assert!(plain["message"].as_str().unwrap().contains("would add 100") && counted["message"].is_null());
    assert!(ask(&graph("S -- T"), "path S T")["message"].is_null());
}

/// A closed direction is an arc the other way, and a terminal or an infinite weight is a failure.
#[test]
fn restrictions_give_what_the_equivalent_plain_graph_gives() {
    let mut rng = Rng::with_seed(15);
    let mut found = 0;
    for _ in 0..700 {
        let case = Case::random(&mut rng, "node");
        let (mut plain, sketch) = (Case { net: case.net.clone(), risks: case.risks.clone() }, &case.net.sketch);
        let mut lines: Vec<String> = case.source().lines().map(str::to_owned).collect();
        let (mut avoid, mut plain_avoid) = (String::new(), String::new());
        for (node, line) in lines.iter_mut().enumerate().take(sketch.nodes).filter(|_| rng.u8(..6) == 0) {
            *line += " transit=no";
            plain_avoid += &if node > TARGET { format!(" avoid=n{node}") } else { String::new() };
        }
        for (index, edge) in sketch.edges.iter().enumerate().filter(|(_, edge)| edge.from != edge.to) {
            if rng.u8(..12) == 0 {
                let mut words: Vec<&str> = lines[sketch.nodes + index].split(' ').collect();
                words[3] = "inf";
                lines[sketch.nodes + index] = words.join(" ");
                plain_avoid += &format!(" avoid=@{}", index + 1);
            } else if rng.u8(..6) == 0 {
                avoid += &format!(" avoid=n{}=>n{}", edge.from, edge.to);
                for (parallel, _) in sketch.exits(edge.from).filter(|exit| exit.1 == edge.to) {
                    let other = &mut plain.net.sketch.edges[parallel];
                    if !other.arc {
                        (other.from, other.to, other.arc) = (edge.to, edge.from, true);
                    } else if other.from == edge.from {
                        plain_avoid += &format!(" avoid=@{}", parallel + 1);
                    }
                }
            }
        }
        let (restricted, equivalent) = (graph(&lines.join("\n")), graph(&plain.source()));
        for query in ["", "by=edge", "by=risk", "routes=3", "share=least", "method=frp", "method=jgl1", "method=jgl3"] {
            let answer = ask(&restricted, &case.net.query(&format!("{query}{avoid}")));
            let expected = ask(&equivalent, &case.net.query(&format!("{query}{plain_avoid}")));
            let context = || format!("{answer}\n{expected}\n{}", lines.join("\n"));
            assert_eq!(answer["status"], expected["status"], "{}", context());
            // A heuristic's cost depends on how it breaks ties.
            assert!(query.contains("method") || answer["cost"] == expected["cost"], "{}", context());
            for route in answer["routes"].as_array().into_iter().flatten() {
                let (nodes, edges) = plain.net.check_route(route, query != "by=edge");
                let is_avoided = |item: String| plain_avoid.split(" avoid=").any(|avoided| avoided == item);
                assert!(!nodes.iter().any(|node| is_avoided(format!("n{node}"))), "{}", context());
                assert!(!edges.iter().any(|edge| is_avoided(format!("@{}", edge + 1))), "{}", context());
                found += 1;
            }
        }
    }
    assert!(found > 2000, "{found}");
}

#[test]
fn each_weighting_has_its_own_costs_for_edges_and_transitions() {
    let loaded = graph(
        "s -- a 1 tech=x delay=0.25 \n a -- t 1 tech=y delay=0.25 \n s -- b -- t 3 tech=x delay=9
         s -- t 1 delay=1 \n transition x -> y 5",
    );
    let costs = ["", "weight=delay", ""].map(|option| ask(&loaded, &format!("disjoint s t {option}"))["cost"].clone());
    assert_eq!(costs, [json!(7), json!(6.5), json!(7)]);
}
