//! Edge lists, CSV and TSV.

use super::assert_warns;
use crate::formats::{assert_refused, info, read_bare as read};

#[test]
fn a_list_has_two_names_and_perhaps_a_weight() {
    assert_eq!(read("g.txt", "a b 2\n\n  b\tc   0.5 # a remark\n"), "a -- b 2; b -- c 0.5");
    assert_eq!(read("g.txt", "a b 1\t\nc\td\t2\n"), "a -- b 1; c -- d 2");
    assert_eq!(read("g.txt", "C# F#\na#1 #b\n"), r##""C#" -- "F#"; "a#1" -- "#b""##);
    assert_eq!(read("g.txt", "\"New York\" Boston 3\n"), r#""New York" -- Boston 3"#);
    assert_eq!(
        read("g.txt", "New York\t\tBoston\t3\nBoston\tSalem\t\t1\n"),
        r#""New York" -- Boston 3; Boston -- Salem 1"#
    );
    assert_eq!(read("g.txt", "a b 1,5\nb c 2,25\n"), "a -- b 1.5; b -- c 2.25");
    assert_eq!(read("g.txt", "0,0 0,1\n0,1 1,1\n"), r#""0,0" -- "0,1"; "0,1" -- "1,1""#);
    assert_eq!(read("g.txt", "Ward 3,Ward 4,5\n"), r#""Ward 3" -- "Ward 4" 5"#);
    assert_eq!(
        read("g.txt", "a b {'note': 'x, y', 'weight': 2, 'tech': 'dsl'}\nb c {'weight': 3}"),
        "a -- b 2 tech=dsl; b -- c 3"
    );
}

#[test]
fn nodes_may_be_called_what_columns_are() {
    assert_eq!(read("g.txt", "source target 5\nsource a 1\n"), "source -- target 5; source -- a 1");
    assert_eq!(read("g.txt", "node1 node2\nnode3 node4\n"), "node1 -- node2; node3 -- node4");
    assert_eq!(read("g.csv", "u,v\nv,w\n"), "u -- v; v -- w");
    assert_eq!(read("g.csv", "a,b\nfrom,to\n"), "a -- b; from -- to");
}

#[test]
fn comments_can_give_the_direction_and_the_header() {
    assert_eq!(read("g.txt", "# Directed graph: votes\n# FromNodeId\tToNodeId\tSign\n1\t2\t-1\n"), "1 -> 2");
    assert_eq!(read("g.txt", "# Undirected graph (not a directed graph)\n1 2\n"), "1 -- 2");
    assert_eq!(read("g.txt", "% asym posweighted\n% 1 2 2\n1 2 3 1700000000\n"), "1 -> 2 3");
    assert_eq!(read("g.txt", "% bip unweighted\n1 1\n"), "r1 -- c1");
    assert_eq!(read("g.csv", "# weight,source,target\n3,a,b\n"), "a -- b 3");
}

#[test]
fn columns_are_found_by_name_in_any_order() {
    assert_eq!(read("g.csv", "Time,line,station2,station1\n3,1,b,a\n"), "a -- b 3");
    assert_eq!(read("g.csv", "from_lat,to_lat,from_stop,to_stop,value,COST\n1,2,a,b,3,4\n"), "a -- b 4");
    assert_eq!(read("g.csv", "source,target,line\na,b,7\n"), "a -- b");
    assert_eq!(
        read("g.csv", "Source,Target,Type,Technology\na,b,Directed,radio\nb,c,Undirected,\n"),
        "a -> b tech=radio; b -- c"
    );
    assert_eq!(read("g.csv", "\"from\" \"to\" \"weight\"\n\"a\" \"b\" 2\n"), "a -- b 2");
    assert_eq!(read("g.csv", "\"from\",\"to\"\n\"1\",\"a\",\"b\"\n\"2\",\"b\",\"c\"\n"), "a -- b; b -- c");
    assert_warns("g.csv", ",here,there,km\n0,a,b,5\n1,b,c,6\n", "a -- b; b -- c", "links from `here` to `there`");
    assert_eq!(read("g.csv", "a,b,2\nb,c,3\n"), "a -- b 2; b -- c 3");
}

#[test]
fn spreadsheets_are_understood() {
    assert_eq!(read("g.csv", "from;to;length\na;b;1,5\n;;\nb;c;1.234,5\n"), "a -- b 1.5; b -- c 1234.5");
    assert_eq!(read("g.csv", "sep=|\nfrom|to\na,1|b\n"), r#""a,1" -- b"#);
    assert_eq!(read("g.csv", " from , to ,\n \"a, \"\"A\"\"\" , \"b\nc\",\n"), r#""a, \"A\"" -- "b\nc""#);
    assert_eq!(read("g.tsv", "from\tto\n\"Big\" Ben\t5\" disk\n"), r#""\"Big\" Ben" -- "5\" disk""#);
    assert_eq!(read("g.csv", "from,to,time\na,b,2024-01-31\n"), "a -- b");
}

#[test]
fn no_line_is_passed_over_in_silence() {
    assert_warns(
        "g.csv",
        "Links, 2024,,\n\nfrom,to,cost\na,b,2\n",
        "a -- b 2",
        ":1:1: warning: this line is read as a title",
    );
    assert_warns("g.csv", "Rail links, north\nsource,target\na,b\n", "a -- b", "title");
    assert_warns("g.csv", "Who,Whom\na,b\nb,c\n", "Who -- Whom; a -- b; b -- c", "if it is a header");
    assert_warns("g.csv", "Tube\nstation1,station2,time\n1,2,3\n", "1 -- 2 3", "title");
    assert_warns("g.txt", "Roads of the north\n1 2 3\n2 3 4\n", "1 -- 2 3; 2 -- 3 4", "title");
    assert_warns("g.txt", "3 2\n1 2 3\n2 3 4\n", "1 -- 2 3; 2 -- 3 4", "numbers of nodes and edges");
    assert_warns("g.txt", "a b\nc\n", "node a; node b; node c; a -- b", ":2:1: warning: this row has one name");
    assert_warns("g.txt", "a b\n#c d\n", "a -- b", "read as a comment");
    assert_warns("g.csv", "from,to\n#c,d\n", r##""#c" -- d"##, "read as a link");
    assert_warns("g.csv", "from,to\na,b\nfrom,to\nb,c\n", "a -- b; b -- c", "repeats the header");
    assert_warns("g.csv", "from,to,cost\na,b,\nb,c,2\n", "a -- b 1; b -- c 2", ":2:1: warning: this edge has no value");
    assert_warns("g.csv", "from,to\n1,2.0\n2,3\n", "1 -- 2.0; 2 -- 3", "`2.0` and `2` are read as different nodes");
}

#[test]
fn what_is_ambiguous_is_refused_with_its_place() {
    assert_refused("g.csv", "from,to,cost\na,b,1,5\n", ":2:1: error: this row has 4 fields, but the header has 3");
    assert_refused("g.csv", "from,to,cost\na,b\n", "this row has 2 fields");
    assert_refused("g.csv", "from,to,cost\na,b,\"1,234\"\n", ":2:5: error: `\"1,234\"` is ambiguous");
    assert_refused("g.csv", "from;to;cost\na;b;1.234\nb;c;2,5\n", "`1.234` is ambiguous");
    assert_refused("g.csv", "from,to,time\na,b,5 min\n", "the weight `5 min` is not a finite number");
    assert_refused("g.csv", "from,to,cost\nTotal,,12\n", "`to` is empty");
    assert_refused("g.csv", "from,to\na,\"b\nc,d\n", ":2:3: error: this quote is never closed");
    assert_refused("g.csv", "from,to,cost,Cost\na,b,1,2\n", "two columns are called `Cost`");

    assert_refused("g.txt", "a b x\nb c 2\n", ":1:5: error: the weight `x`");
    assert_refused("g.txt", "a b 1\nb c nan\nc d 1e999\n", ":3:5: error: the weight `1e999` is too large");
    assert_refused("g.txt", "a b 1\nb c 1\nNew York c 2\nc d 1\nd e 1\n", "a name with a space needs double quotes");
}

#[test]
fn info_says_what_was_assumed() {
    let facts = info("g.csv", "a,b,2\n");
    assert_eq!(facts["weight"], "column 3");
    assert!(["No header", "undirected"].iter().all(|words| facts["notes"].to_string().contains(words)), "{facts}");
}

#[test]
fn a_point_among_semicolons_may_separate_thousands() {
    assert_warns("g.csv", "from;to;cost\na;b;80\nb;c;2.500\n", "a -- b 80; b -- c 2.5", ":3:5: warning: the point in");
    assert_eq!(read("g.csv", "from;to;cost\na;b;0.125\nb;c;2.500\n"), "a -- b 0.125; b -- c 2.5");
    assert_eq!(read("g.csv", "from,to,cost\na,b,2.500\n"), "a -- b 2.5");
}

#[test]
fn the_row_labels_of_r_and_pandas_are_no_nodes() {
    assert_eq!(read("g.txt", "\"from\" \"to\"\n\"1\" 7 8\n\"2\" 8 9\n"), "7 -- 8; 8 -- 9");
    assert_warns("g.tsv", "from\tto\tcost\n1\t7\t8\t5\n2\t8\t9\t6\n", "7 -- 8 5; 8 -- 9 6", "R's row number");
    assert_eq!(read("g.csv", "\"\",\"V1\",\"V2\"\n\"1\",\"x\",\"y\"\n"), "x -- y");
    assert_warns("g.csv --weight 2", ",0,1,2\n0,x,y,5\n1,y,z,6\n2,z,x,7\n", "x -- y 5; y -- z 6; z -- x 7", "header");
    assert_refused("g.csv", "from,to,cost\n1,2,1,5\n2,3,2,5\n", "this row has 4 fields");
    assert_refused("g.tsv", "from\tto\n1\t2\t5\n2\t3\t4\n", "this row has 3 fields");
    assert_eq!(read("g.csv", ";x;y\nx;0;1\ny;1;0\n"), "x -- y");
    assert_warns("g.txt", "Road network\n1 2 3\n2 3 4\n", "1 -- 2 3; 2 -- 3 4", "title");
}

#[test]
fn headers_with_dull_names_are_no_edges() {
    assert_eq!(read("g.csv", "V1,V2\nx,y\n"), "x -- y");
    assert_eq!(read("g.csv", "V1,V2\nV3,V4\n"), "V1 -- V2; V3 -- V4");
    assert_eq!(read("g.tsv", "node\tneighbour\nx\ty\n"), "x -- y");
    assert_warns("g.csv", "0,1,2\nx,y,5\n", "x -- y", "--weight can name `2`");
    assert_warns("g.csv", "0,1,2\n3,4,5\n", "0 -- 1 2; 3 -- 4 5", "if it is a header");
    assert_warns("g.csv", "u,v,oneway\nx,y,False\n", "x -- y", "links from `u` to `v`");
    assert_warns("g.csv", "Depots,,\n,,\nHere,There,km\nx,y,3\n", "x -- y", "links from `Here` to `There`");
}

#[test]
fn a_faulty_first_row_is_no_heading() {
    assert_refused("g.csv", "Graz,Linz,NA\nx,y,5\ny,z,6\n", ":1:11: error: the weight `NA`");
    assert_refused("g.txt", "San Jose Reno 3\nReno Elko 2\n", "a name with a space needs double quotes");
    assert_warns("g.txt", "Roads near Reno 2024\nReno Elko 2\n", "Reno -- Elko 2", "title");
}

#[test]
fn comments_that_may_be_data_or_that_miscount_are_reported() {
    assert_warns("g.txt", "#x #y\n#y #z\n", "", "there are only comments");
    assert_warns("g.csv", "from,to\n#x\ny,z\n", "y -- z", ":2:1: warning: this line is read as a comment");
    assert_eq!(read("g.csv", "from,to\n# north\n#----\ny,z\n"), "y -- z");
    assert_warns("g.txt", "# Nodes: 3 Edges: 2\n1 2\n", "1 -- 2", "counts 2 edges, but the file has 1");
    assert_eq!(read("g.txt --directed", "# Nodes: 2 Edges: 1\n1 2\n2 1\n"), "1 -> 2; 2 -> 1");
}

#[test]
fn a_direction_is_understood_or_reported() {
    assert_eq!(
        read("g.csv", "from,to,directed\na,b,VRAI\nb,c,FALSCH\nc,d,1.0\nd,e,\n"),
        "a -> b; b -- c; c -> d; d -- e"
    );
    assert_warns("g.csv", "from,to,directed\na,b,maybe\n", "a -- b", ":2:5: warning: this direction is not");
    assert_warns("g.csv", "from,to,type\na,b,Direct\nb,c,Directed\n", "a -- b; b -> c", ":2:5: warning");
    assert_eq!(read("g.csv", "from,to,type\na,b,rail\nb,c,mutual\n"), "a -- b; b -- c");
}

#[test]
fn lists_are_told_from_what_they_resemble() {
    assert_eq!(read("g.csv", "x,y,{'hops': 1, 'weight': 4}\ny,z,{'weight': 2}\n"), "x -- y 4; y -- z 2");
    assert_eq!(info("g.txt", "query page1\nquery page2 0.5\n")["format"], "edgelist");
    assert_refused("g.lgl", "# x\ny 2\n", "the LGL format");
    assert_refused("g.tgf", "1 x\n#\n1 1\n", "the TGF format");
}
