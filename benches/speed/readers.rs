//! Each reader on a graph and on one with ten times the edges, as a process of its own.

#[path = "../../tests/it/formats/tables/xlsx.rs"]
mod xlsx;

use std::fs::File;
use std::io::{self, BufWriter, Write};

use flate2::Compression;
use flate2::write::GzEncoder;

use crate::graphs::Sample;
use crate::process::usage;

const EDGES: [usize; 2] = [500_000, 5_000_000];
const RUNS: usize = 5;

type Writer = fn(&Sample, &mut dyn Write) -> io::Result<()>;

/// A file name, flags, and how to write the file.
const FILES: [(&str, &[&str], Writer); 15] = [
    ("g.graph", &[], |sample, out| out.write_all(sample.source().as_bytes())),
    ("g.txt", &[], list),
    ("g.txt.gz", &[], |sample, out| list(sample, &mut BufWriter::new(GzEncoder::new(out, Compression::fast())))),
    ("g.csv", &[], csv),
    ("g.gml", &[], gml),
    ("g.graphml", &[], graphml),
    ("g.dot", &[], dot),
    ("g.json", &[], json),
    ("g.gr", &[], dimacs),
    ("g.gr", &["--undirected"], dimacs),
    ("g.metis", &[], metis),
    ("g.mtx", &[], matrix_market),
    ("g.matrix", &[], matrix),
    ("g.adjlist", &[], adjacency_list),
    ("g.xlsx", &[], workbook),
];

pub(crate) fn run() {
    let folder = tempfile::tempdir().expect("a temporary folder can be made");
    let samples = EDGES.map(|edges| Sample::social(edges / 5, edges));
    println!("CPU time and peak memory for {} edges, and as multiples of those for {}.\n", EDGES[1], EDGES[0]);
    println!("| file | MB on disk | seconds | time (15 at most) | peak MB | memory (11 at most) |");
    println!("|---|---|---|---|---|---|");
    for (name, flags, write) in FILES {
        let paths = [0, 1].map(|size| {
            let path = folder.path().join(format!("{size}{name}"));
            let mut out = BufWriter::new(File::create(&path).expect("the folder is writable"));
            write(&samples[size], &mut out).and_then(|()| out.flush()).expect("the disk has room");
            path
        });
        // The sizes take turns, so that a busy spell of the machine slows both.
        let runs: Vec<_> = (0..RUNS).map(|_| paths.each_ref().map(|path| usage("check", path, flags))).collect();
        let [small, large] = [0, 1].map(|size| {
            runs.iter().map(|run| &run[size]).min_by(|a, b| a.seconds.total_cmp(&b.seconds)).expect("there is a run")
        });
        let size = paths[1].metadata().expect("the file was written").len() as f64 / 1e6;
        paths.iter().try_for_each(std::fs::remove_file).expect("the files were written");
        let (time, memory) = (large.seconds / small.seconds, large.megabytes / small.megabytes);
        let name = [&[name], flags].concat().join(" ");
        println!(
            "| {name} | {size:.0} | {:.2} | {time:.1} × | {:.0} | {memory:.1} × |",
            large.seconds, large.megabytes
        );
    }
}

fn list(sample: &Sample, out: &mut dyn Write) -> io::Result<()> {
    sample.edges.iter().try_for_each(|(from, to, weight)| writeln!(out, "{from} {to} {weight}"))
}

fn csv(sample: &Sample, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "source,target,weight")?;
    sample.edges.iter().try_for_each(|(from, to, weight)| writeln!(out, "n{from},n{to},{weight}"))
}

fn gml(sample: &Sample, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "graph [")?;
    (0..sample.nodes).try_for_each(|node| writeln!(out, "node [ id {node} label \"n{node}\" ]"))?;
    for (from, to, weight) in &sample.edges {
        writeln!(out, "edge [ source {from} target {to} weight {weight} ]")?;
    }
    writeln!(out, "]")
}

