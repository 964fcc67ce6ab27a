//! Finding the binding of a key.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use super::action::Action;
use super::binding::{Binding, Hint, Scope};
use super::table::SECTIONS;

fn bindings(scopes: &[Scope]) -> impl Iterator<Item = &'static Binding> {
    let sections = scopes.iter().flat_map(|&scope| SECTIONS.iter().filter(move |section| section.scope == scope));
    sections.flat_map(|section| section.bindings)
}

fn bound(scopes: &[Scope], name: &str) -> Option<&'static Binding> {
    bindings(scopes).find(|binding| binding.keys.split(' ').any(|key| key == name))
}

pub(in crate::tui) fn action(scopes: &[Scope], key: KeyEvent) -> Option<Action> {
    Some(bound(scopes, &name(key))?.action)
}

/// The bindings that have a hint, but for those whose key an earlier scope has taken.
pub(in crate::tui) fn hints(scopes: &[Scope]) -> Vec<(&'static Binding, Hint)> {
    let reached =
        |binding: &&Binding| bound(scopes, binding.first_key()).is_some_and(|first| std::ptr::eq(first, *binding));
    bindings(scopes).filter(reached).filter_map(|binding| Some((binding, binding.hint?))).collect()
}

/// A key as the table spells it.
fn name(key: KeyEvent) -> String {
    let plain = match key.code {
        KeyCode::Char(' ') => "Space".to_owned(),
        KeyCode::Char(letter) if key.modifiers.contains(KeyModifiers::CONTROL) => letter.to_uppercase().to_string(),
        KeyCode::Char(letter) => letter.to_string(),
        KeyCode::F(number) => format!("F{number}"),
        KeyCode::BackTab => "Shift-Tab".to_owned(),
        other => format!("{other:?}"),
    };
    let held = |modifier, name| if key.modifiers.contains(modifier) { name } else { "" };
    format!("{}{}{plain}", held(KeyModifiers::CONTROL, "Ctrl-"), held(KeyModifiers::ALT, "Alt-"))
}
