//! What four attributes on every edge cost in memory, against the same graph without them.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use crate::graphs::Sample;
use crate::process::{Usage, usage};

const EDGES: usize = 5_000_000;

/// A street's name, its kind, a capacity and a time.
type Values<'a> = (usize, &'a str, usize, f64);

/// Writes one edge, with its values if there are any.
type Line = fn(&mut dyn Write, (u32, u32, f64), Option<Values<'_>>) -> io::Result<()>;

/// A file name, its first line without and with attributes, and how to write an edge.
const FILES: [(&str, [&str; 2], Line); 2] = [
    ("g.csv", ["source,target,weight", "source,target,weight,name,kind,capacity,minutes"], csv),
    ("g.graph", ["", ""], dsl),
];

pub(crate) fn run() {
    let folder: TempDir = tempfile::tempdir().expect("a temporary folder can be made");
    let sample: Sample = Sample::social(EDGES / 5, EDGES);
    println!("CPU time and peak memory of `check` on {EDGES} edges, plain and with four attributes.\n");
    println!("| file | seconds | with attributes | peak MB | with attributes | memory (2 at most) |");
    println!("|---|---|---|---|---|---|");
    for (name, headers, line) in FILES {
        let path: PathBuf = folder.path().join(name);
        let [plain, full]: [Usage; 2] = [false, true].map(|has_values: bool| {
            write(&path, &sample, headers[usize::from(has_values)], line, has_values).expect("the disk has room");
            usage("check", &path, &[])
        });
        let ratio: f64 = full.megabytes / plain.megabytes;
        println!(
            "| {name} | {:.2} | {:.2} | {:.0} | {:.0} | {ratio:.2} × |",
            plain.seconds, full.seconds, plain.megabytes, full.megabytes
        );
    }
}

fn write(path: &Path, sample: &Sample, header: &str, line: Line, has_values: bool) -> io::Result<()> {
    const KINDS: [&str; 4] = ["primary", "secondary", "residential", "service"];
    let mut out: BufWriter<File> = BufWriter::new(File::create(path)?);
    writeln!(out, "{header}")?;
    for (index, &edge) in sample.edges.iter().enumerate() {
        let values: Values<'_> = (index % 50_000, KINDS[index % 4], index % 400, (index % 9000) as f64 / 100.0);
        line(&mut out, edge, has_values.then_some(values))?;
    }
    out.flush()
}

fn csv(out: &mut dyn Write, (from, to, weight): (u32, u32, f64), values: Option<Values<'_>>) -> io::Result<()> {
    write!(out, "n{from},n{to},{weight}")?;
    if let Some((street, kind, capacity, minutes)) = values {
        write!(out, ",Street {street},{kind},{capacity},{minutes}")?;
    }
    writeln!(out)
}

fn dsl(out: &mut dyn Write, (from, to, weight): (u32, u32, f64), values: Option<Values<'_>>) -> io::Result<()> {
    write!(out, "n{from} -- n{to} {weight}")?;
    if let Some((street, kind, capacity, minutes)) = values {
        write!(out, " name=\"Street {street}\" kind={kind} capacity={capacity} minutes={minutes}")?;
    }
    writeln!(out)
}
