//! The real road networks beside the checkout, and seeded questions about them.

use std::path::{Path, PathBuf};

use fastrand::Rng;
use pathscope::{Graph, LoadOptions};

pub(crate) struct City {
    pub(crate) name: &'static str,
    file: &'static str,
    /// The nodes named 1 up to this are zones, through which no route may pass.
    zones: usize,
}

pub(crate) const MONACO: City = City { name: "Monaco", file: "osmnx/monaco.graphml.gz", zones: 0 };
pub(crate) const CAMPO_GRANDE: City = City { name: "Campo Grande", file: "osmnx/campo-grande.graphml.gz", zones: 0 };
pub(crate) const CHICAGO: City = City { name: "ChicagoRegional", file: "tntp/ChicagoRegional_net.tntp", zones: 1790 };
pub(crate) const ANAHEIM: City = City { name: "Anaheim", file: "tntp/Anaheim_trips.tntp", zones: 38 };
pub(crate) const ANDORRA: City = City { name: "Andorra", file: "osm/andorra.osm.pbf", zones: 0 };

impl City {
    pub(crate) fn path(&self) -> PathBuf {
        Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/networks").join(self.file)
    }

    /// `None`, with a note, if the file is not there.
    pub(crate) fn load(&self, options: &LoadOptions) -> Option<Graph> {
        if !self.path().exists() {
            eprintln!("{} is skipped: there is no {}", self.name, self.path().display());
            return None;
        }
        Some(Graph::load(self.path(), options).expect("the network loads"))
    }

    pub(crate) fn is_zone(&self, node: &str) -> bool {
        node.parse().is_ok_and(|number: usize| (1..=self.zones).contains(&number))
    }
}

/// Two different nodes and the number of an edge.
pub(crate) struct Question {
    pub(crate) source: String,
    pub(crate) target: String,
    pub(crate) edge: usize,
}

impl Question {
    pub(crate) fn seeded(graph: &Graph, count: usize) -> Vec<Self> {
        let (names, mut rng): (Vec<&str>, Rng) = (graph.node_names().collect(), Rng::with_seed(7));
        let question = |_| {
            let source: usize = rng.usize(..names.len());
            let target: usize = (source + rng.usize(1..names.len())) % names.len();
            let edge: usize = rng.usize(1..=graph.edge_count());
            Self { source: names[source].to_owned(), target: names[target].to_owned(), edge }
        };
        (0..count).map(question).collect()
    }

    /// The text of the query of this name. Only `via` takes the edge.
    pub(crate) fn query(&self, name: &str) -> String {
        let edge: String = if name == "via" { format!(" @{}", self.edge) } else { String::new() };
        format!("{name} \"{}\" \"{}\"{edge}", self.source, self.target)
    }
}

/// Not a number if there are no values.
pub(crate) fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied().unwrap_or(f64::NAN)
}
