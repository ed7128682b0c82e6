//! The core, through the public API and the command line.

mod command_line;
mod common;
mod first_release;
mod homework;
mod loopholes;
mod margin;
mod refusals;
mod schedule;
mod scorer;
mod touching;
mod validation;
mod violations;
