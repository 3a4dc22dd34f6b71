use alloc::format;
use alloc::string::{String, ToString};

use super::Fault::*;
use super::*;
use crate::Budget;
use crate::testing::{Rng, Test};

/// Claims are written as `lo hi multiplicity`, with commas between them.
fn verdict(p: &str, claims: &str, range: [&str; 2]) -> Result<(), Fault> {
    let claims = claims.split_terminator(',').map(|claim| {
        let [lo, hi, count] = claim.split_whitespace().collect::<Vec<_>>()[..] else { panic!() };
        Claim::<Test>::new(lo.parse().unwrap(), hi.parse().unwrap(), count.parse().unwrap())
    });
    let [lo, hi] = range.map(|end| end.parse().ok());
    let solver = Solver::new().with_budget(Budget::new().max_work(3_000_000));
    solver
        .verify(&p.parse().unwrap(), &claims.collect::<Vec<_>>(), lo.as_ref(), hi.as_ref())
        .unwrap()
}

const P: &str = "(x - 1)^2 (x^2 - 2) (x^2 + 1)^3 (x - 3)^3";
const ALL: [&str; 2] = ["", ""];

#[test]
fn right_answers_pass() {
    assert_eq!(verdict(P, "-2 -1 1, 1 1 2, 4/3 3/2 1, 3 3 3", ALL), Ok(()));
    assert_eq!(verdict(P, "-9000 0 1, 0 4/3 2, 4/3 2 1, 2 9000 3", ALL), Ok(()));
    assert_eq!(verdict("7", "", ALL), Ok(()));
    assert_eq!(verdict("x^5", "0 0 5", ALL), Ok(()));
    assert_eq!(verdict("(4294967291 x - 1)^2", "0 1 2", ALL), Ok(()));
    assert_eq!(verdict("x (x - 4294967291)", "0 0 1, 1 5e9 1", ALL), Ok(()));
}

#[test]
fn each_kind_of_damage_is_named() {
    for (claims, fault) in [
        ("-1 -2 1, 1 1 2, 4/3 3/2 1, 3 3 3", Reversed(0)),
        ("1 1 2, -2 -1 1, 4/3 3/2 1, 3 3 3", OutOfOrder(1)),
        ("-2 -1 1, 1 1 2, 1 1 2, 4/3 3/2 1, 3 3 3", OutOfOrder(2)),
        ("-2 -1 1, 1 1 2, 4/3 5/2 1, 2 4 3", OutOfOrder(3)),
        ("-2 -1 1, 1 1 2, 1 3/2 1, 3 3 3", EndIsRoot(2)),
        ("-2 -1 1, 0 0 1, 1 1 2, 4/3 3/2 1, 3 3 3", NoRoot(1)),
        ("-2 -1 1, 1 1 2, 3/2 2 1, 3 3 3", NoRoot(2)),
        ("-2 -1 1, 1 1 2, 3/2 2 0, 3 3 3", NoRoot(2)),
        ("-2 -1 1, 0 2 2, 3 3 3", SeveralRoots(1)),
        ("-2 2 2, 3 3 3", SeveralRoots(0)),
        ("-2 -1 2, 1 1 2, 4/3 3/2 1, 3 3 3", WrongMultiplicity(0, 1)),
        ("-2 -1 1, 1 1 2, 4/3 3/2 1, 2 4 1", WrongMultiplicity(3, 3)),
        ("1 1 2, 4/3 3/2 1, 3 3 3", Missing(0)),
        ("-2 -1 1, 4/3 3/2 1, 3 3 3", Missing(1)),
        ("-2 -1 1, 1 1 2, 4/3 3/2 1", Missing(3)),
        ("", Missing(0)),
    ] {
        assert_eq!(verdict(P, claims, ALL), Err(fault), "{claims}");
    }
    assert_eq!(WrongMultiplicity(3, 2).to_string(), "root 4: its multiplicity should be 2");
}

#[test]
fn ranges_are_closed() {
    assert_eq!(verdict(P, "1 1 2, 4/3 3/2 1, 3 3 3", ["1", "3"]), Ok(()));
    assert_eq!(verdict(P, "0 4/3 2", ["1", "1"]), Ok(()));
    assert_eq!(verdict(P, "", ["1e9", ""]), Ok(()));
    assert_eq!(verdict(P, "", ["1", "1"]), Err(Missing(0)));
    assert_eq!(verdict(P, "1 1 2, 4/3 3/2 1", ["1", "3"]), Err(Missing(2)));
    assert_eq!(verdict(P, "4/3 2 1", ["3/2", "2"]), Err(OutOfRange(0)));
    assert_eq!(verdict(P, "3 3 3", ["3/2", "2"]), Err(OutOfRange(0)));
    assert_eq!(verdict(P, "-2 2 2", ["1.4", "2"]), Err(SeveralRoots(0)));
}

#[test]
fn a_close_pair_is_told_from_a_near_miss() {
    assert_eq!(verdict("2^3000 (x^2 - 2)^2 + 1", "", ALL), Ok(()));
    assert_eq!(verdict("2^3000 (x^2 - 2)^2 - 1", "", ALL), Err(Missing(0)));
}

#[test]
fn planted_roots_pass_and_none_may_be_left_out() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..100 {
        let (mut p, mut claims, mut k) = (String::from("(3x^2 - 5x + 3)"), Vec::new(), -20);
        for _ in 0..rng.usize(1..7) {
            let multiplicity = rng.usize(1..4);
            k += rng.i32(1..9);
            p += &format!("(7x - ({k}))^{multiplicity}");
            let radius = rng.i32(0..2);
            claims.push(format!("{}/14 {}/14 {multiplicity}", 2 * k - radius, 2 * k + radius));
        }
        assert_eq!(verdict(&p, &claims.join(","), ALL), Ok(()));
        let index = rng.usize(..claims.len());
        claims.remove(index);
        assert_eq!(verdict(&p, &claims.join(","), ALL), Err(Missing(index)));
    }
}

#[test]
fn the_budget_holds() {
    let p: Polynomial<Test> = "x^3000 - 3x + 1".parse().unwrap();
    let verify = |budget| Solver::new().with_budget(budget).verify(&p, &[], None, None);
    assert_eq!(verify(Budget::new().max_work(100)), Err(Error::OutOfWork));
    assert_eq!(verify(Budget::new().max_memory(1 << 20)), Err(Error::OutOfMemory));
}
