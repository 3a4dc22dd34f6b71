//! The flags.

mod hyphens;
mod values;

use std::ffi::OsString;
use std::io::{IsTerminal, stdin};
use std::path::PathBuf;
use std::time::Duration;

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::parser::ValueSource;
use clap::{ArgMatches, Args, CommandFactory, FromArgMatches, Parser, Subcommand, ValueEnum};
use clap_complete::Shell;
use logcf::{Family, Kernel, Strategy};

use crate::backend::Backend;
use crate::failure::echo;
use crate::origin::Origin;

const OPENING: &str = r#"Examples:
  logcf "x^5 - x - 1"                     isolate the real roots
  logcf --digits 50 "x^2 - 2"             give each to 50 digits
  logcf --range 0:1 --count -f many.txt   count those from 0 to 1
  logcf --merge "x^2 - 2" "x^3 - 3"       order the roots of several polynomials
  logcf gen T 100 | logcf --format json   read standard input, and write JSON"#;

const CLOSING: &str = "Exit status: 0 done, 1 verify found a fault, 2 bad input or usage, \
                       3 a limit or budget reached.";

/// Finds the real roots of polynomials, exactly.
#[derive(Debug, Parser)]
#[command(name = "logcf", bin_name = "logcf", version, before_help = OPENING, after_help = CLOSING)]
#[command(disable_help_subcommand = true, max_term_width = 100)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub solve: Solve,
    #[command(flatten)]
    pub compute: Compute,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Print a benchmark polynomial, expanded
    Gen(Gen),
    /// Check JSON answers against their polynomials
    Verify(Verify),
    /// Print a completion script for a shell
    Completions { shell: Shell },
}

/// Where the polynomials come from.
#[derive(Debug, Args)]
pub struct Inputs {
    /// Such as "x^2 - 2". With none, and no --file, standard input is read
    #[arg(value_name = "POLYNOMIAL", value_parser = hyphens::unmark)]
    polynomials: Vec<String>,
    /// Read polynomials from a file, or from standard input for "-". Repeatable
    #[arg(short, long, help_heading = "Input")]
    file: Vec<PathBuf>,
    /// How the input is written
    #[arg(long, value_name = "FORMAT", default_value = "auto", help_heading = "Input")]
    #[arg(value_parser = values::input_format())]
    pub input_format: logcf_formats::Format,
    /// Put an error in the place of a polynomial that fails, and answer the rest
    #[arg(long, help_heading = "Input")]
    pub keep_going: bool,
    /// The arguments and the files, in the order of the command line.
    #[arg(skip)]
    pub origins: Vec<Origin>,
}

#[derive(Debug, Args)]
pub struct Solve {
    #[command(flatten)]
    pub inputs: Inputs,
    /// Add each root's value to N significant digits, correctly rounded
    #[arg(long, value_name = "N", value_parser = values::digits, help_heading = "Question")]
    pub digits: Option<u64>,
    /// Make every interval at most 2^-N wide
    #[arg(long, value_name = "N", value_parser = values::whole, help_heading = "Question")]
    pub bits: Option<u64>,
    /// Only the roots in this closed range. Either end may be empty
    #[arg(long, value_name = "LO:HI", allow_hyphen_values = true, help_heading = "Question")]
    pub range: Option<String>,
    /// Print only the number of distinct real roots
    #[arg(long, conflicts_with_all = ["digits", "bits", "sign_of", "plot", "polynomial"])]
    #[arg(help_heading = "Question")]
    pub count: bool,
    /// Add the exact sign of the polynomial Q at each root. Repeatable
    #[arg(long, value_name = "Q", allow_hyphen_values = true, help_heading = "Question")]
    pub sign_of: Vec<String>,
    /// Give one ordered answer for all the polynomials
    #[arg(long, conflicts_with = "keep_going", help_heading = "Question")]
    pub merge: bool,
    /// Check each answer with the independent verifier before printing it
    #[arg(long, help_heading = "Question")]
    pub verify: bool,
    /// Add a defining polynomial of each value, and which of its real roots that is
    #[arg(long, help_heading = "Question")]
    pub polynomial: bool,
    /// Read numbers, such as sqrt(2) + 3^(1/3), and give their values
    #[arg(long, conflicts_with_all = ["range", "count", "sign_of", "merge", "plot"])]
    #[arg(help_heading = "Question")]
    pub eval: bool,
    /// With --eval, print only each sign: -1, 0 or 1
    #[arg(long, requires = "eval", conflicts_with_all = ["digits", "bits", "polynomial"])]
    #[arg(help_heading = "Question")]
    pub sign: bool,
    /// A table for people, or one line of JSON for each polynomial
    #[arg(long, value_enum, default_value = "text", help_heading = "Output")]
    pub format: Format,
    /// Add the time taken and counts of the work done
    #[arg(long, help_heading = "Output")]
    pub stats: bool,
    /// Also draw the roots, and the sign between them, on a number line
    #[arg(long, value_name = "FILE.svg", conflicts_with = "keep_going", help_heading = "Output")]
    pub plot: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Text,
    Json,
}

