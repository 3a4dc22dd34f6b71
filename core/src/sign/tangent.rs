//! The value and the slope of a polynomial with few terms, at one point after another.
//!
//! Both are sums over the same powers: p(x) = a₀ + x · Σ aₖ x^(k − 1) and p′(x) = Σ k aₖ x^(k − 1).
//! Unlike [`taylor`](super::taylor), this sets up once, which is most of the work at a low degree.

use alloc::vec::Vec;
use core::ops::Range;

use super::powers::Powers;
use super::words::{Number, View, multiply_add};
use crate::number::dyadic::Dyadic;
use crate::number::scalar::bit_length;
use crate::{BigIntOps, Polynomial, Result, Solver};

/// A value and a slope, each with an e such that it errs by less than 2^e.
pub(crate) struct Tangent<B: BigIntOps> {
    pub value: Dyadic<B>,
    pub value_error: i64,
    pub slope: Dyadic<B>,
    pub slope_error: i64,
    /// The absolute values of the polynomial's terms sum to less than 2^this at the point.
    pub magnitude: i64,
}

/// aₖ and k aₖ, as places in [`Tangents::words`].
struct Term {
    exponent: usize,
    /// The index of x^(k − 1).
    power: usize,
    coefficients: [Range<usize>; 2],
    negative: bool,
}

/// A polynomial of positive degree, set up for its tangents.
pub(crate) struct Tangents<'a> {
    terms: Vec<Term>,
    words: Vec<u64>,
    powers: Powers<'a>,
    sums: [Number; 2],
    solver: &'a Solver<'a>,
}

impl<'a> Tangents<'a> {
    /// For precisions up to about `bits`. The caller holds the memory: twice p,
    /// and a number for each term and each bit of each gap.
    pub fn new<B: BigIntOps>(p: &Polynomial<B>, bits: u64, solver: &'a Solver<'a>) -> Result<Self> {
        let mut powers = Powers::new(&Dyadic::<B>::two_to(0), 0, solver);
        let (mut terms, mut words) = (Vec::with_capacity(p.terms.len()), Vec::new());
        words.reserve(p.terms.len() * (2 * (p.height() as usize / 64) + 3));
        for term in p.terms.iter() {
            powers.prepare::<B>(term.exponent.saturating_sub(1))?;
        }
        powers.reserve(bits);
        for term in p.terms.iter() {
            let (start, mut carry) = (words.len(), 0);
            words.extend_from_slice(&term.coefficient.words());
            let middle = words.len();
            for i in start..middle {
                let word;
                (word, carry) = multiply_add(words[i], term.exponent as u64, 0, carry);
                words.push(word);
            }
            words.extend((carry != 0).then_some(carry));
            let coefficients = [start..middle, middle..words.len()];
            let negative = term.coefficient.is_negative();
            let power = powers.index(term.exponent.saturating_sub(1));
            terms.push(Term { exponent: term.exponent, power, coefficients, negative });
        }
        Ok(Self { terms, words, powers, sums: [bits; 2].map(Number::with_room), solver })
    }

    /// The tangent at a non-zero x. The value is good to about `precision` bits of the largest term,
    /// and the slope to `spared` ≥ 0 bits fewer. The precision must exceed the degree's bits, and
    /// the powers' exponents must be far from overflow.
    ///
    /// # Error bound
    /// Let the degree be below 2^n, let there be fewer than 2^t terms, and write P for the
    /// precision and M for the magnitude. A power is too small by less than a relative 2^(n − P),
    /// so it is at least half its true size, and M holds. The powers thus move the value by under
    /// 2^(M + n − P). Its at most 2^t products each lose under 2^(M − P − t), or less before the
    /// factor x. The slope's terms sum to under 2^S, with S = M + n − ⌊log₂|x|⌋, and the same follows.
    pub fn at<B: BigIntOps>(
        &mut self,
        x: &Dyadic<B>,
        precision: i64,
        spared: i64,
    ) -> Result<Tangent<B>> {
        self.powers.move_to(x, precision)?;
        let Self { terms, words, powers, sums: [inner, outer], solver } = self;
        let (powers, mut work) = (&*powers, 0);
        let (n, t) = (bit_length(terms[terms.len() - 1].exponent), bit_length(terms.len()));
        let coefficient = |term: &Term, derivative: usize| View {
            words: &words[term.coefficients[derivative].clone()],
            low: 0,
            negative: term.negative,
        };
        let (constant, others) = terms.split_at(usize::from(terms[0].exponent == 0));
        let products = |derivative| {
            others.iter().map(move |term| (coefficient(term, derivative), powers.at(term.power)))
        };
        let constant = constant.iter().map(|term| (coefficient(term, 0), View::ONE));
        let sizes = products(0).map(|(a, power)| a.bits() + power.bits() + 1 + x.bits());
        let magnitude = sizes.chain(constant.clone().map(|(a, _)| a.bits())).max().unwrap_or(0) + t;

        let mut sum = |number: &mut Number, derivative, unit| {
            let mut products = products(derivative);
            if let Some(first) = products.next() {
                work += number.set_sum::<B>(first, products, unit);
            }
        };
        let (unit, slope_unit) =
            (magnitude - precision, magnitude + n + 1 - x.bits() - precision + spared);
        sum(outer, 1, slope_unit - t);
        sum(inner, 0, unit - t - x.bits());
        let slope = outer.to_dyadic();
        work += outer.set_sum::<B>((inner.view(), powers.at(0)), constant, unit - t);
        solver.spend(work)?;
        let (value_error, slope_error) = (unit + n + 1, slope_unit + n + 1);
        Ok(Tangent { value: outer.to_dyadic(), value_error, slope, slope_error, magnitude })
    }
}
