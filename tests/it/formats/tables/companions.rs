//! `--nodes`, `--pairs`, and the tables that are found beside a file.

use pathscope::{Graph, LoadOptions};

use crate::support::{Run, ask, pathscope, shared};

/// Converts the first of the files to the DSL. A flag that is one of their names becomes its path.
pub(super) fn convert(files: &[(&str, &[u8])], flags: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, content)| std::fs::write(folder.path().join(name), content).unwrap());
    let path = |word: &str| match folder.path().join(word) {
        path if path.exists() => path.to_str().unwrap().to_owned(),
        _ => word.to_owned(),
    };
    let words: Vec<_> =
        ["convert", "--to", "graph", files[0].0].into_iter().chain(flags.split_whitespace()).map(path).collect();
    let run = pathscope(&words.iter().map(String::as_str).collect::<Vec<_>>(), "");
    Run { out: run.out.lines().filter(|line| !line.is_empty()).collect::<Vec<_>>().join("; "), ..run }
}

#[track_caller]
fn with_table(graph: &str, flag: &str, table: &str) -> String {
    let Run { status, out, err } =
        convert(&[("g", graph.as_bytes()), ("t.csv", table.as_bytes())], &format!("{flag} t.csv"));
    assert_eq!((status, err.as_str()), (0, ""));
    out
}

#[track_caller]
fn assert_says(graph: &str, flag: &str, table: &str, status: i32, message: &str) {
    let run = convert(&[("g", graph.as_bytes()), ("t.csv", table.as_bytes())], &format!("{flag} t.csv"));
    assert!(run.status == status && run.err.contains(message), "{}{}", run.out, run.err);
}

#[test]
fn nodes_get_labels_places_and_attributes() {
    let expected = "node 1 at 7.5 50 label=Quay zone=2; node 2 at 8 51 label=Mill; 1 -- 2";
    let tables = [
        "id,label,x,y,zone\n1,Quay,7.5,50,2\n2,Mill,8,51,\n",
        "lat;Label;zone;lon;Node ID\n51;Mill;NA;8;2\n50;Quay;2;7,5;1\n",
        "\"\",\"id\",\"label\",\"zone\",\"geometry\"\n\"1\",1,\"Quay\",2,POINT (7.5 50)\n\"2\",2,\"Mill\",NA,POINT (8 51)\n",
    ];
    for (table, graph) in tables.into_iter().zip(["1 2", "1 -- 2", "graph { 1 -- 2 }"]) {
        assert_eq!(with_table(graph, "--nodes", table).replace("Label=", "label="), expected);
    }
    assert_eq!(with_table("1 2", "--nodes", "1 7 50\n2 8 51\n"), "node 1 at 7 50; node 2 at 8 51; 1 -- 2");
    assert_eq!(with_table("1 2", "--nodes", "1,Quay\n2,Mill\n"), "node 1 label=Quay; node 2 label=Mill; 1 -- 2");
}

#[test]
fn the_column_that_names_the_nodes_is_their_id() {
    assert_eq!(with_table("a b", "--nodes", "id,name\n1,a\n2,b\n"), "node a id=1; node b id=2; a -- b");
    assert_eq!(with_table("a b", "--nodes", "size,town\n5,a\n6,b\n"), "node a size=5; node b size=6; a -- b");
    assert_eq!(with_table("1 2", "--name name --nodes", "id,name\n1,x\n2,y\n").split("; ").last(), Some("x -- y"));
    let gml = r#"graph [ node [ id 5 label "a" ] node [ id 6 label "b" ] edge [ source 5 target 6 ] ]"#;
    assert!(with_table(gml, "--nodes", "id,x,y\n6,1,2\n").contains("node b at 1 2"));
    assert_eq!(with_table("1 2", "--nodes", "id,zone\n1.0,5\n"), "node 1 zone=5; 1 -- 2");
    assert!(with_table("a b", "--nodes", "id\na\nb\nc\n").contains("node c"));
}

#[test]
fn a_faulty_table_of_nodes_is_named() {
    assert_says("a b", "--nodes", "id,x,y\n1,2,3\n", 2, "t.csv: error: no row names a node of the graph, such as `a`");
    assert_says("a b", "--nodes", "id,name\na,x,y\n", 2, "t.csv:2:1: error: this row has 3 fields");
    assert_says(
        "a -- b",
        "--nodes",
        "id,x,y\na,1,2\nb,1,far\n",
        0,
        "warning: line 3 of t.csv: this node lacks two numbers",
    );
    assert_says("a b", "--nodes", "id,zone\na,1\na,2\n", 0, "line 3 of t.csv: this node has an earlier row");
}

#[test]
fn pairs_have_colours_demands_and_attributes() {
    let expected = with_table("a -- b\npair b a demand=2.5", "--nodes", "id\na\n");
    for table in ["target,demand,source\na,2.5,b\n", "Origin;Destination;Demand (Gb/s)\nb;a;2,5\n", "b a 2.5\n"] {
        assert_eq!(with_table("a b", "--pairs", table), expected, "{table}");
    }
    let coloured = with_table("a -- b\npair red a b\npair green b a", "--nodes", "id\na\n");
    assert_eq!(with_table("a b", "--pairs", "source,target,color\na,b,Red\nb,a,green\n"), coloured);
    assert!(with_table("a b", "--pairs", "from,to,owner\na,b,city\n").ends_with("pair a b owner=city"));
    assert!(with_table("node 1 label=Quay\n1 -- 2", "--pairs", "from,to\nQuay,2\n").ends_with("pair 1 2"));
}

