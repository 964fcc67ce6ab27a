//! What each style should look like.

use fastrand::Rng;

use super::{draw, grid, picture};

#[test]
fn a_grid_without_coordinates_looks_like_a_grid() {
    let source = grid(5, 5);
    let mut statements: Vec<&str> = source.lines().collect();
    Rng::with_seed(1).shuffle(&mut statements);
    let picture = picture(&statements.join("\n"), &[]);
    assert_eq!((picture.lines.len(), picture.crossings), (40, 0));
    assert!(picture.lines.iter().all(|line| line.bends == 0));
    let distinct = |values: Vec<i32>| values.into_iter().collect::<std::collections::BTreeSet<_>>().len();
    assert_eq!(distinct(picture.labels.iter().map(|label| label.row).collect()), 5);
    assert_eq!(distinct(picture.labels.iter().map(|label| label.centre()).collect()), 5);
}

#[test]
fn a_tree_has_no_crossing_whatever_its_coordinates() {
    let mut rng = Rng::with_seed(3);
    for (nodes, has_coordinates) in [(12, true), (40, true), (30, false), (63, false)] {
        let mut source: String = (1..nodes).map(|node| format!("n{} -- n{node}\n", rng.usize(..node))).collect();
        source.extend(
            (0..nodes)
                .filter(|_| has_coordinates)
                .map(|node| format!("node n{node} at {} {}\n", rng.u8(..), rng.u8(..))),
        );
        let picture = picture(&source, &["--style", "schematic"]);
        assert_eq!((picture.lines.len(), picture.crossings), (nodes - 1, 0));
    }
}

#[test]
fn a_backbone_keeps_its_geography() {
    let picture = picture(include_str!("../../../graphs/abilene.graph"), &[]);
    let columns = ["Seattle", "Kansas City", "New York"].map(|name| picture.label(name).centre());
    assert!(columns.is_sorted() && picture.label("Seattle").row < picture.label("Houston").row);
    assert_eq!(picture.crossings, 0);
}

#[test]
fn the_arcs_of_a_dag_point_down_its_layers() {
    let mut rng = Rng::with_seed(4);
    let arcs: Vec<(usize, usize)> =
        (0..24).map(|_| rng.usize(1..16)).collect::<Vec<_>>().into_iter().map(|to| (rng.usize(..to), to)).collect();
    let source: String = arcs.iter().map(|(from, to)| format!("n{from} -> n{to}\n")).collect();
    for args in [&[][..], &["--style", "layers"]] {
        let picture = picture(&source, args);
        assert!(
            arcs.iter().all(|(from, to)| picture.label(&format!("n{from}")).row < picture.label(&format!("n{to}")).row)
        );
    }
}

#[test]
fn focus_shows_the_answer_and_counts_what_it_leaves_out() {
    let picture = picture(&grid(30, 30), &["path x10y10 x13y10", "--style", "focus"]);
    let route = picture.edges(true, |line| line.strokes.contains("heavy"));
    assert_eq!(route, ["x10y10->x11y10", "x11y10->x12y10", "x12y10->x13y10"]);
    assert_eq!(picture.labels.len(), 14);
    assert!(picture.badges("x9y10").contains(&"+3"));
}

#[test]
fn a_large_graph_becomes_a_map_with_the_answer_on_top() {
    let run = draw(&grid(60, 40), &["path x0y0 x59y39", "--size", "80x24"]);
    assert!(run.status == 0 && run.err.contains("the style is map"), "{}", run.err);
    assert!(run.out.lines().count() <= 24 && run.out.lines().all(|row| row.chars().count() <= 80));
    assert!(run.out.chars().filter(|character| ('\u{2801}'..='\u{28ff}').contains(character)).count() > 500);
    assert!(["S x0y0", "T x59y39", "━"].iter().all(|mark| run.out.contains(mark)), "{}", run.out);
}
