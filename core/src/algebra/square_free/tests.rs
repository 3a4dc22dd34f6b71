//! Tests of the decomposition, and of the gcd that shares its machinery.

use alloc::sync::Arc;

use super::*;
use crate::algebra::gcd::gcd;
use crate::algebra::modular::{SHORT, fields};
use crate::testing::{Rng, Test, kernels, random_int, sparse};
use crate::{Budget, Error};

type P = Polynomial<Test>;

fn times(p: &P, q: &P) -> P {
    P::from_terms(p.terms().flat_map(|(i, x)| q.terms().map(move |(j, y)| (i + j, x * y))))
}

fn expand(factors: &[(P, usize)]) -> P {
    let all = factors.iter().flat_map(|(factor, m)| core::iter::repeat_n(factor, *m));
    all.fold(sparse(&[(0, 1)]), |product, factor| times(&product, factor))
}

fn primitive(p: &P) -> P {
    let content = p.terms.iter().fold(Int::zero(), |content, t| content.gcd(&t.coefficient));
    let content = content.negated_if(p.lead().is_negative());
    P::from_terms(p.terms.iter().map(|t| (t.exponent, (&t.coefficient / &content).0)))
}

/// The slow twin: a remainder sequence over the integers.
fn plain_gcd(p: &P, q: &P) -> P {
    let (mut a, mut b) = (p.clone(), q.clone());
    while let Some(degree) = b.degree() {
        while let Some(shift) = a.degree().and_then(|above| above.checked_sub(degree)) {
            let (x, y) = (b.lead().0, -a.lead().0);
            let scaled = a.terms().map(|(i, c)| (i, c * &x));
            a = P::from_terms(scaled.chain(b.terms().map(|(i, c)| (i + shift, c * &y))));
        }
        (a, b) = (b, primitive(&a));
    }
    primitive(&a)
}

/// Checks that the decomposition of a product of coprime square-free factors gives them back.
fn assert_recovers(factors: &[(P, usize)], content: Int<Test>, solver: &Solver) {
    let p = times(&expand(factors), &P::from_dense([content]));
    let found = decompose(&p, solver).unwrap();
    assert!(found.iter().all(|(factor, _)| factor.degree() > Some(0)));
    for multiplicity in factors.iter().chain(&found).map(|(_, m)| *m) {
        let part = |list: &[(P, usize)]| {
            let alike = list.iter().filter(|(_, m)| *m == multiplicity);
            primitive(&alike.fold(sparse(&[(0, 1)]), |product, (f, _)| times(&product, f)))
        };
        assert_eq!(part(&found), part(factors), "multiplicity {multiplicity} of {factors:?}");
    }
}

/// The product of the moduli whose bits are set in `mask`.
fn moduli(mask: u8) -> Int<Test> {
    let chosen = fields().take(8).enumerate().filter(|(i, _)| mask >> i & 1 == 1);
    chosen.fold(Int::one(), |product, (_, field)| product * &Int::new(field.prime))
}

/// Small factors that collide, lose their degree or look smaller modulo some of the first primes.
fn treacherous(rng: &mut Rng) -> P {
    let coefficient = |_| {
        let multiple = moduli(rng.u8(..) | rng.u8(..)) * &Int::new(rng.i8(-1..=1));
        multiple + &Int::new(rng.i8(-1..=2))
    };
    P::from_dense((0..3).map(coefficient).collect::<Vec<_>>().split_off(rng.usize(..2)))
}

fn random(rng: &mut Rng, degree: usize, bits: u64) -> P {
    let lead = if rng.bool() { Int::one() } else { random_int(rng, bits).abs() + &Int::one() };
    P::from_dense((0..degree).map(|_| random_int(rng, bits)).chain([lead]))
}

#[test]
fn random_products_come_apart_on_every_kernel() {
    for kernel in kernels() {
        let (mut rng, solver) = (Rng::with_seed(1), Solver::new().with_kernel(kernel));
        for _ in 0..60 {
            let factor = |_| {
                let degree = rng.choice([1, 2, 5, 14, 30]).unwrap();
                let bits = rng.choice([24, 24, 70, 700]).unwrap();
                (random(&mut rng, degree, bits), rng.usize(1..5))
            };
            let factors: Vec<_> = (0..3).map(factor).collect();
            let content = random_int(&mut rng, 300).abs() + &(Int::one() << 300);
            assert_recovers(&factors[rng.usize(..3)..], content >> (300 * rng.u64(..2)), &solver);
        }
    }
}

