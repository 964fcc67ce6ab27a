//! The readers of street, transport and telecom formats, on a street grid and on one ten times as large.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use crate::process::{Usage, usage};

/// Junctions along a side, for 50,000 and 500,000 streets.
const SIDES: [usize; 2] = [159, 501];
const RUNS: usize = 3;

type Writer = fn(Grid, &mut dyn Write) -> io::Result<()>;

const FILES: [(&str, Writer); 8] = [
    ("streets.osm", |grid, out| osm(grid, 0, out)),
    ("with-buildings.osm", |grid, out| osm(grid, 3, out)),
    ("streets.osm.pbf", pbf),
    ("g.tntp", tntp),
    ("g.sndlib", sndlib),
    ("g.geojson", geojson),
    ("g.gexf", gexf),
    ("g.net", pajek),
];

pub(crate) fn run() {
    let andorra: PathBuf = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/networks/osm/andorra.osm.pbf");
    if andorra.exists() {
        let Usage { seconds, megabytes } = best(&andorra);
        println!("Andorra's PBF opens in {seconds:.3} s and {megabytes:.0} MB.\n");
    }
    let folder = tempfile::tempdir().expect("a temporary folder can be made");
    println!("| 500,000 edges as | MB on disk | seconds | times that of 50,000 (15 at most) | peak MB |");
    println!("|---|--:|--:|--:|--:|");
    for (name, write) in FILES {
        let path: PathBuf = folder.path().join(name);
        let [small, large]: [Usage; 2] = SIDES.map(|side: usize| {
            let mut out: BufWriter<File> = BufWriter::new(File::create(&path).expect("the folder is writable"));
            write(Grid(side), &mut out).and_then(|()| out.flush()).expect("the disk has room");
            best(&path)
        });
        let size: f64 = path.metadata().expect("the file was written").len() as f64 / 1e6;
        std::fs::remove_file(path).expect("the file was written");
        let growth: f64 = large.seconds / small.seconds;
        println!("| {name} | {size:.0} | {:.2} | {growth:.1} | {:.0} |", large.seconds, large.megabytes);
    }
}

fn best(path: &Path) -> Usage {
    (0..RUNS).map(|_| usage("check", path, &[])).min_by(|a, b| a.seconds.total_cmp(&b.seconds)).expect("there is a run")
}

/// A square of this side, with its nodes numbered from 1.
#[derive(Clone, Copy)]
struct Grid(usize);

impl Grid {
    fn nodes(self) -> impl Iterator<Item = usize> + Clone {
        1..=self.0 * self.0
    }

    /// In thousandths of a degree.
    fn cell(self, node: usize) -> [usize; 2] {
        [(node - 1) % self.0, (node - 1) / self.0]
    }

    fn place(self, node: usize) -> [f64; 2] {
        self.cell(node).map(|steps: usize| steps as f64 / 1e3)
    }

    fn edges(self) -> impl Iterator<Item = (usize, usize)> + Clone {
        self.nodes().flat_map(move |node: usize| {
            let steps = self.cell(node).into_iter().zip([1, self.0]);
            steps.filter(move |&(place, _)| place + 1 < self.0).map(move |(_, step)| (node, node + step))
        })
    }
}

