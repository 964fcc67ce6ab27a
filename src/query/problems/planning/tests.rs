//! What the explorer is given to show.

use crate::base::control::Control;
use crate::graph::Graph;
use crate::query::{Answer, Detail, Runner};
use crate::scene::{Shade, Step, Table};

const DUCTS: &str = include_str!("../../../../graphs/ducts.graph");

fn explore(graph: &Graph, query: &str) -> Answer {
    Runner::new(graph, &Control::default(), Detail::Explorer).run_text(query).unwrap()
}

fn views(graph: &Graph, answer: &Answer) -> Vec<Step> {
    let views = answer.scene.row_views.as_ref().unwrap();
    assert_eq!(views.count(), answer.scene.tables[0].rows.len());
    (0..views.count()).map(|index| views.step(graph, index)).collect()
}

#[test]
fn applying_a_vital_failure_gives_the_route_that_its_view_shows() {
    let graph = Graph::parse(DUCTS).unwrap();
    for by in ["edge", "node", "risk"] {
        let answer = explore(&graph, &format!("vital Port Light by={by}"));
        let table: &Table = &answer.scene.tables[0];
        assert!(table.is_ranking && table.rows.len() > 2);
        for (row, view) in table.rows.iter().zip(views(&graph, &answer)) {
            let after = explore(&graph, &format!("path Port Light avoid={}", row.failure.as_ref().unwrap()));
            let expected = after.cost().map_or("nothing leads".to_owned(), |cost| format!("costs {cost},"));
            assert!(view.sentence.contains(&expected), "{}", view.sentence);
        }
    }
}

#[test]
fn an_audited_failure_lists_as_many_pairs_as_its_row_counts() {
    let without_pairs: String = DUCTS.lines().filter(|line| !line.starts_with("pair")).collect::<Vec<_>>().join("\n");
    for graph in [DUCTS, &without_pairs].map(|source| Graph::parse(source).unwrap()) {
        for by in ["edge", "node", "risk"] {
            let answer = explore(&graph, &format!("audit by={by}"));
            assert!(
                views(&graph, &answer)
                    .iter()
                    .all(|view| view.tables[0].title == "pairs" && !view.tables[0].rows.is_empty())
            );
        }
    }
}

#[test]
fn the_darkest_shade_is_for_what_cuts_off() {
    let graph = Graph::parse(DUCTS).unwrap();
    let overlay = explore(&graph, "audit").scene.overlay;
    let darkest = overlay.edges.iter().filter(|(_, mark)| mark.shade == Shade::ALL.last().copied());
    assert_eq!(Vec::from_iter(darkest.map(|(edge, _)| edge.number())), [14]);
}

#[test]
fn each_route_has_a_view_of_its_own_edges() {
    let graph = Graph::parse(DUCTS).unwrap();
    for query in ["path Port Campus routes=7", "disjoint Port Campus routes=3"] {
        let answer = explore(&graph, query);
        for (route, view) in answer.routes().iter().zip(views(&graph, &answer)) {
            let mut edges = route.edges().to_vec();
            edges.sort_unstable();
            assert_eq!(Vec::from_iter(view.overlay.edges.keys().map(|edge| edge.number())), edges);
        }
    }
}

#[test]
fn an_audit_reports_its_progress_and_can_be_cancelled() {
    let (graph, control) = (Graph::parse(DUCTS).unwrap(), Control::default());
    assert!(Runner::new(&graph, &control, Detail::Result).run_text("audit").is_ok());
    assert!(control.progress().unwrap().fraction.is_some());
    control.cancel();
    assert!(Runner::new(&graph, &control, Detail::Result).run_text("audit").is_err());
}
