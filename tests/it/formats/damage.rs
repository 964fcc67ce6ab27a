//! Damaged and extreme files end in a graph or an error, and never in a panic.

use pathscope::{Graph, LoadOptions};

use super::{NUMBERED, RINGS, assert_refused, fixture};

const SPLINTERS: [&str; 26] = [
    "\"",
    "\\",
    "[",
    "]",
    "{",
    "}",
    "<",
    ">",
    "&",
    "#",
    "%",
    ",",
    ";",
    "\t",
    "\n",
    "\r",
    "\0",
    " ",
    "-",
    "é",
    "\u{a0}",
    "0",
    "99999999999999999999",
    "1e999",
    "\u{1b}[2J",
    "/*",
];

/// An error names the file, and holds no raw control code.
fn loads(folder: &tempfile::TempDir, name: &str, bytes: &[u8], options: &LoadOptions) -> bool {
    let path = folder.path().join(name);
    std::fs::write(&path, bytes).unwrap();
    let Err(error) = Graph::load(&path, options) else { return true };
    let report = error.to_string();
    assert!(report.contains(name) && !report.contains(|c: char| c.is_control() && c != '\n'), "{report:?}");
    false
}

#[test]
fn a_file_with_an_end_marker_or_a_count_notices_every_cut() {
    let folder = tempfile::tempdir().unwrap();
    for name in RINGS.into_iter().chain(NUMBERED) {
        let text = fixture(name);
        let whole = text.trim_end().as_bytes();
        let cannot_tell = [".graph", ".csv", ".tsv", ".txt"].iter().any(|extension| name.ends_with(extension));
        for length in 0..whole.len() {
            let loaded = loads(&folder, name, &whole[..length], &LoadOptions::default());
            // Two edges of three, listed once each, are a valid file of arcs.
            assert!(!loaded || cannot_tell || name.ends_with(".metis"), "{name} cut at {length}");
        }
    }
}

#[test]
fn mutations_never_panic() {
    let folder = tempfile::tempdir().unwrap();
    let mut rng = fastrand::Rng::with_seed(1);
    let plain = LoadOptions::default;
    let options =
        [plain(), plain().undirected(), plain().directed(), plain().weight("geo-estimate"), plain().weight("2")];
    for name in RINGS.into_iter().chain(NUMBERED) {
        let original = fixture(name).into_bytes();
        let mut survivors = 0;
        for round in 0..800 {
            let mut bytes = original.clone();
            for _ in 0..rng.usize(1..4) {
                let start = rng.usize(..=bytes.len());
                let end = (start + rng.usize(..4).pow(3)).min(bytes.len());
                let replacement = match rng.u8(..4) {
                    0 => vec![rng.u8(..)],
                    1 => original[rng.usize(..original.len())..].iter().copied().take(rng.usize(..30)).collect(),
                    _ => SPLINTERS[rng.usize(..SPLINTERS.len())].into(),
                };
                bytes.splice(start..end, replacement);
            }
            let name = if round % 2 == 0 { name } else { "unnamed" };
            survivors += usize::from(loads(&folder, name, &bytes, &options[round % options.len()]));
        }
        assert!((1..800).contains(&survivors), "{name}: {survivors}");
    }
}

#[test]
fn nesting_has_a_limit() {
    let nested = |start: &str, level: &str| format!("{start}{}", level.repeat(100_000));
    let files = [
        ("g.gml", nested("graph [", " node [")),
        ("g.graphml", nested("<graphml>", "<graph><node id='a'>")),
        ("g.dot", nested("digraph {", "a -> {")),
        ("g.json", nested("{\"graph\": ", "{\"data\": ")),
        ("g.json", nested("{\"x\": ", "[")),
    ];
    let folder = tempfile::tempdir().unwrap();
    for (name, content) in files {
        assert_refused(name, &content, "nested too deeply; the limit is 500 levels");
        // A test's thread has a small stack, as the explorer's loader may.
        assert!(!loads(&folder, name, content.as_bytes(), &LoadOptions::default()));
    }
}

#[test]
fn names_have_a_limit() {
    let long = "x".repeat(4097);
    assert_refused("g.txt", format!("a {long}"), ":1:3: error: this name is too long; the limit is 4,096 bytes");
    assert_refused("g.gml", format!("graph [ node [ id 1 label \"{long}\" ] ]"), "too long");
}
