//! Which format a file is in. Unmistakable content outranks the extension, which outranks the rest.

use std::path::Path;

use super::importer::numbers::is_number;
use super::read::table::adjacency_list;
use super::read::{dimacs, dot, geojson, gexf, gml, json, matrix_market, metis, osm, pajek, sndlib, tntp, xml};
use super::source::{Source, is_one_of};
use super::{Format, format, lookalikes};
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
    if let Some(format) = by_signature(head) {
        return Ok(format);
    }
    let by_name: Option<Format> = Format::of_path(path);
    let may_be_dsl: bool = matches!(by_name, None | Some(Format::Dsl));
    lookalikes::refuse_by_start(head)?;
    if let Some(root) = xml_root(head) {
        return Err(lookalikes::other_xml(root));
    }
    lookalikes::refuse_by_extension(&format::extension(path).unwrap_or_default())?;
    if may_be_dsl && is_dsl(head) {
        return Ok(Format::Dsl);
    }
    // A workbook is not text, but many a program calls its CSV one.
    let format: Format = match by_name.filter(|&format: &Format| format != Format::Xlsx) {
        Some(Format::Dsl) if starts_with_counts(head) => return Ok(Format::Metis),
        Some(format @ (Format::Dsl | Format::EdgeList | Format::Csv | Format::Tsv)) => format,
        Some(format) => return Ok(format),
        None if starts_with_counts(head) && metis::fits(source) => return Ok(Format::Metis),
        None => Format::EdgeList,
    };
    if format != Format::Dsl && adjacency_list::fits(head) {
        return Ok(Format::AdjacencyList);
    }
    // Ends that the user names show that this is a table.
    if source.options.ends.is_none() {
        lookalikes::refuse_by_form(head)?;
    }
    Ok(format)
}

/// The first element of XML. `<a> <b>` may be a link, so without a declaration some tag must be closed.
fn xml_root(head: &str) -> Option<&str> {
    let is_xml: bool = head.starts_with("<?xml") || head.contains("</") || head.contains("/>");
    let is_triple: bool = lines(head).next().is_some_and(|line: &str| line.trim_end().ends_with(" ."));
    xml::root_name(head).filter(|_| is_xml && !is_triple)
}

fn by_signature(head: &str) -> Option<Format> {
    // XML that ends before its first element is left to the GraphML reader, which says where.
    let is_graphml: bool = match xml::root_name(head) {
        Some(root) => root == "graphml",
        None => ["<?xml", "<!--"].iter().any(|start: &&str| head.starts_with(start)),
    };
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
    } else if is_graphml {
        Some(Format::GraphMl)
    } else if geojson::fits(head) {
        Some(Format::GeoJson)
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
