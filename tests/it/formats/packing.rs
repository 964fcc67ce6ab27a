//! Encodings, line ends, gzip and detection, for every format at once.

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;

use super::{NUMBERED, RINGS, assert_refused, assert_warns, fixture, info, read_bare};
use crate::support::pathscope;

fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn one_graph_reads_the_same_from_every_format() {
    let nodes =
        "node Zürich at 8.54 47.37; node Bern at 7.45 46.95; node Genève at 6.14 46.2; node Basel at 7.59 47.56; ";
    let edges = "Zürich -- Bern 95.5; Bern -- Genève 129.25; Genève -- Basel 187; Basel -- Zürich 74.5; \
        Basel -- Zürich 1200.5; Bern -- Bern 2";
    for (index, name) in RINGS.into_iter().enumerate() {
        let has_coordinates = index < 5;
        assert_eq!(
            read_bare(name, fixture(name)),
            [if has_coordinates { nodes } else { "" }, edges].concat(),
            "{name}"
        );
    }
}

#[test]
fn however_a_file_is_saved_it_gives_the_same_graph() {
    for name in RINGS.into_iter().chain(NUMBERED) {
        let text = fixture(name);
        let marked = format!("\u{feff}{text}");
        let variants: [(&str, Vec<u8>); 9] = [
            ("a byte-order mark", marked.clone().into()),
            ("UTF-16", marked.encode_utf16().flat_map(u16::to_le_bytes).collect()),
            ("unmarked UTF-16", text.encode_utf16().flat_map(u16::to_be_bytes).collect()),
            ("Latin-1", text.chars().map(|character| u8::try_from(character).unwrap()).collect()),
            ("CRLF", text.replace('\n', "\r\n").into()),
            ("CR", text.replace('\n', "\r").into()),
            ("stray spaces", format!("\n \n{}\n\n", text.replace('\n', "  \n ")).into()),
            ("gzip", gzipped(text.as_bytes())),
            ("gzip in two members", [gzipped(&text.as_bytes()[..9]), gzipped(&text.as_bytes()[9..])].concat()),
        ];
        let clean = read_bare(name, &text);
        for (change, bytes) in variants {
            assert_eq!(read_bare(name, &bytes), clean, "{name} with {change}");
            assert_eq!(read_bare("-", &bytes), clean, "{name} with {change}, from standard input");
        }
    }
}

#[test]
fn content_outranks_a_misleading_extension() {
    assert_eq!(info("g.txt", fixture("ring.gml"))["format"], "gml");
    assert_eq!(info("g.graph", fixture("triangle.metis"))["format"], "metis");
    assert_eq!(info("g.csv", fixture("ring.tsv"))["format"], "tsv");
    assert_eq!(info("G.GRAPH.GZ", gzipped(b"a -- b"))["format"], "graph");
    assert_eq!(info("-", "3 3\n1 2\n2 3\n3 1\n")["format"], "edgelist");
    assert_eq!(info("-", "3 3\n2 3\n1 3\n1 2\n")["format"], "metis");
    assert_eq!(info("- --format edgelist", "3 3\n2 3\n1 3\n1 2\n")["edges"], 4);
    assert_refused("-", "a - b\n", "did you mean `--`");
    assert_refused("- --format xls", "", "the formats are graph, edgelist, csv");
}

#[test]
fn legacy_encodings_are_named() {
    assert_eq!(read_bare("g.csv", b"from,to\n\x80,\x8akoda\n"), "\"€\" -- Škoda");
    assert!(info("g.graph", b"\xe9 -- b")["notes"].to_string().contains("Windows-1252"));
    assert_warns("g.txt", b"\xca\xe8\xe5\xe2 b\n", "Êèåâ -- b", "another code page");
    let polish = b"<?xml version='1.0' encoding='ISO-8859-2'?><graphml><graph><node id='\xa3'/></graph></graphml>";
    assert_eq!(read_bare("-", polish), "node Ł");
    assert_refused("g.graph", b"\xc3\xa9 -- b\nc -- \xe9x\n", ":2:6: error: the file is UTF-8, but the byte 0xE9");
    assert_refused("-", b"\xff\xfea\0 \0b", "UTF-16, but is damaged or cut short");
}

#[test]
fn what_is_no_graph_is_called_what_it_is() {
    let packed = gzipped(fixture("ring.csv").as_bytes());
    assert_refused("g.csv.gz", &packed[..packed.len() - 5], "damaged or cut short");
    assert_refused("g.gz", gzipped(&[0; 1 << 16]), "not a text file");
    assert_refused("g.xlsx", b"PK\x03\x04...", "save the sheet as CSV");
    assert_refused("g.gml", "<!DOCTYPE html>\n<html>", "web page");
    assert_refused("g.xml", "<?xml version='1.0'?><graphml/>", "has no <graph> element");
    assert_refused("g.json", r#"{"version": 1}"#, "not a graph");
}

/// A file of over a megabyte is read in pieces, and standard input never is.
#[test]
fn a_large_graph_file_reads_as_its_text_does() {
    let edges: String =
        (0..30_000).map(|n| format!("é{n} -- é{} 2 name=\"Rue de la Gare {}\"\r\n", n + 1, n % 7)).collect();
    let text = format!("\u{feff}pair é0 end demand=3\r\nquery path é9 é7\r\n{edges}n5 -- end nane=x");
    let variants: [Vec<u8>; 4] = [
        text.clone().into(),
        text.replace("\r\n", "\r").into(),
        format!("{text}\nnode").into(),
        // The first sign that this is not UTF-8 comes after the first piece.
        [text.replace(['é', '\u{feff}'], "").as_bytes(), b"\nend -- \xe9"].concat(),
    ];
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("large.graph");
    let path = path.to_str().unwrap();
    for (bytes, status) in variants.iter().zip([0, 0, 2, 0]) {
        assert!(bytes.len() > 1 << 20);
        std::fs::write(path, bytes).unwrap();
        let [pieces, whole] = [path, "-"].map(|file| pathscope(&["convert", file, "--to", "graph"], bytes));
        assert_eq!((pieces.status, whole.status), (status, status), "{}", pieces.err);
        assert!(pieces.out == whole.out);
        let report = pathscope(&["check", path], "").err;
        assert!(report.contains(if status == 0 { ":30003:11: warning" } else { ":30004:" }), "{report}");
    }
}
