//! Streets and junctions in little room. The words that most streets share go first.

use crate::text;

/// What stands between the two streets in a junction's caption.
pub(super) const JUNCTION: &str = " & ";

/// Kinds of street in some languages, and the particles that follow them.
const COMMON_WORDS: [&str; 40] = [
    "street",
    "st",
    "road",
    "rd",
    "avenue",
    "ave",
    "av.",
    "boulevard",
    "blvd",
    "lane",
    "drive",
    "rue",
    "allée",
    "quai",
    "place",
    "route",
    "chemin",
    "rua",
    "avenida",
    "travessa",
    "calle",
    "carrer",
    "avinguda",
    "carretera",
    "via",
    "viale",
    "piazza",
    "straße",
    "ulica",
    "de",
    "des",
    "du",
    "la",
    "le",
    "del",
    "dels",
    "di",
    "da",
    "do",
    "dos",
];

/// The name without the common words at its start and its end, but never empty.
fn distinctive(mut street: &str) -> &str {
    let is_common = |word: &str| COMMON_WORDS.contains(&word.to_lowercase().as_str());
    while let Some((_, rest)) = street.split_once(' ').filter(|&(first, _): &(&str, &str)| is_common(first)) {
        street = rest;
    }
    street
        .rsplit_once(' ')
        .filter(|&(_, last): &(&str, &str)| is_common(last))
        .map_or(street, |(rest, _): (&str, &str)| rest)
}

/// A name that is wider than `width` as `Spélugues & Casino`, or `Beaux-Arts`. One that is no street's stays as it is.
pub(super) fn brief(name: &str, width: usize) -> String {
    match name.split_once(JUNCTION) {
        _ if text::width(name) <= width => name.to_owned(),
        None => distinctive(name).to_owned(),
        Some((one, other)) => {
            let (one, other, room): (&str, &str, usize) =
                (distinctive(one), distinctive(other), width.saturating_sub(JUNCTION.len()));
            let one: String = cut(one, room.saturating_sub(text::width(other)).max(room / 2));
            let other: String = cut(other, room.saturating_sub(text::width(&one)));
            format!("{one}{JUNCTION}{other}")
        }
    }
}

fn cut(street: &str, width: usize) -> String {
    if text::width(street) <= width {
        return street.to_owned();
    }
    let ends = street.char_indices().map(|(at, _): (usize, char)| at);
    let end: usize = ends.take_while(|&at: &usize| text::width(&street[..at]) < width).last().unwrap_or(0);
    format!("{}…", street[..end].trim_end())
}

#[cfg(test)]
mod tests {
    use super::brief;

    #[test]
    fn the_words_that_tell_streets_apart_stay() {
        let junction = "Avenue des Spélugues & Place du Casino";
        assert_eq!(
            [40, 20, 15].map(|width| brief(junction, width)),
            [junction, "Spélugues & Casino", "Spélu… & Casino"]
        );
        assert_eq!([brief("Infirmary Road", 10), brief("Kansas City", 5)], ["Infirmary", "Kansas City"]);
    }
}
