//! Degrees 1 to 3, by their formulas.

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

/// The roots of ax³ + bx² + cx + d, where d ≠ 0, unless they are three and evenly spaced.
///
/// The cubic's Hessian is ux² + vx + w, and the sign of its discriminant tells the number of roots.
/// Let t be the distance from the point of inflection, so that p / a = t³ + Pt + Q. The Hessian's vertex
/// is at t = −3Q / 2P, where p / a = −Q (4P³ + 27Q²) / 8P³. So a double root is at the vertex. With
/// three roots, P and 4P³ + 27Q² are negative. Then p changes sign from t = 0 to the vertex, and both
/// lie between the critical points t = ±√(−P / 3), so they enclose the middle root alone.
#[cfg(feature = "accelerators")]
pub(super) fn cubic<B: BigIntOps>(p: &Polynomial<B>) -> Option<Vec<RealRoot<B>>> {
    let (zero, height) = (Int::zero(), p.height());
    let mut dense = [&zero; 4];
    p.terms.iter().for_each(|term| dense[term.exponent] = &term.coefficient);
    let [d, c, b, a] = dense;
    if d.is_zero() || height > MOST_BITS {
        return None;
    }
    let [a3, d3] = [a, d].map(|x| x * &Int::new(3));
    let (u, v, w) = (b * b - &(&a3 * c), b * c - &(&a3 * &d3), c * c - &(b * &d3));
    let inflection = || Rational::reduced(-b.clone(), a3.clone());
    let vertex = || Rational::reduced(-v.clone(), &u << 1);
    // Cauchy's bound.
    let bound = || Rational::two_to((height - a.bits() + 2) as i64);
    let simple = |[lo, hi]: [Rational<B>; 2], sign_at_lo| {
        let ends = match (lo.sign().is_lt() && hi.sign().is_gt(), sign_at_lo == d.sign()) {
            (true, true) => [0.into(), hi],
            (true, false) => [lo, 0.into()],
            (false, _) => [lo, hi],
        };
        RealRoot::ordered(p, ends, sign_at_lo)
    };
    Some(match (&v * &v).cmp(&((&u * &w) << 2)) {
        Ordering::Greater => vec![simple([-bound(), bound()], a.sign().reverse())],
        Ordering::Equal if u.is_zero() => vec![RealRoot::exact(inflection(), 3)],
        Ordering::Equal => {
            // The roots add up to −b / a.
            let double = vertex();
            let rest = b * &double.denominator + &((a * &double.numerator) << 1);
            let single = Rational::reduced(-rest, a * &double.denominator);
            let mut roots = vec![RealRoot::exact(single, 1), RealRoot::exact(double, 2)];
            roots.sort_unstable_by(|x, y| x.lo().cmp(y.lo()));
            roots
        }
        Ordering::Less => {
            let [lo, hi] = match [inflection(), vertex()] {
                [x, y] if x < y => [x, y],
                [x, y] if x > y => [y, x],
                _ => return None,
            };
            vec![
                simple([-bound(), lo.clone()], a.sign().reverse()),
                simple([lo, hi.clone()], a.sign()),
                simple([hi, bound()], a.sign().reverse()),
            ]
        }
    })
}

#[cfg(all(test, feature = "accelerators"))]
mod tests {
    use alloc::format;

    use super::*;
    use crate::search::tests::{P, assert_sound, paper, parse, random};
    use crate::testing::Rng;

    /// The number of roots, unless the formula declines.
    fn checked(p: &P) -> Option<usize> {
        let roots = cubic(p)?;
        assert_sound(p, &roots);
        let expected = paper(p).0.into_iter().map(|root| root.multiplicity());
        assert!(roots.iter().map(RealRoot::multiplicity).eq(expected), "{p}");
        assert!(roots.iter().all(|root| root.lo().sign().is_ge() || root.hi().sign().is_le()));
        Some(roots.len())
    }

    #[test]
    fn cubics_agree_with_the_paper() {
        let (mut rng, mut seen) = (Rng::with_seed(1), [0; 4]);
        for _ in 0..1500 {
            let bits = rng.choice([1, 2, 3, 30, 200]).unwrap();
            let [f, g, h] = [(); 3].map(|()| random(&mut rng, 1, bits));
            let product = match rng.u8(..4) {
                0 => format!("{}", random(&mut rng, 3, bits)),
                1 => format!("({f})^3"),
                2 => format!("({f})^2 ({g})"),
                _ => format!("({f}) ({g}) ({h})"),
            };
            let nudge = rng.choice(["", "+ 1", "- 1", "+ x", "- x"]).unwrap();
            seen[checked(&parse(&format!("{product} {nudge}"))).unwrap_or(0)] += 1;
        }
        assert!(seen[0] < 150 && seen[1..].iter().all(|times| *times > 30), "{seen:?}");
    }

    #[test]
    fn cubics_with_missing_terms_or_even_spacing() {
        let count = |text| checked(&parse(text));
        assert_eq!(["x^3 - 2", "x^3 - 3x + 2", "x^3 - 3x^2 + 1"].map(count), [1, 2, 3].map(Some));
        assert_eq!(["(x - 1)(x - 2)(x - 3)", "x^3 - 2x"].map(count), [None; 2]);
    }
}
