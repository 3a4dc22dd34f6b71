//! `--plot`.

use crate::{command, finish, run};

fn plot(args: &[&str]) -> String {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("roots.svg");
    let printed = run(&[&["--plot", file.to_str().unwrap()], args].concat()).printed();
    assert_eq!(printed, run(args).printed());
    let svg = std::fs::read_to_string(file).unwrap();
    assert!(svg.starts_with("<svg ") && !svg.contains("NaN") && !svg.contains("inf"), "{svg}");
    svg
}

/// The blocks of sign in drawing order: the line to scale, then the evenly spaced one.
fn signs(svg: &str) -> String {
    let class = |line: &str| line.strip_prefix("<rect class=\"")?.chars().next();
    svg.lines().filter_map(class).map(|c| if c == 'p' { '+' } else { '-' }).collect()
}

#[test]
fn the_sign_changes_at_roots_of_odd_multiplicity() {
    let svg = plot(&["(x - 1)^2 (2 - x^2)"]);
    assert_eq!(signs(&svg), "-++-".repeat(2));
    assert!(svg.contains(">-1.414213562<") && svg.contains("root 2 (×2)"));
    assert_eq!(signs(&plot(&["-x^2 - 1"])), "-");
}

#[test]
fn a_range_shows_the_signs_within_it() {
    assert_eq!(signs(&plot(&["--range=1/2:2", "x(x - 1)(x - 2)(x - 3)"])), "-+".repeat(2));
    assert_eq!(signs(&plot(&["--range=0:0.5", "x^2 - 1"])), "-");
}

#[test]
fn merged_polynomials_get_a_band_each() {
    assert_eq!(signs(&plot(&["--merge", "x^2 - 2", "-x"])), "+-++-".repeat(2));
}

#[test]
fn every_one_of_many_roots_is_drawn() {
    let svg = plot(&[&run(&["gen", "T", "100"]).printed()]);
    assert_eq!(svg.matches("<circle class=\"root\"").count(), 100);
}

#[test]
fn what_cannot_be_drawn_is_refused() {
    run(&["--plot", "no/such/folder.svg", "x", "x"]).fails(2, &["--merge"]);
    run(&["--plot", "no/such/folder.svg", "x"]).fails(2, &["cannot write no/such/folder.svg"]);
}

#[test]
fn the_plot_is_written_though_nobody_reads_the_answer() {
    let folder = tempfile::tempdir().unwrap();
    for (name, status) in [("roots.svg", 0), ("no/such/folder.svg", 2)] {
        let (file, (_, closed)) = (folder.path().join(name), std::io::pipe().unwrap());
        let mut command = command(&["--plot", file.to_str().unwrap(), "x^2 - 2"]);
        finish(command.stdout(closed).spawn().unwrap()).fails(status, &[]);
        assert_eq!(file.exists(), status == 0);
    }
}

#[test]
fn no_tick_crosses_a_minus_sign() {
    let svg = plot(&["--merge", "x", "x^2 - 1"]);
    let places = |start: &str, end: char, symbol: &str| -> Vec<f64> {
        let lines = svg.lines().filter(|line| line.contains(symbol));
        lines.filter_map(|line| line.strip_prefix(start)?.split(end).next()?.parse().ok()).collect()
    };
    let (ticks, signs) = (
        places("<path class=\"tick\" d=\"M", ' ', ""),
        places("<text class=\"sign\" x=\"", '"', "−"),
    );
    assert_eq!((ticks.len(), signs.len()), (3, 4));
    assert!(ticks.iter().all(|tick| signs.iter().all(|sign| (tick - sign).abs() > 7.0)), "{svg}");
}

#[test]
#[cfg(target_os = "linux")]
fn a_name_is_escaped_in_the_plot_and_on_the_terminal() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("a\u{ffff}\u{202e}b");
    let args = ["-f", file.to_str().unwrap()];
    let unread = run(&args).err;
    // Text that starts with a long number is titled by its file.
    std::fs::write(&file, "7".repeat(50) + "*x - 1").unwrap();
    for text in [unread, run(&args).printed(), plot(&args)] {
        assert!(text.contains("a\\u{ffff}\\u{202e}b"), "{text}");
    }
}
