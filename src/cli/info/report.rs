//! Facts, written down once for programs and once for people.

use std::fmt::Write;

use serde_json::Value;

use super::count::Count;
use crate::text::{self, json};

/// The JSON is put together by hand, since `serde_json` has no integers beyond 64 bits.
#[derive(Debug, Default)]
pub(super) struct InfoReport {
    /// Each as `"name":value`.
    fields: Vec<String>,
    rows: Vec<(&'static str, String)>,
}

impl InfoReport {
    /// A JSON field.
    pub(super) fn field(&mut self, name: &str, value: impl Into<Value>) {
        self.fields.push(format!("\"{name}\":{}", json::line(&value.into())));
    }

    /// A JSON field that is an exact integer of any size.
    pub(super) fn count_field(&mut self, name: &str, count: Count) {
        self.fields.push(format!("\"{name}\":{}", count.digits()));
    }

    /// A row of the text for each item, with the heading on the first.
    pub(super) fn rows<T: Into<String>>(&mut self, heading: &'static str, items: impl IntoIterator<Item = T>) {
        let headings = std::iter::once(heading).chain(std::iter::repeat(""));
        self.rows.extend(headings.zip(items.into_iter().map(Into::into)));
    }

    pub(super) fn row(&mut self, heading: &'static str, value: impl Into<String>) {
        self.rows(heading, [value]);
    }

    /// A field, and a row of the same name.
    pub(super) fn count(&mut self, name: &'static str, count: Count) {
        self.count_field(name, count);
        self.row(name, count.readable());
    }

    /// A field, and a row of the same name.
    pub(super) fn flag(&mut self, name: &'static str, yes: bool) {
        self.field(name, yes);
        self.row(name, if yes { "yes" } else { "no" });
    }

    /// A field, and unless it is 0 a row of the same name.
    pub(super) fn tally(&mut self, name: &'static str, count: usize) {
        self.field(name, count);
        self.rows(name, (count > 0).then(|| text::grouped(count)));
    }

    pub(super) fn to_json(&self) -> String {
        format!("{{{}}}\n", self.fields.join(","))
    }

    pub(super) fn to_text(&self) -> String {
        let width = self.rows.iter().map(|(heading, _)| heading.len()).max().unwrap_or(0);
        let mut out = String::new();
        for (heading, value) in &self.rows {
            let _ = writeln!(out, "{:width$}  {}", heading.replace('_', " "), text::printable(value));
        }
        out
    }
}
