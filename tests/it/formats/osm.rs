//! OpenStreetMap. A thousandth of a degree on the equator is 111.195 m.

use std::io::Write;

use pathscope::{Graph, LoadOptions};

use super::{assert_refused, fixture, info};
use crate::support::{ask, project, shared};

fn edges(graph: &Graph) -> Vec<String> {
    let joint = |edge: &pathscope::Edge| if edge.is_arc() { "->" } else { "--" };
    graph.edge_list().map(|edge| format!("{}{}{}", edge.ends().0, joint(&edge), edge.ends().1)).collect()
}

fn load(body: &str, profile: &str) -> Result<Graph, pathscope::LoadError> {
    let nodes: String = (1..=6).map(|id| format!("<node id='{id}' lat='0' lon='0.00{id}'/>")).collect();
    Graph::from_bytes("x", format!("<osm>{body}{nodes}</osm>").as_bytes(), &LoadOptions::default().profile(profile))
}

fn way(id: u32, nodes: &[u32], tags: &str) -> String {
    let nodes: String = nodes.iter().map(|node| format!("<nd ref='{node}'/>")).collect();
    let tags = tags.split(' ').map(|tag| tag.split_once('=').unwrap());
    format!("<way id='{id}'>{nodes}{}</way>", tags.map(|(k, v)| format!("<tag k='{k}' v='{v}'/>")).collect::<String>())
}

