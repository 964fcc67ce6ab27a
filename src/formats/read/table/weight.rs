//! Which column of a table with a header holds the weights.

use super::dialects::Dialect;
use super::ends::values;
use super::layout::Layout;
use super::names::{self, ColumnName};
use super::rows::Row;
use super::units;
use crate::formats::importer::Importer;
use crate::formats::importer::numbers::is_number;
use crate::formats::importer::weights::{Choice, WEIGHT_NAMES};
use crate::formats::vocabulary::{DIRECTION_MARKS, MEASURES, NOT_MEASURES, UNIT_WORDS};
use crate::text;
use crate::text::cited;

/// What a weight is called before its unit; best first, and equal within a group.
const STEMS: [&[&str]; 5] =
    [&["weight"], &["length", "len", "leng"], &["cost"], &["distance", "dist"], &["time", "duration"]];

/// Words before a stem that leave it a weight. `start_time` and `max_weight` are none.
const QUALIFIERS: [&str; 14] = [
    "edge",
    "link",
    "arc",
    "segment",
    "road",
    "route",
    "cable",
    "shape",
    "total",
    "travel",
    "traversal",
    "walking",
    "driving",
    "freeflow",
];

/// A wider table is searched only this far for columns that belong together.
pub(super) const MAX_PAIRED_COLUMNS: usize = 200;

/// A shapefile cuts longer names, so that `reverse_cost` is `reverse_co`.
const SHAPEFILE_NAME_BYTES: usize = 10;

pub(super) enum WeightColumns {
    /// This one, whatever it is called.
    Appointed(usize),
    /// Those that have one of the exact names, of which the importer takes the best that has a value.
    Named(Vec<usize>),
}

impl WeightColumns {
    /// `free` are the columns that are not the ends.
    pub(super) fn choose<'a>(
        layout: &Layout<'a>,
        free: &[usize],
        dialect: Option<&Dialect>,
        choice: Choice<'_>,
        importer: &mut Importer<'a>,
    ) -> Self {
        let names: &[ColumnName] = &layout.names;
        let Choice::Attribute(wanted) = choice else {
            return if choice == Choice::Automatic {
                Self::by_evidence(layout, free, dialect, importer)
            } else {
                Self::Named(Vec::new())
            };
        };
        let by_stem = || {
            let group: usize = STEMS.iter().position(|group: &&[&str]| group.contains(&wanted))?;
            let mut fitting = free.iter().copied().filter(|&column: &usize| stem_rank(&names[column]) == Some(group));
            fitting.next().filter(|_| fitting.next().is_none())
        };
        let by_number = || names::by_number(wanted).filter(|&column: &usize| column < names.len());
        let column: Option<usize> = names::meant_by(names, wanted).next().or_else(by_number).or_else(by_stem);
        column.map_or(Self::Named(Vec::new()), Self::Appointed)
    }

    fn by_evidence<'a>(
        layout: &Layout<'a>,
        free: &[usize],
        dialect: Option<&Dialect>,
        importer: &mut Importer<'a>,
    ) -> Self {
        let names: &[ColumnName] = &layout.names;
        let has_numbers = |&column: &usize| values(&layout.rows, column).any(is_number);
        let rank = |column: usize| {
            WEIGHT_NAMES.iter().position(|known: &&str| known.eq_ignore_ascii_case(&names[column].attribute))
        };
        let best: Option<usize> = free.iter().copied().filter(has_numbers).filter_map(rank).min();
        let named = free.iter().copied().filter(|&column: &usize| {
            rank(column).is_some_and(|rank: usize| best.is_none_or(|best: usize| rank <= best))
        });
        let named: Self = Self::Named(named.collect());
        // A column that is called `weight` says more than any convention.
        if best == Some(0) {
            return named;
        }
        let usual = dialect.iter().flat_map(|dialect: &&Dialect| dialect.weights);
        let has_value = |&column: &usize| layout.all_rows().any(|row: Row<'_>| row.get(column).is_some());
        if let Some(column) = usual.filter_map(|key: &&str| names::by_key(names, key)).find(has_value) {
            return Self::Appointed(column);
        }
        if best.is_some() {
            return named;
        }
        let backward: Vec<usize> =
            directed_pairs(names).into_iter().map(|[_, backward]: [usize; 2]| backward).collect();
        let numeric: Vec<usize> =
            free.iter().copied().filter(|column: &usize| has_numbers(column) && !backward.contains(column)).collect();
        let Some(best) = numeric.iter().filter_map(|&column: &usize| stem_rank(&names[column])).min() else {
            remark_on_unused(layout, free, &numeric, importer);
            return named;
        };
        let equals: Vec<usize> =
            numeric.into_iter().filter(|&column: &usize| stem_rank(&names[column]) == Some(best)).collect();
        if let [chosen, other, ..] = equals[..] {
            let (chosen, name): (String, String) = (cited(&names[chosen].attribute), cited(&names[other].attribute));
            let what: String = format!("weights come from {chosen}, but {name} fits as well; --weight settles it");
            importer.remark(layout.place_of(other), what);
        }
        Self::Appointed(equals[0])
    }

    pub(super) fn contains(&self, column: usize) -> bool {
        match self {
            Self::Appointed(appointed) => *appointed == column,
            Self::Named(columns) => columns.contains(&column),
        }
    }
}

