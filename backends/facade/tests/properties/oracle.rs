//! The oracle itself accepts a right answer and rejects each kind of wrong one.

use std::panic::catch_unwind;

use dashu_ratio::RBig;

use crate::support::exact::Poly;
use crate::support::oracle::{Case, EVERYWHERE, Root};

/// Whether it accepts these ends, in quarters, and multiplicities for (x² − 2)(x − 1)²(x² + 1),
/// given as factors that overlap.
fn accepts(entries: &[(i8, i8, usize)]) -> bool {
    let quarters = |n: i8| RBig::from(n) / RBig::from(4);
    let root = |&(lo, hi, multiplicity)| Root {
        lo: quarters(lo),
        hi: quarters(hi),
        exact: lo == hi,
        multiplicity,
    };
    let factors = vec![(Poly::new([2, -2, -1, 1]), 1), (Poly::new([-1, 1, -1, 1]), 1)];
    let answer: Vec<_> = entries.iter().map(root).collect();
    catch_unwind(|| Case::new(factors).assert_isolated(&answer, &EVERYWHERE)).is_ok()
}

#[test]
fn damaged_answers_are_rejected() {
    assert!(accepts(&[(-8, -4, 1), (4, 4, 2), (5, 8, 1)]));
    assert!(accepts(&[(-8, 0, 1), (0, 5, 2), (5, 8, 1)]));
    for (fault, entries) in [
        ("missing", &[(-8, -4, 1), (5, 8, 1)][..]),
        ("twice", &[(4, 4, 2), (4, 4, 2), (5, 8, 1)]),
        ("multiplicity", &[(-8, -4, 1), (4, 4, 1), (5, 8, 1)]),
        ("an end is a root", &[(-8, -4, 1), (4, 4, 2), (4, 8, 1)]),
        ("overlap", &[(-8, 1, 1), (0, 5, 2), (5, 8, 1)]),
        ("empty", &[(-8, -4, 1), (4, 4, 2), (6, 8, 1)]),
        ("order", &[(4, 4, 2), (-8, -4, 1), (5, 8, 1)]),
        ("not a root", &[(-8, -4, 1), (3, 3, 2), (5, 8, 1)]),
    ] {
        assert!(!accepts(entries), "{fault}");
    }
}
