//! Matrix Market: the entry in row i and column j is a link from node i to node j.

use crate::formats::Format;
use crate::formats::read::numbered::{self, Count, Words};
use crate::formats::source::{Reading, Source, Stop, is_one_of, limit_at, wrong_word};
use crate::graph::{Builder, EdgeKind, Graph, NodeId, Origin};
use crate::text;
use crate::text::diagnostic::lines;
use crate::text::syntax::SyntaxError;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Field {
    Pattern,
    Real,
    Complex,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Symmetry {
    General,
    /// One triangle stands for both.
    Symmetric,
    Skew,
}

#[derive(Clone, Copy)]
struct Banner {
    is_dense: bool,
    field: Field,
    symmetry: Symmetry,
}

/// What follows `%%MatrixMarket`, if this is the banner. One `%` will do.
pub(crate) fn banner_words(line: &str) -> Option<&str> {
    const NAME: &str = "MatrixMarket";
    let (name, rest) =
        line.trim_start().strip_prefix('%')?.trim_start_matches(['%', ' ']).split_at_checked(NAME.len())?;
    name.eq_ignore_ascii_case(NAME).then_some(rest)
}

fn is_comment(line: &str) -> bool {
    line.trim_start().bytes().next().is_none_or(|first| matches!(first, b'%' | b'#'))
}

pub(crate) fn read<'a>(source: &'a Source<'a>) -> Reading<'a, Graph> {
    let mut content = lines(source.text).filter(|line| !is_comment(line));
    let Some(sizes) = content.next() else {
        return Err(Stop::File("the file lacks the line that gives the matrix's size".to_owned()));
    };
    let stated =
        lines(source.text).take_while(|line| is_comment(line)).find_map(banner_words).map(banner).transpose()?;
    let banner = stated.unwrap_or_else(|| {
        let field =
            if content.next().is_some_and(|line| Words::new(line).count() > 2) { Field::Real } else { Field::Pattern };
        Banner { is_dense: false, field, symmetry: Symmetry::Symmetric }
    });
    let mut words = Words::new(sizes);
    let rows = words.count_of("the number of rows")?.check_nodes(source)?;
    let columns = words.count_of("the number of columns")?.check_nodes(source)?;
    let entries = if banner.is_dense { None } else { Some(words.count_of("the number of entries")?.check_edges()?) };
    words.end()?;
    let mut matrix = Matrix::new(banner, rows, columns, source)?;
    let mut origin = matrix.origin();
    if stated.is_none() {
        origin.notes.push("The file has no %%MatrixMarket line, so its links are read as undirected.".to_owned());
    }
    let body = source.after_line(sizes);
    match entries {
        Some(entries) => entries.compare(matrix.read_sparse(body, source)?, source, &mut origin)?,
        None => matrix.read_dense(body, source)?,
    }
    Ok(matrix.builder.finish(origin))
}

fn banner(line: &str) -> Result<Banner, SyntaxError<'_>> {
    let mut words = Words::new(line);
    let mut choose = |options: &[&str]| {
        let what = text::listed(options.iter().map(|option| format!("`{option}`")), "or");
        let word = words.word(&what)?;
        if is_one_of(word, options) { Ok(word.to_ascii_lowercase()) } else { Err(wrong_word(word, &what)) }
    };
    choose(&["matrix"])?;
    let is_dense = choose(&["coordinate", "array"])? == "array";
    let fields = ["real", "double", "integer", "unsigned-integer", "complex", "pattern"];
    let field = match choose(&fields[..fields.len() - usize::from(is_dense)])?.as_str() {
        "pattern" => Field::Pattern,
        "complex" => Field::Complex,
        _ => Field::Real,
    };
    let symmetry = match choose(&["general", "asymmetric", "symmetric", "skew-symmetric", "hermitian"])?.as_str() {
        "general" | "asymmetric" => Symmetry::General,
        "skew-symmetric" => Symmetry::Skew,
        _ => Symmetry::Symmetric,
    };
    Ok(Banner { is_dense, field, symmetry })
}

struct Matrix {
    banner: Banner,
    rows: usize,
    columns: usize,
    /// With `--directed`, an entry of a symmetric matrix gives its mirror image too.
    mirrors: bool,
    builder: Builder,
}

