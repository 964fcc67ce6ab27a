//! Excel workbooks. Each sheet becomes comma-separated text, with a line for each of its rows, and
//! is then read as any table is.
//!
//! Cells are streamed, since calamine's `Range` is dense and one far cell would make it huge.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::fmt::{Display, Write};
use std::io::{self, BufReader, Cursor, Read};

use calamine::{DataRef, ExcelDateTime, Reader, SheetType, SheetVisible, Xlsx};
use quick_xml::events::Event;
use zip::ZipArchive;

use super::sample::{MAX_HEADING, Sample};
use crate::base::control::Control;
use crate::formats::source::Source;
use crate::formats::{Cause, Format, LoadOptions, unpack};
use crate::text;
use crate::text::cited;

/// The size of a sheet in Excel.
const MAX_ROWS: u32 = 1 << 20;
const MAX_COLUMNS: u32 = 1 << 14;

/// Cells between two checks for cancellation.
const CHECK_EVERY: usize = 1 << 12;

/// What a sheet is for; its name may say.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Content {
    Links,
    Nodes,
    Pairs,
}

impl Content {
    fn of_name(sheet: &str) -> Option<Self> {
        match sheet.trim().to_lowercase().as_str() {
            "edges" | "edge" | "links" | "link" | "arcs" | "connections" => Some(Self::Links),
            "nodes" | "node" | "vertices" => Some(Self::Nodes),
            "pairs" | "demands" | "demand" => Some(Self::Pairs),
            _ => None,
        }
    }
}

pub(crate) struct Sheet {
    pub(crate) name: String,
    pub(crate) text: String,
    /// About the cells that are passed over.
    pub(crate) warnings: Vec<String>,
}

/// The visible sheets that hold anything.
pub(crate) struct Workbook {
    sheets: Vec<Sheet>,
}

/// What speaks against a sheet holding the links, worst first: it is called something else, it names no
/// ends, it is not called so.
type Doubt = (bool, bool, bool);

type Archive<'b> = Cursor<&'b [u8]>;

impl Workbook {
    /// The limit on unpacking holds for the archive's parts together, and again for the sheets' text.
    pub(crate) fn open(bytes: &[u8], control: &Control) -> Result<Self, Cause> {
        let limit: u64 = unpack::limit(bytes.len() as u64)?;
        check_archive(bytes, limit, control)?;
        let mut book: Xlsx<Archive<'_>> = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
        let listed = book.sheets_metadata().iter();
        let wanted = listed.filter(|sheet: &&calamine::Sheet| {
            sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible
        });
        let names: Vec<String> = wanted.map(|sheet: &calamine::Sheet| sheet.name.clone()).collect();
        let (mut sheets, mut room): (Vec<Sheet>, usize) = (Vec::new(), limit as usize);
        for name in names {
            let mut writer: SheetWriter = SheetWriter::new(columns(&mut book, &name, control)?);
            each_cell(&mut book, &name, control, |place: (u32, u32), value: &DataRef<'_>| {
                writer.cell(place, value)?;
                if writer.text.len() > room { Err(Cause::File(unpack::over_limit(limit))) } else { Ok(true) }
            })?;
            let sheet: Sheet = writer.finish(name);
            room = room.saturating_sub(sheet.text.len());
            sheets.extend(Some(sheet).filter(|sheet: &Sheet| !sheet.text.is_empty()));
        }
        if sheets.is_empty() {
            Err(Cause::File("no sheet of this workbook holds anything".to_owned()))
        } else {
            Ok(Self { sheets })
        }
    }

    /// The sheet whose name says that it holds `content`.
    pub(crate) fn named(&self, content: Content) -> Option<&Sheet> {
        self.sheets.iter().find(|sheet: &&Sheet| Content::of_name(&sheet.name) == Some(content))
    }

    /// For `--nodes` and `--pairs`.
    pub(crate) fn named_or_first(&self, content: Content) -> &Sheet {
        self.named(content).unwrap_or(&self.sheets[0])
    }

    /// The sheet of links, and a warning if another one fits as well.
    pub(crate) fn links(&self, options: &LoadOptions, control: &Control) -> (&Sheet, Option<String>) {
        let doubt = |sheet: &Sheet| {
            let source: Source<'_> = Source::new(&sheet.text, options, control);
            let content: Option<Content> = Content::of_name(&sheet.name);
            let lacks_header: bool = Sample::of(&source, Format::Xlsx).named_header().is_none();
            (content.is_some_and(|content: Content| content != Content::Links), lacks_header, content.is_none())
        };
        let mut ranked: Vec<(Doubt, &Sheet)> = self.sheets.iter().map(|sheet: &Sheet| (doubt(sheet), sheet)).collect();
        ranked.sort_by_key(|&(doubt, _): &(Doubt, &Sheet)| doubt);
        let (best, chosen): (Doubt, &Sheet) = ranked[0];
        let warning: Option<String> = ranked.get(1).filter(|&&(doubt, _): &&(Doubt, &Sheet)| doubt == best).map(
            |(_, other): &(Doubt, &Sheet)| {
                let (chosen, other): (String, String) = (cited(&chosen.name), cited(&other.name));
                format!("the sheet {chosen} is read, but {other} may hold links too; call the right one `links`")
            },
        );
        (chosen, warning)
    }
}

