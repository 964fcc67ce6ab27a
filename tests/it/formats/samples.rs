//! Real files, against the counts that came with them.

use super::{assert_refused, info};
use crate::support::{ask, shared};

#[test]
#[ignore = "reads ../shared"]
fn every_sample_has_the_counts_of_its_manifest_with_or_without_its_name() {
    let manifest = std::fs::read_to_string(shared("samples/MANIFEST.tsv")).unwrap();
    for row in manifest.lines().skip(1) {
        let [file, directed, nodes, edges] = row.split('\t').take(4).collect::<Vec<_>>()[..] else { panic!("{row}") };
        let content = std::fs::read(shared("samples").join(file)).unwrap();
        // `directed` means that there is an arc, so it is false for a digraph without any.
        let expected = [(directed == "true" && edges != "0").to_string(), nodes.to_owned(), edges.to_owned()];
        for name in [file.rsplit('/').next().unwrap(), "-"] {
            let facts = info(name, &content);
            assert_eq!(["directed", "nodes", "edges"].map(|fact| facts[fact].to_string()), expected, "{file}");
        }
    }
}

#[test]
#[ignore = "reads ../shared"]
fn the_underground_is_weighted_by_time_and_not_by_line() {
    let graph = pathscope::Graph::load(shared("samples/csv/london.connections.csv"), &Default::default()).unwrap();
    assert_eq!(ask(&graph, "path 11 212")["cost"], 2);
}

#[test]
#[ignore = "reads ../shared"]
fn distances_need_every_end_to_be_placed() {
    let content = std::fs::read(shared("samples/gml/Geant2012.gml")).unwrap();
    assert_refused("g.gml --weight geo", content, "there are no coordinates for `UA`, `MD` and `BY`");
}

#[test]
#[ignore = "reads ../shared"]
fn distances_can_be_estimated_in_the_topology_zoo() {
    for name in ["Geant2012", "Cogentco", "Interoute", "Kdl"] {
        let options = pathscope::LoadOptions::default().weight("geo-estimate");
        pathscope::Graph::load(shared(&format!("samples/gml/{name}.gml")), &options).unwrap();
    }
    let load = |weight| {
        pathscope::Graph::load(shared("samples/gml/Geant2012.gml"), &pathscope::LoadOptions::default().weight(weight))
    };
    let graph = load("geo-estimate").unwrap();
    // Amsterdam to Brussels, both of which are placed.
    let placed = ask(&graph, "path NL BE")["cost"].as_f64().unwrap();
    assert!((170.0..177.0).contains(&placed), "{placed}");
    // Belarus has one link, so it is put at that link's other end.
    assert_eq!(ask(&graph, "path BY PL")["cost"], 0);
}
