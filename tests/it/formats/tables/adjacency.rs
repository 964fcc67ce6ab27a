//! Adjacency matrices and lists, and SIF.

use super::{assert_one_warning, assert_warns};
use crate::formats::{assert_refused, info, read, read_with_warnings};

/// Each edge as `from to weight`, sorted, with an undirected one in both directions.
fn arcs(graph: &str) -> Vec<String> {
    let mut arcs = Vec::new();
    for line in graph.split("; ") {
        if let [from, arrow @ ("--" | "->"), to, ref weight @ ..] = line.split(' ').collect::<Vec<_>>()[..] {
            let weight = weight.first().unwrap_or(&"1");
            arcs.push(format!("{from} {to} {weight}"));
            arcs.extend((arrow == "--").then(|| format!("{to} {from} {weight}")));
        }
    }
    arcs.sort();
    arcs
}

#[test]
fn random_matrices_read_back_however_they_are_written() {
    let mut rng = fastrand::Rng::with_seed(1);
    for round in 0..48 {
        let (size, is_symmetric, has_header, has_names) =
            (rng.usize(4..8), round & 1 == 0, round & 2 == 0, round & 4 == 0);
        let mut cells = vec![vec![0; size]; size];
        for (i, j) in (0..size * size).map(|n| (n / size, n % size)).filter(|(i, j)| i != j) {
            cells[i][j] = if is_symmetric && j < i { cells[j][i] } else { rng.u8(..3) * rng.u8(1..9) };
        }
        let name = |index: usize| if has_header || has_names { format!("n{index}") } else { index.to_string() };
        let mut rows: Vec<Vec<String>> = cells.iter().map(|row| row.iter().map(u8::to_string).collect()).collect();
        if has_names {
            rows.iter_mut().enumerate().for_each(|(index, row)| row.insert(0, name(index)));
        }
        if has_header && has_names {
            rng.shuffle(&mut rows);
        }
        if has_header {
            rows.insert(0, has_names.then(String::new).into_iter().chain((0..size).map(name)).collect());
        }
        let text = rows.iter().map(|row| row.join([",", " ", "\t"][round % 3])).collect::<Vec<_>>().join("\n");
        let links = (0..size * size).map(|n| (n / size, n % size)).filter(|&(i, j)| cells[i][j] > 0);
        let mut expected: Vec<_> = links.map(|(i, j)| format!("{} {} {}", name(i), name(j), cells[i][j])).collect();
        expected.sort();
        let (graph, _) = read_with_warnings("g.txt", &text);
        assert_eq!(arcs(&graph), expected, "{text}");
        assert_eq!(graph.contains("->"), !is_symmetric, "{text}");
    }
}

#[test]
fn a_matrix_may_be_a_triangle_or_have_other_signs_for_no_link() {
    assert_eq!(read("g.csv", ",a,b,c\na,,2,\nb,,,3\nc,,,\n"), "a -- b 2; b -- c 3");
    assert_eq!(read("g.csv", "km;a;b;c\na;0\nb;1,5;0\nc;inf;3;0\n"), "node a; b -- a 1.5; c -- b 3");
    assert_eq!(read("g.csv", ",a,b\na,-,x\nb,x,-\n"), "a -- b");
    assert_eq!(read("g.csv --directed", ",a,b\na,0,2\nb,2,0\n"), "a -> b 2; b -> a 2");
    assert_eq!(read("g.csv --format matrix", ",x,y\na,0,2\n"), "node x; node y; a -- y 2");
    assert_one_warning("g.csv", ",a,b\na,0,2\nb,0,0\n", "a -> b 2", "--directed or --undirected");
    assert_one_warning("g.csv", ",a,b\na,0,-1\nb,2,0\n", "a -> b -1; b -> a 2", "if it means no link");
}

