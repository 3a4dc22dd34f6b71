//! Square-free decomposition: Yun's algorithm modulo primes, with only the factors lifted.
//!
//! Each prime gives p ≡ lead(p) · Π f^m with monic f. A factor whose lift yields a guess is
//! *settled*, and later primes divide it out in place of finding it again. So each prime costs
//! less than the one before, and the last ones only check a product.
//!
//! **Proof of the result.** A guess's leading coefficient divides p's, so it keeps its degree modulo
//! the first prime. There the images are square-free and pairwise coprime; so the guesses are too.
//! That their product is p is shown by exact division, or else by size: p − c · Π F^m is zero modulo
//! every prime used, and so it is zero once their product exceeds its coefficients.

use alloc::vec;
use alloc::vec::Vec;

use super::divide::exact_quotient;
#[cfg(feature = "accelerators")]
use crate::algebra::modular::Table;
use crate::algebra::modular::{Image, Lift, Ring};
use crate::number::int::Int;
use crate::{BigIntOps, Polynomial, Result, Solver};

/// What an operation on big integers costs besides its words, in multiplications of words:
/// about one allocation.
const OVERHEAD_WORDS: u64 = 40;
/// The fewest terms, and bits in the longest, for which a table repays its making, by a count
/// of operations.
#[cfg(feature = "accelerators")]
const TABLE_TERMS: usize = 8;
#[cfg(feature = "accelerators")]
const TABLE_BITS: u64 = 192;

/// Pairwise coprime factors with their multiplicities.
pub(crate) type Factors<B> = Vec<(Polynomial<B>, usize)>;

/// Pairwise coprime, square-free factors of positive degree with their multiplicities, whose
/// product is p up to a constant. A square-free p comes back itself, nearly always after one gcd
/// modulo one prime.
pub(crate) fn decompose<B: BigIntOps>(p: &Polynomial<B>, solver: &Solver) -> Result<Factors<B>> {
    let Some(degree) = p.degree().filter(|degree| *degree > 0) else { return Ok(vec![]) };
    if let zeros @ 2.. = p.lowest_exponent() {
        let mut factors = decompose(&p.without_root_at_zero(), solver)?;
        factors.push((Polynomial::from_dense([Int::zero(), Int::one()]), zeros));
        return Ok(factors);
    }
    let _images = Ring::reserve(degree, solver)?;
    let (mut next_ring, mut patience) = (Ring::all(solver), 0);
    loop {
        let ring = next_ring()?;
        let Some(image) = ring.image(p)? else { continue };
        let repeated = ring.repeated_part(image.clone())?;
        if repeated.len() == 1 {
            return Ok(vec![(p.clone(), 1)]);
        }
        let Some(images) = ring.yun(image, repeated)? else { continue };
        let mut attempt = Attempt::new(p, &images, patience, solver);
        attempt.absorb(images, ring)?;
        if let Some(factors) = attempt.finish(&mut next_ring)? {
            return Ok(factors);
        }
        // Only finitely many primes are unlucky, and only short moduli give wrong guesses.
        patience += attempt.modulus.bits();
    }
}

/// A decomposition in the making, which trusts the degrees and multiplicities of its first prime.
struct Attempt<'a, B: BigIntOps> {
    p: &'a Polynomial<B>,
    /// The factors with no guess yet, by ascending multiplicity.
    open: Vec<(Lift<B>, usize)>,
    settled: Factors<B>,
    /// The leading coefficient of p over those of the settled powers.
    lead: Int<B>,
    /// The product of the primes used.
    modulus: Int<B>,
    #[cfg(feature = "accelerators")]
    table: Option<Table<'a, B>>,
    solver: &'a Solver<'a>,
}

impl<'a, B: BigIntOps> Attempt<'a, B> {
    fn new(
        p: &'a Polynomial<B>,
        images: &[(Image, usize)],
        patience: u64,
        solver: &'a Solver<'a>,
    ) -> Self {
        let open = images.iter().map(|(_, m)| (Lift::new(patience), *m)).collect();
        Self {
            p,
            open,
            settled: vec![],
            lead: p.lead(),
            modulus: Int::one(),
            #[cfg(feature = "accelerators")]
            table: None,
            solver,
        }
    }

    /// The proven factors, or `None` where the first prime was unlucky or a guess was wrong.
    fn finish(
        &mut self,
        next_ring: &mut impl FnMut() -> Result<Ring<'a>>,
    ) -> Result<Option<Factors<B>>> {
        let (mut enough_bits, mut may_divide) = (None, true);
        loop {
            if self.open.is_empty()
                && self.modulus.bits() >= *enough_bits.get_or_insert_with(|| self.enough_bits())
            {
                return Ok(Some(core::mem::take(&mut self.settled)));
            }
            if may_divide && self.open.iter().all(|(_, m)| *m == 1) {
                if let Some(factors) = self.finish_by_division()? {
                    return Ok(Some(factors));
                }
                may_divide = false;
            }
            if !self.agrees_modulo(next_ring()?)? {
                return Ok(None);
            }
        }
    }