fn damaged(error: impl Display) -> Cause {
    Cause::File(format!("this workbook is damaged or cut short: {error}"))
}

/// Unpacks every part once without keeping it, since the sizes that an archive declares may be false.
fn check_archive(bytes: &[u8], limit: u64, control: &Control) -> Result<(), Cause> {
    const CHUNK: u64 = 1 << 20;
    let other =
        || Cause::File("this is a zip archive, and no xlsx workbook; unpack it, or save the sheet as CSV".to_owned());
    let mut archive: ZipArchive<Archive<'_>> = ZipArchive::new(Cursor::new(bytes)).map_err(|_| {
        Cause::File("this zip archive or workbook is damaged or cut short; save the sheet as CSV".to_owned())
    })?;
    let mut total: u64 = 0;
    let mut strings: Vec<(usize, u64)> = Vec::new();
    let names: Vec<String> = (0..archive.len())
        .map(|index: usize| {
            archive.by_index_raw(index).map(|part| String::from_utf8_lossy(part.name_raw()).to_lowercase())
        })
        .collect::<Result<_, _>>()
        .map_err(damaged)?;
    if !names.iter().any(|name: &String| name.ends_with("workbook.xml")) {
        return Err(other());
    }
    for (index, name) in names.iter().enumerate() {
        let mut part = archive.by_index(index).map_err(damaged)?;
        let start: u64 = total;
        while let unpacked @ 1.. = io::copy(&mut part.by_ref().take(CHUNK), &mut io::sink()).map_err(damaged)? {
            control.check()?;
            total += unpacked;
            if total > limit {
                return Err(Cause::File(unpack::over_limit(limit)));
            }
        }
        strings.extend(name.ends_with("sharedstrings.xml").then_some((index, total - start)));
    }
    // calamine reserves memory for as many strings as the table declares.
    for (index, size) in strings {
        if declared_strings(archive.by_index(index).map_err(damaged)?).is_some_and(|count: u64| count > size) {
            return Err(damaged("it declares more texts than it can hold"));
        }
    }
    Ok(())
}

fn declared_strings(part: impl Read) -> Option<u64> {
    let mut xml = quick_xml::Reader::from_reader(BufReader::new(part));
    xml.config_mut().check_end_names = false;
    let mut buffer: Vec<u8> = Vec::new();
    loop {
        buffer.clear();
        match xml.read_event_into(&mut buffer).ok()? {
            Event::Start(tag) | Event::Empty(tag) if tag.local_name().as_ref() == "sst" => {
                let mut attributes = tag.attributes();
                let counts =
                    attributes.with_checks(false).flatten().filter(|it| it.key.local_name().as_ref() == "uniqueCount");
                return counts.filter_map(|count| count.value.parse().ok()).max();
            }
            Event::Eof => return None,
            _ => {}
        }
    }
}

/// Visits the cells that hold something, with their row and column, for as long as `visit` returns true.
/// A formula without a stored value is visited as `Empty`.
fn each_cell(
    book: &mut Xlsx<Archive<'_>>,
    sheet: &str,
    control: &Control,
    mut visit: impl FnMut((u32, u32), &DataRef<'_>) -> Result<bool, Cause>,
) -> Result<(), Cause> {
    let mut cells = book.worksheet_cells_reader(sheet).map_err(damaged)?;
    for count in 0_usize.. {
        if count % CHECK_EVERY == 0 {
            control.check()?;
        }
        let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? else { break };
        let (row, column): (u32, u32) = cell.pos;
        if row >= MAX_ROWS || column >= MAX_COLUMNS {
            return Err(damaged("a cell lies outside its sheet"));
        }
        let is_blank: bool = match &cell.value {
            DataRef::String(text) => text.trim().is_empty(),
            DataRef::SharedString(text) => text.trim().is_empty(),
            other => *other == DataRef::Empty && cell.formula.is_none(),
        };
        if !is_blank && !visit((row, column), &cell.value)? {
            break;
        }
    }
    Ok(())
}

/// The first and last column of the table, by its top rows. It ends at a wide gap, beyond which there are only notes.
fn columns(book: &mut Xlsx<Archive<'_>>, sheet: &str, control: &Control) -> Result<[u32; 2], Cause> {
    const TOP_ROWS: usize = 10 * MAX_HEADING;
    const WIDE_GAP: u32 = 20;
    let (mut used, mut rows, mut last_row): (BTreeSet<u32>, usize, Option<u32>) = Default::default();
    each_cell(book, sheet, control, |(row, column): (u32, u32), _: &DataRef<'_>| {
        rows += usize::from(last_row.replace(row) != Some(row));
        used.insert(column);
        Ok(rows <= TOP_ROWS)
    })?;
    let first: u32 = used.first().copied().unwrap_or(0);
    let last: u32 =
        used.into_iter().fold(first, |last: u32, column: u32| if column - last <= WIDE_GAP { column } else { last });
    Ok([first, last])
}

