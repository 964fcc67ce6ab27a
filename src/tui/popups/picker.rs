//! Choosing an algorithm and its options.

use ratatui::layout::{Margin, Rect};

use super::choice_row;
use crate::graph::{EdgeField, Graph, Restrictions};
use crate::query::catalogue;
use crate::query::entry::Entry;
use crate::query::options::{AVOID, OptionKind, OptionSpec, Setting, WEIGHT};
use crate::tui::keymap::{Move, Turn};
use crate::tui::layout::{cut_bottom, middle};
use crate::tui::list::List;
use crate::tui::paint::{self, BOLD, FAINT, PLAIN, Painter, span};
use crate::tui::query_builder::{self, QueryBuilder, Settings, other_weights};
use crate::tui::wording::with_keys;

const WIDTH: usize = 80;
/// Under the list there is at least a rule, and room for a refusal.
const LEAST_DETAIL_ROWS: usize = 5;
const FACTORS: [f64; 7] = [1.0, 1.1, 1.25, 1.5, 2.0, 3.0, 5.0];

struct Algorithm {
    entry: &'static Entry,
    /// Why this graph cannot take it.
    refusal: Option<String>,
    /// Those that are worth a row on this graph.
    options: Vec<&'static OptionSpec>,
    settings: Settings,
}

pub(in crate::tui) struct Picker {
    algorithms: Vec<Algorithm>,
    pub(in crate::tui) list: List,
    /// The option that the arrows change.
    option: usize,
    /// What the graph offers to options that name weights, and to those that name attributes.
    weights: Vec<String>,
    attributes: Vec<String>,
    area: Rect,
}

