//! Excel workbooks.

use super::assert_one_warning;
use super::companions::convert;
use super::xlsx::{archive, parts, sheet_data};
use crate::formats::{assert_refused, info, read, read_bare};

fn workbook(sheets: &[(&str, &str)]) -> Vec<u8> {
    let data = |table: &str| sheet_data(table.lines().map(|line| line.split('|')));
    archive(parts(&sheets.iter().map(|&(name, table)| (name, data(table))).collect::<Vec<_>>()))
}

#[test]
fn a_sheet_is_read_as_any_table_is() {
    let book = workbook(&[("Sheet1", "\n|From|To|Weight|Note\n|a|120456700011|0.30000000000000004|x, y\n|b|a|2|")]);
    assert_eq!(read("g.xlsx", &book), r#"a -- 120456700011 0.3 Note="x, y"; b -- a 2"#);
    assert_eq!(info("-", &book)["format"], "xlsx");
    assert_eq!(read("g.xlsx", workbook(&[("M", "|a|b\na||2\nb|2|")])), "a -- b 2");
    assert_refused("g.xlsx", workbook(&[("S", "from|to|cost\n\na|b|far")]), ":3:5: error: the weight `far`");
    assert_eq!(read("g.xlsx", "from,to\na,b\n"), "a -- b");
}

#[test]
fn sheets_are_chosen_by_their_names_and_headers() {
    let (nodes, links) = ("id|x|y\na|1|2", "from|to\na|b");
    let book =
        workbook(&[("About", "Drawn in spring"), ("Nodes", nodes), ("Demands", "from|to\nb|a"), ("Cables", links)]);
    assert_eq!(read("g.xlsx", book), read("g.graph", "node a at 1 2\na -- b\npair b a"));
    assert_one_warning(
        "g.xlsx",
        workbook(&[("Old", links), ("New", "from|to\nx|y")]),
        "a -- b",
        "`New` may hold links too",
    );
    assert_eq!(read("g.xlsx", workbook(&[("Old", links), ("Links", "from|to\nx|y")])), "x -- y");
    let beside = convert(&[("g.txt", b"a b"), ("n.xlsx", &workbook(&[("Sheet1", nodes)]))], "--nodes n.xlsx");
    assert!(beside.out.starts_with("node a at 1 2"), "{}", beside.err);
}

#[test]
fn a_far_cell_costs_nothing() {
    let far = r#"<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>"#;
    let data = sheet_data([["from", "to"], ["a", "b"]]) + far;
    assert_one_warning("g.xlsx", archive(parts(&[("S", data)])), "a -- b", "1 cell outside its table, from XFD1048576");
}

#[test]
fn a_formula_that_was_never_worked_out_is_reported() {
    let book = |cell: &str| {
        let data = sheet_data([["from", "to", "oneway"], ["a", "b", "7"]]).replace(r#"<c r="C2"><v>7</v></c>"#, cell);
        archive(parts(&[("S", data)]))
    };
    let unsolved = book(r#"<c r="C2"><f>TRUE()</f><v></v></c>"#);
    assert_one_warning("g.xlsx", unsolved, "a -- b", "1 formula with no stored value, from C2");
    assert_eq!(read_bare("g.xlsx", book(r#"<c r="C2" t="b"><f>TRUE()</f><v>1</v></c>"#)), "a -> b");
    assert_eq!(read_bare("g.xlsx", book(r#"<c r="C2" t="str"><f>""</f><v></v></c>"#)), "a -- b");
}

#[test]
fn the_limits_hold_inside_the_archive() {
    let with_strings = |table: String, cells: String| {
        let mut all = parts(&[("S", cells)]);
        all.push(("xl/sharedStrings.xml".to_owned(), table));
        archive(all)
    };
    let declared = with_strings(r#"<sst uniqueCount="99999999999999"></sst>"#.to_owned(), String::new());
    assert_refused("g.xlsx", declared, "declares more texts than it can hold");
    let long = format!("<sst><si><t>{}</t></si></sst>", "x".repeat(4097));
    let cells = r#"<row><c t="s"><v>0</v></c><c><v>1</v></c></row>"#.repeat(2);
    assert_refused("g.xlsx", with_strings(long, cells), "this name is too long");
}

#[test]
#[ignore = "unpacks 512 MiB"]
fn a_workbook_may_not_unpack_without_bound() {
    let bomb = archive(parts(&[("S", " ".repeat(513 << 20))]));
    assert_refused("g.xlsx", bomb, "unpacks to over 512 MiB");
}

#[test]
fn what_is_no_whole_workbook_is_refused() {
    let book = workbook(&[("S", "from|to\na|b")]);
    assert_refused("g.xlsx", &book[..book.len() / 2], "damaged or cut short");
    assert_refused("g.zip", archive(vec![("g.csv".to_owned(), "a,b".to_owned())]), "zip archive, and no xlsx workbook");
    assert_refused("g.xlsx", workbook(&[("S", "")]), "no sheet of this workbook holds anything");
    assert_refused("g.csv --format xlsx", "a,b\n", "no xlsx workbook");
}
