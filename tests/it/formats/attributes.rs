//! Attributes, labels and shapes: what each reader keeps, and what it says of those that it does not use.

use serde_json::{Value, json};

use super::{assert_refused, assert_warns, info, read, read_with_warnings, run};

#[track_caller]
fn answer(file: &str, content: &str, query: &str) -> Value {
    let folder = tempfile::tempdir().unwrap();
    let mut words = file.split(' ');
    let path = folder.path().join(words.next().unwrap());
    std::fs::write(&path, content).unwrap();
    let arguments: Vec<&str> = ["query", path.to_str().unwrap(), query, "--json"].into_iter().chain(words).collect();
    let run = crate::support::pathscope(&arguments, []);
    serde_json::from_str(&run.out).unwrap_or_else(|_| panic!("{}", run.err))
}

#[test]
fn the_dsl_has_attributes_on_nodes_edges_and_pairs() {
    let statements = r#"node 17 at 7.42 43.73 label="Place d'Armes" zip=007; node b only=red; 17 -- b 120 name="12" risk=duct7,-2.5 one=[x] none=[]; b -> 17 inf; pair red 17 b demand=34"#;
    assert_eq!(read("g.graph", statements.replace("; ", "\n")), statements);
    assert_eq!(read("g.graph", "a -- b -- c k=1 weight=5 technology=x"), "a -- b 5 tech=x k=1; b -- c 5 tech=x k=1");
    assert_eq!(read("g.graph", "red -- green\npair red green demand = 2"), "red -- green; pair red green demand=2");
    assert_eq!(
        read("g.graph", "node a label=Hall id=7\nquery path Hall 7"),
        "node a label=Hall id=7; query path Hall 7"
    );
}

#[test]
fn a_mistaken_attribute_is_explained() {
    for (line, message) in [
        ("a -- b name=Rue Grimaldi", r#"did you mean name="Rue Grimaldi"?"#),
        ("a -- b duct=A/7", r#"did you mean "A/7"?"#),
        ("a -- b x=1, y=2", "with no space after it"),
        ("a -- b x= y=2", "`x=` lacks its value"),
        ("a -- b x=1 x=2", "`x` is given twice"),
        ("a -- b 5 weight=3", "already has a weight"),
        ("node a k=1\nnode a k=2", ":2:8: error: this node already has k=1"),
        ("a -- b\npair a b colour=red", "as in `pair red A B`"),
    ] {
        assert_refused("g.graph", line, message);
    }
}

#[test]
fn check_warns_of_slips_and_of_queries_that_will_fail() {
    let warnings = |source: &str| run(&["check"], "g.graph", source).err;
    assert!(
        warnings("a -- b teck=x")
            .contains(":1:8: warning: `teck` is read as an attribute of its own; did you mean `tech`?")
    );
    assert!(warnings("a -- b -- c capacity=1\nc -- d capacty=2").contains("did you mean `capacity`?"));
    assert_eq!(warnings("a -- b -- c cost1=1 x=1\nc -- d cost2=2 y=1 height=3\nquery path a d weight=x show=y"), "");
    for (query, reason) in [
        ("via a c a--c", "there is no edge between a and c"),
        ("path a c avoid=@9", "there is no edge @9"),
        ("path a c avoid=[sped<3]", "`speed`"),
        ("path a c weight=sped", "`speed`"),
        ("path a c show=sped", "`speed`"),
    ] {
        let err = warnings(&format!("a -- b -- c speed=1\nquery {query}"));
        assert!(err.contains(":2:7: warning: this query will fail") && err.contains(reason), "{err}");
    }
}

#[test]
fn each_format_gives_its_values_their_types() {
    let expected = r#"node a kind=hub; a -- b 2 lanes=3 zip="12" risk=x,y one=[4]"#;
    let json = r#"{"directed": false, "nodes": [{"id": "a", "kind": "hub", "gone": null}, {"id": "b"}], "links": [
        {"from": "a", "to": "b", "weight": 2, "lanes": 3, "zip": "12", "risk": ["x", "y"], "one": [4], "gap": NaN}]}"#;
    let gml = r#"graph [ directed 0 node [ id "a" kind "hub" ] node [ id "b" ] edge [ source "a" target "b" weight 2
        lanes 3 zip "12" risk "x" risk "y" one "_networkx_list_start" one 4 graphics [ width 2 ] ] ]"#;
    let graphml = "<graphml><key id='kind' for='node' attr.type='string'/><key id='lanes' for='edge' attr.type='int'>\
        <default>3</default></key><key id='zip' for='edge' attr.type='string'/><graph edgedefault='undirected'>\
        <node id='a'><data key='kind'>hub</data></node><node id='b'/><edge source='a' target='b' weight='2'>\
        <data key='zip'>12</data><data key='risk'>['x', \"y\"]</data><data key='one'>[4]</data></edge></graph></graphml>";
    for content in [json, gml, graphml] {
        assert_eq!(read("-", content), expected);
    }
    let dot = r#"graph { a [kind=hub]; edge [lanes=3]; a -- b [weight=2 zip="12" risk="['x', 'y']" one="[4]"] }"#;
    assert_eq!(read("-", dot), expected.replace("\"12\"", "12"));
    let listed = json!([
        {"name": "weight", "type": "number", "count": 1}, {"name": "lanes", "type": "number", "count": 1},
        {"name": "zip", "type": "text", "count": 1}, {"name": "risk", "type": "list", "count": 1},
        {"name": "one", "type": "list", "count": 1},
    ]);
    assert_eq!(info("-", json)["edge_attributes"], listed);
    assert_eq!(info("-", json)["node_attributes"], json!([{"name": "kind", "type": "text", "count": 1}]));
}

