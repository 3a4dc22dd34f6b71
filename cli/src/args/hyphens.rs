//! Tells `-x^2+2`, a polynomial, from a flag.
//!
//! clap can take hyphens in a positional list only by swallowing every later flag too. So such an
//! argument gets a mark in front before clap sees it, and loses it afterwards.

use std::convert::Infallible;
use std::ffi::OsString;

use clap::Command;

/// No operating system lets an argument hold this.
pub const MARK: char = '\0';

pub fn mark_polynomials(
    arguments: impl Iterator<Item = OsString>,
    command: &Command,
) -> Vec<OsString> {
    let mut value_is_due = false;
    let mark = |argument: OsString| {
        let text = argument.to_str().unwrap_or_default();
        if std::mem::take(&mut value_is_due) {
            // As with getopt, a flag's value may start with a hyphen.
            return argument;
        }
        value_is_due = takes_value(text, command);
        if is_negative_polynomial(text) { format!("{MARK}{text}").into() } else { argument }
    };
    arguments.map(mark).collect()
}

/// The value parser of a positional argument that may be marked.
pub fn unmark(text: &str) -> Result<String, Infallible> {
    Ok(text.trim_start_matches(MARK).to_owned())
}

fn takes_value(flag: &str, command: &Command) -> bool {
    let named = |arg: &clap::Arg| match flag.strip_prefix("--") {
        Some(long) => arg.get_long() == Some(long),
        None => arg.get_short().is_some_and(|short| flag == format!("-{short}")),
    };
    flag.starts_with('-')
        && (command.get_arguments().any(|arg| named(arg) && arg.get_action().takes_values())
            || command.get_subcommands().any(|inner| takes_value(flag, inner)))
}

/// A lone word such as `-v` or `-j4` is more likely a mistaken flag than a polynomial, and solving
/// it would hide the mistake. `-fFILE` is a flag with its value.
fn is_negative_polynomial(text: &str) -> bool {
    let Some(rest) = text.strip_prefix('-') else { return false };
    let mut characters = rest.chars();
    match (characters.next(), characters.next()) {
        (None | Some('-'), _) => false,
        (Some('x'), _) => true,
        (Some('f'), Some(next)) if next.is_alphanumeric() || "=./_".contains(next) => false,
        (Some(first), _) => {
            !(first.is_ascii_alphabetic() && rest.chars().all(char::is_alphanumeric))
        }
    }
}
