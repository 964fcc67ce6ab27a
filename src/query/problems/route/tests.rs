//! What only the explorer shows.

use crate::base::control::Control;
use crate::graph::Graph;
use crate::query::{Detail, Runner};
use crate::scene::{Content, Scene};

fn explore(source: &str, query: &str) -> (Scene, Vec<String>) {
    let graph = Graph::parse(source).unwrap();
    let scene = Runner::new(&graph, &Control::default(), Detail::Explorer).run_text(query).unwrap().scene;
    let steps = scene.steps.clone().unwrap();
    (scene, (0..steps.count()).map(|index| steps.step(&graph, index).sentence).collect())
}

#[test]
fn the_steps_go_from_the_tag_round_a_failure_to_the_target() {
    let (scene, steps) = explore("orthogonal n=5 m=8 modes=0,3,5,6", "route 01000111 01011001 avoid=01000001");
    let expected = [
        "S and T differ in bits 1, 2, 3 and 4: that is the tag.",
        "The tag is covered by modes 3 and 5 and by no fewer, so a route needs 2 hops.",
        "A failure blocks hop 1 of that cover's route, so search for a way round.",
        "Hop 1: mode 5 flips bits 2, 3 and 4, and leaves 1 bit to put right.",
        "Hop 2: mode 3 flips bit 1, and arrives at T.",
    ];
    assert_eq!(steps, expected);
    assert_eq!(scene.overlay.edges.values().filter(|mark| mark.note.is_some()).count(), 2);
}

#[test]
fn the_matrix_leads_and_its_ruler_stands_over_the_bits_at_every_length() {
    for m in 17..=128 {
        let query = format!("route {} {}", "0".repeat(m), "1".repeat(m));
        let (scene, steps) = explore(&format!("orthogonal n={} m={m} modes=0,1", m - 2), &query);
        let Content::Chart(matrix) = &scene.exhibits[0].content else { panic!("{scene:?}") };
        assert!(scene.exhibits[0].leads && steps[1].contains("no mode changes"), "{steps:?}");
        let matrix = matrix.render(&Default::default(), crate::scene::Naming::Labels);
        let ruler = &matrix.columns[2].0;
        assert_eq!((ruler.len(), matrix.rows[2].cells[2].len()), (m, m));
        for number in ruler.split_whitespace() {
            assert!(ruler[..m - number.parse::<usize>().unwrap()].ends_with(number), "{ruler}");
        }
    }
}