impl Picker {
    pub(in crate::tui) fn new(builder: &QueryBuilder, graph: &Graph, failures: &Restrictions) -> Self {
        let fields = graph.edge_fields().filter(|&(_, field): &(&str, EdgeField)| field != EdgeField::Weight);
        let attributes: Vec<String> = fields.map(|(name, _): (&str, EdgeField)| name.to_owned()).collect();
        let weights: Vec<String> = other_weights(graph);
        // Failures have keys of their own.
        let is_of_use = |option: &&OptionSpec| match option.kind {
            OptionKind::Weighting => !weights.is_empty(),
            OptionKind::Attributes => !attributes.is_empty(),
            _ => option.name != AVOID.name,
        };
        let is_current = |entry: &Entry| entry.name == builder.entry.name;
        let algorithm = |entry: &'static Entry| Algorithm {
            entry,
            refusal: entry.refusal(graph, failures).as_deref().map(with_keys),
            options: entry.all_options().filter(is_of_use).collect(),
            settings: if is_current(entry) { builder.settings.clone() } else { builder.common_settings() },
        };
        let algorithms: Vec<Algorithm> = catalogue::entries().map(algorithm).collect();
        let text =
            |of: fn(&Entry) -> String| move |item: usize| catalogue::entries().nth(item).map(of).unwrap_or_default();
        let mut list: List = List::new(algorithms.len(), text(|entry: &Entry| entry.name.to_owned()))
            .with_keywords(text(|entry: &Entry| entry.summary.to_owned()));
        list.select(catalogue::entries().position(is_current).unwrap_or(0));
        Self { algorithms, list, option: 0, weights, attributes, area: Rect::ZERO }
    }

    fn selected(&self) -> Option<&Algorithm> {
        self.algorithms.get(self.list.selected()?)
    }

    pub(in crate::tui) fn chosen(&self) -> Option<(&'static Entry, Settings)> {
        self.selected().map(|algorithm: &Algorithm| (algorithm.entry, algorithm.settings.clone()))
    }

    pub(in crate::tui) fn option_count(&self) -> usize {
        let runnable: Option<&Algorithm> = self.selected().filter(|algorithm: &&Algorithm| algorithm.refusal.is_none());
        runnable.map_or(0, |algorithm: &Algorithm| algorithm.options.len())
    }

    fn active_option(&self) -> Option<&'static OptionSpec> {
        self.selected()?.options[..self.option_count()].get(self.option).copied()
    }

    /// The option in focus, if its value is a list, which has to be typed.
    pub(in crate::tui) fn option_to_type(&self) -> Option<&'static OptionSpec> {
        self.active_option().filter(|option: &&OptionSpec| matches!(option.kind, OptionKind::Items))
    }

    /// Letters find an algorithm by its name or its summary. Until one is typed, `h j k l` move.
    pub(in crate::tui) fn type_letter(&mut self, letter: Option<char>) {
        let mut filter: String = self.list.filter().to_owned();
        match letter {
            Some('h') if filter.is_empty() => self.step(Move::Left),
            Some('j') if filter.is_empty() => self.step(Move::Down),
            Some('k') if filter.is_empty() => self.step(Move::Up),
            Some('l') if filter.is_empty() => self.step(Move::Right),
            Some('/') => filter.clear(),
            Some(letter) => filter.extend((letter.is_alphabetic() || letter == '-').then_some(letter)),
            None => drop(filter.pop()),
        }
        if filter != self.list.filter() {
            self.option = 0;
        }
        self.list.set_filter(&filter);
    }

    pub(in crate::tui) fn step(&mut self, direction: Move) {
        match direction {
            Move::Left => self.change(Turn::Back),
            Move::Right => self.change(Turn::Forward),
            _ => {
                self.option = 0;
                self.list.step(direction);
            }
        }
    }

    pub(in crate::tui) fn next_option(&mut self, turn: Turn) {
        self.option = turn.around(self.option, self.option_count());
    }

    /// The values that the arrows go round, with `None` for leaving the option out. A number has only its own.
    fn values(&self, option: &OptionSpec, now: &Option<Setting>) -> Vec<Option<Setting>> {
        let listed: Vec<Setting> = match option.kind {
            OptionKind::Choice(choices) => {
                choices.iter().map(|choice: &(&'static str, &str)| Setting::Choice(choice.0)).collect()
            }
            OptionKind::Factor => FACTORS.map(Setting::Factor).into(),
            OptionKind::Weighting => self.weights.iter().cloned().map(Setting::Weighting).collect(),
            OptionKind::Attributes => {
                self.attributes.iter().map(|name: &String| Setting::Attributes(vec![name.clone()])).collect()
            }
            OptionKind::Count { .. } | OptionKind::Seconds { .. } | OptionKind::Items => return vec![now.clone()],
        };
        let mut values: Vec<Option<Setting>> =
            option.default().is_none().then_some(None).into_iter().chain(listed.into_iter().map(Some)).collect();
        if !values.contains(now) {
            values.push(now.clone());
        }
        values
    }

    fn change(&mut self, turn: Turn) {
        let Some((item, option)) = self.list.selected().zip(self.active_option()) else { return };
        let now: Option<Setting> = query_builder::setting(&self.algorithms[item].settings, option);
        let value: Option<Setting> = match (&option.kind, &now) {
            (&OptionKind::Count { min, max, .. }, &Some(Setting::Count(count))) => {
                Some(Setting::Count(next_count(count, turn).clamp(min, max)))
            }
            (_, &Some(Setting::Seconds(seconds))) => Some(Setting::Seconds(next_rung(seconds, turn))),
            _ => {
                let values: Vec<Option<Setting>> = self.values(option, &now);
                let place: usize = values.iter().position(|value: &Option<Setting>| *value == now).unwrap_or(0);
                values[turn.around(place, values.len())].clone()
            }
        };
        query_builder::set(&mut self.algorithms[item].settings, option, value);
    }

    pub(in crate::tui) fn sync(&mut self, body: Rect) {
        let most: Option<usize> = self.algorithms.iter().map(|algorithm: &Algorithm| algorithm.options.len()).max();
        self.area = middle(body, WIDTH, self.algorithms.len() + detail_rows(most.unwrap_or(0)) + 2);
        self.list.sync(self.parts().0);
        self.option = self.option.min(self.option_count().saturating_sub(1));
    }

    /// The list has the rows that it needs, unless the options then have too few.
    fn parts(&self) -> (Rect, Rect) {
        let inner: Rect = paint::inside(self.area);
        let height: usize = inner.height.into();
        let rows: usize = detail_rows(self.option_count()).min(height * 3 / 5);
        cut_bottom(inner, rows.max(height.saturating_sub(self.algorithms.len())) as u16)
    }

    pub(in crate::tui) fn render(&self, painter: &mut Painter<'_>) {
        painter.frame(self.area, "Algorithm", &self.list.details(), true);
        let names: Option<usize> = self.algorithms.iter().map(|algorithm: &Algorithm| algorithm.entry.name.len()).max();
        self.list.render(painter, self.area, true, |painter: &mut Painter<'_>, row: Rect, item: usize| {
            let Algorithm { entry, refusal, .. } = &self.algorithms[item];
            let name: String = format!(" {:1$}", entry.name, names.unwrap_or(0) + 2);
            match refusal {
                None => painter.line(row, &[span(name, BOLD), span(entry.summary, PLAIN)]),
                Some(why) => {
                    let why: &str = why.strip_prefix(entry.name).unwrap_or(why).trim_start();
                    painter.line(row, &[span(name, FAINT), span("✗ ", FAINT), span(why, FAINT)])
                }
            };
        });
        let details: Rect = self.parts().1;
        let below: usize = self.list.items_from_top().count() - self.list.in_view().count();
        let more: String = if below > 0 { format!("─ ↓ {below} more; type to find one ") } else { String::new() };
        painter.clipped(details, &[span(more, FAINT), span("─".repeat(details.width.into()), FAINT)]);
        let area: Rect = paint::below(details, 1).inner(Margin::new(1, 0));
        match self.selected() {
            Some(Algorithm { refusal: Some(why), entry, .. }) => {
                let rest: Rect = painter.paragraph(area, &format!("{}: {}", entry.name, entry.summary), FAINT);
                painter.paragraph(rest, why, PLAIN);
            }
            Some(Algorithm { entry, options, .. }) if options.is_empty() => {
                painter.line(area, &[span(format!("{} has no options.", entry.name), FAINT)]);
            }
            Some(algorithm) => self.render_options(painter, area, algorithm),
            None => {}
        }
    }

    fn render_options(&self, painter: &mut Painter<'_>, area: Rect, algorithm: &Algorithm) {
        let rows: usize = algorithm.options.len().min(usize::from(area.height).saturating_sub(1).max(1));
        let first: usize = (self.option + 1).saturating_sub(rows);
        for (index, option) in algorithm.options.iter().enumerate().skip(first).take(rows) {
            let now: Option<Setting> = query_builder::setting(&algorithm.settings, option);
            let values: Vec<Option<Setting>> = self.values(option, &now);
            let chosen: Option<usize> = values.iter().position(|value: &Option<Setting>| *value == now);
            let unset: &str = match option.kind {
                OptionKind::Weighting if option.name == WEIGHT.name => "the file's",
                OptionKind::Weighting => "the weight",
                _ => "none",
            };
            let word = |value: &Option<Setting>| value.as_ref().map_or_else(|| unset.to_owned(), Setting::to_string);
            let words: Vec<String> = values.iter().map(word).collect();
            choice_row::render(
                painter,
                paint::row(area, index - first),
                option.name,
                &words,
                chosen,
                index == self.option,
            );
            if index == self.option {
                let meaning: String = match (&option.kind, chosen) {
                    (OptionKind::Choice(choices), Some(chosen)) => choices[chosen].1.to_owned(),
                    (OptionKind::Items, _) => format!("{}; Right types them", option.help),
                    _ => option.help.to_owned(),
                };
                painter.line(paint::after(paint::row(area, rows), 2), &[span(meaning, FAINT)]);
            }
        }
    }
}

/// A rule, the options, and what the one in focus means.
fn detail_rows(options: usize) -> usize {
    (options + 2).max(LEAST_DETAIL_ROWS)
}

/// By ones up to ten, and by rungs from there.
fn next_count(count: u64, turn: Turn) -> u64 {
    match turn {
        Turn::Forward if count < 10 => count + 1,
        Turn::Back if count <= 10 => count.saturating_sub(1),
        _ => next_rung(count as f64, turn) as u64,
    }
}

/// Up or down the ladder 0.1, 0.2, 0.5, 1, 2, 5 and so on.
fn next_rung(from: f64, turn: Turn) -> f64 {
    let mut ladder = (-1..15).flat_map(|power: i32| [1.0, 2.0, 5.0].map(|digit: f64| digit * 10_f64.powi(power)));
    let rung: Option<f64> = match turn {
        Turn::Forward => ladder.find(|&rung: &f64| rung > from),
        Turn::Back => ladder.rfind(|&rung: &f64| rung < from),
    };
    rung.unwrap_or(from)
}
