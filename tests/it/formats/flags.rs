//! `--weight`, `--directed` and `--undirected`.

use std::fmt::Write;

use pathscope::{Graph, LoadOptions};

use super::{assert_refused, assert_warns, info, read_bare, run};
use crate::support::{ask, project};

#[test]
fn undirected_joins_only_opposite_arcs_that_are_alike() {
    let arcs =
        "a -> b 2\nb -> a 3\na -- b 2\nb -> a 2\nb -> a 2\nb -> b\nb -> b\nb -> c tech=x\nc -> b tech=y\nc -> b tech=x";
    let edges = "a -- b 2; b -- a 3; a -- b 2; b -- a 2; b -- b 1; b -- c 1 tech=x; c -- b 1 tech=y";
    assert_eq!(read_bare("- --undirected", arcs), edges);
    assert_eq!(read_bare("- --undirected --weight unit", "a -> b 2\nb -> a 3"), "a -- b");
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
    assert_eq!(read_bare("- --undirected", source).split("; ").skip(9).collect::<Vec<_>>(), expected);
}

#[test]
fn directed_follows_the_order_of_the_ends() {
    assert_eq!(read_bare("- --directed", "a -- b\nb -> c"), "a -> b; b -> c");
    assert_eq!(read_bare("- --directed", "a b\n"), "a -> b");
    assert_refused("- --directed", "orthogonal n=1 m=2 modes=all", "does not apply");
}

#[test]
fn geo_is_kilometres_on_a_great_circle() {
    let source =
        "node a at 0 0\nnode b at 0 90\nnode c at 180 0\na -- b 7 tech=x\na -- c tech=y\ntransition x -> y 0.5";
    let expected = "a -- b 10007.543 tech=x; a -- c 20015.087 tech=y; transition x -> y 0.5";
    assert!(read_bare("- --weight geo", source).ends_with(expected));
    assert_eq!(info("- --weight geo", source)["weight"], "geo");
    assert_refused("- --weight geo", "node a at 0 0\na -- b", "no coordinates for `b`");
    assert_refused("- --weight geo", "node a at 0 100\na -- a", "`a` is at 0 100");
}

#[test]
fn geo_estimate_spaces_a_chain_evenly_and_places_nothing() {
    let source = "node a at 179 0\nnode d at -178 0\na -> b -> c -> d\ne -> d";
    assert_refused("- --weight geo", source, "--weight geo-estimate puts");
    assert_warns(
        "- --weight geo-estimate",
        source,
        "node a at 179 0; node d at -178 0; a -> b 111.195; b -> c 111.195; c -> d 111.195; e -> d 0",
        "warning: coordinates were estimated from the neighbours of `b`, `c` and `e`",
    );
    let facts = info("- --weight geo-estimate", source);
    assert_eq!(facts["weight"], "geo-estimate");
    assert!(facts["notes"].to_string().contains("great-circle kilometres"));
    assert_refused("- --weight geo-estimate", format!("{source}\nx -- y"), "is connected to `x` and `y`");
    assert!(read_bare("- --weight geo-estimate", "node a at 0 0\nnode z\na -- a").ends_with("a -- a 0"));
}

#[test]
fn only_what_would_work_is_offered_as_the_weight() {
    let gml = |second: &str| {
        let edge = r#"edge [ source 1 target 2 speed "10" kind "fibre" ]"#;
        format!("graph [ node [ id 1 lon 1 lat 2 ] node [ id 2 {second} ] {edge} ]")
    };
    assert!(info("g.gml", gml("lon 2 lat 2"))["notes"].to_string().contains("can name `speed` or `geo`."));
    assert_refused("g.gml --weight km", gml(""), "can name `speed`, `geo-estimate` or `unit`");
    assert_refused("g.json --weight km", r#"[{"from": 1, "to": 2, "hops": 3}]"#, "can name `hops` or `unit`");
    assert_refused("g.csv --weight km", "from,to,line,hops\n1,2,7,3\n2,3,N7,4\n", "can name `hops` or `unit`");
    let graphml = "<graphml><key id='k' attr.name='hops'/><graph><node id='a'/><edge source='a' target='a'>\
        <data key='k'>2</data><data key='n'>x</data><data key='m'><y/></data></edge></graph></graphml>";
    assert_refused("- --weight km", graphml, "can name `hops` or `unit`");
}

#[test]
fn an_attribute_of_words_gives_few_errors() {
    let errors = |table: &str| run(&["check"], "g.csv --weight kind", table).err.matches("error:").count();
    let table = format!("from,to,kind\n{}", "a,b,fibre\n".repeat(40));
    assert_eq!((errors(&table), errors(&format!("{table}a,b,10\n"))), (1, 3));
}

#[test]
fn weight_names_a_column_or_gives_its_number() {
    assert_eq!(read_bare("g.csv --weight Line", "from,to,line,time\na,b,7,3\n"), "a -- b 7");
    assert_eq!(read_bare("g.txt --weight 4", "a b 7 3\n"), "a -- b 3");
    assert_eq!(read_bare("g.txt --weight unit", "a b road\n"), "a -- b");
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

#[test]
fn a_query_is_told_of_attributes_in_which_joined_arcs_differed() {
    let arcs = "a -> b 2 time=1 lanes=2 toll=yes\nb -> a 2 time=9 lanes=2\n";
    let output = |query: &str| crate::support::pathscope(&["query", "-", "--two-way", query], arcs).out;
    assert!(output("path b a weight=TIME").contains("differ in `time` were joined"));
    assert!(output("path b a avoid=[toll=yes]").contains("differ in `toll` were joined"));
    assert!(!output("path b a weight=lanes").contains("joined"));
}

#[test]
fn a_profile_is_only_for_openstreetmap() {
    super::assert_warns("- --profile bike", "graph { a -- b }", "a -- b", "--profile applies only to OpenStreetMap");
}
