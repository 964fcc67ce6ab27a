//! SVG elements, with every text escaped, and the colours of a white page.

use std::fmt::Write;

use crate::graph::Point;
use crate::scene::{Shade, Tone};
use crate::text;

pub(super) const INK: &str = "#1f2933";
pub(super) const GREY: &str = "#66727f";
pub(super) const PAPER: &str = "#ffffff";

pub(super) fn colour(tone: Tone) -> &'static str {
    const TINTS: [&str; 6] = ["#8856a7", "#1b9e77", "#d95f02", "#c51b7d", "#66811e", "#a6761d"];
    match tone {
        Tone::Plain => "#8b96a3",
        Tone::Faint => "#c3cad2",
        Tone::Route => "#0b6fc2",
        Tone::Second => "#b5369b",
        Tone::Closed | Tone::Red => "#d7301f",
        Tone::Notice | Tone::Shared => "#d98a00",
        Tone::Green => "#1a9850",
        Tone::Blue => "#3b6fe0",
        Tone::Tint(index) => TINTS[usize::from(index) % TINTS.len()],
    }
}

/// From light to dark, so that the order survives a grey print.
pub(super) fn shade_colour(shade: Shade) -> &'static str {
    ["#f6cf57", "#f79646", "#dd3d2d", "#7f0b2b"][shade.level()]
}

/// A colour with so large a share of white mixed in.
pub(super) fn paled(colour: &str, share: f64) -> String {
    let channel = |at: usize| f64::from(u8::from_str_radix(&colour[at..at + 2], 16).unwrap_or(0));
    let [red, green, blue]: [u8; 3] = [1, 3, 5].map(|at: usize| (channel(at) + (255.0 - channel(at)) * share) as u8);
    format!("#{red:02x}{green:02x}{blue:02x}")
}

/// Text that XML shows as it is. What XML cannot hold is spelled out.
pub(super) fn escaped(raw: &str) -> String {
    let mut safe: String = String::with_capacity(raw.len());
    for character in text::printable(raw).chars() {
        match character {
            '&' => safe.push_str("&amp;"),
            '<' => safe.push_str("&lt;"),
            '>' => safe.push_str("&gt;"),
            '"' => safe.push_str("&quot;"),
            '\u{fffe}' | '\u{ffff}' => safe.push('\u{fffd}'),
            _ => safe.push(character),
        }
    }
    safe
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Font {
    pub(super) size: f64,
    pub(super) colour: &'static str,
    pub(super) is_bold: bool,
}

impl Font {
    pub(super) const fn new(size: f64, colour: &'static str) -> Self {
        Self { size, colour, is_bold: false }
    }

    pub(super) const fn bold(self, is_bold: bool) -> Self {
        Self { is_bold, ..self }
    }

    /// The reader's font is unknown, so this allows for a wide one such as DejaVu Sans.
    pub(super) fn width(self, line: &str) -> f64 {
        let ems = |character: char| match character {
            'i' | 'j' | 'l' | 'I' | '.' | ',' | ':' | ';' | '\'' | '!' | '|' | ' ' | '/' => 0.33,
            'f' | 'r' | 't' | '-' | '(' | ')' => 0.42,
            'm' | 'w' | 'M' | 'W' | '@' | '%' | '…' => 0.98,
            'A'..='Z' | '&' | '=' | '<' | '>' | '+' | '#' => 0.76,
            _ => 0.64 * text::width(character.encode_utf8(&mut [0; 4])) as f64,
        };
        text::printable(line).chars().map(ems).sum::<f64>() * self.size * if self.is_bold { 1.13 } else { 1.0 }
    }

    pub(super) fn line_height(self) -> f64 {
        1.2 * self.size
    }

    /// Half the width and height of some lines.
    pub(super) fn half_extent(self, lines: &[String]) -> Point {
        let widest: f64 = lines.iter().map(|line: &String| self.width(line)).fold(0.0, f64::max);
        Point { x: widest / 2.0, y: lines.len() as f64 * self.line_height() / 2.0 }
    }
}

/// Which part of a text stands at its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Anchor {
    Start,
    Middle,
    End,
}

/// A run of elements, in the order in which they are painted.
#[derive(Default)]
pub(super) struct Markup(pub(super) String);

impl Markup {
    pub(super) fn add(&mut self, element: std::fmt::Arguments<'_>) {
        let _ = writeln!(self.0, "{element}");
    }

    /// `extra` holds further attributes, each after a space.
    pub(super) fn path(&mut self, data: &str, colour: &str, width: f64, extra: &str) {
        self.add(format_args!(r#"<path d="{data}" fill="none" stroke="{colour}" stroke-width="{width:.1}"{extra}/>"#));
    }

    /// A rectangle with round corners, or a circle if the radius is its half side.
    pub(super) fn rounded(
        &mut self,
        centre: Point,
        half: Point,
        radius: f64,
        (fill, stroke, width): (&str, &str, f64),
    ) {
        let look: String = format!(r#"fill="{fill}" stroke="{stroke}" stroke-width="{width:.1}""#);
        let Point { x, y } = centre;
        if half.x == radius && half.y == radius {
            return self.add(format_args!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}" {look}/>"#));
        }
        let (left, top, across, down): (f64, f64, f64, f64) = (x - half.x, y - half.y, 2.0 * half.x, 2.0 * half.y);
        self.add(format_args!(
            r#"<rect x="{left:.1}" y="{top:.1}" width="{across:.1}" height="{down:.1}" rx="{radius:.1}" {look}/>"#
        ));
    }

    /// One line, whose middle height is at `at`. `extra` holds further attributes, each after a space.
    pub(super) fn text(&mut self, at: Point, anchor: Anchor, line: &str, font: Font, extra: &str) {
        /// From the middle of small letters and capitals down to their baseline, in ems.
        const BASELINE: f64 = 0.35;
        let Font { size, colour, is_bold } = font;
        let anchor: &str = ["start", "middle", "end"][anchor as usize];
        let (x, y, weight): (f64, f64, &str) =
            (at.x, at.y + BASELINE * size, if is_bold { r#" font-weight="bold""# } else { "" });
        self.add(format_args!(
            r#"<text x="{x:.1}" y="{y:.1}" font-size="{size}" fill="{colour}" text-anchor="{anchor}"{weight}{extra}>{}</text>"#,
            escaped(line)
        ));
    }

    pub(super) fn lines(&mut self, at: Point, anchor: Anchor, lines: &[String], font: Font, extra: &str) {
        for (index, line) in lines.iter().enumerate() {
            let down: f64 = (index as f64 - (lines.len() - 1) as f64 / 2.0) * font.line_height();
            self.text(at + Point { x: 0.0, y: down }, anchor, line, font, extra);
        }
    }
}

/// The data of a path through some points.
pub(super) fn path_data(points: &[Point]) -> String {
    let mut data: String = String::new();
    for (index, Point { x, y }) in points.iter().enumerate() {
        let _ = write!(data, "{}{x:.1} {y:.1}", if index == 0 { 'M' } else { 'L' });
    }
    data
}
