//! What changes on a terminal.

use std::fs::File;
use std::io::Read;

use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};

use crate::{HOPELESS, command, run};

/// The exit status, and all that a new pseudo-terminal was sent.
fn on_terminal(args: &[&str], variables: &[(&str, &str)]) -> (Option<i32>, String) {
    let master = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC).unwrap();
    grantpt(&master).and_then(|()| unlockpt(&master)).unwrap();
    let name = ptsname(&master, Vec::new()).unwrap().into_string().unwrap();
    let end = || File::options().read(true).write(true).open(&name).unwrap();
    let mut child = command(args)
        .env("TERM", "xterm")
        .envs(variables.iter().copied())
        .stdin(end())
        .stdout(end())
        .stderr(end())
        .spawn()
        .unwrap();
    let mut shown = Vec::new();
    // Linux reports the end of a pseudo-terminal as an error.
    drop(File::from(master).read_to_end(&mut shown));
    (child.wait().unwrap().code(), String::from_utf8(shown).unwrap())
}

#[test]
fn with_no_input_help_is_shown() {
    let (status, shown) = on_terminal(&[], &[]);
    assert!(status == Some(2) && shown.starts_with("Examples:"), "{shown}");
}

#[test]
fn no_color_is_respected() {
    for args in [["x^2 - 2"], ["x +"], ["--help"]] {
        assert!(on_terminal(&args, &[]).1.contains('\u{1b}'), "{args:?}");
        assert!(!on_terminal(&args, &[("NO_COLOR", "1")]).1.contains('\u{1b}'), "{args:?}");
    }
}

#[test]
fn long_ends_are_shortened_and_the_table_says_so() {
    let (_, shown) = on_terminal(&["--bits=500", "x^2 - 2"], &[("NO_COLOR", "1")]);
    assert!(shown.contains("shortened") && shown.lines().all(|line| line.chars().count() <= 80));
    assert!(!on_terminal(&["--bits=500", "--format=json", "x^2 - 2"], &[]).1.contains('…'));
}

#[test]
fn only_long_work_on_a_terminal_shows_progress() {
    let args = ["--strategy=paper", "--timeout=2.5", HOPELESS];
    assert!(on_terminal(&args, &[]).1.contains("\rworking: "));
    assert!(run(&args).err.starts_with("error: "));
    assert!(!on_terminal(&["x"], &[]).1.contains("working"));
}
