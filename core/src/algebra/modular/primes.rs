//! The moduli: primes N = k · 2^e + 1 with k < 2^e. The *long* ones are just below 2^62, and the
//! *short* ones, which vector units can multiply, just below 2^30.
//!
//! By Proth's theorem such an N is prime if 3^((N − 1)/2) ≡ −1. Where N ≡ 2 mod 3, every prime passes.

use super::field::Field;

/// The primes descend from here. Neither is next to a power of two or ten, whose multiples would
/// pass for small numbers.
const LONG_CEILING: u64 = (1_069_547_521 << 32) + 1;
const SHORT_CEILING: u64 = (32_639 << 15) + 1;
const _: () = assert!(LONG_CEILING % 3 == 2 && LONG_CEILING < 1 << 62);
const _: () = assert!(SHORT_CEILING % 3 == 2 && SHORT_CEILING < 1 << 30);
/// The long primes end here. Their product has over 100 million bits.
const FLOOR: u64 = (1 << 62) / 10 * 9 + 10;

/// The first long fields, so that coefficients of ordinary length search for none.
static FIRST: [Field; if cfg!(feature = "accelerators") { 128 } else { 4 }] =
    fields_below(LONG_CEILING, 32);
/// All the short fields.
pub(crate) static SHORT: [Field; if cfg!(feature = "accelerators") { 128 } else { 0 }] =
    fields_below(SHORT_CEILING, 15);

/// The long fields, in the order of their use.
pub(crate) fn fields() -> impl Iterator<Item = Field> {
    (0..).scan(LONG_CEILING, |prime, index: usize| {
        let field = FIRST.get(index).copied().unwrap_or_else(|| field_below(*prime, 32));
        *prime = field.prime;
        (*prime > FLOOR).then_some(field)
    })
}

/// A b such that the product of these primes is at least 2^b. Each has more than 0.85 of the next
/// power of two, so it lacks less than a quarter of a bit.
pub(super) fn bits_in_product(primes: &[u64]) -> u64 {
    primes.iter().map(|prime| 4 * u64::from(prime.ilog2()) + 3).sum::<u64>() / 4
}

const fn fields_below<const COUNT: usize>(ceiling: u64, e: u32) -> [Field; COUNT] {
    let mut fields = [field_below(ceiling, e); COUNT];
    let mut i = 1;
    while i < COUNT {
        fields[i] = field_below(fields[i - 1].prime, e);
        i += 1;
    }
    fields
}

const fn field_below(mut n: u64, e: u32) -> Field {
    loop {
        n -= 3 << e;
        if n.is_multiple_of(5) || n.is_multiple_of(7) || n.is_multiple_of(11) {
            continue;
        }
        let field = Field::new(n);
        let (mut power, mut bit) = (field.one, n.ilog2());
        while bit > 0 {
            power = field.mul(power, power);
            if n >> bit & 1 == 1 {
                power = field.add(power, field.add(power, power));
            }
            bit -= 1;
        }
        if power == n - field.one {
            return field;
        }
    }
}
