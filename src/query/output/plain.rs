//! An answer as the command line prints it for people.

use std::fmt::Write;

use crate::query::answer::Answer;
use crate::scene::Naming;
use crate::text;

impl Answer {
    /// The result in a few words each: "cost 21", "3 edges", "optimal".
    pub(crate) fn headline(&self) -> Vec<String> {
        let cost: Option<f64> = self.cost.filter(|_| !self.scene.cost_is_incidental);
        let mut parts =
            vec![cost.map_or_else(|| self.status.word().to_owned(), |cost| format!("cost {}", text::rounded(cost)))];
        parts.extend(self.scene.facts.iter().cloned());
        match self.lower_bound {
            _ if self.optimal && cost.is_some() => parts.push("optimal".to_owned()),
            Some(bound) => parts.push(format!("lower bound {}", text::rounded(bound))),
            None if cost.is_some() => parts.push("not proved optimal".to_owned()),
            None => {}
        }
        parts
    }

    /// The headline, sentences and tables, as the command line prints them.
    pub(crate) fn to_text(&self) -> String {
        let mut out = text::printable(&format!("{}: {}", self.query, self.headline().join(", "))).into_owned() + "\n";
        for sentence in self.message.iter().chain(&self.scene.notes) {
            let _ = writeln!(out, "{}", text::printable(sentence));
        }
        let Some(topology) = &self.topology else { return out };
        let tables: Vec<_> =
            self.scene.tables.iter().filter(|table| !table.explorer_only && !table.rows.is_empty()).collect();
        for table in &tables {
            if tables.len() > 1 {
                let _ = writeln!(out, "\n{}", text::printable(&table.title));
            }
            out.extend(table.render(topology, Naming::Labels).lines().map(|line| line + "\n"));
        }
        out
    }
}
