//! The legend under a figure. Its samples look as the figure draws them.

use super::markup::{Anchor, Font, GREY, INK, Markup, colour, shade_colour};
use super::paint::{LineLook, cross};
use crate::graph::Point;
use crate::scene::{EdgeMark, Group, Overlay, Sample, Stroke};

/// Around the page.
pub(super) const MARGIN: f64 = 24.0;
const LEGEND_FONT: Font = Font::new(13.0, INK);

pub(super) struct Legend<'a> {
    pub(super) overlay: &'a Overlay,
    /// What the figure leaves out.
    pub(super) note: Option<String>,
    pub(super) is_map: bool,
}

impl Legend<'_> {
    /// The entries in rows from `top` down. Gives the height at which they end.
    pub(super) fn write(self, out: &mut Markup, top: f64, width: f64) -> f64 {
        let Self { overlay, note, is_map } = self;
        const ROW: f64 = 24.0;
        const LINE: f64 = 34.0;
        let mut next: Point = Point { x: MARGIN, y: top + ROW / 2.0 + 4.0 };
        let mut place = |needed: f64| {
            if next.x > MARGIN && next.x + needed > width - MARGIN {
                next = Point { x: MARGIN, y: next.y + ROW };
            }
            next.x += needed + MARGIN / 2.0;
            Point { x: next.x - needed - MARGIN / 2.0, y: next.y }
        };
        let (mut bottom, shades_edges): (f64, bool) =
            (top, overlay.edges.values().any(|mark: &EdgeMark| mark.shade.is_some()));
        for (sample, meaning) in &overlay.legend {
            let bold: Font = LEGEND_FONT.bold(true);
            // A map has no symbols for groups, but tints their lines.
            let is_tint = |symbol: &str| {
                is_map
                    && overlay
                        .groups
                        .iter()
                        .any(|group: &Group| group.tag.is_none() && symbol.chars().eq([group.symbol]))
            };
            let sample: &Sample = match *sample {
                Sample::Symbol(ref symbol, tone) if is_tint(symbol) => &Sample::Line(Stroke::Thin, tone),
                _ => sample,
            };
            let sample_width: f64 = if let Sample::Symbol(symbol, _) = sample { bold.width(symbol) } else { LINE };
            let at: Point = place(sample_width + 8.0 + LEGEND_FONT.width(meaning));
            let (line, middle): ([Point; 2], Point) = (
                [at + Point { x: 3.0, y: 0.0 }, at + Point { x: LINE - 3.0, y: 0.0 }],
                at + Point { x: sample_width / 2.0, y: 0.0 },
            );
            match *sample {
                Sample::Line(stroke, tone) => {
                    LineLook::of(&EdgeMark::new(stroke, tone)).draw(out, &line);
                    if is_map && stroke == Stroke::Dashed {
                        cross(out, middle, colour(tone));
                    }
                }
                Sample::Shade(shade) if shades_edges => {
                    LineLook::of(&EdgeMark { shade: Some(shade), ..EdgeMark::default() }).draw(out, &line)
                }
                Sample::Shade(shade) => {
                    out.rounded(middle, Point { x: LINE / 2.0, y: 6.0 }, 3.0, (shade_colour(shade), "none", 0.0))
                }
                Sample::Symbol(ref symbol, tone) => {
                    out.text(middle, Anchor::Middle, symbol, Font { colour: colour(tone), ..bold }, "")
                }
            }
            out.text(at + Point { x: sample_width + 8.0, y: 0.0 }, Anchor::Start, meaning, LEGEND_FONT, "");
            bottom = at.y + ROW / 2.0;
        }
        if let Some(note) = note {
            let at: Point = place(LEGEND_FONT.width(&note));
            out.text(at, Anchor::Start, &note, Font { colour: GREY, ..LEGEND_FONT }, "");
            bottom = at.y + ROW / 2.0;
        }
        bottom
    }
}
