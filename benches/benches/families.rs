//! Isolation of the paper's families, on each backend and with each strategy.

use criterion::{BenchmarkId, Criterion};
use logcf::{BigIntOps, Family, Polynomial, Solver, Strategy};
use logcf_benches::{group, run};

const FAMILIES: [(&str, Family); 8] = [
    ("W", Family::Wilkinson),
    ("mW", Family::ModifiedWilkinson),
    ("IW", Family::InverseWilkinson),
    ("mIW", Family::ModifiedInverseWilkinson),
    ("T", Family::ChebyshevT),
    ("U", Family::ChebyshevU),
    ("L", Family::Laguerre),
    ("M", Family::Mignotte),
];

/// The members of degree `n`, with a dense random polynomial of 20-bit coefficients as R.
fn members<B: BigIntOps>(n: usize) -> impl Iterator<Item = (&'static str, Polynomial<B>)> {
    let random = Solver::new().generate_random(n, &B::from_i128(1 << 20), 0.0, 1).unwrap();
    let member = move |(name, family)| (name, Solver::new().generate(family, n).unwrap());
    FAMILIES.into_iter().map(member).chain([("R", random)])
}

fn families<B: BigIntOps>(criterion: &mut Criterion, backend: &str) {
    let mut group = group(criterion, backend);
    for (strategy, n) in [(Strategy::Paper, 100), (Strategy::Auto, 100), (Strategy::Auto, 500)] {
        for (name, p) in members::<B>(n) {
            let id = BenchmarkId::new(format!("{name}-{n}"), format!("{strategy:?}"));
            group.bench_function(id, |bencher| {
                bencher.iter(|| Solver::new().with_strategy(strategy).isolate(&p).unwrap());
            });
        }
    }
}

fn main() {
    run(&[
        |criterion| families::<logcf::Dashu>(criterion, "dashu"),
        #[cfg(feature = "malachite")]
        |criterion| families::<logcf::Malachite>(criterion, "malachite"),
        #[cfg(feature = "ibig")]
        |criterion| families::<logcf::Ibig>(criterion, "ibig"),
    ]);
}
