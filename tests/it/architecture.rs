//! The source's imports, against what docs/architecture.md says of them.

use std::collections::BTreeMap;
use std::path::Path;

use petgraph::algo::tarjan_scc;
use petgraph::graphmap::DiGraphMap;

use crate::support::project;

/// For each module, such as `query::run`, the absolute paths that its `use` lines name.
type Imports = BTreeMap<String, Vec<String>>;

/// `a::{b, c::{d, e}}` is `a::b`, `a::c::d` and `a::c::e`.
fn expand(tree: &str) -> Vec<String> {
    let (mut prefixes, mut paths) = (vec![String::new()], Vec::new());
    for part in tree.split_inclusive(['{', '}', ',', ';']) {
        let word = part[..part.len() - 1].split(" as ").next().unwrap().trim();
        let path = format!("{}{word}", prefixes.last().unwrap());
        if part.ends_with('{') {
            prefixes.push(path);
            continue;
        }
        paths.extend((!word.is_empty()).then(|| path.trim_end_matches("::self").to_owned()));
        prefixes.truncate(prefixes.len() - usize::from(part.ends_with('}')));
    }
    paths
}

fn absolute(module: &str, path: &str) -> String {
    let mut parts: Vec<&str> = module.split("::").collect();
    for part in path.split("::") {
        match part {
            "crate" => parts.clear(),
            "super" => parts.truncate(parts.len() - 1),
            "self" => {}
            name => parts.push(name),
        }
    }
    parts.join("::")
}

/// Tests and the benchmark's hooks stand outside the layers.
fn collect(path: &Path, module: &str, imports: &mut Imports) {
    if path.is_dir() {
        for entry in std::fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()) {
            match entry.file_stem().unwrap().to_str().unwrap() {
                "tests" | "hooks" | "lib" | "main" => {}
                "mod" => collect(&entry, module, imports),
                name => collect(&entry, format!("{module}::{name}").trim_start_matches(':'), imports),
            }
        }
        return;
    }
    let source = std::fs::read_to_string(path).unwrap();
    let source = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let starts = source.match_indices("use ").map(|(at, _)| at).filter(|&at| {
        let before = source[..at].rsplit('\n').next().unwrap().trim();
        before.is_empty() || (before.starts_with("pub") && !before.contains("fn "))
    });
    let trees = starts.map(|at| source[at + 4..].split_inclusive(';').next().unwrap());
    let is_child = |name: &str| path.ends_with("mod.rs") && source.contains(&format!("mod {name};"));
    let is_ours = |path: &String| {
        path.split("::").next().is_some_and(|name| ["crate", "super", "self"].contains(&name) || is_child(name))
    };
    imports.insert(
        module.to_owned(),
        trees.flat_map(expand).filter(is_ours).map(|path| absolute(module, &path)).collect(),
    );
}

/// The module that defines what a path names, past any re-exports.
fn definer<'a>(imports: &'a Imports, path: &str) -> Option<&'a str> {
    let mut prefixes = std::iter::successors(Some(path), |path| Some(path.rsplit_once("::")?.0));
    let (module, uses) = prefixes.find_map(|prefix| imports.get_key_value(prefix))?;
    let name = path[module.len()..].split("::").nth(1);
    match uses.iter().find(|used| used.rsplit("::").next() == name && *used != path) {
        Some(used) => definer(imports, used),
        None => Some(module),
    }
}

fn imports() -> Imports {
    let mut imports = Imports::new();
    collect(&project("src"), "", &mut imports);
    assert!(imports["query::run"].contains(&"query::answer::Answer".to_owned()));
    imports
}

#[test]
fn each_folder_imports_only_what_the_table_says() {
    let page = std::fs::read_to_string(project("docs/architecture.md")).unwrap();
    for (module, paths) in imports() {
        let folder = |path: &str| format!("`{}`", path.split("::").next().unwrap());
        let row = page.lines().find(|line| line.starts_with(&format!("| {} |", folder(&module)))).expect(&module);
        let allowed = row.rsplit('|').nth(1).unwrap();
        for path in paths {
            assert!(folder(&path) == folder(&module) || allowed.contains(&folder(&path)), "{module} imports {path}");
        }
    }
}

#[test]
fn no_files_import_each_other() {
    let imports = imports();
    let uses = imports.iter().flat_map(|(module, paths)| paths.iter().map(move |path| (module.as_str(), path)));
    let graph: DiGraphMap<&str, ()> =
        uses.filter_map(|(module, path)| Some((module, definer(&imports, path)?))).collect();
    let circles: Vec<_> = tarjan_scc(&graph).into_iter().filter(|component| component.len() > 1).collect();
    assert!(graph.edge_count() > 1000 && circles.is_empty(), "{circles:?}");
}
