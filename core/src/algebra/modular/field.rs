//! The integers modulo a prime below 2^26, held in floats so that vector units can multiply them.
//!
//! A *residue* is an integer-valued `f64` of magnitude at most p/2 + 3, which is under 2^25. A sum
//! of [`MOST_PRODUCTS`] products of residues is under 7 · 2^50, so it is exact, fused or not.
//! Classes near p/2 have two residues, but zero has only one, and only classes leave this module.
//!
//! All of this assumes that each operation rounds once, to nearest, in 53 bits. Rust requires that
//! mode of whoever calls it. The x87 unit rounds to 64 bits first, so no build may use it.

#[cfg(all(target_arch = "x86", not(target_feature = "sse2")))]
compile_error!("logcf needs SSE2 on x86: its proofs do not hold for the x87 unit's rounding");

use crate::BigIntOps;
use crate::number::int::Int;

/// How many products of residues may be added before [`Field::reduce`].
#[cfg_attr(not(feature = "accelerators"), allow(dead_code))]
pub(super) const MOST_PRODUCTS: usize = 7;
/// Adding this to a float of magnitude under 2^51 rounds it to an integer.
pub(super) const ROUNDER: f64 = (3u64 << 51) as f64;
/// The primes descend from here. It is not next to a power of two or ten, whose multiples would
/// have small residues and pass for small numbers.
const CEILING: u32 = 66_180_007;
const _: () = assert!(CEILING / 2 + 3 < 1 << 25);
/// The primes end here. Their product has over 90 million bits.
const FLOOR: u32 = 1 << 10;
/// Words of a long integer that are weighted and added between two divisions.
const BLOCK_WORDS: usize = if cfg!(feature = "accelerators") { 32 } else { 2 };

/// The first primes, so that small inputs search for none.
static FIRST_PRIMES: [u32; 64] = {
    let mut primes = [prime_below(CEILING); 64];
    let mut i = 1;
    while i < primes.len() {
        primes[i] = prime_below(primes[i - 1]);
        i += 1;
    }
    primes
};

/// The moduli, in the order of their use.
pub(crate) fn primes() -> impl Iterator<Item = u32> {
    (0..).scan(CEILING, |prime, index: usize| {
        *prime = FIRST_PRIMES.get(index).copied().unwrap_or_else(|| prime_below(*prime));
        (*prime > FLOOR).then_some(*prime)
    })
}

/// The largest prime below an odd number. No composite under 4,759,123,141 is a strong probable
/// prime to the bases 2, 7 and 61 (Jaeschke, 1993).
const fn prime_below(mut n: u32) -> u32 {
    loop {
        n -= 2;
        let sieved = !(n.is_multiple_of(3) || n.is_multiple_of(5) || n.is_multiple_of(7));
        if sieved && passes(n, 2) && passes(n, 7) && passes(n, 61) {
            return n;
        }
    }
}

/// Whether the odd n is a strong probable prime to `base`.
const fn passes(n: u32, mut base: u64) -> bool {
    let n = n as u64;
    let mut twos = (n - 1).trailing_zeros();
    let (mut power, mut exponent) = (1, (n - 1) >> twos);
    while exponent > 0 {
        if exponent & 1 == 1 {
            power = power * base % n;
        }
        (base, exponent) = (base * base % n, exponent >> 1);
    }
    if power == 1 {
        return true;
    }
    while twos > 1 && power != n - 1 {
        (power, twos) = (power * power % n, twos - 1);
    }
    power == n - 1
}

/// Arithmetic on residues.
#[derive(Clone, Copy, Debug)]
pub(super) struct Field {
    pub prime: f64,
    pub reciprocal: f64,
}

impl Field {
    pub fn new(prime: u32) -> Self {
        Self { prime: prime.into(), reciprocal: 1.0 / f64::from(prime) }
    }

    /// A residue of an integer t with |t| ≤ 7 · 2^50.
    ///
    /// The reciprocal and the product each round by at most 2^−53 of their value, so the estimate
    /// of t/p is off by less than 3/p, and the nearest integer q has |t − qp| < p/2 + 3. Then
    /// |qp| < 2^53, so the product and the difference are exact.
    #[inline(always)]
    pub fn reduce(self, t: f64) -> f64 {
        t - (t * self.reciprocal + ROUNDER - ROUNDER) * self.prime
    }

    #[inline(always)]
    pub fn mul(self, x: f64, y: f64) -> f64 {
        self.reduce(x * y)
    }

    /// The one integer of magnitude under p/2 in the class of a residue.
    pub fn least(self, x: f64) -> i32 {
        (if 2.0 * x.abs() > self.prime { x - self.prime.copysign(x) } else { x }) as i32
    }

    /// The inverse of a non-zero residue.
    pub fn inverse(self, x: f64) -> f64 {
        debug_assert!(x != 0.0);
        let (mut a, mut b, mut s, mut t) = (self.prime as i32, x as i32, 0, 1);
        while b.abs() > 1 {
            (a, b, s, t) = (b, a % b, t, s - a / b * t);
        }
        self.reduce(f64::from(t * b))
    }
}

/// Takes integers to their residues, at one multiplication a word.
pub(super) struct Reducer {
    field: Field,
    prime: u64,
    /// 2^32 mod p.
    half_word: u64,
    /// 2^(64i) mod p, as far as the longest integer needs.
    weights: [u64; BLOCK_WORDS + 1],
}

impl Reducer {
    /// For integers of at most `bits` bits.
    pub fn new(field: Field, bits: u64) -> Self {
        let prime = field.prime as u64;
        let half_word = (1 << 32) % prime;
        let word = half_word * half_word % prime;
        let mut weights = [word; BLOCK_WORDS + 1];
        weights[0] = 1;
        for i in 2..=(bits / 64).min(BLOCK_WORDS as u64) as usize {
            weights[i] = weights[i / 2] * weights[i - i / 2] % prime;
        }
        Self { field, prime, half_word, weights }
    }

    #[inline]
    pub fn residue<B: BigIntOps>(&self, x: &Int<B>) -> f64 {
        let mut residue = 0;
        for block in x.words().chunks(BLOCK_WORDS).rev() {
            let products = block.iter().zip(&self.weights).map(|(w, c)| *w as u128 * *c as u128);
            // The sum is under 32 · 2^90, so each of the four parts below is under 2^58.
            let sum: u128 = products.sum();
            residue = (residue * self.weights[BLOCK_WORDS]
                + (sum >> 64) as u64 * self.weights[1]
                + (sum as u64 >> 32) * self.half_word
                + u64::from(sum as u32))
                % self.prime;
        }
        let signed = if x.is_negative() { -(residue as i32) } else { residue as i32 };
        self.field.reduce(signed.into())
    }
}
