//! The manual's tables are the program's.

use std::fmt::Write;

use crate::tui::command::COMMANDS;
use crate::tui::keymap::SECTIONS;

const MANUAL: &str = include_str!("../../../docs/explorer.md");

#[test]
fn the_manual_has_every_key() {
    let mut tables = String::from("## Keys\n\n");
    for section in SECTIONS {
        let _ = writeln!(tables, "| {} | |\n|---|---|", section.title);
        for binding in section.bindings {
            let _ = writeln!(tables, "| `{}` | {} |", binding.keys.replace(' ', "` `"), binding.help);
        }
        tables.push('\n');
    }
    tables.push_str("## Commands\n\n| command | does |\n|---|---|\n");
    for spec in COMMANDS {
        let _ = writeln!(tables, "| `:{}` | {} |", spec.usage(), spec.help);
    }
    assert!(MANUAL.contains(&(tables.clone() + "\n")), "docs/explorer.md should have:\n{tables}");
}

#[test]
fn no_key_is_bound_twice_in_one_scope() {
    let mut seen = Vec::new();
    for section in SECTIONS {
        for key in section.bindings.iter().flat_map(|binding| binding.keys.split(' ')) {
            assert!(!seen.contains(&(section.scope, key)), "{key} in {}", section.title);
            seen.push((section.scope, key));
        }
    }
}
