//! The moduli: primes N = k · 2^32 + 1 just below 2^62.
//!
//! By Proth's theorem such an N is prime if 3^((N − 1)/2) ≡ −1. Where N ≡ 2 mod 3, every prime passes.

use super::field::Field;

/// The primes descend from here. It is not next to a power of two or ten, whose multiples would
/// pass for small numbers.
const CEILING: u64 = (1_069_547_521 << 32) + 1;
const _: () = assert!(CEILING % 3 == 2 && CEILING < 1 << 62);
/// The primes end here. Their product has over 100 million bits.
const FLOOR: u64 = (1 << 62) / 10 * 9 + 10;

/// The first fields, so that coefficients of ordinary length search for none.
static FIRST: [Field; if cfg!(feature = "accelerators") { 128 } else { 4 }] = {
    let mut fields = [field_below(CEILING); _];
    let mut i = 1;
    while i < fields.len() {
        fields[i] = field_below(fields[i - 1].prime);
        i += 1;
    }
    fields
};

/// The fields, in the order of their use.
pub(crate) fn fields() -> impl Iterator<Item = Field> {
    (0..).scan(CEILING, |prime, index: usize| {
        let field = FIRST.get(index).copied().unwrap_or_else(|| field_below(*prime));
        *prime = field.prime;
        (*prime > FLOOR).then_some(field)
    })
}

/// A b such that a product of this many primes is at least 2^b. Each exceeds 2^61.8.
pub(super) fn bits_in_product(primes: usize) -> u64 {
    primes as u64 * 247 / 4
}

const fn field_below(mut n: u64) -> Field {
    loop {
        n -= 3 << 32;
        if n.is_multiple_of(5) || n.is_multiple_of(7) || n.is_multiple_of(11) {
            continue;
        }
        let field = Field::new(n);
        let (mut power, mut bit) = (field.one, 61);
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
