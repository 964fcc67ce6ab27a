//! Which format a file is in. Unmistakable content outranks the extension, which outranks the rest.

use std::path::Path;

use super::importer::numbers::is_number;
use super::read::{dimacs, dot, gexf, gml, json, matrix_market, metis, osm, pajek, sndlib, tntp};
use super::source::{Source, is_one_of};
use super::{Format, format};
use crate::dsl::grammar::{self, Statement};
use crate::text::diagnostic::lines;

/// Bytes at the top that are examined.
const HEAD: usize = 1 << 18;

/// Lines of content that are examined.
const SAMPLE: usize = 100;

/// The format, or why the file is in none.
pub(super) fn detect<'a>(path: &Path, source: &'a Source<'a>) -> Result<Format, String> {
    if let Some(name) = &source.options.format {
        return Format::named(name);
    }
    let text = source.text.trim_start();
    let head = &text[..(0..=text.len().min(HEAD)).rfind(|&end| text.is_char_boundary(end)).unwrap_or(0)];
    refuse_unsupported(head)?;
    if let Some(format) = by_signature(head) {
        return Ok(format);
    }
    if let Some(extension @ ("lgl" | "tgf")) = format::extension(path).as_deref() {
        return Err(unsupported(&extension.to_uppercase()));
    }
    Ok(match Format::of_path(path) {
        Some(Format::Dsl) if starts_with_counts(head) && !is_dsl(head) => Format::Metis,
        Some(format) => format,
        None if is_dsl(head) => Format::Dsl,
        None if starts_with_counts(head) && metis::fits(source) => Format::Metis,
        None => Format::EdgeList,
    })
}

fn refuse_unsupported(head: &str) -> Result<(), String> {
    let start: String = head.chars().take(400).flat_map(char::to_lowercase).collect();
    let has_line = |prefix: &str| lines(&start).any(|line| line.starts_with(prefix));
    let what = if start.starts_with("version https://git-lfs") {
        return Err("this is a Git LFS pointer, not the file itself; fetch it with `git lfs pull`".to_owned());
    } else if start.starts_with("<!doctype html") || start.starts_with("<html") {
        return Err("this is a web page, not a graph; download the raw file".to_owned());
    } else if has_line("nodedef>") {
        "GDF"
    } else {
        return Ok(());
    };
    Err(unsupported(what))
}

fn unsupported(format: &str) -> String {
    format!("this file is in the {format} format, which pathscope does not read; export it as GraphML or GML")
}

fn by_signature(head: &str) -> Option<Format> {
    let is_xml = ["<?xml", "<graphml", "<!--", "<!DOCTYPE"].iter().any(|start| head.starts_with(start));
    if lines(head).take_while(|line| line.starts_with('%')).any(|line| matrix_market::banner_words(line).is_some()) {
        Some(Format::MatrixMarket)
    } else if osm::fits(head.as_bytes()) {
        Some(Format::Osm)
    } else if tntp::fits(head) {
        Some(Format::Tntp)
    } else if sndlib::fits(head) {
        Some(Format::Sndlib)
    } else if gexf::fits(head) {
        Some(Format::Gexf)
    } else if pajek::fits(head) {
        Some(Format::Pajek)
    } else if is_xml {
        Some(Format::GraphMl)
    } else if json::fits(head) {
        Some(Format::Json)
    } else if dot::fits(head) {
        Some(Format::Dot)
    } else if gml::fits(head) {
        Some(Format::Gml)
    } else {
        lines(head).find(|line| !dimacs::is_comment(line)).is_some_and(is_problem_line).then_some(Format::Dimacs)
    }
}

fn is_count(word: &str) -> bool {
    word.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_problem_line(line: &str) -> bool {
    match line.split_whitespace().take(6).collect::<Vec<_>>()[..] {
        ["p", "aux", "sp", ..] => true,
        ["p", kind, nodes, edges] => kind.chars().all(char::is_alphabetic) && is_count(nodes) && is_count(edges),
        _ => false,
    }
}

/// As METIS does, and no line of the DSL can.
fn starts_with_counts(head: &str) -> bool {
    let first = lines(head).find(|line| !line.trim().is_empty() && !metis::is_comment(line));
    first
        .is_some_and(|line| (2..=4).contains(&line.split_whitespace().count()) && line.split_whitespace().all(is_count))
}

/// One edge in the DSL is proof. Failing that, half of the lines must be statements or tries at one.
fn is_dsl(head: &str) -> bool {
    let (mut content, mut alike) = (0, 0);
    for line in lines(head).filter(|line| !crate::text::syntax::at_end(line)).take(SAMPLE) {
        content += 1;
        let is_connector = |word: &str| word.chars().all(|c| "-<>=–—→".contains(c));
        match grammar::statement(line) {
            Ok(Statement::Chain { .. } | Statement::Orthogonal(_)) => return true,
            Ok(Statement::Query(_)) if is_list_row(line) => {}
            Ok(_) => alike += 1,
            Err(_) => {
                let mut words = line.split_whitespace();
                let has_keyword = words.next().is_some_and(|word| is_one_of(word, &grammar::KEYWORDS));
                alike += usize::from((has_keyword && !is_list_row(line)) || words.next().is_some_and(is_connector));
            }
        }
    }
    let is_tagged_row =
        |line: &str| is_list_row(line) && line.trim_start_matches('#').starts_with(char::is_alphanumeric);
    alike * 2 > content || (content == 0 && !lines(head).any(is_tagged_row))
}

/// Two names and perhaps a weight.
fn is_list_row(line: &str) -> bool {
    match line.split_whitespace().take(4).collect::<Vec<_>>()[..] {
        [_, to] => !to.contains(['=', '"']),
        [_, _, weight] => is_number(weight),
        _ => false,
    }
}
