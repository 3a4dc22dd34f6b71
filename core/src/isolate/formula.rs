//! Degrees 1 and 2, by their formulas.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use crate::number::int::Int;
use crate::{BigIntOps, Polynomial, Rational, RealRoot};

/// Coefficients of more bits go to the search, whose steps the budget can interrupt.
const MOST_BITS: u64 = 1 << 14;

/// The root of a polynomial of degree 1.
pub(super) fn linear<B: BigIntOps>(p: &Polynomial<B>) -> Option<Vec<RealRoot<B>>> {
    let root = match &p.terms[..] {
        _ if p.height() > MOST_BITS => return None,
        [b, a] => Rational::reduced(-b.coefficient.clone(), a.coefficient.clone()),
        _ => 0.into(),
    };
    Some(vec![RealRoot::exact(root, 1)])
}

/// The roots of ax² + bx + c, where b ≠ 0 and ac > 0, which are the ones that can lie close together.
/// Then the values at 0 and at twice the vertex are both c, and the vertex lies between the roots.
pub(super) fn quadratic<B: BigIntOps>(p: &Polynomial<B>) -> Option<Vec<RealRoot<B>>> {
    let [c, b, a] = p.terms.first_chunk()?.each_ref().map(|term| &term.coefficient);
    if a.sign() != c.sign() || p.height() > MOST_BITS {
        return None;
    }
    let vertex = || Rational::reduced(-b.clone(), a * &Int::new(2));
    Some(match (b * b).cmp(&((a * c) << 2)) {
        Ordering::Less => vec![],
        Ordering::Equal => vec![RealRoot::exact(vertex(), 2)],
        Ordering::Greater => {
            let vertex = vertex();
            let twice = Rational::over_two_to(vertex.numerator.clone(), &vertex.denominator, -1);
            let (lo, hi) =
                if vertex.sign().is_lt() { (twice, 0.into()) } else { (0.into(), twice) };
            vec![
                RealRoot::ordered(p, [lo, vertex.clone()], c.sign()),
                RealRoot::ordered(p, [vertex, hi], c.sign().reverse()),
            ]
        }
    })
}
