//! The greatest common divisor of two polynomials, from its images modulo primes.

use super::divide::exact_quotient;
use crate::algebra::modular::{Lift, Ring};
use crate::number::int::Int;
use crate::{BigIntOps, Polynomial, Result, Solver};

/// The primitive greatest common divisor, with a positive leading coefficient; 0 for two zeros.
///
/// Modulo a prime that divides neither leading coefficient, the gcd's image divides both images,
/// so their gcd has at least its degree. A common divisor of that degree is therefore the gcd.
pub(crate) fn gcd<B: BigIntOps>(
    p: &Polynomial<B>,
    q: &Polynomial<B>,
    solver: &Solver,
) -> Result<Polynomial<B>> {
    let (p, q) = if p.degree() >= q.degree() { (p, q) } else { (q, p) };
    let Some(highest) = p.degree().filter(|_| q.degree().is_some() && p != q) else {
        return p.primitive(solver);
    };
    let _images = Ring::reserve(highest, solver)?;
    let (mut next_ring, mut lift, mut lead) = (Ring::all(solver), Lift::new(0), None);
    // The bits by which a cofactor may outgrow its product. They double until they suffice.
    let mut growth = 64u64;
    loop {
        let ring = next_ring()?;
        let (Some(a), Some(b)) = (ring.image(p)?, ring.image(q)?) else { continue };
        let image = ring.gcd(a, b)?;
        let degree = image.len() - 1;
        if degree == 0 {
            return Ok(Polynomial::from_dense([Int::one()]));
        }
        match lift.degree() {
            Some(lowest) if degree > lowest => continue,
            Some(lowest) if degree < lowest => lift = Lift::new(0),
            _ => {}
        }
        let guess = if q.degree() == Some(degree) {
            Some(q.primitive(solver)?)
        } else {
            lift.absorb(&image, ring)?;
            lift.guess(lead.get_or_insert_with(|| p.lead().gcd(&q.lead())), solver)?
        };
        let Some(guess) = guess else { continue };
        let divides = |f: &Polynomial<B>| {
            let most_bits = f.height().saturating_add(growth);
            exact_quotient(f, &guess, most_bits, solver).map(|quotient| quotient.is_some())
        };
        if divides(q)? && divides(p)? {
            return Ok(guess);
        }
        growth = growth.saturating_mul(2);
    }
}

/// The gcd, unless an input is sparse and it takes more work than a closer look at `bits` bits.
///
/// A gcd is quadratic in the degree even there. A caller that raises the precision and asks again
/// pays a small multiple of whichever way ends first.
pub(crate) fn gcd_if_cheap<B: BigIntOps>(
    p: &Polynomial<B>,
    q: &Polynomial<B>,
    bits: u64,
    solver: &Solver,
) -> Result<Option<Polynomial<B>>> {
    if p == q || !(p.is_sparse() || q.is_sparse()) {
        return gcd(p, q, solver).map(Some);
    }
    solver.attempt(work_at(bits, p.terms.len() + q.terms.len()), |solver| gcd(p, q, solver))
}

/// About the operations on words in evaluating so many sparse terms to this precision.
pub(crate) fn work_at(bits: u64, terms: usize) -> u64 {
    let words = bits / 64 + 1;
    (32 * terms as u64).saturating_mul(words.saturating_mul(words.isqrt()))
}
