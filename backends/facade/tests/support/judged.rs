//! Inputs that the verifier judges, where the oracle is too slow: very many, or very large.

use logcf::verify::Claim;
use logcf::{Dashu, Strategy};

use super::change::changed;
use super::convert::polynomial;
use super::draw::Draw;
use super::exact::Poly;
use super::isolation::{backends_give, decided, rough_range, solver, verified};
use super::oracle::{Case, EVERYWHERE, Range, Root};
use super::plant::{self, KINDS, Size};

/// The most that terms × degree × bits may be for a small input, so that thousands run in a second.
const SMALL_BITS: usize = 3_000;

/// One kind with up to two changes: every backend gives the same answer, and it is right.
pub fn small(draw: &mut Draw) {
    let is_small = |factors: &plant::Factors| {
        let total =
            |size: fn(&Poly) -> usize| factors.iter().map(|(f, m)| size(f) * m).sum::<usize>();
        (total(Poly::degree) + 1).pow(2) * total(Poly::height) <= SMALL_BITS
    };
    let size = Size { degree: draw.within(1..=Size::LEAST.degree), ..Size::LEAST };
    let mut factors = vec![(Poly::new([draw.sign()]), 1)];
    for factor in draw.pick(&KINDS)(draw, size).into_iter().filter(|factor| !factor.is_zero()) {
        factors.push((factor, 1));
        if factors.len() > 2 && !is_small(&factors) {
            factors.pop();
        }
    }
    for _ in 0..draw.within(0..=2) {
        factors = changed(draw, &factors, Size::LEAST).filter(is_small).unwrap_or(factors);
    }
    let case = Case::new(factors);
    let (range, answer) = answered(draw, &case);
    backends_give(&answer, &case, &range, Strategy::Auto);
}

/// A product of the benchmarks' size, a range, and the answer there, which is right.
pub fn large(draw: &mut Draw) -> (Case, Range, Vec<Root>) {
    let case = plant::large(draw);
    let (range, answer) = answered(draw, &case);
    (case, range, answer)
}

/// Some roots of such a product are refined and rounded, and the answer is still right.
pub fn large_digits(draw: &mut Draw) {
    let (case, solver) = (plant::large(draw), solver(Strategy::Auto));
    let p = polynomial::<Dashu>(&case.polynomial);
    let mut roots = solver.isolate(&p).unwrap();
    let mut claims: Vec<_> = roots.iter().map(Claim::from).collect();
    for _ in 0..roots.len().min(4) {
        let index = draw.within(0..=roots.len() - 1);
        let root = &mut roots[index];
        solver.refine_to_bits(root, draw.size(3000) as u64).unwrap();
        let decimal = solver.decimal(root, draw.size(1000) as u64).unwrap();
        claims[index] = Claim::from(&*root).with_decimal(&decimal);
    }
    assert_eq!(decided(&case, solver.verify(&p, &claims, None, None)).and_then(Result::err), None);
}

/// The verified answer, on the whole line or sometimes in a range.
fn answered(draw: &mut Draw, case: &Case) -> (Range, Vec<Root>) {
    let all = verified(case, &EVERYWHERE);
    if !draw.one_in(5) {
        return (EVERYWHERE, all);
    }
    let range = rough_range(draw, case, &all);
    let answer = verified(case, &range);
    (range, answer)
}
