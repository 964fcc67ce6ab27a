//! `cargo bench [-- SECTION...]`: pathscope beside petgraph, in one run and on one thread.

mod attributes;
mod batch;
mod cities;
mod disjoint;
mod distances;
mod divert;
mod divert_cities;
mod explorer;
mod graphs;
mod memory;
mod networks;
mod one_way;
mod orient;
mod paths;
mod planning;
mod process;
mod reach;
mod readers;
mod roads;

const SECTIONS: &[(&str, fn())] = &[
    ("roads", roads::run),
    ("batch", batch::run),
    ("one-way", one_way::run),
    ("paths", paths::run),
    ("divert", divert::run),
    ("divert-cities", divert_cities::nearly_planar),
    ("divert-far", divert_cities::far_from_planar),
    ("cut", divert_cities::cuts),
    ("disjoint", disjoint::run),
    ("planning", planning::run),
    ("orient", orient::run),
    ("reach", reach::run),
    ("distances", distances::run),
    ("memory", memory::run),
    ("readers", readers::run),
    ("attributes", attributes::run),
    ("networks", networks::run),
    ("explorer", explorer::run),
];

fn main() {
    let wanted: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    for (name, section) in SECTIONS {
        if wanted.is_empty() || wanted.iter().any(|wanted| wanted == name) {
            println!("\n## {name}\n");
            section();
        }
    }
}
