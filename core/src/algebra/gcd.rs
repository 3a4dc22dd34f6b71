//! The greatest common divisor of two polynomials, from its images modulo primes.

use super::divide::exact_quotient;
use super::modular::{Lift, Ring, with_images};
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
    let (Some(higher), Some(lower), false) = (p.degree(), q.degree(), p == q) else {
        return p.primitive(solver);
    };
    let one = || Ok(Polynomial::from_dense([Int::one()]));
    if lower == 0 {
        return one();
    }
    let height = p.height().max(q.height());
    with_images(2, higher, solver, |room| {
        let (a, b) = room[..higher + lower + 2].split_at_mut(higher + 1);
        #[cfg(feature = "accelerators")]
        if let Some(ring) = Ring::short(lower, solver)
            && ring.image(p, height, a)?
            && ring.image(q, height, b)?
            && ring.gcd(a, b)?.len() == 1
        {
            return one();
        }
        let (mut next_ring, mut lift, mut length) = (Ring::all(solver), Lift::default(), 0);
        // `growth` is the bits by which a cofactor may outgrow its product. They double until
        // they suffice.
        let (mut lead, mut growth) = (None, 64u64);
        loop {
            let ring = next_ring()?;
            if !ring.image(p, height, a)? || !ring.image(q, height, b)? {
                continue;
            }
            let image = ring.gcd(a, b)?;
            let guess = if image.len() == 1 {
                return one();
            } else if image.len() == lower + 1 {
                q.primitive(solver)?
            } else {
                // Only finitely many primes give too high a degree.
                if image.len() != length {
                    (lift, length) = (Lift::default(), image.len());
                }
                ring.make_monic(image);
                ring.scale(image, lead.get_or_insert_with(|| p.lead().gcd(&q.lead())));
                lift.absorb(image, &ring)?;
                if !lift.is_short(0..length) {
                    continue;
                }
                lift.polynomial(0..length, solver)?
            };
            let divides = |f: &Polynomial<B>| {
                let most_bits = f.height().saturating_add(growth);
                exact_quotient(f, &guess, most_bits, solver).map(|quotient| quotient.is_some())
            };
            if (image.len() == lower + 1 || divides(q)?) && divides(p)? {
                return Ok(guess);
            }
            growth = growth.saturating_mul(2);
        }
    })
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
