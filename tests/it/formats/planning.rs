//! TNTP and SNDlib, the formats of transport and telecom planning.

use serde_json::Value;

use super::{assert_refused, fixture, info, read, read_with_warnings};
use crate::support::{pathscope, shared};

fn json(arguments: &[&str]) -> Value {
    let run = pathscope(&[arguments, &["--json"]].concat(), "");
    assert_eq!(run.err, "");
    serde_json::from_str(&run.out).unwrap()
}

#[test]
fn tntp_routes_do_not_pass_through_zones() {
    let net = "tests/fixtures/ford_net.tntp";
    assert_eq!(json(&["query", net, "path 3 2"])["cost"], 5);
    assert_eq!(json(&["query", net, "path 1 2"])["cost"], 1.5);
    assert_eq!(json(&["query", net, "path 3 2", "--weight", "length"])["cost"], 2.5);
    assert_eq!(json(&["query", net, "path 3 2 avoid=[toll>0]"])["status"], "none");
}

#[test]
fn tntp_finds_its_nodes_and_takes_its_trips() {
    let counts = |arguments: &[&str]| ["placed_nodes", "pairs"].map(|field| json(arguments)[field].as_u64().unwrap());
    let [net, trips] = ["tests/fixtures/ford_net.tntp", "tests/fixtures/ford_trips.tntp"];
    assert_eq!(counts(&["info", net]), [4, 0]);
    assert_eq!([counts(&["info", net, "--pairs", trips]), counts(&["info", trips])], [[4, 1]; 2]);
    assert!(pathscope(&["convert", trips, "--to", "graph"], "").out.contains("pair 1 2 demand=30.5"));
}

#[test]
fn damaged_tntp_is_refused() {
    let net = fixture("ford_net.tntp");
    assert_refused("-", net.replace("\t300", ""), "10:2: error: expected 6 values");
    assert_refused("-", net.replace("LINKS> 4", "LINKS> 5"), "cut short");
    assert_refused("-", net.replace("\t4\t2\t9", "\t4\t7\t9"), "there is no node 7");
    assert_refused("-", fixture("ford_trips.tntp"), "--pairs");
}

const NATIVE: &str = "?SNDlib native format; type: network; version: 1.0
META ( unit = MBITPERSEC )
NODES ( A ( 10 50 ) B ( 10 51 ) )
LINKS ( L1 ( A B ) 40 1 2 3 ( 10 5 40 15 ) ) # one link
DEMANDS ( D1 ( B A ) 1 34.5 UNLIMITED )
ADMISSIBLE_PATHS ( D1 ( P_0 ( L1 ) ) )";

const XML: &str = "<network xmlns='http://sndlib.zib.de/network'><networkStructure><nodes coordinatesType='geographical'>
<node id='A'><coordinates><x>10</x><y>50</y></coordinates></node>
<node id='B'><coordinates><x>10</x><y>51</y></coordinates></node></nodes>
<links><link id='L1'><source>A</source><target>B</target><routingCost>2</routingCost><setupCost>3</setupCost>
<preInstalledModule><capacity>40</capacity><cost>1</cost></preInstalledModule><additionalModules>
<addModule><capacity>10</capacity><cost>5</cost></addModule><addModule><capacity>40</capacity><cost>15</cost></addModule>
</additionalModules></link></links></networkStructure>
<demands><demand id='D1'><source>B</source><target>A</target><demandValue>34.5</demandValue></demand></demands></network>";

#[test]
fn both_sndlib_formats_read_alike() {
    let graph = read("a.txt", NATIVE);
    assert_eq!(graph, read("a.xml", XML));
    for part in ["A -- B 111.195", "capacity=40", "module_cost=5,15", "pair B A demand=34.5"] {
        assert!(graph.contains(part), "{graph}");
    }
    assert_eq!(info("-", XML.replace("geographical", "pixel"))["weight"], "unit");
    assert_eq!(info("-", NATIVE.replace(" 51 ", " 510 "))["weight"], "unit");
    assert_refused("-", NATIVE.replace("( A B )", "( A C )"), "4:16: error: this edge ends at `C`");
    assert_refused("-", &NATIVE[..NATIVE.find("15").unwrap()], "cut short");
}

#[test]
#[ignore = "reads ../shared"]
fn real_planning_files_have_their_published_counts() {
    for (file, expected) in [
        ("tntp/SiouxFalls_trips.tntp", [24, 76, 24, 528]),
        ("tntp/Anaheim_net.tntp", [416, 914, 0, 0]),
        ("tntp/ChicagoRegional_net.tntp", [12_982, 39_018, 12_982, 0]),
        ("sndlib/germany50.txt", [50, 88, 50, 662]),
        ("sndlib/polska.xml", [12, 18, 12, 66]),
    ] {
        let info = json(&["info", shared(&format!("networks/{file}")).to_str().unwrap()]);
        assert_eq!(["nodes", "edges", "placed_nodes", "pairs"].map(|field| info[field].as_u64().unwrap()), expected);
        assert!(!file.contains("trips") || info["notes"].to_string().contains("360600 trips"));
    }
}

#[test]
fn sndlib_links_that_are_listed_both_ways_get_a_warning() {
    let links = "L1 ( A B ) 0 0 0 0 ( )\nL2 ( B A ) 0 0 0 0 ( )";
    let network = format!(
        "?SNDlib native format; type: network; version: 1.0\nNODES (\nA ( 1 2 )\nB ( 2 3 )\n)\nLINKS (\n{links}\n)\n"
    );
    assert!(read_with_warnings("g.txt", &network).1.contains("listed both ways"));
    assert_eq!(info("g.txt --undirected", &network)["edges"], 1);
    assert_eq!(info("g.txt --directed", &network)["arcs"], 2);
}
