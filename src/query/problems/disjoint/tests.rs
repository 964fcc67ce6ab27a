//! What the explorer is given to show.

use crate::base::control::Control;
use crate::graph::Graph;
use crate::query::{Answer, Detail, Runner};
use crate::scene::{Step, Stroke, Tone};

const TRAP: &str = "s -- a -- b -- t \n s -- b 4 \n a -- t 4";

/// The two cheapest routes cross at `hub` in different technologies.
const CROSSING: &str = "s -- hub -- t 1 tech=fibre \n s -- hub -- t 2 tech=radio \n s -- far 4 tech=fibre
                        far -- t 4 tech=radio \n transition fibre -> radio 3";

fn explore(source: &str, query: &str) -> (Graph, Answer) {
    let graph = Graph::parse(source).unwrap();
    let answer = Runner::new(&graph, &Control::default(), Detail::Explorer).run_text(query).unwrap();
    (graph, answer)
}

fn steps(source: &str, query: &str) -> Vec<Step> {
    let (graph, answer) = explore(source, query);
    let steps = answer.scene.steps.unwrap();
    (0..steps.count()).map(|index| steps.step(&graph, index)).collect()
}

#[test]
fn the_routes_differ_without_colour_and_show_technologies_and_transitions() {
    let (graph, answer) = explore(CROSSING, "disjoint s t");
    let overlay = &answer.scene.overlay;
    let lines: Vec<_> = overlay.edges.values().map(|mark| (mark.stroke, mark.note.as_deref().unwrap())).collect();
    assert_eq!(
        lines,
        [(Stroke::Heavy, "fibre"), (Stroke::Heavy, "fibre"), (Stroke::Double, "fibre"), (Stroke::Double, "radio")]
    );
    assert_eq!(overlay.nodes[&graph.find("far").unwrap()].badge.as_deref(), Some("+3"));
}

#[test]
fn all_methods_stand_side_by_side_with_their_gaps() {
    let source = "s -- a -- b -- t \n s -- b 4 \n a -- t 4 \n s -- t 12";
    let (graph, answer) = explore(source, "disjoint s t method=jgl2");
    let table = answer.scene.tables.iter().find(|table| table.title == "methods").unwrap();
    let rows: Vec<String> = table
        .render(graph.topology(), crate::scene::Naming::Labels)
        .rows
        .iter()
        .map(|row| row.cells[..4].join(" "))
        .collect();
    assert_eq!(rows, ["exact 10 0 0%", "frp 10 0 0%", "jgl1 10 0 0%", "jgl2 15 5 50%", "jgl3 15 5 50%"]);
    assert_eq!(Vec::from_iter(answer.scene.exhibits.iter().map(|exhibit| &exhibit.title)), ["exact, cost 10"]);
}

#[test]
fn the_steps_go_through_reversal_overlap_and_reassembly() {
    for query in ["disjoint s t", "disjoint s t by=edge", "disjoint s t method=frp", "disjoint s t method=jgl1"] {
        let steps = steps(TRAP, query);
        for (step, words) in
            steps.iter().zip(["s > a > b > t", "reversed", "s > b > a > t", "overlap on a--b", "Reassembled"])
        {
            assert!(step.sentence.contains(words), "{query}: {}", step.sentence);
        }
        assert!(steps[steps.len() - 1].sentence.contains("10"));
    }
    assert_eq!(steps(TRAP, "disjoint s t method=jgl2")[2].sentence, "No second path reaches the target.");
}

#[test]
fn the_steps_show_a_clash_and_its_end() {
    let steps = steps(CROSSING, "disjoint s t");
    let [.., clash, last] = &steps[..] else { panic!("too few steps") };
    assert_eq!(clash.sentence, "These routes use hub twice, so 6 is only a lower bound.");
    assert!(last.sentence.ends_with("this pair at 13 is the best."), "{}", last.sentence);
}

#[test]
fn a_single_point_of_failure_is_marked() {
    let (graph, answer) = explore(CROSSING, "disjoint s t avoid=far");
    let mark = &answer.scene.overlay.nodes[&graph.find("hub").unwrap()];
    assert_eq!((mark.tone, mark.badge.as_deref()), (Tone::Notice, Some("!")));
}

#[test]
fn a_cancelled_search_gives_no_answer() {
    let (graph, control) = (Graph::parse(CROSSING).unwrap(), Control::default());
    assert!(Runner::new(&graph, &control, Detail::Result).run_text("disjoint s t").is_ok());
    control.cancel();
    assert!(Runner::new(&graph, &control, Detail::Result).run_text("disjoint s t").is_err());
}