fn graphml(sample: &Sample, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, r#"<graphml><key id="w" for="edge" attr.name="weight"/><graph edgedefault="undirected">"#)?;
    (0..sample.nodes).try_for_each(|node| writeln!(out, r#"<node id="n{node}"/>"#))?;
    for (from, to, weight) in &sample.edges {
        writeln!(out, r#"<edge source="n{from}" target="n{to}"><data key="w">{weight}</data></edge>"#)?;
    }
    writeln!(out, "</graph></graphml>")
}

fn dot(sample: &Sample, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "graph {{")?;
    sample.edges.iter().try_for_each(|(from, to, weight)| writeln!(out, "n{from} -- n{to} [weight={weight}];"))?;
    writeln!(out, "}}")
}

fn json(sample: &Sample, out: &mut dyn Write) -> io::Result<()> {
    let comma = |index: usize| if index > 0 { "," } else { "" };
    writeln!(out, r#"{{"nodes": ["#)?;
    (0..sample.nodes).try_for_each(|node| writeln!(out, r#"{}{{"id": {node}}}"#, comma(node)))?;
    writeln!(out, r#"], "edges": ["#)?;
    for (index, (from, to, weight)) in sample.edges.iter().enumerate() {
        writeln!(out, r#"{}{{"source": {from}, "target": {to}, "weight": {weight}}}"#, comma(index))?;
    }
    writeln!(out, "]}}")
}

/// Two opposite arcs for each of half of the edges, as in a road network.
fn dimacs(sample: &Sample, out: &mut dyn Write) -> io::Result<()> {
    let half = &sample.edges[..sample.edges.len() / 2];
    writeln!(out, "p sp {} {}", sample.nodes, half.len() * 2)?;
    half.iter()
        .try_for_each(|(from, to, weight)| writeln!(out, "a {0} {1} {weight}\na {1} {0} {weight}", from + 1, to + 1))
}

fn metis(sample: &Sample, out: &mut dyn Write) -> io::Result<()> {
    let mut lists = vec![Vec::new(); sample.nodes];
    for &(from, to, weight) in &sample.edges {
        lists[from as usize].push((to + 1, weight));
        lists[to as usize].push((from + 1, weight));
    }
    writeln!(out, "{} {} 1", sample.nodes, sample.edges.len())?;
    for list in lists {
        list.iter().try_for_each(|(node, weight)| write!(out, "{node} {weight} "))?;
        writeln!(out)?;
    }
    Ok(())
}

fn matrix_market(sample: &Sample, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "%%MatrixMarket matrix coordinate real symmetric\n{0} {0} {1}", sample.nodes, sample.edges.len())?;
    sample
        .edges
        .iter()
        .try_for_each(|(from, to, weight)| writeln!(out, "{} {} {weight}", from.max(to) + 1, from.min(to) + 1))
}

/// A cell for each edge of the sample, of which about every other one is a link.
fn matrix(sample: &Sample, out: &mut dyn Write) -> io::Result<()> {
    let size: usize = sample.edges.len().isqrt();
    for row in sample.edges.chunks_exact(size).take(size) {
        let cells = row.iter().map(|(from, _, weight)| if from % 2 == 0 { weight.to_string() } else { "0".to_owned() });
        writeln!(out, "{}", cells.collect::<Vec<String>>().join(","))?;
    }
    Ok(())
}

/// Each edge at both of its ends, so that the reader has to pair them.
fn adjacency_list(sample: &Sample, out: &mut dyn Write) -> io::Result<()> {
    let mut lists: Vec<Vec<String>> = (0..sample.nodes).map(|node: usize| vec![node.to_string()]).collect();
    for &(from, to, _) in &sample.edges[..sample.edges.len() / 2] {
        lists[from as usize].push(to.to_string());
        lists[to as usize].push(from.to_string());
    }
    lists.iter().try_for_each(|list: &Vec<String>| writeln!(out, "{}", list.join(" ")))
}

/// A tenth of the edges, since a sheet has about a million rows.
fn workbook(sample: &Sample, out: &mut dyn Write) -> io::Result<()> {
    let edges = sample.edges[..sample.edges.len() / 10].iter();
    let rows = edges.map(|(from, to, weight)| [format!("n{from}"), format!("n{to}"), weight.to_string()]);
    let header: [String; 3] = ["source", "target", "weight"].map(str::to_owned);
    out.write_all(&xlsx::archive(xlsx::parts(&[("links", xlsx::sheet_data([header].into_iter().chain(rows)))])))
}
