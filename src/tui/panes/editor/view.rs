//! Drawing the editor. The text area cannot style spans, and hides control codes.

use std::borrow::Cow;
use std::ops::Range;

use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use unicode_segmentation::UnicodeSegmentation;

use super::state::Editor;
use crate::dsl::highlight::{self, Kind};
use crate::scene::Tone;
use crate::text;
use crate::text::diagnostic::Diagnostic;
use crate::tui::document::Document;
use crate::tui::layout::cut_bottom;
use crate::tui::paint::{self, ACCENT, BAD, BOLD, FAINT, Look, PLAIN, Painter, REVERSED, UNDERLINED, span, toned};
use crate::tui::panes::Context;

const SAMPLE: [&str; 8] = [
    "Lobby -- Lift 12      # an edge",
    "Lift -- \"Ward 3\" -- Lab",
    "Lab -> Exit 0.5       # an arc",
    "Lab -- Store 4 tech=fibre",
    "node Lobby at 0 0",
    "pair red Lobby Lab",
    "query odd-path Lobby Lab",
    "title \"Ground floor\"",
];

/// What shows as one character.
struct Glyph<'a> {
    shown: Cow<'a, str>,
    /// Where it starts in its line: in bytes, in characters, and in cells.
    byte: usize,
    column: usize,
    x: usize,
}

/// A line's glyphs, and a space after them for the cursor to stand on.
fn glyphs(line: &str, look: Look) -> impl Iterator<Item = Glyph<'_>> {
    let (mut column, mut x) = (0, 0);
    line.grapheme_indices(true).chain([(line.len(), " ")]).map(move |(byte, letter)| {
        let shown = if letter == "\t" { " ".repeat(4 - x % 4).into() } else { look.text(letter) };
        let glyph = Glyph { shown, byte, column, x };
        column += letter.chars().count();
        x += text::width(&glyph.shown);
        glyph
    })
}

/// The part of a line that one row of the pane shows.
struct ScreenRow {
    line: usize,
    cells: Range<usize>,
    is_first: bool,
}

/// The mistake to spell out: the one on the cursor's line, or else the first.
fn remark(document: &Document, row: usize) -> Option<(&Diagnostic, Style)> {
    let (list, style) = mistakes(document);
    let here = list.iter().find(|mistake| mistake.line == row + 1);
    Some((here.or(document.errors.first())?, style))
}

fn mistakes(document: &Document) -> (&[Diagnostic], Style) {
    if document.errors.is_empty() {
        (&document.graph.origin().warnings, toned(Tone::Notice))
    } else {
        (&document.errors, BAD)
    }
}

impl Editor {
    fn gutter(&self) -> usize {
        self.lines().len().to_string().len().max(2) + 2
    }

    /// The rows at the foot of the pane that spell out a mistake.
    pub(in crate::tui) fn remark_rows(&self, document: &Document, area: Rect, look: Look) -> u16 {
        let lines = |mistake: &Diagnostic| look.wrap(&spelled(mistake), paint::padded(area).width).len().min(5) as u16;
        remark(document, self.cursor().0).map_or(0, |(mistake, _)| (lines(mistake) + 1).min(area.height / 3))
    }

    /// Scrolls to the cursor, which a long jump puts in the middle.
    pub(in crate::tui) fn sync(&mut self, area: Rect, remark_rows: u16, look: Look) {
        self.area = paint::after(cut_bottom(paint::inside(area), remark_rows).0, self.gutter());
        let (width, height) = (usize::from(self.area.width.max(1)), usize::from(self.area.height.max(1)));
        let (row, x) = (self.cursor().0, self.cursor_x(look));
        if row + 1 < self.top || row > self.top + height + 6 {
            self.top = row.saturating_sub(height / 2);
        }
        self.top = self.top.clamp((row + 1).saturating_sub(height), row).min(self.lines().len().saturating_sub(height));
        // A line that is wrapped takes several rows.
        let rows = |line: usize| self.row_starts(line, look).len();
        let mut needed: usize = (self.top..=row).map(rows).sum();
        let mut top: usize = self.top;
        while needed > height && top < row {
            (needed, top) = (needed - rows(top), top + 1);
        }
        let is_wrapped: bool = rows(row) > 1;
        self.top = top;
        if x < width || is_wrapped {
            self.left = 0;
        } else if !(self.left..self.left + width).contains(&x) {
            self.left = x - width / 2;
        }
    }

    /// The cell of a line at which each of its rows starts. A comment is prose, so a line with one is wrapped,
    /// if the pane is high enough for it. Any other line has one row, and scrolls sideways.
    fn row_starts(&self, line: usize, look: Look) -> Vec<usize> {
        let (text, width): (&str, usize) = (&self.lines()[line], self.area.width.into());
        let is_comment = |(_, kind): &(Range<usize>, Kind)| *kind == Kind::Comment;
        let mut starts: Vec<usize> = vec![0];
        if text.len() <= 4 * width * usize::from(self.area.height)
            && text.contains('#')
            && highlight::kinds(text).last().is_some_and(is_comment)
        {
            let (mut word, mut after_space): (usize, bool) = (0, false);
            for glyph in glyphs(text, look) {
                let start: usize = starts[starts.len() - 1];
                word = if after_space { glyph.x } else { word };
                after_space = glyph.shown.trim().is_empty();
                if glyph.x + text::width(&glyph.shown) > start + width && glyph.x > start {
                    starts.push(if word > start { word } else { glyph.x });
                }
            }
        }
        if starts.len() > 1 && starts.len() <= self.area.height.into() { starts } else { vec![self.left] }
    }

