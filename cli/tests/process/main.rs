//! The `logcf` command, run as a process.

mod algebraic;
mod errors;
mod generate;
#[cfg(unix)]
mod manual;
mod plot;
mod questions;
mod streaming;
#[cfg(target_os = "linux")]
mod system;
#[cfg(target_os = "linux")]
mod terminal;
mod verify;

use std::io::Write;
use std::process::{Child, Command, Stdio};

use serde_json::Value;

/// Under `--strategy paper` this takes hours, on little memory.
const HOPELESS: &str = "x^1001 - ((2^300 - 1)*x^2 - 1)^2";

struct Run {
    status: Option<i32>,
    out: String,
    err: String,
}

fn command(args: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_logcf"));
    command.args(args).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command.env_remove("NO_COLOR").env_remove("CLICOLOR").env_remove("CLICOLOR_FORCE");
    command
}

fn finish(child: Child) -> Run {
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { status: output.status.code(), out: text(output.stdout), err: text(output.stderr) }
}

fn run_with(args: &[&str], input: &str) -> Run {
    let mut child = command(args).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    std::thread::scope(|scope| {
        // The process may end before it has read everything.
        scope.spawn(move || drop(stdin.write_all(input.as_bytes())));
        finish(child)
    })
}

fn run(args: &[&str]) -> Run {
    run_with(args, "")
}

/// The one answer that these arguments get in JSON.
#[track_caller]
fn answer(args: &[&str]) -> Value {
    serde_json::from_str(&run(&[&["--format", "json"], args].concat()).printed()).unwrap()
}

/// One field of each root, as a JSON list.
fn column(answer: &Value, field: &str) -> Value {
    answer["roots"].as_array().unwrap().iter().map(|root| root[field].clone()).collect()
}

impl Run {
    /// What a run printed that went well and had no remarks.
    #[track_caller]
    fn printed(self) -> String {
        assert_eq!((self.status, self.err.as_str()), (Some(0), ""));
        self.out
    }

    #[track_caller]
    fn fails(&self, status: i32, phrases: &[&str]) -> &Self {
        assert_eq!(self.status, Some(status), "{}{}", self.out, self.err);
        for phrase in phrases {
            assert!(self.err.contains(phrase), "no {phrase:?} in {}", self.err);
        }
        self
    }
}
