//! Candidates, and the word that they are to replace.

pub(super) const MOST_OFFERED: usize = 200;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::tui) struct Candidate {
    /// With what follows it, such as a space.
    pub(in crate::tui) text: String,
    pub(in crate::tui) meaning: String,
}

#[derive(Clone, Debug, Default)]
pub(in crate::tui) struct Completions {
    /// The typed text that stays before a candidate.
    pub(in crate::tui) stem: String,
    pub(in crate::tui) candidates: Vec<Candidate>,
}

/// The end of the typed text that is to be replaced, and what could replace it.
pub(super) type Offer<'a> = (&'a str, Vec<Candidate>);

impl Completions {
    pub(super) fn new(typed: &str, (partial, mut candidates): Offer<'_>) -> Self {
        candidates.truncate(MOST_OFFERED);
        Self { stem: typed[..typed.len() - partial.len()].to_owned(), candidates }
    }
}

pub(super) fn candidate(text: impl Into<String>, meaning: impl Into<String>) -> Candidate {
    Candidate { text: text.into(), meaning: meaning.into() }
}

/// The places of a character where it stands outside quotes and brackets.
pub(super) fn outside(text: &str, wanted: char) -> impl Iterator<Item = usize> {
    let (mut quoted, mut escaped, mut enclosed): (bool, bool, bool) = (false, false, false);
    text.char_indices().filter_map(move |(at, letter): (usize, char)| {
        quoted ^= letter == '"' && !escaped;
        escaped = quoted && letter == '\\' && !escaped;
        match letter {
            '[' | '(' if !quoted => enclosed = true,
            ']' | ')' if !quoted => enclosed = false,
            _ => {}
        }
        (letter == wanted && !quoted && !enclosed).then_some(at)
    })
}

/// The finished words, and the one that is being typed.
pub(super) fn words(typed: &str) -> (Vec<&str>, &str) {
    let (mut done, mut start): (Vec<&str>, usize) = (Vec::new(), 0);
    for at in outside(typed, ' ') {
        done.extend(Some(typed[start..at].trim()).filter(|word: &&str| !word.is_empty()));
        start = at + 1;
    }
    (done, typed[start..].trim_start())
}

/// What follows the last comma of a list.
pub(super) fn last_member(list: &str) -> &str {
    &list[outside(list, ',').last().map_or(0, |comma: usize| comma + 1)..]
}

/// In any letter case, and whether or not either starts with a quote.
pub(super) fn starts_with(text: &str, prefix: &str) -> bool {
    let mut letters = text.trim_start_matches('"').chars().flat_map(char::to_lowercase);
    prefix.trim_matches('"').chars().flat_map(char::to_lowercase).all(|letter: char| letters.next() == Some(letter))
}

pub(super) fn starting_with(prefix: &str, candidates: impl IntoIterator<Item = Candidate>) -> Offer<'_> {
    (prefix, candidates.into_iter().filter(|candidate: &Candidate| starts_with(&candidate.text, prefix)).collect())
}
