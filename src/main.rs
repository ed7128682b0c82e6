//! The `skyharvest` command.

#[cfg(not(target_arch = "wasm32"))]
mod cli;

#[cfg(not(target_arch = "wasm32"))]
fn main() -> std::process::ExitCode {
    cli::run()
}

/// There is no command line in WebAssembly.
#[cfg(target_arch = "wasm32")]
fn main() {}
