//! Any text as a query, which is also run if it parses.

#![no_main]

use std::sync::LazyLock;

use pathscope::{Graph, Query};

const SOURCE: &str = r#"
node a at 7.41 43.71 label="The Quay" kind=port
node b at 7.42 43.72 transit=no
node c at 7.43 43.71 only=red
a -- b 1 name="Mill Lane" capacity=40 risk=duct1,duct2 tech=fibre
b -> c 0 capacity=10 risk=duct2 tech=radio
a -- c 2.5 capacity=inf
c -- d -- a
d -- d
d -> e inf
transition fibre -> radio 1
pair red a c demand=3
pair green d a
"#;

static GRAPH: LazyLock<Graph> = LazyLock::new(|| Graph::parse(SOURCE).unwrap());

libfuzzer_sys::fuzz_target!(|text: &str| {
    match Query::parse(text) {
        // `reach-gain` runs as many queries as it is told to.
        Ok(_) if text.to_lowercase().contains("reach-gain") => {}
        Ok(query) => assert!(GRAPH.run(&query).to_json().ends_with('}')),
        Err(error) => assert!(error.column() >= 1),
    }
});