/// Cells of one kind, and the row and column of the first.
#[derive(Default)]
struct CellTally {
    count: usize,
    first: Option<(u32, u32)>,
}

impl CellTally {
    fn add(&mut self, place: (u32, u32)) {
        self.count += 1;
        self.first.get_or_insert(place);
    }

    fn warning(&self, sheet: &str, noun: &str, kind: &str, outcome: &str) -> Option<String> {
        let ((row, column), cells): ((u32, u32), String) = (self.first?, text::count(self.count, noun));
        Some(format!(
            "the sheet {} has {cells} {kind}, from {}{} on; {outcome}",
            cited(sheet),
            letters(column),
            row + 1
        ))
    }
}

struct SheetWriter {
    text: String,
    columns: [u32; 2],
    /// Where the text ends.
    row: u32,
    column: Option<u32>,
    strays: CellTally,
    /// A formula that a program wrote has no value until a spreadsheet saves it.
    unsolved: CellTally,
}

impl SheetWriter {
    fn new(columns: [u32; 2]) -> Self {
        Self {
            text: String::new(),
            columns,
            row: 0,
            column: None,
            strays: CellTally::default(),
            unsolved: CellTally::default(),
        }
    }

    fn cell(&mut self, (row, column): (u32, u32), value: &DataRef<'_>) -> Result<(), Cause> {
        if !(self.columns[0]..=self.columns[1]).contains(&column) {
            self.strays.add((row, column));
            return Ok(());
        }
        if (row, Some(column)) <= (self.row, self.column) {
            return Err(damaged("its cells are out of order"));
        }
        if row > self.row {
            self.end_row();
            self.text.extend((self.row..row).map(|_| '\n'));
            self.row = row;
        }
        self.text.extend((self.column.unwrap_or(self.columns[0])..column).map(|_| ','));
        self.column = Some(column);
        // Writing to a string cannot fail.
        let _ = match value {
            DataRef::Int(number) => write!(self.text, "{number}"),
            DataRef::Float(number) => write!(self.text, "{}", as_shown(*number)),
            DataRef::Bool(answer) => write!(self.text, "{answer}"),
            DataRef::SharedString(text) => self.text.write_str(&field(text)),
            DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
                self.text.write_str(&field(text))
            }
            DataRef::DateTime(moment) => self.text.write_str(&moment_text(moment)),
            DataRef::Error(error) => write!(self.text, "{error}"),
            DataRef::Empty => {
                self.unsolved.add((row, column));
                Ok(())
            }
        };
        Ok(())
    }

    /// Fills the row up to the table's width.
    fn end_row(&mut self) {
        if let Some(column) = self.column.take() {
            self.text.extend((column..self.columns[1]).map(|_| ','));
        }
    }

    fn finish(mut self, name: String) -> Sheet {
        self.end_row();
        let advice: &str = "they are read as blank until a spreadsheet has saved the file";
        let warnings: [Option<String>; 2] = [
            self.strays.warning(&name, "cell", "outside its table", "they are passed over"),
            self.unsolved.warning(&name, "formula", "with no stored value", advice),
        ];
        Sheet { name, text: self.text, warnings: warnings.into_iter().flatten().collect() }
    }
}

/// Excel shows fifteen digits, so that 0.1 + 0.2 is 0.3.
fn as_shown(number: f64) -> f64 {
    if number.fract() == 0.0 { number } else { format!("{number:.14e}").parse().unwrap_or(number) }
}

fn field(text: &str) -> Cow<'_, str> {
    let text: &str = text.trim();
    let needs_quotes: bool = text.contains([',', '"', '\n', '\r']) || text.starts_with(['#', '%', '/', '{']);
    if needs_quotes { Cow::Owned(format!("\"{}\"", text.replace('"', "\"\""))) } else { Cow::Borrowed(text) }
}

/// A date or a time stays text, since its number of days is no weight that the user has seen.
fn moment_text(moment: &ExcelDateTime) -> String {
    /// The day after 31 December 9999, Excel's last.
    const END_OF_TIME: f64 = 2_958_466.0;
    let days: f64 = moment.as_f64();
    if moment.is_duration() || !(1.0..END_OF_TIME).contains(&days) {
        let seconds: u64 = (days.abs() * 86_400.0).round() as u64;
        return format!("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }
    let (year, month, day, hour, minute, second, _): (u16, u8, u8, u8, u8, u8, u16) = moment.to_ymd_hms_milli();
    let date: String = format!("{year}-{month:02}-{day:02}");
    if days.fract() == 0.0 { date } else { format!("{date} {hour:02}:{minute:02}:{second:02}") }
}

/// `A` for column 0, and `AA` for column 26.
fn letters(column: u32) -> String {
    let places = std::iter::successors(Some(column), |&rest: &u32| (rest / 26).checked_sub(1));
    let reversed: Vec<char> = places.map(|rest: u32| char::from(b'A' + (rest % 26) as u8)).collect();
    reversed.into_iter().rev().collect()
}