    fn rows_in_view(&self, look: Look) -> Vec<ScreenRow> {
        let rows_of = |line: usize| {
            let starts: Vec<usize> = self.row_starts(line, look);
            (0..starts.len()).map(move |part: usize| {
                let end: usize = starts.get(part + 1).copied().unwrap_or(usize::MAX);
                ScreenRow { line, cells: starts[part]..end, is_first: part == 0 }
            })
        };
        (self.top..self.lines().len()).flat_map(rows_of).take(self.area.height.into()).collect()
    }

    fn cursor_x(&self, look: Look) -> usize {
        let (row, column) = self.cursor();
        glyphs(&self.lines()[row], look).take_while(|glyph| glyph.column <= column).last().map_or(0, |glyph| glyph.x)
    }

    /// Puts the cursor at a place on the screen; dragging selects.
    pub(in crate::tui) fn click(&mut self, place: Position, dragged: bool, look: Look) {
        let across: usize = place.x.saturating_sub(self.area.x).into();
        let rows: Vec<ScreenRow> = self.rows_in_view(look);
        // A drag past the pane's edge leads on to the lines that are out of view.
        let (row, x): (usize, usize) =
            match place.y.checked_sub(self.area.y).map(|down: u16| rows.get(usize::from(down))) {
                Some(Some(shown)) => (shown.line, (shown.cells.start + across).min(shown.cells.end - 1)),
                Some(None) => (
                    (rows.last().map_or(0, |last: &ScreenRow| last.line) + 1).min(self.lines().len() - 1),
                    self.left + across,
                ),
                None => (self.top.saturating_sub(1), self.left + across),
            };
        let column =
            glyphs(&self.lines()[row], look).take_while(|glyph| glyph.x <= x).last().map_or(0, |glyph| glyph.column);
        if !dragged {
            self.text.cancel_selection();
        } else if !self.is_selecting() {
            self.text.start_selection();
        }
        self.reach(row, column);
    }

    pub(in crate::tui) fn render(&self, painter: &mut Painter<'_>, context: Context<'_>) {
        let Context { area, document, .. } = context;
        let (row, column) = self.cursor();
        let mut details = Vec::new();
        details.extend((!document.errors.is_empty()).then(|| span(text::count(document.errors.len(), "error"), BAD)));
        details.push(span(format!("line {}:{}", row + 1, column + 1), PLAIN));
        painter.frame(area, "Editor", &details, true);
        let x: usize = self.cursor_x(painter.look);
        for (index, shown) in self.rows_in_view(painter.look).iter().enumerate() {
            self.render_row(painter, paint::row(paint::inside(area), index), shown, mistakes(document));
            if shown.line == row && shown.cells.contains(&x) {
                painter.cursor = Some(paint::after(paint::row(self.area, index), x - shown.cells.start).as_position());
            }
        }
        if self.text.is_empty() {
            let below = painter.paragraph(paint::below(self.area, 2), "One statement a line, such as:", FAINT);
            for (index, line) in SAMPLE.into_iter().enumerate() {
                painter.line(paint::row(below, index + 1), &[span(line, FAINT)]);
            }
        }
        if let Some((mistake, style)) = remark(document, row) {
            let foot = paint::below(paint::padded(area), self.area.height.into());
            painter.clipped(foot, &[span("─".repeat(foot.width.into()), FAINT)]);
            painter.paragraph(paint::below(foot, 1), &spelled(mistake), style);
        }
        painter.scrollbar(area, self.top, self.area.height.into(), self.lines().len());
    }

    fn render_row(
        &self,
        painter: &mut Painter<'_>,
        area: Rect,
        shown: &ScreenRow,
        (mistakes, wrong): (&[Diagnostic], Style),
    ) {
        let (row, left): (usize, usize) = (shown.line, shown.cells.start);
        let line = &self.lines()[row];
        let mistakes: Vec<_> = mistakes.iter().filter(|mistake| mistake.line == row + 1).collect();
        let (sign, style) = match mistakes.is_empty() {
            true => (" ", if row == self.cursor().0 { PLAIN } else { FAINT }),
            false => ("!", wrong),
        };
        if shown.is_first {
            painter.clipped(area, &[span(format!("{sign}{:1$} ", row + 1, self.gutter() - 2), style)]);
        }
        let (area, kinds) = (paint::after(area, self.gutter()), highlight::kinds(line));
        let matches: Vec<_> = self.text.search_pattern().iter().flat_map(|pattern| pattern.find_iter(line)).collect();
        let in_view = glyphs(line, painter.look).skip_while(|glyph| glyph.x < left);
        for glyph in in_view.take_while(|glyph| glyph.x < shown.cells.end.min(left + usize::from(area.width))) {
            let mut style =
                kinds.iter().find(|(range, _)| range.contains(&glyph.byte)).map_or(PLAIN, |&(_, kind)| coloured(kind));
            if mistakes
                .iter()
                .any(|mistake| (mistake.column..mistake.column + mistake.length).contains(&(glyph.column + 1)))
            {
                style = wrong.patch(UNDERLINED);
            }
            let selected =
                self.text.selection_range().is_some_and(|(from, to)| (from..to).contains(&(row, glyph.column)));
            if selected || matches.iter().any(|found| found.range().contains(&glyph.byte)) {
                style = style.patch(REVERSED);
            }
            painter.clipped(paint::after(area, glyph.x - left), &[span(glyph.shown, style)]);
        }
    }
}

fn spelled(mistake: &Diagnostic) -> String {
    format!("line {}: {}", mistake.line, mistake.message)
}

fn coloured(kind: Kind) -> Style {
    match kind {
        Kind::Keyword => toned(Tone::Second).patch(BOLD),
        Kind::Operator => ACCENT,
        Kind::Number => toned(Tone::Blue),
        Kind::Value => toned(Tone::Green),
        Kind::Comment => FAINT,
    }
}
