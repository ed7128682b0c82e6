//! Reading and writing other programs' files.

mod airspace;
mod command;
mod encodings;
mod fences;
mod formats;
mod frozen;
mod geojson;
mod heights;
mod limits;
mod logs;
mod maps;
mod matrices;
mod meanings;
mod missions;
mod nodes;
mod plans;
mod robustness;
mod sites;
mod support;
mod writers;
