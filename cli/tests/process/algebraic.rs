//! Radicals, named roots, denominators and `--eval`.

use serde_json::json;

use crate::{answer, column, run, run_with};

#[test]
fn every_question_works_over_algebraic_coefficients() {
    let p = "(x - sqrt(2))^2*(x + sqrt(3))*x";
    let found = answer(&[
        "--digits",
        "4",
        "--sign-of",
        "x^2 - 2",
        "--sign-of",
        "1/(x - √3)",
        "--polynomial",
        p,
    ]);
    assert_eq!(found["degree"], 4);
    assert_eq!(column(&found, "decimal"), json!(["-1.732", "0", "1.414"]));
    assert_eq!(column(&found, "multiplicity"), json!([1, 1, 2]));
    assert_eq!(column(&found, "exact"), json!([false, true, false]));
    assert_eq!(column(&found, "signs"), json!([[1, -1], [-1, -1], [0, -1]]));
    assert_eq!(column(&found, "polynomial"), json!(["x^2 - 3", "x", "x^2 - 2"]));
    assert_eq!(column(&found, "index"), json!([1, 1, 2]));
    assert_eq!(answer(&["--count", "--range", "0:", p])["count"], 2);
    let narrow = answer(&["--bits", "10", "--range", "1:", p]);
    assert_eq!(
        [column(&narrow, "lo"), column(&narrow, "hi")],
        [json!(["181/128"]), json!(["1449/1024"])]
    );
    let merged = answer(&["--merge", p, "x^2 - 2", "(x^2 - 3)/(x + sqrt(3))"]);
    let each = json!([[1, 0, 0], [0, 1, 0], [1, 0, 0], [2, 1, 0], [0, 0, 1]]);
    assert_eq!((column(&merged, "multiplicities"), &merged["degrees"]), (each, &json!([4, 2, 2])));
    run(&["--merge", p, "(sqrt(2)^2 - 2)*x"]).fails(2, &["zero", "polynomial 2"]);
}

#[test]
fn a_range_may_have_algebraic_ends() {
    let count = |range| answer(&["--count", "--range", range, "x^3 - 2x"])["count"].clone();
    assert_eq!(["0:sqrt(2)", "0:sqrt(2) - 10^-50", "-√2:-√2"].map(count), [2, 1, 1]);
    run(&["--range", "sqrt(3):sqrt(2)", "x"]).fails(2, &["reversed"]);
}

#[test]
fn eval_gives_numbers() {
    let number = answer(&["--eval", "--digits", "5", "--polynomial", "1 - sqrt(2)"]);
    let fields =
        ["sign", "exact", "decimal", "polynomial", "index"].map(|field| number[field].clone());
    assert_eq!(json!(fields), json!([-1, false, "-0.41421", "x^2 - 2*x - 1", 1]));
    let whole = json!({"sign": 1, "lo": "3/2", "hi": "3/2", "exact": true});
    assert_eq!(answer(&["--eval", "sqrt(2)*sqrt(18)/4"]), whole);
    assert_eq!(
        answer(&["--eval", "--sign", "a^2 - 2 where a = root(x^2 - 2, 1)"]),
        json!({"sign": 0})
    );
    let batch =
        "root(x - 5, 1)\n1/3\n(root-obj (+ (* 3 (^ x 2))\n  (* 0 x) (- 5)) 1) (* a remark *)\n";
    assert_eq!(run_with(&["--eval"], batch).printed(), "5\n1/3\n-1.290994449\n");
}

#[test]
fn what_is_no_real_algebraic_number_is_refused() {
    for (text, cause) in [
        ("sqrt(-2)", "negative"),
        ("1/(sqrt(8) - 2*sqrt(2))", "division by zero"),
        ("root(x^2 - 2, 3)", "no real root number 3"),
        ("root(x^2 - 2, -2, 2)", "2 roots"),
        ("2*pi", "`pi` is not an algebraic number"),
        ("sin(1)", "`sin`"),
        ("x + 1", "`x` has no value"),
    ] {
        run(&["--eval", text]).fails(2, &[cause]);
    }
    run(&["sqrt(x) - 2"]).fails(2, &["radical of the variable"]);
    run(&["--eval", "2^(1/10^12)"]).fails(3, &["degree"]);
    run(&["--sign", "1"]).fails(2, &["--eval"]);
}

#[test]
fn verify_says_what_it_does_not_check() {
    let stored = |args: &[&str]| answer(args).to_string();
    run_with(&["verify", "--answers", "-", "x - sqrt(2)"], &stored(&["x - sqrt(2)"]))
        .fails(2, &["not checked"]);
    run_with(&["verify", "--answers", "-", "2"], &stored(&["--eval", "2"]))
        .fails(2, &["not checked"]);
    run(&["--verify", "x - sqrt(2)"]).fails(0, &["not checked"]);
    let verdict =
        run_with(&["verify", "--answers", "-", "x^2 - 2"], &stored(&["--polynomial", "x^2 - 2"]));
    assert!(verdict.printed().contains("Not checked: `polynomial`"));
}

#[test]
fn a_plot_marks_where_a_denominator_vanishes() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("plot.svg");
    run(&["--plot", path.to_str().unwrap(), "(x - sqrt(2))/(x - 3)"]).printed();
    let svg = std::fs::read_to_string(path).unwrap();
    assert!(
        svg.contains("1.414213562") && svg.contains("3 (no value)") && svg.contains("1 real root")
    );
}
