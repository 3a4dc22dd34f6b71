use alloc::vec;
use alloc::vec::Vec;

use super::field::{Field, Reducer};
use super::primes::bits_in_product;
use super::*;
use crate::number::int::Int;
use crate::testing::{Rng, Test, kernels, random_int};
use crate::{Polynomial, Solver};

/// Some long fields, and the short ones.
fn some_fields() -> impl Iterator<Item = Field> {
    fields().take(150).chain(SHORT)
}

/// Dense, sparse, or with every residue as large as can be, which makes the largest sums.
fn random_image(rng: &mut Rng, prime: u64) -> Vec<u64> {
    let (kind, length) = (rng.u8(..4), rng.usize(1..70));
    let residue = |i| match kind {
        0 => prime - 1,
        1 if i + 1 < length && rng.u8(..16) > 0 => 0,
        _ => rng.u64(1..prime),
    };
    (0..length).map(residue).collect()
}

fn product(field: Field, a: &[u64], b: &[u64]) -> Vec<u64> {
    let mut product = vec![0; a.len() + b.len() - 1];
    for (i, x) in a.iter().enumerate() {
        for (j, y) in b.iter().enumerate() {
            product[i + j] = field.add(product[i + j], field.mul(*x, *y));
        }
    }
    product
}

#[test]
fn the_moduli_are_distinct_primes_of_the_promised_size() {
    for n in some_fields().map(|field| u128::from(field.prime)) {
        let power = |base: u128| {
            let step = |x: u128, bit: u32| x * x % n * base.pow(((n - 1) >> bit) as u32 % 2) % n;
            (0..64).rev().fold(1, step)
        };
        assert!([2, 5, 7, 61].iter().all(|base| power(*base) == 1));
    }
    for family in [fields().take(300).collect(), SHORT.to_vec()] {
        let primes: Vec<_> = family.iter().map(|field| field.prime).collect();
        assert!(primes.is_sorted_by(|a, b| a > b));
        let mut modulus = Int::<Test>::one();
        for (i, prime) in primes.iter().enumerate() {
            modulus *= &Int::new(*prime);
            assert!(modulus.bits() > bits_in_product(&primes[..=i]));
        }
    }
}

#[test]
fn residues_and_inverses_agree_with_division() {
    let mut rng = Rng::with_seed(1);
    for field in some_fields() {
        let bits = rng.u64(..80) * 64 + rng.u64(..3);
        let ones = (Int::one() << bits) - &Int::one();
        for x in [random_int(&mut rng, bits), ones, random_int(&mut rng, 64)] {
            let residue = Reducer::new(field, x.bits()).residue(&x);
            assert!(residue < field.prime);
            let difference = x - &Int::new(field.mul(residue, 1));
            assert!(difference.div_rem(&Int::new(field.prime)).1.is_zero());
            for y in [residue.max(1), 1, field.prime - 1, 1 << rng.u32(..29)] {
                assert_eq!(field.mul(y, field.inverse(y)), field.one);
            }
        }
    }
}

#[test]
fn every_kernel_multiplies_divides_and_finds_gcds() {
    for kernel in kernels() {
        let (mut rng, solver) = (Rng::with_seed(2), Solver::new().with_kernel(kernel));
        for field in some_fields() {
            let ring = Ring { field, solver: &solver };
            let [a, mut b, c] = [(); 3].map(|()| random_image(&mut rng, field.prime));
            ring.make_monic(&mut b);
            let (mut dividend, degree) = (product(field, &a, &b), b.len() - 1);
            assert_eq!(ring.multiply(&a, &b).unwrap(), dividend);
            assert_eq!(ring.quotient(&mut dividend.clone(), &b).unwrap(), a);
            let low: Vec<_> = c.iter().copied().cycle().take(degree).collect();
            dividend.iter_mut().zip(&low).for_each(|(x, y)| *x = field.add(*x, *y));
            ring.divide(&mut dividend, &b, 0).unwrap();
            assert_eq!(dividend, [low, a.clone()].concat());

            // With u = xac + 1, which is coprime to a, so are u and xu + a.
            let mut coprime = [vec![field.one], product(field, &a, &c)].concat();
            let mut next = [vec![0], coprime.clone()].concat();
            next.iter_mut().zip(&a).for_each(|(x, y)| *x = field.add(*x, *y));
            (coprime, next) = (product(field, &coprime, &b), product(field, &next, &b));
            let gcd = ring.gcd(&mut next, &mut coprime).unwrap();
            ring.make_monic(gcd);
            assert_eq!(gcd, b);
        }
    }
}

#[test]
fn a_lift_gives_back_short_integers_of_either_sign() {
    let (mut rng, solver) = (Rng::with_seed(3), Solver::new());
    for bits in 1..400 {
        let edge = Int::one() << bits;
        let row = [random_int(&mut rng, bits), -edge.clone(), Int::zero(), edge, Int::new(-1)];
        let p = Polynomial::from_dense(row.into_iter().chain([Int::one()]));
        let (mut next_ring, mut lift, mut image) = (Ring::all(&solver), Lift::default(), [0; 6]);
        while lift.bits() < bits + 9 + 62 * (bits % 2) {
            let short = SHORT.get(lift.bits() as usize / 8).filter(|_| bits % 3 > 0 && rng.bool());
            let ring = short
                .map_or_else(|| next_ring().unwrap(), |&field| Ring { field, solver: &solver });
            assert!(ring.image(&p, p.height(), &mut image).unwrap());
            lift.absorb(&image, &ring).unwrap();
        }
        assert!(lift.is_short(0..6));
        assert_eq!(lift.polynomial(0..6, &solver), Ok(p));
    }
}
