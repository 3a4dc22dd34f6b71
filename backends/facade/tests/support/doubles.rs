//! Polynomials in doubles, and `roots_f64` against the general path, bit for bit.

use std::ops::Bound::{self, Excluded, Included, Unbounded};

use logcf::{BigIntOps, Executor, Polynomial, Rational, RealRoot, Solver};

use super::draw::Draw;
use super::isolation::kernels;

pub type Range = (Bound<f64>, Bound<f64>);

/// A double that is often short, and now and then at an end of the type's range.
fn number(draw: &mut Draw) -> f64 {
    let any = draw.rng().f64();
    let size = match draw.within(0..=15) {
        0..=7 => any,
        8..=10 => draw.within(0..=8) as f64 / draw.pick(&[1.0, 4.0, 3.0]),
        11..=13 => any * 2f64.powi(draw.within(0..=60) as i32 - 30),
        14 => f64::from_bits(draw.rng().u64(..f64::INFINITY.to_bits())),
        _ => draw.pick(&[0.0, 5e-324, f64::MIN_POSITIVE, 1e-20, f64::MAX]),
    };
    size * draw.pick(&[1.0, -1.0])
}

/// Multiplies p, which has a zero on top, by a + bx.
fn multiply(p: &mut [f64], [a, b]: [f64; 2]) {
    let mut below = 0.0;
    for c in p {
        (*c, below) = (a * *c + b * below, *c);
    }
}

/// Coefficients, or the rounded product of factors whose roots may crowd. Not all are zero.
pub fn polynomial(draw: &mut Draw, degree: usize) -> Vec<f64> {
    let mut p = vec![0.0; degree + 1];
    if draw.one_in(4) {
        p.fill_with(|| number(draw));
    } else if degree >= 3 && draw.one_in(4) {
        // An exact double root, which a constant term may part or lift by a hair.
        p[1] = 1.0;
        for times in [2].into_iter().chain(vec![1; degree.min(7) - 3]) {
            let factor = [draw.within(0..=60) as f64 - 30.5, draw.within(1..=31) as f64];
            (0..times).for_each(|_| multiply(&mut p, factor));
        }
        p[0] = p[1] * 0.5f64.powi(draw.within(70..=125) as i32) * draw.pick(&[1.0, -1.0, 0.0]);
    } else {
        let (mut root, crowding) = (number(draw), draw.pick(&[30, 5, 2]));
        p[0] = 1.0;
        for _ in 0..degree {
            let gap = root * draw.rng().f64() * 0.5f64.powi(draw.within(4..=56) as i32);
            root = if draw.one_in(crowding) { root + gap } else { number(draw) };
            multiply(&mut p, [-root, 1.0]);
        }
    }
    if draw.one_in(6) {
        // The same roots, or scaled ones, with terms that underflow or overflow.
        let (mut factor, ratio) = (number(draw), draw.pick(&[1.0, 1e-30, 1e30]));
        factor *= draw.pick(&[1.0, 1e-300, 1e-280, 1e300]);
        for c in &mut p {
            (*c, factor) = (*c * factor, factor * ratio);
        }
    }
    p.iter_mut().filter(|c| !c.is_finite()).for_each(|c| *c = 1.0);
    if p.iter().all(|c| *c == 0.0) {
        p[0] = 1.0;
    }
    p
}

/// A root and its nearest double.
type Rounded<B> = (RealRoot<B>, f64);

/// All roots, rounded on integers: an interval this narrow leaves doubles nothing to try. The
/// shortcuts of `to_f64` and `decimal` must agree.
fn general<B: BigIntOps>(p: &[f64]) -> Vec<Rounded<B>> {
    let solver = Solver::new();
    let rounded = |mut root: RealRoot<B>| {
        let wide = root.clone();
        solver.refine_to_digits(&mut root, 40).unwrap();
        let nearest = solver.to_f64(&mut root).unwrap();
        assert_eq!(wide.to_f64().to_bits(), nearest.to_bits(), "{p:?}");
        assert_eq!(
            solver.to_f64_bounds(&mut wide.clone()),
            solver.to_f64_bounds(&mut root),
            "{p:?}"
        );
        let digits = nearest.to_bits() % 25 + 1;
        assert_eq!(wide.decimal(digits), root.decimal(digits), "{p:?}");
        (root, nearest)
    };
    Polynomial::from_f64s(p).unwrap().real_roots().unwrap().into_iter().map(rounded).collect()
}

