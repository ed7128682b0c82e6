//! Reading and writing other programs' files.

mod command;
mod fences;
mod frozen;
mod geojson;
mod limits;
mod maps;
mod missions;
mod nodes;
mod plans;
mod robustness;
mod sites;
mod support;
