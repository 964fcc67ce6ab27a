//! The programs and standards whose tables mean more than their column names say.
//!
//! Columns are given by their keys: lower case, without punctuation. Gephi's tables need no entry,
//! since its `Source`, `Target`, `Type` and `Weight` are read in any table.

use super::names::{ColumnName, by_key};
use crate::graph::EdgeKind;

/// Which columns may give one row a direction of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum RowDirection {
    /// Those of any table, such as `oneway`.
    Usual,
    Never,
    /// This one, in which 1 is forward, -1 backward and 0 both.
    Signed(&'static str),
    /// This one is about the order of a link's shape, but its 0 may also mean that the link is undirected.
    ZeroIfUndirected(&'static str),
}

/// The table of nodes that belongs beside a table of links.
#[derive(Debug)]
pub(crate) struct Companion {
    /// The link table's own name, and the node table's. Both may have the same prefix.
    pub(crate) files: [&'static str; 2],
    /// Whether it also lists places that are no part of this network.
    pub(super) lists_more: bool,
}

#[derive(Debug)]
pub(super) struct Dialect {
    /// To follow "The table is read as".
    pub(super) description: &'static str,
    pub(super) ends: [&'static str; 2],
    /// Further columns that the table must have.
    pub(super) marks: &'static [&'static str],
    /// Of a row that gives none.
    pub(super) direction: Option<EdgeKind>,
    pub(super) row_direction: RowDirection,
    /// The weight is the first of these that has a value.
    pub(super) weights: &'static [&'static str],
    /// A column, and its values that say that there is no such link.
    pub(super) no_link: Option<(&'static str, &'static [&'static str])>,
    /// Whether a row may rightly lack an end.
    pub(super) has_open_rows: bool,
    /// The id of a row that is a node. The columns of nodes stand before the ends.
    pub(super) node_id: Option<&'static str>,
    pub(super) companion: Option<Companion>,
}

const ARCS: Dialect = Dialect {
    description: "",
    ends: ["", ""],
    marks: &[],
    direction: Some(EdgeKind::OneWay),
    row_direction: RowDirection::Usual,
    weights: &[],
    no_link: None,
    has_open_rows: false,
    node_id: None,
    companion: None,
};

/// pgRouting Concepts, "Edges SQL".
const PGROUTING: Dialect =
    Dialect { description: "pgRouting edges", ends: ["source", "target"], direction: None, weights: &["cost"], ..ARCS };

/// GTFS Schedule Reference, pathways.txt and transfers.txt.
const GTFS: Dialect = Dialect { ends: ["fromstopid", "tostopid"], ..ARCS };
const GTFS_PATHWAYS: Dialect = Dialect {
    description: "GTFS pathways, which are one-way unless `is_bidirectional` is 1",
    weights: &["traversaltime", "length"],
    companion: Some(Companion { files: ["pathways.txt", "stops.txt"], lists_more: true }),
    ..GTFS
};

/// The General Modeling Network Specification, link.schema.json. A `dir_flag` of -1 reverses only the shape.
const GMNS: Dialect = Dialect {
    description: "GMNS links, which are one-way unless `directed` is false",
    ends: ["fromnodeid", "tonodeid"],
    row_direction: RowDirection::ZeroIfUndirected("dirflag"),
    companion: Some(Companion { files: ["link.csv", "node.csv"], lists_more: false }),
    ..ARCS
};

/// OSMnx's `graph_to_gdfs`, which lists a two-way street once for each direction.
const OSMNX: Dialect = Dialect {
    description: "OSMnx edges, of which each is an arc",
    ends: ["u", "v"],
    row_direction: RowDirection::Never,
    ..ARCS
};

/// NetBox's forms for cables. One that ends at a circuit or a power feed has no device there.
const NETBOX: Dialect = Dialect {
    description: "NetBox cables between devices",
    direction: Some(EdgeKind::TwoWay),
    has_open_rows: true,
    ..ARCS
};

/// The first that fits is taken.
static DIALECTS: [Dialect; 19] = [
    Dialect { marks: &["cost", "reversecost"], ..PGROUTING },
    // The same, out of a shapefile.
    Dialect { marks: &["cost", "reverseco"], ..PGROUTING },
    Dialect { marks: &["isbidirectional"], ..GTFS_PATHWAYS },
    Dialect { marks: &["pathwayid"], ..GTFS_PATHWAYS },
    Dialect {
        description: "GTFS transfers, which are one-way",
        marks: &["transfertype"],
        weights: &["mintransfertime"],
        no_link: Some(("transfertype", &["3"])),
        has_open_rows: true,
        companion: Some(Companion { files: ["transfers.txt", "stops.txt"], lists_more: true }),
        ..GTFS
    },
    Dialect { marks: &["linkid"], ..GMNS },
    Dialect { marks: &["dirflag"], ..GMNS },
    // An undirected OSMnx graph has each street once, and keeps its true direction in `from` and `to`.
    Dialect {
        description: "the edges of an undirected OSMnx graph",
        ends: ["from", "to"],
        marks: &["u", "v", "osmid"],
        direction: Some(EdgeKind::TwoWay),
        ..ARCS
    },
    Dialect { marks: &["osmid"], ..OSMNX },
    Dialect { marks: &["key", "oneway"], ..OSMNX },
    // AequilibraE's documentation, "AequilibraE Graphs".
    Dialect {
        description: "AequilibraE links, whose `direction` is 1 forward, -1 backward and 0 both",
        ends: ["anode", "bnode"],
        marks: &["direction"],
        direction: Some(EdgeKind::TwoWay),
        row_direction: RowDirection::Signed("direction"),
        ..ARCS
    },
    // The README of Transportation Networks for Research, whose links also come as tables and as GeoJSON.
    Dialect { description: "TNTP links, which are one-way", ends: ["initnode", "termnode"], ..ARCS },
    // Neo4j's Operations Manual, "Import".
    Dialect { description: "Neo4j relationships, which are one-way", ends: [":startid", ":endid"], ..ARCS },
    // `apoc.export.csv.all`.
    Dialect {
        description: "a Neo4j export of nodes and one-way relationships",
        ends: ["_start", "_end"],
        marks: &["_id"],
        node_id: Some("_id"),
        ..ARCS
    },
    Dialect {
        description: "a Neo4j export of one-way relationships",
        ends: ["_start", "_end"],
        marks: &["_type"],
        ..ARCS
    },
    // Amazon Neptune's "Gremlin load data format".
    Dialect { description: "Gremlin edges, which are one-way", ends: ["~from", "~to"], ..ARCS },
    // ArangoDB's manual, "Edges".
    Dialect { description: "ArangoDB edges, which are one-way", ends: ["_from", "_to"], ..ARCS },
    Dialect { ends: ["sideadevice", "sidebdevice"], ..NETBOX },
    Dialect { ends: ["devicea", "deviceb"], marks: &["terminationa", "terminationb"], ..NETBOX },
];

impl Dialect {
    /// The dialect of a table with these columns, and its columns for the ends.
    pub(super) fn of(names: &[ColumnName]) -> Option<(&'static Self, [usize; 2])> {
        DIALECTS.iter().find_map(|dialect: &'static Self| {
            let ends: [usize; 2] = [by_key(names, dialect.ends[0])?, by_key(names, dialect.ends[1])?];
            dialect.marks.iter().all(|mark: &&str| by_key(names, mark).is_some()).then_some((dialect, ends))
        })
    }
}

/// The table of nodes that belongs to a table of links with these columns.
pub(crate) fn companion(columns: &[String]) -> Option<&'static Companion> {
    let names: Vec<ColumnName> = columns.iter().map(|written: &String| ColumnName::new(written)).collect();
    Dialect::of(&names)?.0.companion.as_ref()
}
