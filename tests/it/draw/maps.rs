//! The marks of an answer on a crowded map.

use super::{draw, grid, streets};

fn map(source: &str, query: &str) -> (String, String) {
    let run = draw(source, &[query, "--size", "60x16", "--style", "map"]);
    assert_eq!(run.status, 0, "{}", run.err);
    (run.out, run.err)
}

fn count(picture: &str, marks: &str) -> usize {
    picture.chars().filter(|&mark| marks.contains(mark)).count()
}

#[test]
fn a_shaded_node_keeps_its_mark_on_the_route_and_gets_its_name() {
    let (picture, _) = map(&(grid(30, 30) + "x29y15 -- gate -- yard\n"), "vital x0y15 yard by=node");
    assert!(count(&picture, "█") > 0 && count(&picture, "░▒▓") > 0 && picture.contains("gate"), "{picture}");
}

#[test]
fn closures_and_the_chosen_edge_are_named_however_short() {
    let (picture, legend) = map(&streets(30), "divert 9000001010 9000002525 9000001010=>9000001011");
    for mark in ["X1", "X2", "X3", "EDGE", "S", "T"] {
        assert!(picture.contains(mark), "no {mark} in\n{picture}");
    }
    assert!(legend.contains("X1 closed") && !legend.contains("side of"), "{legend}");
}

#[test]
fn distances_leave_the_lines_of_a_map_to_be_seen() {
    let (picture, _) = map(&grid(13, 13), "distances x0y0");
    assert!("░▒▓█".chars().all(|shade| picture.contains(shade)) && count(&picture, "━┃═║") == 0, "{picture}");
    assert!(!["░░", "▒▒", "▓▓", "██"].iter().any(|smear| picture.contains(smear)), "{picture}");
}

#[test]
fn of_many_links_that_cut_something_off_only_the_worst_are_heavy() {
    let dead_ends: String = (0..100).map(|n| format!("x{}y{} -- end{n}\n", n / 10, n % 10)).collect();
    let (picture, legend) = map(&(grid(10, 10) + &dead_ends + "end0 -- further\n"), "audit");
    assert!(legend.contains("█ cuts off most") && legend.contains("▓ cuts off less"), "{legend}");
    assert!((1..10).contains(&count(&picture, "━┃┏┓┗┛═║")), "{picture}");
}

#[test]
fn the_number_of_a_route_in_the_legend_is_on_the_map() {
    let (picture, legend) = map(&grid(30, 30), "path x10y10 x14y14 routes=3");
    assert!(legend.contains("#2 route 2") && picture.contains("#2") && picture.contains("#3"), "{legend}\n{picture}");
}

#[test]
fn a_street_that_is_cut_short_in_ascii_has_no_escape() {
    let town = streets(20).replace("Lane E", "Wolverhamptonshire").replace("Lane N", "Kirkcudbrightshire");
    let picture = draw(&town, &["path 9000000303 9000001515", "--size", "48x16", "--ascii"]).out;
    assert!(picture.contains("Kirkcudbrightsh.") && !picture.contains("\\u"), "{picture}");
}
