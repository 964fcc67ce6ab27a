//! The options that queries share. Each is checked against the plain graph that says the same without it.

use pathscope::{Graph, Query};
use serde_json::{Value, json};

use crate::support::{ask, graph, pathscope};

struct Link {
    ends: [usize; 2],
    is_arc: bool,
    weight: u32,
    delay: u32,
    ducts: Vec<u32>,
}

const NODES: usize = 7;

fn links(rng: &mut fastrand::Rng) -> Vec<Link> {
    let link = |_| Link {
        ends: [rng.usize(..NODES), rng.usize(..NODES)],
        is_arc: rng.u8(..5) == 0,
        weight: rng.u32(0..6),
        delay: rng.u32(0..6),
        ducts: (0..rng.u8(1..3)).map(|_| rng.u32(..5)).collect(),
    };
    (0..15).map(link).collect()
}

/// `line` writes each link's weight and attributes, or leaves it out.
fn source(links: &[Link], nodes: &str, line: impl Fn(usize, &Link) -> Option<String>) -> String {
    let declared: String = (0..NODES).map(|node| format!("node n{node}\n")).collect();
    let lines = links.iter().enumerate().filter_map(|(index, link)| {
        Some(format!(
            "n{} {} n{} {}\n",
            link.ends[0],
            if link.is_arc { "->" } else { "--" },
            link.ends[1],
            line(index, link)?
        ))
    });
    declared + nodes + &lines.collect::<String>() + "pair n0 n1\n"
}

fn attributed(links: &[Link], nodes: &str) -> Graph {
    graph(&source(links, nodes, |_, link| {
        let ducts: Vec<String> = link.ducts.iter().map(|duct| format!("d{duct}")).collect();
        Some(format!("{} delay={} duct={}", link.weight, link.delay, ducts.join(",")))
    }))
}

/// Every query of the catalogue that is about a source and a target and takes the common options.
fn queries() -> Vec<String> {
    let help = pathscope(&["query", "--help"], "").out;
    let usages = help.lines().filter_map(|line| line.strip_prefix("  ")?.split_once(" S T"));
    let query =
        |(name, rest): (&str, &str)| format!("{name} n0 n1{}", if rest.starts_with(" EDGE") { " @1" } else { "" });
    let queries: Vec<String> = usages.filter(|(name, _)| *name != "route").map(query).collect();
    assert!(queries.len() >= 9, "{queries:?}");
    queries
}

/// `plain` gives the graph and the query's ending that say the same as `option` does in `attributed`.
fn compare(option: &str, nodes: &str, plain: impl Fn(&[Link]) -> (String, String)) {
    let (queries, mut found) = (queries(), 0);
    for seed in 0..60 {
        let mut links = links(&mut fastrand::Rng::with_seed(seed));
        // EDGE is the first link, which no option here removes.
        (links[0].delay, links[0].ducts, links[0].ends) = (5, vec![4], [2, 3]);
        (links[1].is_arc, links[1].ends) = (false, [0, 4]);
        let ((source, ending), with_option) = (plain(&links), attributed(&links, nodes));
        for query in queries.iter().filter(|query| Query::parse(&format!("{query} {option}")).is_ok()) {
            let answers =
                [ask(&with_option, &format!("{query} {option}")), ask(&graph(&source), &format!("{query} {ending}"))];
            // A witness of reachability need not be the cheapest.
            let result = |answer: &Value| {
                (answer["status"].clone(), (answer["optimal"] == true).then(|| answer["cost"].clone()))
            };
            assert_eq!(result(&answers[0]), result(&answers[1]), "{}\n{}\n{source}", answers[0], answers[1]);
            found += usize::from(answers[0]["status"] == "found");
        }
    }
    assert!(found > 150, "{found}");
}

fn without(links: &[Link], is_gone: impl Fn(&Link) -> bool) -> (String, String) {
    (source(links, "", |_, link| (!is_gone(link)).then(|| link.weight.to_string())), String::new())
}

#[test]
fn weight_is_the_graph_with_those_weights() {
    compare("weight=delay", "", |links| (source(links, "", |_, link| Some(link.delay.to_string())), String::new()));
    compare("weight=unit", "", |links| (source(links, "", |_, _| Some(String::new())), String::new()));
}

#[test]
fn a_selector_is_the_graph_without_what_it_matches() {
    compare("avoid=[delay<2]", "", |links| without(links, |link| link.delay < 2));
    compare("avoid=[duct=d1]", "", |links| without(links, |link| link.ducts.contains(&1)));
    compare("avoid=[kind~DEP]", "node n5 kind=depot\n", |links| without(links, |link| link.ends.contains(&5)));
}

#[test]
fn a_terminal_is_a_node_that_only_its_own_routes_use() {
    compare("", "node n0 transit=no\nnode n5 transit=no\n", |links| {
        // No route comes back to its source either, which matters to walks.
        let arcs = links.iter().filter(|link| !link.ends.contains(&5) && link.ends != [0, 0]).filter_map(|link| {
            match link.ends {
                [_, 0] if link.is_arc => None,
                [other, 0] | [0, other] => Some(Link { ends: [0, other], is_arc: true, ducts: Vec::new(), ..*link }),
                _ => Some(Link { ducts: Vec::new(), ..*link }),
            }
        });
        without(&arcs.collect::<Vec<_>>(), |_| false)
    });
}

