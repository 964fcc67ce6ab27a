//! One frame: the screen, what is open over it, the notice and the hints.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::text::Span;

use super::state::{App, Popup, Screen};
use crate::text;
use crate::tui::keymap::{self, Action, Move};
use crate::tui::layout::{Bars, SMALLEST, cut_bottom};
use crate::tui::paint::{self, ACCENT, BAD, BOLD, FAINT, KEY, PLAIN, Painter, span};
use crate::tui::task::{Activity, Background};
use crate::tui::wording::with_keys;
use crate::tui::workspace::Workspace;

impl App {
    /// Gives the place of the terminal's cursor, if it is to be seen.
    pub(in crate::tui) fn render(&self, buffer: &mut Buffer) -> Option<Position> {
        let mut painter = Painter::new(buffer, self.look);
        if self.is_too_small() {
            let message =
                format!("Window too small: {}x{} is the least. Keys do nothing.", SMALLEST.width, SMALLEST.height);
            painter.centred(self.area, if self.area.area() < 80 { "too small" } else { &message }, PLAIN);
            return painter.finish();
        }
        let bars = Bars::new(self.area);
        let mut used = self.render_screen(&mut painter, bars);
        if let Some(popup) = &self.popup {
            painter.cursor = None;
            used = self.render_popup(&mut painter, bars, popup).unwrap_or(used);
        }
        painter.line(bars.hints, &self.hints(bars.hints.width.into()));
        self.render_notice(&mut painter, bars, used);
        painter.finish()
    }

    /// Tells how much of the query line is taken.
    fn render_screen(&self, painter: &mut Painter<'_>, bars: Bars) -> usize {
        match (&self.opening, &self.screen) {
            (Some(opening), _) => {
                let progress = self.loading.activity().map(|activity| activity.describe()).unwrap_or_default();
                painter.line(bars.header, &[span(" ", PLAIN), span(&opening.name, BOLD)]);
                let (top, bottom) = cut_bottom(bars.body, bars.body.height / 2);
                painter.centred(cut_bottom(top, 1).1, &format!("Loading {}", opening.name), BOLD);
                painter.centred(paint::row(bottom, 0), &progress, ACCENT);
            }
            (None, Screen::Graph(workspace)) => {
                painter.line(bars.header, &workspace.header(bars.header.width));
                workspace.render(painter);
                return workspace.render_query(painter, bars.query);
            }
            (None, Screen::Start(start)) => {
                let motto = span(" · routes, backups and weak points in any network", FAINT);
                painter.line(bars.header, &[span(" pathscope", BOLD), motto]);
                start.render(painter);
            }
            (None, Screen::Blank) => {}
        }
        0
    }

    /// Tells how much of the query line is taken, if the popup has replaced it.
    fn render_popup(&self, painter: &mut Painter<'_>, bars: Bars, popup: &Popup) -> Option<usize> {
        match popup {
            Popup::Picker(picker) => picker.render(painter),
            Popup::Dialog(dialog) => dialog.render(painter),
            Popup::Page(page) => page.render(painter, &[]),
            Popup::Reading(page) => page.render(painter),
            Popup::Weights(menu) => menu.render(painter),
            Popup::Prompt(prompt) => {
                painter.clear(bars.query);
                let body: Rect =
                    self.workspace().map_or(bars.body, |workspace: &Workspace| workspace.above_details(bars.body));
                prompt.render(painter, Bars { body, ..bars }, self.notice.is_ok());
                return Some(text::width(prompt.field.text()) + 3);
            }
            Popup::Find(field, _) => {
                let sign = match self.workspace() {
                    Some(workspace) if workspace.is_editing() => " search: ",
                    Some(workspace) if workspace.types_labels() => " label: ",
                    _ => " /",
                };
                painter.clear(bars.query);
                field.render(painter, bars.query, sign);
                return Some(text::width(field.text()) + sign.len() + 1);
            }
        }
        None
    }

