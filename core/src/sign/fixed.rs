//! Horner's rule on a fixed number of words. At low precision the loops over words of varying
//! length cost more than the products, and here they are unrolled.

use super::words::{Number, View, multiply_add};

/// The most words in a partial sum. Each length has its own code; `refine/digits` times both ways.
pub(super) const FIXED_WORDS: i64 = 12;

/// Takes steps sum ← sum · factor + coefficient, and returns how many.
///
/// Each step gives its coefficient and the index of the lowest word to keep, which is `low` at the
/// start. The run stops early where that does not move along with the factor. Every partial sum
/// must fit `length` words with its sign.
///
/// The first sum, each product and each coefficient are cut by less than the lowest word kept.
pub(super) fn run<'a>(
    sum: &mut Number,
    low: i64,
    length: i64,
    factor: View,
    steps: impl Iterator<Item = (View<'a>, i64)>,
) -> usize {
    debug_assert!(length <= FIXED_WORDS);
    match length {
        ..=2 => run_on::<2>(sum, low, factor, steps),
        3 => run_on::<3>(sum, low, factor, steps),
        4 => run_on::<4>(sum, low, factor, steps),
        5 => run_on::<5>(sum, low, factor, steps),
        6 => run_on::<6>(sum, low, factor, steps),
        7 => run_on::<7>(sum, low, factor, steps),
        8 => run_on::<8>(sum, low, factor, steps),
        9 | 10 => run_on::<10>(sum, low, factor, steps),
        _ => run_on::<12>(sum, low, factor, steps),
    }
}

fn run_on<'a, const N: usize>(
    sum: &mut Number,
    mut low: i64,
    factor: View,
    steps: impl Iterator<Item = (View<'a>, i64)>,
) -> usize {
    // The sum in two's complement, or its negative. The sign of the factor only flips that.
    let (mut words, mut negated, mut taken) = ([0; N], false, 0);
    add(&mut words, sum.view(), low, negated);
    for (coefficient, next_low) in steps {
        let (lowest, mut product) = multiply(&words, factor.words);
        match low + factor.top() - next_low {
            0 => {}
            1 => product = core::array::from_fn(|i| if i == 0 { lowest } else { product[i - 1] }),
            _ => break,
        }
        (words, low, negated) = (product, next_low, negated != factor.negative);
        add(&mut words, coefficient, low, negated);
        taken += 1;
    }
    sum.set_twos_complement(&words, low, negated);
    taken
}

/// The leading N + 1 words of a signed number times an unsigned one: the lowest, and the others.
#[inline(always)]
fn multiply<const N: usize>(signed: &[u64; N], factor: &[u64]) -> (u64, [u64; N]) {
    let extension = |word: u64| (word as i64 >> 63) as u64;
    let (mut lowest, mut product) = (0, [0; N]);
    for &digit in factor {
        let mut carry;
        (lowest, carry) = multiply_add(signed[0], digit, product[0], 0);
        for i in 1..N {
            (product[i - 1], carry) = multiply_add(signed[i], digit, product[i], carry);
        }
        let top = extension(product[N - 1]).wrapping_add(carry);
        product[N - 1] = top.wrapping_sub(extension(signed[N - 1]) & digit);
    }
    (lowest, product)
}

/// Adds the words of x from `low` up, or subtracts them if `negated`.
#[inline(always)]
fn add<const N: usize>(sum: &mut [u64; N], x: View, low: i64, negated: bool) {
    let subtract = x.negative != negated;
    let (mask, mut carry) = (u64::from(subtract).wrapping_neg(), u64::from(subtract));
    for (i, word) in sum.iter_mut().enumerate() {
        let index = usize::try_from(low - x.low + i as i64).ok();
        let digit = index.and_then(|index| x.words.get(index)).map_or(0, |digit| *digit);
        (*word, carry) = multiply_add(digit ^ mask, 1, *word, carry);
    }
}