#[test]
fn unlucky_primes_and_false_guesses_are_survived() {
    let (mut rng, solver) = (Rng::with_seed(2), Solver::new());
    for _ in 0..1500 {
        let factors: Vec<_> = (0..3).map(|_| (treacherous(&mut rng), rng.usize(1..4))).collect();
        let radical = factors.iter().fold(sparse(&[(0, 1)]), |all, (f, _)| times(&all, f));
        if plain_gcd(&radical, &radical.derivative()).degree() == Some(0) {
            assert_recovers(&factors, moduli(rng.u8(..) & rng.u8(..)), &solver);
        }
        let (p, q) = (expand(&factors[..2]), times(&factors[1].0, &factors[2].0));
        assert_eq!(gcd(&p, &q, &solver), Ok(plain_gcd(&p, &q)));
    }
}

#[test]
fn factors_with_many_roots_settle_in_any_order() {
    for kernel in kernels() {
        let (mut rng, solver) = (Rng::with_seed(5), Solver::new().with_kernel(kernel));
        for _ in 0..12 {
            let factor = |_| {
                // The longest outlast the short primes.
                let bits = rng.choice([8, 40, 150, 150, 1500]).unwrap();
                let degree = rng.usize(20..36);
                (random(&mut rng, degree, bits), rng.usize(1..4))
            };
            assert_recovers(&(0..3).map(factor).collect::<Vec<_>>(), Int::new(-6), &solver);
        }
    }
}

#[test]
fn a_factor_that_settles_too_soon_is_found_again() {
    let (mut rng, solver) = (Rng::with_seed(6), Solver::new());
    for count in 1..6 {
        // Modulo the first primes, each factor is a shorter one.
        let hidden = SHORT
            .iter()
            .take(count)
            .fold(Int::<Test>::one(), |m, field| m * &Int::new(field.prime));
        let mut factor = |m| {
            let short = random(&mut rng, 35, 6);
            let terms = short.terms().map(|(i, c)| (i, c.clone()));
            (P::from_terms(terms.chain([(m, hidden.0.clone())])), m)
        };
        assert_recovers(&[factor(1), factor(2), factor(count % 3 + 1)], Int::one(), &solver);
    }
}

#[test]
fn a_near_power_is_not_taken_for_a_power() {
    // It is a power modulo every prime up to the size of that power, and square-free.
    let (solver, power) = (Solver::new(), expand(&[(sparse(&[(0, -1), (1, 1)]), 150)]));
    for mask in [0x0f, 0x3f, 0xff] {
        let p =
            P::from_terms(power.terms().map(|(i, c)| (i, c.clone())).chain([(0, moduli(mask).0)]));
        assert_eq!(decompose(&p, &solver), Ok(vec![(p, 1)]));
    }
}

#[test]
fn the_size_bound_covers_the_product_and_the_difference() {
    // Positive coefficients make the largest products, and the opposite sign the largest difference.
    for (constant, slope, m, c) in
        [(254, 1, 1, 255), (254, 1, 9, 255), (1, 254, 3, 1), (1, 1, 40, 3), (130, 1, 90, 255)]
    {
        let factors = vec![(sparse(&[(0, constant), (1, slope)]), m)];
        let product = times(&expand(&factors), &sparse(&[(0, c)]));
        for bits in 1..product.height() + 3 {
            let low = Int::<Test>::one() - &(Int::one() << bits);
            let p = P::from_terms([(0, low.0), (m, product.lead().0)]);
            let difference = P::from_terms(
                product.terms().map(|(i, c)| (i, -c)).chain(p.terms().map(|(i, c)| (i, c.clone()))),
            );
            assert!(bits_for_size(&p, &factors) >= Some(difference.height()));
        }
    }
    assert_eq!(bits_for_size(&sparse(&[(2, 6)]), &vec![(sparse(&[(0, 1), (1, 2)]), 2)]), None);
}

