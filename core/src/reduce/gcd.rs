//! The greatest common divisor of two polynomials, from its images modulo primes.

use super::divide::exact_quotient;
use crate::int::Int;
use crate::modular::{Lift, Ring};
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
