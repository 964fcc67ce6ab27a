//! Any bytes as the file of `--nodes` or `--pairs`, as a table and as TNTP.

#![no_main]

use std::path::PathBuf;

use pathscope::{Graph, LoadOptions};

const NETWORK: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/fixtures/ford_net.tntp");

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for extension in ["csv", "tntp"] {
        let file: PathBuf = std::env::temp_dir().join(format!("pathscope-fuzz-{}.{extension}", std::process::id()));
        std::fs::write(&file, bytes).unwrap();
        for options in [LoadOptions::default().nodes(&file), LoadOptions::default().pairs(&file)] {
            match Graph::load(NETWORK, &options) {
                Ok(graph) => assert_eq!(graph.edge_count(), 4),
                Err(error) => assert!(!error.to_string().is_empty()),
            }
        }
        std::fs::remove_file(file).unwrap();
    }
});
