//! Streets and junctions in little room. The words that most streets share go first.

use rustc_hash::FxHashMap;

use crate::scene::places::NEAR;
use crate::text;

/// What stands between the two streets in a junction's caption.
pub(crate) const JUNCTION: &str = " & ";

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

/// A street or a junction in `width` cells, as `Spélugues & Casino` or `P. Charlotte`. `core` gives what is to be kept
/// of a street's name.
fn brief(name: &str, width: usize, core: fn(&str) -> &str) -> String {
    /// In less room `near` would leave nothing of the street, and a sign for "about" takes its place.
    const ROOM_FOR_NEAR: usize = 16;
    match (name.strip_prefix(NEAR).map(core), name.split_once(JUNCTION)) {
        _ if text::width(name) <= width => name.to_owned(),
        (Some(street), _) => {
            let near: &str =
                if width >= ROOM_FOR_NEAR || NEAR.len() + text::width(street) <= width { NEAR } else { "~" };
            format!("{near}{}", cut(street, width.saturating_sub(near.len())))
        }
        (None, None) => cut(core(name), width),
        (None, Some((one, other))) => {
            let (one, other, room): (&str, &str, usize) =
                (core(one), core(other), width.saturating_sub(JUNCTION.len()));
            let one: String = cut(one, room.saturating_sub(text::width(other)).max(room / 2));
            let other: String = cut(other, room.saturating_sub(text::width(&one)));
            format!("{one}{JUNCTION}{other}")
        }
    }
}

/// Those of the names that are of streets or junctions, made brief. Where that would make two of them one, they keep
/// their kinds, as `B. Albert` and `Q. Albert` do, or else stay whole.
pub(crate) fn abbreviated(names: &[impl AsRef<str>], width: usize, is_street: impl Fn(usize) -> bool) -> Vec<String> {
    let name = |place: usize| names[place].as_ref();
    let mut briefs: Vec<String> = (0..names.len())
        .map(
            |place: usize| {
                if is_street(place) { brief(name(place), width, distinctive) } else { name(place).to_owned() }
            },
        )
        .collect();
    for room in [width, usize::MAX] {
        let mut owners: FxHashMap<String, Option<&str>> = FxHashMap::default();
        for (place, brief) in briefs.iter().enumerate() {
            let owner: &mut Option<&str> = owners.entry(brief.clone()).or_insert(Some(name(place)));
            *owner = owner.filter(|&first: &&str| first == name(place));
        }
        for (place, short) in briefs.iter_mut().enumerate() {
            if owners[short.as_str()].is_none() && is_street(place) {
                *short = brief(name(place), room, |whole: &str| whole);
            }
        }
    }
    briefs
}

/// The words before the last long one become initials, and then go. Only then is the end cut off.
fn cut(street: &str, width: usize) -> String {
    /// A shorter word, such as `III` or `1er`, does not stand for a street.
    const TELLING: usize = 4;
    let words: Vec<&str> = street.split(' ').collect();
    let key: usize = words.iter().rposition(|word: &&str| word.chars().count() >= TELLING).unwrap_or(0);
    let with_initials = |count: usize| {
        let initials = words[..count].iter().filter_map(|word: &&str| word.chars().next());
        let initials =
            initials.filter(|letter: &char| letter.is_uppercase()).flat_map(|letter: char| [letter, '.', ' ']);
        initials.collect::<String>() + &words[count..].join(" ")
    };
    let rest: String = words[key..].join(" ");
    let mut forms = (0..=key).map(with_initials).chain([rest.clone()]);
    forms.find(|form: &String| text::width(form) <= width).unwrap_or_else(|| {
        let ends = rest.char_indices().map(|(at, _): (usize, char)| at);
        let end: usize = ends.take_while(|&at: &usize| text::width(&rest[..at]) < width).last().unwrap_or(0);
        format!("{}…", rest[..end].trim_end())
    })
}

#[cfg(test)]
mod tests {
    use super::abbreviated;

    fn brief(name: &str, width: usize) -> String {
        abbreviated(&[name], width, |_| true).concat()
    }

    #[test]
    fn streets_that_differ_only_in_kind_stay_apart() {
        assert_eq!(
            abbreviated(&["Boulevard Albert 1er", "Quai Albert 1er"], 13, |_| true),
            ["B. Albert 1er", "Q. Albert 1er"]
        );
    }

    #[test]
    fn the_words_that_tell_streets_apart_stay() {
        let junction = "Avenue des Spélugues & Place du Casino";
        assert_eq!(
            [40, 20, 15].map(|width| brief(junction, width)),
            [junction, "Spélugues & Casino", "Spélu… & Casino"]
        );
        assert_eq!([brief("Infirmary Road", 10), brief("Boulevard Rainier III", 11)], ["Infirmary", "Rainier III"]);
        assert_eq!(
            [13, 9, 6].map(|width| brief("Rue Princesse Charlotte", width)),
            ["P. Charlotte", "Charlotte", "Charl…"]
        );
        assert_eq!([12, 8].map(|width| brief("near Avenue Pasteur", width)), ["near Pasteur", "~Pasteur"]);
    }
}
