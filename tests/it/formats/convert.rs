//! What `convert` writes reads back the same.

use std::fmt::Write;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::json;

use super::{fixture, read, read_with_warnings, run};
use crate::support::Run;

const PIECES: [&str; 42] = [
    "[", "]", "[1]", "true", "\\n", "_", "a", "1", "é", "東", " ", "\u{a0}", "\t", "\n", "\r", "\0", "\u{1b}",
    "\u{85}", "\u{ffff}", "\"", "'", "\\", "%", "%41", "&amp;", "<", ">", "#", ",", ";", "|", ":", "=", "-", "+", "@",
    "--", "node", "source", "null", "// ", ".0",
];

fn convert(source: &str, format: &str) -> Run {
    let converted = run(&["convert", "--to", format], "g.graph", source);
    assert_eq!(converted.status, 0, "{}", converted.err);
    converted
}

fn name() -> impl Strategy<Value = String> {
    prop::collection::vec(prop::sample::select(&PIECES[..]), 0..4).prop_map(|pieces| json!(pieces.concat()).to_string())
}

fn number() -> impl Strategy<Value = f64> {
    prop_oneof![Just(1.0), (-9000..9000).prop_map(|n| f64::from(n) / 1000.0), -1e30..1e30, -1e-9..1e-9]
}

/// Attributes in the DSL, with names that the formats use themselves among them.
fn attributes() -> impl Strategy<Value = String> {
    const USUAL: [&str; 20] = [
        "label",
        "name",
        "id",
        "x",
        "lat",
        "pos",
        "weight",
        "weight_",
        "cost",
        "length",
        "tech",
        "directed",
        "type",
        "dir",
        "key",
        "source",
        "from",
        "arrows",
        "undirected",
        "data",
    ];
    let key = prop_oneof![3 => prop::sample::select(&USUAL[..]).prop_map(|key| json!(key).to_string()), 1 => name()];
    let single = || prop_oneof![name(), number().prop_map(|number| format!("{number:e}"))];
    let list = prop::collection::vec(single(), 0..3).prop_map(|members| format!("[{}]", members.join(",")));
    prop::collection::btree_map(key, prop_oneof![3 => single(), 1 => list], 0..3)
        .prop_map(|attributes| attributes.iter().map(|(key, value)| format!(" {key}={value}")).collect())
}

/// A graph whose names are plain, so that the attributes alone decide whether a file needs escapes.
fn attributed_source() -> impl Strategy<Value = String> {
    (attributes(), attributes(), attributes(), attributes(), prop::sample::select(&["2", "-1", "inf"][..])).prop_map(
        |(a, b, edge, arc, weight)| {
            let shape = r#"geometry="LINESTRING (0 0, 0.5 -1, 1 1)""#;
            format!("node a at 0 0{a}\nnode b at 1 1{b}\na -- b 3{edge} {shape}\nb -> a {weight}{arc}")
        },
    )
}

/// The nodes and edges of a file, whatever the order of their attributes.
fn contents(file: &str) -> [serde_json::Value; 2] {
    let Run { out, err, .. } = run(&["convert", "--to", "json"], "-", file);
    let graph: serde_json::Value = serde_json::from_str(&out.replace(":Infinity", ":null")).expect(&err);
    [graph["nodes"].clone(), graph["edges"].clone()]
}

/// The DSL of a graph with awkward names, parallel edges, loops, arcs and isolated nodes.
fn source() -> impl Strategy<Value = String> {
    let nodes = prop::collection::btree_map(name(), prop::option::of((number(), number())), 1..6);
    let edge = (0..60_usize, 0..60_usize, any::<bool>(), number(), prop::option::weighted(0.2, name()));
    (prop::option::of(name()), nodes, prop::collection::vec(edge, 0..6)).prop_map(|(title, nodes, edges)| {
        let mut source = title.map_or(String::new(), |title| format!("title {title}\n"));
        for (name, position) in &nodes {
            writeln!(source, "node {name}{}", position.map_or(String::new(), |(x, y)| format!(" at {x:e} {y:e}")))
                .unwrap();
        }
        let names: Vec<&String> = nodes.keys().collect();
        for (from, to, is_arc, weight, technology) in edges {
            let (from, to) = (names[from % names.len()], names[to % names.len()]);
            let technology = technology.map_or(String::new(), |name| format!("tech={name}"));
            writeln!(source, "{from} {} {to} {weight:e} {technology}", if is_arc { "->" } else { "--" }).unwrap();
        }
        source
    })
}

