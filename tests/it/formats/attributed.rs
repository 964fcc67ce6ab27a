//! GML, GraphML, DOT and JSON.

use super::{assert_refused, assert_warns, info, read_bare};

fn graphml(keys: &str, body: &str) -> String {
    format!("<graphml>{keys}<graph edgedefault='directed'>{body}</graph></graphml>")
}

#[test]
fn repeated_labels_are_made_distinct_without_taking_another_node_s_name() {
    let nodes =
        r#"node [id 0 label "x"] node [id 1 label "x"] node [id 2 label "x_2"] node [id 3 label "x"] node [id 4]"#;
    assert_eq!(read_bare("g.gml", format!("graph [{nodes}]")), "node x; node x_3; node x_2; node x_4; node 4");
}

#[test]
fn the_best_attribute_in_the_whole_file_is_the_weight() {
    let json = r#"[{"source": 1, "target": 2, "time": 9}, {"source": 2, "target": 3, "time": 8, "Length": 0.5}]"#;
    assert_warns(
        "g.json",
        json,
        "1 -- 2 1 time=9; 2 -- 3 0.5 time=8 Length=0.5",
        "this edge has no value for `Length`",
    );
    assert_eq!(read_bare("g.json --weight TIME", json), "1 -- 2 9; 2 -- 3 8");
    assert_refused("g.json --weight km", json, "--weight can name `time`, `Length` or `unit`");
    assert_eq!(info("g.json", r#"[{"source": 1, "target": 2, "cost": 2, "dist": "far"}]"#)["weight"], "cost");
}

#[test]
fn gml_entries_come_in_any_order() {
    let gml = "# a comment\ngraph [ edge [ source 2 target 1 ] node [ id 1 ] node [ id 2 graph [ node [ id 3 ] ] ] directed 1 ]";
    assert_eq!(read_bare("g.gml", gml), "node 2; node 1; node 3; 2 -> 1");
    assert_eq!(read_bare("g.gml", r#"graph [ node [ id 1 label "AT&T \"]\" #1" ] ]"#), r#"node "AT&T \"]\" #1""#);
    assert_eq!(read_bare("g.gml", "Creator \"yFiles\" graph [ node [ id 1 graphics [ x 1 y 2 ] ] ]"), "node 1 at 1 -2");
    assert_warns("g.gml", "graph [ node [ id 1 ] ] graph [ ]", "node 1", "only the first graph");
}

#[test]
fn broken_gml_is_refused() {
    assert_refused(
        "g.gml",
        "graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ] ]",
        ":3:24: error: this edge ends at `2`",
    );
    assert_refused(
        "g.gml",
        r#"graph [ node [ id 1 label "a" ] node [ id 1 label "b" ] ]"#,
        "already belongs to the node `a`",
    );
    assert_refused("g.gml", "graph [ node [ id 1 ]", "cut short");
}

#[test]
fn graphml_nests_and_mixes() {
    let body = "<node id='a'><graph edgedefault='undirected'><node id='a::b'/><edge source='a' target='a::b'/></graph></node>\
        <edge source='a' target='c'/><edge source='c' target='a' directed='false'/><node id='c'><port name='p'/></node>";
    assert_eq!(read_bare("g.graphml", graphml("", body)), r#"a -- "a::b"; a -> c; c -- a"#);
}

#[test]
fn graphml_keys_have_domains_and_defaults() {
    let keys = "<key id='k' for='node' attr.name='name'/><key id='k' for='edge' attr.name='tech'><default>dsl</default></key>\
        <key id='w' attr.name='weight'><default>4</default></key>";
    let body = "<node id='1'><data key='k'> R&amp;D </data></node><edge source='1' target='1'/>\
        <edge source='1' target='1'><data key='k'>radio</data><data key='w'>\n5\n</data></edge>";
    assert_eq!(read_bare("-", graphml(keys, body)), r#""R&D" -> "R&D" 4 tech=dsl; "R&D" -> "R&D" 5 tech=radio"#);
}

#[test]
fn yed_gives_labels_and_positions() {
    let body = "<node id='n0'><data key='g'><y:ShapeNode><y:Geometry x='10' y='20' width='4' height='2'/>\
        <y:NodeLabel>Hall<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node>";
    assert_eq!(
        read_bare("-", graphml("<key id='g' for='node' yfiles.type='nodegraphics'/>", body)),
        "node Hall at 12 -21"
    );
}

#[test]
fn xml_entities_are_neither_expanded_nor_fetched() {
    for entity in ["'aaaa'", "SYSTEM 'other.txt'"] {
        let xml = format!("<!DOCTYPE graphml [<!ENTITY e {entity}>]>{}", graphml("", "<node id='&e;'/>"));
        assert_refused("-", xml, "`&e;` has an unknown entity");
    }
    assert_refused("-", graphml("", "<hyperedge/>"), "hyperedges are not supported");
    assert_refused("-", graphml("", "<node id='a'></edge>"), "not well-formed");
    assert_refused("-", "<graphml><graph><node id='a'/>", "ends before <graph> is closed");
}

#[test]
fn dot_ids_ports_and_escapes() {
    assert_eq!(
        read_bare("-", r#"digraph { a:b:n -> "a:b" -> -1.5 -> <x<y>> }"#),
        r#"a -> "a:b"; "a:b" -> "-1.5"; "-1.5" -> "x<y>""#
    );
    assert_eq!(read_bare("-", "graph { \"a\\\"\\\nb\\\\\" [label=c] }"), r#"node "a\"b\\\\""#);
    assert_eq!(read_bare("-", "# 1 \"cpp\"\nSTRICT Graph { label=T; a -- b; a--b }"), "title \"T\"; a -- b");
    assert_warns("-", "graph { 2nd }", "node 2; node nd", "cannot start with a digit");
}

#[test]
fn dot_subgraphs_are_sets_of_nodes_and_scope_their_defaults() {
    assert_eq!(read_bare("-", "digraph { a -> {b {c b}} -> d }"), "a -> b; a -> c; b -> d; c -> d");
    assert_eq!(read_bare("-", "digraph { a, b -> c }"), "node a; node b; a -> c; b -> c");
    let dot = "digraph { edge [cost=2] { edge [cost=3 dir=none] a -> b } b -> c [w=1; tech=x] }";
    assert_eq!(read_bare("-", dot), "a -- b 3; b -> c 2 tech=x");
}

#[test]
fn broken_dot_is_refused() {
    assert_refused("-", "graph {\n a -> b }", ":2:4: error: a `graph` joins nodes with `--`");
    assert_refused("-", "digraph { a -> b", "cut short");
    assert_refused("-", "digraph { a -> b } c", "nothing after");
    let side = (0..4000).map(|node| format!("n{node} ")).collect::<String>();
    assert_refused("-", format!("digraph {{ {{{side}}} -> {{{side}}} }}"), "too many edges between whole subgraphs");
}

#[test]
fn json_links_go_by_id_by_index_or_by_name() {
    let linked = |nodes: &str, from: &str, to: &str| {
        format!(r#"{{"links": [{{"source": {from}, "target": {to}}}], "nodes": [{nodes}]}}"#)
    };
    assert_eq!(read_bare("-", linked(r#"{"id": 1}, {"id": 0}"#, "1", "0")), "1 -- 0");
    assert_eq!(read_bare("-", linked(r#"{"id": "a"}, {"id": "b"}"#, "0", "1")), "a -- b");
    assert_eq!(read_bare("-", linked(r#"{"name": "a"}, {"name": "a"}"#, "0", "1")), "a -- a_2");
    assert_eq!(read_bare("-", linked(r#"{"id": 7, "name": "a"}, {"id": 8, "name": "b"}"#, "\"a\"", "\"b\"")), "a -- b");
    assert_eq!(read_bare("-", linked(r#""a", "b""#, r#"{"id": "a"}"#, "\"b\"")), "a -- b");
    assert_eq!(read_bare("-", linked(r#"{"id": [0, 1]}"#, "[0,1]", "[ 0,\n1 ]")), r#""[0,1]" -- "[0,1]""#);
    assert_warns("-", linked(r#"{"id": 1}, {"id": 2}"#, "0", "1"), "1 -- 2", "read as indexes");
    assert_refused("-", linked(r#"{"id": "a"}"#, "\"a\"", "\"z\""), "this edge ends at `z`, but no node has that id");
}

#[test]
fn json_of_other_libraries_is_read_bare() {
    let cytoscape = r#"{"elements": {"nodes": [{"data": {"id": "a"}, "position": {"x": 1, "y": 2}}],
        "edges": [{"data": {"source": "a", "target": "a", "weight": 3}}]}, "directed": true}"#;
    assert_eq!(read_bare("-", cytoscape), "node a at 1 2; a -> a 3");
    let keyed =
        r#"{"graphs": [{"nodes": {"1": {"label": "a"}, "2": {}}, "edges": [{"from": 1, "to": 2, "note": NaN}]}]}"#;
    assert_eq!(read_bare("-", keyed), "a -> 2");
    assert_eq!(read_bare("-", r#"{"edges": [["a", "b", 2]]}"#), "a -- b 2");
    assert_refused("-", "{\"nodes\": [\n{\"id\" 1}]}", ":2:7: error: expected `:`");
    assert_refused("-", r#"{"nodes": [], "adjacency": []}"#, "node_link_data");
}

#[test]
fn dot_subgraphs_belong_to_their_parent_and_keep_their_defaults() {
    let nested = "digraph { subgraph p { subgraph s { a } } subgraph q { subgraph s { b } -> c } }";
    assert_eq!(read_bare("-", nested), "node a; b -> c");
    let reopened = "digraph { subgraph s { edge [cost=4] a -> b } edge [cost=2 tech=x] subgraph s { b -> c } c -> d \
        edge [tech=\"\"] d -> e }";
    assert_eq!(read_bare("-", reopened), "a -> b 4; b -> c 4 tech=x; c -> d 2 tech=x; d -> e 2");
}

#[test]
fn dot_arrows_at_both_ends_are_two_way() {
    let dot = "digraph { edge [dir=both] a -> b; b -> c [dir=back] }";
    assert_eq!(read_bare("-", dot), "a -- b; c -> b");
    assert!(info("-", dot)["notes"].to_string().contains("`dir=back` reverses 1 arc"));
}

#[test]
fn every_undeclared_end_is_reported() {
    let gml = "graph [ node [ id 1 ] edge [ source 1 target 7 ] edge [ source 8 target 1 ] ]";
    let json = r#"{"nodes": [{"id": 1}], "links": [{"source": 1, "target": 7}, {"source": 8, "target": 1}]}"#;
    for (file, end) in [(gml, "`7`"), (gml, "`8`"), (json, "`7`"), (json, "`8`")] {
        assert_refused("-", file, &format!("this edge ends at {end}"));
    }
}

#[test]
fn gml_ids_are_integers_and_a_string_may_end_in_a_backslash() {
    let gml = r#"graph [ node [ id 07 label "D:\" ] node [ id 8 label "x" ] edge [ source 7 target +8 ] ]"#;
    assert_eq!(read_bare("g.gml", gml), r#""D:\\" -- x"#);
}

#[test]
fn json_links_are_found_under_other_keys_or_missed_aloud() {
    let under = |key: &str| format!(r#"{{"{key}": [{{"from": "a", "to": "b"}}], "nodes": ["a", "b"]}}"#);
    assert_eq!(read_bare("-", under("connections")), "a -- b");
    assert_eq!(read_bare("-", under("relationships")), "a -> b");
    assert_warns("-", under("pipes"), "a -- b", "`pipes` is read as the links");
    assert_warns("-", r#"{"nodes": ["a"], "next": {"a": "a"}}"#, "node a", "only nodes");
    let overpass = r#"{"elements": [{"type": "way", "id": 5, "nodes": [1, 2]}, {"type": "node", "id": 1, "lat": 0}]}"#;
    assert_refused("-", overpass, "[out:xml]");
    let two_pairs = r#"[{"src": "a", "dst": "b", "from": 1, "to": 2}]"#;
    assert_warns("-", two_pairs, "1 -- 2 src=a dst=b", "--ends from,to or --ends src,dst");
}

#[test]
fn json_of_react_flow_graphlib_and_arangodb_keeps_direction_and_weight() {
    let flow = r#"{"edges": [{"source": "a", "target": "b", "markerEnd": {"type": "arrow"}, "markerStart": null},
        {"source": "b", "target": "c", "markerStart": "arrow"}, {"source": "c", "target": "d"}]}"#;
    assert_eq!(read_bare("-", flow), "a -> b; c -> b; c -- d");
    assert_eq!(read_bare("-", r#"{"edges": [{"v": "a", "w": "b", "value": {"weight": 3}}]}"#), "a -- b 3");
    assert_eq!(read_bare("-", r#"[{"_from": "a", "_to": "b"}]"#), "a -> b");
}

#[test]
fn a_measure_beside_weights_of_one_gets_a_warning() {
    assert_warns("-", r#"graph { a -- b [label="5 km"] }"#, r#"a -- b label="5 km""#, "amounts such as `5 km`");
    assert_warns("-", "*Vertices 2\n*Edges\n1 2 1.0 length 5\n", "1 -- 2 length=5", "--weight length");
    assert_eq!(read_bare("-", r#"graph { a -- b [label="5 ways"] }"#), "a -- b");
}

#[test]
fn an_attribute_that_implies_a_direction_gets_a_warning() {
    for setting in ["junction=roundabout", "car_backward=Forbidden", "lanes_ab=0", "oneway_flag=Y"] {
        assert_warns("-", format!("graph {{ a -- b [{setting}] }}"), &format!("a -- b {setting}"), setting);
    }
    assert_eq!(read_bare("-", "digraph { a -> b [junction=roundabout lanes_ba=0] }"), "a -> b");
}
