//! Any bytes as a file in the format that `FORMAT` names, or without it in whichever is detected.

#![no_main]

use std::sync::LazyLock;

use pathscope::{Graph, LoadOptions};

static OPTIONS: LazyLock<LoadOptions> = LazyLock::new(|| match std::env::var("FORMAT") {
    Ok(format) if format != "detect" => LoadOptions::default().format(format),
    _ => LoadOptions::default(),
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // The length picks a flag, so that a seed file is still a valid input.
    let options: LoadOptions = match bytes.len() % 8 {
        0 => OPTIONS.clone().two_way(),
        1 => OPTIONS.clone().undirected(),
        _ => OPTIONS.clone(),
    };
    match Graph::from_bytes("input", bytes, &options) {
        Ok(graph) => assert!(graph.edge_list().take(1000).all(|edge| !edge.weight().is_nan())),
        Err(error) => assert!(!error.to_string().is_empty()),
    }
});
