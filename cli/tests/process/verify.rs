//! `logcf verify`.

use serde_json::{Value, json};

use crate::{Run, answer, run, run_with};

const SIGNS: [&str; 4] = ["--sign-of", "x^2 - 2", "--sign-of", "-x"];

/// Each file of tests/samples, the flags that made it, and those of them that `verify` needs too.
/// The files stand for what released versions wrote: never change them.
const SAMPLES: [(&str, &[&str], &[&str]); 8] = [
    ("plain", &[], &[]),
    ("stats", &["--stats"], &[]),
    ("digits", &["--digits=6", "--bits=20"], &[]),
    ("count", &["--count"], &[]),
    ("range", &[], &["--range=0:1"]),
    ("signs", &[], &SIGNS),
    ("merge", &["--merge", "--digits=3"], &SIGNS),
    ("merge-count", &["--merge", "--count"], &[]),
];
const POLYNOMIALS: [&str; 2] = ["-f", "tests/samples/polynomials.txt"];

fn verify(args: &[&str], answers: &str) -> Run {
    run_with(&[&["verify", "--answers", "-"], args].concat(), answers)
}

/// The answers without what may move between releases: the ends, and the figures of `stats`.
fn stable_part(answers: &str) -> Vec<Value> {
    let stable = |line| {
        let mut answer: Value = serde_json::from_str(line).unwrap();
        if let Some(stats) = answer.get_mut("stats") {
            *stats = stats["seconds"].is_f64().into();
        }
        for root in answer.get_mut("roots").and_then(Value::as_array_mut).into_iter().flatten() {
            let typed =
                root["lo"].is_string() && root["hi"].is_string() && root["exact"].is_boolean();
            (root["lo"], root["hi"], root["exact"]) = (typed.into(), Value::Null, Value::Null);
        }
        answer
    };
    answers.lines().map(stable).collect()
}

#[test]
fn every_stored_form_is_still_read_and_still_written() {
    for (name, flags, shared) in SAMPLES {
        let stored = std::fs::read_to_string(format!("tests/samples/{name}.jsonl")).unwrap();
        let fresh = run(&[&["--format=json"], &POLYNOMIALS[..], flags, shared].concat()).printed();
        assert_eq!(stable_part(&fresh), stable_part(&stored), "{name}");
        for answers in [stored, fresh] {
            let verdict = verify(&[&POLYNOMIALS, shared].concat(), &answers).printed();
            assert!(verdict.ends_with(" right.\n"), "{name}: {verdict}");
        }
    }
}

#[test]
fn the_flag_checks_every_form_and_prints_the_same() {
    for (name, flags, shared) in SAMPLES.into_iter().filter(|sample| sample.0 != "stats") {
        for format in ["--format=json", "--format=text"] {
            let args = [&[format], &POLYNOMIALS[..], flags, shared].concat();
            let checked = run(&[&["--verify"], &args[..]].concat()).printed();
            assert_eq!(checked, run(&args).printed(), "{name}");
        }
    }
    // The check does run: its dense gcd needs far more memory than the search.
    let args = ["--max-memory=50M", "(x^100000 - 3x + 1)^2", "--count"];
    run(&args).printed();
    run(&[&["--verify"], &args[..]].concat()).fails(3, &["memory"]);
}

fn root(lo: &str, hi: &str, multiplicity: usize) -> Value {
    json!({"lo": lo, "hi": hi, "exact": lo == hi, "multiplicity": multiplicity})
}

