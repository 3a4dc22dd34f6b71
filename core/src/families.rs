//! The benchmark polynomials of Dai and Xia's paper.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use crate::algebra::dense;
use crate::algebra::polynomial::Term;
use crate::number::int::Int;
use crate::{BigIntOps, Limit, Polynomial, Result, Solver};

/// A family of polynomials with one member for each n, as in the paper's benchmarks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Family {
    /// W: (x − 1)(x − 2)⋯(x − n).
    Wilkinson,
    /// mW: W − 1.
    ModifiedWilkinson,
    /// IW: (x − 1)(2x − 1)⋯(nx − 1).
    InverseWilkinson,
    /// mIW: IW − 1.
    ModifiedInverseWilkinson,
    /// T: Chebyshev's polynomial of the first kind.
    ChebyshevT,
    /// U: Chebyshev's polynomial of the second kind.
    ChebyshevU,
    /// L: n! times Laguerre's polynomial.
    Laguerre,
    /// M: Mignotte's xⁿ − 2(5x − 1)².
    Mignotte,
}

impl Solver<'_> {
    /// Member `n` of `family`, expanded.
    ///
    /// ```
    /// use logcf_core::{Family, Polynomial, Solver};
    /// use logcf_dashu::Dashu;
    ///
    /// let t3 = Solver::new().generate::<Dashu>(Family::ChebyshevT, 3)?;
    /// assert_eq!(t3, Polynomial::from_primitives(&[0, -3, 0, 4]));
    /// # Ok::<(), logcf_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// Where the degree or the estimated size is past its limit, or the budget runs out.
    pub fn generate<B: BigIntOps>(&self, family: Family, n: usize) -> Result<Polynomial<B>> {
        // The mean bits in a coefficient, roughly. Those of W and L fall from n! to 1.
        let bits = match family {
            Family::Mignotte => 0,
            Family::ChebyshevT | Family::ChebyshevU => n as u64 / 2,
            _ => (n as u64 / 2).saturating_mul(u64::from(n.max(1).ilog2()) + 1),
        };
        let terms = if family == Family::Mignotte { 4 } else { n };
        let _held = self.reserve(self.checked_size::<B>(n, terms, bits)?)?;
        let less_one = |mut p: Vec<Int<B>>| {
            p[0] -= &Int::one();
            p
        };
        Ok(Polynomial::from_dense(match family {
            Family::Wilkinson => wilkinson(1..n + 1, self)?,
            Family::ModifiedWilkinson => less_one(wilkinson(1..n + 1, self)?),
            Family::InverseWilkinson => inverse_wilkinson(n, self)?,
            Family::ModifiedInverseWilkinson => less_one(inverse_wilkinson(n, self)?),
            Family::ChebyshevT => chebyshev(n, 1, self)?,
            Family::ChebyshevU => chebyshev(n, 0, self)?,
            Family::Laguerre => laguerre(n, self)?,
            Family::Mignotte => {
                let terms = [(n, 1), (2, -50), (1, 20), (0, -2)];
                return Ok(Polynomial::from_terms(terms.map(|(e, c)| (e, B::from_i128(c)))));
            }
        }))
    }

    /// The paper's R(n, b, r): a random polynomial of degree `n`.
    ///
    /// Each coefficient but the leading one is zero with probability `zero_share`. The others have
    /// either sign, and a magnitude drawn evenly from 1 to |`bound`|, so a bound of zero gives the
    /// zero polynomial. The same arguments give the same polynomial on every backend, on every
    /// machine and in every release.
    ///
    /// # Errors
    /// As [`Solver::generate`].
    pub fn generate_random<B: BigIntOps>(
        &self,
        n: usize,
        bound: &B::Int,
        zero_share: f64,
        seed: u64,
    ) -> Result<Polynomial<B>> {
        let bound = Int::<B>(bound.clone()).abs();
        let _held = self.reserve(self.checked_size::<B>(n, n, bound.bits())?)?;
        let mut random = SplitMix(seed);
        let mut terms = Vec::new();
        for exponent in (0..=n).filter(|_| !bound.is_zero()) {
            self.spend(bound.bits() / 64)?;
            if random.fraction() >= zero_share || exponent == n {
                let magnitude = random.below(&bound) + &Int::one();
                let coefficient = magnitude.negated_if(random.word() & 1 == 1);
                terms.push(Term { exponent, coefficient });
            }
        }
        Ok(Polynomial::from_ascending(terms))
    }

    /// The bytes in so many terms of so many bits, where they and the degree are within the limits.
    fn checked_size<B: BigIntOps>(&self, degree: usize, terms: usize, bits: u64) -> Result<u64> {
        let bytes = (terms as u64).saturating_mul(bits / 8 + size_of::<Term<B>>() as u64);
        self.limits().check(Limit::Degree, degree as u64)?;
        self.limits().check(Limit::ExpandedSize, bytes)?;
        Ok(bytes)
    }
}

