//! From the monic images of a polynomial to a guess at the polynomial.

use alloc::vec::Vec;

use super::field::Reducer;
use super::ring::Ring;
use crate::algebra::polynomial::Term;
use crate::number::int::Int;
use crate::{BigIntOps, Polynomial, Result, Solver};

/// Bits by which every coefficient of a guess is shorter than the modulus. A coefficient that is
/// not yet known passes about once in 2^11 times.
const MARGIN_BITS: u64 = 12;
/// Bits in the longest modulus under which denominators are sought. Past it, a try costs
/// more than the primes that it would save.
const RECONSTRUCTION_BITS: u64 = 256;

/// A monic polynomial with rational coefficients, known modulo a growing product of primes.
pub(crate) struct Lift<B: BigIntOps> {
    /// The least residues that are not zero, ascending in exponent.
    terms: Vec<Term<B>>,
    modulus: Int<B>,
    /// The bits that the modulus must have before the next guess.
    patience: u64,
}

impl<B: BigIntOps> Lift<B> {
    /// A lift that makes no guess before its modulus has `patience` bits.
    pub fn new(patience: u64) -> Self {
        Self { terms: Vec::new(), modulus: Int::one(), patience }
    }

    /// The degree of the images so far.
    pub fn degree(&self) -> Option<usize> {
        self.terms.last().map(|term| term.exponent)
    }

    /// Takes in the monic image modulo a new prime, by the Chinese remainder theorem.
    pub fn absorb(&mut self, image: &[f64], ring: Ring) -> Result<()> {
        let (field, bits) = (ring.field, self.modulus.bits());
        let count = self.terms.len().max(image.iter().filter(|c| **c != 0.0).count());
        ring.solver.reserve(count as u64 * (2 * size_of::<Term<B>>() as u64 + bits / 4))?;
        let reducer = Reducer::new(field, bits);
        let inverse = field.inverse(reducer.residue(&self.modulus));
        let known = core::mem::replace(&mut self.terms, Vec::with_capacity(count));
        let mut known = known.into_iter().peekable();
        for (exponent, &residue) in image.iter().enumerate() {
            let mut coefficient = match known.next_if(|term| term.exponent == exponent) {
                Some(term) => term.coefficient,
                None if residue == 0.0 => continue,
                None => Int::zero(),
            };
            ring.spend(self.terms.len(), 16 + bits as usize / 16)?;
            let digit = field.least(field.mul(residue - reducer.residue(&coefficient), inverse));
            if digit != 0 {
                coefficient += &(&self.modulus * &Int::new(digit));
            }
            self.terms.push(Term { exponent, coefficient });
        }
        self.modulus *= &Int::new(ring.prime());
        Ok(())
    }

    /// A primitive polynomial with a positive leading coefficient that divides `lead`, and with
    /// every image absorbed so far, up to a constant. No prime of the modulus may divide `lead`.
    ///
    /// Where the images come from such a polynomial, all guesses from some modulus on are that
    /// polynomial. Earlier ones are likely to be.
    pub fn guess(&mut self, lead: &Int<B>, solver: &Solver) -> Result<Option<Polynomial<B>>> {
        let bits = self.modulus.bits();
        if bits < self.patience {
            return Ok(None);
        }
        self.patience = bits + bits / 16;
        if lead.bits() + MARGIN_BITS <= bits
            && let Ok(multiple) = self.times(lead, solver)?
        {
            return multiple.primitive(solver).map(Some);
        }
        // The true leading coefficient may be far shorter than `lead`: build it up from the
        // denominators of the coefficients.
        let mut scale = Int::one();
        while cfg!(feature = "accelerators") && lead.bits() > scale.bits() {
            match self.times(&scale, solver)? {
                Ok(multiple) => return multiple.primitive(solver).map(Some),
                Err(long) => match self.denominator(&long, lead.bits()) {
                    Some(denominator) => scale *= &denominator,
                    None => break,
                },
            }
            if scale.bits() + MARGIN_BITS > bits || !lead.div_rem(&scale).1.is_zero() {
                break;
            }
        }
        Ok(None)
    }

    /// The least residues of `scale` times the polynomial, or the first of them that is too long.
    fn times(&self, scale: &Int<B>, solver: &Solver) -> Result<Result<Polynomial<B>, Int<B>>> {
        let (bits, half) = (self.modulus.bits(), &self.modulus >> 1);
        let mut terms = Vec::new();
        for term in &self.terms {
            solver.spend((1 + bits / 64) * (1 + scale.bits() / 32))?;
            let mut coefficient = &term.coefficient * scale;
            if coefficient.bits() + MARGIN_BITS > bits {
                let nearest = (&coefficient + &half).div_floor(&self.modulus);
                coefficient -= &(nearest * &self.modulus);
            }
            if coefficient.bits() + MARGIN_BITS > bits {
                return Ok(Err(coefficient));
            }
            terms.push(Term { exponent: term.exponent, coefficient });
        }
        Ok(Ok(Polynomial::from_ascending(terms)))
    }

    /// The denominator, above 1, of a short fraction in the class of x (Wang's reconstruction).
    fn denominator(&self, x: &Int<B>, most_bits: u64) -> Option<Int<B>> {
        let bits = self.modulus.bits();
        if bits > RECONSTRUCTION_BITS {
            return None;
        }
        // Throughout, b ≡ ±t · x.
        let (mut a, mut b, mut s, mut t) = (self.modulus.clone(), x.abs(), Int::zero(), Int::one());
        while !b.is_zero() && t.bits() <= most_bits.min(bits / 2) {
            if b.bits() + t.bits() + MARGIN_BITS <= bits {
                return Some(t);
            }
            let (quotient, remainder) = a.div_rem(&b);
            s += &(quotient * &t);
            (a, b, s, t) = (b, remainder, t, s);
        }
        None
    }
}
