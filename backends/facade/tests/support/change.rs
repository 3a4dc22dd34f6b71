//! What happens to a polynomial in practice before it is solved.

use dashu_int::IBig;
use dashu_int::ops::BitTest;

use super::draw::{Draw, signed};
use super::exact::Poly;
use super::plant::{Factors, Size};

/// A change to p, with a drawn number c > 0 of k bits and a random polynomial q.
#[derive(Clone, Copy, Debug)]
pub enum Change {
    /// p(xᵉ).
    Inflated,
    /// p(2ᵏ x) or p(−x / 2ᵏ).
    Scaled,
    /// p(x − c).
    Moved,
    /// p((ax − b) / d), for a drawn fraction b / a and a small d.
    Affine,
    /// p(2ᵏ x − c).
    Squeezed,
    /// xⁿ p(1 / x).
    Reversed,
    /// p(c (x² − 2)).
    Folded,
    /// Each coefficient cut to 53 bits.
    Rounded,
    /// cp + 1.
    Nudged,
    /// p (cp + 1).
    Paired,
    /// (cp)² + 1.
    NearMiss,
    /// p² q.
    SquaredTimesAnother,
    /// p q.
    TimesAnother,
    /// p (3x − c)⁵.
    TimesAPower,
}
use Change::*;

pub const CHANGES: [Change; 14] = [
    Inflated,
    Scaled,
    Moved,
    Affine,
    Squeezed,
    Reversed,
    Folded,
    Rounded,
    Nudged,
    Paired,
    NearMiss,
    SquaredTimesAnother,
    TimesAnother,
    TimesAPower,
];

/// The factors after any one change, unless that is too large.
pub fn changed(draw: &mut Draw, factors: &[(Poly, usize)], size: Size) -> Option<Factors> {
    draw.pick(&CHANGES).apply(draw, factors, size)
}

impl Change {
    /// The factors after this change, unless that is too large.
    pub fn apply(self, draw: &mut Draw, factors: &[(Poly, usize)], size: Size) -> Option<Factors> {
        let degree: usize = factors.iter().map(|(factor, m)| factor.degree() * m).sum();
        let doubles = matches!(self, Folded | Paired | NearMiss | SquaredTimesAnother);
        if degree > if doubles { size.degree } else { 2 * size.degree } {
            return None;
        }
        let k = draw.size((4 * size.bits).min(100 * size.bits / (degree + 1)));
        let (c, one, two_to_k) = (draw.positive(k), IBig::ONE, IBig::ONE << k);
        let each = |change: &dyn Fn(&Poly) -> Poly| -> Factors {
            factors.iter().map(|(factor, m)| (change(factor), *m)).collect()
        };
        let composed = |inner: Poly, d: &IBig| each(&|factor| factor.compose(&inner, d));
        let p = || factors.iter().fold(Poly::new([1]), |p, (factor, m)| p.times(&factor.pow(*m)));
        let nudged = |p: Poly| (p.plus(&Poly::new([1])), 1);
        let times = |extra| [factors, &[extra]].concat();
        let q = |draw: &mut Draw| {
            let (bits, mut rng) = (draw.size(size.bits), draw.rng());
            let lower = (0..degree.div_ceil(2)).map(|_| signed(&mut rng, bits));
            (Poly::new(lower.chain([draw.positive(bits)])), 1)
        };
        let changed = match self {
            Inflated => {
                composed(Poly::monomial(1, 1 + draw.size(3 * size.degree / (degree + 1))), &one)
            }
            Scaled if draw.one_in(2) => composed(Poly::monomial(-1, 1), &two_to_k),
            Scaled => composed(Poly::monomial(two_to_k, 1), &one),
            Moved => composed(Poly::new([-c, one.clone()]), &one),
            Affine => composed(Poly::with_root(&draw.fraction(k)), &draw.within(1..=3).into()),
            Squeezed => composed(Poly::new([-c, two_to_k]), &one),
            Reversed => each(&|factor| Poly::new(factor.coefficients().iter().rev().cloned())),
            Folded => composed(Poly::new([-2, 0, 1]).scaled(c), &one),
            Rounded => vec![(Poly::new(p().coefficients().iter().map(leading_bits)), 1)],
            Nudged => vec![nudged(p().scaled(c))],
            Paired => times(nudged(p().scaled(c))),
            NearMiss => vec![nudged(p().scaled(c).pow(2))],
            SquaredTimesAnother => [factors, &times(q(draw))].concat(),
            TimesAnother => times(q(draw)),
            TimesAPower => times((Poly::new([-c, 3.into()]), 5)),
        };
        changed.iter().all(|(factor, _)| !factor.is_zero() && size.fits(factor)).then_some(changed)
    }
}

fn leading_bits(c: &IBig) -> IBig {
    let cut = c.bit_len().saturating_sub(53);
    c >> cut << cut
}
