//! `logcf gen`.

use crate::{run, run_with};

#[test]
fn families_print_expanded_and_have_their_roots() {
    let families = [
        ("W", "x^3 - 6*x^2 + 11*x - 6", 20),
        ("mW", "x^3 - 6*x^2 + 11*x - 7", 20),
        ("IW", "6*x^3 - 11*x^2 + 6*x - 1", 20),
        ("mIW", "6*x^3 - 11*x^2 + 6*x - 2", 6),
        ("T", "4*x^3 - 3*x", 20),
        ("U", "8*x^3 - 4*x", 20),
        ("L", "-x^3 + 9*x^2 - 18*x + 6", 20),
        ("M", "x^3 - 50*x^2 + 20*x - 2", 4),
    ];
    for (family, third, roots_of_twentieth) in families {
        assert_eq!(run(&["gen", family, "3"]).printed(), format!("{third}\n"));
        let count = run_with(&["--count"], &run(&["gen", family, "20"]).printed()).printed();
        assert_eq!(count, format!("{roots_of_twentieth}\n"), "{family}");
    }
}

#[test]
fn a_seed_gives_the_same_polynomial_for_ever() {
    let made = |seed| run(&["gen", "R", "5", "2^70", "0.4", "--seed", seed]).printed();
    assert_eq!(
        made("7"),
        "-770598835881554174961*x^5 - 317008445170057982122*x^3 - 1068298220224092630347*x^2\n"
    );
    assert_ne!(made("8"), made("7"));
}

#[test]
fn bad_parameters_are_refused() {
    run(&["gen", "Q", "3"]).fails(2, &["possible values"]);
    run(&["gen", "W", "3", "100"]).fails(2, &["only the family R"]);
    run(&["gen", "R", "3", "10", "1.5"]).fails(2, &["from 0 to 1"]);
    for bound in ["0", "-5", "7/2"] {
        run(&["gen", "R", "3", bound]).fails(2, &["whole number"]);
    }
}
