//! Square-free decomposition: Yun's algorithm modulo primes, with only the factors lifted.
//!
//! Each prime gives p ≡ lead(p) · Π f^m with monic f. These are scaled so that the true factors
//! become integer polynomials, and lifted until their coefficients are short. Where there are many
//! roots, a short factor is *settled*: later primes divide it out in place of finding it again.
//!
//! **Proof of the result.** No prime divides a scale, so modulo each prime a lifted F is its f times
//! a unit. That holds for a settled F too, since each later prime takes its f from it. The first
//! prime's f are square-free and pairwise coprime; so the F are too. That their product is p is shown
//! by exact division, or else by size: p − c · Π F^m is zero modulo every prime used, and so it is
//! zero once their product exceeds its coefficients.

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
/// Distinct roots are many from this number on, if their mean multiplicity is at most the next. Then
/// Euclid's algorithm is most of a prime's cost. Set by the `square_free` benchmark.
const MANY_ROOTS: usize = 64;
const MOST_MEAN_MULTIPLICITY: usize = 8;

/// The leading bits of a factor's norm that count in a bound on its power.
const NORM_BITS: u64 = 6;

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
        let (mut attempt, mut parts) = (Attempt::new(p, height, solver), Parts::default());
        let (mut short_rings, mut next_ring) = (Ring::short(degree, solver), Ring::all(solver));
        loop {
            let short = attempt.shape.is_empty() || attempt.has_many_roots();
            let ring =
                short.then(|| short_rings.next()).flatten().map_or_else(&mut next_ring, Ok)?;
            if !attempt.image(p, height, &ring, &mut room[..=degree])? {
                continue;
            }
            if attempt.has_many_roots() && attempt.settled.iter().any(Option::is_some) {
                if !attempt.split_by_settled(&ring, room, &mut parts)? {
                    attempt.settled.clear();
                    continue;
                }
            } else if !ring.yun(room, &attempt.shape, &mut parts)? {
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
    /// The factors that are settled, in the order of the shape.
    settled: Vec<Option<Polynomial<B>>>,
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
        Self {
            p,
            height,
            reversed,
            shape: Shape::new(),
            lift: Lift::default(),
            settled: Vec::new(),
            bits_for_size: height + 1,
            bits_for_division: 0,
            solver,
        }
    }

    fn has_many_roots(&self) -> bool {
        let roots: usize = self.shape.iter().map(|(length, _)| length - 1).sum();
        let least = MANY_ROOTS.max(self.p.degree().unwrap_or(0) / MOST_MEAN_MULTIPLICITY);
        cfg!(feature = "accelerators") && roots >= least
    }

    /// Writes the image of p or of a factor, reversed if need be. False where it loses its degree.
    fn image(&self, f: &Polynomial<B>, bits: u64, ring: &Ring, image: &mut [u64]) -> Result<bool> {
        let is_whole = ring.image(f, bits, image)?;
        if self.reversed {
            image.reverse();
        }
        Ok(is_whole && image.last() != Some(&0))
    }

    /// Finds the parts of the image in `room`, if they are as the settled factors and the shape say.
    fn split_by_settled(&self, ring: &Ring, room: &mut [u64], parts: &mut Parts) -> Result<bool> {
        let mut given = vec![None; self.shape.len()];
        for ((slot, f), (length, _)) in given.iter_mut().zip(&self.settled).zip(&self.shape) {
            let Some(f) = f else { continue };
            let image = slot.insert(vec![0; *length]);
            if !self.image(f, f.height(), ring, image)? {
                return Ok(false);
            }
            ring.make_monic(image);
        }
        ring.yun_given(room, &self.shape, &given, parts)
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
        if self.has_many_roots() {
            self.settle()?;
        }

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

    /// Settles each factor whose lift has become short.
    fn settle(&mut self) -> Result<()> {
        let mut settled = core::mem::take(&mut self.settled);
        settled.resize(self.shape.len(), None);
        for (slot, (places, _)) in settled.iter_mut().zip(self.places()) {
            if !self.lift.is_short(places.clone()) {
                *slot = None;
            } else if slot.is_none() {
                *slot = Some(self.lift.polynomial(places, self.solver)?);
            }
        }
        self.settled = settled;
        Ok(())
    }

    /// The lifted factors of at least this multiplicity.
    fn lifted(&self, least: usize) -> Result<Factors<B>> {
        let factor = |(i, (places, m))| match self.settled.get(i) {
            Some(Some(f)) => Ok((Polynomial::clone(f), m)),
            _ => Ok((self.lift.polynomial(places, self.solver)?, m)),
        };
        self.places().enumerate().filter(|(_, (_, m))| *m >= least).map(factor).collect()
    }

    /// Whether dividing the repeated factors out over the integers costs less than the primes to come.
    fn division_pays(&self, roots: usize) -> bool {
        let (words, terms) = (1 + self.height / 64, self.p.terms.len() as u64);
        let repeated = self.places().filter(|(_, m)| *m > 1);
        let passes: u64 = repeated.map(|(places, m)| (m * self.lift.terms(places)) as u64).sum();
        let product = words * self.lift.bits() / 256 + OPERATION_WORDS;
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
        // The norm is at most top · 2^cut.
        let cut = norm.bits().saturating_sub(NORM_BITS);
        let top = (norm >> cut) + &Int::new(cut.min(1));
        bits += m * cut + top.pow(m).bits();
    }
    Some((bits + c.bits()).max(p.height()) + 1)
}

#[cfg(test)]
mod tests;
