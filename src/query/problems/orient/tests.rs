//! What only the explorer sees.

use std::sync::Mutex;

use crate::base::control::{Cancelled, Control};
use crate::graph::Graph;
use crate::query::{Answer, Detail, Runner};
use crate::scene::{Arrow, Content, Stroke, Table, Tone};

fn hospital() -> Graph {
    Graph::parse(include_str!("../../../../graphs/hospital.graph")).unwrap()
}

fn explore(graph: &Graph, query: &str) -> Answer {
    Runner::new(graph, &Control::default(), Detail::Explorer).run_text(query).unwrap()
}

fn table<'a>(answer: &'a Answer, title: &str) -> &'a Table {
    answer.scene.tables.iter().find(|table| table.title == title).unwrap()
}

#[test]
fn the_four_kinds_of_lane_differ_without_colour() {
    let answer = explore(&hospital(), "orient");
    let mut looks: Vec<(Tone, (Stroke, Option<String>))> = Vec::new();
    for mark in answer.scene.overlay.edges.values() {
        assert_ne!(mark.arrow, Arrow::None);
        assert_eq!(mark.arrow == Arrow::Both, mark.tone == Tone::Blue);
        let look = (mark.stroke, mark.note.clone());
        assert!(looks.iter().all(|(tone, other)| (*tone == mark.tone) == (*other == look)));
        if looks.iter().all(|(tone, _)| *tone != mark.tone) {
            looks.push((mark.tone, look));
        }
    }
    assert_eq!(looks.len(), 4);
}

#[test]
fn a_pairs_row_is_about_its_route() {
    let answer = explore(&hospital(), "orient");
    let rows = table(&answer, "routes").rows.iter();
    let edges: Vec<Vec<usize>> = rows.map(|row| row.edges.iter().map(|edge| edge.number()).collect()).collect();
    assert_eq!(edges, answer.routes().iter().map(|route| route.edges()).collect::<Vec<_>>());
}

#[test]
fn the_paper_stands_beside_the_best() {
    let graph = hospital();
    let (best, paper) = (explore(&graph, "orient"), explore(&graph, "orient method=paper"));
    assert!(matches!(&best.scene.exhibits[1].content, Content::Marks(marks) if *marks == paper.scene.overlay));
    let costs: Vec<Option<f64>> = table(&best, "methods")
        .rows
        .iter()
        .map(|row| row.cells[1].text(&Default::default(), crate::scene::Naming::Labels, 0).parse().ok())
        .collect();
    assert_eq!(costs, [best.cost(), paper.cost()]);
}

#[test]
fn the_steps_add_one_pair_each_and_end_at_the_answer() {
    let graph = Graph::parse("a -- b -- c\npair green a c\npair red a b\npair c b\npair b b\npair a b").unwrap();
    let answer = explore(&graph, "orient");
    let steps = answer.scene.steps.as_ref().unwrap();
    let sentences: Vec<String> = (0..steps.count()).map(|index| steps.step(&graph, index).sentence).collect();
    let expected = [
        "Red from a to b opens 1 lane.",
        "Green from a to c opens 1 lane and makes a--b shared.",
        "Green from c to b makes b--c alternating.",
        "Green from b to b is there already, and needs no lane.",
        "Green from a to b follows lanes that suit it already.",
    ];
    assert_eq!(sentences, expected);
    assert_eq!(steps.step(&graph, 4).overlay.edges, answer.scene.overlay.edges);
}

#[test]
fn the_best_so_far_starts_at_the_paper_and_never_gets_worse() {
    let (graph, control, costs) = (hospital(), Control::default(), Mutex::new(Vec::new()));
    let listener = |answer: Answer| costs.lock().unwrap().push(answer.cost());
    let runner = Runner { on_improvement: Some(&listener), ..Runner::new(&graph, &control, Detail::Explorer) };
    listener(runner.run_text("orient").unwrap());
    let costs = costs.into_inner().unwrap();
    assert_eq!(costs[0], explore(&graph, "orient method=paper").cost());
    assert!(costs.is_sorted_by(|earlier, later| earlier >= later), "{costs:?}");
}

#[test]
fn cancelling_stops_a_search_that_has_an_answer_already() {
    let (graph, control) = (hospital(), Control::default());
    let listener = |_| control.cancel();
    let runner = Runner { on_improvement: Some(&listener), ..Runner::new(&graph, &control, Detail::Explorer) };
    assert_eq!(runner.run_text("orient").err(), Some(Cancelled));
}