/// Warns if every edge is to weigh 1 although one of the `numeric` columns looks like a weight.
fn remark_on_unused<'a>(layout: &Layout<'a>, free: &[usize], numeric: &[usize], importer: &mut Importer<'a>) {
    const MOST_LISTED: usize = 3;
    // `forward` and `backward` may hold more than whether there is a way.
    let is_forward = |column: usize| {
        layout.names[column].plain == "forward"
            && values(&layout.rows, column).any(|value: &str| text::yes_or_no(value).is_none())
    };
    let measures: Vec<usize> = numeric
        .iter()
        .copied()
        .filter(|&column: &usize| is_measure(&layout.names[column]) || is_forward(column))
        .take(MOST_LISTED)
        .collect();
    let Some(&first) = measures.first() else { return remark_on_unreadable(layout, free, importer) };
    let listed = measures.iter().map(|&column: &usize| cited(&layout.names[column].attribute));
    let offers: String = text::listed(listed.chain([cited("unit")]), "or");
    importer.remark(
        layout.place_of(first),
        format!(
            "{} goes unused, and every edge weighs 1; --weight can name {offers}",
            cited(&layout.names[first].attribute)
        ),
    );
}

/// The same for a column that is called a weight, but holds no plain numbers.
fn remark_on_unreadable<'a>(layout: &Layout<'a>, free: &[usize], importer: &mut Importer<'a>) {
    // `12 km` and `0:05`, but no date.
    let is_amount = |text: &str| {
        text.contains(|c: char| c.is_ascii_digit()) && !text.contains(['-', '/']) && text.matches('.').count() < 2
    };
    let is_unreadable = |&&column: &&usize| {
        let name: &ColumnName = &layout.names[column];
        let is_weight: bool = stem_rank(name).is_some() || STEMS.iter().any(|group: &&[&str]| name.is_one_of(group));
        is_weight && values(&layout.rows, column).any(is_amount)
    };
    if let Some(&column) = free.iter().find(is_unreadable) {
        let name: String = cited(&layout.names[column].attribute);
        let what: String =
            format!("{name} holds no plain numbers, so every edge weighs 1; write some, or give --weight unit");
        importer.remark(layout.place_of(column), what);
    }
}

/// The place in [`STEMS`] of a name such as `Distance (km)`, `length_m` or `travel_time`.
fn stem_rank(name: &ColumnName) -> Option<usize> {
    let bare: ColumnName = ColumnName::new(name.attribute.split(['(', '[']).next().unwrap_or_default());
    let is_forward_mark =
        |word: &str| word != "ft" && DIRECTION_MARKS.iter().any(|&(mark, _): &(&str, &[&str])| mark == word);
    let plain: String = bare.words.iter().map(String::as_str).filter(|word: &&str| !is_forward_mark(word)).collect();
    let rest: &str = QUALIFIERS.iter().fold(&plain, |rest: &str, word: &&str| rest.strip_prefix(word).unwrap_or(rest));
    let fits = |stem: &&str| {
        rest.strip_prefix(stem).is_some_and(|unit: &str| {
            (unit.is_empty() && name.attribute.len() > stem.len())
                || units::is_unit(unit)
                || unit.strip_prefix("in").is_some_and(units::is_unit)
        })
    };
    STEMS.iter().position(|group: &&[&str]| group.iter().any(fits))
}

/// Whether a column's name suggests something that adds up along a route.
pub(super) fn is_measure(name: &ColumnName) -> bool {
    let is_unit: bool = (name.plain.len() > 1 && units::is_unit(&name.plain)) || name.has_word(&UNIT_WORDS);
    (is_unit || name.has_word(&MEASURES) || stem_rank(name).is_some()) && !name.has_word(&NOT_MEASURES)
}

/// The columns that give one value for each direction, as `cost` and `reverse_cost` or `time_ab` and `time_ba` do.
pub(super) fn directed_pairs(names: &[ColumnName]) -> Vec<[usize; 2]> {
    let names: &[ColumnName] = &names[..names.len().min(MAX_PAIRED_COLUMNS)];
    let partner = |name: &ColumnName| {
        DIRECTION_MARKS.iter().find_map(|&(mark, opposites): &(&str, &[&str])| {
            let (before, after) = (name.plain.strip_suffix(mark), name.plain.strip_prefix(mark));
            let is_opposite = |other: &ColumnName, opposite: &str| {
                let is_cut_short: bool = other.attribute.len() == SHAPEFILE_NAME_BYTES
                    && name.words.len() == 1
                    && other
                        .plain
                        .strip_prefix(opposite)
                        .zip(after)
                        .is_some_and(|(start, whole): (&str, &str)| start.len() > 1 && whole.starts_with(start));
                // A lone `r` marks only `rcost`, since `rid` is no reverse of `id`.
                (opposite != "r" || name.plain == "cost")
                    && (is_cut_short
                        || (before.is_some() && other.plain.strip_suffix(opposite) == before)
                        || (after.is_some() && other.plain.strip_prefix(opposite) == after))
            };
            names.iter().position(|other: &ColumnName| opposites.iter().any(|word: &&str| is_opposite(other, word)))
        })
    };
    let named = names.iter().enumerate().filter(|(_, name): &(usize, &ColumnName)| !name.plain.is_empty());
    named.filter_map(|(forward, name): (usize, &ColumnName)| Some([forward, partner(name)?])).collect()
}