    /// Uses one more prime, or passes over an unlucky one. False where it refutes the attempt.
    fn agrees_modulo(&mut self, ring: Ring) -> Result<bool> {
        let Some(mut rest) = self.image(ring)? else { return Ok(true) };
        let mut known = None::<Image>;
        for (factor, multiplicity) in &self.settled {
            let Some(image) = ring.image(factor)? else { return Ok(false) };
            let power = ring.power(&image, *multiplicity)?;
            known = Some(match known {
                Some(known) => ring.multiply(&known, &power)?,
                None => power,
            });
        }
        if let Some(known) = known {
            let (quotient, remainder) = ring.divide(rest, &ring.monic(known))?;
            if !remainder.is_empty() {
                return Ok(false);
            }
            rest = quotient;
        }
        let images = match self.open[..] {
            [] => vec![],
            [(_, 1)] => vec![(ring.monic(rest), 1)],
            _ => {
                let repeated = ring.repeated_part(rest.clone())?;
                let Some(images) = ring.yun(rest, repeated)? else { return Ok(true) };
                images
            }
        };
        let found = || images.iter().map(|(image, m)| (image.len() - 1, *m));
        let expected = || self.open.iter().map(|(lift, m)| (lift.degree().unwrap_or(0), *m));
        if found().ne(expected()) {
            // An unlucky prime merges roots, so the one that shows more of them is the better.
            let roots = |(degree, _)| degree;
            return Ok(found().map(roots).sum::<usize>() <= expected().map(roots).sum());
        }
        self.absorb(images, ring)?;
        Ok(true)
    }

    fn image(&mut self, ring: Ring) -> Result<Option<Image>> {
        #[cfg(feature = "accelerators")]
        match &self.table {
            Some(table) => return table.image(ring),
            None if self.p.terms.len() >= TABLE_TERMS && self.p.height() >= TABLE_BITS => {
                return self.table.insert(Table::new(self.p, self.solver)?).image(ring);
            }
            None => {}
        }
        ring.image(self.p)
    }

    /// Takes in an image of each open factor, and settles those that it can. The highest
    /// multiplicity goes first, since it takes the most out of `lead`.
    fn absorb(&mut self, images: Vec<(Image, usize)>, ring: Ring) -> Result<()> {
        self.modulus *= &Int::new(ring.prime());
        for (index, (image, multiplicity)) in images.into_iter().enumerate().rev() {
            let lift = &mut self.open[index].0;
            lift.absorb(&image, ring)?;
            if let Some(guess) = lift.guess(&self.lead, self.solver)?
                && (guess.lead().bits() - 1) * (multiplicity as u64) < self.lead.bits()
                && let (lead, remainder) = self.lead.div_rem(&guess.lead().pow(multiplicity as u64))
                && remainder.is_zero()
            {
                self.lead = lead;
                self.open.remove(index);
                self.settled.push((guess, multiplicity));
            }
        }
        Ok(())
    }

    /// With this many bits, the modulus exceeds each coefficient of p − lead · Π F^m. The sum of
    /// the magnitudes of a product's coefficients is at most the product of the factors' sums.
    fn enough_bits(&self) -> u64 {
        let bound = self.settled.iter().fold(self.lead.clone(), |bound, (factor, m)| {
            let norm = factor.terms.iter().fold(Int::zero(), |sum, t| sum + &t.coefficient.abs());
            bound * &norm.pow(*m as u64)
        });
        bound.bits().max(self.p.height()) + 2
    }

    /// Divides the settled factors out over the integers, where that costs less than the primes
    /// to come. What remains is a constant, or the one open factor, whose multiplicity is 1.
    fn finish_by_division(&mut self) -> Result<Option<Factors<B>>> {
        let (p, height) = (self.p, self.p.height());
        let (words, length) = (1 + height / 64, p.degree().unwrap_or(0) as u64 + 1);
        let passes = self.settled.iter().map(|(factor, m)| {
            let product = words * (1 + factor.height() / 64) + OVERHEAD_WORDS;
            (*m as u64 * factor.terms.len() as u64).saturating_mul(product)
        });
        let by_division = passes.fold(0, u64::saturating_add).saturating_mul(p.terms.len() as u64);
        let primes = 1 + height.saturating_sub(self.modulus.bits()) / 26;
        let each_prime = 2 * words * p.terms.len() as u64 + OVERHEAD_WORDS * length;
        if by_division > primes.saturating_mul(each_prime) {
            return Ok(None);
        }
        let mut rest = p.clone();
        for (factor, multiplicity) in &self.settled {
            for _ in 0..*multiplicity {
                match exact_quotient(&rest, factor, 2 * height + 64, self.solver)? {
                    Some(quotient) => rest = quotient,
                    None => return Ok(None),
                }
            }
        }
        if !self.open.is_empty() {
            self.settled.push((rest.primitive(self.solver)?, 1));
        }
        Ok(Some(core::mem::take(&mut self.settled)))
    }
}

#[cfg(test)]
mod tests;
