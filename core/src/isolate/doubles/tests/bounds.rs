//! The error bounds against exact arithmetic, on input that needs them.

use alloc::vec;
use alloc::vec::Vec;

use super::super::bend::{self, Verdict};
use super::super::bernstein;
use super::super::node::Node;
use crate::Rational;
use crate::number::int::Int;
use crate::search::pairs::{Pair, halve, most_variations, sign};
use crate::testing::{Rng, Test, with_roots};

type Exact = Rational<Test>;

fn exact(x: f64) -> Exact {
    x.try_into().unwrap()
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
/// in floats, and exactly. Short roots stay multiple, and a tiny lead makes the terms underflow.
fn descend(rng: &mut Rng, mut visit: impl FnMut(&[f64], f64, Node, &[Pair], &[Exact])) {
    let lead = [1.0, 1e-303, 1e-315][rng.usize(..8).saturating_sub(5)];
    let cells = 1u64 << [5, 52][rng.usize(..2)];
    let number = |rng: &mut Rng| rng.u64(1..2 * cells) as f64 / cells as f64;
    let (target, scale, degree) = (number(rng), 0.5 + rng.f64(), rng.usize(2..7));
    let root = |i| if i == 0 || rng.bool() { target } else { number(rng) };
    let p = with_roots(lead, &(0..degree).map(root).collect::<Vec<_>>());
    let (n, mut node, mut weight) = (p.len() - 1, Node::WHOLE, exact(1.0));
    let mut terms = vec![[0.0; 2]; n + 1];
    bernstein::on_half_line(&p, scale, &mut terms).unwrap();
    let mut truth = Vec::new();
    for (i, c) in p.iter().enumerate() {
        truth.push(exact(*c).times(&weight));
        let ratio = Exact::reduced(Int::new(i as u64 + 1), Int::new((n - i).max(1) as u64));
        weight = weight.times(&exact(scale)).times(&ratio);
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
    assert!(fresh > 1500, "{fresh}");
}

#[test]
fn a_certain_sign_is_true_and_no_variation_is_missed() {
    let mut rng = Rng::with_seed(6);
    for _ in 0..1000 {
        let truth: Vec<_> = (0..6).map(|_| f64::from(rng.i32(-9..=9))).collect();
        let terms: Vec<_> = truth.iter().map(|x| [x + f64::from(rng.i32(-4..=4)), 4.0]).collect();
        if let Some(first) = sign(terms[0]) {
            assert_eq!(truth[0].partial_cmp(&0.0), Some(first));
            let signs: Vec<_> = truth.iter().filter(|x| **x != 0.0).map(|x| *x < 0.0).collect();
            let variations = signs.windows(2).filter(|two| two[0] != two[1]).count();
            assert!(variations <= most_variations(&terms), "{terms:?}");
        }
    }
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
    assert!(bent > 300, "{bent}");
}

#[test]
fn the_least_bend_allows_for_its_own_rounding() {
    let mut rng = Rng::with_seed(7);
    for _ in 0..100 {
        let [a, b] = [(); 2].map(|()| 1.0 + rng.f64());
        let middle = (a + b) / 2.0 - 4.0 * f64::EPSILON;
        let least = bend::least_bend(&[[a, 0.0], [middle, 0.0], [b, 0.0]], 1.0).unwrap();
        assert!(exact(least / 2.0) <= exact(a).plus(&exact(b)).minus(&exact(2.0 * middle)));
    }
}

/// At the centre, the value is either all noise, or as far above 0 as any root allows. The root
/// is √(b/a), since Horner's rule hardly rounds beside a rational one.
#[test]
fn a_double_root_is_neither_two_roots_nor_none() {
    let (mut rng, mut touching) = (Rng::with_seed(8), 0);
    for _ in 0..1000 {
        let [a, b] = [(); 2].map(|()| f64::from(rng.u32(1 << 18..1 << 20)));
        let others: Vec<_> = (0..rng.usize(..4)).map(|_| -f64::from(rng.u32(1..8))).collect();
        let mut p = vec![0.0; others.len() + 5];
        for (i, c) in with_roots(1.0, &others).into_iter().enumerate() {
            let square = [b * b, 0.0, -2.0 * a * b, 0.0, a * a];
            p[i..].iter_mut().zip(square).for_each(|(sum, d)| *sum += c * d);
        }
        let (scale, mut node) = (0.5 + rng.f64(), Node::WHOLE);
        let [mut terms, mut near_terms, mut far_terms] = [(); 3].map(|()| vec![[0.0; 2]; p.len()]);
        bernstein::on_half_line(&p, scale, &mut terms).unwrap();
        for _ in 0..16 {
            halve(&terms, &mut near_terms, &mut far_terms);
            let [near, far] = node.halves().unwrap();
            let is_near = libm::sqrt(b / a) < near.inside(scale)[1];
            node = if is_near { near } else { far };
            terms.clone_from(if is_near { &near_terms } else { &far_terms });
            if node.is_bounded() && sign(terms[0]).and(sign(terms[p.len() - 1])).is_some() {
                let verdict = bend::settle(&p, scale, node, &terms, far_terms.as_flattened_mut());
                assert!(matches!(verdict, None | Some(Verdict::Touching)), "{p:?}");
                touching += usize::from(verdict.is_some());
            }
        }
    }
    assert!(touching > 1000, "{touching}");
}

#[test]
fn a_node_holds_its_inner_points_and_meets_its_ends() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..20 {
        descend(&mut rng, |_, scale, node, _, _| {
            let Some(ends) = node.exact_ends().filter(|t| t[0] > 0.0 && t[1] < 1.0) else { return };
            let ratios = ends.map(|t| exact(t).times(&exact(1.0 - t).reciprocal()));
            let [near, far] = node.inside(scale).map(exact);
            assert!(ratios[0].times(&exact(scale)) < near && far < ratios[1].times(&exact(scale)));
            let [near, far] = ends.map(|t| t / (1.0 - t));
            assert!(node.meets([0.0, near.next_down()]) && node.meets([far.next_up(), f64::MAX]));
        });
    }
}
