//! What scripts rely on: streams, order and exit statuses.

use std::io::Read;
use std::process::{Command, Stdio};

use serde_json::Value;

use crate::support::{pathscope, project};

const SUBCOMMANDS: [&str; 7] = ["query", "info", "check", "draw", "convert", "generate", "completions"];

fn objects(out: &str) -> Vec<Value> {
    out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn the_status_is_the_highest_and_a_bad_query_stops_nothing() {
    let run = |queries: &[&str]| pathscope(&[&["query", "-", "--json"], queries].concat(), "a -- b 2");
    assert_eq!(run(&["path a b"]).status, 0);
    assert_eq!(run(&["even-path a b", "path a b"]).status, 1);
    let all = run(&["nonsense", "path a z", "even-path a b", "path a b"]);
    let statuses: Vec<Value> = objects(&all.out).iter().map(|answer| answer["status"].clone()).collect();
    assert_eq!((all.status, statuses), (2, ["error", "error", "none", "found"].map(Value::from).to_vec()));
}

#[test]
fn tables_go_to_standard_output_and_errors_do_not() {
    let run = pathscope(&["query", "-", "path a z", "path a b"], "a -- b 2");
    assert_eq!(
        run.out,
        "path a b: cost 2, 1 edge, optimal\nstep  from  to  edge  weight  total\n   1  a     b     @1       2      2\n"
    );
    assert!(run.err.starts_with("error: path a z: unknown node `z`"), "{}", run.err);
}

#[test]
fn saved_queries_run_when_none_is_given() {
    let run = pathscope(&["query", "-", "--json"], "a -- b\nquery path b a # why not");
    assert_eq!(objects(&run.out)[0]["query"], "path b a");
    assert_eq!(pathscope(&["query", "-"], "a -- b").status, 2);
}

#[test]
fn a_batch_keeps_its_order() {
    let queries: Vec<String> = (0..500).map(|round| format!("via Start Goal @{}", round % 7 + 1)).collect();
    let batch = format!("\u{feff}# a comment\r\n\r\n{}", queries.join("\r\n"));
    let run = pathscope(&["query", "graphs/blossom.graph", "--batch", "-", "--json"], batch);
    let asked: Vec<Value> = objects(&run.out).iter().map(|answer| answer["query"].clone()).collect();
    assert_eq!(asked, queries);
}

#[test]
fn check_shows_each_error_under_its_line() {
    let run = pathscope(&["check", "-", "--format", "graph"], "a -- b\na -- b 3,5\n");
    assert!(run.err.contains(":2:8: error: ") && run.err.ends_with("    a -- b 3,5\n           ^^^\n"), "{}", run.err);
    assert_eq!((run.status, run.out.as_str()), (2, ""));
    let run = pathscope(&["check", "-"], "a -- b tech=fibre\ntransition fiber -> fibre 1");
    assert!(run.status == 0 && run.err.contains(":2:12: warning: no edge has tech=fiber"), "{}", run.err);
}

#[test]
fn control_codes_never_come_out_raw() {
    let source = r#"title "\u001b[2J"
        "a\u001b[31m" -- "b\u009b" -- c -- "a\u001b[31m" tech="\u0007"
        pair red c "b\u009b""#;
    let query = r#"odd-path "a\u001b[31m" "b\u009b""#;
    let runs: [&[&str]; 14] = [
        &["query", "-", query, "orient", "disjoint c \"b\\u009b\"", "path c \u{1b}"],
        &["query", "-", query, "--json"],
        &["query", "-", "--batch", "\u{1b}[2J"],
        &["info", "-"],
        &["info", "-", "--json"],
        &["info", "-", "--weight", "\u{1b}"],
        &["draw", "-", query],
        &["convert", "-", "--to", "graph"],
        &["convert", "-", "--to", "json"],
        &["check", "\u{1b}[2J.graph"],
        &["check", "-", "\u{1b}[2J"],
        &["check", "-", "--\u{1b}[2J"],
        &["check", "-", "--format", "\u{1b}[2J"],
        &["completions", "\u{9b}2J"],
    ];
    for args in runs {
        let run = pathscope(args, source);
        let printed = run.out + &run.err;
        assert!(
            !printed.is_empty() && !printed.contains(|c: char| c.is_control() && c != '\n'),
            "{args:?}: {printed:?}"
        );
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_pathscope"));
    command.arg("query").arg(project("graphs/blossom.graph")).args(["odd-path Start Goal"; 3000]);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 8]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn every_help_has_examples() {
    assert!(pathscope(&["--help"], "").out.contains("Examples:"));
    for subcommand in SUBCOMMANDS {
        assert!(pathscope(&[subcommand, "--help"], "").out.contains("Examples:"), "{subcommand}");
    }
}

#[test]
fn completions_know_every_subcommand() {
    for shell in ["bash", "zsh", "fish"] {
        let script = pathscope(&["completions", shell], "").out;
        assert!(SUBCOMMANDS.iter().chain(&["undirected"]).all(|word| script.contains(word)), "{shell}");
    }
}