/// The names of the nodes in any order, and the edges in theirs.
fn skeleton(json: &str) -> (Vec<String>, Vec<serde_json::Value>) {
    let graph: serde_json::Value = serde_json::from_str(json).unwrap();
    let mut names: Vec<String> = graph["nodes"].as_array().unwrap().iter().map(|node| node["id"].to_string()).collect();
    names.sort();
    (names, graph["edges"].as_array().unwrap().clone())
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 48,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn everything_survives_a_round_trip(source in source()) {
        let original = read("g.graph", &source);
        for format in ["graph", "dot", "graphml", "json"] {
            prop_assert_eq!(&read("-", convert(&source, format).out), &original, "{}", format);
        }
    }

    #[test]
    fn attributes_and_shapes_survive_a_round_trip(source in attributed_source()) {
        let original = contents(&source);
        for format in ["graph", "dot", "graphml", "json"] {
            let file = convert(&source, format).out;
            prop_assert_eq!(&contents(&file), &original, "{}", file);
        }
    }

    #[test]
    fn the_text_of_attributes_survives_csv_and_is_no_formula(note in name(), risk in name()) {
        let source = format!("a -> b 2 note={note} risk=[{risk},x] lanes=-2\nb -> a 2 note=x");
        let table = convert(&source, "csv");
        for record in csv::Reader::from_reader(table.out.as_bytes()).records() {
            prop_assert!(!record.unwrap()[4].trim_start_matches(' ').starts_with(['=', '+', '-', '@']));
        }
        prop_assert_eq!(contents(&table.out), contents(&source), "{}", table.out);
    }

    #[test]
    fn nodes_and_edges_survive_csv_and_no_name_is_a_formula(source in source()) {
        let table = convert(&source, "csv").out;
        for record in csv::Reader::from_reader(table.as_bytes()).records() {
            for (_, cell) in record.unwrap().iter().enumerate().filter(|&(column, _)| column != 2) {
                prop_assert!(!cell.trim_start_matches(' ').starts_with(['=', '+', '-', '@']), "{:?}", cell);
            }
        }
        let back = run(&["convert", "--to", "graph"], "-", &table);
        let untitled = source.lines().filter(|line| !line.starts_with("title")).collect::<Vec<_>>().join("\n");
        prop_assert_eq!(skeleton(&convert(&back.out, "json").out), skeleton(&convert(&convert(&untitled, "graph").out, "json").out));
    }
}

#[test]
fn the_dsl_keeps_every_statement_and_declares_only_the_nodes_that_need_it() {
    let statements = "title \"T\"; node b; a -- b 2 tech=x; b -> c 0.1 tech=y; transition x -> y 3; \
        transition x -> y 0.25 at b; pair red a c; pair a b; query path a c";
    assert_eq!(read("-", statements.replace("; ", "\n")), statements);
    for rule in ["orthogonal n=1 m=3 modes=all", "orthogonal n=60 m=100 modes=0,7"] {
        assert_eq!(read("-", rule), rule);
    }
}

#[test]
fn what_a_format_cannot_hold_is_reported() {
    let source = "title T\nnode a at 1 2\nnode z\na -- b\npair a b\nquery path a b";
    let table = convert(source, "csv");
    assert_eq!(table.out, "source,target,weight\na,b,1\nz,,\n");
    assert!(table.err.contains("the title, the coordinates of 1 node, 1 pair and 1 saved query"), "{}", table.err);
    assert!(convert(source, "dot").err.contains("DOT cannot hold them: 1 pair and 1 saved query"));
    assert!(convert("\"\\u0001\" -- b", "graphml").err.contains("cannot spell some names"));
    assert!(convert("a -- b -> c", "json").err.contains("mixes edges and arcs"));
    assert_eq!(convert(&fixture("ring.graph"), "graphml").err, "");
    assert_eq!(run(&["convert", "--to", "dot"], "-", "orthogonal n=60 m=100 modes=all").status, 2);
}

#[test]
fn a_formula_gets_an_apostrophe_that_reading_takes_off() {
    let table = convert("\"=1+1\" -> \"'@x\" -2", "csv").out;
    assert_eq!(table, "source,target,weight,directed\n'=1+1,''@x,-2,true\n");
    assert_eq!(read_with_warnings("-", table).0, "\"=1+1\" -> \"'@x\" -2");
}

#[test]
fn dot_holds_nothing_that_upsets_graphviz() {
    for source in ["a -- b 4000000000", "a -- b -1"] {
        let Run { out, err, .. } = convert(source, "dot");
        assert!(out.contains("[cost=") && err.contains("written as `cost`"), "{out}{err}");
        assert_eq!(read("-", out), source);
    }
    assert!(convert("a -- b 2.5", "dot").out.contains("[weight=2.5]"));
    assert!(convert("\"%x\" -- b", "dot").out.contains(r#""%x" [label="%x"];"#));
}

#[test]
fn an_isolated_node_comes_back_from_csv_without_a_warning() {
    assert_eq!(read("-", convert("a -> b 2\nnode z", "csv").out), "node a; node b; node z; a -> b 2");
}

#[test]
fn a_text_that_looks_like_a_list_spoils_no_other_value() {
    let source = "a -- b note=\"[1, 2]\" grade=\"5%\"\nb -- c note=1,2 grade=\"[steep]\"";
    for format in ["graphml", "dot"] {
        let written = super::run(&["convert", "--to", format], "g.graph", source).out;
        assert!(written.contains("[steep]") && !written.contains("%25"), "{written}");
        assert_eq!(written.contains("pathscope_escapes"), format == "dot", "{written}");
        assert_eq!(super::read("-", written), source.replace('\n', "; "));
    }
}
