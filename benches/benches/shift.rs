//! The Taylor shifts and the products of polynomials against each other, on dashu. These groups
//! set the cutoffs in `core/src/shift` and `core/src/dense`.

use criterion::{BatchSize, BenchmarkId, Criterion};
use logcf::internals::shift::{Product, Shift, multiply, shift};
use logcf::{BigIntOps, Dashu, DashuInt, Kernel, Solver, Strategy};
use logcf_benches::{Group, group, run};

type Answer = logcf::Result<Vec<DashuInt>>;

/// Seeded coefficients of either sign, the i-th of at most `bits(i)` bits.
fn random(degree: usize, bits: impl Fn(usize) -> usize) -> Vec<DashuInt> {
    let mut rng = fastrand::Rng::with_seed(degree as u64);
    let mut coefficient = |bits: usize| {
        let words: Vec<_> = (0..bits.div_ceil(64)).map(|_| rng.u64(..)).collect();
        let magnitude = Dashu::from_words(&words) >> (64 * words.len() - bits);
        if rng.bool() { -magnitude } else { magnitude }
    };
    (0..=degree).map(|i| coefficient(bits(i))).collect()
}

fn time(group: &mut Group, id: BenchmarkId, p: &[DashuInt], job: impl Fn(Vec<DashuInt>) -> Answer) {
    group.bench_function(id, |bencher| {
        bencher.iter_batched(|| p.to_vec(), |p| job(p).unwrap(), BatchSize::PerIteration);
    });
}

/// Horner's rule, and packed lanes with each kernel that this processor has.
fn horner_and_packed(group: &mut Group, case: &str, p: &[DashuInt]) {
    let id = |method: &str| BenchmarkId::new(case, method);
    time(group, id("horner"), p, |p| shift::<Dashu>(Shift::Horner, p, &Solver::new()));
    for kernel in [Kernel::Avx512, Kernel::Avx2, Kernel::Neon, Kernel::Portable] {
        if kernel.is_available() {
            let solver = Solver::new().with_kernel(kernel);
            let packed = |p| shift::<Dashu>(Shift::Packed, p, &solver);
            time(group, id(&kernel.to_string()), p, packed);
        }
    }
}

/// Coefficients of one size.
fn even(criterion: &mut Criterion) {
    let mut group = group(criterion, "shift-even");
    for bits in [20, 1000] {
        for degree in [100, 500, 2000] {
            let case = format!("degree {degree}, {bits} bits");
            horner_and_packed(&mut group, &case, &random(degree, |_| bits));
        }
    }
}

/// Sizes that vary along the polynomial, as they do deep in a search.
fn search(criterion: &mut Criterion) {
    let mut group = group(criterion, "shift-search");
    for (n, bits) in [(200, 2000), (1000, 8500), (2000, 20_000)] {
        let shapes = [
            ("rising", random(n, |i| bits * i / n)),
            ("falling", random(n, |i| bits * (n - i) / n)),
            ("hump", random(n, |i| 2 * bits * i.min(n - i) / n)),
        ];
        for (shape, p) in shapes {
            let case = format!("degree {n}, {shape} to {bits} bits");
            horner_and_packed(&mut group, &case, &p);
        }
    }
}

/// Where packing starts to pay.
fn short(criterion: &mut Criterion) {
    let mut group = group(criterion, "shift-short");
    for bits in [20, 300, 5000] {
        for length in [4, 8, 12, 16, 24] {
            let case = format!("{bits} bits, {length} coefficients");
            horner_and_packed(&mut group, &case, &random(length - 1, |_| bits));
        }
    }
}

/// Where halving starts to pay.
fn long(criterion: &mut Criterion) {
    let mut group = group(criterion, "shift-long");
    let (paper, auto) = (Solver::new().with_strategy(Strategy::Paper), Solver::new());
    let methods = [
        ("horner", Shift::Horner, &paper),
        ("halved horner", Shift::Divide, &paper),
        ("packed", Shift::Packed, &auto),
        ("halved packed", Shift::Divide, &auto),
    ];
    for degree in [1000, 2000, 4000, 8000] {
        let p = random(degree, |_| 1000);
        for (name, method, solver) in methods {
            let id = BenchmarkId::new(format!("degree {degree}"), name);
            time(&mut group, id, &p, |p| shift::<Dashu>(method, p, solver));
        }
    }
}

/// Where Kronecker substitution starts to pay, and whether the dispatcher sees it.
fn product(criterion: &mut Criterion) {
    let mut group = group(criterion, "multiply");
    for bits in [20, 300, 5000] {
        for length in [4, 8, 32, 256] {
            let (a, b) = (random(length - 1, |_| bits), random(length, |_| bits));
            for method in [Product::Schoolbook, Product::Kronecker, Product::Dispatch] {
                let id = BenchmarkId::new(format!("{bits} bits, {length}"), format!("{method:?}"));
                let job = |a| multiply::<Dashu>(method, [a, b.clone()], &Solver::new());
                time(&mut group, id, &a, job);
            }
        }
    }
}

fn main() {
    run(&[even, search, short, long, product]);
}
