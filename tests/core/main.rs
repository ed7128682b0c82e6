//! The core, through the public API and the command line.

mod command_line;
mod common;
mod first_release;
mod margin;
mod refusals;
mod schedule;
mod scorer;
mod validation;
mod violations;
