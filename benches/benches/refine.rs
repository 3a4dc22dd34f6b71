//! Refinement, signs and comparison of roots that are already isolated. These groups set the
//! cutoffs in `core/src/sign` and `core/src/root`.

use criterion::{BatchSize, BenchmarkId, Criterion};
use logcf::{BigIntOps, Family, Polynomial, RealRoot, Result, Solver};
use logcf_benches::{group, run};

/// Times `job` on a fresh copy of each real root of `p`.
fn each_root<B: BigIntOps, T>(
    criterion: &mut Criterion,
    id: BenchmarkId,
    p: &Polynomial<B>,
    job: impl Fn(&Solver, &mut RealRoot<B>) -> Result<T>,
) {
    let mut group = group(criterion, "refine/small");
    group.bench_function(id, |b| {
        let (roots, solver) = (p.real_roots().unwrap(), Solver::new());
        let all = |roots: &mut Vec<_>| -> Vec<T> {
            roots.iter_mut().map(|root| job(&solver, root).unwrap()).collect()
        };
        b.iter_batched_ref(|| roots.clone(), all, BatchSize::SmallInput);
    });
}

fn digits<B: BigIntOps>(criterion: &mut Criterion, backend: &str) {
    let family = |family| Solver::new().generate::<B>(family, 200).unwrap();
    let random = Solver::new().generate_random(500, &B::from_i128(1 << 20), 0.0, 1).unwrap();
    let cases = [
        ("T-200", family(Family::ChebyshevT), &[50, 1000][..]),
        ("L-200", family(Family::Laguerre), &[50, 1000]),
        ("R-500", random, &[50, 1000, 10_000]),
        ("M-200", family(Family::Mignotte), &[1000]),
        ("quintic", "x^5 - x - 1".parse().unwrap(), &[50, 1000, 20_000, 100_000]),
        ("T-20", Solver::new().generate(Family::ChebyshevT, 20).unwrap(), &[50, 1000]),
        ("sparse", "x^1000000 - 3x^1000 + x - 1".parse().unwrap(), &[1000]),
    ];
    let mut group = group(criterion, "refine/digits");
    for (name, p, lengths) in cases {
        for &digits in lengths {
            group.bench_function(BenchmarkId::new(format!("{name} to {digits}"), backend), |b| {
                let roots = p.real_roots().unwrap();
                b.iter(|| Solver::new().decimals(&roots, digits).unwrap());
            });
        }
    }
}

/// What a solver or a geometry kernel asks, on the four roots of a quartic.
fn small<B: BigIntOps>(criterion: &mut Criterion, backend: &str) {
    let parse = |text: &str| text.parse::<Polynomial<B>>().unwrap();
    let (p, q) = (parse("3x^4 - 7x^3 - 31x^2 + 40x + 17"), parse("5x^3 - 21x^2 + 12x + 6"));
    let other = q.real_roots().unwrap().swap_remove(0);
    let id = |case| BenchmarkId::new(case, backend);
    each_root(criterion, id("to_f64"), &p, |solver, root| solver.to_f64(root));
    each_root(criterion, id("8 bits"), &p, |solver, root| solver.refine_to_bits(root, 8));
    each_root(criterion, id("sign"), &p, |solver, root| solver.sign_at_root(&q, root));
    each_root(criterion, id("compare"), &p, |solver, root| {
        solver.compare(root, &mut other.clone())
    });
}

fn backend<B: BigIntOps>(criterion: &mut Criterion, name: &str) {
    digits::<B>(criterion, name);
    small::<B>(criterion, name);
}

fn main() {
    run(&[
        |criterion| backend::<logcf::Dashu>(criterion, "dashu"),
        #[cfg(feature = "malachite")]
        |criterion| backend::<logcf::Malachite>(criterion, "malachite"),
        #[cfg(feature = "ibig")]
        |criterion| backend::<logcf::Ibig>(criterion, "ibig"),
    ]);
}
