//! Each flag that shapes an answer, in JSON and as a table.

use serde_json::json;

use crate::{answer, column, run, run_with};

#[test]
fn roots_come_in_order_with_their_multiplicities() {
    let found = answer(&["--digits", "5", "(x - 1)^2 * (x^2 - 2)"]);
    assert_eq!(found["degree"], 4);
    assert_eq!(column(&found, "multiplicity"), json!([1, 2, 1]));
    assert_eq!(column(&found, "decimal"), json!(["-1.4142", "1.0000", "1.4142"]));
}

#[test]
fn the_json_keeps_its_form() {
    let printed = |flags: &[&str]| run(&[&["--format", "json"], flags].concat()).printed();
    let root = r#"{"lo":"0","hi":"0","exact":true,"multiplicity":3"#;
    assert_eq!(printed(&["7"]), "{\"degree\":0,\"roots\":[]}\n");
    assert_eq!(printed(&["x^3"]), format!("{{\"degree\":3,\"roots\":[{root}}}]}}\n"));
    assert_eq!(printed(&["--count", "x^3"]), "{\"degree\":3,\"count\":1}\n");
    assert_eq!(
        printed(&["--merge", "--sign-of", "x - 1", "x", "x^2"]),
        format!(
            "{{\"degree\":3,\"degrees\":[1,2],\"roots\":[{root},\"multiplicities\":[1,2],\"signs\":[-1]}}]}}\n"
        )
    );
}

#[test]
fn a_leading_minus_starts_a_polynomial() {
    let counts = run(&["-x^2+2", "--count", "-x", "-3x^2-1", "-(t-1)", "-h^2+1", "-f^3+f"]);
    assert_eq!(counts.printed(), "2\n1\n0\n1\n2\n3\n");
    run(&["-v"]).fails(2, &["unexpected argument"]);
}

#[test]
fn inputs_keep_the_order_of_the_command_line() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("two.txt");
    std::fs::write(&file, "x^2 - 2\nx^3 - x\n").unwrap();
    let args = ["--count", "x", "-f", file.to_str().unwrap(), "5", "-f", "-", "x"];
    assert_eq!(run_with(&args, "x^4 - 5x^2 + 4").printed(), "1\n2\n3\n0\n4\n1\n");
}

#[test]
fn every_backend_kernel_and_thread_count_gives_the_same_answer() {
    let input = ["mW", "T", "L", "M"].map(|family| run(&["gen", family, "60"]).printed()).concat();
    let printed = |flag: &str| run_with(&["--format=json", flag], &input).printed();
    let expected = printed("--threads=1");
    let flags = [
        ("--threads=5", true),
        ("--kernel=portable", true),
        ("--kernel=avx2", logcf::Kernel::Avx2.is_available()),
        ("--kernel=avx512", logcf::Kernel::Avx512.is_available()),
        ("--kernel=neon", logcf::Kernel::Neon.is_available()),
        ("--backend=dashu", cfg!(feature = "dashu")),
        ("--backend=malachite", cfg!(feature = "malachite")),
        ("--backend=ibig", cfg!(feature = "ibig")),
    ];
    for (flag, available) in flags {
        if available {
            assert_eq!(printed(flag), expected, "{flag}");
        } else {
            run(&[flag, "x"]).fails(2, &[flag.split_once('=').unwrap().1]);
        }
    }
    assert_eq!(run_with(&["--count", "--strategy=paper"], &input).printed(), "60\n60\n60\n4\n");
}

#[test]
fn stats_give_nanoseconds_and_counts() {
    let line =
        run(&["--format=json", "--stats", "--strategy=paper", "x^5 - 7x^3 + x + 1"]).printed();
    let seconds = line.split("\"seconds\":").nth(1).unwrap().split(',').next().unwrap();
    assert_eq!(seconds.split_once('.').unwrap().1.len(), 9);
    let stats = &serde_json::from_str::<serde_json::Value>(&line).unwrap()["stats"];
    assert!(stats["seconds"].as_f64().unwrap() > 0.0 && stats["nodes"].as_u64().unwrap() > 0);
}

