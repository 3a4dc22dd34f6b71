//! The first Taylor coefficients at a point, from the input itself, where floats cannot give them.

use alloc::vec::Vec;

use crate::number::dyadic::Dyadic;
use crate::number::wide::Wide;
use crate::search::ball::Ball;
use crate::search::pairs::MAX_DEGREE;
use crate::shift::to_point::shift_to;
use crate::sign::{Logarithm, is_root, taylor};
use crate::solver::stats::Event;
use crate::{BigIntOps, Polynomial, Result, Solver};

/// Rounded evaluation is used where exact numbers would be this many times as long as the rounded
/// ones, and this many bits more. Set by the `ordinary` suite.
const EXACT_FACTOR: i64 = 3;
const EXACT_BITS: i64 = 2000;

/// What is asked of the coefficients tⱼ. The sizes are binary logarithms.
#[derive(Clone, Copy)]
pub(in crate::search) struct Accuracy {
    /// t₀ is wanted to 64 bits. At the `radius`, each other term is to err by this many bits less
    /// than itself or than t₀.
    pub bits: i64,
    pub radius: i64,
    /// A guess at t₀. One that is too high costs another try.
    pub expected: i64,
}

/// The first Taylor coefficients at `centre`.
pub(in crate::search) struct Point<B: BigIntOps> {
    pub centre: Dyadic<B>,
    pub balls: Vec<Ball>,
    /// The same to the bits that were asked for.
    pub long: Vec<Dyadic<B>>,
}

impl<B: BigIntOps> Point<B> {
    /// At least `count` coefficients at a centre with an odd mantissa. Where the first is zero, the
    /// others are as good as asked up to [`MAX_DEGREE`], and past it mere guesses.
    pub fn new(
        p: &Polynomial<B>,
        centre: Dyadic<B>,
        count: usize,
        accuracy: Accuracy,
        solver: &Solver,
    ) -> Result<Self> {
        solver.count(Event::Expansion, 1);
        let Accuracy { bits, radius, mut expected } = accuracy;
        let degree = p.degree().unwrap_or(0);
        let exact_bits = if degree > MAX_DEGREE {
            i64::MAX
        } else {
            degree as i64 * centre.mantissa.bits() as i64
        };
        if exact_bits > EXACT_BITS {
            let magnitude = Logarithm::new(&centre, degree)?.magnitude(p);
            while exact_bits > EXACT_FACTOR * (magnitude - expected) + EXACT_BITS {
                let noise = |j: i64| expected - if j == 0 { 64 } else { bits + j * radius };
                let noise: Vec<_> = (0..count as i64).map(noise).collect();
                let long = taylor(p, &centre, &noise, solver)?;
                let ball = |(t, noise): (&Dyadic<B>, &i64)| {
                    Ball::of(&t.mantissa, t.exponent).blurred(*noise)
                };
                let mut balls: Vec<_> = long.iter().zip(&noise).map(ball).collect();
                if long[0].exceeds(expected) {
                    return Ok(Self { centre, balls, long });
                } else if long[0].exceeds(noise[0] + 2) {
                    expected = long[0].bits() - 3;
                } else if !is_root(p, &centre.to_rational(), solver)? {
                    expected -= (magnitude - expected).max(0) / 2 + 64;
                } else if degree > MAX_DEGREE {
                    balls[0] = Ball::ZERO;
                    return Ok(Self { centre, balls, long });
                } else {
                    break;
                }
            }
        }
        let long = shift_to(p, &centre, count, Some(bits as u64), solver)?;
        Ok(Self {
            centre,
            balls: long.iter().map(|t| Ball::of(&t.mantissa, t.exponent)).collect(),
            long,
        })
    }

    /// The first three, for guesses.
    pub fn first(&self) -> [Wide; 3] {
        core::array::from_fn(|j| self.balls[j].wide())
    }
}
