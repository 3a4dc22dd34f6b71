//! The verdicts against those of the exact verifier, on right and on damaged answers.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::exact;
use crate::testing::{Rng, Test};
use crate::verify::{Claim, Fault};
use crate::{Polynomial, Rational, Solver};

fn factor(rng: &mut Rng) -> String {
    let (a, b, bits) = (rng.i32(1..9), rng.i32(-9..10), rng.u32(1..90));
    match rng.u32(..8) {
        0 => format!("({a}x - ({b}))^{}", rng.u32(1..5)),
        1 => format!("(x^2 - {a})^{}", rng.u32(1..4)),
        2 => format!("(2^{bits} ({a}x - ({b}))^{} + ({}))", rng.u32(2..6), rng.i32(-2..3)),
        3 => format!("(2^{bits} (x^2 - {a})^2 + ({b}) x)"),
        4 => format!("(x^{} + ({b}) x + {a})", rng.u32(2..14)),
        5 => format!("((x - 3^{})^3 + ({b}) x + {a})", bits / 4),
        6 => format!("(2^{bits} x^2 + ({b}))"),
        _ => format!("(x^2 + ({b}) x + {a})"),
    }
}

/// A small fraction, an end of a claim, or a point between two such.
fn point(rng: &mut Rng, claims: &[Claim<Test>]) -> Rational<Test> {
    let end = |rng: &mut Rng| match rng.choice(claims).filter(|_| rng.u32(..4) > 0) {
        Some(claim) => [&claim.lo, &claim.hi][rng.usize(..2)].clone(),
        None => format!("{}/{}", rng.i32(-12..13), rng.i32(1..5)).parse().unwrap(),
    };
    let (a, b) = (end(rng), end(rng));
    let sum = a.plus(&b);
    if rng.bool() { a } else { Rational::reduced(sum.numerator, sum.denominator << 1) }
}

#[test]
fn verdicts_are_those_of_the_exact_verifier() {
    let (mut rng, solver) = (Rng::with_seed(1), Solver::new());
    let mut kinds = Vec::new();
    for _ in 0..400 {
        let text: String = (0..rng.u32(1..4)).map(|_| factor(&mut rng)).collect();
        let p: Polynomial<Test> = text.parse().unwrap();
        let right: Vec<_> = p.real_roots().unwrap().iter().map(Claim::from).collect();
        assert_eq!(solver.verify(&p, &right, None, None), Ok(Ok(())), "{text}");
        for _ in 0..4 {
            let (mut claims, mut range) = (right.clone(), [None, None]);
            let (index, x) = (rng.usize(..claims.len().max(1)), point(&mut rng, &right));
            match rng.u32(if claims.is_empty() { 0..2 } else { 0..8 }) {
                0 => claims.insert(index, Claim::new(x.clone(), x, 1)),
                1 => (claims, range[0]) = (claims.split_off(index), Some(x)),
                2 => (claims, range[1]) = (claims[..index].to_vec(), Some(x)),
                3 => claims[index].lo = x,
                4 => claims[index].hi = x,
                5 => claims[index].multiplicity = rng.usize(..4),
                6 => drop(claims.drain(index..claims.len().min(index + rng.usize(1..3)))),
                _ => {
                    let joined = claims.remove(index);
                    claims.get_mut(index).into_iter().for_each(|next| next.lo = joined.lo.clone());
                }
            }
            let verdict = solver.verify(&p, &claims, range[0].as_ref(), range[1].as_ref()).unwrap();
            let expected = exact::verify(&p, &claims, range.clone()).unwrap();
            // Of several faults, the two may name different ones.
            assert_eq!(verdict.is_ok(), expected.is_ok(), "{text} {claims:?} {range:?}");
            if let (Err(Fault::Missing(_)), Err(Fault::Missing(_))) = (verdict, expected) {
                assert_eq!(verdict, expected, "{text} {claims:?} {range:?}");
            }
            let kind = verdict.err().as_ref().map(core::mem::discriminant);
            kinds.extend(Some(kind).filter(|kind| !kinds.contains(kind)));
        }
    }
    assert_eq!(kinds.len(), 9, "every fault but a decimal's, and none");
}