#[test]
fn xml_gzip_and_pbf_give_the_same_streets() {
    let xml = fixture("village.osm");
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packer.write_all(xml.as_bytes()).unwrap();
    let utf16: Vec<u8> = format!("\u{feff}{xml}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let pbf = std::fs::read(project("tests/fixtures/village.osm.pbf")).unwrap();
    let first = super::read("-", &xml);
    for content in [packer.finish().unwrap(), utf16, pbf] {
        assert_eq!((super::read("map", &content), super::read("-", &content)), (first.clone(), first.clone()));
    }
    let graph = Graph::load(project("tests/fixtures/village.osm.pbf"), &LoadOptions::default()).unwrap();
    assert_eq!(edges(&graph), ["1--3", "3->1"]);
    assert_eq!(graph.edge(1).unwrap().attribute("name").unwrap(), "Mill & Weir");
    assert_eq!(ask(&graph, "path 1 3")["cost"], 222.39);
    assert_eq!(ask(&graph, "path 1 3 weight=time")["cost"], 24.874);
    assert_eq!(ask(&graph, "path 3 1 weight=time avoid=[highway=residential]")["cost"], 44.478);
    assert!(info("a.osm", &xml)["notes"].to_string().contains("Turn restrictions (the file has 1)"));
    assert_eq!(info("a.osm --weight time", &xml)["weight"], "time");
}

#[test]
fn each_profile_has_its_own_ways_and_directions() {
    for (tags, expected) in [
        ("highway=residential oneway=yes", ["1->2", "1->2", "1--2"]),
        ("highway=residential oneway=-1 oneway:bicycle=no", ["2->1", "1--2", "1--2"]),
        ("highway=primary oneway=true cycleway=opposite_lane", ["1->2", "1--2", "1--2"]),
        ("highway=primary junction=roundabout", ["1->2", "1->2", "1--2"]),
        ("highway=motorway", ["1->2", "", ""]),
        ("highway=motorway_link oneway=no", ["1--2", "", ""]),
        ("highway=trunk motorroad=yes", ["1--2", "", ""]),
        ("highway=service access=private", ["", "", ""]),
        ("highway=service access=no foot=yes", ["", "", "1--2"]),
        ("highway=road motor_vehicle=no motorcar=destination vehicle=no", ["1--2", "", "1--2"]),
        ("highway=road motor_vehicle:forward=no", ["2->1", "1--2", "1--2"]),
        ("highway=footway bicycle=yes", ["", "1--2", "1--2"]),
        ("highway=cycleway", ["", "1--2", ""]),
        ("highway=steps oneway:foot=yes", ["", "", "1->2"]),
        ("highway=primary oneway=reversible", ["", "", "1--2"]),
        ("highway=construction foot=yes", ["", "", ""]),
    ] {
        let read =
            |profile| load(&way(1, &[1, 2], tags), profile).map_or(String::new(), |graph| edges(&graph).join(" "));
        assert_eq!(["drive", "bike", "walk"].map(read), expected, "{tags}");
    }
}

#[test]
fn ways_are_cut_at_junctions_and_gaps_and_count_once() {
    let road = |id, nodes: &[u32]| way(id, nodes, "highway=road");
    let read = |ways: &[String]| edges(&load(&ways.concat(), "drive").unwrap()).join(" ");
    assert_eq!(read(&[road(1, &[1, 2, 2, 3, 4]), road(2, &[5, 3, 6])]), "1--3 3--4 5--3 3--6");
    assert_eq!(read(&[road(1, &[1, 2, 99, 3, 98, 4, 5])]), "1--2 4--5");
    assert_eq!(read(&[road(1, &[1, 2, 3, 4, 2])]), "1--2 2--2");
    assert_eq!(
        read(&[road(1, &[1, 2, 3]), road(1, &[1, 2, 3]), road(2, &[2, 4]).replace("<way", "<way action='delete'")]),
        "1--3"
    );
}

#[test]
fn damage_is_reported_with_its_place() {
    let xml = fixture("village.osm");
    assert_refused(
        "a.osm",
        xml.replace("lat=\"0.001\" lon=\"0\"", "lat=\"91\" lon=\"0\""),
        "a.osm:8:3: error: `0` and `91`",
    );
    assert_refused("a.osm", xml.replace("ref=\"6\"", "ref=\"six\""), "a.osm:15:18: error: expected a whole number");
    assert_refused("a.osm", xml.replace("</osm>", ""), "cut short");
    assert_refused("a.osm", xml.replace("</osm>", "<remark>runtime error: timed out</remark></osm>"), "not whole");
    assert_refused("a.osm --profile boat", &xml, "drive, bike, walk");
    let pbf = std::fs::read(project("tests/fixtures/village.osm.pbf")).unwrap();
    assert_refused("a.pbf", &pbf[..pbf.len() - 9], "damaged or cut short");
}

#[test]
#[ignore = "reads ../shared"]
fn distances_in_monaco_agree_with_those_of_osmnx() {
    let load = |file| Graph::load(shared(&format!("networks/{file}")), &LoadOptions::default()).unwrap();
    let (ours, theirs) = (load("osm/monaco.osm.gz"), load("osmnx/monaco.graphml.gz"));
    let common: Vec<&str> = theirs.node_names().filter(|name| ours.node_names().any(|ours| ours == *name)).collect();
    let costs =
        |(a, b): (&&str, &&str)| [&ours, &theirs].map(|graph| ask(graph, &format!("path {a} {b}"))["cost"].as_f64());
    let pairs: Vec<_> = common.iter().zip(common.iter().rev()).map(costs).collect();
    // The two draw the line between roads and paths in slightly different places.
    let agreeing = pairs.iter().filter(|[a, b]| a.zip(*b).is_some_and(|(a, b)| (a - b).abs() <= b * 1e-4)).count();
    assert!(pairs.len() > 250 && agreeing * 10 > pairs.len() * 7, "{agreeing} of {}", pairs.len());
    assert!(["osm/andorra.osm.pbf", "osm/campo-grande.osm.gz"].into_iter().all(|file| load(file).edge_count() > 2000));
}

#[test]
fn steps_emergency_access_and_contraflow_lanes_are_heeded() {
    for (profile, tags, expected) in [
        ("drive", "highway=steps vehicle=yes", &[][..]),
        ("bike", "highway=steps bicycle=yes", &[]),
        ("drive", "highway=service service=emergency_access", &[]),
        ("walk", "highway=service service=emergency_access", &["1--2"]),
        ("bike", "highway=residential oneway=yes cycleway:left=lane cycleway:left:oneway=-1", &["1--2"]),
        ("bike", "highway=residential oneway=yes cycleway:left=separate cycleway:left:oneway=no", &["1->2"]),
    ] {
        let body = way(1, &[1, 2], tags) + &way(2, &[3, 4], "highway=residential");
        assert_eq!(edges(&load(&body, profile).unwrap()), [expected, &["3--4"]].concat(), "{profile} {tags}");
    }
}
