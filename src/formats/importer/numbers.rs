//! Numbers as programs and spreadsheets spell them.

use crate::graph::MAX_WEIGHT;
use crate::text::cited;
use crate::text::syntax::SyntaxError;

/// A number in the plain spelling, and small enough to be a weight or a coordinate.
#[inline]
pub(crate) fn finite(text: &str) -> Option<f64> {
    text.parse().ok().filter(|value: &f64| value.abs() <= MAX_WEIGHT)
}

/// Infinity as NetworkX, igraph, R, JavaScript and PostgreSQL write it.
pub(crate) fn is_infinity(text: &str) -> bool {
    text.trim() == "∞" || (text.trim().parse() == Ok(f64::INFINITY) && !text.contains(|c: char| c.is_ascii_digit()))
}

/// Whether some locale would call this a number.
pub(crate) fn is_number(text: &str) -> bool {
    Spelling::default().read(text, text).is_some()
}

/// Why `text`, written at `at`, cannot be a weight.
pub(crate) fn bad_weight<'a>(text: &str, at: &'a str) -> SyntaxError<'a> {
    let is_huge = text.parse::<f64>().is_ok() && text.contains(|c: char| c.is_ascii_digit());
    let problem =
        if is_huge { format!("too large; the limit is {MAX_WEIGHT:e}") } else { "not a finite number".into() };
    SyntaxError::new(at, format!("the weight {} is {problem}", cited(text)))
}

/// Reads the numbers of one column, and watches whether they agree on a decimal mark.
///
/// A lone `.` or `,` is always read as that mark. `1,234` may have meant a thousand, though, and
/// only the rest of the column can tell.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Spelling<'a> {
    point: Mark<'a>,
    comma: Mark<'a>,
    /// The mark of the latest number, if that could separate thousands.
    latest_doubt: Option<char>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Mark<'a> {
    /// Some number shows that this is the decimal mark.
    is_decimal: bool,
    /// Some number shows that this separates thousands, as the comma of `1,250.25` does.
    is_separator: bool,
    /// The first number in which it could also separate thousands.
    doubtful: Option<&'a str>,
}

impl<'a> Spelling<'a> {
    #[inline]
    pub(crate) fn read(&mut self, text: &str, at: &'a str) -> Option<f64> {
        self.latest_doubt = None;
        let Some(value) = finite(text) else { return self.read_local(text.trim(), at) };
        if let Some(point) = text.bytes().position(|byte| byte == b'.') {
            self.latest_doubt = self.point.saw(&text[..point], &text[point + 1..], at).then_some('.');
        }
        Some(value)
    }

    /// Decimal commas, groups of thousands and the typographic minus.
    #[cold]
    fn read_local(&mut self, text: &str, at: &'a str) -> Option<f64> {
        let (sign, digits) = match text.strip_prefix(['-', '−']) {
            Some(digits) => (-1.0, digits),
            None => (1.0, text.strip_prefix('+').unwrap_or(text)),
        };
        let last_mark = digits.rfind(['.', ',']).filter(|&mark| digits.matches(&digits[mark..=mark]).count() == 1);
        let (whole, fraction) = last_mark.map_or((digits, ""), |mark| (&digits[..mark], &digits[mark + 1..]));
        let groups: Vec<&str> = whole.split(['.', ',', ' ', '\'', '’', '\u{a0}', '\u{202f}']).collect();
        let is_grouped = (1..=3).contains(&groups[0].len()) && groups[1..].iter().all(|group| group.len() == 3);
        if (groups.len() > 1 && !is_grouped) || whole.starts_with(['-', '+']) {
            return None;
        }
        let plain = if last_mark.is_some() { format!("{}.{fraction}", groups.concat()) } else { groups.concat() };
        let value = finite(&plain)?;
        self.comma.is_separator |= whole.contains(',');
        self.point.is_separator |= whole.contains('.');
        match last_mark.map(|mark| &digits[mark..=mark]) {
            Some(",") => self.latest_doubt = self.comma.saw(whole, fraction, at).then_some(','),
            Some(_) => self.latest_doubt = self.point.saw(whole, fraction, at).then_some('.'),
            None => {
                self.point.is_decimal |= whole.contains(',');
                self.comma.is_decimal |= whole.contains('.');
            }
        }
        Some(sign * value)
    }

