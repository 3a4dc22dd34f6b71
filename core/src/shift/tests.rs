use alloc::vec;
use alloc::vec::Vec;

use super::*;
use crate::algebra::dense::schoolbook;
use crate::testing::{Rng, Test, kernels, random_int};
use crate::{Budget, Error, Strategy};

type Z = Int<Test>;

fn random(rng: &mut Rng, length: usize, bits: impl Fn(u64) -> u64) -> Vec<Z> {
    (0..length as u64).map(|i| random_int(rng, bits(i))).collect()
}

fn by_horner(p: &[Z]) -> Vec<Z> {
    let mut shifted = p.to_vec();
    horner::shift(&mut shifted, &Solver::new()).unwrap();
    shifted
}

/// Every method and kernel agrees with Horner's rule.
fn check(p: &[Z]) {
    let expected = by_horner(p);
    for kernel in kernels() {
        let (mut q, solver) = (p.to_vec(), Solver::new().with_kernel(kernel));
        taylor_shift(&mut q, &solver).unwrap();
        assert!(q == expected, "{kernel}, {p:?}");
        #[cfg(feature = "accelerators")]
        {
            q = p.to_vec();
            packed::shift(&mut q, &solver).unwrap();
            assert!(q == expected, "{kernel}, {p:?}");
        }
    }
    #[cfg(feature = "accelerators")]
    {
        let (mut q, solver) = (p.to_vec(), Solver::new());
        divide::shift(&mut q, |half| taylor_shift(half, &solver), &solver).unwrap();
        assert!(q == expected, "{p:?}");
    }
}

#[test]
fn horner_is_composition_with_x_plus_one() {
    let mut rng = Rng::with_seed(1);
    for length in 1..20 {
        let p = random(&mut rng, length, |_| 100);
        let mut composed = vec![p[length - 1].clone()];
        for c in p.iter().rev().skip(1) {
            composed = schoolbook(&composed, &[Z::one(), Z::one()], &Solver::new()).unwrap();
            composed[0] += c;
        }
        assert_eq!(by_horner(&p), composed);
    }
}

#[test]
fn every_short_length() {
    let mut rng = Rng::with_seed(2);
    for length in 0..64 {
        for bits in [0, 1, 20, 190, 700] {
            check(&random(&mut rng, length, |_| bits));
        }
    }
}

#[test]
fn sizes_that_vary_along_the_polynomial() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..6 {
        let n = rng.u64(90..260);
        let spike = rng.u64(..n);
        let shapes: [&dyn Fn(u64) -> u64; 6] = [
            &|i| 9 * i,
            &|i| 9 * (n - i),
            &|i| 20 * i.min(n - i),
            &|i| 20 * i.abs_diff(n / 2),
            &|i| if i == spike { 3000 } else { i % 2 },
            &|i| if i % 37 == spike % 37 { 5 * i } else { 0 },
        ];
        for shape in shapes {
            check(&random(&mut rng, n as usize, shape));
        }
    }
}

#[test]
fn the_fullest_digits_at_the_edges_of_strips() {
    for bits in (186..196).chain(380..388) {
        let power = Z::one() << bits;
        // Every lane of `full` is as large as packing makes one, and every lane of −`bias` is 0.
        let bias = (0..8).fold(Z::zero(), |sum, _| (sum << 48) + &Z::new(0x800_800_800_800u64));
        let full = (Z::one() << 384) - &Z::one() - &bias;
        for c in [&power - &Z::one(), power, full, bias] {
            for length in [1, 2, 13, 110] {
                check(&vec![c.clone(); length]);
                check(&vec![-c.clone(); length]);
            }
        }
    }
}

#[test]
fn long_coefficients_that_cancel() {
    let mut rng = Rng::with_seed(4);
    let mirror = |p: Vec<Z>| -> Vec<Z> {
        p.into_iter().enumerate().map(|(i, c)| c.negated_if(i % 2 == 1)).collect()
    };
    for (length, bits) in [(300, 1), (500, 30), (200, 400)] {
        let small = random(&mut rng, length, |i| if i % 50 == 49 { bits } else { 0 });
        let shifted_back = mirror(by_horner(&mirror(small.clone())));
        assert_eq!(by_horner(&shifted_back), small);
        check(&shifted_back);
    }
}

#[test]
fn the_paper_strategy_on_a_long_polynomial() {
    let p = random(&mut Rng::with_seed(5), 2001, |_| 3);
    let [paper, auto] = [Strategy::Paper, Strategy::Auto].map(|strategy| {
        let (mut q, solver) = (p.clone(), Solver::new().with_strategy(strategy));
        taylor_shift(&mut q, &solver).unwrap();
        assert!(solver.stats().counts().any(|count| count == ("shifts", 1)));
        q
    });
    assert!(paper == auto);
}

#[test]
fn budgets_stop_a_shift() {
    let p = random(&mut Rng::with_seed(7), 400, |_| 500);
    for strategy in [Strategy::Auto, Strategy::Paper] {
        let within = |budget| {
            taylor_shift(&mut p.clone(), &Solver::new().with_strategy(strategy).with_budget(budget))
        };
        assert_eq!(within(Budget::new().max_work(200)), Err(Error::OutOfWork));
        assert_eq!(within(Budget::new().max_memory(20_000)), Err(Error::OutOfMemory));
    }
}
