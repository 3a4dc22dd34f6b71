//! The square-free decomposition, on dashu. It sets the cutoffs in `core/src/algebra`.

use criterion::Criterion;
use logcf::internals::reduce::square_free;
use logcf::{Dashu, DashuInt, Family, Polynomial, Solver};
use logcf_benches::{group, run};

fn random(degree: usize, bits: usize) -> Polynomial<Dashu> {
    Solver::new().generate_random(degree, &(DashuInt::ONE << bits), 0.0, degree as u64).unwrap()
}

fn member(family: Family, n: usize) -> Polynomial<Dashu> {
    Solver::new().generate(family, n).unwrap()
}

/// Each case's name, and its polynomial as a product.
fn cases() -> Vec<(&'static str, String)> {
    let (laguerre, inverse) = (Family::Laguerre, Family::InverseWilkinson);
    vec![
        ("none, degree 8", random(8, 30).to_string()),
        ("none, degree 30", random(30, 30).to_string()),
        ("none, degree 40", random(40, 30).to_string()),
        ("none, degree 1000", random(1000, 20).to_string()),
        ("none, degree 50000", random(50_000, 20).to_string()),
        ("none, L-1000", member(laguerre, 1000).to_string()),
        ("cubic", "(517x - 803)^2 (911x + 622)".into()),
        ("fifth power", format!("({})^5 ({})", random(1, 200), random(8, 10))),
        ("degree 8", format!("({})^2 ({})", random(3, 20), random(2, 12))),
        ("degree 30", format!("({})^2 ({})", random(10, 100), random(9, 100))),
        (
            "three dense factors",
            format!("({})^3 ({})^2 ({})", random(90, 30), member(laguerre, 120), random(210, 64)),
        ),
        ("one double root, L-1000", format!("({}) (3x - 1)^2", member(laguerre, 1000))),
        ("one double root, IW-500", format!("({}) (3x - 2)^2", member(inverse, 500))),
        ("high multiplicities", "(x - 1)^500 (x + 2)^300".into()),
        ("wide", format!("({})^2 ({})", random(2, 30_000), random(3, 30_000))),
        ("sparse square", "(x^500000 - 3x + 1)^2".into()),
        ("sparse cofactor", "(3x - 1)^2 (x^1000000 - 5x + 1)".into()),
    ]
}

fn decompose(criterion: &mut Criterion) {
    let mut group = group(criterion, "square_free");
    for (name, text) in cases() {
        let p: Polynomial<Dashu> = text.parse().unwrap();
        group.bench_function(name, |bencher| {
            bencher.iter(|| square_free(&p, &Solver::new()).unwrap())
        });
    }
}

fn main() {
    run(&[decompose]);
}
