//! Tests through the public interface and the real binary. They are one program, so that it links once.

mod architecture;
mod cases;
mod command_line;
mod disjoint;
mod divert;
mod docs;
mod draw;
mod explorer;
mod export;
mod formats;
mod generate;
mod language;
mod library;
mod options;
mod orient;
mod paths;
mod planning;
mod reach;
mod released;
mod route;
mod support;
