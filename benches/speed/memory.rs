//! The peak memory of the whole program, from opening a file to answering one query.

use crate::graphs::{FAMILIES, Sample};
use crate::process::{saved, usage};

/// `ENDS` stands for a random source and target.
const QUERIES: [&str; 7] = [
    "path ENDS",
    "odd-walk ENDS",
    "odd-path ENDS",
    "via ENDS @1",
    "disjoint ENDS by=edge",
    "disjoint ENDS method=frp",
    "reach ENDS",
];
const PAIRS: usize = 3;

pub(crate) fn run() {
    println!("Peak MB on a million nodes, the most of {PAIRS} random pairs, and as a multiple of that on 100,000.\n");
    println!("| graph | {} |", QUERIES.map(|query| query.replace(" ENDS", "")).join(" | "));
    println!("{}|", "|---".repeat(QUERIES.len() + 1));
    for (family, make) in FAMILIES {
        let [small, large] = [100_000, 1_000_000].map(|nodes| peaks(&make(nodes)));
        let cells = small.iter().zip(large).map(|(small, large)| format!("{large:.0}, {:.1} ×", large / small));
        println!("| {family} | {} |", cells.collect::<Vec<_>>().join(" | "));
    }
    largest();
}

fn peaks(sample: &Sample) -> [f64; QUERIES.len()] {
    let file = saved(sample);
    QUERIES.map(|query| {
        let peak = |(source, target)| {
            usage("query", file.path(), &[&query.replace("ENDS", &format!("n{source} n{target}"))]).megabytes
        };
        sample.pairs(PAIRS).into_iter().map(peak).fold(f64::NAN, f64::max)
    })
}

/// The size of Pokec, the largest graph in Simonnes's thesis. One of the two parities needs the blossom search.
fn largest() {
    let sample = Sample::social(1_632_803, 30_622_564);
    let (file, (source, target)) = (saved(&sample), sample.pairs(1)[0]);
    println!("\n| {} nodes, {} edges | CPU seconds | peak MB |\n|---|---|---|", sample.nodes, sample.edges.len());
    for name in ["odd-path", "even-path"] {
        let used = usage("query", file.path(), &[&format!("{name} n{source} n{target}")]);
        println!("| {name} | {:.1} | {:.0} |", used.seconds, used.megabytes);
    }
}
