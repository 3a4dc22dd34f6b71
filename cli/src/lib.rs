//! The `logcf` command: flags, the terminal and the choice of backend. The mathematics is in the
//! `logcf` crate, and the file formats in `logcf-formats`.
// With no backend, every command only says so.
#![cfg_attr(not(any(feature = "dashu", feature = "malachite", feature = "ibig")), allow(unused))]

mod args;
mod backend;
mod batch;
mod failure;
mod generate;
mod origin;
mod question;
mod run;
mod solve;
mod source;
mod table;
mod verify;

use std::ffi::OsString;

use args::{Cli, Command};
use backend::with_backend;
use failure::Failure;
use run::Engine;

/// Runs a command line, whose first word is the program's name, and ends the process with its status.
pub fn main(arguments: impl IntoIterator<Item = OsString>) -> ! {
    let cli = Cli::from_arguments(arguments.into_iter());
    let engine = Engine::start(&cli.compute);
    run::watch::start(engine);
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
