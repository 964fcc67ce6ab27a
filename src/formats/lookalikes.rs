//! Text that is in no format that pathscope reads, but would load as an edge list of nonsense.

use super::importer::numbers::is_number;
use super::source::is_one_of;
use crate::text::cited;
use crate::text::diagnostic::lines;

/// Lines of content that are examined.
const SAMPLE: usize = 100;

const EXPORT: &str = "export it as GraphML or GML";
const LIST: &str = "write its links as rows of `source,target`";

/// How a file's first line of content starts, in lower case, and what that makes it.
const STARTS: [(&str, &str, &str); 19] = [
    ("nodedef>", "in the GDF format", EXPORT),
    ("leda.graph", "in the LEDA format", EXPORT),
    ("(tlp", "in Tulip's TLP format", EXPORT),
    ("dl n=", "in UCINET's DL format", EXPORT),
    ("dl n =", "in UCINET's DL format", EXPORT),
    ("*node data", "in the VNA format", EXPORT),
    ("@nodes", "in LEMON's LGF format", EXPORT),
    ("33d32945", "in SteinLib's STP format", LIST),
    (">>graph6<<", "in the graph6 format", GRAPH6_ADVICE),
    (">>sparse6<<", "in the sparse6 format", GRAPH6_ADVICE),
    (">>digraph6<<", "in the digraph6 format", GRAPH6_ADVICE),
    ("@startuml", "a PlantUML diagram", LIST),
    ("```", "Markdown with a block of code", "save the block as a file of its own"),
    ("@prefix ", "RDF", LIST),
    ("create (", "a Cypher script", LIST),
    ("merge (", "a Cypher script", LIST),
    ("create table ", "an SQL script", "export the table as CSV"),
    ("insert into ", "an SQL script", "export the table as CSV"),
    ("{\\rtf", "a rich text document", "save it as plain text"),
];

const GRAPH6_ADVICE: &str = "convert it to an edge list with nauty's `listg -e` or with NetworkX";

const EXTENSIONS: [(&[&str], &str, &str); 6] = [
    (&["lgl"], "in the LGL format", EXPORT),
    (&["tgf"], "in the TGF format", EXPORT),
    (&["g6", "s6", "d6"], "in the graph6 format or its kin", GRAPH6_ADVICE),
    (&["mmd", "mermaid"], "a Mermaid diagram", LIST),
    (&["yaml", "yml"], "YAML", "convert it to JSON"),
    (&["toml", "ini"], "a file of settings", LIST),
];

/// The first words of Mermaid's diagrams, but for `graph`.
const MERMAID: [&str; 7] =
    ["flowchart", "sequenceDiagram", "classDiagram", "stateDiagram", "stateDiagram-v2", "erDiagram", "mindmap"];

/// How `tree`, Cargo, npm, Maven and Gradle draw a branch.
const BRANCHES: [&str; 9] = ["├─", "└─", "|-- ", "`-- ", "+-- ", "+- ", "\\- ", "+--- ", "\\--- "];

/// Short words that most English sentences have, and few nodes are called.
const COMMON_WORDS: [&str; 24] = [
    "the", "of", "and", "to", "in", "is", "are", "that", "this", "it", "for", "with", "was", "on", "as", "be", "by",
    "from", "we", "you", "has", "have", "not", "an",
];

fn refusal(what: &str, advice: &str) -> String {
    format!("this seems to be {what}, which pathscope does not read; {advice}")
}

fn content(head: &str) -> impl Iterator<Item = &str> {
    lines(head).filter(|line: &&str| !line.trim().is_empty() && !line.trim_start().starts_with(['#', '%'])).take(SAMPLE)
}

/// Refuses what announces itself in its first lines.
pub(super) fn refuse_by_start(head: &str) -> Result<(), String> {
    const START: usize = 40;
    let first: &str = content(head).next().unwrap_or_default().trim();
    let start: String = first.chars().take(START).flat_map(char::to_lowercase).collect();
    let mut words = first.trim_end_matches(';').split([' ', '\t', ';']).filter(|word: &&str| !word.is_empty());
    let (what, advice): (&str, &str) = match (words.next().unwrap_or_default(), words.next()) {
        _ if start.starts_with("version https://git-lfs") => {
            return Err("this is a Git LFS pointer, not the file itself; fetch it with `git lfs pull`".to_owned());
        }
        _ if start.starts_with("<!doctype html") || start.starts_with("<html") => {
            return Err("this is a web page, not a graph; download the raw file".to_owned());
        }
        _ if head.starts_with("%PDF-") => ("a PDF document", LIST),

        _ if head.starts_with("%YAML") => ("YAML", "convert it to JSON"),
        ("graph" | "flowchart", Some("TD" | "TB" | "BT" | "LR" | "RL")) => ("a Mermaid diagram", LIST),
        (word, next) if next.is_none() && MERMAID.contains(&word) => ("a Mermaid diagram", LIST),
        ("graph", None) if head.contains("-->") => ("a Mermaid diagram", LIST),
        ("NODES", Some(count))
            if is_number(count) && content(head).nth(1).is_some_and(|line: &str| line.starts_with("label")) =>
        {
            ("a topology of REPETITA", "it is not in the .graph language; save the lines under `EDGES` as a table")
        }
        _ => match STARTS.iter().find(|(prefix, ..): &&(&str, &str, &str)| start.starts_with(prefix)) {
            Some(&(_, what, advice)) => (what, advice),
            None => return Ok(()),
        },
    };
    Err(refusal(what, advice))
}

