//! What the marks of an overlay mean.

use super::ascii::{ascii_text, shown};
use super::canvas::{Emphasis, Span};
use crate::scene::{Overlay, Sample, Stroke, Tone};
use crate::text;

/// Each entry of the overlay's legend as its sample and then its meaning, which starts with a space.
pub(crate) fn legend(overlay: &Overlay, ascii: bool) -> Vec<[Span; 2]> {
    let span = |text: &str, tone| {
        let text = text::printable(text);
        Span {
            text: if ascii { ascii_text(&text).into_owned() } else { shown(&text, false) },
            tone,
            emphasis: Emphasis::Normal,
        }
    };
    let entries = overlay.legend.iter().map(|(sample, meaning)| {
        let sample = match sample {
            Sample::Line(Stroke::Thin, tone) => span("──", *tone),
            Sample::Line(Stroke::Heavy, tone) => span("━━", *tone),
            Sample::Line(Stroke::Double, tone) => span("══", *tone),
            Sample::Line(Stroke::Dashed, tone) => span("╌╌", *tone),
            Sample::Symbol(symbol, tone) => span(symbol, *tone),
            Sample::Shade(shade) => span(["░", "▒", "▓", "█"][shade.level()], crate::scene::Tone::Notice),
        };
        [sample, span(&format!(" {meaning}"), Tone::Plain)]
    });
    entries.collect()
}
