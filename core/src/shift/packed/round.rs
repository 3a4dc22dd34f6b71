//! The inner loop: twelve steps and one carry on each row of a strip.

use core::mem;

use pulp::Simd;

use super::digits::{STEPS, ZERO};
use super::rows::Rows;

/// Takes the steps at STEPS − 1, …, 0 on an even number of rows, at least STEPS, with zeros above
/// them. `carries` holds each row's highest lane in the strip below, and gets that in this one.
///
/// The rows stream from the top through a pipeline: `above[s]` is the row above the current one
/// as it was before step s. Lanes stay within the headroom of [`super::digits`].
#[inline(always)]
pub(super) fn round<S: Simd, const N: usize>(
    simd: Rows<S, N>,
    rows: &mut [[S::u64s; N]],
    carries: &mut [u64],
) {
    let mut above = [simd.splat(0); STEPS];
    for (step, row) in above.iter_mut().enumerate() {
        *row = simd.splat(ZERO << step);
    }
    let (head, body) = rows.split_at_mut(STEPS);
    let (head_carries, body_carries) = carries.split_at_mut(STEPS);

    // Two rows at a time, so that no value has to move between registers.
    let pairs = body.as_chunks_mut().0.iter_mut().zip(body_carries.as_chunks_mut().0);
    for ([lower, upper], [lower_carry, upper_carry]) in pairs.rev() {
        let (mut x, mut y) = (*upper, *lower);
        for above in &mut above {
            (x, y, *above) = (simd.add(x, *above), simd.add(y, x), y);
        }
        *upper = simd.carry(x, upper_carry);
        *lower = simd.carry(y, lower_carry);
    }

    // Row i sits out the steps above i, and gets the bias that they would have given it. Spelled
    // out because a loop would index `above`, which would then not stay in registers.
    macro_rules! finish {
        ($($i:literal)*) => {$(
            let skipped = STEPS - 1 - $i;
            let mut x = simd.add(head[$i], simd.splat((ZERO << skipped) - ZERO));
            for above in &mut above[skipped..] {
                x = simd.add(x, mem::replace(above, x));
            }
            head[$i] = simd.carry(x, &mut head_carries[$i]);
        )*};
    }
    const { assert!(STEPS == 12) };
    finish!(11 10 9 8 7 6 5 4 3 2 1 0);
}
