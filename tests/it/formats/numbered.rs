//! DIMACS, METIS and Matrix Market.

use super::{assert_refused, assert_warns, fixture, info, read};
use crate::support::pathscope;

const DECLARED: &str = "node 1; node 2; node 3; ";

#[test]
fn dimacs_takes_coordinates_from_the_file_beside_it() {
    let run = pathscope(&["convert", "tests/fixtures/streets.gr", "--to", "graph"], "");
    let nodes = "node 1 at 8.54 47.37\nnode 2 at 7.45 46.95\nnode 3 at 6.14 46.2\nnode 4\n";
    assert_eq!(run.out, format!("{nodes}\n1 -> 2 7\n2 -> 1 7\n2 -> 3 4\n3 -> 1 9\n"));
    assert_refused("streets.co", fixture("streets.co"), "open the `.gr` file");
}

#[test]
fn dimacs_has_several_kinds_of_problem() {
    assert_eq!(read("-", "p edge 2 1\ne 1 2\n"), "1 -- 2");
    assert_eq!(read("g.gr", "p tw 2 1\n1 2\n"), "1 -- 2");
    assert_warns("-", "p edge 2 2\ne 1 2\n", "1 -- 2", "counts each edge twice");
    assert_warns("-", "p min 2 1\nn 1 5\na 1 2 0 9 3\n", "1 -> 2 3", "not used");
}

#[test]
fn counts_in_a_header_are_checked() {
    assert_refused("-", "p sp 2 2\na 1 2 1\n", ":1:8: error: the header declares 2 edges, but the file has 1");
    assert_warns("-", "p sp 2 1\na 1 2 1\na 1 2 3\n", "1 -> 2 1; 1 -> 2 3", "all are kept");
    assert_refused("-", "p sp 2 2\na 1 3 1\na 0 1 1\n", ":3:3: error: there is no node 0");
    assert_refused("-", "p sp 2 1\na 1 2\n", "expected a weight");
    assert_refused("-", "p sp 150000000 0\n", "far too short for 150,000,000 nodes");
    assert_refused("g.metis", "99999999999999999999999 1\n", "too many nodes; the limit is");
    assert_refused("-", "%%MatrixMarket matrix coordinate real general\n1 1 9999999999\n", "too many edges");
}

#[test]
fn metis_lists_each_edge_at_both_ends() {
    assert_eq!(read("g.graph", fixture("triangle.metis")), format!("{DECLARED}1 -- 2 5; 1 -- 4 1; 2 -- 4 7"));
    assert_eq!(read("g.graph", "2 1 111 2\n9 8 7 2 5\n% between\n9 8 7 1 5\n"), "1 -- 2 5");
    assert_eq!(read("g.graph", "2 3\n1 2 2\n1 1\n"), "1 -- 1; 1 -- 2; 1 -- 2");
    assert_eq!(read("g.graph", "2 2\n1 1 2\n1\n"), "1 -- 1; 1 -- 2");
    assert_eq!(read("g.graph --directed", "2 1\n2\n1\n"), "1 -> 2; 2 -> 1");
    assert_eq!(read("g.graph", "2 1\n\n2\n\n1\n"), "1 -- 2");
    assert_eq!(info("g.graph", "3 1\n2\n1")["nodes"], 3);
}

#[test]
fn one_sided_metis_lists_are_arcs_only_if_the_header_agrees() {
    assert_eq!(read("g.metis", "3 2\n2 3\n\n\n"), "1 -> 2; 1 -> 3");
    assert_refused("g.metis", "3 2\n2 3\n1\n2\n", ":2:3: error: the lines of nodes 1 and 3 disagree");
    assert_refused("g.metis", "2 1 1\n2 5\n1 6\n", "with one weight");
    assert_refused("g.metis", "4 4\n2 3\n1\n", "cut short");
    assert_refused("g.metis", "1 0\n\n1\n1\n", "declares only 1 node");
}

#[test]
fn a_matrix_is_directed_unless_it_is_symmetric() {
    let matrix = |kind: &str, body: &str| format!("%MatrixMarket matrix {kind}\n{body}");
    assert_eq!(read("-", fixture("triangle.mtx")), format!("{DECLARED}2 -- 1 5; 4 -- 1 1; 4 -- 2 7"));
    assert_eq!(read("-", matrix("coordinate PATTERN general", "2 2 2\n1 2\n2 2\n")), "1 -> 2; 2 -> 2");
    assert_eq!(
        read("- --directed", matrix("coordinate real skew-symmetric", "2 2 1\n2 1 1D1\n")),
        "node 1; 2 -> 1 10; 1 -> 2 -10"
    );
    assert_eq!(read("-", matrix("coordinate complex hermitian", "1 1 1\n1 1 3 4\n")), "1 -- 1 5");
    assert_eq!(read("-", matrix("coordinate integer general", "1 2 2\n1 1 0\n1 2 3\n")), "r1 -- c1 0; r1 -- c2 3");
    assert_eq!(read("-", matrix("array real general", "2 2\n1\n0\n3\n0\n")), "1 -> 1 1; 1 -> 2 3");
    assert_eq!(read("-", matrix("array real symmetric", "2 2\n1\n2\n3\n")), "1 -- 1 1; 2 -- 1 2; 2 -- 2 3");
    assert_refused("-", matrix("array real general", "2 2\n1\n"), "cut short");
    assert_refused("-", matrix("coordinate real upper", "1 1 0\n"), "found `upper`");
}

#[test]
fn an_invisible_character_in_a_cited_word_is_spelled_out() {
    assert_refused("g.mtx", "%%MatrixMarket matrix\u{a0}array real general\n1 1\n1\n", r"found `matrix\u00a0array`");
}
