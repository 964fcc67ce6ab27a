//! The words by which files say yes and no.

/// Words for true and for false: the usual ones, then those of data frames and translated spreadsheets.
const ANSWERS: [[&[&str]; 2]; 2] = [
    [&["true", "1", "yes", "y", "t"], &["false", "0", "no", "n", "f"]],
    [
        &["1.0", "wahr", "vrai", "verdadero", "verdadeiro", "vero", "waar", "ja", "oui", "si"],
        &["0.0", "falsch", "faux", "falso", "onwaar", "nein", "nee", "non"],
    ],
];

/// In any letter case.
#[inline]
pub(crate) fn yes_or_no(word: &str) -> Option<bool> {
    let is_among = |known: &[&str]| known.iter().any(|other: &&str| other.eq_ignore_ascii_case(word));
    ANSWERS
        .iter()
        .find_map(|[yes, no]: &[&[&str]; 2]| if is_among(yes) { Some(true) } else { is_among(no).then_some(false) })
}
