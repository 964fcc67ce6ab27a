//! Text, frames and styles, in whatever the terminal can show.

use std::borrow::Cow;

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::style::{Color, Modifier, Style};
use ratatui::text::Span;
use ratatui::widgets::{Block, BorderType, Clear, Widget};
use unicode_segmentation::UnicodeSegmentation;

use crate::draw::{self, street_names};
use crate::scene::Tone;
use crate::text;

pub(super) const PLAIN: Style = Style::new();
pub(super) const BOLD: Style = Style::new().add_modifier(Modifier::BOLD);
/// Dim rather than grey, which is the background of some themes.
pub(super) const FAINT: Style = Style::new().add_modifier(Modifier::DIM);
pub(super) const REVERSED: Style = Style::new().add_modifier(Modifier::REVERSED);
pub(super) const UNDERLINED: Style = Style::new().add_modifier(Modifier::UNDERLINED);
pub(super) const ACCENT: Style = Style::new().fg(Color::Cyan);
pub(super) const KEY: Style = BOLD.fg(Color::Cyan);
pub(super) const BAD: Style = BOLD.fg(Color::Red);

/// The terminal's own colours, by number.
pub(super) const COLOURS: [Color; 16] = {
    use Color::*;
    [
        Black,
        Red,
        Green,
        Yellow,
        Blue,
        Magenta,
        Cyan,
        Gray,
        DarkGray,
        LightRed,
        LightGreen,
        LightYellow,
        LightBlue,
        LightMagenta,
        LightCyan,
        White,
    ]
};

pub(super) fn toned(tone: Tone) -> Style {
    match draw::colour(tone).and_then(|number| COLOURS.get(usize::from(number))) {
        _ if tone == Tone::Faint => FAINT,
        Some(&colour) => PLAIN.fg(colour),
        None => PLAIN,
    }
}

pub(super) fn span<'a>(text: impl Into<Cow<'a, str>>, style: Style) -> Span<'a> {
    Span::styled(text, style)
}

/// Printable text without its first columns.
pub(super) fn shifted(line: &str, columns: usize) -> String {
    let (mut passed, mut letters) = (0, line.graphemes(true));
    while let Some(letter) = (passed < columns).then(|| letters.next()).flatten() {
        passed += text::width(letter);
    }
    " ".repeat(passed.saturating_sub(columns)) + letters.as_str()
}

/// The `index`th row of an area, which is empty if there is no such row.
pub(super) fn row(area: Rect, index: usize) -> Rect {
    let index = index.min(area.height.into()) as u16;
    Rect { y: area.y + index, height: u16::from(index < area.height), ..area }
}

/// An area without its first rows.
pub(super) fn below(area: Rect, rows: usize) -> Rect {
    let rows = rows.min(area.height.into()) as u16;
    Rect { y: area.y + rows, height: area.height - rows, ..area }
}

/// An area without its first columns.
pub(super) fn after(area: Rect, columns: usize) -> Rect {
    let columns = columns.min(area.width.into()) as u16;
    Rect { x: area.x + columns, width: area.width - columns, ..area }
}

/// What a frame encloses.
pub(super) fn inside(area: Rect) -> Rect {
    area.inner(Margin::new(1, 1))
}

/// What a frame encloses, with a space on either side.
pub(super) fn padded(area: Rect) -> Rect {
    area.inner(Margin::new(2, 1))
}

/// What the terminal can show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Look {
    pub(super) ascii: bool,
    pub(super) colour: bool,
}

