//! GEXF and Pajek, the formats of social network analysis.

use super::{assert_refused, read, read_bare, read_with_warnings};

const GEXF: &str = r#"<gexf xmlns:viz="http://gexf.net/1.3/viz"><graph defaultedgetype="directed">
<attributes class="edge">
  <attribute id="0" title="lanes" type="integer"><default>2</default></attribute>
  <attribute id="1" title="risk" type="liststring"/>
</attributes>
<nodes>
  <node id="0" label="a"><viz:position x="1" y="2"/><viz:color r="1" g="1" b="1"/></node>
  <node id="1" label="b"><nodes><node id="2" label="c"/></nodes></node>
</nodes>
<edges>
  <edge source="0" target="1" weight="2.5"><attvalues><attvalue for="1" value="[d1, d2]"/></attvalues></edge>
  <edge source="1" target="2" type="undirected"><attvalues><attvalue for="0" value="4"/></attvalues></edge>
</edges></graph></gexf>"#;

#[test]
fn gexf_has_defaults_lists_and_mixed_directions() {
    let graph = read("-", GEXF);
    for part in ["node a at 1 2", "a -> b 2.5 lanes=2 risk=d1,d2", "b -- c 1 lanes=4"] {
        assert!(graph.contains(part), "{graph}");
    }
    assert!(read("-", GEXF.replace(" defaultedgetype=\"directed\"", "")).contains("a -- b 2.5"));
    assert!(
        read_with_warnings("-", GEXF.replace("type=\"undirected\"", "start=\"1999\""))
            .1
            .contains("time is not counted")
    );
    assert_refused("-", GEXF.replace("\"undirected\"", "\"sideways\""), "12:37: error: expected `directed`");
    assert_refused("-", GEXF.replace("target=\"2\"", "target=\"9\""), "no node has that id");
}

#[test]
fn pajek_has_five_ways_to_list_links() {
    let links = |body: &str| {
        let graph = read_bare("a.net", format!("% made up\n*Vertices 3\n1 \"a a\"\n2 b\n3 \"c\"\n{body}"));
        graph.split("; ").filter(|line| !line.starts_with("node")).collect::<Vec<_>>().join("; ")
    };
    assert_eq!(links("*Arcs\n1 2 2 c Blue\n*Edges\n2 3"), "\"a a\" -> b 2; b -- c 1");
    assert_eq!(links("*arcslist\n2 1 3\n*Edgeslist :2 \"kin\"\n3 1"), "b -> \"a a\"; b -> c; c -- \"a a\"");
    assert_eq!(links("*Matrix\n0 0 0\n0 0 1.5\n0 4 0"), "b -> c 1.5; c -> b 4");
    assert_eq!(links("*Arcs\n7: 2 3 5"), "b -> c 5");
    assert!(read("-", "*Vertices 3 1\n*Matrix\n0 7").ends_with("1 -- 3 7"));
}

#[test]
fn pajek_from_networkx_keeps_attributes_and_no_false_places() {
    let graph = read(
        "-",
        "*vertices 2\n1 a 0.0 0.0 ellipse kind depot\n2 b 0.0 0.0 ellipse\n*edges\n1 2 3.0 name \"Mill Lane\"",
    );
    assert!(
        graph.contains("kind=depot") && graph.contains("a -- b 3 name=\"Mill Lane\"") && !graph.contains(" at "),
        "{graph}"
    );
}

#[test]
fn damaged_pajek_is_refused() {
    assert_refused("-", "*Vertices 2\n*Arcs\n1 3", "3:3: error: there is no node 3");
    assert_refused("-", "*Vertices 2\n*Arcs\n1 2 1x", "3:5: error");
    assert_refused("-", "*Vertices 2\n*Matrix\n0 1\n1", "cut short");
    assert_refused("-", "*Vertices 99999999\n", "far too short");
}
