//! Doubles in and doubles out.

use std::f64::consts::SQRT_2;
use std::ops::RangeBounds;

use logcf::{Budget, Dashu, Error, Result, Solver};

use crate::support::doubles;
use crate::{THREADS, for_seeds};

fn roots(p: &[f64], range: impl RangeBounds<f64>) -> Result<Vec<f64>> {
    Solver::new().roots_f64::<Dashu>(p, range, &mut [0.0; 4]).map(<[f64]>::to_vec)
}

#[test]
fn doubles_agree_with_the_general_path() {
    for_seeds(2000, |draw| doubles::agree_with_the_general_path::<Dashu>(draw, THREADS));
}

#[test]
fn awkward_doubles_are_ordinary_input() {
    let tiny = 5e-324;
    for (p, expected) in [
        (&[3.0, 0.0, -0.0][..], &[][..]),
        (&[-2.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0], &[-SQRT_2, SQRT_2]),
        (&[-2.0 * tiny, 0.0, tiny], &[-SQRT_2, SQRT_2]),
        (&[-1.0, 1.0, 1e-300], &[-1.0 / 1e-300, 1.0]),
        (&[-1.0, 1.0, tiny], &[f64::NEG_INFINITY, 1.0]),
        (&[-tiny, 1.0], &[tiny]),
        (&[0.0, 0.0, -1.0, 0.0, 1.0], &[-1.0, 0.0, 0.0, 1.0]),
        (&[-1.0, 3.0, -3.0, 1.0], &[1.0; 3]),
        // x (x − 1)² = 10^−40 has two roots 10^−20 from 1, or none there.
        (&[-1e-40, 1.0, -2.0, 1.0], &[1e-40, 1.0, 1.0]),
        (&[1e-40, 1.0, -2.0, 1.0], &[-1e-40]),
    ] {
        assert_eq!(roots(p, ..).unwrap(), expected, "{p:?}");
    }
    assert!(roots(&[tiny, 4.0], ..).unwrap()[0].is_sign_negative());
}

#[test]
fn a_range_is_tested_against_the_true_root() {
    // The double SQRT_2 is just above √2.
    assert_eq!(roots(&[-2.0, 0.0, 1.0], 0.0..SQRT_2), Ok(vec![SQRT_2]));
    assert_eq!(roots(&[-2.0, 0.0, 1.0], SQRT_2..), Ok(vec![]));
    assert_eq!(roots(&[0.0, -1.0, 1.0], 0.0..=1.0), Ok(vec![0.0, 1.0]));
    assert_eq!(roots(&[0.0, -1.0, 1.0], 0.0..1.0), Ok(vec![0.0]));
    assert_eq!(roots(&[-f64::MAX, 0.5], f64::MAX..f64::INFINITY), Ok(vec![f64::INFINITY]));
    assert_eq!(roots(&[-f64::MAX, 0.5], f64::INFINITY..), Ok(vec![]));
}

#[test]
fn bad_doubles_are_typed_errors() {
    assert_eq!(roots(&[1.0, f64::NAN], ..), Err(Error::NotFinite));
    assert_eq!(roots(&[f64::INFINITY, 1.0], ..), Err(Error::NotFinite));
    assert_eq!(roots(&[1.0, 1.0], f64::NAN..), Err(Error::NotFinite));
    assert_eq!(roots(&[0.0, -0.0], ..), Err(Error::ZeroPolynomial));
    assert_eq!(roots(&[], ..), Err(Error::ZeroPolynomial));
    assert_eq!(roots(&[1.0, 1.0], 2.0..=1.0), Err(Error::ReversedRange));
    assert_eq!(roots(&[1.0; 6], ..), Err(Error::ShortOutput(5)));
}

#[test]
fn a_batch_names_its_first_bad_row() {
    let batch = |solver: Solver, rows: &[f64], width, room| {
        let range = |row| 0.0..if row == 2500 { -1.0 } else { 1.0 };
        let result = solver.roots_f64_batch::<Dashu, _>(rows, width, range, &mut vec![0.0; room]);
        result.map_err(|error| (error.row(), error.cause().clone()))
    };
    let threads = || Solver::new().with_executor(THREADS);
    let mut rows = vec![1.0; 9000];
    assert_eq!(batch(threads(), &[], 3, 0), Ok(()));
    assert_eq!(batch(threads(), &rows, 7, 9000), Err((None, Error::RaggedRows)));
    assert_eq!(batch(threads(), &rows, 0, 9000), Err((None, Error::RaggedRows)));
    assert_eq!(batch(threads(), &rows, 3, 5999), Err((None, Error::ShortOutput(6000))));
    rows[8000] = f64::NAN;
    assert_eq!(batch(threads(), &rows, 3, 6000), Err((Some(2500), Error::ReversedRange)));
    rows[3000..3003].fill(0.0);
    assert_eq!(batch(Solver::new(), &rows, 3, 6000), Err((Some(1000), Error::ZeroPolynomial)));
    let hurried = Solver::new().with_budget(Budget::new().max_work(100));
    assert_eq!(batch(hurried, &rows, 3, 6000), Err((None, Error::OutOfWork)));
}
