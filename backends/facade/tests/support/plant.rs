//! Polynomials with planted roots, of every kind that is hard for an isolator.

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::draw::{Draw, signed};
use super::exact::Poly;
use super::oracle::Case;

/// How large a polynomial may be.
#[derive(Clone, Copy, Debug)]
pub struct Size {
    /// The degree of the product, before x^k and except for sparse factors.
    pub degree: usize,
    /// The bits in a planted number, and so the depth of a cluster.
    pub bits: usize,
}

impl Size {
    /// What fits the shortest search in machine numbers, and just more.
    pub const TINY: Self = Self { degree: 9, bits: 30 };
    pub const SMALL: Self = Self { degree: 32, bits: 100 };
    /// Past the range of a float.
    pub const WIDE: Self = Self { degree: 12, bits: 2500 };
    pub const LARGE: Self = Self { degree: 160, bits: 70 };
}

/// The most that degree² × bits may be for a dense factor, since its Sturm chain is that long.
const CHAIN_BITS: usize = 150_000;

/// Makes some factors, with about this degree in all.
pub type Kind = fn(&mut Draw, Size) -> Vec<Poly>;

pub const KINDS: [Kind; 10] = [
    rational,
    rational_cluster,
    mignotte,
    close_pairs,
    nested,
    dense,
    sparse,
    progression,
    orthogonal,
    complex,
];

/// A product of a few kinds, at any of the sizes.
pub fn any(draw: &mut Draw) -> Case {
    let size = draw.pick(&[Size::TINY, Size::SMALL, Size::WIDE, Size::LARGE]);
    mixed(draw, size)
}

/// A product of a few kinds.
pub fn mixed(draw: &mut Draw, size: Size) -> Case {
    let kinds: Vec<_> = (0..draw.size(4)).map(|_| draw.pick(&KINDS)).collect();
    of_kinds(draw, &kinds, size)
}

/// A product of these kinds, perhaps with repeated factors, a content and a change of variable.
pub fn of_kinds(draw: &mut Draw, kinds: &[Kind], size: Size) -> Case {
    let (mut factors, repeats) = (vec![], draw.one_in(3));
    for kind in kinds {
        let degree = draw.within(1..=(size.degree / kinds.len()).max(1));
        let multiplicity = if repeats { draw.size(degree.min(9)) } else { 1 };
        for factor in kind(draw, Size { degree: degree / multiplicity, ..size }) {
            let again = repeats && factor.degree() <= 2 && draw.one_in(6);
            factors.push((factor, multiplicity + usize::from(again)));
        }
    }
    factors.retain(|(factor, _)| !factor.is_zero());
    while draw.one_in(3) {
        factors = substituted(draw, factors, size);
    }
    if draw.one_in(6) {
        factors.push((Poly::monomial(1, 1), draw.size(5)));
    }
    let content = if draw.one_in(6) { draw.positive(size.bits) } else { IBig::ONE };
    factors.push((Poly::new([content * draw.sign()]), 1));
    Case::new(factors)
}

/// The factors in x^k, at another scale, moved, or in 1/x; unchanged where that is too large.
fn substituted(draw: &mut Draw, factors: Vec<(Poly, usize)>, size: Size) -> Vec<(Poly, usize)> {
    let degree: usize = factors.iter().map(|(factor, m)| factor.degree() * m).sum();
    let bits = draw.size((4 * size.bits).min(100 * size.bits / (degree + 1)));
    let (inner, denominator) = match draw.within(0..=4) {
        0 => (Some(Poly::monomial(1, 1 + draw.size(3 * size.degree / (degree + 1)))), IBig::ONE),
        1 => (Some(Poly::monomial(IBig::ONE << bits, 1)), IBig::ONE),
        2 => (Some(Poly::monomial(-1, 1)), IBig::ONE << bits),
        3 => (Some(Poly::with_root(&draw.fraction(bits))), draw.within(1..=3).into()),
        _ => (None, IBig::ONE),
    };
    if degree > 2 * size.degree {
        return factors;
    }
    let changed = factors.iter().map(|(factor, m)| match &inner {
        Some(inner) => (factor.compose(inner, &denominator), *m),
        None => (Poly::new(factor.coefficients().iter().rev().cloned()), *m),
    });
    let changed: Vec<_> = changed.collect();
    let fits = |f: &Poly| f.degree() * f.terms().count() * f.height() <= CHAIN_BITS;
    if changed.iter().all(|(factor, _)| fits(factor)) { changed } else { factors }
}

