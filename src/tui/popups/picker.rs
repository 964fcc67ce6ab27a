//! Choosing an algorithm and its options.

use ratatui::layout::Rect;

use crate::graph::{Graph, Restrictions};
use crate::query::catalogue;
use crate::query::entry::Entry;
use crate::query::options::{OptionKind, OptionSpec, Setting};
use crate::tui::keymap::{Move, Turn};
use crate::tui::layout::{cut_bottom, middle};
use crate::tui::list::List;
use crate::tui::paint::{self, ACCENT, BOLD, FAINT, KEY, PLAIN, Painter, REVERSED, span};
use crate::tui::query_builder::QueryBuilder;

const WIDTH: usize = 80;
/// Under the list: a rule, and then the options or the refusal.
const DETAIL_ROWS: u16 = 5;

type Settings = Vec<(&'static str, Setting)>;

struct Choice {
    entry: &'static Entry,
    /// Why this graph cannot take it.
    refusal: Option<String>,
    settings: Settings,
}

pub(in crate::tui) struct Picker {
    choices: Vec<Choice>,
    pub(in crate::tui) list: List,
    /// The option that the arrows change.
    option: usize,
    area: Rect,
}

impl Picker {
    pub(in crate::tui) fn new(builder: &QueryBuilder, graph: &Graph, failures: &Restrictions) -> Self {
        let is_current = |entry: &Entry| entry.name == builder.entry.name;
        let choice = |entry| {
            let settings = if is_current(entry) { builder.settings.clone() } else { Vec::new() };
            Choice { entry, refusal: entry.refusal(graph, failures), settings }
        };
        let choices: Vec<Choice> = catalogue::entries().map(choice).collect();
        let mut list =
            List::new(choices.len(), |item| catalogue::entries().nth(item).map_or("", |entry| entry.name).into());
        list.select(catalogue::entries().position(is_current).unwrap_or(0));
        Self { choices, list, option: 0, area: Rect::ZERO }
    }

    fn selected(&self) -> Option<&Choice> {
        self.choices.get(self.list.selected()?)
    }

    pub(in crate::tui) fn chosen(&self) -> Option<(&'static Entry, Settings)> {
        self.selected().map(|choice| (choice.entry, choice.settings.clone()))
    }

    pub(in crate::tui) fn option_count(&self) -> usize {
        self.selected().map_or(0, |choice| choice.entry.options.len())
    }

    /// Letters find an algorithm by name. Until one is typed, `h j k l` move.
    pub(in crate::tui) fn type_letter(&mut self, letter: Option<char>) {
        let mut filter = self.list.filter().to_owned();
        match letter {
            Some('h') if filter.is_empty() => self.step(Move::Left),
            Some('j') if filter.is_empty() => self.step(Move::Down),
            Some('k') if filter.is_empty() => self.step(Move::Up),
            Some('l') if filter.is_empty() => self.step(Move::Right),
            Some('/') => filter.clear(),
            Some(letter) => filter.extend((letter.is_alphabetic() || letter == '-').then_some(letter)),
            None => drop(filter.pop()),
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

    fn change(&mut self, turn: Turn) {
        let Some(choice) = self.list.selected().map(|item| &mut self.choices[item]) else { return };
        let Some(option) = choice.entry.options.get(self.option) else { return };
        let Some(now) = QueryBuilder::setting(&choice.settings, option) else { return };
        let value = next_value(option, now, turn);
        choice.settings.retain(|&(name, _)| name != option.name);
        choice.settings.extend((Some(&value) != option.default().as_ref()).then_some((option.name, value)));
    }

    pub(in crate::tui) fn sync(&mut self, body: Rect) {
        self.area = middle(body, WIDTH, self.choices.len() + usize::from(DETAIL_ROWS) + 2);
        self.list.sync(self.parts().0);
        self.option = self.option.min(self.option_count().saturating_sub(1));
    }

    fn parts(&self) -> (Rect, Rect) {
        let inner = paint::inside(self.area);
        cut_bottom(inner, DETAIL_ROWS.min(inner.height / 2))
    }

    pub(in crate::tui) fn render(&self, painter: &mut Painter<'_>) {
        painter.frame(self.area, "Algorithm", &self.list.details(), true);
        self.list.render(painter, self.area, true, |painter, row, item| {
            let Choice { entry, refusal, .. } = &self.choices[item];
            let name = format!(" {:12}", entry.name);
            match refusal {
                None => painter.line(row, &[span(name, BOLD), span(entry.summary, PLAIN)]),
                Some(why) => {
                    let why = why.strip_prefix(entry.name).unwrap_or(why).trim_start();
                    painter.line(row, &[span(name, FAINT), span("✗ ", FAINT), span(why, FAINT)])
                }
            };
        });
        let details = self.parts().1;
        painter.clipped(details, &[span("─".repeat(details.width.into()), FAINT)]);
        let area = paint::below(details, 1).inner(ratatui::layout::Margin::new(1, 0));
        match self.selected() {
            Some(Choice { refusal: Some(why), entry, .. }) => {
                let rest = painter.paragraph(area, &format!("{}: {}", entry.name, entry.summary), FAINT);
                painter.paragraph(rest, why, PLAIN);
            }
            Some(Choice { entry, .. }) if entry.options.is_empty() => {
                painter.line(area, &[span(":", KEY), span(entry.usage(), PLAIN), span("   has no options", FAINT)]);
            }
            Some(choice) => self.render_options(painter, area, choice),
            None => {}
        }
    }

    fn render_options(&self, painter: &mut Painter<'_>, area: Rect, choice: &Choice) {
        for (index, option) in choice.entry.options.iter().enumerate() {
            let (active, value) = (
                index == self.option,
                QueryBuilder::setting(&choice.settings, option).map_or(String::new(), |value| value.to_string()),
            );
            let values = match option.kind {
                OptionKind::Choice(choices) => choices.to_vec(),
                _ => vec![(value.as_str(), option.help)],
            };
            let mut spans = vec![span(format!("{}{:9}", if active { "› " } else { "  " }, option.name), BOLD)];
            for &(word, meaning) in &values {
                let chosen = if active { KEY.patch(REVERSED) } else { ACCENT.patch(REVERSED) };
                spans.push(span(format!(" {word} "), if word == value { chosen } else { PLAIN }));
                if active && word == value {
                    painter
                        .line(paint::row(area, choice.entry.options.len()), &[span("  ", PLAIN), span(meaning, FAINT)]);
                }
            }
            painter.line(paint::row(area, index), &spans);
        }
    }
}

/// Choices go round; numbers go up or down the ladder 1, 2, 5, 10 and so on.
fn next_value(option: &OptionSpec, now: Setting, turn: Turn) -> Setting {
    let climb = |from: f64, lowest: i32| {
        let mut ladder = (lowest..15).flat_map(|power| [1.0, 2.0, 5.0].map(|digit| digit * 10_f64.powi(power)));
        let rung =
            if turn == Turn::Forward { ladder.find(|&rung| rung > from) } else { ladder.rfind(|&rung| rung < from) };
        rung.unwrap_or(from)
    };
    match (&option.kind, now.clone()) {
        (OptionKind::Choice(choices), _) => {
            let index = choices.iter().position(|choice| Setting::Choice(choice.0) == now).unwrap_or(0);
            Setting::Choice(choices[turn.around(index, choices.len())].0)
        }
        (&OptionKind::Count { min, max, .. }, Setting::Count(count)) => {
            Setting::Count((climb(count as f64, 0) as u64).clamp(min, max))
        }
        (_, Setting::Seconds(seconds)) => Setting::Seconds(climb(seconds, -1)),
        _ => now,
    }
}
