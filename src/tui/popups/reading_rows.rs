//! The choices that a reader made, each as a row of values with the options that would read the file so.

use crate::formats::LoadOptions;
use crate::graph::{Choices, Graph};
use crate::tui::command::PROFILES;

pub(super) struct ReadingRow {
    pub(super) name: &'static str,
    pub(super) meaning: &'static str,
    pub(super) words: Vec<String>,
    /// For each word.
    pub(super) options: Vec<LoadOptions>,
    pub(super) chosen: Option<usize>,
}

/// What the rows are made from.
pub(super) struct Candidates<'a> {
    pub(super) choices: &'a Choices,
    /// Absent for a file that was refused.
    pub(super) graph: Option<&'a Graph>,
    pub(super) options: &'a LoadOptions,
}

impl Candidates<'_> {
    /// Those that leave something to choose.
    pub(super) fn rows(&self) -> Vec<ReadingRow> {
        let rows: [Option<ReadingRow>; 8] = [
            self.ends(),
            self.end(0),
            self.end(1),
            self.profile(),
            self.weight(),
            self.direction(),
            self.two_way(),
            self.names(),
        ];
        rows.into_iter().flatten().filter(|row: &ReadingRow| row.words.len() > 1).collect()
    }

    /// A row for one field of the options.
    fn row<T: PartialEq>(
        &self,
        [name, meaning]: [&'static str; 2],
        field: fn(&mut LoadOptions) -> &mut T,
        values: impl IntoIterator<Item = (String, T)>,
    ) -> ReadingRow {
        let mut row: ReadingRow = ReadingRow { name, meaning, words: Vec::new(), options: Vec::new(), chosen: None };
        for (word, value) in values {
            let mut options: LoadOptions = self.options.clone();
            *field(&mut options) = value;
            row.chosen = row.chosen.or((options == *self.options).then_some(row.words.len()));
            row.words.push(word);
            row.options.push(options);
        }
        row
    }

    /// The word for leaving a choice to the reader, which says what it chose.
    fn automatic(&self, is_in_force: bool, chosen: Option<String>) -> String {
        match chosen.filter(|_: &String| is_in_force && self.graph.is_some()) {
            Some(chosen) => format!("auto: {chosen}"),
            None => "auto".to_owned(),
        }
    }

    fn ends(&self) -> Option<ReadingRow> {
        let word = |[from, to]: &[String; 2]| format!("{from} → {to}");
        let automatic: String = self.automatic(self.options.ends.is_none(), self.choices.ends.as_ref().map(word));
        let mut pairs: Vec<&[String; 2]> = self.choices.end_pairs.iter().collect();
        pairs.extend(self.options.ends.as_ref().filter(|given: &&[String; 2]| !pairs.contains(given)));
        let pairs = pairs.into_iter().map(|pair: &[String; 2]| (word(pair), Some(pair.clone())));
        let about: [&str; 2] = ["ends", "the two columns that hold a link's ends"];
        (!self.choices.columns.is_empty()).then(|| {
            self.row(about, |options: &mut LoadOptions| &mut options.ends, [(automatic, None)].into_iter().chain(pairs))
        })
    }

    /// Any column for one of the ends, where the reader's candidates will not do.
    fn end(&self, which: usize) -> Option<ReadingRow> {
        let now: Option<&[String; 2]> = self.options.ends.as_ref().or(self.choices.ends.as_ref());
        let first_two: [String; 2] = self.choices.columns.first_chunk()?.clone();
        let with = |column: &String| {
            let mut ends: [String; 2] = now.unwrap_or(&first_two).clone();
            if ends[1 - which] == *column {
                ends.swap(0, 1);
            }
            ends[which].clone_from(column);
            (column.clone(), Some(ends))
        };
        let about: [&str; 2] =
            [["from", "any column, as where a link starts"], ["to", "any column, as where a link ends"]][which];
        // Passing the other end's column would swap the two.
        let columns = self
            .choices
            .columns
            .iter()
            .filter(|column: &&String| now.is_none_or(|ends: &[String; 2]| ends[1 - which] != **column));
        let row: ReadingRow = self.row(about, |options: &mut LoadOptions| &mut options.ends, columns.map(with));
        let chosen: Option<usize> =
            row.words.iter().position(|word: &String| now.is_some_and(|ends: &[String; 2]| ends[which] == *word));
        Some(ReadingRow { chosen, ..row })
    }

    fn named(&self, given: &Option<String>, chosen: Option<String>, names: &[String]) -> Vec<(String, Option<String>)> {
        let names = names.iter().chain(given.iter().filter(|given: &&String| !names.contains(given)));
        let names = names.map(|name: &String| (name.clone(), Some(name.clone())));
        [(self.automatic(given.is_none(), chosen), None)].into_iter().chain(names).collect()
    }

    fn weight(&self) -> Option<ReadingRow> {
        let chosen: Option<String> =
            self.graph.map(|graph: &Graph| graph.origin().weight.replace("file", "as written"));
        let values: Vec<(String, Option<String>)> = self.named(&self.options.weight, chosen, &self.choices.weights);
        let about: [&str; 2] = ["weight", "an attribute; geo is great-circle kilometres, and unit is 1 for each edge"];
        self.is_listed().then(|| self.row(about, |options: &mut LoadOptions| &mut options.weight, values))
    }

    fn names(&self) -> Option<ReadingRow> {
        let chosen: String = self.choices.name.clone().unwrap_or_else(|| "id".to_owned());
        let values: Vec<(String, Option<String>)> = self.named(&self.options.name, Some(chosen), &self.choices.names);
        let about: [&str; 2] = ["names", "what nodes are called: their id in the file, or an attribute"];
        (values.len() > 2).then(|| self.row(about, |options: &mut LoadOptions| &mut options.name, values))
    }

    fn direction(&self) -> Option<ReadingRow> {
        let source: &str = if self.choices.direction_is_assumed { "assumed" } else { "as written" };
        let automatic: String = self.automatic(self.options.directed.is_none(), Some(source.to_owned()));
        let values: [(String, Option<bool>); 3] =
            [(automatic, None), ("directed".to_owned(), Some(true)), ("undirected".to_owned(), Some(false))];
        let about: [&str; 2] = ["direction", "directed makes every link one-way; undirected makes every link two-way"];
        self.is_listed().then(|| self.row(about, |options: &mut LoadOptions| &mut options.directed, values))
    }

    fn two_way(&self) -> Option<ReadingRow> {
        let values: [(String, bool); 2] = [("no".to_owned(), false), ("yes".to_owned(), true)];
        let about: [&str; 2] = ["two-way", "two opposite arcs of equal weight become one edge; other arcs stay"];
        (self.options.two_way || self.graph.is_some_and(Graph::is_directed))
            .then(|| self.row(about, |options: &mut LoadOptions| &mut options.two_way, values))
    }

    fn profile(&self) -> Option<ReadingRow> {
        let values: [(String, Option<String>); 3] = PROFILES.map(|name: &str| (name.to_owned(), Some(name.to_owned())));
        let about: [&str; 2] = ["profile", "which ways count, and whose one-way rules"];
        let row: ReadingRow = self.row(about, |options: &mut LoadOptions| &mut options.profile, values);
        (self.graph?.origin().format == "osm").then_some(ReadingRow { chosen: row.chosen.or(Some(0)), ..row })
    }

    /// An orthogonal graph is a rule, which has no weights or directions to choose.
    fn is_listed(&self) -> bool {
        self.graph.is_none_or(|graph: &Graph| graph.orthogonal().is_none())
    }
}
