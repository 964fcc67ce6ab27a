//! The manual's examples are run, and its query table is compared with the catalogue.

use std::path::{Path, PathBuf};

use crate::support::{graph, pathscope, project};

fn pages(folder: &Path, found: &mut Vec<PathBuf>) {
    for entry in std::fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() { pages(&path, found) } else { found.push(path) }
    }
}

fn manual() -> Vec<(PathBuf, String)> {
    let mut paths = vec![project("README.md")];
    pages(&project("docs"), &mut paths);
    paths.into_iter().map(|path| (path.clone(), std::fs::read_to_string(path).unwrap())).collect()
}

/// The bodies of all fenced blocks in one language.
fn blocks(language: &str) -> Vec<String> {
    let bodies = |page: &str| -> Vec<String> {
        let fenced = page.split("```").skip(1).step_by(2);
        fenced.filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n')).map(str::to_owned).collect()
    };
    let all: Vec<String> = manual().iter().flat_map(|(_, page)| bodies(page)).collect();
    assert!(!all.is_empty());
    all
}

/// Splits at spaces, but not inside single quotes.
fn words(command: &str) -> Vec<&str> {
    let parts = command.split('\'').enumerate();
    parts
        .flat_map(|(index, part)| if index % 2 == 1 { vec![part] } else { part.split_whitespace().collect() })
        .collect()
}

fn without_times(text: &str) -> String {
    let is_number = |c: char| c.is_ascii_digit() || ".e-".contains(c);
    text.split("\"elapsed_ms\":")
        .map(|part| part.trim_start_matches(is_number))
        .collect::<String>()
        .trim_end()
        .to_owned()
}

#[test]
fn every_graph_in_the_manual_loads() {
    for source in blocks("graph") {
        let graph = graph(&source);
        assert!(graph.node_count() > 0, "{source}");
    }
}

#[test]
fn every_command_in_the_manual_prints_what_is_shown() {
    for session in blocks("console") {
        for example in format!("\n{session}").split("\n$ ").skip(1) {
            let (command, shown) = example.split_once('\n').unwrap_or((example, ""));
            let run = pathscope(&words(command.strip_prefix("pathscope ").expect(command)), "");
            assert_eq!(without_times(&(run.out + &run.err)), without_times(shown), "{command}");
        }
    }
}

#[test]
fn the_query_table_is_the_catalogue() {
    let help = pathscope(&["query", "--help"], "").out;
    let listed = help.split("Queries:\n").nth(1).unwrap().split("\n\n").next().unwrap();
    // A long usage goes on in a second line.
    let listed = listed.replace("\n  [", " [");
    let lines: Vec<&str> = listed.lines().map(str::trim).collect();
    let rows: String =
        lines.chunks(2).map(|entry| format!("| `{}` | {} |\n", entry[0].replace('|', "\\|"), entry[1])).collect();
    let page = std::fs::read_to_string(project("docs/queries.md")).unwrap();
    assert!(page.contains(&format!("|---|---|\n{rows}\n")), "docs/queries.md should list:\n{rows}");
}

#[test]
fn every_link_in_the_manual_leads_to_a_file() {
    for (path, page) in manual() {
        let prose: String = page.split("```").step_by(2).collect();
        for target in prose.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next()) {
            assert!(
                target.starts_with("http") || path.parent().unwrap().join(target).exists(),
                "{}: {target}",
                path.display()
            );
        }
    }
}
