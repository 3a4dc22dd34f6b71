mod bounds;
mod count;
mod exact;
mod factor;
mod twin;

use alloc::format;
use alloc::string::{String, ToString};

use super::Fault::*;
use super::*;
use crate::Budget;
use crate::testing::{Rng, Test};

/// Claims are written as `lo hi multiplicity`, perhaps with a decimal, and commas between them.
fn verdict(p: &str, claims: &str, range: [&str; 2]) -> Result<(), Fault> {
    let claims = claims.split_terminator(',').map(|claim| {
        let words: Vec<_> = claim.split_whitespace().collect();
        let [lo, hi] = [0, 1].map(|end| words[end].parse().unwrap());
        let claim = Claim::<Test>::new(lo, hi, words[2].parse().unwrap());
        words[3..].iter().fold(claim, |claim, text| claim.with_decimal(text))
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

/// The factor without real roots keeps Descartes' bound too high, so the cover has to run.
#[test]
fn a_root_just_beside_a_cut_is_on_its_own_side() {
    for bits in (60..400).step_by(17) {
        for (nudge, claim) in [("+ 1", "1/3 1/2 1"), ("- 1", "1/2 2/3 1")] {
            let p = format!("(3^{bits} (2x - 1) {nudge}) (5x - 1) (5x - 4) (x^2 - x + 1)");
            assert_eq!(verdict(&p, &format!("0 1/3 1, {claim}, 2/3 1 1"), ALL), Ok(()), "{p}");
        }
    }
}

#[test]
fn a_jump_to_a_cluster_passes_over_no_root() {
    for bits in (15..120).step_by(3) {
        for nudge in ["+ 1", "- 1"] {
            let p = format!("(2^900 (3x - 1)^2 + 1) (2^{bits} (3x - 1) {nudge})");
            assert_eq!(verdict(&p, "0 1 1", ALL), Ok(()), "{p}");
        }
    }
}

#[test]
fn a_root_on_cauchys_bound_is_found() {
    assert_eq!(verdict("(x - 255) (x^3 + 1)", "-1 -1 1, 254 256 1", ALL), Ok(()));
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
fn deep_clusters_take_little_work() {
    assert_eq!(verdict("2^60000 (x^2 - 2)^2 + 1", "", ALL), Ok(()));
    assert_eq!(verdict("2^60000 (2x - 1)^2 + 1", "", ALL), Ok(()));
    assert_eq!(verdict("2^20000 (3x - 1)^6 + x", "", ["0", ""]), Ok(()));
    assert_eq!(verdict("x^20000 - 2 (5x - 1)^2", "-2 -1 1, 1 2 1", ALL), Err(Missing(1)));
    assert_eq!(verdict("x^20000 - 2 (5x - 1)^2", "-2 -1 1, 0 2 1", ALL), Err(SeveralRoots(1)));
}

#[test]
fn sparse_input_costs_by_its_terms() {
    let p = "(x^1000000 - 3) (x^2 - 2x + 5)";
    assert_eq!(verdict(p, "-2 0 1, 1 2 1 1.0000010986", ALL), Ok(()));
    assert_eq!(verdict(p, "-2 0 1", ALL), Err(Missing(1)));
    let p = "(x^999999 + 7x^500000 - 3) (x^2 - 2)^3 (3x - 1)^2 x^5";
    let claims = "-2 -5/4 3, -5/4 -1 1, -1 -1/2 1, 0 0 5, 1/3 1/3 2, 1/2 1 1, 5/4 2 3";
    assert_eq!(verdict(p, claims, ALL), Ok(()));
    assert_eq!(verdict(p, &claims.replace("1/3 1/3 2, ", ""), ALL), Err(Missing(4)));
    assert_eq!(verdict("x^1000000 - 1000000x + 999999", "0 2 2", ALL), Ok(()));
    assert_eq!(verdict("(x^20000 - 3x + 1)^2", "0 1 2, 1 2 2", ALL), Ok(()));
    assert_eq!(verdict("(x^500000 - 2)^2", "-2 0 2, 0 2 1", ALL), Err(WrongMultiplicity(1, 2)));
}

#[test]
fn decimals_are_correctly_rounded_with_ties_to_even() {
    for (p, right, wrong) in [
        ("x^3 - 2", "1 1.3 1.26 1.260 1.25992105 126e-2 +0.126E1", "2 1.2 1.25 1.2600 -1.26 0 5/4"),
        ("x^3 + 2", "-1 -1.26", "1.26 -1.25 -1.27 --1.26 -1.26e -"),
        ("(8x - 1)^2", "0.1 0.12 0.125 0.1250", "0.13 0.1251 1e99999999999 1e-99999999999"),
        ("8x + 3", "-0.38", "-0.37"),
        ("100x - 995", "10 1e1 9.95", "9.9 10.0"),
        ("100x - 994", "9.9 1e1", "10"),
        ("2x - 3", "2", "1"),
        ("x - 12500", "1.2e4 1e4 12500", "1.3e4 12000"),
        ("x", "0 0.00", "1e-9 ."),
    ] {
        for (texts, expected) in [(right, Ok(())), (wrong, Err(WrongDecimal(0)))] {
            for text in texts.split(' ') {
                let claim = format!("-1e5 1e5 {} {text}", 1 + usize::from(p.ends_with("^2")));
                assert_eq!(verdict(p, &claim, ALL), expected, "{text} for {p}");
            }
        }
    }
}

#[test]
fn the_budget_holds() {
    let p: Polynomial<Test> = "(x^3000 - 3x + 1) (x + 7)^200".parse().unwrap();
    let verify = |budget| Solver::new().with_budget(budget).verify(&p, &[], None, None);
    assert_eq!(verify(Budget::new().max_work(100)), Err(Error::OutOfWork));
    assert_eq!(verify(Budget::new().max_memory(1 << 18)), Err(Error::OutOfMemory));
    let cancel = |_| core::ops::ControlFlow::Break(());
    assert_eq!(verify(Budget::new().monitor(&cancel)), Err(Error::Cancelled));
}