#[test]
fn gcds_agree_with_a_remainder_sequence() {
    let (mut rng, solver) = (Rng::with_seed(3), Solver::new());
    for _ in 0..300 {
        let [common, u, v] = [(); 3].map(|()| {
            let (degree, bits) = (rng.usize(..8), rng.choice([2, 30, 200]).unwrap());
            random(&mut rng, degree, bits)
        });
        let (p, q) = (times(&common, &u), times(&common, &v));
        assert_eq!(gcd(&p, &q, &solver), Ok(plain_gcd(&p, &q)));
        assert_eq!(gcd(&sparse(&[]), &q, &solver), Ok(primitive(&q)));
    }
}

#[test]
fn a_cofactor_may_be_far_wider_than_its_product() {
    let product = expand(&[(sparse(&[(0, -1), (40, 1)]), 24)]);
    let divisor = expand(&[(sparse(&[(0, -1), (1, 1)]), 24)]);
    assert_eq!(gcd(&product, &divisor, &Solver::new()), Ok(divisor));
}

#[test]
fn a_square_free_polynomial_comes_back_shared() {
    let p = sparse(&[(1, 6), (2, -4), (9, -2)]);
    let factors = decompose(&p, &Solver::new()).unwrap();
    assert!(matches!(&factors[..], [(same, 1)] if Arc::ptr_eq(&same.terms, &p.terms)));
    assert_eq!(decompose(&sparse(&[(0, 5)]), &Solver::new()), Ok(vec![]));
}

#[test]
fn high_multiplicities_and_sparse_powers_take_little_work() {
    let linear = |constant, slope| sparse(&[(0, constant), (1, slope)]);
    for factors in [
        vec![(linear(-1, 1), 200), (linear(2, 3), 120), (linear(0, 1), 7)],
        vec![(sparse(&[(0, 1), (1, -3), (50_000, 1)]), 2)],
        vec![(sparse(&[(0, -2), (50_000, 1)]), 2), (linear(-3, 1), 1)],
        vec![(sparse(&[(0, 1), (1, -5), (100_000, 1)]), 1), (linear(-1, 3), 2)],
    ] {
        let solver = Solver::new().with_budget(Budget::new().max_work(100_000));
        assert_recovers(&factors, Int::new(-6), &solver);
    }
}

#[test]
fn a_hopeless_degree_is_out_of_memory() {
    let p = sparse(&[(0, 1), (1, 1), (usize::MAX, 1)]);
    assert_eq!(decompose(&p, &Solver::new()), Err(Error::OutOfMemory));
    assert_eq!(gcd(&p, &p.derivative(), &Solver::new()), Err(Error::OutOfMemory));
}

#[test]
fn a_short_polynomial_meets_a_sparse_one_as_it_does_a_dense_one() {
    let (mut rng, solver) = (Rng::with_seed(4), Solver::new());
    for _ in 0..60 {
        let (k, m, e) = (rng.usize(1..4), rng.usize(300..400), rng.usize(..2));
        let (a, b) =
            (Int::<Test>::new(rng.i8(1..4)), Int::new(rng.choice([-3, -1, 1, 2]).unwrap()));
        let binomial = |k, a: Int<Test>, b: Int<Test>| P::from_terms([(k, a.0), (0, -b.0)]);
        let off = Int::new(rng.u8(..2)) * &moduli(rng.u8(..4));
        let long = binomial(k * m, a.pow(m as u64), b.pow(m as u64) + &off);
        let (shared, other) = (random(&mut rng, e, 3), random(&mut rng, m % 2, 3));
        let p = times(&times(&long, &shared), &sparse(&[(rng.usize(..2), 1)]));
        let q = times(&times(&binomial(k, a, b), &shared), &other);
        assert_eq!(gcd(&p, &q, &solver), Ok(plain_gcd(&p, &q)));
        if q.degree() > Some(0) {
            let divides = crate::algebra::remainder::divides(&q, &p, &solver);
            assert_eq!(divides, Ok(plain_gcd(&p, &q).degree() == q.degree()));
        }
    }
}
