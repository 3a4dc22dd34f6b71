//! The targets that take polynomials with planted roots.

use logcf::internals::without;
use logcf::{BigIntOps, Dashu, Strategy};

use crate::on_any_backend;
use crate::support::doubles::agree_with_the_general_path;
use crate::support::draw::Draw;
use crate::support::isolation::{self, Backwards};
use crate::support::oracle::EVERYWHERE;
use crate::support::{judged, numbers, plant};

/// Of so many inputs, one has the benchmarks' size. It takes as long as several of the others.
const LARGE_SHARE: usize = 3;

/// The backends give identical answers, which the verifier accepts, and at its sizes the oracle.
pub fn backends(draw: &mut Draw) {
    if draw.one_in(LARGE_SHARE) {
        let (case, range, answer) = judged::large(draw);
        return isolation::backends_give(&answer, &case, &range, Strategy::Auto);
    }
    let strategy = if draw.one_in(4) { Strategy::Paper } else { Strategy::Auto };
    let case = plant::any(draw);
    let Some(mut answer) = isolation::checked(&case, &EVERYWHERE, strategy) else { return };
    let mut range = EVERYWHERE;
    if draw.one_in(3) {
        range = isolation::range(draw, &case, &answer);
        let Some(part) = isolation::checked(&case, &range, strategy) else { return };
        answer = part;
    }
    isolation::backends_give(&answer, &case, &range, strategy);
    isolation::verifier_agrees(draw, &case, &answer, &range);
}

/// `Auto` agrees with `Paper` and with Sturm, in ranges too, on every kernel and with an executor.
/// Where an input is too large for the first two, the verifier judges.
pub fn strategies(draw: &mut Draw) {
    if draw.one_in(LARGE_SHARE) {
        let (case, range, answer) = judged::large(draw);
        return isolation::settings_give(&answer, &case, &range, Strategy::Auto, &Backwards);
    }
    let case = plant::any(draw);
    let (all, _) = isolation::strategies_agree(&case);
    isolation::settings_give(&all, &case, &EVERYWHERE, Strategy::Auto, &Backwards);
    // Machine numbers would keep most short inputs from the other accelerators.
    let solver = without(isolation::solver(Strategy::Auto), "machine");
    let again = isolation::isolate::<Dashu>(&case, &EVERYWHERE, &solver).unwrap();
    case.assert_isolated(&again, &EVERYWHERE);
    if draw.one_in(2) {
        let range = isolation::range(draw, &case, &all);
        isolation::range_filters(
            &case,
            &all,
            &range,
            draw.pick(&[Strategy::Auto, Strategy::Paper]),
        );
    }
}

/// The bounds hold, and refining, rounding, comparing and signs agree with exact arithmetic.
pub fn numbers(draw: &mut Draw) {
    fn check<B: BigIntOps>(draw: &mut Draw) {
        let (task, case) = (draw.within(0..=5), plant::any(draw));
        numbers::bounds_hold::<B>(&case);
        match task {
            4 => numbers::lazy_roots_agree::<B>(draw, &case),
            5 => numbers::merging_isolates_the_product::<B>(draw, &case),
            _ => numbers::operations_are_exact::<B>(draw, &case),
        }
    }
    if draw.one_in(2 * LARGE_SHARE) {
        return judged::large_digits(draw);
    }
    on_any_backend!(draw, check(draw));
}

/// `roots_f64` and its batch form give what the general path does, bit for bit.
pub fn doubles(draw: &mut Draw) {
    on_any_backend!(draw, agree_with_the_general_path(draw, &Backwards));
}
