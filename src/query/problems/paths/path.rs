//! The query `path`.

use super::found::{found, trip};
use super::{dijkstra_steps, no_route};
use crate::algo::shortest::Trip;
use crate::query::Answer;
use crate::query::entry::{Entry, Need, Operands};
use crate::query::options::COMMON;
use crate::query::problems::planning;
use crate::query::request::{Request, Stop};

pub(super) const PATH: Entry = Entry {
    name: "path",
    operands: Operands::Ends,
    options: planning::PATH_OPTIONS,
    common: COMMON,
    needs: &[Need::Listed, Need::NonNegative],
    summary: "the cheapest route",
    run: |request| planning::path(request, || path(request)),
};

fn path(request: &Request<'_>) -> Result<Answer, Stop> {
    if let Some(answer) = request.failed_argument() {
        return Ok(answer);
    }
    let trip: Trip<'_> = trip(request)?;
    let mut answer: Answer = match trip.path()? {
        Some(walk) => found(request.graph, &walk, request.detail),
        None => no_route::for_path(&trip)?.answer(request),
    };
    dijkstra_steps::add(&mut answer, &trip, None, request.detail);
    Ok(answer)
}
