use alloc::format;

use crate::search::tests::{
    assert_auto_agrees_with_paper, assert_auto_finds, count, parse, random,
};
use crate::testing::Rng;

#[test]
fn machine_numbers_agree_with_the_paper_or_decline() {
    let mut rng = Rng::with_seed(1);
    let mut settled = [0; 18];
    for _ in 0..900 {
        let bits = rng.choice([2, 4, 12, 52, 53, 54, 64, 300, 899, 901]).unwrap();
        let degree = rng.usize(1..=17);
        let solver = assert_auto_agrees_with_paper(&random(&mut rng, degree, bits));
        settled[degree] += count(&solver, "settled_by_machine");
    }
    assert!(settled[1..=16].iter().all(|times| *times > 20) && settled[17] == 0, "{settled:?}");
}

#[test]
fn machine_numbers_take_the_largest_pivots_at_every_length() {
    for degree in [4, 5, 8, 9, 12, 13, 16] {
        for bits in (10..450).step_by(11) {
            for pair in
                [format!("(x - 2^{bits})^2 - 2"), format!("(2^{bits} x - 3)(2^{bits} x - 5)")]
            {
                let p = parse(&format!("({pair}) (x + 1)^{}", degree - 2));
                assert_auto_finds(&p, &[degree - 2, 1, 1]);
            }
        }
    }
}

#[test]
fn machine_numbers_take_square_free_factors_and_keep_off_the_root_zero() {
    let solver = assert_auto_finds(&parse("x^3 (x^2 - 2)^2 (x^2 + 3)^14"), &[2, 3, 2]);
    assert_eq!(count(&solver, "settled_by_machine"), 2);
}

#[test]
fn machine_numbers_give_way_where_a_sign_is_on_the_error_bound() {
    let settled =
        |text: &str| count(&assert_auto_agrees_with_paper(&parse(text)), "settled_by_machine");
    // The value at the split point 1 is ±1, beside coefficients of 2^bits.
    let near_one = |bits, sign| format!("2^{bits} (x - 1)^2 (x + 3) (x + 4) {sign} x");
    for bits in 30..70 {
        settled(&near_one(bits, '+'));
        settled(&near_one(bits, '-'));
        for more in [0, 1, 4, 5, 8, 9, 12] {
            settled(&format!("2^{bits} (x^2 - 2)^2 (3x + 1)^{more} - 1"));
            settled(&format!("({}) (x^{more} + 5)", near_one(bits, '-')));
        }
    }
    assert_eq!([settled(&near_one(10, '-')), settled(&near_one(69, '-'))], [1, 0]);
    let checks = |text| count(&assert_auto_agrees_with_paper(&parse(text)), "square_free_checks");
    assert_eq!([checks("(x - 1)^3 (2x - 1)^2 x^2"), checks("(x^2 - 2)^2")], [0, 1]);
}
