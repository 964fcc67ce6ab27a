//! Saved queries that name an edge or an attribute which the graph lacks.
//!
//! They load all the same, since a flag such as `--nodes` can supply what is missing.

use crate::base::control::{Cancelled, Control};
use crate::graph::{Graph, Restrictions, WeightingError};
use crate::query::options::Setting;
use crate::query::{Query, close_items};
use crate::text::diagnostic::Diagnostic;
use crate::text::{self, cited};

/// A warning for each query that cannot run. It may read every edge, so loading does not wait for it.
pub(crate) fn query_warnings(graph: &Graph, control: &Control) -> Result<Vec<Diagnostic>, Cancelled> {
    let mut warnings: Vec<Diagnostic> = Vec::new();
    for (written, place) in graph.saved_queries().iter().zip(&graph.origin().query_places) {
        control.check()?;
        let Some(query) = Query::parse(written).ok().filter(|_| !graph.is_implicit()) else { continue };
        match resolve(graph, &query, control) {
            Ok(()) => {}
            Err(WeightingError::Cancelled) => return Err(Cancelled),
            Err(WeightingError::Unfit(reason)) => {
                let mut warning: Diagnostic = place.clone();
                warning.message = format!("this query will fail: {reason}");
                warnings.push(warning);
            }
        }
    }
    Ok(warnings)
}

fn resolve(graph: &Graph, query: &Query, control: &Control) -> Result<(), WeightingError> {
    let close =
        |items: &[_]| close_items(graph, items, &mut Restrictions::default()).map(drop).map_err(WeightingError::Unfit);
    query.arguments.edge.iter().try_for_each(|edge| edge.resolve(graph).map(drop)).map_err(WeightingError::Unfit)?;
    close(&query.arguments.avoid)?;
    for (option, setting) in &query.arguments.settings {
        match setting {
            Setting::Items(items) => close(items)?,
            Setting::Weighting(name) => drop(graph.weighted(name, &format!("{option}="), control)?),
            Setting::Attributes(names) => {
                if let Some(name) = names.iter().find(|name: &&String| graph.edge_field(name).is_none()) {
                    let meant: Option<&str> = text::closest(name, graph.edge_fields().map(|(known, _)| known));
                    let advice: String =
                        meant.map(|meant: &str| format!("; did you mean {}?", cited(meant))).unwrap_or_default();
                    return Err(WeightingError::Unfit(format!("no edge has an attribute {}{advice}", cited(name))));
                }
            }
            _ => {}
        }
    }
    Ok(())
}
