//! The greatest common divisor of two polynomials, from its images modulo primes.

use super::divide::exact_quotient;
use super::modular::{Lift, Ring, with_images};
use super::remainder;
use crate::number::int::Int;
use crate::{BigIntOps, Polynomial, Result, Solver};

/// Up to this degree, the image of a gcd with a sparse polynomial takes microseconds a term.
const SHORT_DEGREE: usize = 32;

/// The primitive greatest common divisor, with a positive leading coefficient; 0 for two zeros.
///
/// Modulo a prime that leaves one of them its degree, the gcd keeps its own and divides both images,
/// so their gcd has at least that degree. A common divisor of that degree is therefore the gcd.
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
    let by_powers = remainder::pays(p, lower);
    with_images(2, if by_powers { lower } else { higher }, solver, |room| {
        if let Some(ring) = Ring::short(lower, solver).next()
            && image_of_gcd(&ring, [p, q], height, room)?.is_some_and(|image| image.len() == 1)
        {
            return one();
        }
        let (mut next_ring, mut lift, mut length) = (Ring::all(solver), Lift::default(), 0);
        // `growth` is the bits by which a cofactor may outgrow its product. They double until
        // they suffice.
        let (mut lead, mut growth) = (None, 64u64);
        loop {
            let ring = next_ring()?;
            let Some(image) = image_of_gcd(&ring, [p, q], height, room)? else { continue };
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
                if remainder::pays(f, image.len() - 1) {
                    return remainder::divides(&guess, f, solver);
                }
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

/// The gcd of the images of p and of q, which has the lower degree, unless one loses its degree.
/// Where `room` has no space for p, its remainder by q stands for it.
fn image_of_gcd<'i, B: BigIntOps>(
    ring: &Ring,
    [p, q]: [&Polynomial<B>; 2],
    height: u64,
    room: &'i mut [u64],
) -> Result<Option<&'i mut [u64]>> {
    let (a, b) = room.split_at_mut(room.len() / 2);
    let b = &mut b[..=q.degree().unwrap_or(0)];
    if !ring.image(q, height, b)? {
        Ok(None)
    } else if cfg!(feature = "accelerators") && p.degree() >= Some(a.len()) {
        ring.make_monic(b);
        ring.remainder(p, b, a)?;
        ring.gcd(b, a).map(Some)
    } else if ring.image(p, height, a)? {
        ring.gcd(a, b).map(Some)
    } else {
        Ok(None)
    }
}

/// The gcd, unless an input is sparse and it takes more work than a closer look at `bits` bits.
///
/// Unless the other is short, a gcd is quadratic in the degree even there. A caller that raises the precision and asks again
/// pays a small multiple of whichever way ends first.
pub(crate) fn gcd_if_cheap<B: BigIntOps>(
    p: &Polynomial<B>,
    q: &Polynomial<B>,
    bits: u64,
    solver: &Solver,
) -> Result<Option<Polynomial<B>>> {
    let is_short = |p: &Polynomial<B>, beside: &Polynomial<B>| {
        p.degree().is_some_and(|degree| degree <= SHORT_DEGREE && remainder::pays(beside, degree))
    };
    if p == q || is_short(p, q) || is_short(q, p) || !(p.is_sparse() || q.is_sparse()) {
        return gcd(p, q, solver).map(Some);
    }
    solver.attempt(work_at(bits, p.terms.len() + q.terms.len()), |solver| gcd(p, q, solver))
}

/// About the operations on words in evaluating so many sparse terms to this precision.
pub(crate) fn work_at(bits: u64, terms: usize) -> u64 {
    let words = bits / 64 + 1;
    (32 * terms as u64).saturating_mul(words.saturating_mul(words.isqrt()))
}
