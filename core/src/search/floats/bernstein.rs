//! Polynomials of degree 15 in Bernstein's basis, whose coefficients bound their values.

/// The number of coefficients.
pub(super) const ORDER: usize = 16;
const DEGREE: usize = ORDER - 1;

type Matrix = [[f64; ORDER]; ORDER];

const fn binomial(n: usize, k: usize) -> i64 {
    let (mut value, mut i) = (1, 0);
    while i < k {
        value = value * (n as i64 - i as i64) / (i as i64 + 1);
        i += 1;
    }
    value
}

/// Row j holds the coefficients of τʲ on [−1, 1]. They lie in [−1, 1], and are rounded once.
const MONOMIALS: Matrix = {
    let mut matrix = [[0.0; ORDER]; ORDER];
    let mut entry = 0;
    while entry < ORDER * ORDER {
        // The mean product of j numbers drawn from i ones and 15 − i minus ones.
        let (j, i) = (entry / ORDER, entry % ORDER);
        let (mut sum, mut minus) = (0, 0);
        while minus <= j {
            let ways = binomial(DEGREE - i, minus) * binomial(i, j - minus);
            sum += if minus % 2 == 0 { ways } else { -ways };
            minus += 1;
        }
        matrix[j][i] = sum as f64 / binomial(DEGREE, j) as f64;
        entry += 1;
    }
    matrix
};

/// De Casteljau's halving: row j holds coefficient j's exact shares in the lower and upper half.
const HALVES: [Matrix; 2] = {
    let mut halves = [[[0.0; ORDER]; ORDER]; 2];
    let mut entry = 0;
    while entry < ORDER * ORDER {
        let (j, i) = (entry / ORDER, entry % ORDER);
        let share = binomial(i, j) as f64 / (1 << i) as f64;
        halves[0][j][i] = share;
        halves[1][DEGREE - j][DEGREE - i] = share;
        entry += 1;
    }
    halves
};

#[inline(always)]
fn combine(rows: &Matrix, weights: &[f64; ORDER]) -> [f64; ORDER] {
    let mut sum = [0.0; ORDER];
    for (row, weight) in rows.iter().zip(weights) {
        for (sum, entry) in sum.iter_mut().zip(row) {
            *sum += weight * entry;
        }
    }
    sum
}

/// The least and the largest of some numbers.
#[inline(always)]
fn extremes(values: impl Iterator<Item = f64>) -> (f64, f64) {
    values.fold((f64::MAX, f64::MIN), |(least, most), x| {
        (if x < least { x } else { least }, if x > most { x } else { most })
    })
}

/// A polynomial on an interval. It takes its first and last coefficients at the ends, and lies
/// between the least and the largest.
#[derive(Clone, Copy)]
pub(super) struct Bernstein {
    coefficients: [f64; ORDER],
    /// The error that halving has added to each coefficient.
    pub error: f64,
}

impl Bernstein {
    /// From the coefficients of the powers of τ, for −1 ≤ τ ≤ 1. The caller counts the roundings.
    #[inline(always)]
    pub fn from_taylor(taylor: &[f64; ORDER]) -> Self {
        Self { coefficients: combine(&MONOMIALS, taylor), error: 0.0 }
    }

    /// The values at the two ends.
    pub fn ends(&self) -> (f64, f64) {
        (self.coefficients[0], self.coefficients[DEGREE])
    }

    /// Bounds on the values.
    #[inline(always)]
    pub fn range(&self) -> (f64, f64) {
        extremes(self.coefficients.into_iter())
    }

    /// A bound on the magnitude of the values.
    #[inline(always)]
    pub fn size(&self) -> f64 {
        let (least, most) = self.range();
        most.max(-least)
    }

    /// Bounds on the derivative times the interval's width, with all rounding allowed for.
    #[inline(always)]
    pub fn slope_range(&self) -> (f64, f64) {
        let (least, most) = extremes(self.coefficients.windows(2).map(|pair| pair[1] - pair[0]));
        let error = 2.0 * self.error + 2.0 * f64::EPSILON * most.max(-least);
        (DEGREE as f64 * (least - error), DEGREE as f64 * (most + error))
    }

    /// The same polynomial on the lower and upper half. Each new coefficient is a mean of the old,
    /// so it keeps their error, and adds 16 roundings of at most the largest.
    #[inline(always)]
    pub fn halves(&self) -> [Self; 2] {
        let error = self.error + 9.0 * f64::EPSILON * self.size();
        [
            Self { coefficients: combine(&HALVES[0], &self.coefficients), error },
            Self { coefficients: combine(&HALVES[1], &self.coefficients), error },
        ]
    }
}
