//! The `logcf` command: flags, files, printing and the choice of backend. The mathematics is in
//! the `logcf` crate.
//!
//! This library exists so that the fuzz targets can reach the readers. It is not a stable API.
#![doc(hidden)]
// With no backend, every command only says so.
#![cfg_attr(not(any(feature = "dashu", feature = "malachite", feature = "ibig")), allow(unused))]

pub mod input;

mod answer;
mod args;
mod backend;
mod failure;
mod generate;
mod output;
mod run;
mod solve;
mod source;
mod verify;

use args::{Cli, Command};
use backend::with_backend;
use failure::Failure;
use run::Engine;

/// Runs the command line of this process, and exits with its status.
pub fn main() -> ! {
    let cli = Cli::from_process();
    let engine = Engine::start(&cli.compute);
    engine.console.finish(execute(&cli, engine))
}

fn execute(cli: &Cli, engine: &Engine) -> Result<(), Failure> {
    let backend = cli.compute.backend;
    match &cli.command {
        None => with_backend!(backend, solve::run(&cli.solve, engine)),
        Some(Command::Gen(args)) => with_backend!(backend, generate::run(args, engine)),
        Some(Command::Verify(args)) => with_backend!(backend, verify::run(args, engine)),
        Some(Command::Completions { shell }) => {
            engine.console.print(&args::completions(*shell));
            Ok(())
        }
    }
}
