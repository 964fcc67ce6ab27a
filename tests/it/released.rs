//! What the first release (936c652) wrote and answered. Its files must still open, and its answers must still hold.

use pathscope::{Graph, LoadOptions};
use serde_json::Value;

use crate::support::{ask, pathscope, project};

/// Wording, times, and what depends on the search that found a route and not on the graph.
const FREE_TO_DIFFER: [&str; 6] = ["message", "elapsed_ms", "notes", "blossoms", "blossom_count", "bottlenecks"];

/// The same for every best answer. The other fields may differ where the routes do, among ties.
const FIXED: [&str; 3] = ["status", "cost", "optimal"];

/// Whether `now` has all that `then` had. Objects may have gained fields.
fn keeps(then: &Value, now: &Value) -> bool {
    match (then, now) {
        (Value::Object(then), Value::Object(now)) => then.iter().all(|(name, value)| {
            now.get(name).is_some_and(|now| FREE_TO_DIFFER.contains(&name.as_str()) || keeps(value, now))
        }),
        (Value::Array(then), Value::Array(now)) => {
            then.len() == now.len() && then.iter().zip(now).all(|(then, now)| keeps(then, now))
        }
        (Value::Number(then), Value::Number(now)) => then.as_f64() == now.as_f64(),
        _ => then == now,
    }
}

fn check_route(graph: &Graph, then: &Value, now: &Value) {
    let ends = |route: &Value| [route["nodes"][0].clone(), route["nodes"].as_array().unwrap().last().unwrap().clone()];
    assert_eq!(ends(then), ends(now));
    for (index, number) in now["edges"].as_array().into_iter().flatten().enumerate() {
        let edge = graph.edge(number.as_u64().unwrap() as usize).unwrap();
        let [from, to] = [index, index + 1].map(|place| now["nodes"][place].as_str().unwrap());
        assert!(edge.ends() == (from, to) || (!edge.is_arc() && edge.ends() == (to, from)), "{now}");
    }
}

#[test]
fn every_recorded_answer_still_holds() {
    let recorded = std::fs::read_to_string(project("tests/fixtures/released/answers.jsonl")).unwrap();
    let (mut graph, mut checked) = (Graph::parse("").unwrap(), 0);
    for then in recorded.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()) {
        if let Some(file) = then["file"].as_str() {
            let path = format!("tests/fixtures/{file}");
            let info: Value = serde_json::from_str(&pathscope(&["info", &path, "--json"], "").out).unwrap();
            assert!(keeps(&then["info"], &info), "{file}\nthen {}\nnow  {info}", then["info"]);
            graph = Graph::load(project(&path), &LoadOptions::default()).unwrap();
            continue;
        }
        let now = ask(&graph, then["query"].as_str().unwrap());
        let report = format!("\nthen {then}\nnow  {now}");
        if keeps(&then["routes"], &now["routes"]) && then["cut"] == now["cut"] {
            assert!(keeps(&then, &now), "{report}");
        } else {
            assert!(FIXED.iter().all(|&name| keeps(&then[name], &now[name])), "{report}");
            assert!(then.as_object().unwrap().keys().all(|name| now.get(name).is_some()), "{report}");
            let [before, after] = [&then, &now].map(|answer| answer["routes"].as_array().unwrap());
            assert_eq!(before.len(), after.len(), "{report}");
            before.iter().zip(after).for_each(|(then, now)| check_route(&graph, then, now));
        }
        checked += 1;
    }
    assert!(checked > 350);
}
