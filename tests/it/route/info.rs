//! What `info` says of orthogonal graphs.

use serde_json::{Value, json};

use super::model::{Failed, Model};
use crate::support::pathscope;

fn info(source: &str) -> (Value, String) {
    let out = pathscope(&["info", "-", "--json"], source).out;
    (serde_json::from_str(&out).unwrap(), out)
}

#[test]
fn the_facts_of_small_graphs_match_breadth_first_search() {
    for model in Model::all(6).step_by(7) {
        let (facts, _) = info(&model.source());
        let changes = model.changes();
        let reached: Vec<u64> = model.distances(&changes, 0, &Failed::default()).into_iter().flatten().collect();
        let (connected, farthest) = (reached.len() == 64, reached.iter().max());
        let once = |bit| model.modes.iter().filter(|&&mode| !model.keeps(mode, bit)).count() == 1;
        let expected = json!({
            "nodes": 64, "edges": 32 * changes.len(), "degree": changes.len(), "components": 64 / reached.len(),
            "connected": connected, "omega": (0..6).all(once),
            "diameter": farthest.filter(|_| connected), "component_diameter": farthest,
        });
        for (field, value) in expected.as_object().unwrap() {
            assert_eq!(&facts[field], value, "{field} of {model:?}");
        }
    }
}

#[test]
fn counts_beyond_64_bits_are_exact() {
    let (facts, text) = info("orthogonal n=127 m=128 modes=all");
    assert!(text.contains("\"nodes\":340282366920938463463374607431768211456,"), "{text}");
    assert!(text.contains("\"edges\":21778071482940061661655974875633165533184,"), "{text}");
    let fields = ["degree", "diameter", "components", "omega", "planar", "directed"].map(|field| facts[field].clone());
    assert_eq!(json!(fields), json!([128, 128, 1, true, false, false]));

    let (facts, text) = info("orthogonal n=127 m=128 modes=5");
    assert!(text.contains(&format!("\"components\":{},", 1_u128 << 127)) && facts["planar"] == true, "{text}");
    // Every tag but 0 and the one of all ones leaves some bit alone.
    assert!(info("orthogonal n=1 m=128 modes=all").1.contains(&format!("\"degree\":{},", u128::MAX - 1)));
    assert!(pathscope(&["info", "-"], "orthogonal n=0 m=128 modes=0").out.contains("2^128 (about 3.4e38)"));
}
