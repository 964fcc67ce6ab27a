//! An answer as one line of JSON.

use crate::graph::Walk;
use crate::query::answer::{Answer, Closure, Status};
use crate::query::field::Field;
use crate::query::route::Route;
use crate::text::json;

impl Answer {
    /// The whole answer on one line, as `pathscope query --json` prints it.
    pub fn to_json(&self) -> String {
        // Enough for names of ten digits, so that a long route's text is not copied as it grows.
        let hops: usize = self.routes.iter().filter_map(Route::walk).map(|walk: &Walk| walk.edges.len()).sum();
        let mut out: String = String::with_capacity(256 + 20 * hops);
        out.push_str("{\"query\":");
        json::push_string(&mut out, &self.query);
        json::push_string(key(&mut out, "status"), self.status.word());
        if let Some(message) = &self.message {
            json::push_string(key(&mut out, "message"), message);
        }
        if let Some(cost) = self.cost {
            json::push_number(key(&mut out, "cost"), cost);
        }
        if self.status == Status::Found {
            key(&mut out, "optimal").push_str(if self.optimal { "true" } else { "false" });
        }
        if let Some(bound) = self.lower_bound {
            json::push_number(key(&mut out, "lower_bound"), bound);
        }
        json::push_float(key(&mut out, "elapsed_ms"), self.elapsed.as_nanos() as f64 / 1e6);
        if self.status == Status::Found {
            json::push_list(key(&mut out, "routes"), &self.routes, |out, route| route.write_json(out));
        }
        if let Some(topology) = &self.topology {
            if let Some(closure) = &self.closure {
                let members: Field = match closure {
                    Closure::Edges(edges) => edges.iter().copied().collect(),
                    Closure::Nodes(nodes) => nodes.iter().copied().collect(),
                };
                members.write(topology, key(&mut out, "cut"));
            }
            self.fields.write_rest(topology, &mut out);
        }
        out.push('}');
        out
    }
}

fn key<'a>(out: &'a mut String, name: &str) -> &'a mut String {
    out.extend([",\"", name, "\":"]);
    out
}
