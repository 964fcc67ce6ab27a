//! Builds a small town in code, and asks which streets to close so that all traffic takes the bypass.
//!
//! Run it with `cargo run --example closures --no-default-features`.

use std::error::Error;

use pathscope::{Answer, Edge, Graph, GraphBuilder, Query};

const STREETS: [(&str, &str, f64, &str); 6] = [
    ("West", "Square", 3.0, "High Street"),
    ("Square", "East", 4.0, "Church Street"),
    ("West", "Mill", 5.0, "Mill Lane"),
    ("Mill", "Square", 1.0, "Ford Alley"),
    ("Mill", "Depot", 6.0, "Bypass"),
    ("Depot", "East", 2.0, "Station Road"),
];

fn main() -> Result<(), Box<dyn Error>> {
    let mut builder: GraphBuilder = GraphBuilder::new();
    for (from, to, minutes, name) in STREETS {
        let street: usize = builder.edge(from, to, minutes)?;
        builder.set_edge_attribute(street, "name", name)?;
    }
    let town: Graph = builder.build();

    let answer: Answer = town.run(&Query::parse("divert West East Mill--Depot")?);
    let Some(cost) = answer.cost() else { return Err(answer.message().unwrap_or("no answer").into()) };
    for street in answer.cut_edges().into_iter().filter_map(|number| town.edge(number)) {
        println!("close {}", describe(street));
    }
    match answer.lower_bound() {
        Some(bound) => println!("that costs {cost}, and nothing costs less than {bound}"),
        None => println!("that costs {cost}, which is the least possible"),
    }
    println!("traffic then goes {}", answer.routes()[0].nodes().join(" > "));
    Ok(())
}

fn describe(street: Edge<'_>) -> String {
    let (from, to): (&str, &str) = street.ends();
    format!("{} between {from} and {to}", street.attribute("name").unwrap_or_default())
}