#[test]
fn osmnx_has_numbers_lists_and_shapes_in_its_strings() {
    let keys =
        ["x", "y", "length", "lanes", "name", "geometry"].map(|id| format!("<key id='{id}' attr.type='string'/>"));
    let node = |id, x| format!("<node id='{id}'><data key='x'>{x}</data><data key='y'>43</data></node>");
    let arc = |from, to, length, rest| {
        format!("<edge source='{from}' target='{to}'><data key='length'>{length}</data>{rest}</edge>")
    };
    let body = [
        node(1, 7),
        node(2, 8),
        arc(1, 2, "3.3", "<data key='lanes'>2</data><data key='name'>['Quay', \"d'Ostende\"]</data>"),
        arc(
            2,
            1,
            "3.3000000000000003",
            "<data key='lanes'>1</data><data key='geometry'>LINESTRING (8 43, 7.6 44, 7.2 44, 7 43)</data>",
        ),
    ];
    let graphml =
        format!("<graphml>{}<graph edgedefault='directed'>{}</graph></graphml>", keys.concat(), body.concat());
    let street =
        r#"1 -- 2 3.3 length=3.3 lanes=2 name=Quay,"d'Ostende" geometry="LINESTRING (7 43, 7.2 44, 7.6 44, 8 43)""#;
    assert_eq!(read("- --two-way", &graphml), format!("node 1 at 7 43; node 2 at 8 43; {street}"));
    assert!(info("- --two-way", &graphml)["notes"].to_string().contains("differ in `lanes` (1 pair)"));
}

#[test]
fn weights_are_equal_to_nine_digits_and_two_way_leaves_other_arcs() {
    let arcs = "a -> b 999.999991 risk=x\nb -> a 999.9999912 risk=y\nb -> c 999.999991\nc -> b 999.999992";
    assert_eq!(read("- --two-way", arcs), "a -- b 999.999991 risk=x,y; b -> c 999.999991; c -> b 999.999992");
    assert_warns("g.txt --two-way", "a b\nb a\nb c\n", "a -- b; b -> c", "makes arcs of 1 link with no opposite");
    assert_eq!(read("g.txt --two-way", "a b\nb c\n"), "a -- b; b -- c");
}

#[test]
fn a_node_is_found_by_its_name_its_id_or_its_label() {
    let gml = r#"graph [ node [ id 1 label "Bern" code "BE" ] node [ id 2 label "Genf" code "GE" ] edge [ source 1 target 2 ] ]"#;
    for (flags, names) in [("", ["Bern", "Genf"]), (" --name id", ["1", "2"]), (" --name CODE", ["BE", "GE"])] {
        assert_eq!(answer(&format!("g.gml{flags}"), gml, "path 1 Genf")["routes"][0]["nodes"], json!(names), "{flags}");
    }
    assert_refused("g.gml --name cod", gml, "did you mean `code`?");
}

#[test]
fn the_weights_of_the_file_outlast_a_flag() {
    let json = r#"[{"source": "a", "target": "b", "cost": 7, "time": 3}]"#;
    for flags in ["", " --weight unit", " --weight time"] {
        assert_eq!(answer(&format!("g.json{flags}"), json, "path a b weight=cost")["cost"], 7, "{flags}");
        assert_eq!(
            answer(&format!("g.graph{flags}"), "a -- b 7 time=3", "path a b weight=weight")["cost"],
            7,
            "{flags}"
        );
    }
    assert_eq!(answer("g.graph --weight time", "a -- b 7 time=3", "path a b")["cost"], 3);
}

#[test]
fn dot_labels_are_the_text_that_graphviz_shows() {
    let dot = r#"digraph { node [label="\N"]; "a\nb"; c [label="\N:\lend\l"]; d [label=<<b>x</b> &amp;<br/>y>]
        e [shape=record label="{<p> in|out}"] }"#;
    let labels = r#"node "a\\nb" label="a\nb"; node c label="c:\nend"; node d label="x &\ny"; node e label="in\nout" shape=record"#;
    assert_eq!(read("-", dot), labels);
}

