//! `--weight`, `--directed` and `--undirected`.

use std::fmt::Write;

use pathscope::{Graph, LoadOptions};

use super::{assert_refused, info, read};
use crate::support::{ask, project};

#[test]
fn undirected_joins_only_opposite_arcs_that_are_alike() {
    let arcs =
        "a -> b 2\nb -> a 3\na -- b 2\nb -> a 2\nb -> a 2\nb -> b\nb -> b\nb -> c tech=x\nc -> b tech=y\nc -> b tech=x";
    let edges = "a -- b 2; b -- a 3; a -- b 2; b -- a 2; b -- b 1; b -- c 1 tech=x; c -- b 1 tech=y";
    assert_eq!(read("- --undirected", arcs), edges);
    assert_eq!(read("- --undirected --weight unit", "a -> b 2\nb -> a 3"), "a -- b");
}

#[test]
fn undirected_agrees_with_pairing_arcs_one_at_a_time() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut source: String = (0..9).map(|node| format!("node {node} at 0 0\n")).collect();
    let (mut unpaired, mut expected) = (Vec::new(), Vec::new());
    for _ in 0..500 {
        let (from, to, weight) = (rng.u8(..9), rng.u8(..8), rng.u8(2..5));
        let to = to + u8::from(to >= from);
        writeln!(source, "{from} -> {to} {weight}").unwrap();
        if let Some(opposite) = unpaired.iter().position(|&arc| arc == (to, from, weight)) {
            unpaired.remove(opposite);
        } else {
            unpaired.push((from, to, weight));
            expected.push(format!("{from} -- {to} {weight}"));
        }
    }
    assert_eq!(read("- --undirected", source).split("; ").skip(9).collect::<Vec<_>>(), expected);
}

#[test]
fn directed_follows_the_order_of_the_ends() {
    assert_eq!(read("- --directed", "a -- b\nb -> c"), "a -> b; b -> c");
    assert_eq!(read("- --directed", "a b\n"), "a -> b");
    assert_refused("- --directed", "orthogonal n=1 m=2 modes=all", "does not apply");
}

#[test]
fn geo_is_kilometres_on_a_great_circle() {
    let source =
        "node a at 0 0\nnode b at 0 90\nnode c at 180 0\na -- b 7 tech=x\na -- c tech=y\ntransition x -> y 0.5";
    let expected = "a -- b 10007.543398 tech=x; a -- c 20015.086796 tech=y; transition x -> y 0.5";
    assert!(read("- --weight geo", source).ends_with(expected));
    assert_eq!(info("- --weight geo", source)["weight"], "geo");
    assert_refused("- --weight geo", "node a at 0 0\na -- b", "no coordinates for `b`");
    assert_refused("- --weight geo", "node a at 0 100\na -- a", "`a` is at 0 100");
}

#[test]
fn weight_names_a_column_or_gives_its_number() {
    assert_eq!(read("g.csv --weight Line", "from,to,line,time\na,b,7,3\n"), "a -- b 7");
    assert_eq!(read("g.txt --weight 4", "a b 7 3\n"), "a -- b 3");
    assert_eq!(read("g.txt --weight unit", "a b road\n"), "a -- b");
    assert_refused("g.txt --weight km", "a b 7\n", "give the number of one");
    assert_refused("g.graph --weight km", "a -- b 7", "no attribute `km`");
}

#[test]
fn the_library_has_the_same_options() {
    let load = |options: LoadOptions| Graph::load(project("tests/fixtures/streets.gr"), &options);
    assert_eq!(load(LoadOptions::default().undirected()).unwrap().edge_count(), 3);
    assert_eq!(ask(&load(LoadOptions::default().weight("unit").directed()).unwrap(), "path 1 3")["cost"], 2);
    assert!(load(LoadOptions::default().format("gml")).is_err());
}
