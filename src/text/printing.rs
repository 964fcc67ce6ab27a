//! Numbers, names and counts as people read them.

use std::borrow::Cow;
use std::fmt::Write;

use unicode_width::UnicodeWidthStr;

/// A number as a person writes it: `21`, `0.3`, `1e21`.
pub(crate) fn number(value: f64) -> String {
    if value == 0.0 {
        "0".to_owned()
    } else if (1e-7..1e21).contains(&value.abs()) {
        format!("{value}")
    } else {
        format!("{value:e}")
    }
}

/// What screens show of a number. Digits before the point are never dropped.
const SIGNIFICANT_DIGITS: i32 = 6;

/// A number for a screen, to about six significant digits: `1234.57`, `0.3`, `12345678`.
pub(crate) fn rounded(value: f64) -> String {
    let short: String = if value.abs() < 1e5 || value.abs() >= 1e15 {
        format!("{value:.*e}", SIGNIFICANT_DIGITS as usize - 1)
    } else {
        format!("{value:.0}")
    };
    number(short.parse().unwrap_or(value))
}

/// The decimals that a column of numbers shows: what they need, but no more than the largest has room for.
pub(crate) fn column_decimals(values: impl Iterator<Item = f64>) -> usize {
    let (mut largest, mut needed): (f64, i32) = (0.0, 0);
    for value in values.filter(|value| value.is_finite()) {
        largest = largest.max(value.abs());
        while needed < SIGNIFICANT_DIGITS && (value * 10_f64.powi(needed)).round() / 10_f64.powi(needed) != value {
            needed += 1;
        }
    }
    let whole_digits: i32 = if largest < 1.0 { 0 } else { largest.log10() as i32 + 1 };
    needed.min(SIGNIFICANT_DIGITS - whole_digits).max(0) as usize
}

/// A number with its column's decimals, unless these would show next to nothing of it.
pub(crate) fn aligned(value: f64, decimals: usize) -> String {
    let fixed: String = format!("{value:.decimals$}");
    let is_faithful: bool = fixed.parse().is_ok_and(|shown: f64| (shown - value).abs() <= value.abs() / 20.0);
    if is_faithful && value.abs() < 1e15 { fixed } else { rounded(value) }
}

/// Text from outside, in backquotes and short enough for a message. What cannot be seen is spelled out.
pub(crate) fn cited(text: &str) -> String {
    const LONGEST: usize = 40;
    let is_invisible = |c: char| {
        (c.is_whitespace() && !c.is_ascii())
            || matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
    };
    let spelled = |c: char| if is_invisible(c) { format!("\\u{:04x}", u32::from(c)) } else { c.to_string() };
    let shown: String = text.chars().take(LONGEST).map(spelled).collect();
    format!("`{shown}{}`", if text.chars().nth(LONGEST).is_some() { "..." } else { "" })
}

/// `1,234,567`.
pub(crate) fn grouped(value: usize) -> String {
    let digits = value.to_string();
    let mut text = String::new();
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// `1 edge`, `2,000 edges`: for nouns whose plural adds an s.
pub(crate) fn count(value: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(value), if value == 1 { "" } else { "s" })
}

/// Whether a terminal would act on this character instead of showing it.
pub(crate) fn is_control(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// The text with control codes spelled out in JSON's escapes. Everything that came from a file
/// or an argument passes through here on its way to the terminal.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    if !text.chars().any(is_control) {
        return Cow::Borrowed(text);
    }
    let mut safe = String::with_capacity(text.len() + 8);
    for character in text.chars() {
        match character {
            '\n' => safe.push_str("\\n"),
            '\r' => safe.push_str("\\r"),
            '\t' => safe.push_str("\\t"),
            _ if is_control(character) => {
                let _ = write!(safe, "\\u{:04x}", u32::from(character));
            }
            _ => safe.push(character),
        }
    }
    Cow::Owned(safe)
}

/// Terminal cells that printable text takes.
pub(crate) fn width(text: &str) -> usize {
    UnicodeWidthStr::width(text)
}

/// `a, b or c`, with `last` as the final joint.
pub(crate) fn listed<T: AsRef<str>>(items: impl IntoIterator<Item = T>, last: &str) -> String {
    let items: Vec<T> = items.into_iter().collect();
    let words: Vec<&str> = items.iter().map(AsRef::as_ref).collect();
    match words.split_last() {
        Some((end, rest)) if !rest.is_empty() => format!("{} {last} {end}", rest.join(", ")),
        _ => words.concat(),
    }
}

/// The candidate that `typed` most probably meant, if any is near enough.
pub(crate) fn closest<'a>(typed: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST: usize = 64;
    if typed.len() > LONGEST {
        return None;
    }
    let lower = typed.to_lowercase();
    let length = lower.chars().count();
    let allowed = (length / 3).clamp(usize::from(length > 1), 3);
    let distance = |candidate: &str| {
        let candidate = candidate.to_lowercase();
        let near = candidate.chars().count().abs_diff(length) <= allowed;
        near.then(|| strsim::osa_distance(&lower, &candidate))
            .filter(|&edits| edits <= allowed)
            .or_else(|| (length >= 3 && candidate.starts_with(&lower)).then_some(allowed + 1))
    };
    candidates
        .into_iter()
        .filter_map(|candidate| Some((distance(candidate)?, candidate)))
        .min_by_key(|&(edits, _)| edits)
        .map(|(_, candidate)| candidate)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_read_naturally() {
        assert_eq!([21.0, 0.3, -0.0, 1e21, 2.5e-9].map(number), ["21", "0.3", "0", "1e21", "2.5e-9"]);
        assert_eq!(count(1_234_567, "edge"), "1,234,567 edges");
    }

    #[test]
    fn control_codes_are_spelled_out() {
        assert_eq!(printable("a\x1b[2J\u{9b}\n"), "a\\u001b[2J\\u009b\\n");
    }

    #[test]
    fn suggestions_are_near() {
        let names = ["Warsaw", "Wroclaw", "b"];
        assert_eq!(closest("warsow", names), Some("Warsaw"));
        assert_eq!(closest("Wro", names), Some("Wroclaw"));
        assert_eq!(closest("x", names), None);
    }
}
