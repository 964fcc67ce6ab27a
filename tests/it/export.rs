//! `query --csv` and `query --geojson`.

use serde_json::{Value, json};

use crate::support::pathscope;

const TOWN: &str = r#"
node 1 at 7.41 43.71 label="=Quay"
node 2 at 7.42 43.72
node 3 at 7.43 43.71
1 -- 2 1.23456789012 name="Mill, \"Old\"\nLane" role=bus
3 -- 2 2 name="@home"
1 -- 3 9
"#;

fn export(source: &str, arguments: &[&str]) -> crate::support::Run {
    pathscope(&[&["query", "-", "--format", "graph"], arguments].concat(), source)
}

fn rows(text: &str) -> Vec<Vec<String>> {
    let mut reader = csv::ReaderBuilder::new().has_headers(false).from_reader(text.as_bytes());
    reader.records().map(|row| row.unwrap().iter().map(str::to_owned).collect()).collect()
}

#[test]
fn csv_keeps_every_digit_and_runs_no_formula() {
    let rows = rows(&export(TOWN, &["path 1 3", "--csv"]).out);
    assert_eq!(rows[0], ["step", "from", "to", "edge", "name", "weight", "total", "from_name"]);
    assert_eq!(rows[1], ["1", "'=Quay", "2", "1", "Mill, \"Old\"\nLane", "1.23456789012", "1.23456789012", "1"]);
    assert_eq!(rows[2], ["2", "2", "3", "2", "'@home", "2", "3.23456789012", "2"]);
}

#[test]
fn several_answers_share_one_heading_and_failures_go_to_standard_error() {
    let run = export(TOWN, &["path 2 3", "path 1 9", "path 1 2 show=role", "path 1 2 avoid=2", "--csv"]);
    let rows = rows(&run.out);
    let role = rows[0].iter().position(|heading| heading == "role").unwrap();
    let pairs: Vec<_> = rows.iter().map(|row| (row[0].as_str(), row[role].as_str())).collect();
    assert_eq!(pairs, [("query", "role"), ("path 2 3", ""), ("path 1 2 show=role", "bus")]);
    assert!(run.status == 2 && run.err.contains("unknown node") && run.err.contains("has failed"), "{}", run.err);
}

#[test]
fn geojson_has_routes_in_the_direction_walked_and_closures() {
    let collection: Value = serde_json::from_str(&export(TOWN, &["divert 1 3 1--2", "--geojson"]).out).unwrap();
    let features = collection["features"].as_array().unwrap();
    let roles: Vec<_> = features.iter().map(|feature| feature["properties"]["role"].as_str().unwrap()).collect();
    assert_eq!(roles, ["route", "step", "step", "closure"]);
    assert_eq!(
        features[0]["geometry"],
        json!({"type": "LineString", "coordinates": [[7.41, 43.71], [7.42, 43.72], [7.43, 43.71]]})
    );
    assert_eq!(features[1]["properties"]["attribute_role"], "bus");
    assert_eq!(features[2]["geometry"]["coordinates"], json!([[7.42, 43.72], [7.43, 43.71]]));
    assert_eq!((&features[2]["properties"]["name"], &features[3]["properties"]["edge"]), (&json!("@home"), &json!(3)));
}

#[test]
fn a_line_is_cut_where_it_crosses_the_antimeridian() {
    let run = export("node a at 179 10.1 \n node b at 181 10.1 \n a -- b", &["path a b", "--geojson"]);
    let geometry = serde_json::from_str::<Value>(&run.out).unwrap()["features"][0]["geometry"].take();
    assert_eq!(geometry["coordinates"], json!([[[179, 10.1], [180, 10.1]], [[-180, 10.1], [-179, 10.1]]]));
}

#[test]
fn geojson_is_refused_without_longitudes_and_latitudes() {
    for source in
        ["a -- b", "node a at 712475.1 1855780 \n node b at 3 4 \n a -- b", "node a at 0 0 \n node b at 3 4 \n a -- b"]
    {
        let run = export(source, &["path a b", "--geojson"]);
        assert!(run.status == 2 && run.out.is_empty() && run.err.contains("longitudes and latitudes"), "{}", run.err);
    }
}

const RING: &str = "a -- b 1 lanes=2\nb -- c 1 lanes=3\na -- c 5 lanes=1\npair red a c\n";

#[test]
fn a_row_for_a_route_spells_it_out_with_what_is_shown() {
    for (query, last) in [
        ("path a c routes=2", ["a; b; c", "1; 2", "2; 3"]),
        ("disjoint a c", ["a; b; c", "1; 2", "2; 3"]),
        ("orient", ["a; b; c", "1; 2", "2; 3"]),
        ("cycles", ["a; b; a", "1; 1", "2; 2"]),
    ] {
        let rows = rows(&export(RING, &[&format!("{query} show=lanes"), "--csv"]).out);
        assert!(rows[0].ends_with(&["route_nodes", "route_edges", "lanes"].map(str::to_owned)), "{rows:?}");
        assert!(rows[1].ends_with(&last.map(str::to_owned)), "{rows:?}");
    }
}

#[test]
fn show_reaches_closures_and_failures_or_says_that_it_cannot() {
    let answer = |query: &str| serde_json::from_str::<Value>(&export(RING, &[query, "--json"]).out).unwrap();
    assert_eq!(answer("cut a b show=lanes")["cut_attributes"], json!([{"lanes": 2}, {"lanes": 3}]));
    assert_eq!(answer("audit show=lanes")["failures"][0]["attributes"], json!({"lanes": 2}));
    for query in ["cut a c by=node avoid=@3 show=lanes", "audit by=node show=lanes"] {
        assert!(export(RING, &[query, "--csv"]).err.contains("show= adds attributes only to edges"), "{query}");
    }
}
