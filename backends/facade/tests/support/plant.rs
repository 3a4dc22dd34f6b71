//! Polynomials with planted roots, of every kind that is hard for an isolator.

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::change::changed;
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
    /// How many times higher a dense factor's degree may be than the oracle can afford.
    pub reach: usize,
}

/// The most that degree² × bits may be for a dense factor, since its Sturm chain is that long.
const CHAIN_BITS: usize = 150_000;

impl Size {
    /// What solvers and geometry kernels send.
    pub const LEAST: Self = Self { degree: 4, bits: 24, reach: 1 };
    /// What fits the shortest search in machine numbers, and just more.
    pub const TINY: Self = Self { degree: 9, bits: 30, reach: 1 };
    pub const SMALL: Self = Self { degree: 32, bits: 100, reach: 1 };
    /// Past the range of a float.
    pub const WIDE: Self = Self { degree: 12, bits: 2500, reach: 1 };
    pub const LARGE: Self = Self { degree: 160, bits: 70, reach: 1 };
    /// The sizes of the benchmarks, which only the verifier can judge: a high degree, deep
    /// clusters at a middle one, and long numbers at a low one.
    const BENCHMARKS: [Self; 3] = [
        Self { degree: 1200, bits: 30, reach: 32 },
        Self { degree: 260, bits: 130, reach: 16 },
        Self { degree: 40, bits: 3000, reach: 8 },
    ];

    fn chain_bits(self) -> usize {
        CHAIN_BITS * self.reach * self.reach
    }

    /// The bits that a dense factor of this degree may have, up to `bits`.
    fn affordable(self, degree: usize, bits: usize) -> usize {
        bits.min(self.chain_bits() / (degree * degree + 1))
    }

    pub fn fits(self, factor: &Poly) -> bool {
        let terms = factor.degree().saturating_mul(factor.terms().count());
        terms.saturating_mul(factor.height()) <= self.chain_bits()
    }
}

/// Polynomials with their multiplicities.
pub type Factors = Vec<(Poly, usize)>;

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

/// The same at a size of the benchmarks, and more often changed. It is too large for the oracle.
pub fn large(draw: &mut Draw) -> Case {
    let size = draw.pick(&Size::BENCHMARKS);
    let case = mixed(draw, size);
    let again = draw.one_in(2).then(|| changed(draw, case.factors(), size));
    again.flatten().map_or(case, Case::new)
}

/// A product of a few kinds.
pub fn mixed(draw: &mut Draw, size: Size) -> Case {
    let kinds: Vec<_> = (0..draw.size(4)).map(|_| draw.pick(&KINDS)).collect();
    of_kinds(draw, &kinds, size)
}

/// A product of these kinds, perhaps with repeated factors, a content and some changes.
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
        factors = changed(draw, &factors, size).unwrap_or(factors);
    }
    if draw.one_in(6) {
        factors.push((Poly::monomial(1, 1), draw.size(5)));
    }
    let content = if draw.one_in(6) { draw.positive(size.bits) } else { IBig::ONE };
    factors.push((Poly::new([content * draw.sign()]), 1));
    Case::new(factors)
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
    (0..size.degree.min(24 * size.reach.isqrt()))
        .map(|_| Poly::with_root(&draw.fraction(size.bits)))
        .collect()
}

/// Rational roots a hair apart.
pub fn rational_cluster(draw: &mut Draw, size: Size) -> Vec<Poly> {
    let (centre, step) = (draw.fraction(size.bits), tiny(draw.size(2 * size.bits)));
    let root = |i: usize| &centre + &step * RBig::from(i as isize - 1);
    (0..=draw.size(size.degree.min(8 * size.reach.isqrt())))
        .map(|i| Poly::with_root(&root(i)))
        .collect()
}

/// xⁿ ± fᵏ: clusters of k roots, real or not, where f is zero.
pub fn mignotte(draw: &mut Draw, size: Size) -> Vec<Poly> {
    let (k, degree) = (1 + draw.size(4), size.degree.max(3));
    let bits = draw.size(size.bits.min(size.chain_bits() / (degree * 16 * k * k)));
    let f = Poly::monomial(draw.positive(bits), draw.within(1..=2)).plus(&Poly::new([-1]));
    vec![Poly::monomial(draw.sign(), degree).plus(&f.pow(k))]
}

/// 2^e · f² ± 1: each root of f becomes a close pair, or a complex pair that just misses the axis.
pub fn close_pairs(draw: &mut Draw, size: Size) -> Vec<Poly> {
    let half = Size {
        degree: size.degree.div_ceil(2).min(12 * size.reach),
        bits: size.bits.min(20),
        ..size
    };
    let f = match draw.within(0..=2) {
        0 => centre(draw, size.bits),
        1 => dense(draw, half).remove(0),
        _ => orthogonal(draw, half).remove(0),
    };
    let depth = draw.size(size.affordable(2 * f.degree(), 4 * size.bits));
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
    let (bits, mut rng) = (draw.size(size.affordable(n, 2 * size.bits)), draw.rng());
    let coefficient = |i: usize| match shape {
        0 => signed(&mut rng, bits),
        1 => signed(&mut rng, 2) << rng.usize(..=bits),
        _ => signed(&mut rng, 4) << (4 * bits * i * (n - i) / (n * n + 1)),
    };
    vec![Poly::new((0..=n).map(coefficient))]
}

/// A few terms, of a high degree where the Sturm chain stays short. Some have a root at 1.
pub fn sparse(draw: &mut Draw, size: Size) -> Vec<Poly> {
    let (degree, span) = match draw.one_in(2) {
        true => (size.degree * draw.size(8 * size.reach), size.degree.min(3)),
        false => (size.degree.min(80 * size.reach), size.degree.min(80 * size.reach)),
    };
    let bits = size.affordable(degree.max(span * 2), size.bits).max(2);
    let mut p = Poly::monomial(1, degree);
    for i in 0..=draw.size(4) {
        let (exponent, bits) = (if i == 0 { 0 } else { draw.within(0..=span) }, draw.size(bits));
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
        3 if size.degree <= 260 => RBig::from((IBig::ONE << (i / 2)) * (2 + i % 2) + 1),
        _ => RBig::from(rng.i32(-9999..9999)) / RBig::from(rng.u8(1..)),
    };
    let factors: Vec<_> = (1..=size.degree).map(root).map(|root| Poly::with_root(&root)).collect();
    if size.degree > 28 * size.reach || draw.one_in(2) {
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