pub(super) fn refuse_by_extension(extension: &str) -> Result<(), String> {
    let known = EXTENSIONS.iter().find(|(extensions, ..): &&(&[&str], &str, &str)| extensions.contains(&extension));
    known.map_or(Ok(()), |&(_, what, advice): &(&[&str], &str, &str)| Err(refusal(what, advice)))
}

/// For XML whose first element, `root`, is that of no known format.
pub(super) fn other_xml(root: &str) -> String {
    let what: String = match root {
        "mxfile" | "mxGraphModel" => "a draw.io diagram in XML".to_owned(),
        "svg" => "a picture in SVG, a kind of XML".to_owned(),
        _ => format!("XML that starts with {}", cited(&format!("<{root}>"))),
    };
    refusal(&what, EXPORT)
}

/// Refuses what shows only in the form of its lines. A table or a list can be told apart by `--format`.
pub(super) fn refuse_by_form(head: &str) -> Result<(), String> {
    let sample: Vec<&str> = content(head).collect();
    let share =
        |test: fn(&str) -> bool| sample.iter().filter(|line: &&&str| test(line)).count() as f64 / sample.len() as f64;
    let (what, advice): (&str, &str) = if share(is_graph6) == 1.0 {
        ("in the graph6 format or its kin", GRAPH6_ADVICE)
    } else if share(is_branch) >= 0.4 {
        ("a tree listing", LIST)
    } else if share(is_triple) > 0.5 {
        ("RDF", LIST)
    } else if share(is_tsplib_section) > 0.0 {
        ("in the TSPLIB format", "save its matrix alone, or list its links")
    } else if share(is_mermaid_link) > 0.3
        && sample.iter().any(|line: &&str| line.starts_with("flowchart") || line.starts_with("graph "))
    {
        ("a Mermaid diagram", LIST)
    } else if share(is_tuple) > 0.5 {
        ("a list of tuples", "take the brackets off, and put each link on a line of its own")
    } else if is_multiline_adjacency(&sample) {
        ("NetworkX's multiline adjacency list", "write the graph with `write_edgelist` or `write_graphml`")
    } else if sample.first().is_some_and(|line: &&str| line.split_whitespace().next() == Some("[,1]")) {
        ("a matrix as R prints it", "save it with `write.csv`")
    } else if share(is_make_line) > 0.7 && sample.windows(2).any(is_make_rule) {
        ("a Makefile", "keep its `target: prerequisites` lines, and give --format adjlist --directed")
    } else if share(|line: &str| has_yaml_key(line) && !line.starts_with([' ', '-'])) == 1.0 {
        ("YAML or a Makefile", "if each line lists a node and its neighbours, give --format adjlist")
    } else if share(is_yaml) > 0.7 && share(has_yaml_key) > 0.0 {
        ("YAML", "convert it to JSON")
    } else if sample.len() > 1 && share(is_bullet) == 1.0 {
        ("a list of items in YAML or Markdown", LIST)
    } else if is_prose(&sample) {
        return Err(
            "this seems to be prose, and not a graph; if it is a list of links, give --format edgelist".to_owned()
        );
    } else {
        return Ok(());
    };
    Err(refusal(what, advice))
}

/// One word of the characters `?` to `~`, of just the length that its first, the number of nodes, asks for.
fn is_graph6(line: &str) -> bool {
    const FIRST: u8 = b'?';
    let line: &str = line.trim_end();
    let data: &[u8] = line.strip_prefix([':', '&']).unwrap_or(line).as_bytes();
    let Some((&first, bits)) =
        data.split_first().filter(|_| data.iter().all(|byte: &u8| (FIRST..=b'~').contains(byte)))
    else {
        return false;
    };
    let nodes: usize = usize::from(first - FIRST);
    let cells: usize = if line.starts_with('&') { nodes * nodes } else { nodes * nodes.saturating_sub(1) / 2 };
    !bits.is_empty() && (line.starts_with(':') || first == b'~' || bits.len() == cells.div_ceil(6))
}

fn is_branch(line: &str) -> bool {
    let rest: &str = line.trim_start_matches("[INFO]").trim_start_matches([' ', '\u{a0}', '│']);
    let deeper: &str = rest.rfind("| ").map_or(rest, |bar: usize| rest[bar + 1..].trim_start());
    BRANCHES
        .iter()
        .any(|branch: &&str| rest.starts_with(branch) || (rest.starts_with('|') && deeper.starts_with(branch)))
}

