//! The catalogue's entries.

use super::ranking::BY;
use super::{audit, vital};
use crate::query::entry::{Entry, Need, Operands};
use crate::query::options::COMMON;

const VITAL: Entry = Entry {
    name: "vital",
    operands: Operands::Ends,
    options: &[BY],
    common: COMMON,
    needs: &[Need::Listed, Need::NonNegative],
    summary: "the single failures that hurt one route, worst first",
    run: vital::run,
};

pub(in crate::query) const ENTRIES: &[Entry] = &[
    VITAL,
    Entry {
        name: "audit",
        operands: Operands::None,
        summary: "the single failures that hurt all pairs, worst first",
        run: audit::run,
        ..VITAL
    },
];
