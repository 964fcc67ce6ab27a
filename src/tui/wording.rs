//! The engine's messages name the flags of the command line. In the explorer they name keys.

use super::command::Spec;

/// Advice that a single key follows, and a flag that is no advice.
const PHRASES: [(&str, &str); 5] = [
    ("Read for --profile", "Read for the profile"),
    ("Use --undirected to", "Press u to"),
    ("use --undirected to", "press u to"),
    ("--weight can name", "W picks among"),
    ("--weight can be", "W picks among"),
];

/// Any other flag becomes the command of the same name: `--ends a,b` is typed `:ends a,b`.
pub(super) fn with_keys(message: &str) -> String {
    let message: String =
        PHRASES.into_iter().fold(message.to_owned(), |text: String, (flag, key): (&str, &str)| text.replace(flag, key));
    // There is nothing to pick among unless a list follows.
    let is_list = |rest: &str| rest.split(['.', ';']).next().is_some_and(|offer: &str| offer.contains(" or "));
    let message: String = match message.split_once("W picks among ") {
        Some((start, rest)) if !is_list(rest) => format!("{start}W picks {rest}"),
        _ => message,
    };
    let mut parts = message.split("--");
    let mut keyed: String = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        // In `a--name` the dashes are an edge.
        let starts_word: bool = keyed.is_empty() || keyed.ends_with([' ', '(', '`']);
        let word: &str = part.split(|letter: char| !letter.is_alphanumeric() && letter != '-').next().unwrap_or("");
        keyed.push_str(if starts_word && Spec::find(word).is_some_and(Spec::is_flag) { ":" } else { "--" });
        keyed.push_str(part);
    }
    keyed
}

#[cfg(test)]
mod tests {
    use super::with_keys;

    #[test]
    fn one_choice_is_not_picked_among() {
        assert_eq!(with_keys("--weight can name `km`."), "W picks `km`.");
        assert_eq!(with_keys("--weight can name `km` or `unit`."), "W picks among `km` or `unit`.");
    }

    #[test]
    fn flags_become_keys_and_edges_stay() {
        assert_eq!(
            with_keys("a--name is an arc. Use --undirected to go on, or `--ends a,b` (--two-way); not --quit"),
            "a--name is an arc. Press u to go on, or `:ends a,b` (:two-way); not --quit"
        );
    }
}
