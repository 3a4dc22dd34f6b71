//! The paper's families at small sizes.

use logcf::{Dashu, Family, Polynomial, Solver};

use crate::planted::holds_everywhere;
use crate::support::convert::from_polynomial;
use crate::support::oracle::{Case, EVERYWHERE};

/// Checks the isolation of p, and returns the number of its roots.
fn roots_of(p: &Polynomial<Dashu>) -> usize {
    let case = Case::new(vec![(from_polynomial(p), 1)]);
    assert!(holds_everywhere(&case), "the paper's algorithm is too slow on its own benchmark");
    case.count(&EVERYWHERE)
}

fn member(family: Family, n: usize) -> Polynomial<Dashu> {
    Solver::new().generate(family, n).unwrap()
}

#[test]
fn five_families_have_only_real_roots() {
    use Family::{ChebyshevT, ChebyshevU, InverseWilkinson, Laguerre, Wilkinson};
    for family in [Wilkinson, InverseWilkinson, ChebyshevT, ChebyshevU, Laguerre] {
        for n in (1..=12).chain([20, 33, 50]) {
            assert_eq!(roots_of(&member(family, n)), n, "{family:?} {n}");
        }
    }
}

#[test]
fn modified_wilkinson_keeps_its_roots_and_the_inverse_loses_some() {
    for n in (5..=12).chain([20, 33]) {
        assert_eq!(roots_of(&member(Family::ModifiedWilkinson, n)), n);
        let inverse = member(Family::ModifiedInverseWilkinson, n);
        assert!(roots_of(&inverse) < n);
        assert_eq!(inverse.terms().next().unwrap().0 == 1, n % 2 == 0, "the root 0");
    }
}

#[test]
fn mignotte_has_three_or_four_roots() {
    for n in (3..=12).chain([50, 101]) {
        assert_eq!(roots_of(&member(Family::Mignotte, n)), 4 - n % 2);
    }
}

#[test]
fn random_polynomials() {
    for seed in 0..40 {
        let (n, zero_share) = (1 + seed as usize, (seed % 4) as f64 / 4.0);
        let p = Solver::new().generate_random(n, &(1 << 20).into(), zero_share, seed).unwrap();
        roots_of(&p);
    }
}