/// The product of x − i over `roots`, as a balanced tree so that fast multiplication pays.
fn wilkinson<B: BigIntOps>(roots: Range<usize>, solver: &Solver) -> Result<Vec<Int<B>>> {
    let middle = roots.start + roots.len() / 2;
    match roots.len() {
        0 => Ok(vec![Int::one()]),
        1 => Ok(vec![-Int::new(middle as u64), Int::one()]),
        _ => dense::multiply(
            &wilkinson(roots.start..middle, solver)?,
            &wilkinson(middle..roots.end, solver)?,
            solver,
        ),
    }
}

/// IW(x) = (−x)ⁿ W(1/x).
fn inverse_wilkinson<B: BigIntOps>(n: usize, solver: &Solver) -> Result<Vec<Int<B>>> {
    let reversed = wilkinson(1..n + 1, solver)?.into_iter().rev();
    Ok(reversed.map(|c| c.negated_if(n % 2 == 1)).collect())
}

/// T for `offset` 1 and U for 0. The leading coefficient is 2^(n − offset), and Chebyshev's
/// differential equations give a(e − 2) = −a(e) · e(e − 1) / (4k(n − k + 1 − offset)), where k
/// counts the steps down from the top.
fn chebyshev<B: BigIntOps>(n: usize, offset: usize, solver: &Solver) -> Result<Vec<Int<B>>> {
    let mut p = vec![Int::zero(); n + 1];
    p[n] = Int::one() << n.saturating_sub(offset) as u64;
    for k in 1..=n / 2 {
        let e = n - 2 * (k - 1);
        p[e - 2] = next_coefficient(&p[e], [e, e - 1], [4 * k, n - k + 1 - offset], solver)?;
    }
    Ok(p)
}

/// The coefficient of xᵏ is (−1)ᵏ C(n, k) n!/k!, so a(k − 1) = −a(k) · k² / (n − k + 1).
fn laguerre<B: BigIntOps>(n: usize, solver: &Solver) -> Result<Vec<Int<B>>> {
    let mut p = vec![Int::zero(); n + 1];
    p[n] = Int::one().negated_if(n % 2 == 1);
    for k in (1..=n).rev() {
        p[k - 1] = next_coefficient(&p[k], [k, k], [n - k + 1, 1], solver)?;
    }
    Ok(p)
}

/// −a times the product of `above`, over the product of `below`, which divides it.
fn next_coefficient<B: BigIntOps>(
    a: &Int<B>,
    above: [usize; 2],
    below: [usize; 2],
    solver: &Solver,
) -> Result<Int<B>> {
    solver.spend(a.bits() / 16)?;
    let product = |[x, y]: [usize; 2]| Int::new(x as i128 * y as i128);
    Ok(-(a * &product(above) / &product(below)))
}

/// Steele, Lea and Flood's SplitMix64. It is written out because the stream must never change,
/// which the random-number crates do not promise.
struct SplitMix(u64);