impl Look {
    /// Raw text as it appears on the screen.
    pub(super) fn text(self, raw: &str) -> Cow<'_, str> {
        match text::printable(raw) {
            shown if self.ascii && !shown.is_ascii() => {
                draw::ascii_text(&shown.replace('…', "...")).into_owned().into()
            }
            shown => shown,
        }
    }

    /// One cell that stands for what was cut off.
    fn ellipsis(self) -> &'static str {
        if self.ascii { "~" } else { "…" }
    }

    /// Raw text as it appears, cut short if it needs more than `width` cells.
    pub(super) fn cut(self, raw: &str, width: usize) -> String {
        let shown = self.text(raw);
        if text::width(&shown) <= width {
            return shown.into_owned();
        }
        let mut used = 0;
        let kept = shown.graphemes(true).take_while(|letter| {
            used += text::width(letter);
            used < width
        });
        kept.chain([self.ellipsis()]).collect()
    }

    /// Names as they appear, each on one line of at most `width` cells, and still distinct.
    /// `is_street` tells by its place whether a name is a street's or a junction's, which can spare words such as `Road`.
    pub(super) fn shortened(
        self,
        names: &[impl AsRef<str>],
        width: usize,
        is_street: impl Fn(usize) -> bool,
    ) -> Vec<String> {
        let shown = |name: &str| self.text(&text::one_line(name)).into_owned();
        let names: Vec<String> = names.iter().map(AsRef::as_ref).map(shown).collect();
        let names: Vec<String> = street_names::abbreviated(&names, width, is_street);
        text::shortened(&names, width).into_iter().map(|name: String| name.replace('…', self.ellipsis())).collect()
    }

    pub(super) fn width(self, spans: &[Span<'_>]) -> usize {
        spans.iter().map(|span| text::width(&self.text(&span.content))).sum()
    }

    /// Breaks raw text into lines at spaces, and inside a word only if it is too long for a line.
    pub(super) fn wrap(self, raw: &str, width: u16) -> Vec<String> {
        let width = usize::from(width.max(2));
        let (mut lines, mut line, mut used) = (Vec::new(), String::new(), 0);
        for word in self.text(raw).split_inclusive(' ') {
            let needed = text::width(word.trim_end());
            for (index, letter) in word.graphemes(true).enumerate() {
                let ahead = if index == 0 && needed <= width { needed } else { text::width(letter.trim_end()) };
                if used + ahead > width && letter != " " {
                    lines.push(std::mem::take(&mut line).trim_end().to_owned());
                    used = 0;
                }
                line.push_str(letter);
                used += text::width(letter);
            }
        }
        lines.push(line);
        lines
    }
}

/// Draws one frame. It takes raw text, and never draws outside the area that it is given.
pub(super) struct Painter<'a> {
    buffer: &'a mut Buffer,
    pub(super) look: Look,
    /// Where the terminal's cursor is to stand, if it is to be seen.
    pub(super) cursor: Option<Position>,
}

impl<'a> Painter<'a> {
    pub(super) fn new(buffer: &'a mut Buffer, look: Look) -> Self {
        Self { buffer, look, cursor: None }
    }