impl Matrix {
    fn new<'a>(banner: Banner, rows: Count<'a>, columns: Count<'a>, source: &Source<'_>) -> Reading<'a, Self> {
        let mut builder = Builder::default();
        let is_general = banner.symmetry == Symmetry::General;
        if rows.value == columns.value {
            numbered::add_nodes(&mut builder, "", rows, source)?;
        } else if is_general {
            numbered::add_nodes(&mut builder, "r", rows, source)?;
            numbered::add_nodes(&mut builder, "c", columns, source)?;
        } else {
            return Err(SyntaxError::new(columns.at, "only a `general` matrix may have other columns than rows").into());
        }
        let mirrors = !is_general && source.options.directed == Some(true);
        Ok(Self { banner, rows: rows.value, columns: columns.value, mirrors, builder })
    }

    fn origin(&self) -> Origin {
        let Banner { is_dense, field, symmetry } = self.banner;
        let is_square = self.rows == self.columns;
        let notes = [
            (
                !is_square,
                "The matrix is not square, so edges join its rows (r1, r2, ...) to its columns (c1, c2, ...).",
            ),
            (is_square && symmetry == Symmetry::General, "Each entry is an arc from its row to its column."),
            (symmetry == Symmetry::Skew && !self.mirrors, "Each edge has the sign of the entry that is stored."),
            (field == Field::Complex, "The weight of a complex entry is its absolute value."),
            (is_dense, "A zero in the array is read as no link."),
        ];
        let notes = notes.iter().filter(|(applies, _)| *applies).map(|(_, note)| (*note).to_owned()).collect();
        Origin { notes, ..numbered::origin(Format::MatrixMarket, field != Field::Pattern) }
    }

    /// Returns the number of entries.
    fn read_sparse<'a>(&mut self, body: &'a str, source: &Source<'a>) -> Reading<'a, usize> {
        let mut found = 0;
        source.each_line(body, |line| {
            if is_comment(line) {
                return Ok(());
            }
            found += 1;
            let mut words = Words::new(line);
            let (row, column) = (words.node(self.rows)?, words.node(self.columns)?);
            let weight = self.value(words)?;
            self.entry(row, column, weight, line)
        })?;
        Ok(found)
    }

    /// The values come column by column; of a symmetric matrix, only the lower triangle.
    fn read_dense<'a>(&mut self, body: &'a str, source: &Source<'a>) -> Reading<'a, ()> {
        let (rows, symmetry) = (self.rows, self.banner.symmetry);
        let first_row = move |column: usize| match symmetry {
            Symmetry::General => 0,
            Symmetry::Symmetric => column,
            Symmetry::Skew => column + 1,
        };
        let mut cells = (0..self.columns).flat_map(|column| (first_row(column)..rows).map(move |row| (row, column)));
        source.each_line(body, |line| {
            if is_comment(line) {
                return Ok(());
            }
            let (row, column) = cells.next().ok_or_else(|| SyntaxError::new(line, "the matrix is already full"))?;
            let weight = self.value(Words::new(line))?;
            if weight == 0.0 { Ok(()) } else { self.entry(NodeId::new(row), NodeId::new(column), weight, line) }
        })?;
        match cells.next() {
            Some(_) => {
                Err(SyntaxError::new(source.end(), "the file ends before the matrix is full; is it cut short?").into())
            }
            None => Ok(()),
        }
    }

    #[inline]
    fn value<'a>(&self, mut words: Words<'a>) -> Result<f64, SyntaxError<'a>> {
        let value = match self.banner.field {
            Field::Pattern => match words.next() {
                Some(word) => {
                    return Err(SyntaxError::new(
                        word,
                        "the first line calls this a `pattern` matrix, which has no values",
                    ));
                }
                None => 1.0,
            },
            Field::Real => words.weight()?,
            Field::Complex => words.weight()?.hypot(words.weight()?),
        };
        words.end().map(|()| value)
    }

    #[inline]
    fn entry<'a>(&mut self, row: NodeId, column: NodeId, weight: f64, line: &'a str) -> Result<(), SyntaxError<'a>> {
        let (to, direction) = match self.banner.symmetry {
            _ if self.rows != self.columns => (NodeId::new(self.rows + column.index()), EdgeKind::TwoWay),
            Symmetry::Symmetric | Symmetry::Skew if !self.mirrors => (column, EdgeKind::TwoWay),
            _ => (column, EdgeKind::OneWay),
        };
        self.builder.edge(row, to, direction, weight).map_err(limit_at(line))?;
        if self.mirrors && row != to {
            let mirrored = if self.banner.symmetry == Symmetry::Skew { -weight } else { weight };
            self.builder.edge(to, row, direction, mirrored).map_err(limit_at(line))?;
        }
        Ok(())
    }
}