    /// At the end of the query line if it fits there, or else on as many lines above it as it needs.
    fn render_notice(&self, painter: &mut Painter<'_>, bars: Bars, used: usize) {
        let exporting: Option<Activity> = self.exporting.activity().filter(Activity::is_noticeable);
        let progress: Option<String> =
            exporting.map(|activity: Activity| format!("{}; Esc stops it", activity.describe()));
        let (notice, style) = match &self.notice {
            Ok(None) => match &progress {
                Some(progress) => (progress, ACCENT),
                None => return,
            },
            Ok(Some(notice)) => (notice, ACCENT),
            Err(notice) => (notice, BAD),
        };
        let notice: &str = &with_keys(notice);
        let notice_span = [span(notice, style)];
        if let Some(start) = usize::from(bars.query.width)
            .checked_sub(self.look.width(&notice_span) + 1)
            .filter(|&start| start > used + 1)
        {
            painter.line(paint::after(bars.query, start), &notice_span);
            return;
        }
        let lines = self.look.wrap(notice, bars.body.width - 2).len().min(usize::from(bars.body.height / 2));
        let area = cut_bottom(bars.body, lines as u16).1;
        painter.clear(area);
        painter.paragraph(Rect { x: area.x + 1, width: area.width - 2, ..area }, notice, style);
    }

    /// What can be done now, as far as it fits.
    fn hints(&self, width: usize) -> Vec<Span<'static>> {
        let mut hints = keymap::hints(&self.scopes());
        hints.retain(|(binding, _)| self.offers(binding.action));
        let word = |action: Action, word: &'static str| match (&self.popup, self.workspace()) {
            (None, _) if self.opening.is_some() && action == Action::Escape => "stop",
            (None, Some(workspace)) => workspace.hint_word(action).unwrap_or(word),
            (Some(Popup::Weights(_)), _) if action == Action::Escape => "cancel",
            _ => word,
        };
        let mut hints: Vec<_> = hints
            .into_iter()
            .map(|(binding, hint)| (binding.first_key(), word(binding.action, hint.word), hint))
            // A key that does something special just now is the last to go.
            .map(|(key, word, hint)| (key, word, if word == hint.word { hint.rank } else { 1 }))
            .collect();
        while hints.iter().map(|(key, word, _)| key.len() + word.len() + 3).sum::<usize>() > width + 1 {
            let least = (0..hints.len()).max_by_key(|&index| hints[index].2).unwrap_or(0);
            hints.remove(least);
        }
        let spans = hints.into_iter().enumerate().flat_map(|(index, (key, word, _))| {
            [span(if index == 0 { " " } else { "  " }, PLAIN), span(key, KEY), span(" ", PLAIN), span(word, PLAIN)]
        });
        spans.collect()
    }

    fn offers(&self, action: Action) -> bool {
        match (&self.popup, &self.screen) {
            (Some(Popup::Page(_)), _) if matches!(action, Action::Move(_)) => false,
            (Some(Popup::Page(page)), _) if page.is_typing => true,
            (Some(Popup::Page(_)), _) => matches!(action, Action::Escape | Action::Filter | Action::Cycle(_)),
            (Some(Popup::Reading(page)), _) => {
                action == Action::Escape || (matches!(action, Action::Move(_)) && page.has_choices())
            }
            (Some(Popup::Weights(_)), _) => matches!(action, Action::Accept | Action::Escape),
            (Some(Popup::Picker(picker)), _) if action == Action::Move(Move::Right) => picker.option_count() > 0,
            (Some(Popup::Picker(picker)), _) if matches!(action, Action::Cycle(_)) => picker.option_count() > 1,
            (Some(_), _) => true,
            _ if self.opening.is_some() => matches!(action, Action::Escape | Action::Help | Action::Quit),
            (None, Screen::Graph(workspace)) => workspace.offers(action),
            (None, Screen::Start(start)) if action == Action::Escape => start.list.is_filtered(),
            (None, _) => action != Action::Prompt,
        }
    }
}
