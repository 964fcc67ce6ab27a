//! What only the explorer sees: steps, tags and improving answers.

use std::sync::Mutex;

use crate::base::control::Control;
use crate::graph::Graph;
use crate::query::{Answer, Detail, Runner};
use crate::scene::{Content, Step};

const NESTED: &str = include_str!("../../../../graphs/nested-blossoms.graph");
const ONE_WAY: &str = include_str!("../../../../graphs/one-way-via.graph");

fn explore(graph: &Graph, query: &str) -> (Answer, Vec<Step>) {
    let answer = Runner::new(graph, &Control::default(), Detail::Explorer).run_text(query).unwrap();
    let steps = answer.scene.steps.clone().expect(query);
    (answer, (0..steps.count()).map(|index| steps.step(graph, index)).collect())
}

#[test]
fn blossoms_are_tagged_outermost_first_and_shown_shrunk() {
    let (answer, steps) = explore(&Graph::parse(NESTED).unwrap(), "odd-path A G");
    let groups = answer.scene.overlay.groups.iter().map(|group| (group.tag.as_deref(), group.nodes.len()));
    assert_eq!(groups.collect::<Vec<_>>(), [(Some("B3"), 7), (Some("B2"), 6), (Some("B1"), 3)]);
    let shrinks = (0..steps.len()).filter(|&index| steps[index].sentence.starts_with("Shrink"));
    let nodes_left = |index| match &answer.scene.steps.as_ref().unwrap().exhibits(index)[0].content {
        Content::Graph(shrunk, _) => shrunk.node_count(),
        _ => 0,
    };
    assert_eq!(shrinks.map(nodes_left).collect::<Vec<_>>(), [5, 2]);
}

#[test]
fn a_step_of_a_path_draws_the_weights_that_it_adds() {
    let (_, steps) = explore(&Graph::parse(ONE_WAY).unwrap(), "path Depot Island");
    assert!(steps[1].sentence.ends_with("Quay 2 + 1 = 3 and Shop 2 + 2 = 4."), "{}", steps[1].sentence);
    let notes: Vec<&str> = steps[1].overlay.edges.values().filter_map(|mark| mark.note.as_deref()).collect();
    assert_eq!(notes, ["+2", "+1"]);
}

#[test]
fn the_steps_say_why_a_walk_is_rejected_and_which_branch_wins() {
    let (_, steps) = explore(&Graph::parse(ONE_WAY).unwrap(), "via Depot Shop Quay=>Island");
    assert!(steps[1].sentence.starts_with("Reject: branch 1's walk, at 9, passes Market twice."));
    assert!(steps[steps.len() - 1].sentence.starts_with("Done: branch 3 wins, at 12"));
}

#[test]
fn better_paths_are_offered_with_their_bounds() {
    let (graph, control, heard) = (Graph::parse(ONE_WAY).unwrap(), Control::default(), Mutex::new(Vec::new()));
    let listener = |answer: Answer| heard.lock().unwrap().push((answer.cost(), answer.lower_bound()));
    let runner = Runner { on_improvement: Some(&listener), ..Runner::new(&graph, &control, Detail::Scene) };
    assert!(runner.run_text("via Depot Shop Quay=>Island").unwrap().is_optimal());
    assert_eq!(*heard.lock().unwrap(), [(Some(14.0), Some(9.0)), (Some(12.0), Some(9.0))]);
}

#[test]
fn every_search_can_be_stepped_to_its_end() {
    let mut rng = fastrand::Rng::with_seed(1);
    for round in 0..150 {
        let mut source: String = (0..7).map(|node| format!("node {node}\n")).collect();
        for _ in 0..12 {
            let joint = if round % 2 == 1 && rng.bool() { "->" } else { "--" };
            source += &format!("{} {joint} {} {}\n", rng.u8(..7), rng.u8(..7), rng.u8(..4));
        }
        let graph = Graph::parse(&source).unwrap();
        for query in ["path 0 1", "odd-walk 0 1", "odd-path 0 1", "even-path 0 1", "odd-path 0 0", "via 0 1 @1"] {
            let (_, steps) = explore(&graph, query);
            assert!(steps[steps.len() - 1].sentence.starts_with("Done"), "{query}\n{source}");
        }
    }
}
