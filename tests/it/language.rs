//! The DSL and the query language: what they read, and what they say of mistakes.

use pathscope::{Graph, Query};
use serde_json::json;

use crate::support::{ask, graph};

/// The first line of each report, without the file's name.
fn errors(source: &str) -> Vec<String> {
    let report = Graph::parse(source).expect_err(source).to_string();
    report.lines().filter_map(|line| line.strip_prefix("<text>:")).map(str::to_owned).collect()
}

#[test]
fn every_statement_is_read_in_any_order_and_case() {
    let graph = graph(
        "QUERY Odd-Path Lobby \"Ward 3\"  # saved\nPair RED Lobby Lab\ntransition fibre -> radio 5 AT Lab\n\
         TITLE \"Ground floor\"\nNode Lobby at -1.5 2e1\nLobby--Lift 12\n\tLift -- \"Ward 3\" -- Lab .5#chain\n\
         Lab -- Store 4 TECH=fibre\nStore -- Lab tech=radio",
    );
    assert_eq!((graph.node_count(), graph.edge_count()), (5, 5));
    assert_eq!(graph.saved_queries(), ["Odd-Path Lobby \"Ward 3\""]);
    assert_eq!(ask(&graph, "path Lobby Store")["routes"][0]["edges"], json!([1, 2, 3, 5]));
    assert_eq!(ask(&graph, "path Lobby Store")["cost"], 14);
}

#[test]
fn names_of_every_kind() {
    let graph =
        graph("node -- pair -- Baden-Baden->東京 -- दिल्ली -- 1.5 -- red -- \"a\\\"b\\u00e9 #\" -- \"\"\npair red node");
    let nodes = json!(["node", "pair", "Baden-Baden", "東京", "दिल्ली", "1.5", "red", "a\"bé #", ""]);
    assert_eq!(ask(&graph, "path node \"\"")["routes"][0]["nodes"], nodes);
    assert_eq!(ask(&graph, "path 東京 pair")["status"], "none");
}

#[test]
fn costs_print_as_people_write_them() {
    let answer = graph("a -- b 0.1\nb -- c 0.2").run(&Query::parse("path a c").unwrap());
    assert!(answer.to_json().contains(r#""cost":0.3,"#), "{}", answer.to_json());
}

#[test]
fn each_mistake_has_its_place_and_its_likely_meaning() {
    let mistakes = [
        ("a - b", 3, "did you mean `--`"),
        ("a --> b", 3, "did you mean `->`"),
        ("a <- b", 3, "the other way round"),
        ("a -- b 3,5", 8, "did you mean `3.5`"),
        ("New York -- b", 1, "did you mean \"New York\""),
        ("a -- New York 4", 6, "did you mean \"New York\""),
        ("node Ward 3 at 1 2", 6, "did you mean \"Ward 3\""),
        ("node a 1 2", 8, "coordinates follow `at`"),
        ("node a at 1", 12, "the y coordinate"),
        ("St/Paul -- b", 3, "did you mean \"St/Paul\""),
        ("a -- b;", 7, "remove `;`"),
        ("a -- \"b", 6, "never closed"),
        ("a -- \"\\q\"", 6, "bad escape"),
        ("a -- “b”", 6, "straight double quotes"),
        ("a --", 5, "the other end"),
        ("a -- b 2 -- c", 10, "comes last"),
        ("a -- b nan", 8, "finite"),
        ("a -- b 1e999", 8, "too large"),
        ("a -- b 5km", 8, "a number as the weight"),
        ("a -- b weight=far", 15, "a number as the weight"),
        ("a", 1, "`node a`"),
        ("a-b", 1, "`a -- b`"),
        ("nod a", 1, "did you mean `node`"),
        ("title Ground floor", 7, "did you mean \"Ground floor\""),
        ("pair blue Lobby Lab", 17, "`red` or `green`"),
        ("pair Lobby Labb", 12, "did you mean `Lab`"),
        ("transition x -> y 1 at lab", 24, "did you mean `Lab`"),
        ("query path Lobby Lab avoid=Loby", 28, "did you mean `Lobby`"),
        ("query oddpath Lobby Lab", 7, "did you mean `odd-path`"),
        ("query via Lobby Lab", 20, "U--V or @12"),
        ("orthogonal n=1 m=2 modes=all", 1, "in place of nodes and edges"),
    ];
    for (line, column, advice) in mistakes {
        let found = errors(&format!("Lobby -- Lab\n{line}"));
        assert!(
            found.len() == 1 && found[0].starts_with(&format!("2:{column}: error:")) && found[0].contains(advice),
            "{line}: {found:?}"
        );
    }
}

#[test]
fn all_mistakes_are_reported_in_order_and_none_twice() {
    let found = errors("pair a nowhere\na -- b\nc - d\npair c d\nnode a at 0 0\nnode a at 1 1");
    let places: Vec<&str> = found.iter().map(|error| error.split(": ").next().unwrap()).collect();
    assert_eq!(places, ["1:8", "3:3", "6:6"]);
}

#[test]
fn mistakes_in_queries_say_what_would_do() {
    let mistakes = [
        ("", "expected a query (path, "),
        ("path a", "expected a target"),
        ("path New York Boston", "needs quotes"),
        ("odd-walk a b time=3", "it takes avoid="),
        ("path a b avoid=", "a node or an edge"),
        ("via a b c", "U--V or @12"),
        ("via a b @99999999999999999999999", "so high"),
    ];
    for (query, advice) in mistakes {
        let error = Query::parse(query).unwrap_err().to_string();
        assert!(error.contains(advice), "{query}: {error}");
    }
    let graph = graph("a -- b -- c");
    assert_eq!(ask(&graph, "via a c @0")["message"], "there is no edge @0; the graph has 2 edges, numbered from 1");
    assert_eq!(ask(&graph, "via a c a--c")["message"], "there is no edge between a and c");
}

#[test]
fn no_jumble_of_words_panics() {
    let words = [
        "a",
        "é",
        "東",
        "\"",
        "\\",
        "--",
        "->",
        "-",
        "#",
        " ",
        " ",
        " ",
        "\n",
        "\r",
        "1",
        ",",
        ".",
        "e",
        "=",
        "@",
        "\u{1b}",
        "\u{a0}",
        "node",
        "at",
        "pair",
        "red",
        "query",
        "via",
        "path",
        "avoid",
        "tech",
        "title",
        "transition",
        "orthogonal",
        "m",
        "n",
        "modes",
    ];
    let mut rng = fastrand::Rng::with_seed(1);
    let mut loaded = 0;
    for _ in 0..100_000 {
        let source: String = (0..rng.usize(..12)).map(|_| words[rng.usize(..words.len())]).collect();
        match Graph::parse(&source) {
            Ok(_) => loaded += 1,
            Err(error) => assert!(
                !error.to_string().contains(['\u{1b}', '\r']) && !error.to_string().contains("error: \n"),
                "{source:?}"
            ),
        }
        if let Err(error) = Query::parse(&format!("via {source}")) {
            assert!(!error.to_string().ends_with(": "), "{source:?}");
        }
    }
    assert!(loaded > 1000);
}
