//! Bad input, bad flags, limits and budgets.

use std::io::Write;

use crate::{HOPELESS, command, finish, run, run_with};

#[test]
fn a_syntax_error_is_pointed_at() {
    let failed = run_with(&[], "\n\nx^2 + y");
    failed.fails(2, &["variable", "line 3, column 7", "    x^2 + y\n          ^\n"]);
    assert_eq!(failed.out, "");
}

#[test]
fn bad_input_names_its_cause() {
    run(&["x - x"]).fails(2, &["zero", "line 1", "column 1"]);
    run(&["--merge", "x", "0"]).fails(2, &["zero", "polynomial 2"]);
    run(&["-f", "no/such/file"]).fails(2, &["cannot read no/such/file"]);
    run(&["-f", "."]).fails(2, &["cannot", "read"]);
    run(&[]).fails(2, &["no polynomial"]);
    run(&["Cargo.toml"]).fails(2, &["-f Cargo.toml"]);
}

#[test]
fn bad_flags_name_their_cause() {
    let cases: [(&[&str], &str); 17] = [
        (&["--range", "inf:"], "reversed"),
        (&["--range", "0:-oo"], "reversed"),
        (&["--keep-going", "--merge"], "cannot be used with"),
        (&["--range", "2:1"], "reversed"),
        (&["--range", "1"], "LO:HI"),
        (&["--range", "1:2:3"], "LO:HI"),
        (&["--range", "a:2"], "expected a number"),
        (&["--range", "1/0:"], "zero"),
        (&["--digits", "0"], "at least 1"),
        (&["--bits", "many"], "whole number"),
        (&["--count", "--digits", "3"], "cannot be used with"),
        (&["--sign-of", "x +"], "--sign-of"),
        (&["--sign-of", "x; x"], "one polynomial"),
        (&["--threads", "0"], "at least 1"),
        (&["--timeout", "nan"], "seconds"),
        (&["--max-memory", "lots"], "500M"),
        (&["--backend", "gmp"], "invalid value"),
    ];
    for (flags, cause) in cases {
        assert_eq!(run(&[flags, &["x"]].concat()).fails(2, &[cause]).out, "");
    }
    run(&["--count", "gen", "W", "3"]).fails(2, &["--count", "gen"]);
}

#[test]
fn echoed_text_is_short_and_harmless() {
    let nasty = format!("\u{7}\u{1b}]0;{}", "y".repeat(5000));
    for args in [&[&*nasty][..], &["--range", &nasty, "x"], &["-f", &nasty], &["--digits", &nasty]]
    {
        let failed = run(args);
        failed.fails(2, &[]);
        assert!(
            failed.err.len() < 600 && !failed.err.contains(['\u{7}', '\u{1b}']),
            "{}",
            failed.err
        );
    }
}

#[test]
fn a_limit_is_status_3() {
    run(&["x^100000000000"]).fails(3, &["degree limit"]);
    run(&["gen", "W", "5000000"]).fails(3, &["size", "limit"]);
    for flag in ["--digits=10000001", "--bits=40000000", "--digits=99999999999999999999999"] {
        run(&[flag, "x^2 + 1"]).fails(3, &["precision", "limit"]);
    }
}

#[test]
fn a_batch_keeps_the_answers_before_a_failure_and_prints_none_after() {
    let good = "x^2 - 2\n".repeat(5000);
    for threads in ["1", "4"] {
        let input = format!("{good}x + $\n{HOPELESS}\n{good}0\n");
        let failed = run_with(&["--count", "--strategy=paper", "--threads", threads], &input);
        failed.fails(2, &["polynomial 5001", "line 5001, column 5"]);
        assert_eq!(failed.out, "2\n".repeat(5000));
    }
}

#[test]
fn a_timeout_keeps_the_answers_already_made() {
    let input = format!("{}{HOPELESS}\nx\n", "x^2 - 2\n".repeat(20));
    for threads in ["1", "3"] {
        let args = ["--count", "--strategy=paper", "--timeout=1", "--threads", threads];
        let stopped = run_with(&args, &input);
        assert_eq!(stopped.fails(3, &["--timeout", "polynomial 21"]).out, "2\n".repeat(20));
    }
}

#[test]
fn a_timeout_ends_a_wait_for_input() {
    let mut child = command(&["--timeout=0.2"]).spawn().unwrap();
    let _held_open = child.stdin.take();
    finish(child).fails(3, &["--timeout"]);
}

#[test]
fn a_timeout_ends_a_wait_for_the_reader() {
    let mut child = command(&["--timeout=0.5", "--format=json"]).spawn().unwrap();
    let _never_read = child.stdout.take();
    let mut stdin = child.stdin.take().unwrap();
    while stdin.write_all(b"x^2 - 2\n").is_ok() {}
    finish(child).fails(3, &["--timeout"]);
}

#[test]
fn the_memory_budget_refuses_only_what_exceeds_it() {
    run(&["--max-memory=1M", "(x + 3)^20000 - 1"]).fails(3, &["memory", "--max-memory"]);
    assert_eq!(run(&["--max-memory=1M", "--count", "x^2 - 2"]).printed(), "2\n");
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
    finish(command(&["x"]).stdout(full).spawn().unwrap()).fails(2, &["cannot write"]);
}