/// With this many further nodes and ways, which are no streets, for each one that is.
fn osm(grid: Grid, buildings: usize, out: &mut dyn Write) -> io::Result<()> {
    const APART: usize = 10_000_000;
    writeln!(out, "<osm>")?;
    for (first, node) in
        (0..=buildings).flat_map(|copy: usize| grid.nodes().map(move |node: usize| (copy * APART, node)))
    {
        let [x, y]: [f64; 2] = grid.place(node);
        writeln!(out, r#"<node id="{}" lon="{x}" lat="{y}"/>"#, first + node)?;
    }
    for first in (0..=buildings).map(|copy: usize| copy * APART) {
        let tag: &str = if first == 0 { r#"k="highway" v="residential""# } else { r#"k="building" v="yes""# };
        for ((from, to), id) in grid.edges().zip(first + 1..) {
            writeln!(
                out,
                r#"<way id="{id}"><nd ref="{}"/><nd ref="{}"/><tag {tag}/></way>"#,
                first + from,
                first + to
            )?;
        }
    }
    writeln!(out, "</osm>")
}

fn varint(mut value: usize) -> Vec<u8> {
    let mut bytes: Vec<u8> = Vec::new();
    while value >= 0x80 {
        bytes.push(value as u8 | 0x80);
        value >>= 7;
    }
    bytes.push(value as u8);
    bytes
}

/// A protobuf field that holds a number. One of 0 or more that the schema calls signed is written doubled.
fn number(field: usize, value: usize) -> Vec<u8> {
    [varint(field << 3), varint(value)].concat()
}

fn nested(field: usize, parts: &[Vec<u8>]) -> Vec<u8> {
    let content: Vec<u8> = parts.concat();
    [varint(field << 3 | 2), varint(content.len()), content].concat()
}

/// The field numbers are those of OpenStreetMap's osmformat.proto and fileformat.proto.
fn pbf(grid: Grid, out: &mut dyn Write) -> io::Result<()> {
    const BLOCK: usize = 8000;
    let mut blob = |kind: &str, block: &[Vec<u8>]| -> io::Result<()> {
        let data: Vec<u8> = nested(1, block);
        let header: Vec<u8> = [nested(1, &[kind.into()]), number(3, data.len())].concat();
        out.write_all(&[(header.len() as u32).to_be_bytes().to_vec(), header, data].concat())
    };
    blob("OSMHeader", &[nested(4, &["OsmSchema-V0.6".into()])])?;
    let strings: Vec<u8> = nested(1, &["", "highway", "residential"].map(|text: &str| nested(1, &[text.into()])));
    let nodes = grid.nodes().map(|node: usize| {
        let [x, y]: [usize; 2] = grid.cell(node).map(|steps: usize| steps * 10_000);
        nested(1, &[number(1, 2 * node), number(8, 2 * y), number(9, 2 * x)])
    });
    let ways = grid.edges().zip(1..).map(|((from, to), id)| {
        let steps: Vec<u8> = nested(8, &[varint(2 * from), varint(2 * (to - from))]);
        nested(3, &[number(1, id), nested(2, &[varint(1)]), nested(3, &[varint(2)]), steps])
    });
    for members in [nodes.collect::<Vec<Vec<u8>>>(), ways.collect()] {
        members
            .chunks(BLOCK)
            .try_for_each(|group: &[Vec<u8>]| blob("OSMData", &[strings.clone(), nested(2, group)]))?;
    }
    Ok(())
}

fn tntp(grid: Grid, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "<NUMBER OF NODES> {}\n<END OF METADATA>", grid.nodes().count())?;
    grid.edges().try_for_each(|(from, to)| writeln!(out, "\t{from}\t{to}\t900\t0.11\t0.{from}\t0.15\t4\t30\t0\t1\t;"))
}

fn sndlib(grid: Grid, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "NODES (")?;
    grid.nodes().try_for_each(|node| writeln!(out, "N{node} ( {} {} )", grid.place(node)[0], grid.place(node)[1]))?;
    writeln!(out, ")\nLINKS (")?;
    grid.edges().try_for_each(|(from, to)| writeln!(out, "L{from}_{to} ( N{from} N{to} ) 0 0 0 0 ( 40 3290 )"))?;
    writeln!(out, ")")
}

fn geojson(grid: Grid, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, r#"{{"type":"FeatureCollection","features":["#)?;
    for (index, (from, to)) in grid.edges().enumerate() {
        let geometry: String =
            format!(r#"{{"type":"LineString","coordinates":{:?}}}"#, [grid.place(from), grid.place(to)]);
        let comma: &str = if index > 0 { "," } else { "" };
        writeln!(out, r#"{comma}{{"type":"Feature","properties":{{"highway":"residential"}},"geometry":{geometry}}}"#)?;
    }
    writeln!(out, "]}}")
}

fn gexf(grid: Grid, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "<gexf><graph><nodes>")?;
    grid.nodes().try_for_each(|node| writeln!(out, r#"<node id="{node}" label="n{node}"/>"#))?;
    writeln!(out, "</nodes><edges>")?;
    grid.edges().try_for_each(|(from, to)| writeln!(out, r#"<edge source="{from}" target="{to}" weight="2.5"/>"#))?;
    writeln!(out, "</edges></graph></gexf>")
}

fn pajek(grid: Grid, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "*Vertices {}", grid.nodes().count())?;
    grid.nodes().try_for_each(|node| writeln!(out, "{node} \"n{node}\""))?;
    writeln!(out, "*Edges")?;
    grid.edges().try_for_each(|(from, to)| writeln!(out, "{from} {to} 2.5"))
}
