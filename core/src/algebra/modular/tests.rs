use alloc::vec;
use alloc::vec::Vec;

use super::field::{Field, Reducer};
use super::ring::trimmed;
use super::*;
use crate::Solver;
use crate::number::int::Int;
use crate::testing::{Rng, kernels, random_int};

fn classes(a: &[f64], prime: i64) -> Vec<i64> {
    assert!(a.iter().all(|c| c.abs() <= prime as f64 / 2.0 + 3.0));
    a.iter().map(|c| (*c as i64).rem_euclid(prime)).collect()
}

/// Dense, sparse, or with every residue as large as can be, which makes the largest sums.
fn random_image(rng: &mut Rng, length: usize, prime: i64) -> Image {
    let (kind, most) = (rng.u8(..4), prime / 2 + 3);
    let residue = |i| match kind {
        0 => most,
        1 if i + 1 < length && rng.u8(..16) > 0 => 0,
        _ => rng.i64(1..=most) * if rng.bool() { 1 } else { -1 },
    };
    (0..length).map(residue).map(|c| c as f64).collect()
}

#[test]
fn the_moduli_are_consecutive_primes() {
    let moduli: Vec<u32> = primes().take(200).collect();
    let by_trial = (0..=moduli[0]).rev().filter(|n| (2..=n.isqrt()).all(|d| n % d != 0));
    assert!(by_trial.take(200).eq(moduli));
}

#[test]
fn residues_and_inverses_agree_with_division() {
    let mut rng = Rng::with_seed(1);
    for prime in primes().take(300) {
        let (field, bits) = (Field::new(prime), rng.u64(..80) * 64 + rng.u64(..3));
        for x in [random_int(&mut rng, bits), (Int::one() << bits) - &Int::one()] {
            let residue = Reducer::new(field, x.bits()).residue(&x);
            assert!((x - &Int::new(field.least(residue))).div_rem(&Int::new(prime)).1.is_zero());
            assert!(residue == 0.0 || field.mul(residue, field.inverse(residue)) == 1.0);
        }
    }
}

#[test]
fn every_kernel_multiplies_divides_and_finds_gcds() {
    for kernel in kernels() {
        let (mut rng, solver) = (Rng::with_seed(2), Solver::new().with_kernel(kernel));
        let mut next_ring = Ring::all(&solver);
        for _ in 0..400 {
            let ring = next_ring().unwrap();
            let prime = i64::from(ring.prime());
            let [a, b, c] = [(); 3].map(|()| {
                let length = rng.usize(1..70);
                random_image(&mut rng, length, prime)
            });
            let mut expected = vec![0; a.len() + b.len() - 1];
            for (i, x) in classes(&a, prime).into_iter().enumerate() {
                for (j, y) in classes(&b, prime).into_iter().enumerate() {
                    expected[i + j] = (expected[i + j] + x * y) % prime;
                }
            }
            assert_eq!(classes(&ring.multiply(&a, &b).unwrap(), prime), expected);

            let b = ring.monic(b);
            let product = ring.multiply(&a, &b).unwrap();
            let low = trimmed(c[..c.len().min(b.len() - 1)].to_vec());
            let dividend = ring.subtract(product.clone(), -1.0, &low);
            let (quotient, remainder) = ring.divide(dividend.clone(), &b).unwrap();
            assert_eq!(classes(&quotient, prime), classes(&a, prime));
            assert_eq!(classes(&remainder, prime), classes(&low, prime));
            assert_eq!(classes(&ring.quotient(dividend, &b).unwrap(), prime), classes(&a, prime));

            // a and ac − 1 are coprime.
            let coprime = ring.subtract(ring.multiply(&a, &c).unwrap(), 1.0, &[1.0]);
            let gcd = ring.gcd(product, ring.multiply(&coprime, &b).unwrap()).unwrap();
            assert_eq!(classes(&gcd, prime), classes(&b, prime));
        }
    }
}

#[test]
#[cfg(feature = "accelerators")]
fn a_table_gives_the_same_images() {
    for kernel in kernels() {
        let (mut rng, solver) = (Rng::with_seed(3), Solver::new().with_kernel(kernel));
        let mut next_ring = Ring::all(&solver);
        for length in 0..50 {
            let ring = next_ring().unwrap();
            let lead = Int::new(ring.prime() - rng.u32(..2));
            let coefficient = |_| match (rng.u8(..3), rng.u64(..5000)) {
                (0, _) => Int::zero(),
                (1, bits) => (Int::one() << bits) - &Int::one(),
                (_, bits) => random_int(&mut rng, bits),
            };
            let p = crate::Polynomial::from_dense((0..length).map(coefficient).chain([lead]));
            assert_eq!(Table::new(&p, &solver).unwrap().image(ring), ring.image(&p));
        }
    }
}

#[test]
fn yun_declines_a_multiplicity_that_reaches_the_prime() {
    let solver = Solver::new();
    let ring = Ring { field: Field::new(101), solver: &solver };
    for (multiplicity, expected) in [(100, Some(vec![1, 100])), (101, None), (103, None)] {
        let a =
            ring.multiply(&ring.power(&[1.0, 1.0], multiplicity).unwrap(), &[2.0, 1.0]).unwrap();
        let factors = ring.yun(a.clone(), ring.repeated_part(a).unwrap()).unwrap();
        assert_eq!(factors.map(|found| found.iter().map(|(_, m)| *m).collect()), expected);
    }
}
