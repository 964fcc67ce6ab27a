//! Lists graphs/*.graph, so that the explorer's start screen has every example built in.

use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=graphs");
    let mut names = Vec::new();
    for entry in fs::read_dir("graphs")? {
        names.extend(entry?.file_name().into_string().ok().filter(|name| name.ends_with(".graph")));
    }
    names.sort();
    let mut list = String::new();
    for name in names {
        let _ =
            writeln!(list, r#"({name:?}, include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/graphs/", {name:?}))),"#);
    }
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?);
    fs::write(out.join("examples.rs"), format!("&[\n{list}]"))
}
