//! Square-free decomposition: Yun's algorithm modulo primes, with only the factors lifted.
//!
//! Each prime gives p ≡ lead(p) · Π f^m with monic f. These are scaled so that the true factors
//! become integer polynomials, and lifted until their coefficients are short.
//!
//! **Proof of the result.** No prime divides a scale, so modulo each prime a lifted F is its f times
//! a unit. The f are square-free and pairwise coprime; so the F are too. That their product is p is
//! shown by exact division, or else by size: p − c · Π F^m is zero modulo every prime used, and so
//! it is zero once their product exceeds its coefficients.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::divide::cofactor;
use super::modular::{Lift, Parts, Ring, Shape, with_images};
use crate::number::int::Int;
use crate::{BigIntOps, Polynomial, Result, Solver};

/// What an operation on big integers costs besides its words, and what a prime costs besides its
/// loops, in products of words. Set by the `square_free` benchmark.
const OPERATION_WORDS: u64 = 60;
const PRIME_WORDS: u64 = 1500;

/// Pairwise coprime factors with their multiplicities.
pub(crate) type Factors<B> = Vec<(Polynomial<B>, usize)>;

/// Pairwise coprime, square-free factors of positive degree with their multiplicities, whose
/// product is p up to a constant. A square-free p comes back itself.
pub(crate) fn decompose<B: BigIntOps>(p: &Polynomial<B>, solver: &Solver) -> Result<Factors<B>> {
    let whole = || if p.degree() > Some(0) { vec![(p.clone(), 1)] } else { vec![] };
    Ok(repeated_factors(p, solver)?.unwrap_or_else(whole))
}

/// As [`decompose`], but `None` for a square-free p, nearly always after one gcd modulo one prime.
pub(crate) fn repeated_factors<B: BigIntOps>(
    p: &Polynomial<B>,
    solver: &Solver,
) -> Result<Option<Factors<B>>> {
    let Some(degree @ 2..) = p.degree() else { return Ok(None) };
    if let zeros @ 2.. = p.lowest_exponent() {
        let mut factors = decompose(&p.without_root_at_zero(), solver)?;
        factors.push((Polynomial::from_dense([Int::zero(), Int::one()]), zeros));
        return Ok(Some(factors));
    }
    let height = p.height();
    with_images(Ring::YUN_IMAGES, degree, solver, |room| {
        #[cfg(feature = "accelerators")]
        if let Some(ring) = Ring::short(degree, solver)
            && let (image, room) = room.split_at_mut(degree + 1)
            && ring.image(p, height, image)?
            && ring.repeated_part(image, room)?.len() == 1
        {
            return Ok(None);
        }
        let mut attempt = Attempt::new(p, height, solver);
        let (mut next_ring, mut parts) = (Ring::all(solver), Parts::default());
        loop {
            let (ring, image) = (next_ring()?, &mut room[..=degree]);
            if !ring.image(p, height, image)? || attempt.reversed && image[0] == 0 {
                continue;
            }
            if attempt.reversed {
                image.reverse();
            }
            if !ring.yun(room, &attempt.shape, &mut parts)? {
                return Ok(None);
            }
            if attempt.shape.is_empty() {
                attempt.shape.clone_from(&parts.shape);
            }
            if attempt.shape != parts.shape {
                // This prime or the earlier ones merged roots, as only finitely many primes do.
                attempt = Attempt::new(p, height, solver);
            } else if let Some(factors) = attempt.absorb(&mut parts.images, &ring)? {
                return Ok(Some(factors));
            }
        }
    })
}

/// A decomposition in the making, from primes that agree on its shape.
struct Attempt<'a, B: BigIntOps> {
    p: &'a Polynomial<B>,
    height: u64,
    /// Whether the images are of xⁿ p(1/x), because p's constant makes the shorter scales.
    reversed: bool,
    shape: Shape,
    /// The scaled factors, end to end.
    lift: Lift,
    /// The bits that the modulus needs before the next try at a proof by size, and by division.
    bits_for_size: u64,
    bits_for_division: u64,
    solver: &'a Solver<'a>,
}

impl<'a, B: BigIntOps> Attempt<'a, B> {
    fn new(p: &'a Polynomial<B>, height: u64, solver: &'a Solver<'a>) -> Self {
        let [first, last] = [0, p.terms.len() - 1].map(|i| &p.terms[i].coefficient);
        let scale_bits = |c: &Int<B>| c.bits() - c.trailing_zeros() / 2;
        let reversed = p.lowest_exponent() == 0 && scale_bits(first) + 16 < scale_bits(last);
        let (shape, lift, bits_for_size) = (Shape::new(), Lift::default(), height + 1);
        Self { p, height, reversed, shape, lift, bits_for_size, bits_for_division: 0, solver }
    }