    #[inline]
    pub(super) fn latest_doubt(&self) -> Option<char> {
        self.latest_doubt
    }

    /// The mark that the column shows to separate thousands, and never decimals. The doubts about it
    /// are then over, and the caller must multiply the numbers that raised them by a thousand.
    pub(super) fn take_separator(&mut self) -> Option<char> {
        let marks: [(char, &mut Mark<'a>); 2] = [(',', &mut self.comma), ('.', &mut self.point)];
        let (character, mark): (char, &mut Mark<'a>) =
            marks.into_iter().find(|(_, mark)| mark.is_separator && !mark.is_decimal)?;
        mark.doubtful = None;
        Some(character)
    }

    pub(crate) fn has_decimal_commas(&self) -> bool {
        self.comma.is_decimal || self.comma.doubtful.is_some()
    }

    /// The first number with a point, if every such number could be in thousands, as `1.200` could.
    pub(crate) fn doubtful_point(&self) -> Option<&'a str> {
        self.point.doubtful.filter(|_| !self.point.is_decimal)
    }

    /// The first number that may have been misread. `expects_commas` is for tables with semicolons.
    pub(crate) fn doubt(&self, expects_commas: bool) -> Option<SyntaxError<'a>> {
        let commas_are_sure = (self.comma.is_decimal || expects_commas) && !self.point.is_decimal;
        let (at, mark) = match (self.point.doubtful, self.comma.doubtful) {
            (_, Some(at)) if !commas_are_sure => (at, "comma"),
            (Some(at), _) if self.has_decimal_commas() => (at, "point"),
            _ => return None,
        };
        let advice = "write the weights with decimal points and no thousands separators";
        let message = format!("{} is ambiguous: its {mark} may mark decimals or thousands; {advice}", cited(at));
        Some(SyntaxError::new(at, message))
    }
}

impl<'a> Mark<'a> {
    /// Whether the mark could separate thousands here.
    #[inline]
    fn saw(&mut self, whole: &str, fraction: &str, at: &'a str) -> bool {
        let whole = whole.trim_start_matches(['-', '+']);
        let is_group = fraction.len() == 3 && fraction.bytes().all(|byte| byte.is_ascii_digit());
        let is_doubtful: bool = is_group && (1..=3).contains(&whole.len()) && !whole.starts_with('0');
        if is_doubtful {
            self.doubtful.get_or_insert(at);
        } else {
            self.is_decimal = true;
        }
        is_doubtful && !self.is_decimal
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn column(cells: &[&str], expects_commas: bool) -> Option<Vec<f64>> {
        let mut spelling = Spelling::default();
        let values = cells.iter().map(|cell| spelling.read(cell, cell)).collect();
        if spelling.doubt(expects_commas).is_some() { None } else { values }
    }

    #[test]
    fn local_spellings_are_read() {
        let german = column(&["1,5", "1.234,5", "−2", "1 234", "1,234", "1,5E+03"], false);
        assert_eq!(german.unwrap(), [1.5, 1234.5, -2.0, 1234.0, 1.234, 1500.0]);
        assert_eq!(column(&["1,234.5", "1,234,567", " 2 "], false).unwrap(), [1234.5, 1_234_567.0, 2.0]);
    }

    #[test]
    fn a_mark_that_may_separate_thousands_needs_support() {
        assert_eq!(column(&["1,234"], false), None);
        assert_eq!(column(&["1,234"], true).unwrap(), [1.234]);
        assert_eq!(column(&["1,234", "2.5"], true), None);
        assert_eq!(column(&["1.234", "2,5"], true), None);
        assert_eq!(column(&["1.234"], true).unwrap(), [1.234]);
    }

    #[test]
    fn other_text_is_no_number() {
        for text in ["", ",", "1.2.3", "1,2,3", "12 km", "--1", "inf", "NaN", "1e999", "01.02.2024", "1 2"] {
            assert!(!is_number(text), "{text}");
        }
    }
}