#[test]
fn a_small_square_is_settled_by_the_flag() {
    let square = "0 1 0\n1 0 1\n0 1 0\n";
    assert_one_warning("g.txt", square, "0 -- 1; 1 -- 2", "--format matrix or --format edgelist");
    assert_eq!(read("g.txt --format matrix", square), "0 -- 1; 1 -- 2");
    assert_eq!(info("g.txt --format edgelist", square)["edges"], 3);
    assert_one_warning("g.txt", "0 1 2 3\n1 0 0 0\n2 0 0 0\n3 0 0 0\n", "0 -- 1 1; 0 -- 2 2; 0 -- 3 3", "numbers the");
    assert_eq!(read("g.txt", "0 1 5\n1 2 3\n2 0 4\n"), "0 -- 1 5; 1 -- 2 3; 2 -- 0 4");
}

#[test]
fn a_faulty_matrix_is_refused() {
    assert_refused("g.txt --format matrix", "0 1 1\n1 0 1\n", "2 rows and 3 columns");
    assert_refused("g.txt --format matrix", "0 1 1\n1 0\n1 1 0\n", ":2:1: error: this row has 2 values");
    assert_refused("g.csv", ",a,b\na,0,far\nb,1,0\n", ":2:5: error: the entry `far`");
    assert_refused("g.csv --format matrix", ",a,a\na,0,1\nb,1,0\n", "a name of its own");
    assert_refused("g.csv", ",a,b,c\na,0,1,2\nb,1,0,0\nc,2,0,0\nSum,3,1,2\n", "`Sum` has no column");
    assert_refused("g.csv --weight km", ",a,b\na,0,1\nb,1,0\n", "no attribute `km`");
}

#[test]
fn an_adjacency_list_may_give_an_edge_at_one_end_or_at_both() {
    assert_eq!(read("g.adjlist", "# by NetworkX\na b c\nb c\nc\n"), "a -- b; a -- c; b -- c");
    assert_eq!(read("g.adjlist", "a b c\nb a\nc a\n"), "a -- b; a -- c");
    assert_eq!(read("g.adjlist --directed", "a b c\nb a\n"), "a -> b; a -> c; b -> a");
    assert_eq!(read("g.csv --format adjlist", "a;b;New York\nb;;\n"), r#"a -- b; a -- "New York""#);
    assert_eq!(read("g.txt", "a: b, c\nb: [a]\nc: a\n"), "a -- b; a -- c");
    assert_one_warning("g.adjlist", "a b c\nb a\n", "a -> b; a -> c; b -> a", "1 link listed at only one end");
    assert_one_warning("g.adjlist", "a b(2)\n", r#"a -- "b(2)""#, "has no weights");
    assert_warns("g.txt", "1 2 3\n2 1 3\n3 1 2\n", "1 -- 2 3; 2 -- 1 3; 3 -- 1 2", "--format adjlist");
    assert_refused("g.adjlist", "a 1\nb {}\n", "has no attributes");
    assert_refused("g.txt", "a b c d\nb c\nc d a\nd\n", "--format adjlist");
}

#[test]
fn sif_names_a_relation_between_its_nodes() {
    assert_eq!(read("g.sif", "1 pp 2 3\n"), "1 -- 2 interaction=pp; 1 -- 3 interaction=pp");
    assert_eq!(read("g.sif", "a b\tbinds\tc\n"), r#""a b" -- c interaction=binds"#);
    assert_refused("g.sif", "a b\n", "expected a node, a relation");
}

#[test]
fn the_nodes_of_a_grid_keep_their_brackets() {
    let grid = "# written by NetworkX\n(0, 0) (1, 0) (0, 1)\n(0, 1)\n(1, 0)\n";
    assert_eq!(read("g.adjlist", grid), r#""(0, 0)" -- "(1, 0)"; "(0, 0)" -- "(0, 1)""#);
    assert_refused("g.adjlist", "(0, 0) a (0, 1)\n", "lacks the brackets");
}
