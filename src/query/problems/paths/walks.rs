//! The queries `odd-walk` and `even-walk`.

use super::found::{found, trip};
use super::{dijkstra_steps, no_route};
use crate::algo::parity::Parity;
use crate::algo::shortest::Trip;
use crate::query::Answer;
use crate::query::entry::{Entry, Need, Operands};
use crate::query::options::COMMON;
use crate::query::request::{Request, Stop};

pub(super) const ODD_WALK: Entry = Entry {
    name: "odd-walk",
    operands: Operands::Ends,
    options: &[],
    common: COMMON,
    needs: &[Need::Listed, Need::NonNegative],
    summary: "as odd-path, but it may repeat nodes and edges",
    run: |request: &Request<'_>| walk(request, Parity::Odd),
};

pub(super) const EVEN_WALK: Entry = Entry {
    name: "even-walk",
    summary: "as even-path, but it may repeat nodes and edges",
    run: |request: &Request<'_>| walk(request, Parity::Even),
    ..ODD_WALK
};

fn walk(request: &Request<'_>, parity: Parity) -> Result<Answer, Stop> {
    if let Some(answer) = request.failed_argument() {
        return Ok(answer);
    }
    let trip: Trip<'_> = trip(request)?;
    let mut answer: Answer = match trip.walk(parity)? {
        Some(walk) => found(request.graph, &walk, request.detail),
        None => no_route::for_walk(&trip, parity)?.answer(request),
    };
    dijkstra_steps::add(&mut answer, &trip, Some(parity), request.detail);
    Ok(answer)
}
