//! `route`, and what `info` says of orthogonal graphs.

mod failures;
mod info;
mod model;
mod several;

use fastrand::Rng;
use serde_json::{Value, json};

use crate::support::{ask, graph, pathscope};
use model::{Failed, Model};

fn covers(answer: &Value) -> Vec<Vec<u32>> {
    serde_json::from_value(answer["covers"].clone()).unwrap()
}

#[test]
fn every_tag_of_every_graph_up_to_seven_bits_matches_breadth_first_search() {
    let (mut rng, none) = (Rng::with_seed(1), Failed::default());
    for model in (1..=7).flat_map(Model::all) {
        let (loaded, source) = (graph(&model.source()), rng.u128(..1 << model.m));
        for (target, expected) in (0..).zip(model.distances(&model.changes(), source, &none)) {
            model.check(&ask(&loaded, &model.query(source, target, &none)), (source, target), &none, expected);
        }
    }
}

#[test]
fn the_covers_are_all_the_smallest_sets_of_modes() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..150 {
        let m = rng.u32(2..=9);
        let model = Model::random(&mut rng, m, m.min(6));
        let loaded = graph(&model.source());
        let subset =
            |set: u32| (0..).zip(&model.modes).filter(|(at, _)| set >> at & 1 == 1).map(|(_, &mode)| mode).collect();
        let mut sets: Vec<Vec<u32>> = (0..1 << model.modes.len()).map(subset).collect();
        sets.sort();
        for tag in (0..12).map(|_| rng.u128(..1 << m)) {
            let mut expected: Vec<Vec<u32>> = sets.iter().filter(|set| model.covers(set, tag)).cloned().collect();
            let fewest = expected.iter().map(Vec::len).min();
            expected.retain(|set| Some(set.len()) == fewest);
            assert_eq!(covers(&ask(&loaded, &model.query(0, tag, &Failed::default()))), expected, "{model:?} {tag:b}");
        }
    }
}

/// The paper's own algorithm: a greedy walk round the ring from every mode.
fn papers_distance(model: &Model, tag: u128) -> Option<u64> {
    let m = model.m;
    let run = |mode: u32, bit: u32| (0..m).take_while(|step| !model.keeps(mode, (bit + step) % m)).count();
    let best: Vec<Option<u32>> = (0..m)
        .map(|bit| model.modes.iter().copied().filter(|&mode| run(mode, bit) > 0).max_by_key(|&mode| run(mode, bit)))
        .collect();
    let from = |first: u32| {
        let mut cover = vec![first];
        for bit in (0..m).map(|step| (first + step) % m).filter(|&bit| tag >> bit & 1 == 1) {
            if cover.iter().all(|&mode| model.keeps(mode, bit)) {
                cover.push(best[bit as usize]?);
            }
        }
        Some(cover.len() as u64)
    };
    model.modes.iter().filter_map(|&first| from(first)).min()
}

#[test]
fn long_labels_match_the_papers_algorithm() {
    let (mut rng, none) = (Rng::with_seed(3), Failed::default());
    for round in 0..120 {
        let m = [128, 127, 65, 64, 33][round % 5];
        let model = Model::random(&mut rng, m, [6, 20, m][round % 3]);
        let [source, target] = [(); 2].map(|()| rng.u128(..) >> (128 - m));
        let answer = ask(&graph(&model.source()), &model.query(source, target, &none));
        model.check(&answer, (source, target), &none, papers_distance(&model, source ^ target));
        let covers = covers(&answer);
        assert!(covers.is_sorted_by(|a, b| a < b) && covers.len() <= 100, "{answer}");
        assert!(covers.iter().all(|cover| answer["cost"] == cover.len() && model.covers(cover, source ^ target)));
        assert!(answer["more_covers"] == false || covers.len() == 100);
    }
}

#[test]
fn the_papers_second_figure_gives_the_papers_route() {
    let answer = ask(&graph("orthogonal n=5 m=8 modes=0,3,5,6"), "route 01000111 01011001");
    assert_eq!(answer["routes"], json!([{"nodes": ["01000111", "01000001", "01011001"], "cost": 2}]));
    assert_eq!((&answer["modes"], &answer["covers"]), (&json!([3, 5]), &json!([[3, 5], [3, 6]])));
    assert_eq!((&answer["tag"], &answer["optimal"]), (&json!("00011110"), &json!(true)));
}

#[test]
fn a_bit_that_no_mode_covers_is_named() {
    let answer = ask(&graph("orthogonal n=3 m=4 modes=1,2"), "route 0000 1001");
    assert_eq!(answer["status"], "none");
    assert!(answer["message"].as_str().unwrap().contains("in bit 3,"), "{answer}");
}

#[test]
fn mistakes_get_clear_errors() {
    let (zeros, ones) = ("0".repeat(40), "1".repeat(40));
    let large = "orthogonal n=38 m=40 modes=all";
    for (source, query, expected) in [
        (large, format!("route {zeros} 101"), "has 3 bits"),
        (large, format!("route {zeros} Paris"), "strings of 40 zeros and ones"),
        (large, format!("route {zeros} {ones} avoid=11"), "has 2 bits"),
        (large, format!("route {zeros} {ones} avoid=@3"), "write U--V"),
        (large, format!("route {zeros} {ones} avoid={zeros}--{ones}"), "no edge between"),
        (large, format!("reach {zeros} {ones}"), "too large"),
        ("a -- b", "route a b".to_owned(), "needs an orthogonal graph"),
    ] {
        let answer = ask(&graph(source), &query);
        assert!(answer["status"] == "error" && answer["message"].as_str().unwrap().contains(expected), "{answer}");
    }
    for (source, expected) in
        [("orthogonal n=4 m=4 modes=0", "less than m=4"), ("orthogonal n=1 m=4 modes=4", "out of range")]
    {
        assert!(pathscope::Graph::parse(source).unwrap_err().to_string().contains(expected));
    }
}

#[test]
fn the_command_line_marks_the_flipped_bits_and_the_cover() {
    let run = pathscope(&["query", "graphs/orthogonal-detour.graph", "route 01000111 01011001"], "");
    let lines: Vec<String> =
        run.out.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect();
    for expected in
        ["1 3 01000001 .....^^.", "tag . . . 1 1 1 1 .", "mode 3 used . . . . . # # -", "1 used 3 5", "2 3 6"]
    {
        assert!(lines.iter().any(|line| line == expected), "{expected}\n{}", run.out);
    }
}