#[test]
fn a_faulty_pair_is_refused_with_its_place() {
    assert_says(
        "Hull Kiel",
        "--pairs",
        "from,to\nHull,Keil\n",
        2,
        "t.csv:2:6: error: the graph has no node `Keil`; did you mean `Kiel`?",
    );
    assert_says("a b", "--pairs", "from,to,demand\na,b,-1\n", 2, "a demand of 0 or more");
    assert_says("a b", "--pairs", "from,to,colour\na,b,blue\n", 2, "`red` or `green`");
    assert_says("a b", "--pairs", "from,to\n", 2, "lists no pairs");
    assert_says("a b", "--pairs", "from,to,trips\na,b,3\n", 0, "call it `demand`");
}

#[test]
fn gmns_and_gtfs_find_their_nodes_unasked() {
    let links = ("x_link.csv", &b"link_id,from_node_id,to_node_id\n1,1,2\n"[..]);
    let gmns = convert(&[links, ("x_node.csv", b"node_id,x_coord,y_coord\n1,5,6\n2,7,8\n3,9,9\n")], "");
    assert_eq!(gmns.out, "node 1 at 5 6; node 2 at 7 8; node 3 at 9 9; 1 -> 2 link_id=1");
    let pathways = ("pathways.txt", &b"from_stop_id,to_stop_id,is_bidirectional\na,b,0\n"[..]);
    let gtfs = convert(&[pathways, ("stops.txt", b"stop_id,stop_lat,stop_lon\nbus,1,1\na,50,7\nb,,\n")], "");
    assert!(
        gtfs.out.starts_with("node a at 7 50;") && !gtfs.out.contains("bus") && gtfs.err.is_empty(),
        "{}",
        gtfs.out
    );
    let stray = convert(&[links, ("node.csv", b"node_id\n8\n")], "");
    assert!(stray.status == 0 && stray.err.contains("`node.csv` is not read in full"), "{}", stray.err);
}

#[test]
#[ignore = "reads ../shared"]
fn real_tables_open_without_a_flag_or_a_warning() {
    let networks = [
        ("gtfs/pathways.txt", 1919, 2738, 802),
        ("gmns/link.csv", 2232, 6095, 6095),
        ("tube/connections.csv", 302, 406, 0),
    ];
    for (file, nodes, edges, arcs) in networks {
        let path = shared("networks").join(file);
        let Run { status, out, err } = pathscope(&["convert", "--to", "graph", path.to_str().unwrap()], "");
        assert_eq!((status, err.as_str()), (0, ""), "{file}");
        let graph = Graph::load(&path, &LoadOptions::default()).unwrap();
        let one_way = out.lines().filter(|line| line.split(' ').nth(1) == Some("->")).count();
        assert_eq!((graph.node_count(), graph.edge_count(), one_way), (nodes, edges, arcs), "{file}");
        assert_eq!(out.contains(" at "), !file.starts_with("tube"), "{file}");
    }
    let stations = LoadOptions::default().nodes(shared("networks/tube/stations.csv"));
    let tube = Graph::load(shared("networks/tube/connections.csv"), &stations).unwrap();
    assert_eq!(ask(&tube, r#"path "Baker Street" Marylebone"#)["cost"], 1);
}

#[test]
fn closed_and_misspelt_nodes_get_a_warning() {
    assert_says("a b", "--nodes", "id,status\na,open\nb,Closed\n", 0, "with `status=Closed`; avoid=[status=Closed]");
    assert_says("a b", "--nodes", "id,kind\na,x\nB,y\n", 0, "such as `B`, and leave out 1 node, such as `b`");
}

#[test]
fn a_matrix_of_demands_gives_pairs() {
    for header in [",a,b,c", "from/to,a,b,c", "Trips\n,a,b,c,", "a,b,c"] {
        let graph = with_table("a -- b -- c", "--pairs", &format!("{header}\na,7,5,0\nb,,0,2.5\nc,0,0,0\n"));
        assert_eq!(graph, "a -- b; b -- c; pair a b demand=5; pair b c demand=2.5");
    }
    assert_says("a -- b -- c", "--pairs", ",a,b\na,0,1\nb,many,0\n", 2, "a demand of 0 or more");
    assert_says("a -- b -- c", "--pairs", ",a,b,x\na,0,1,1\n", 2, "no node `x`");
}

#[test]
fn demand_between_zones_goes_between_their_nodes() {
    let graph = "node 1 zone_id=2\nnode 2 zone_id=1 node_type=centroid\nnode 3 zone_id=1\n1 -- 2 -- 3";
    let demand = "o_zone_id,d_zone_id,volume\n1,2,40\n";
    assert!(with_table(graph, "--pairs", demand).ends_with("pair 2 1 demand=40"));
    assert_says(&graph.replace("centroid", "x"), "--pairs", demand, 2, "the zone `1` has 2 nodes");
    assert_says("1 -- 2", "--pairs", demand, 0, "zones are read as nodes");
}