#[test]
fn bits_narrow_every_interval() {
    let fraction = |end: &serde_json::Value| {
        let text = end.as_str().unwrap();
        let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
        numerator.parse::<f64>().unwrap() / denominator.parse::<f64>().unwrap()
    };
    let found = answer(&["--bits", "30", "x^2 - 2"]);
    for (root, value) in found["roots"].as_array().unwrap().iter().zip([-2f64.sqrt(), 2f64.sqrt()])
    {
        let (lo, hi) = (fraction(&root["lo"]), fraction(&root["hi"]));
        assert!(lo <= value && value <= hi && hi - lo <= 0.5f64.powi(30), "{root}");
    }
}

#[test]
fn ties_round_to_even() {
    let found = answer(&["--digits", "2", "(8x - 1)(8x - 3)"]);
    assert_eq!(column(&found, "decimal"), json!(["0.12", "0.38"]));
}

#[test]
fn a_range_is_closed_and_either_end_may_be_empty() {
    for (range, count) in
        [("-1/3:2.5", 3), (":", 4), ("2.5:", 2), (":-1/3", 1), ("1:1", 1), ("2:2", 0)]
    {
        let p = "(3x + 1)(x - 1)(2x - 5)(x - 7)";
        assert_eq!(answer(&["--range", range, "--count", p])["count"], count, "{range}");
        assert_eq!(answer(&["--range", range, p])["roots"].as_array().unwrap().len(), count);
    }
}

#[test]
fn signs_are_exact() {
    let signs = ["--sign-of", "-x", "--sign-of", "x^4 - 4", "--sign-of", "0", "--sign-of", "-1/2"];
    let found = answer(&[&signs[..], &["x^2 - 2"]].concat());
    assert_eq!(column(&found, "signs"), json!([[1, 0, 0, -1], [-1, 0, 0, -1]]));
}

#[test]
fn merging_finds_equal_roots_and_combines_with_the_other_flags() {
    let inputs = ["--merge", "--range", "0:", "x^2 - 2", "(x^4 - 4)^2 (x - 1)", "3"];
    let found = answer(&[&inputs[..], &["--digits", "3", "--bits", "8"]].concat());
    assert_eq!(column(&found, "multiplicities"), json!([[0, 1, 0], [1, 2, 0]]));
    assert_eq!(column(&found, "decimal"), json!(["1.00", "1.41"]));
    assert_eq!(answer(&[&inputs[..], &["--count"]].concat())["count"], 2);
}

#[test]
fn the_table_is_aligned_and_shows_short_fractions() {
    let table = run(&["--sign-of", "x", "(3x - 40)^2 (x^2 - 2)", "x^2 + 1"]).printed();
    let expected = [
        "(3x - 40)^2 (x^2 - 2): degree 4, 3 distinct real roots",
        "  #  value         multiplicity  sign(x)  interval",
        "  1  -1.414213562             1        -  (",
        "  2   1.414213562             1        +  (",
        "  3  40/3                     2        +  ",
        "",
        "x^2 + 1: degree 2, no real roots",
    ];
    assert_eq!(table.lines().count(), expected.len());
    assert!(table.lines().zip(expected).all(|(line, start)| line.starts_with(start)), "{table}");
}

#[test]
fn roots_that_look_alike_are_marked_and_piped_ends_are_whole() {
    let table = run(&["x^100 - 2(5x - 1)^2"]).printed();
    assert_eq!(table.matches("0.2000000000 *").count(), 2, "{table}");
    assert!(table.contains("distinct, but look alike") && !table.contains('…'), "{table}");
}

#[test]
fn a_table_takes_any_number_of_digits() {
    assert!(run(&["--digits", "70000", "3x - 1"]).printed().contains(&"3".repeat(70_000)));
}

#[test]
fn help_opens_with_examples_and_completions_know_the_flags() {
    for flag in ["-h", "--help"] {
        assert!(run(&[flag]).printed().starts_with("Examples:\n  logcf "));
    }
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(run(&["completions", shell]).printed().contains("sign-of"), "{shell}");
    }
}

#[test]
fn an_infinite_end_leaves_the_range_open() {
    for (range, count) in [("-inf:oo", "3\n"), ("-Infinity:-1", "1\n"), ("0:+∞", "2\n")] {
        assert_eq!(run(&["--count", "--range", range, "x^3 - 2x"]).printed(), count);
    }
}
