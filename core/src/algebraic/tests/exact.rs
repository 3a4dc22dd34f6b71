//! The algebra, on questions that no approximation can answer.

use alloc::string::ToString;
use alloc::vec::Vec;

use crate::testing::Test;
use crate::{Algebraic, Budget, Notation, Solver};

/// The field has the degree 60, and monic remainders would be that many times longer.
#[test]
fn multiple_roots_over_a_large_field_take_little_work() {
    for (text, expected) in [
        ("(x - a)^3 (x + 3*16^(1/3))^3 (x - sqrt(1009))^3", [3, 3, 3]),
        ("(x^3 - a)^2 (x^3 - 2^(1/3))^3 (x^3 + sqrt(2))", [1, 2, 3]),
    ] {
        let solver = Solver::new().with_budget(Budget::new().max_work(1_500_000));
        let text = text.to_string() + " (x^2 + sqrt(2)) where a = root(t^5 - t - 1, 1)";
        let (p, _) = solver.parse_expression::<Test>(&text, Notation::Standard).unwrap();
        let roots = solver.solve(&[p], None, None).unwrap().roots;
        let found: Vec<_> = roots.iter().map(|root| root.multiplicities()[0]).collect();
        assert_eq!(found, expected, "{text}");
    }
}

/// The remainders of sparse elements skip degrees.
#[test]
fn inverses_in_a_tower_are_exact() {
    for text in ["a^4 + b", "a^7*b + a^2 - 3", "a^3*b^2 + a^6 + b", "a^8 + 5*a*b - b^2"] {
        let text = text.to_string() + " where a = 2^(1/9), b = root(t^3 - t - 1, 1)";
        let x: Algebraic<Test> = text.parse().unwrap();
        let seven = Algebraic::from(7) / &x * x;
        assert_eq!(Solver::new().to_rational(&seven), Ok(Some(7.into())), "{text}");
    }
}