#[test]
fn each_kind_of_damage_is_named() {
    let right = json!({"degree": 4, "roots": [root("-2", "-1", 1), root("1", "1", 2), root("4/3", "3/2", 1)]});
    let check =
        |answer: &Value| verify(&["(x - 1)^2 (x^2 - 2)", "--sign-of=x"], &answer.to_string());
    let signed = |mut answer: Value| {
        for root in answer["roots"].as_array_mut().unwrap() {
            root["signs"] = json!([if root["lo"] == "-2" { -1 } else { 1 }]);
        }
        answer
    };
    assert_eq!(check(&signed(right.clone())).printed(), "The answer is right.\n");
    let damages = [
        (2, "lo", json!("10/7"), "root 3: the polynomial has no root"),
        (2, "lo", json!("1"), "root 3: an end"),
        (2, "lo", json!("2"), "root 3: its lower end"),
        (2, "lo", json!("1/2"), "root 3: it does not lie above"),
        (1, "multiplicity", json!(1), "root 2: its multiplicity should be 2"),
        (1, "multiplicity", json!(0), "root 2"),
        (0, "exact", json!(true), "root 1: `exact`"),
        (2, "decimal", json!("1.4143"), "root 3: its decimal should be 1.4142"),
        (1, "decimal", json!("0.99"), "root 2: its decimal should be 1.0"),
        (0, "signs", json!([1]), "root 1: sign 1 should be -1"),
    ];
    for (index, field, value, phrase) in damages {
        let mut damaged = signed(right.clone());
        damaged["roots"][index][field] = value;
        check(&damaged).fails(1, &[phrase, "polynomial 1", "line 1"]);
    }
    let mut short = signed(right);
    short["roots"].as_array_mut().unwrap().remove(1);
    check(&short).fails(1, &["missing after root 1", "--range"]);
    check(&json!({"degree": 5, "roots": []})).fails(1, &["the degree is 4"]);
    check(&json!({"degree": 4, "count": 4})).fails(1, &["the count is 3"]);
}

#[test]
fn a_merged_answer_is_checked_as_a_whole() {
    let check = |roots: &[(&str, &str, [usize; 2])]| {
        let merged = |(lo, hi, each): &(&str, &str, [usize; 2])| {
            let mut root = root(lo, hi, each.iter().sum());
            root["multiplicities"] = json!(each);
            root
        };
        let roots: Value = roots.iter().map(merged).collect();
        verify(
            &["x^3 - 2", "x^3 - 3"],
            &json!({"degree": 6, "degrees": [3, 3], "roots": roots}).to_string(),
        )
    };
    check(&[("1", "4/3", [1, 0]), ("4/3", "2", [0, 1])]).printed();
    check(&[("1", "2", [1, 1])]).fails(1, &["root 1: its interval holds more than one"]);
    check(&[("1", "2", [1, 0])]).fails(1, &["root 1: P2 has a root there too"]);
    check(&[("1", "4/3", [1, 0]), ("4/3", "2", [0, 2])]).fails(1, &["root 2", "P2"]);
    check(&[("4/3", "2", [0, 1]), ("1", "4/3", [1, 0])]).fails(1, &["root 2"]);
}

#[test]
fn what_is_not_checked_is_said() {
    let mut found = answer(&["--sign-of=x", "x^2 - 2"]);
    found["roots"][0]["colour"] = json!("red");
    let verdict = verify(&["x^2 - 2"], &found.to_string()).printed();
    assert!(verdict.contains("Not checked: `signs`") && verdict.contains("Not checked: `colour`"));
}

#[test]
fn broken_answers_are_bad_input() {
    let right = answer(&["x"]).to_string();
    let cases = [
        ("{\"degree\":1,\"roots\":[".into(), "line 1, column"),
        ("[1, 2]".into(), "JSON object"),
        ("{\"degree\":1}".into(), "`roots`"),
        (right.replace("\"lo\"", "\"low\""), "`lo`"),
        (right.replace("\"0\"", "\"1/0\""), "no number"),
        (String::new(), "too few answers"),
        (format!("{right}\n\n{right}"), "more answers"),
    ];
    for (answers, cause) in cases {
        verify(&["x"], &answers).fails(2, &[cause]);
    }
    run(&["verify", "x", "--answers", "no/such/file"]).fails(2, &["cannot read"]);
    run(&["verify", "--answers", "-"]).fails(2, &["both"]);
}

#[test]
fn answers_saved_by_windows_are_read() {
    let text = format!("\u{feff}{}\r\n", answer(&["x^2 - 2"]));
    let file = tempfile::NamedTempFile::new().unwrap();
    for bytes in
        [text.encode_utf16().flat_map(u16::to_le_bytes).collect(), text.clone().into_bytes()]
    {
        std::fs::write(&file, bytes).unwrap();
        run(&["verify", "x^2 - 2", "--answers", file.path().to_str().unwrap()]).printed();
    }
}
