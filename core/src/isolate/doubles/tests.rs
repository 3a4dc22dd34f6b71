//! The search's error bounds against exact arithmetic. The answers are compared with the general
//! path in the facade's property tests.

use alloc::vec;
use alloc::vec::Vec;

use super::node::Node;
use super::{bend, bernstein};
use crate::number::int::Int;
use crate::search::pairs::{Pair, halve};
use crate::testing::{Rng, Test, with_roots};
use crate::{Rational, Solver};

type Exact = Rational<Test>;

fn exact(x: f64) -> Exact {
    x.try_into().unwrap()
}

fn times(a: &Exact, b: &Exact) -> Exact {
    Exact::reduced(&a.numerator * &b.numerator, &a.denominator * &b.denominator)
}

/// Returns the coefficients on the near half, and leaves those on the far one.
fn halve_exactly(terms: &mut [Exact]) -> Vec<Exact> {
    let counts = (0..terms.len()).rev();
    let level = |count: usize| {
        let first = terms[0].clone();
        (0..count).for_each(|i| terms[i] = terms[i].plus(&terms[i + 1]).scaled(-1));
        first
    };
    counts.map(level).collect()
}

/// Visits the nodes on the way to a root of a random polynomial, with their coefficients by halving
/// in floats, and exactly.
fn descend(rng: &mut Rng, mut visit: impl FnMut(&[f64], f64, Node, &[Pair], &[Exact])) {
    let (target, scale, degree) = (2.0 * rng.f64(), 0.5 + rng.f64(), rng.usize(2..7));
    let root = |i| if i == 0 || rng.bool() { target } else { 2.0 * rng.f64() };
    let p = with_roots(1.0, &(0..degree).map(root).collect::<Vec<_>>());
    let (n, mut node, mut weight) = (p.len() - 1, Node::WHOLE, exact(1.0));
    let mut terms = vec![[0.0; 2]; n + 1];
    bernstein::on_half_line(&p, scale, &mut terms).unwrap();
    let mut truth = Vec::new();
    for (i, c) in p.iter().enumerate() {
        truth.push(times(&exact(*c), &weight));
        let ratio = Exact::reduced(Int::new(i as u64 + 1), Int::new((n - i).max(1) as u64));
        weight = times(&times(&weight, &exact(scale)), &ratio);
    }
    for _ in 0..30 {
        visit(&p, scale, node, &terms, &truth);
        let (mut near_terms, mut far_terms) = (terms.clone(), terms.clone());
        halve(&terms, &mut near_terms, &mut far_terms);
        let near_truth = halve_exactly(&mut truth);
        let [near, far] = node.halves().unwrap();
        (node, terms, truth) = if target < near.inside(scale)[1] {
            (near, near_terms, near_truth)
        } else {
            (far, far_terms, truth)
        };
    }
}

fn assert_within(terms: &[Pair], truth: &[Exact]) {
    for ([value, error], truth) in terms.iter().zip(truth) {
        let off = truth.minus(&exact(*value));
        assert!(exact(-error) <= off && off <= exact(*error), "{terms:?}");
    }
}

#[test]
fn coefficients_are_within_their_errors_halved_and_afresh() {
    let (mut rng, mut fresh) = (Rng::with_seed(1), 0);
    for _ in 0..100 {
        descend(&mut rng, |p, scale, node, terms, truth| {
            assert_within(terms, truth);
            let (mut terms, mut spare) = (terms.to_vec(), terms.to_vec());
            if bernstein::afresh(p, scale, node, &mut terms, &mut spare).is_some() {
                assert_within(&terms, truth);
                fresh += 1;
            }
        });
    }
    assert!(fresh > 2900);
}

#[test]
fn halving_allows_for_its_own_roundings() {
    let mut rng = Rng::with_seed(5);
    for length in 2..30 {
        let terms: Vec<_> = (0..length).map(|_| [1.0 / (rng.f64() - 0.3), 1e-280]).collect();
        let mut truth: Vec<_> = terms.iter().map(|[value, _]| exact(*value)).collect();
        let (mut near, mut far) = (terms.clone(), terms.clone());
        halve(&terms, &mut near, &mut far);
        assert_within(&near, &halve_exactly(&mut truth));
        assert_within(&far, &truth);
    }
}

#[test]
fn the_least_bend_is_a_lower_bound() {
    let (mut rng, mut bent) = (Rng::with_seed(2), 0);
    for _ in 0..100 {
        descend(&mut rng, |p, _, _, terms, truth| {
            let Some(least) = bend::least_bend(terms, 1.0) else { return };
            let least = least / ((p.len() - 1) * (p.len() - 2)) as f64 * (1.0 - 1e-15);
            for three in truth.windows(3) {
                assert!(
                    exact(least) <= three[0].plus(&three[2]).minus(&three[1].scaled(1)),
                    "{p:?}"
                );
            }
            bent += 1;
        });
    }
    assert!(bent > 500);
}

#[test]
fn a_node_holds_its_inner_points_and_meets_its_ends() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..20 {
        descend(&mut rng, |_, scale, node, _, _| {
            let Some(ends) = node.exact_ends().filter(|t| t[0] > 0.0 && t[1] < 1.0) else { return };
            let ratios = ends.map(|t| times(&exact(t), &exact(1.0 - t).reciprocal()));
            let [near, far] = node.inside(scale).map(exact);
            assert!(
                times(&ratios[0], &exact(scale)) < near && far < times(&ratios[1], &exact(scale))
            );
            let [near, far] = ends.map(|t| t / (1.0 - t));
            assert!(node.meets([0.0, near.next_down()]) && node.meets([far.next_up(), f64::MAX]));
        });
    }
}

/// The general path would give the same answers, so only this sees that it is not needed.
#[test]
fn doubles_settle_nearly_all_ordinary_input() {
    let mut rng = Rng::with_seed(4);
    for degree in [2, 3, 4, 5, 9] {
        let mut settled = 0;
        for _ in 0..2000 {
            let mut roots: Vec<_> = (0..degree).map(|_| 2.0 * rng.f64() - 1.0).collect();
            roots[0] = roots[1] + 1e-9 * rng.f64();
            settled += usize::from(settles(&with_roots(1.0, &roots), -1.0, 1.0));
        }
        assert!(settled >= 1980, "{settled} at degree {degree}");
    }
    assert!(settles(&with_roots(1.0, &[0.0, 0.5, 1.0, 2.0]), 0.0, 1.0));
    assert!(settles(&[-2.0, 0.0, 0.0, 1.0], f64::NEG_INFINITY, f64::INFINITY));
    assert!(settles(&[-1.0, 0.0, 1.0, 1e-17], 0.0, 1e300));
}

fn settles(p: &[f64], lo: f64, hi: f64) -> bool {
    let problem = super::Problem::new(p, super::End::both(&(lo..=hi))).unwrap();
    Solver::new().in_doubles(&problem, &mut [0.0; 9]).unwrap().is_some()
}
