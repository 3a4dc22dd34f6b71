//! The first coefficients of a shift by an integer m, by synthetic division on one buffer of words.
//!
//! Each coefficient bᵢ gets a row of words in two's complement, and a pass adds m times each row to
//! the one below. A negative m is a positive one on the mirror image.

use alloc::vec;
use alloc::vec::Vec;

use crate::algebra::polynomial::Term;
use crate::number::dyadic::Dyadic;
use crate::number::int::Int;
use crate::number::scalar::bit_length;
use crate::{BigIntOps, Polynomial, Result, Solver};

/// Products of words between two calls of [`Solver::spend`].
const WORK_PER_CHECK: usize = 1 << 16;

/// The first `count` coefficients of b(m + y), where bᵢ is the integer pᵢ · 2^gain(i), and p and m
/// are not zero. Each is cut toward zero to its leading `kept` words.
pub(super) fn shift<B: BigIntOps>(
    p: &Polynomial<B>,
    gain: impl Fn(usize) -> i64,
    m: &Int<B>,
    count: usize,
    kept: usize,
    solver: &Solver,
) -> Result<Vec<Dyadic<B>>> {
    let starts = row_starts(p, &gain, m.bits() as i64, count);
    let (m, mirrored) = (m.words(), m.is_negative());
    let length = starts.len() - 1;
    let _memory = solver.reserve(starts[length].saturating_mul(if kept > 2 { 16 } else { 8 }))?;
    let row = |i: usize| starts[i] as usize..starts[i + 1] as usize;
    let mut words = vec![0; starts[length] as usize];
    for Term { exponent: i, coefficient } in p.terms.iter() {
        place(&mut words[row(*i)], &coefficient.words(), gain(*i));
        if coefficient.is_negative() != (mirrored && i % 2 == 1) {
            negate(&mut words[row(*i)]);
        }
    }

    let (mut coefficients, mut work) = (Vec::with_capacity(count), 0);
    for pass in 0..count {
        for i in (pass + 1..length).rev() {
            let (below, above) = words.split_at_mut(row(i).start);
            add_multiple(&mut below[row(i - 1)], &above[..row(i).len()], &m);
            work += row(i).len() * m.len();
            if work > WORK_PER_CHECK {
                solver.spend(core::mem::take(&mut work) as u64)?;
            }
        }
        let result = &mut words[row(pass)];
        let negative = is_negative(result);
        if negative {
            negate(result);
        }
        let top = result.iter().rposition(|word| *word != 0).map_or(0, |top| top + 1);
        let dropped = top.saturating_sub(kept);
        let magnitude = Int::from_words(&result[dropped..top]);
        coefficients.push(Dyadic {
            mantissa: magnitude.negated_if(negative != (mirrored && pass % 2 == 1)),
            exponent: 64 * dropped as i64,
        });
    }
    solver.spend(work as u64)?;
    Ok(coefficients)
}

/// Where each row starts, and where the last ends.
///
/// After k passes, row i holds Σ C(j − i + k − 1, k − 1) m^(j − i) bⱼ over j ≥ i, with k ≤ i + 1.
/// Those binomials add up to C(n − i + k, k), which is at most 2^(n + 1) and at most (n + 1)^k.
fn row_starts<B: BigIntOps>(
    p: &Polynomial<B>,
    gain: impl Fn(usize) -> i64,
    m_bits: i64,
    passes: usize,
) -> Vec<u64> {
    let length = p.degree().unwrap_or(0) + 1;
    let growth = (length as i64).min(passes as i64 * bit_length(length));
    let mut starts = vec![0; length + 1];
    let (mut terms, mut bits) = (p.terms.iter().rev().peekable(), -m_bits);
    for i in (0..length).rev() {
        let own = terms.next_if(|term| term.exponent == i);
        bits = own.map_or(0, |term| term.coefficient.bits() as i64 + gain(i)).max(bits + m_bits);
        starts[i + 1] = (bits + growth + 1) as u64 / 64 + 1;
    }
    for i in 0..length {
        starts[i + 1] = starts[i + 1].saturating_add(starts[i]);
    }
    starts
}

/// Fills a row of zeros with x · 2^gain, which is an integer and fits.
#[inline]
fn place(row: &mut [u64], x: &[u64], gain: i64) {
    let (offset, bits) = (gain >> 6, gain & 63);
    let mut below = 0;
    for (index, &word) in (offset..).zip(x.iter().chain(&[0])) {
        if let Some(target) = usize::try_from(index).ok().and_then(|index| row.get_mut(index)) {
            *target = word << bits | below >> 1 >> (63 - bits);
        }
        below = word;
    }
}

#[inline]
fn is_negative(row: &[u64]) -> bool {
    row[row.len() - 1] >> 63 == 1
}

#[inline]
fn negate(row: &mut [u64]) {
    let mut carry = true;
    for word in row {
        (*word, carry) = (!*word).overflowing_add(u64::from(carry));
    }
}

/// sum ← sum + m · x, in two's complement. The sum has at least as many words as m.
#[inline]
fn add_multiple(sum: &mut [u64], x: &[u64], m: &[u64]) {
    let (pairs, last) = m.as_chunks::<2>();
    for (place, pair) in pairs.iter().enumerate() {
        add_rows(&mut sum[2 * place..], x, *pair);
    }
    if let [last] = *last {
        add_rows(&mut sum[m.len() - 1..], x, [last]);
    }
}

/// The same for K words of m. Taking two at once spares loads and stores.
#[inline(always)]
fn add_rows<const K: usize>(sum: &mut [u64], x: &[u64], m: [u64; K]) {
    let mut carries = [0; K];
    let mut column = |word: &mut u64, digit: u64| {
        let mut high = *word;
        for k in 0..K {
            let total =
                u128::from(digit) * u128::from(m[k]) + u128::from(high) + u128::from(carries[k]);
            *(if k == 0 { &mut *word } else { &mut carries[k - 1] }) = total as u64;
            high = (total >> 64) as u64;
        }
        carries[K - 1] = high;
    };
    let extension = if is_negative(x) { u64::MAX } else { 0 };
    let (beside, above) = sum.split_at_mut(x.len().min(sum.len()));
    beside.iter_mut().zip(x).for_each(|(word, digit)| column(word, *digit));
    above.iter_mut().for_each(|word| column(word, extension));
}