#[test]
fn one_closed_direction_is_an_arc_the_other_way() {
    compare("avoid=n0=>n4", "", |links| {
        let left = links.iter().filter(|link| !(link.is_arc && link.ends == [0, 4])).map(|link| match link.ends {
            [0, 4] | [4, 0] => Link { ends: [4, 0], is_arc: true, ducts: Vec::new(), ..*link },
            _ => Link { ducts: Vec::new(), ..*link },
        });
        without(&left.collect::<Vec<_>>(), |_| false)
    });
}

const TOWN: &str = r#"
node 1 at 7.41 43.71 label=Quay
node 2 at 7.42 43.72 label=Stop
node 3 at 7.43 43.71 label=Stop
node 4 at 7.4301 43.7101
1 -- 2 1 name="Mill Lane" capacity=40 limit=30 risk=a,b
2 -- 3 2 name=Weir limit=none risk=b
1 -- 3 9 capacity=10
"#;

fn message(query: &str) -> String {
    ask(&graph(TOWN), query)["message"].as_str().unwrap_or_default().to_owned()
}

#[test]
fn show_gives_an_object_for_each_edge() {
    let route = ask(&graph(TOWN), "path Quay 3 show=name,capacity,risk weight=weight")["routes"][0].take();
    assert_eq!(route["nodes"], json!(["1", "2", "3"]));
    assert_eq!(
        route["attributes"],
        json!([{"name": "Mill Lane", "capacity": 40, "risk": ["a", "b"]}, {"name": "Weir", "capacity": null, "risk": "b"}])
    );
}

#[test]
fn near_is_the_nearest_node_with_an_edge() {
    let answer = ask(&graph(TOWN), "path near(7.41,43.71) near(7.4301, 43.7101)");
    assert_eq!((&answer["cost"], &answer["near"][1]["node"]), (&json!(3), &json!("3")));
    assert!(answer["message"].as_str().unwrap().contains("is 3 (Stop), 14 m away"), "{answer}");
    let mut rng = fastrand::Rng::with_seed(5);
    let places: Vec<[i32; 2]> = (0..200).map(|_| [rng.i32(..1000) % 1000, rng.i32(..1000) % 1000]).collect();
    let lines = places.iter().enumerate().map(|(node, [x, y])| format!("node {node} at {x} {y}\n{node} -- 0\n"));
    let scattered = graph(&lines.collect::<String>());
    for (x, y) in (0..100).map(|_| (rng.i32(-1200..1200), rng.i32(-1200..1200))) {
        let nearest = (0..places.len()).min_by_key(|&node| (places[node][0] - x).pow(2) + (places[node][1] - y).pow(2));
        assert_eq!(ask(&scattered, &format!("path near({x},{y}) 0"))["near"][0]["node"], nearest.unwrap().to_string());
    }
}

#[test]
fn mistakes_name_the_attribute_and_the_fix() {
    for (query, expected) in [
        ("path 1 3 avoid=[capacty<40]", "no node or edge has an attribute `capacty`; did you mean `capacity`?"),
        ("path 1 3 show=nmae", "did you mean `name`?"),
        ("path 1 3 weight=capcity", "did you mean `capacity`?"),
        ("path 1 3 weight=name", "`name` cannot be a weight: on edge @1 it is text"),
        ("path 1 3 weight=capacity", "edge @2 (Stop--Stop) has no value for `capacity`"),
        ("path 1 3 avoid=[name<3]", "`name` holds text; test `name` with `=`, `!=` or `~`"),
        ("path 1 3 avoid=[capacity=high]", "`capacity` holds numbers, but `high` is not one; try [capacity=40]"),
        ("path 1 3 avoid=[limit>50]", "passes over 1 value that cannot be compared, such as `none`"),
        ("path 1 3 avoid=[name=Wier]", "matches nothing; did you mean `Weir`?"),
        ("path 1 Stop", "2 nodes have the label `Stop`; use the name of one, such as `2` or `3`"),
        ("path 1 Qauy", "did you mean `Quay`?"),
        ("path 1 near(43.7,97)", "write the longitude first"),
    ] {
        assert!(message(query).contains(expected), "{query}: {}", message(query));
    }
    assert!(Query::parse("reach-gain weight=unit").unwrap_err().message().contains("cannot use the option `weight`"));
}

#[test]
fn an_arrow_is_the_whole_edge_and_says_so_where_that_matters() {
    assert!(message("path 1 2 avoid=2->1").contains("2=>1 closes that way only, and gives cost 1"));
    assert_eq!(message("path 1 2 avoid=1->2"), "");
    assert!(message("via 1 3 2->1").contains("crossed against the arrow; 2=>1"));
    assert_eq!(message("via 1 3 1->2"), "");
}

#[test]
fn a_name_that_needs_quotes_is_offered_with_them() {
    for (query, meant) in [("path //lib:core b", "\"//lib:core\""), ("path a b avoid=c,eth0/1", "\"eth0/1\"")] {
        let error = pathscope::Query::parse(query).unwrap_err();
        assert!(error.message().ends_with(&format!("did you mean {meant}?")), "{error}");
    }
    let answer = ask(&graph("\"Saint Pancras\" -- Euston"), "path Saint Euston");
    assert!(answer["message"].as_str().unwrap().contains("\"Saint Pancras\""), "{answer}");
}
