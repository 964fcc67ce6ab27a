//! What the marks of an overlay mean.

use super::ascii::ascii_text;
use super::canvas::Span;
use super::geometry::Compass;
use super::glyphs;
use super::marks::{NESTING, lightest_edge_glyph, lightest_stroked, shade_stroke};
use super::palette::shade_tone;
use crate::scene::{Overlay, Sample, Shade, Stroke, Tone};
use crate::text;

/// Each entry of the overlay's legend as its sample and then its meaning, which starts with a space.
pub(crate) fn legend(overlay: &Overlay, ascii: bool) -> Vec<[Span; 2]> {
    let span = |raw: &str, tone: Tone| {
        let text = text::printable(raw);
        Span { text: if ascii { ascii_text(&text).into_owned() } else { text.into_owned() }, tone, ..Span::default() }
    };
    let line = |stroke: Stroke| glyphs::line(stroke, Compass::Right, Compass::Right);
    let stroked: Option<Shade> = lightest_stroked(overlay);
    let entry = |sample: &Sample, meaning: &str| {
        let sample: Span = match *sample {
            Sample::Line(stroke, tone) => span(&String::from_iter([line(stroke); 2]), tone),
            Sample::Symbol(ref symbol, tone) => span(symbol, tone),
            Sample::Shade(shade) if Some(shade) < lightest_edge_glyph(overlay) => span("──", shade_tone(shade)),
            Sample::Shade(shade) => {
                let marks = stroked
                    .map(|_: Shade| line(shade_stroke(shade, stroked)))
                    .into_iter()
                    .chain([glyphs::shade(shade)]);
                span(&marks.collect::<String>(), shade_tone(shade))
            }
        };
        [sample, span(&format!(" {meaning}"), Tone::Plain)]
    };
    let nesting =
        overlay.has_nested_groups().then(|| entry(&Sample::Symbol(NESTING.to_owned(), Tone::Plain), "inside"));
    overlay.legend.iter().map(|(sample, meaning): &(Sample, String)| entry(sample, meaning)).chain(nesting).collect()
}
