//! Batches: order, pipes, and GNU parallel.

use std::io::{BufRead, BufReader, Write};
use std::process::Command;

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
        let answer: serde_json::Value = serde_json::from_str(line).unwrap();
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

/// The command of docs/cli.md, with `:`, this machine, for its list of hosts, and a smaller block.
#[test]
#[ignore = "needs GNU parallel"]
fn gnu_parallel_gives_the_same_answers() {
    let (input, folder) = (batch(3000), tempfile::tempdir().unwrap());
    let file = folder.path().join("many.txt");
    std::fs::write(&file, &input).unwrap();
    let spread = Command::new("parallel")
        .args("--pipe --block 5k --keep-order --halt soon,fail=1 --sshlogin :".split(' '))
        .args(["--quote", env!("CARGO_BIN_EXE_logcf"), "--threads", "1", "--format", "json"])
        .env("PARALLEL_HOME", folder.path())
        .stdin(std::fs::File::open(file).unwrap())
        .output()
        .unwrap();
    assert!(spread.status.success(), "{}", String::from_utf8_lossy(&spread.stderr));
    assert_eq!(spread.stdout, run_with(&["--format=json"], &input).printed().as_bytes());
}
