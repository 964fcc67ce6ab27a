//! GeoJSON. A thousandth of a degree on the equator is 111.195 m.

use super::{assert_refused, info, read, read_with_warnings, run};
use crate::support::{pathscope, shared};

fn collection(features: &[(&str, &str, &str)]) -> String {
    let feature = |(properties, kind, coordinates): &(&str, &str, &str)| {
        format!(
            r#"{{"geometry":{{"coordinates":{coordinates},"type":"{kind}"}},"properties":{{{properties}}},"type":"Feature"}}"#
        )
    };
    format!(
        "{{\"features\":[\n{}],\"type\":\"FeatureCollection\"}}",
        features.iter().map(feature).collect::<Vec<_>>().join(",\n")
    )
}

#[track_caller]
fn assert_has(graph: &str, parts: &[&str]) {
    assert!(parts.iter().all(|part| graph.contains(part)), "{graph}");
}

#[test]
fn lines_are_joined_at_equal_ends_and_weigh_their_length() {
    let streets = collection(&[
        (r#""name":"Mill Lane","oneway":"no""#, "LineString", "[[0,0],[0,0.001],[0.001,0.001,35]]"),
        (r#""oneway":"-1""#, "MultiLineString", "[[[0.001,0.001],[0.001,0]],[[0.001,0],[-0.0,0]]]"),
        (r#""name":"Quay""#, "Point", "[0.001,0]"),
    ]);
    assert_has(
        &read("-", &streets),
        &["1 -- 2 222.39", "name=\"Mill Lane\"", "3 -> 2 111.195", "1 -> 3 111.195", "label=Quay"],
    );
    assert_eq!(info("a.json", &streets)["format"], "geojson");
    let projected = collection(&[("", "LineString", "[[5000,5000],[5003,5004]]")]);
    assert_has(&read("-", &projected), &["1 -- 2 5"]);
}

#[test]
fn properties_name_the_ends_and_hold_the_weight() {
    let line = |properties| collection(&[(properties, "LineString", "[[0,0],[0.5,0.6],[1,1]]")]);
    assert_has(
        &read("-", line(r#""source":"a","target":"b","cost":3,"reverse_cost":-1"#)),
        &["node a at 0 0", "a -> b 3"],
    );
    assert_has(&read("- --ends up,down", line(r#""up":7,"down":8,"weight":2"#)), &["7 -- 8 2"]);
    assert_eq!(info("- --weight length", line(r#""weight":2"#))["weight"], "length");
}

#[test]
fn an_export_keeps_the_shape_in_the_direction_taken() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("a.geojson");
    std::fs::write(&file, collection(&[("", "LineString", "[[0,0],[1,2],[3,4],[5,5]]")])).unwrap();
    let out = pathscope(&["query", file.to_str().unwrap(), "path 2 1", "--geojson"], "").out;
    assert_eq!(out.matches("[[5,5],[3,4],[1,2],[0,0]]").count(), 2, "{out}");
}

#[test]
fn what_cannot_be_an_edge_or_be_joined_is_reported() {
    let tee = collection(&[
        ("", "LineString", "[[0,0],[1,0],[2,0]]"),
        ("", "LineString", "[[1,0],[1,1]]"),
        ("", "Polygon", "[]"),
    ]);
    let warnings = read_with_warnings("-", &tee).1;
    assert_has(&warnings, &["-:2:13: warning: another line ends on the middle", "-:4:38: warning: this is neither"]);
    assert_refused("-", collection(&[("", "LineString", "[[0,0]]")]), "at least two positions");
    assert_refused("-", collection(&[("", "LineString", "[[0,0],[1,null]]")]), "expected a coordinate");
    assert_refused("-", collection(&[("", "Point", "[0,0]")]), "no LineString");
    assert_eq!(run(&["check"], "-", &tee[..tee.len() / 2]).status, 2);
}

#[test]
#[ignore = "reads ../shared"]
fn anaheim_has_its_published_counts() {
    let info = info("-", std::fs::read(shared("networks/geojson/anaheim.geojson")).unwrap());
    assert_eq!(
        ["nodes", "edges", "arcs", "placed_nodes"].map(|field| info[field].as_u64().unwrap()),
        [416, 914, 914, 416]
    );
}

fn lines(lines: &[(&str, &str)]) -> String {
    collection(&lines.iter().map(|&(properties, points)| (properties, "LineString", points)).collect::<Vec<_>>())
}

#[test]
fn properties_that_the_geometry_contradicts_are_not_the_ends() {
    let signed = r#""source":"survey","destination":"Nice""#;
    let road = lines(&[(signed, "[[0,0],[1,0]]"), (signed, "[[1,0],[2,0]]"), (signed, "[[2,0],[3,0]]")]);
    let (graph, warnings) = super::read_with_warnings("-", &road);
    assert_has(&graph, &["1 -- 2", "2 -- 3", "3 -- 4"]);
    assert!(warnings.contains("--ends source,destination") && warnings.lines().count() == 1, "{warnings}");
    assert_has(&super::read("- --ends source,destination", &road), &["survey -- Nice"]);
    let drawn_either_way = [(r#""from":"a","to":"b""#, "[[1,0],[0,0]]"), (r#""from":"b","to":"c""#, "[[1.1,0],[2,0]]")];
    assert_has(&super::read("-", lines(&drawn_either_way)), &["a -- b", "b -- c"]);
}

#[test]
fn lines_that_nearly_join_get_a_warning() {
    let warnings = |other| super::read_with_warnings("-", lines(&[("", "[[0,0],[1,1],[2,2]]"), ("", other)])).1;
    assert!(warnings("[[0,2],[1,1],[2,0]]").contains("shares an inner vertex"));
    assert!(warnings("[[2.00000005,1.99999999],[3,3]]").contains("snap the ends"));
    let twice = warnings("[[2,2],[1,1],[0,0]]");
    assert!(twice.contains("both ways") && !twice.contains("inner vertex"), "{twice}");
    assert_eq!(warnings("[[2,2],[2.00000005,2]]"), "");
}

#[test]
fn lines_that_are_drawn_both_ways_are_not_each_others_backup_in_silence() {
    let streets = collection(&[("", "LineString", "[[0,0],[0,0.001]]"), ("", "LineString", "[[0,0.001],[0,0]]")]);
    assert!(read_with_warnings("-", &streets).1.contains("list a link both ways"));
    assert_eq!(read("- --undirected", &streets).matches("--").count(), 1);
    assert_eq!(read("- --directed", &streets).matches("->").count(), 2);
}

#[test]
fn every_datum_in_degrees_gives_metres() {
    let with_code = |code: u32| {
        let crs = format!(r#"{{"crs":{{"type":"name","properties":{{"name":"urn:ogc:def:crs:EPSG::{code}"}}}},"#);
        collection(&[("", "LineString", "[[0,0],[0.001,0]]")]).replacen('{', &crs, 1)
    };
    for code in [4326, 4617, 6668, 7844] {
        assert_has(&read("-", with_code(code)), &["1 -- 2 111.195"]);
    }
    let (graph, warnings) = read_with_warnings("-", with_code(32632));
    assert!(graph.contains("1 -- 2 0.001") && warnings.contains("as small as degrees"), "{graph} {warnings}");
}
