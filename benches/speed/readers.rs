//! Each reader on a graph and on one with ten times the edges, as a process of its own.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

use flate2::Compression;
use flate2::write::GzEncoder;

use crate::graphs::Sample;

const EDGES: [usize; 2] = [500_000, 5_000_000];
const RUNS: usize = 3;

type Writer = fn(&Sample, &mut dyn Write) -> io::Result<()>;

/// A file name, flags, and how to write the file.
const FILES: [(&str, &[&str], Writer); 12] = [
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
];

pub(crate) fn run() {
    let folder = tempfile::tempdir().expect("a temporary folder can be made");
    let samples = EDGES.map(|edges| Sample::social(edges / 5, edges));
    println!("CPU time and peak memory for {} edges, and as multiples of those for {}.\n", EDGES[1], EDGES[0]);
    println!("| file | MB on disk | seconds | time (15 at most) | peak MB | memory (11 at most) |");
    println!("|---|---|---|---|---|---|");
    for (name, flags, write) in FILES {
        let path = folder.path().join(name);
        let [small, large] = samples.each_ref().map(|sample| {
            let mut out = BufWriter::new(File::create(&path).expect("the folder is writable"));
            write(sample, &mut out).and_then(|()| out.flush()).expect("the disk has room");
            let runs = (0..RUNS).map(|_| load(&path, flags));
            runs.min_by(|a, b| a.seconds.total_cmp(&b.seconds)).expect("there is a run")
        });
        let size = path.metadata().expect("the file was written").len() as f64 / 1e6;
        std::fs::remove_file(&path).expect("the file was written");
        let (time, memory) = (large.seconds / small.seconds, large.megabytes / small.megabytes);
        let name = [&[name], flags].concat().join(" ");
        println!(
            "| {name} | {size:.0} | {:.2} | {time:.1} × | {:.0} | {memory:.1} × |",
            large.seconds, large.megabytes
        );
    }
}

struct Usage {
    seconds: f64,
    /// Not a number where there is no `/proc`.
    megabytes: f64,
}

/// The peak is watched in `/proc`, because `getrusage` would count this process's own in it.
fn load(path: &Path, flags: &[&str]) -> Usage {
    let before = seconds_of_children();
    let mut command = Command::new(env!("CARGO_BIN_EXE_pathscope"));
    let mut child = command.arg("check").arg(path).args(flags).stdout(Stdio::null()).spawn().expect("it starts");
    let mut megabytes = f64::NAN;
    loop {
        std::thread::sleep(Duration::from_millis(1));
        megabytes = peak_megabytes(child.id()).unwrap_or(megabytes);
        if let Some(status) = child.try_wait().expect("it is our child") {
            assert!(status.success(), "{} did not load", path.display());
            return Usage { seconds: seconds_of_children() - before, megabytes };
        }
    }
}

fn peak_megabytes(process: u32) -> Option<f64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let kibibytes: f64 = status.split_once("VmHWM:")?.1.split_whitespace().next()?.parse().ok()?;
    Some(kibibytes * 1024.0 / 1e6)
}

fn seconds_of_children() -> f64 {
    // SAFETY: `rusage` is plain numbers, for which zero is valid, and the call only fills them in.
    let usage = unsafe {
        let mut usage: libc::rusage = std::mem::zeroed();
        libc::getrusage(libc::RUSAGE_CHILDREN, &raw mut usage);
        usage
    };
    [usage.ru_utime, usage.ru_stime].iter().map(|time| time.tv_sec as f64 + time.tv_usec as f64 / 1e6).sum()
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
