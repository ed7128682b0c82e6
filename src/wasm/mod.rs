//! The WebAssembly skin. Every export takes and returns plain JSON values.

mod boundary;
mod draft;
mod exchange;
mod homework;
mod inspect;
mod online;
mod planning;
mod study;
mod teach;
