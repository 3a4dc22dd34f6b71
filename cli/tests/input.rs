//! Files and pipes as people have them, read by the `logcf` process.

use std::fs::{self, File};
use std::process::{Command, Stdio};

use serde_json::Value;

/// The roots of (2x − 1)(x + 2)(x − 3) = 2x³ − 3x² − 11x + 6, to three digits.
const CUBIC: &str = "-2.00 0.500 3.00";

struct Run {
    status: Option<i32>,
    /// The roots of each polynomial, with `; ` between polynomials.
    roots: String,
    err: String,
}

/// Runs on a file of this name, or on standard input where the name is `-`.
fn run(name: &str, bytes: impl AsRef<[u8]>, flags: &[&str]) -> Run {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    fs::write(&path, bytes).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_logcf"));
    command.current_dir(&folder).env("NO_COLOR", "1");
    command.args(["--format", "json", "--digits", "3"]).args(flags);
    match name {
        "-" => command.stdin(File::open(&path).unwrap()),
        _ => command.args(["-f", name]).stdin(Stdio::null()),
    };
    let output = command.output().unwrap();
    let roots = |line: &str| {
        let answer: Value = serde_json::from_str(line).unwrap();
        let roots = answer["roots"].as_array().unwrap().iter();
        roots.map(|root| root["decimal"].as_str().unwrap()).collect::<Vec<_>>().join(" ")
    };
    let answers: Vec<_> = str::from_utf8(&output.stdout).unwrap().lines().map(roots).collect();
    let err = String::from_utf8(output.stderr).unwrap();
    Run { status: output.status.code(), roots: answers.join("; "), err }
}

impl Run {
    /// Checks the status, the roots, and that standard error has these phrases, or is empty.
    #[track_caller]
    fn gives(&self, status: i32, roots: &str, phrases: &[&str]) {
        assert_eq!((self.status, self.roots.as_str()), (Some(status), roots), "{}", self.err);
        assert_eq!(self.err.is_empty(), phrases.is_empty(), "{}", self.err);
        for phrase in phrases {
            assert!(self.err.contains(phrase), "no {phrase:?} in {}", self.err);
        }
    }
}

/// A text as Unix, old Macs, Excel and PowerShell save it.
fn saved_again(text: &str) -> [Vec<u8>; 4] {
    let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let utf16 = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    [text.into(), text.replace('\n', "\r").into(), windows.into(), utf16]
}

#[test]
fn each_format_gives_the_same_roots_however_it_is_saved() {
    let files = [
        ("p.txt", "auto", "p(x) = 2x³ − 3x²\n  − 11x + 6  # cubic\n"),
        ("p.txt", "singular", "2x3-3x2-11x+6\n"),
        ("p.csv", "high-first", "1;-1,5;-5,5;3\n"),
        ("p.csv", "low-first", "6\n-11\n-3\n2\n"),
        ("p.pol", "auto", "! cubic\ndri\n0\n3\n6\n-11\n-3\n2\n"),
        ("p.POL", "auto", "Degree=3;\nReal;\nSparse;\n3 2\n0 6\n1 -11\n2 -3\n"),
        ("p_flint", "auto", "4  6 -11 -3 2\n"),
        ("p.ms", "auto", "t\n0\n2*t^3-3*t^2\n-11*t+6\n"),
    ];
    for (name, format, text) in files {
        for (bytes, name) in saved_again(text).iter().zip([name, "-", "-", name]) {
            run(name, bytes, &["--input-format", format]).gives(0, CUBIC, &[]);
        }
    }
}

#[test]
fn notes_go_to_standard_error() {
    run("-", "My cubic\n(2x - 1)(x + 2)(x - 3)", &[]).gives(0, CUBIC, &["title", "My cubic"]);
    run("-", "x2 - 4", &[]).gives(0, "4.00", &["`x2`", "--input-format singular"]);
    run("p.pol", "dri 0 1 -4 1 9", &[]).gives(0, "4.00", &["surplus"]);
}

#[test]
fn answers_before_a_fault_stay_and_the_fault_has_its_place() {
    let batch = "x - 1\n\nx - 2\nx^2 + theta\nx - 3\n";
    run("batch.txt", batch, &[]).gives(
        2,
        "1.00; 2.00",
        &["batch.txt", "line 4", "column 7", "theta"],
    );
    let rows = "1,-1\n1,n/a\n";
    run("-", rows, &["--input-format", "high-first"]).gives(2, "1.00", &["line 2", "`n/a`"]);
}

#[test]
fn refusals_name_the_cause_and_the_flag() {
    run("-", "1 -3 -2", &[]).gives(2, "", &["high-first", "low-first"]);
    run("-", "3x2+2x-1", &[]).gives(2, "", &["--input-format singular"]);
    run("p.pol", "x^2 - 2", &[]).gives(2, "", &["--input-format expr"]);
    run("-", "# nothing\n", &[]).gives(2, "", &["no polynomial"]);
    run("-", [0; 100], &[]).gives(2, "", &["binary"]);
}

#[test]
fn limits_end_with_status_three() {
    run("-", "x^10000001 - 2", &[]).gives(3, "", &["degree limit"]);
    run("-", "Degree=10000001;", &[]).gives(3, "", &["degree limit"]);
    run("-", "(".repeat(100_001), &[]).gives(3, "", &["nesting limit"]);
    run("-", "(12345*x + 6789)^900000", &[]).gives(3, "", &["expanded size"]);
    run("-", "1 1e999999999999", &["--input-format", "low-first"]).gives(3, "", &["expanded size"]);
    let deepest = format!("{}x - 4{}", "(".repeat(100_000), ")".repeat(100_000));
    run("-", deepest, &[]).gives(0, "4.00", &[]);
}

#[test]
fn echoed_input_is_short_and_harmless() {
    let refused = run("-", format!("{0}\u{1b}]0;{0}", "x + ".repeat(10_000)), &[]);
    refused.gives(2, "", &["\\u{1b}"]);
    assert!(refused.err.len() < 500 && !refused.err.contains('\u{1b}'), "{}", refused.err);
}

#[test]
fn clearing_denominators_keeps_the_sign() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_logcf"));
    let flags = ["--format", "json", "--sign-of", "x/-3", "--sign-of", "(-2)^-1 (1 - x)", "x - 2"];
    let answer: Value =
        serde_json::from_slice(&command.args(flags).output().unwrap().stdout).unwrap();
    assert_eq!(answer["roots"][0]["signs"], serde_json::json!([-1, 1]));
}
