//! What only the explorer shows.

use crate::base::control::Control;
use crate::graph::{Graph, Restrictions};
use crate::query::{Detail, Runner};
use crate::scene::{Content, Overlay, Scene, Stroke};

const STREETS: &str = "a -> b -> c -> b \n c -> d \n a -> e \n f -> d";

fn scene(graph: &Graph, query: &str) -> Scene {
    Runner::new(graph, &Control::default(), Detail::Explorer).run_text(query).unwrap().scene
}

fn condensation(scene: &Scene) -> (&Graph, &Overlay) {
    let Content::Graph(graph, overlay) = &scene.exhibits[0].content else { panic!("{scene:?}") };
    (graph, overlay)
}

fn arcs(graph: &Graph, overlay: &Overlay, stroke: Stroke) -> Vec<String> {
    let marked = overlay.edges.iter().filter(|(_, mark)| mark.stroke == stroke).map(|(&edge, _)| graph.ends(edge));
    marked.map(|(from, to)| format!("{} > {}", graph.name(from), graph.name(to))).collect()
}

#[test]
fn a_source_groups_what_it_reaches_and_what_reaches_it() {
    let graph = Graph::parse(STREETS).unwrap();
    let groups = |restrictions: &Restrictions| {
        let overlay = Overlay::reach_from(&graph, graph.find("b").unwrap(), restrictions, &Control::default()).unwrap();
        let members = overlay.groups.iter().flat_map(|group| group.nodes.iter().map(|&node| (group.symbol, node)));
        members.map(|(symbol, node)| format!("{symbol}{}", graph.name(node))).collect::<Vec<_>>()
    };
    let mut restrictions = Restrictions::default();
    assert_eq!(groups(&restrictions), [">d", "<a", "=c"]);
    restrictions.close_node(graph.find("c").unwrap());
    assert_eq!(groups(&restrictions), ["<a"]);
}

#[test]
fn the_condensation_shows_labels_the_witness_and_failures() {
    let scene = scene(&Graph::parse(STREETS).unwrap(), "reach a d avoid=f");
    let (graph, overlay) = condensation(&scene);
    assert_eq!((graph.node_count(), graph.edge_count()), (5, 4));
    assert_eq!(arcs(graph, overlay, Stroke::Heavy), ["a (2,1) > b+1 (4,2)", "b+1 (4,2) > d (5,5)"]);
    assert_eq!(arcs(graph, overlay, Stroke::Dashed), ["f (1,4) > d (5,5)"]);
}

#[test]
fn a_large_condensation_is_shown_near_the_answer() {
    let chain: String = (0..2000).map(|node| format!("{node} -> {}\n", node + 1)).collect();
    let graph = Graph::parse(&chain).unwrap();
    assert_eq!(condensation(&scene(&graph, "reach 1500 1510")).0.node_count(), 11);
    let far = scene(&graph, "reach 0 2000");
    assert_eq!(condensation(&far).0.node_count(), 4);
    assert!(far.tables.iter().any(|table| table.title == "components (1,001 of 2,001)"));
}

#[test]
fn the_steps_end_in_the_answer() {
    let graph = Graph::parse(STREETS).unwrap();
    for (query, count, ending) in [
        ("reach a d", 6, "a witness of 3 edges."),
        ("reach c b", 3, "a witness of 1 edge."),
        ("reach d a", 5, "can reach T."),
        ("reach a d avoid=c", 6, "runs into a failure."),
    ] {
        let steps = scene(&graph, query).steps.unwrap();
        let sentences: Vec<String> = (0..steps.count()).map(|index| steps.step(&graph, index).sentence).collect();
        assert!(sentences.len() == count && sentences[count - 1].ends_with(ending), "{sentences:?}");
    }
}