fn is_triple(line: &str) -> bool {
    line.starts_with('<') && line.trim_end().ends_with(" .")
}

fn is_tsplib_section(line: &str) -> bool {
    matches!(line.trim(), "NODE_COORD_SECTION" | "EDGE_WEIGHT_SECTION" | "EDGE_DATA_SECTION")
}

fn is_mermaid_link(line: &str) -> bool {
    line.contains("-->") || line.contains(" --- ")
}

/// `(1, 2)` or `[1, 2],`, or the start of Python's list of those. `(0, 0) (0, 1)` is a link between two points.
fn is_tuple(line: &str) -> bool {
    let line: &str = line.trim().trim_end_matches(',');
    let inside = |[open, close]: [char; 2]| {
        line.strip_prefix(open)?.strip_suffix(close).filter(|inside: &&str| !inside.contains(open))
    };
    line.starts_with("[(")
        || inside(['(', ')']).or_else(|| inside(['[', ']'])).is_some_and(|inside: &str| inside.contains(','))
}

/// A node and the number of its neighbours, and then a line such as `b {}` for each of those.
fn is_multiline_adjacency(sample: &[&str]) -> bool {
    fn second(line: &str) -> &str {
        line.trim().split_once([' ', '\t', ',']).map_or("", |(_, rest): (&str, &str)| rest)
    }
    let is_count = |line: &&str| second(line).parse::<u64>().is_ok();
    let is_neighbour = |line: &&str| second(line).starts_with('{') && line.trim_end().ends_with('}');
    sample.first().is_some_and(is_count)
        && sample.iter().any(is_neighbour)
        && sample.iter().all(|line: &&str| is_count(line) || is_neighbour(line))
}

fn is_make_line(line: &str) -> bool {
    line.starts_with('\t') || (!line.starts_with(' ') && !line.contains('\t') && line.contains([':', '=']))
}

/// A target with a recipe under it, or one that only Make has.
fn is_make_rule(lines: &[&str]) -> bool {
    lines[0].split_once(':').is_some_and(|(target, _): (&str, &str)| {
        !target.starts_with('\t') && (lines[1].starts_with('\t') || target == ".PHONY" || target.ends_with(".o"))
    })
}

/// `name: value` or `nodes:`, perhaps as the first line of a list's item.
fn has_yaml_key(line: &str) -> bool {
    let line: &str = line.trim().trim_start_matches("- ");
    let key: Option<&str> = line.split_once(": ").map(|(key, _): (&str, &str)| key).or_else(|| line.strip_suffix(':'));
    key.is_some_and(|key: &str| !key.is_empty() && (!key.contains([',', ';', '\t', '|', ' '])))
}

fn is_bullet(line: &str) -> bool {
    ["- ", "* ", "• "].iter().any(|bullet: &&str| line.trim_start().starts_with(bullet))
}

fn is_yaml(line: &str) -> bool {
    line.trim() == "---" || line.trim_start().starts_with("- ") || has_yaml_key(line)
}

/// Mostly long lines of words, with the small words or the full stops of sentences, and no columns.
fn is_prose(sample: &[&str]) -> bool {
    const SHORTEST_SENTENCE: usize = 4;
    let has_columns = |mark: char| {
        let count = |line: &&str| line.matches(mark).count();
        let is_close = |line: &&str| line.split(mark).skip(1).any(|field: &str| !field.starts_with(' '));
        let is_regular: bool = sample.len() > 1
            && count(&sample[0]) > 0
            && sample.iter().all(|line: &&str| count(line) == count(&sample[0]));
        is_regular || sample.iter().filter(|line: &&&str| is_close(line)).count() * 2 >= sample.len()
    };
    let is_word = |word: &&str| {
        let letters: &str = word.trim_end_matches(['.', ',', ';', ':', '!', '?']);
        !letters.is_empty() && letters.chars().all(|c: char| c.is_alphabetic() || "'’-".contains(c))
    };
    let is_sentence = |line: &&&str| {
        let words: usize = line.split_whitespace().filter(is_word).count();
        words >= SHORTEST_SENTENCE && words * 3 >= line.split_whitespace().count() * 2 && !line.starts_with('"')
    };
    let words = || sample.iter().flat_map(|line: &&str| line.split_whitespace());
    let common: usize = words().filter(|word: &&str| is_one_of(word, &COMMON_WORDS)).count();
    let has_full_stop: bool =
        sample.iter().filter(is_sentence).any(|line: &&str| line.trim_end().ends_with(['.', '!', '?']));
    let has_header: bool = sample.first().is_some_and(|line: &&str| {
        line.split_whitespace().count() == sample[sample.len() - 1].split_whitespace().count()
            && sample.len() > 1
            && !has_full_stop
    });
    sample.iter().filter(is_sentence).count() * 2 >= sample.len().max(1)
        && (has_full_stop || (common * 8 >= words().count() && !has_header))
        && ![',', ';', '\t', '|'].into_iter().any(has_columns)
}
