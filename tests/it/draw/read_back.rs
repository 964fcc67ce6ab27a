//! Every schematic gives back exactly its graph.

use fastrand::Rng;
use serde_json::Value;

use super::reader::{Picture, edge_text, sorted};
use super::{draw, named_size, picture};
use crate::support::{Edge, Sketch, ask, graph, pathscope, project, shared};

fn edges<'a>(edges: impl IntoIterator<Item = &'a Edge>, with_arrows: bool) -> Vec<String> {
    let text = |edge: &Edge| edge_text(&format!("n{}", edge.from), &format!("n{}", edge.to), with_arrows && edge.arc);
    sorted(edges.into_iter().map(text))
}

/// The picture at `size`, or at the size that the error names.
fn picture_that_fits(source: &str, size: &str, args: &[&str]) -> Picture {
    let run = draw(source, &[args, &["--size", size]].concat());
    let size = if run.status == 0 { size } else { named_size(&run) };
    let picture =
        if run.status == 0 { Picture::read(&run.out) } else { picture(source, &[args, &["--size", size]].concat()) };
    let (width, height) = size.split_once('x').unwrap();
    assert!(picture.size.0 <= width.parse().unwrap() && picture.size.1 <= height.parse().unwrap(), "{size}\n{source}");
    picture
}

#[test]
fn random_multigraphs_read_back_at_many_sizes() {
    let mut rng = Rng::with_seed(1);
    for round in 0..48 {
        let nodes = rng.usize(1..=if round % 8 == 0 { 36 } else { 12 });
        let edge_count = rng.usize(..=2 * nodes + 2);
        let sketch = Sketch::random(&mut rng, nodes, edge_count, [0.0, 0.4, 1.0][round % 3]);
        let mut source = sketch.source();
        for node in (0..nodes).filter(|node| round % 5 < 2 && node % 7 != 6) {
            source = source
                .replace(&format!("node n{node}\n"), &format!("node n{node} at {} {}\n", rng.u8(..5), rng.u8(..5)));
        }
        let size = format!("{}x{}", rng.usize(10..140), rng.usize(3..45));
        let mut args = vec!["--style", if round % 4 == 3 { "layers" } else { "schematic" }];
        args.extend(rng.bool().then_some("--weights"));
        let picture = picture_that_fits(&source, &size, &args);
        assert_eq!(picture.arcs_and_edges(true), edges(&sketch.edges, true), "{size} {args:?}\n{source}");
        assert_eq!(
            sorted(picture.labels.into_iter().map(|label| label.name)),
            sorted((0..nodes).map(|node| format!("n{node}")))
        );
    }
}

#[test]
fn an_answer_marks_its_own_edges_and_moves_no_node() {
    let mut rng = Rng::with_seed(2);
    let mut found = 0;
    for round in 0..14 {
        let sketch = Sketch::random(&mut rng, 9, 17, 0.25);
        let (source, query) = (sketch.source(), "path n0 n1 avoid=@3");
        let answer = ask(&graph(&source), query);
        let args = ["--style", "schematic", "--size", if round % 2 == 0 { "120x40" } else { "70x22" }, "--weights"];
        let (plain, run) = (picture(&source, &args), draw(&source, &[&args[..], &[query]].concat()));
        let marked = Picture::read(&run.out);
        assert_eq!(format!("{:?}", plain.labels), format!("{:?}", marked.labels));
        assert_eq!(marked.edges(false, |_| true), edges(&sketch.edges, false));
        assert_eq!(marked.edges(true, |line| line.strokes.contains("dashed")), edges([&sketch.edges[2]], true));
        assert!(marked.badges("n0").contains(&"S") && marked.badges("n1").contains(&"T"), "{}", run.out);
        assert_eq!(run.status, i32::from(answer["status"] != "found"));
        if answer["status"] == "found" {
            let (nodes, _) = sketch.follow(&answer["routes"][0], 0, 1);
            let hops = sorted(nodes.windows(2).map(|hop| format!("n{}->n{}", hop[0], hop[1])));
            assert_eq!(marked.edges(true, |line| line.strokes.contains("heavy")), hops, "{}", run.out);
            found += 1;
        }
    }
    assert!(found >= 7);
}

#[test]
fn every_weight_stands_beside_its_line() {
    let source = std::fs::read_to_string(project("graphs/abilene.graph")).unwrap();
    let picture = picture(&source, &["--weights"]);
    assert_eq!((picture.lines.len(), picture.words.len()), (14, 14));
    for line in &picture.lines {
        let joins = |row: &&str| row.contains(" -- ") && line.ends.iter().all(|end| row.contains(end));
        let weight = source.lines().find(joins).and_then(|row| row.rsplit(' ').next()).unwrap();
        assert!(picture.words_beside(&line.cells).contains(&weight), "{:?}", line.ends);
    }
}

#[test]
fn awkward_graphs_come_out_right() {
    let star: Vec<(String, String)> = (0..20).map(|leaf| ("h".to_owned(), format!("leaf{leaf}"))).collect();
    let pairs = |list: &[(&str, &str)]| list.iter().map(|&(a, b)| (a.to_owned(), b.to_owned())).collect::<Vec<_>>();
    let cases = [
        ("", star),
        ("", pairs(&[("a", "b"); 7])),
        ("", pairs(&[("a", "a"); 6])),
        (
            "",
            pairs(&[("東京", "大阪"), ("大阪", "서울"), ("서울", "東京"), ("Kraków", "e\u{301}"), ("東京", "Kraków")]),
        ),
        ("node a at 1 1\nnode b at 1 1\nnode c at 1 1\n", pairs(&[("a", "b"), ("b", "c"), ("c", "a")])),
        (
            "node a at 1e290 0\nnode b at -1e290 5\nnode c at -1e290 5\n",
            pairs(&[("a", "b"), ("b", "c"), ("c", "d"), ("e", "f")]),
        ),
    ];
    for (nodes, links) in cases {
        let source: String = links.iter().map(|(a, b)| format!("\"{a}\" -- \"{b}\"\n")).collect();
        let picture = picture(&format!("{nodes}{source}"), &["--style", "schematic"]);
        assert_eq!(picture.edges(true, |_| true), sorted(links.iter().map(|(a, b)| edge_text(a, b, false))));
        assert_eq!(picture.crossings, 0, "{source}");
    }
}

/// Each small graph of a folder, against what `convert` says that it holds.
fn folder_reads_back(folder: &std::path::Path) {
    let mut drawn = 0;
    for entry in std::fs::read_dir(folder).unwrap() {
        let Ok(source) = std::fs::read_to_string(entry.unwrap().path()) else { continue };
        let loaded = graph(&source);
        if !(1..=60).contains(&loaded.node_count()) || loaded.edge_count() > 100 {
            continue;
        }
        let listed: Value = serde_json::from_str(&pathscope(&["convert", "-", "--to", "json"], &source).out).unwrap();
        let links = listed.get("edges").unwrap_or(&listed["links"]).as_array().unwrap();
        let text = |link: &Value| edge_text(link["source"].as_str().unwrap(), link["target"].as_str().unwrap(), false);
        assert_eq!(
            picture(&source, &["--style", "schematic"]).arcs_and_edges(false),
            sorted(links.iter().map(text)),
            "{source}"
        );
        drawn += 1;
    }
    assert!(drawn >= 2);
}

#[test]
fn the_examples_read_back() {
    folder_reads_back(&project("graphs"));
}

#[test]
#[ignore = "reads ../shared"]
fn the_shared_cases_read_back() {
    folder_reads_back(&shared("cases"));
}
