//! Tests through the public interface and the real binary. They are one program, so that it links once.

mod cases;
mod command_line;
mod disjoint;
mod divert;
mod docs;
mod draw;
mod explorer;
mod formats;
mod generate;
mod language;
mod orient;
mod paths;
mod reach;
mod route;
mod support;