    /// Writes on the area's first row as much as fits, and tells how many columns that took.
    pub(super) fn clipped(&mut self, area: Rect, spans: &[Span<'_>]) -> usize {
        let area = area.intersection(self.buffer.area);
        let mut x = area.x;
        for span in spans.iter().filter(|_| !area.is_empty()) {
            let shown = self.look.text(&span.content);
            let room = usize::from(area.right() - x);
            x = self.buffer.set_stringn(x, area.y, &shown, room, span.style).0;
            if text::width(&shown) > room {
                break;
            }
        }
        (x - area.x).into()
    }

    /// Like `clipped`, but what is cut short ends in an ellipsis.
    pub(super) fn line(&mut self, area: Rect, spans: &[Span<'_>]) -> usize {
        if self.look.width(spans) <= area.width.into() {
            return self.clipped(area, spans);
        }
        let used = self.clipped(Rect { width: area.width.saturating_sub(1), ..area }, spans);
        used + self.clipped(after(area, used), &[span(self.look.ellipsis(), PLAIN)])
    }

    /// A line with two ends. The left gives way to the right, down to half of the room.
    pub(super) fn ends(&mut self, area: Rect, left: &[Span<'_>], right: &[Span<'_>]) {
        let room = usize::from(area.width);
        let least = (self.look.width(left) + 1).min(room / 2);
        let start = room.saturating_sub(self.look.width(right)).max(least);
        self.line(Rect { width: (start - usize::from(0 < start && start < room)) as u16, ..area }, left);
        self.line(after(area, start), right);
    }

    /// Wraps text from the top of an area, and gives the area that is left.
    pub(super) fn paragraph(&mut self, area: Rect, raw: &str, style: Style) -> Rect {
        let lines = self.look.wrap(raw, area.width);
        for (index, line) in lines.iter().enumerate() {
            self.clipped(row(area, index), &[span(line, style)]);
        }
        below(area, lines.len())
    }

    /// Wraps text in the middle of an area.
    pub(super) fn centred(&mut self, area: Rect, raw: &str, style: Style) {
        let lines = self.look.wrap(raw, area.width);
        let area = below(area, usize::from(area.height).saturating_sub(lines.len()) / 2);
        for (index, line) in lines.iter().enumerate() {
            let margin = usize::from(area.width).saturating_sub(text::width(line)) / 2;
            self.clipped(after(row(area, index), margin), &[span(line, style)]);
        }
    }

    pub(super) fn clear(&mut self, area: Rect) {
        let area = area.intersection(self.buffer.area);
        Clear.render(area, self.buffer);
        // A wide character on the left would reach in.
        for y in (area.top()..area.bottom()).filter(|_| area.x > 0) {
            if let Some(cell) = self.buffer.cell_mut((area.x - 1, y)).filter(|cell| text::width(cell.symbol()) > 1) {
                cell.reset();
            }
        }
    }

    pub(super) fn restyle(&mut self, area: Rect, style: Style) {
        self.buffer.set_style(area, style);
    }

    /// Shows the row under a cursor.
    pub(super) fn select(&mut self, area: Rect) {
        self.restyle(area, REVERSED.fg(Color::Reset).remove_modifier(Modifier::DIM));
    }

    /// A box with its name and then details in the top border. The name is reversed when in focus.
    pub(super) fn frame(&mut self, area: Rect, name: &str, details: &[Span<'_>], focused: bool) {
        self.tabbed_frame(area, &[name], 0, details, focused);
    }

    /// A frame that several panes share, with all their names.
    pub(super) fn tabbed_frame(
        &mut self,
        area: Rect,
        names: &[&str],
        shown: usize,
        details: &[Span<'_>],
        focused: bool,
    ) {
        self.clear(area);
        let block = Block::bordered().border_type(BorderType::Rounded);
        block.border_style(if focused { ACCENT } else { FAINT }).render(area, self.buffer);
        let own = if focused { KEY.patch(REVERSED) } else { BOLD };
        let name = |(index, name)| span(format!(" {name} "), if index == shown { own } else { FAINT });
        let mut title: Vec<_> = names.iter().enumerate().map(name).collect();
        for (index, detail) in details.iter().enumerate() {
            title.extend([
                span(if focused && index == 0 { " " } else { "· " }, FAINT),
                detail.clone(),
                span(" ", PLAIN),
            ]);
        }
        self.border_text(row(area, 0), title);
    }

    /// Writes in a frame's bottom border.
    pub(super) fn footer(&mut self, area: Rect, spans: Vec<Span<'_>>) {
        self.border_text(row(area, usize::from(area.height.saturating_sub(1))), spans);
    }

    fn border_text(&mut self, border: Rect, spans: Vec<Span<'_>>) {
        let spans: Vec<_> =
            spans.into_iter().map(|part| span(part.content, Style::reset().patch(part.style))).collect();
        self.line(border.inner(Margin::new(1, 0)), &spans);
    }

    /// Marks in a frame's right border which part of `len` rows is in view.
    pub(super) fn scrollbar(&mut self, area: Rect, top: usize, shown: usize, len: usize) {
        let track = after(area.inner(Margin::new(0, 1)), usize::from(area.width.saturating_sub(1)));
        let height = usize::from(track.height);
        if len > shown && height > 0 {
            let size = (height * shown / len).max(1);
            let start = ((height - size) * top).div_ceil(len - shown);
            for index in start..start + size {
                self.clipped(row(track, index), &[span("▐", PLAIN)]);
            }
        }
    }

    /// Takes out what the terminal cannot show, and gives the cursor's place.
    pub(super) fn finish(self) -> Option<Position> {
        for cell in &mut self.buffer.content {
            if !self.look.colour {
                (cell.fg, cell.bg) = (Color::Reset, Color::Reset);
            }
            if self.look.ascii && !cell.symbol().is_ascii() {
                cell.set_char(cell.symbol().chars().next().and_then(draw::ascii_mark).unwrap_or('?'));
            }
        }
        self.cursor.filter(|&place| self.buffer.area.contains(place))
    }
}