/// How to compute. None of this changes which roots are found.
#[derive(Debug, Args)]
#[command(next_help_heading = "Computing")]
pub struct Compute {
    /// The big-integer library
    #[arg(long, global = true, value_enum, default_value_t = Backend::DEFAULT)]
    pub backend: Backend,
    /// The fastest way, or the algorithm exactly as in the paper
    #[arg(long, global = true, default_value = "auto", value_parser = values::strategy())]
    pub strategy: Strategy,
    /// The vector instructions
    #[arg(long, global = true, default_value = "auto", value_parser = values::kernel())]
    pub kernel: Kernel,
    /// How many threads work [default: all cores]
    #[arg(long, global = true, value_name = "N", value_parser = values::threads)]
    pub threads: Option<usize>,
    /// Give up after this long in all, such as 2.5
    #[arg(long, global = true, value_name = "SECONDS", value_parser = values::seconds)]
    pub timeout: Option<Duration>,
    /// Give up past this much memory, such as 500M [default: 3/4 of the machine's]
    #[arg(long, global = true, value_name = "SIZE", value_parser = values::size)]
    pub max_memory: Option<u64>,
}

#[derive(Debug, Args)]
pub struct Gen {
    // `None` is R. The full path keeps clap from taking the argument for an optional one.
    #[arg(value_parser = values::family(), ignore_case = true)]
    pub family: std::option::Option<Family>,
    /// The degree
    #[arg(value_parser = values::whole)]
    pub n: u64,
    /// For R: the largest magnitude of a coefficient, such as 1000 or 2^64 [default: 2^20]
    #[arg(value_name = "B", value_parser = hyphens::unmark)]
    pub bound: Option<String>,
    /// For R: the chance that a coefficient is zero, from 0 to 1 [default: 0]
    #[arg(value_name = "R", value_parser = values::chance)]
    pub zero_chance: Option<f64>,
    /// For R: the same seed always gives the same polynomial [default: 1]
    #[arg(long)]
    pub seed: Option<u64>,
}

#[derive(Debug, Args)]
pub struct Verify {
    #[command(flatten)]
    pub inputs: Inputs,
    /// What `logcf --format json` printed, or "-" for standard input
    #[arg(long, value_name = "ANSWERS.jsonl")]
    pub answers: PathBuf,
    /// The range with which the answers were made
    #[arg(long, value_name = "LO:HI", allow_hyphen_values = true)]
    pub range: Option<String>,
    /// The polynomials whose signs the answers give, in the same order
    #[arg(long, value_name = "Q", allow_hyphen_values = true)]
    pub sign_of: Vec<String>,
}

impl Cli {
    /// Reads a command line. Exits on a usage error, and after showing help.
    pub fn from_arguments(arguments: impl Iterator<Item = OsString>) -> Self {
        let mut command = Self::command();
        let arguments = hyphens::mark_polynomials(arguments, &command);
        let matches =
            command.try_get_matches_from_mut(arguments).unwrap_or_else(|e| tame(e).exit());
        let mut cli = Self::from_arg_matches(&matches).unwrap_or_else(|e| e.exit());
        if let Some(problem) = misplaced(&command, &matches) {
            command.error(ErrorKind::ArgumentConflict, problem).exit();
        }
        let (inputs, matches) = match (&mut cli.command, matches.subcommand()) {
            (None, _) => (&mut cli.solve.inputs, &matches),
            (Some(Command::Verify(verify)), Some((_, matches))) => (&mut verify.inputs, matches),
            _ => return cli,
        };
        inputs.put_in_order(matches);
        if inputs.origins.is_empty() {
            if stdin().is_terminal() {
                anstream::eprint!("{}", command.render_help().ansi());
                std::process::exit(2);
            }
            inputs.origins.push(Origin::Stdin);
        }
        cli
    }
}

/// Shortens and escapes the arguments that clap's message repeats.
fn tame(mut error: clap::Error) -> clap::Error {
    for kind in [ContextKind::InvalidArg, ContextKind::InvalidValue, ContextKind::InvalidSubcommand]
    {
        if let Some(ContextValue::String(text)) = error.get(kind)
            && let shown = echo(text.trim_start_matches(hyphens::MARK))
            && shown != *text
        {
            error.insert(kind, ContextValue::String(shown));
            error.remove(ContextKind::Suggested);
        }
    }
    error
}

/// A complaint about a flag that stands before a subcommand, where it would have no effect.
fn misplaced(command: &clap::Command, matches: &ArgMatches) -> Option<String> {
    let name = matches.subcommand_name()?;
    let given = |id: &clap::Id| matches.value_source(id.as_str()) == Some(ValueSource::CommandLine);
    let flag = command
        .get_arguments()
        .filter(|arg| !arg.is_global_set() && matches.ids().any(|id| id == arg.get_id()))
        .find(|arg| given(arg.get_id()))?;
    Some(format!("'{flag}' cannot stand before '{name}'"))
}

impl Inputs {
    fn put_in_order(&mut self, matches: &ArgMatches) {
        let places = |id| matches.indices_of(id).into_iter().flatten();
        let texts = self.polynomials.drain(..).enumerate().map(Origin::from_argument);
        let files = self.file.drain(..).map(Origin::from_path);
        let mut origins: Vec<_> =
            places("polynomials").zip(texts).chain(places("file").zip(files)).collect();
        origins.sort_by_key(|(place, _)| *place);
        self.origins = origins.into_iter().map(|(_, origin)| origin).collect();
    }
}

/// The completion script for `shell`.
pub fn completions(shell: Shell) -> String {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "logcf", &mut script);
    String::from_utf8_lossy(&script).into_owned()
}