/// The bits that a dense factor of this degree may have.
fn affordable(degree: usize, bits: usize) -> usize {
    bits.min(CHAIN_BITS / (degree * degree + 1))
}

fn tiny(bits: usize) -> RBig {
    RBig::ONE / RBig::from(IBig::ONE << bits)
}

/// A linear or a quadratic factor with real roots: a rational or an irrational centre.
fn centre(draw: &mut Draw, bits: usize) -> Poly {
    if draw.one_in(2) {
        return Poly::with_root(&draw.fraction(bits));
    }
    let bits = draw.size(bits);
    Poly::new([-IBig::from(draw.size(7)), draw.within(0..=1).into(), draw.positive(bits)])
}

/// Rational roots: at 0 and ±1, at powers of two, and anywhere.
pub fn rational(draw: &mut Draw, size: Size) -> Vec<Poly> {
    (0..size.degree.min(24)).map(|_| Poly::with_root(&draw.fraction(size.bits))).collect()
}

/// Rational roots a hair apart.
pub fn rational_cluster(draw: &mut Draw, size: Size) -> Vec<Poly> {
    let (centre, step) = (draw.fraction(size.bits), tiny(draw.size(2 * size.bits)));
    let root = |i: usize| &centre + &step * RBig::from(i as isize - 1);
    (0..=draw.size(size.degree.min(8))).map(|i| Poly::with_root(&root(i))).collect()
}

/// xⁿ ± fᵏ: clusters of k roots, real or not, where f is zero.
pub fn mignotte(draw: &mut Draw, size: Size) -> Vec<Poly> {
    let (k, degree) = (1 + draw.size(4), size.degree.max(3));
    let bits = draw.size(size.bits.min(CHAIN_BITS / (degree * 16 * k * k)));
    let f = Poly::monomial(draw.positive(bits), draw.within(1..=2)).plus(&Poly::new([-1]));
    vec![Poly::monomial(draw.sign(), degree).plus(&f.pow(k))]
}

/// 2^e · f² ± 1: each root of f becomes a close pair, or a complex pair that just misses the axis.
pub fn close_pairs(draw: &mut Draw, size: Size) -> Vec<Poly> {
    let half = Size { degree: size.degree.div_ceil(2).min(12), bits: size.bits.min(20) };
    let f = match draw.within(0..=2) {
        0 => centre(draw, size.bits),
        1 => dense(draw, half).remove(0),
        _ => orthogonal(draw, half).remove(0),
    };
    let depth = draw.size(affordable(2 * f.degree(), 4 * size.bits));
    vec![f.pow(2).scaled(IBig::ONE << depth).plus(&Poly::new([draw.sign()]))]
}

/// Clusters within clusters around one centre.
pub fn nested(draw: &mut Draw, size: Size) -> Vec<Poly> {
    let (f, mut depth) = (centre(draw, size.bits / 4), 0);
    let level = |_| {
        depth += draw.size(size.bits);
        f.pow(draw.size(3)).scaled(IBig::ONE << depth).plus(&Poly::new([draw.sign()]))
    };
    (0..(size.degree / 3).clamp(2, 5)).map(level).collect()
}

