//! Writes the least that makes an Excel workbook.

use std::fmt::Write as _;
use std::io::{Cursor, Write};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

const RELATIONSHIPS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/// The XML of a sheet's rows, of at most 26 cells each. What looks like a number is one.
pub(crate) fn sheet_data(rows: impl IntoIterator<Item = impl IntoIterator<Item = impl AsRef<str>>>) -> String {
    let mut xml = String::new();
    for (cells, row) in rows.into_iter().zip(1..) {
        write!(xml, r#"<row r="{row}">"#).unwrap();
        for (cell, column) in cells.into_iter().zip('A'..='Z') {
            match cell.as_ref() {
                "" => Ok(()),
                number if number.parse::<f64>().is_ok() => write!(xml, r#"<c r="{column}{row}"><v>{number}</v></c>"#),
                text => write!(xml, r#"<c r="{column}{row}" t="inlineStr"><is><t>{text}</t></is></c>"#),
            }
            .unwrap();
        }
        xml += "</row>";
    }
    xml
}

/// The files of a workbook, from each sheet's name and `sheet_data`.
pub(crate) fn parts(sheets: &[(&str, String)]) -> Vec<(String, String)> {
    let relation = |id: usize, kind: &str, target: &str| {
        format!(r#"<Relationship Id="r{id}" Type="{RELATIONSHIPS}/{kind}" Target="{target}"/>"#)
    };
    let (mut listed, mut relations, mut parts) = (String::new(), String::new(), Vec::new());
    for ((name, data), id) in sheets.iter().zip(1..) {
        listed += &format!(r#"<sheet name="{name}" sheetId="{id}" r:id="r{id}"/>"#);
        relations += &relation(id, "worksheet", &format!("worksheets/sheet{id}.xml"));
        parts.push((
            format!("xl/worksheets/sheet{id}.xml"),
            format!("<worksheet><sheetData>{data}</sheetData></worksheet>"),
        ));
    }
    let others = [
        ("_rels/.rels", format!("<Relationships>{}</Relationships>", relation(1, "officeDocument", "xl/workbook.xml"))),
        ("xl/workbook.xml", format!(r#"<workbook xmlns:r="{RELATIONSHIPS}"><sheets>{listed}</sheets></workbook>"#)),
        ("xl/_rels/workbook.xml.rels", format!("<Relationships>{relations}</Relationships>")),
    ];
    parts.extend(others.map(|(name, xml)| (name.to_owned(), xml)));
    parts
}

pub(crate) fn archive(parts: Vec<(String, String)>) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in parts {
        zip.start_file(name, SimpleFileOptions::default()).unwrap();
        zip.write_all(content.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}
