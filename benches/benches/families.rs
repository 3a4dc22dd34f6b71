//! Isolation of the paper's families, on each backend and with each strategy.

use std::time::Duration;

use criterion::{BenchmarkId, Criterion, SamplingMode};
use logcf::{BigIntOps, Family, Polynomial, Solver, Strategy};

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
    let mut group = criterion.benchmark_group(backend);
    group.sampling_mode(SamplingMode::Flat);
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
    let mut criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(50))
        .measurement_time(Duration::from_millis(200))
        .configure_from_args();
    families::<logcf::Dashu>(&mut criterion, "dashu");
    #[cfg(feature = "malachite")]
    families::<logcf::Malachite>(&mut criterion, "malachite");
    #[cfg(feature = "ibig")]
    families::<logcf::Ibig>(&mut criterion, "ibig");
    criterion.final_summary();
}
