//! Batches: order, pipes, and GNU parallel.

use std::io::{BufRead, BufReader, Write};
use std::process::Command;

use serde_json::Value;

use crate::{HOPELESS, command, finish, run_with};

/// Polynomials of uneven cost. The nth has the one real root n.
fn batch(length: usize) -> String {
    (1..=length)
        .map(|n| format!("(x - {n})(x^{} + x + 1)\n", if n % 97 == 0 { 40 } else { 2 }))
        .collect()
}

#[test]
fn answers_come_in_input_order_on_any_number_of_threads() {
    let printed =
        |threads| run_with(&["--format=json", "--digits=4", threads], &batch(3000)).printed();
    let serial = printed("--threads=1");
    assert_eq!(serial.lines().count(), 3000);
    for (n, line) in (1..).zip(serial.lines()) {
        let answer: Value = serde_json::from_str(line).unwrap();
        assert_eq!(answer["roots"][0]["decimal"].as_str().unwrap().parse(), Ok(f64::from(n)));
    }
    assert_eq!(printed("--threads=2"), serial);
    assert_eq!(printed("--threads=9"), serial);
}

#[test]
fn each_answer_is_printed_before_the_next_polynomial_is_sent() {
    for threads in ["--threads=1", "--threads=3"] {
        let mut child = command(&["--count", "--timeout=60", threads]).spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
        for (polynomial, count) in [("x^2 - 2", "2"), ("x^3 - x", "3"), ("x^2 + 1", "0")] {
            writeln!(stdin, "{polynomial};").unwrap();
            assert_eq!(answers.next().unwrap().unwrap(), count);
        }
        drop(stdin);
        assert_eq!(finish(child).printed(), "");
    }
}

#[test]
fn answers_do_not_wait_behind_a_slow_polynomial() {
    let mut child = command(&["--count", "--strategy=paper", "--timeout=60"]).spawn().unwrap();
    writeln!(child.stdin.take().unwrap(), "{}{HOPELESS}", "x\n".repeat(500)).unwrap();
    let answers = BufReader::new(child.stdout.take().unwrap()).lines().take(500).count();
    child.kill().unwrap();
    assert_eq!((answers, finish(child).err.as_str()), (500, ""));
}

#[test]
fn a_closed_pipe_ends_an_endless_batch_quietly() {
    let mut child = command(&["--format=json", "--timeout=60"]).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let feeder = std::thread::spawn(move || while stdin.write_all(b"x^2 - 2\n").is_ok() {});
    let first = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    assert!(first.starts_with(r#"{"degree":2,"#));
    assert_eq!(finish(child).printed(), "");
    feeder.join().unwrap();
}

#[test]
fn keep_going_puts_each_failure_in_its_place() {
    let input = "not a polynomial\nx^2 - 2\n\nx^100000000\n0\n1 -3\nx^3 - x\n";
    for threads in ["--threads=1", "--threads=3"] {
        let done = run_with(&["--keep-going", "--count", threads], input);
        let kinds: Vec<_> = done.fails(2, &["line 1"]).out.lines().map(|l| &l[..1]).collect();
        assert_eq!(kinds, ["e", "2", "e", "e", "e", "3"]);
    }
    run_with(&["--keep-going"], "x^100000000\nx + y\nx").fails(3, &["degree limit"]);
    assert_eq!(run_with(&["--keep-going"], "\n# nothing\n").printed(), "");
    let rows = ["--keep-going", "--count", "--format=json", "--input-format=high-first"];
    let done = run_with(&rows, "1,\"a\\\",2\n1,0,-2\n[1, 2\n[1, 0, 1]\n");
    let answers: Vec<Value> = done.out.lines().map(|l| serde_json::from_str(l).unwrap()).collect();
    assert!(
        answers[0]["error"].as_str().unwrap().contains("`a\\`") && answers[2]["error"].is_string()
    );
    assert_eq!(
        (answers.len(), &answers[1]["count"], &answers[3]["count"]),
        (4, &2.into(), &0.into())
    );
}

#[test]
fn keep_going_ends_with_the_time() {
    let args = ["--keep-going", "--count", "--strategy=paper", "--timeout=1"];
    let stopped = run_with(&args, &format!("x\n{HOPELESS}\nx\n"));
    assert_eq!(stopped.fails(3, &["--timeout"]).out, "1\n");
}

#[test]
fn answers_with_errors_among_them_are_verified() {
    let (folder, input) = (tempfile::tempdir().unwrap(), "some words\nx^2 - 2\nx + y\nx\n");
    let file = folder.path().join("answers.jsonl");
    std::fs::write(&file, run_with(&["--keep-going", "--format=json"], input).out).unwrap();
    let args = ["verify", "--keep-going", "--answers", file.to_str().unwrap()];
    let verdict = run_with(&args, input).printed();
    assert!(verdict.contains("All 2 answers") && verdict.contains("`error`"), "{verdict}");
}

/// The command of docs/cli.md, with `:`, this machine, for its list of hosts, and a smaller block.
#[test]
#[ignore = "needs GNU parallel"]
fn gnu_parallel_keeps_each_answer_beside_its_line() {
    let bad = ["x^2 +", "some words", "(x - 1", "x; x", "x /* open", "1 2 3", "+"];
    let input: String = (batch(700).lines().zip(bad.iter().cycle()))
        .map(|(good, bad)| format!("{bad}\n\n{good}\n"))
        .collect();
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("many.txt"), input + &"\n".repeat(12_000)).unwrap();
    let manual = include_str!("../../../docs/cli.md").split("```sh\nparallel").nth(1).unwrap();
    let script = format!("parallel --block 5k{}", manual.split("```").next().unwrap())
        .replace(",host1,host2", "")
        .replace("logcf", concat!(env!("CARGO_BIN_EXE_logcf"), " --digits 4"));
    let mut shell = Command::new("sh");
    shell.args(["-c", &script]).current_dir(&folder).env("PARALLEL_HOME", folder.path());
    assert!(!shell.output().unwrap().status.success());
    let answers = std::fs::read_to_string(folder.path().join("answers.jsonl")).unwrap();
    let answers: Vec<Value> = answers.lines().map(|l| serde_json::from_str(l).unwrap()).collect();
    assert_eq!(answers.len(), 1400);
    for (n, pair) in (1..).zip(answers.chunks(2)) {
        assert!(pair[0]["error"].is_string(), "{}", pair[0]);
        assert_eq!(pair[1]["roots"][0]["decimal"].as_str().unwrap().parse(), Ok(f64::from(n)));
    }
}
