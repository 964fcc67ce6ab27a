//! `distances`: the cheapest path, odd walk and even walk from S to every node.

mod listing;
mod scene;

use std::sync::Arc;

use crate::algo::distances::Distances;
use crate::query::entry::{Entry, Need, Operands};
use crate::query::field::Field;
use crate::query::options::COMMON;
use crate::query::request::{Request, Stop};
use crate::query::{Answer, Detail};
use listing::Listing;

pub(in crate::query) const ENTRIES: &[Entry] = &[Entry {
    name: "distances",
    operands: Operands::Source,
    options: &[],
    common: COMMON,
    needs: &[Need::Listed, Need::NonNegative],
    summary: "the cheapest route, odd walk and even walk to every node",
    run,
}];

fn run(request: &Request<'_>) -> Result<Answer, Stop> {
    if let Some(answer) = request.failed_argument() {
        return Ok(answer);
    }
    request.finish_loading()?;
    let distances: Arc<Distances> =
        Arc::new(Distances::from(request.graph, request.source()?, &request.restrictions, request.control)?);
    let mut answer: Answer = Answer { optimal: true, ..Answer::found() };
    answer.set("distances", Field::Deferred(Arc::new(Listing::new(request.graph, distances.clone()))));
    if request.detail >= Detail::Scene {
        answer.scene = scene::scene(request, distances);
    }
    Ok(answer)
}
