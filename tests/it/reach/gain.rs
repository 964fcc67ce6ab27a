//! `reach-gain`.

use crate::support::{ask, graph, pathscope, project};

fn generated(args: &[&str]) -> pathscope::Graph {
    graph(&pathscope(&[&["generate"], args].concat(), "").out)
}

#[test]
fn the_counts_follow_the_seed() {
    let dag = generated(&["dag", "1000", "3000"]);
    let counts = |seed: u64| {
        let answer = ask(&dag, &format!("reach-gain queries=5000 seed={seed}"));
        ["queries", "reachable", "label_false_positives"].map(|field| answer[field].as_u64().unwrap())
    };
    assert_eq!(counts(1), counts(1));
    assert_ne!(counts(1), counts(2));
    assert!(matches!(counts(1), [5000, reachable, wrong] if reachable > 0 && wrong > reachable));
}

#[test]
fn the_counts_are_those_of_uniform_pairs() {
    let crown = graph(&std::fs::read_to_string(project("graphs/crown.graph")).unwrap());
    let names = ["a1", "a2", "a3", "b1", "b2", "b3"];
    let all_pairs = names.iter().flat_map(|s| names.map(|t| ask(&crown, &format!("reach {s} {t}"))));
    let fooled = all_pairs.filter(|answer| answer["status"] == "none" && super::labels_allow(answer)).count();
    let answer = ask(&crown, "reach-gain queries=360000");
    let in_36 = |field: &str| (answer[field].as_f64().unwrap() / 10_000.0).round();
    assert_eq!((in_36("reachable"), in_36("label_false_positives")), (12.0, fooled as f64));
    for field in ["build_ms", "index_bytes", "index_ns", "dfs_ns"] {
        assert!(answer[field].as_f64().unwrap() > 0.0, "{field}");
    }
    let saved = answer["dfs_ns"].as_f64().unwrap() - answer["index_ns"].as_f64().unwrap();
    match answer["break_even_queries"].as_f64() {
        Some(queries) => assert!((queries - answer["build_ms"].as_f64().unwrap() * 1e6 / saved).abs() < 1.001),
        None => assert!(saved <= 0.0),
    }
}

#[test]
fn the_labels_alone_are_exact_on_a_directed_grid() {
    let answer = ask(&generated(&["grid", "20", "15", "--directed"]), "reach-gain");
    assert_eq!((answer["queries"].as_u64(), answer["label_false_positives"].as_u64()), (Some(10_000), Some(0)));
}

#[test]
fn an_index_that_must_search_stays_exact_and_small() {
    let answer = ask(&generated(&["dag", "60000", "300000"]), "reach-gain queries=1000");
    assert_eq!(answer["status"], "found", "{answer}");
    assert!(answer["index_bytes"].as_u64().unwrap() < 200 * 60_000, "{answer}");
}

#[test]
fn the_command_line_prints_figures_and_bars() {
    let run = pathscope(&["query", "graphs/crown.graph", "reach-gain"], "");
    for expected in ["agree on 10,000 random pairs", "break-even", "label false positives", "index alone", "########"] {
        assert!(run.out.contains(expected), "{expected}\n{}", run.out);
    }
}

#[test]
fn graphs_without_listed_nodes_are_refused() {
    for source in ["title \"empty\"", "orthogonal n=1 m=64 modes=all"] {
        assert_eq!(ask(&graph(source), "reach-gain")["status"], "error");
    }
}