#[test]
fn dot_follows_graphviz_on_strict_defaults_and_arrows() {
    let strict = "strict graph { a -- b [weight=1 x=1]; edge [y=2]; b -- a [weight=9]; b -- c [weight=2] }";
    assert_eq!(read("-", strict), "a -- b 9 x=1; b -- c 2 y=2");
    assert_eq!(read("-", "strict digraph { a -> b; b -> a; a -> b }"), "a -> b; b -> a");
    assert_eq!(read("-", r#"graph { a; node [k=1]; b; c [k=""] }"#), "node a; node b k=1; node c");
    assert_eq!(read("-", "graph { a -- b [dir=forward]; b -- c [dir=back] }"), "a -> b; c -> b");
    let defaults: String = (0..300).map(|index| format!("k{index}=1 ")).collect();
    assert_refused("-", format!("graph {{ edge [{defaults}] }}"), "too many default attributes");
}

#[test]
fn json_ends_are_found_or_named() {
    assert_eq!(read("-", r#"[{"fromNode": "a", "toNode": "b"}, {"u": "b", "v": "c"}]"#), "a -- b; b -- c");
    let cables = r#"[{"left": "a", "right": "b", "source": "survey"}]"#;
    assert_refused("-", cables, "--ends can name two of `left`, `right` and `source`");
    assert_eq!(read("- --ends left,right", cables), "a -- b source=survey");
    assert_refused("- --ends left,rite", cables, "this link has no `rite`");
    assert_refused("- --ends a,b", "graph { a -- b }", "--ends does not apply");
    assert_eq!(
        read("-", r#"[{"data": {"source": "a", "target": "b"}}, {"data": {"id": "a"}}, {"data": {"id": "b"}}]"#),
        "a -- b"
    );
}

#[test]
fn json_directions_come_from_arrows_and_hints() {
    let links =
        r#"[{"from": 1, "to": 2, "arrows": {"from": {"enabled": true}}}, {"from": 2, "to": 3, "arrows": "to;from"}]"#;
    assert_eq!(read("-", links), "node 1; 2 -> 1; 2 -- 3");
    let streets = r#"[{"u": 1, "v": 2, "oneway": true}, {"u": 2, "v": 3, "oneway": false}]"#;
    assert_eq!(read("-", streets), "1 -> 2 oneway=true; 2 -- 3 oneway=false");
}

#[test]
fn an_unused_attribute_that_could_change_an_answer_gets_one_warning() {
    let link = |directed: bool, fields: &str| {
        let links = [1, 2].map(|end| format!(r#"{{"source": 0, "target": {end}, {fields}}}"#)).join(",");
        format!(r#"{{"directed": {directed}, "links": [{links}]}}"#)
    };
    for (content, warning, flag) in [
        (link(true, r#""distanceKm": 3"#), "--weight distanceKm uses it", " --weight unit"),
        (link(true, r#""cost": 3, "reverse_cost": 4"#), "the weight of the way back", " --weight cost"),
        (link(false, r#""oneway": "yes""#), "`oneway=yes`, 2 links are read as two-way", " --undirected"),
        (link(true, r#""bidirectional": true"#), "2 links are read as one-way", " --directed"),
        ("[[1, 2], [2, 1]]".to_owned(), "listed both ways", " --directed"),
    ] {
        let (_, warnings) = read_with_warnings("-", &content);
        assert!(warnings.contains(warning) && warnings.lines().count() == 1, "{warnings}");
        read(&format!("-{flag}"), &content);
    }
    assert!(read_with_warnings("-", link(true, r#""status": "planned""#)).1.contains("avoid=[status=planned]"));
    read("-", link(true, r#""capacity": 3, "year": 1990, "status": "up", "oneway": true"#));
}

#[test]
fn a_separator_of_thousands_is_known_from_any_row() {
    assert_eq!(read("g.csv", "from,to,cost\na,b,\"1,400\"\nb,c,\"1,250.25\"\n"), "a -- b 1400; b -- c 1250.25");
    assert_eq!(read("g.csv", "from;to;cost\na;b;1.400\nb;c;1.250,25\n"), "a -- b 1400; b -- c 1250.25");
}

#[test]
fn transit_takes_any_word_for_no_and_warns_of_others() {
    let ask = |word: &str| {
        crate::support::pathscope(&["query", "-", "path a c"], format!("node b transit={word}\na -- b -- c\n"))
    };
    for (word, status) in [("n", 1), ("Nein", 1), ("FALSE", 1), ("ja", 0)] {
        let run = ask(word);
        assert_eq!((run.status, run.err.as_str()), (status, ""), "{word}");
    }
    assert!(ask("never").err.contains("`transit=never` is not understood, so routes may pass through 1 node"));
}