impl SplitMix {
    fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ z >> 31
    }

    /// A multiple of 2⁻⁵³ in [0, 1). Both conversions and the division are exact.
    fn fraction(&mut self) -> f64 {
        (self.word() >> 11) as f64 / (1u64 << 53) as f64
    }

    /// An integer drawn evenly from 0 to `bound` − 1. At least half the draws are kept.
    fn below<B: BigIntOps>(&mut self, bound: &Int<B>) -> Int<B> {
        let length = bound.bits().div_ceil(64);
        loop {
            let words: Vec<u64> = (0..length).map(|_| self.word()).collect();
            let draw = Int::from_words(&words) >> (64 * length - bound.bits());
            if draw < *bound {
                return draw;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Error;
    use crate::testing::Test;

    type Dense = Vec<Int<Test>>;

    /// (a + bx) · p + c · q.
    fn step(a: i64, b: i64, p: &Dense, c: i64, q: &Dense) -> Dense {
        let term = |p: &Dense, i: usize, k: i64| p.get(i).map_or(Int::zero(), |x| x * &Int::new(k));
        let sum = |i: usize| term(p, i, a) + &term(p, i.wrapping_sub(1), b) + &term(q, i, c);
        (0..=p.len()).map(sum).collect()
    }

    #[test]
    fn each_family_follows_its_recurrence() {
        type Rule = fn(i64) -> [i64; 3];
        let rules: [(Family, Rule, i64); 7] = [
            (Family::Wilkinson, |n| [-n - 1, 1, 0], 0),
            (Family::ModifiedWilkinson, |n| [-n - 1, 1, 0], 1),
            (Family::InverseWilkinson, |n| [-1, n + 1, 0], 0),
            (Family::ModifiedInverseWilkinson, |n| [-1, n + 1, 0], 1),
            (Family::ChebyshevT, |n| [0, if n == 0 { 1 } else { 2 }, -1], 0),
            (Family::ChebyshevU, |_| [0, 2, -1], 0),
            (Family::Laguerre, |n| [2 * n + 1, -1, -n * n], 0),
        ];
        for (family, rule, less) in rules {
            let (mut before, mut now) = (Vec::new(), vec![Int::one()]);
            for n in 0..70 {
                let mut expected = now.clone();
                expected[0] -= &Int::new(less);
                let made = Solver::new().generate(family, n);
                assert_eq!(made, Ok(Polynomial::from_dense(expected)), "{family:?} {n}");
                let [a, b, c] = rule(n as i64);
                let next = step(a, b, &now, c, &before);
                before = core::mem::replace(&mut now, next);
            }
        }
    }

    #[test]
    fn mignotte_collects_like_terms() {
        let made = |n| Solver::new().generate::<Test>(Family::Mignotte, n);
        assert_eq!(made(2), Ok(Polynomial::from_primitives(&[-2, 20, -49])));
        assert_eq!(made(4), Ok(Polynomial::from_primitives(&[-2, 20, -50, 0, 1])));
    }

    #[test]
    fn a_hopeless_size_is_refused() {
        let made = |family, n| Solver::new().generate::<Test>(family, n);
        let size = made(Family::Wilkinson, 1_000_000);
        assert!(matches!(size, Err(Error::LimitExceeded(Limit::ExpandedSize, _))));
        let degree = made(Family::Laguerre, usize::MAX);
        assert!(matches!(degree, Err(Error::LimitExceeded(Limit::Degree, _))));
    }

    #[test]
    fn random_coefficients_keep_to_the_bound_and_the_share() {
        let p = Solver::new().generate_random::<Test>(4000, &3.into(), 0.25, 7).unwrap();
        assert_eq!(p.degree(), Some(4000));
        let times = |value: i32| p.terms().filter(|(_, c)| **c == value.into()).count();
        let counts = [-3, -2, -1, 1, 2, 3].map(times);
        assert!(counts.iter().all(|count| (420..580).contains(count)), "{counts:?}");
        assert_eq!(counts.iter().sum::<usize>(), p.terms().len());
    }

    #[test]
    fn the_stream_is_splitmix64() {
        assert_eq!(SplitMix(0).word(), 0xe220_a839_7b1d_cdaf);
    }
}
