//! Every Taylor shift and kernel against Horner's rule, and every product against the schoolbook.

use dashu_int::IBig;
use logcf::internals::shift::{Product, Shift, multiply, shift};
use logcf::{BigIntOps, Solver, Strategy};

use crate::on_any_backend;
use crate::support::convert::int;
use crate::support::draw::{Draw, signed};
use crate::support::exact::Poly;
use crate::support::isolation::{Backwards, kernels};

/// Past the degree from which the dispatcher halves.
const MOST_TERMS: usize = 1300;
/// The most bits in all the coefficients of one input.
const MOST_BITS: usize = 200_000;

pub fn shifts(draw: &mut Draw) {
    on_any_backend!(draw, check(draw));
}

fn check<B: BigIntOps>(draw: &mut Draw) {
    let ints = |p: &[IBig]| p.iter().map(int::<B>).collect::<Vec<_>>();
    let most_terms = if draw.one_in(16) { MOST_TERMS } else { 200 };
    let p = coefficients(draw, most_terms);
    let expected = Ok(ints(&horner(p.clone())));
    let assert_right = |method, solver: Solver| {
        assert!(shift::<B>(method, ints(&p), &solver) == expected, "{method:?}, {solver:?}");
    };
    kernels().for_each(|kernel| assert_right(Shift::Packed, Solver::new().with_kernel(kernel)));
    assert_right(Shift::Packed, Solver::new().with_executor(&Backwards));
    assert_right(draw.pick(&[Shift::Horner, Shift::Divide]), Solver::new());
    assert_right(
        Shift::Dispatch,
        Solver::new().with_strategy(draw.pick(&[Strategy::Auto, Strategy::Paper])),
    );

    let q = coefficients(draw, 40);
    let mut product = Poly::new(p.clone()).times(&Poly::new(q.clone())).coefficients().to_vec();
    product.resize(p.len() + q.len() - 1, IBig::ZERO);
    let method = draw.pick(&[Product::Kronecker, Product::Dispatch, Product::Schoolbook]);
    assert!(
        multiply::<B>(method, [ints(&p), ints(&q)], &Solver::new()) == Ok(ints(&product)),
        "{method:?}"
    );
}

/// Coefficients that make carries run far: all ones, powers of two, or much cancellation.
fn coefficients(draw: &mut Draw, most_terms: usize) -> Vec<IBig> {
    let length = if draw.one_in(2) { draw.size(most_terms) } else { draw.within(1..=most_terms) };
    let most = draw.size((MOST_BITS / length).min(20_000));
    let (profile, pattern, signs) = (draw.within(0..=4), draw.within(0..=3), draw.within(0..=2));
    let mut rng = draw.rng();
    let coefficient = |i: usize| {
        let bits = match profile {
            0 => most,
            1 => most * (i + 1) / length,
            2 => most * (length - i) / length,
            3 => rng.usize(..=most),
            _ => most * usize::from(rng.u8(..8) == 0),
        };
        let sign = [1, -1, if i.is_multiple_of(2) { 1 } else { -1 }][signs];
        sign * match pattern {
            1 => (IBig::ONE << bits) - 1,
            2 => IBig::ONE << bits,
            _ => signed(&mut rng, bits),
        }
    };
    let p: Vec<IBig> = (0..length).map(coefficient).collect();
    if !draw.one_in(4) {
        return p;
    }
    // P(x − 1), whose shift cancels down to P.
    let mirrored =
        |p: Vec<IBig>| p.into_iter().zip([1, -1].into_iter().cycle()).map(|(c, s)| c * s).collect();
    mirrored(horner(mirrored(p)))
}

fn horner(mut p: Vec<IBig>) -> Vec<IBig> {
    for pass in 1..p.len() {
        for i in (pass..p.len()).rev() {
            let (low, high) = p.split_at_mut(i);
            low[i - 1] += &high[0];
        }
    }
    p
}