/// Random coefficients: of one size, of any size, or on an arch, which makes more roots real.
pub fn dense(draw: &mut Draw, size: Size) -> Vec<Poly> {
    let (n, shape) = (size.degree, draw.within(0..=2));
    let (bits, mut rng) = (draw.size(affordable(n, 2 * size.bits)), draw.rng());
    let coefficient = |i: usize| match shape {
        0 => signed(&mut rng, bits),
        1 => signed(&mut rng, 2) << rng.usize(..=bits),
        _ => signed(&mut rng, 4) << (4 * bits * i * (n - i) / (n * n + 1)),
    };
    vec![Poly::new((0..=n).map(coefficient))]
}

/// A few terms, of a high degree where the Sturm chain stays short. Some have a root at 1.
pub fn sparse(draw: &mut Draw, size: Size) -> Vec<Poly> {
    let (degree, reach) = match draw.one_in(2) {
        true => (size.degree * draw.size(8), size.degree.min(3)),
        false => (size.degree.min(80), size.degree.min(80)),
    };
    let bits = affordable(degree.max(reach * 2), size.bits).max(2);
    let mut p = Poly::monomial(1, degree);
    for i in 0..=draw.size(4) {
        let (exponent, bits) = (if i == 0 { 0 } else { draw.within(0..=reach) }, draw.size(bits));
        p = p.plus(&Poly::monomial(draw.positive(bits) * draw.sign(), exponent));
    }
    if draw.one_in(4) {
        p = p.plus(&Poly::new([-p.coefficients().iter().sum::<IBig>()]));
    }
    vec![p]
}

/// Many real roots in an arithmetic, harmonic, geometric or irregular progression, as in
/// Wilkinson's polynomial; perhaps nudged off the rationals.
pub fn progression(draw: &mut Draw, size: Size) -> Vec<Poly> {
    let (start, shape, mut rng) = (draw.fraction(4), draw.within(0..=4), draw.rng());
    let root = |i: usize| match shape {
        0 => &start + RBig::from(i),
        1 => RBig::ONE / RBig::from(i),
        2 => RBig::from(i) / RBig::from(size.degree + 1),
        3 => RBig::from((IBig::ONE << (i / 2)) * (2 + i % 2) + 1),
        _ => RBig::from(rng.i32(-9999..9999)) / RBig::from(rng.u8(1..)),
    };
    let factors: Vec<_> = (1..=size.degree).map(root).map(|root| Poly::with_root(&root)).collect();
    if size.degree > 28 || draw.one_in(2) {
        return factors;
    }
    vec![factors.iter().fold(Poly::new([1]), |p, f| p.times(f)).plus(&Poly::new([draw.sign()]))]
}

/// Many irrational roots, from the three-term recurrences of Chebyshev, Hermite and Laguerre.
pub fn orthogonal(draw: &mut Draw, size: Size) -> Vec<Poly> {
    let (family, mut before, mut now) = (draw.within(0..=2), Poly::new([0]), Poly::new([1]));
    for k in 0..size.degree as i64 {
        let (linear, weight) = match family {
            0 => ([0, 1 + k.min(1)], 1),
            1 => ([0, 2], 2 * k),
            _ => ([2 * k + 1, -1], k * k),
        };
        let next = now.times(&Poly::new(linear)).plus(&before.scaled(-weight));
        before = std::mem::replace(&mut now, next);
    }
    vec![now]
}

/// Roots of unity, or complex pairs at any distance from the axis.
pub fn complex(draw: &mut Draw, size: Size) -> Vec<Poly> {
    if draw.one_in(3) {
        return vec![Poly::monomial(1, size.degree).plus(&Poly::new([draw.sign()]))];
    }
    let pair = |_| {
        let square = Poly::with_root(&draw.fraction(size.bits / 2)).pow(2);
        square.scaled(IBig::ONE << draw.size(size.bits)).plus(&Poly::new([draw.size(99)]))
    };
    (0..size.degree.div_ceil(2).min(16)).map(pair).collect()
}