/// A range whose ends are often on a rounded root, or next to one.
fn range<B: BigIntOps>(draw: &mut Draw, roots: &[Rounded<B>]) -> Range {
    let mut ends = [(); 2].map(|()| match draw.within(0..=5) {
        0..=2 if !roots.is_empty() => {
            let x = draw.pick(roots).1;
            draw.pick(&[x, x, x.next_up(), x.next_down()])
        }
        3 => draw.pick(&[0.0, -0.0, 1.0, -1.0, f64::INFINITY, f64::NEG_INFINITY]),
        _ => number(draw),
    });
    ends.sort_by(f64::total_cmp);
    ends.map(|end| draw.pick(&[Unbounded, Included(end), Excluded(end)])).into()
}

/// The patterns of the roots in the range, repeated by multiplicity.
fn within<B: BigIntOps>(roots: &[Rounded<B>], (lo, hi): Range) -> Vec<u64> {
    let inside = |(root, _): &&Rounded<B>| {
        let order = |end: f64| match Rational::try_from(end) {
            Ok(end) => Solver::new().compare_to_rational(&mut root.clone(), &end).unwrap(),
            Err(_) => 0f64.total_cmp(&end),
        };
        !matches!(lo, Included(end) if order(end).is_lt())
            && !matches!(lo, Excluded(end) if order(end).is_le())
            && !matches!(hi, Included(end) if order(end).is_gt())
            && !matches!(hi, Excluded(end) if order(end).is_ge())
    };
    roots
        .iter()
        .filter(inside)
        .flat_map(|(root, x)| vec![x.to_bits(); root.multiplicity()])
        .collect()
}

/// One call and the batch give what the general path does, on every kernel.
pub fn agree_with_the_general_path<B: BigIntOps>(draw: &mut Draw, executor: &dyn Executor) {
    let most = draw.pick(&[4, 6, 12, 24]);
    let (degree, count) = (draw.within(0..=most), draw.within(1..=3));
    let row = |_| {
        let p = polynomial(draw, degree);
        let roots = general::<B>(&p);
        let range = range(draw, &roots);
        (p, range, within(&roots, range))
    };
    let rows: Vec<_> = (0..count).map(row).collect();
    // Now and then the batch is long enough for several blocks and jobs.
    let length = if draw.one_in(100) { 5000 / (degree + 1) } else { count };
    let batch = || rows.iter().cycle().take(length);
    let flat: Vec<f64> = batch().flat_map(|(p, ..)| p.clone()).collect();
    let padded = |roots: &[u64]| [roots, &vec![f64::NAN.to_bits(); degree - roots.len()]].concat();
    let expected: Vec<u64> = batch().flat_map(|(.., roots)| padded(roots)).collect();

    let patterns = |numbers: &[f64]| numbers.iter().map(|x| x.to_bits()).collect::<Vec<_>>();
    for kernel in kernels() {
        let solver = Solver::new().with_kernel(kernel).with_executor(executor);
        let mut out = vec![7.0; length * degree];
        for (p, range, roots) in &rows {
            let found = solver.roots_f64::<B>(p, *range, &mut out[..degree]).unwrap();
            assert_eq!(patterns(found), *roots, "{p:?} in {range:?} on {kernel}: {found:?}");
        }
        solver.roots_f64_batch::<B, _>(&flat, degree + 1, |i| rows[i % count].1, &mut out).unwrap();
        assert!(patterns(&out) == expected, "the batch of {rows:?} on {kernel}");
    }
}