    /// Each factor's places in the lift, and its multiplicity.
    fn places(&self) -> impl Iterator<Item = (Range<usize>, usize)> {
        self.shape.iter().scan(0, |end, (length, m)| {
            *end += length;
            Some((*end - length..*end, *m))
        })
    }

    /// Takes in the parts modulo one more prime, and returns the true ones if it proves them.
    fn absorb(&mut self, images: &mut [u64], ring: &Ring) -> Result<Option<Factors<B>>> {
        let lead =
            &self.p.terms[if self.reversed { 0 } else { self.p.terms.len() - 1 }].coefficient;
        let twos = lead.trailing_zeros();
        for (places, m) in self.places() {
            // As lead(F)^m divides `lead`, lead(F) divides what this leaves of it.
            let image = &mut images[places];
            ring.halve(image, twos - twos / m as u64);
            if self.reversed {
                image.reverse();
            }
        }
        self.lift.absorb(images, ring)?;

        let simple = self.places().find(|(_, m)| *m == 1).map_or(0, |(places, _)| places.end);
        let bits = self.lift.bits();
        if !self.lift.is_short(simple..images.len()) {
            return Ok(None);
        }
        if bits >= self.bits_for_size && self.lift.is_short(0..simple) {
            let factors = self.lifted(1)?;
            self.bits_for_size = bits_for_size(self.p, &factors).unwrap_or(bits + 1);
            if bits >= self.bits_for_size {
                return Ok(Some(factors));
            }
        }
        if bits >= self.bits_for_division && self.division_pays(images.len()) {
            self.bits_for_division = bits + bits / 4 + 1;
            let mut factors = self.lifted(2)?;
            if let Some(rest) = cofactor(self.p, &factors, 2 * self.height + 64, self.solver)? {
                if simple > 0 {
                    factors.insert(0, (rest.primitive(self.solver)?, 1));
                }
                return Ok(Some(factors));
            }
        }
        Ok(None)
    }

    /// The lifted factors of at least this multiplicity.
    fn lifted(&self, least: usize) -> Result<Factors<B>> {
        let wanted = self.places().filter(|(_, m)| *m >= least);
        wanted.map(|(places, m)| Ok((self.lift.polynomial(places, self.solver)?, m))).collect()
    }

    /// Whether dividing the repeated factors out over the integers costs less than the primes to come.
    fn division_pays(&self, roots: usize) -> bool {
        let (words, terms) = (1 + self.height / 64, self.p.terms.len() as u64);
        let repeated = self.places().filter(|(_, m)| *m > 1);
        let passes: u64 = repeated.map(|(places, m)| (m * self.lift.terms(places)) as u64).sum();
        let product = words * self.lift.primes() as u64 / 4 + OPERATION_WORDS;
        let by_division = passes.saturating_mul(terms).saturating_mul(product);

        let length = self.p.degree().unwrap_or(0) as u64 + 1;
        let euclid = length.saturating_mul(4 * roots as u64 + 32);
        let each_prime = euclid.saturating_add(words * terms + PRIME_WORDS);
        let primes = 1 + self.bits_for_size.saturating_sub(self.lift.bits()) / 62;
        by_division < primes.saturating_mul(each_prime)
    }
}

/// A b such that p − c · Π F^m has coefficients below 2^b, where the integer c makes the leading
/// ones cancel. `None` if there is no such c.
///
/// The sum of the magnitudes of a product's coefficients is at most the product of the factors' sums.
fn bits_for_size<B: BigIntOps>(p: &Polynomial<B>, factors: &Factors<B>) -> Option<u64> {
    let (mut c, mut bits) = (p.lead(), 0);
    for (factor, m) in factors {
        let (lead, m) = (&factor.terms.last()?.coefficient, *m as u64);
        if !lead.is_one() {
            let power = ((lead.bits() - 1) * m < c.bits()).then(|| lead.pow(m))?;
            c = Some(c.div_rem(&power)).filter(|(_, remainder)| remainder.is_zero())?.0;
        }
        let magnitudes = factor.terms.iter().map(|term| &term.coefficient);
        let norm = magnitudes.fold(Int::zero(), |s, c| if c.is_negative() { s - c } else { s + c });
        bits += m * norm.bits();
    }
    Some((bits + c.bits()).max(p.height()) + 1)
}

#[cfg(test)]
mod tests;
