//! The roots between 0 and 1, from a cover by *cells* on which p has no root or is monotone.
//!
//! Only [`Model::keeps_sign`] and the signs at a cell's ends decide anything. Where to cut and how
//! many bits to keep are guesses, which can cost nothing but time.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use super::model::Model;
use super::sign::{Signs, Sparse, height};
use crate::number::int::Int;
use crate::{BigIntOps, Rational, Result};

/// After this many halvings in a row that each left one half open, a cluster is likely.
const CLUSTER: u64 = 16;

/// The interval [index, index + 1] / 2^level.
struct Cell<B: BigIntOps> {
    index: Int<B>,
    level: u64,
    model: Option<Model<B>>,
    /// The bits with which to make a new model.
    precision: u64,
    /// About the number of levels since another cell was left open.
    streak: u64,
}

impl<B: BigIntOps> Cell<B> {
    fn ends(&self) -> [Rational<B>; 2] {
        [0, 1].map(|end| Rational::dyadic(&self.index + &Int::new(end), -(self.level as i64)))
    }
}

/// The ends of a cell, and p's sign at each. Either the signs are opposite, or the ends are one root.
pub(super) type Crossing<B> = [(Rational<B>, Ordering); 2];

pub(super) struct Cover<'a, B: BigIntOps> {
    pub p: &'a Sparse<B>,
    /// The multiplicity of 1 as a root of p.
    pub at_one: u64,
    /// Whether a closed interval has to be covered.
    pub wanted: &'a dyn Fn([Rational<B>; 2]) -> bool,
    /// The precision at which to give up. Near a repeated root, it grows without end.
    pub patience: u64,
    pub signs: &'a Signs<'a>,
    pub crossings: Vec<Crossing<B>>,
}

impl<B: BigIntOps> Cover<'_, B> {
    /// A crossing for each wanted root in the open interval, all simple, unless patience ends.
    pub fn run(mut self) -> Result<Option<Vec<Crossing<B>>>> {
        let (p, solver) = (self.p, self.signs.solver);
        let growth = height(p.iter().map(|term| &term.1)) - p[0].1.bits();
        let precision = 64 + growth.min(4 * p.len() as u64);
        let mut pending = Vec::new();
        let mut parts =
            vec![Cell { index: Int::zero(), level: 0, model: None, precision, streak: 0 }];
        loop {
            let waiting = pending.len();
            for mut cell in parts {
                if (self.wanted)(cell.ends()) {
                    if !self.sharpen(&mut cell)? {
                        return Ok(None);
                    } else if !self.settles(&cell)? {
                        let bytes = cell.model.as_ref().map_or(0, Model::bytes) + cell.level / 8;
                        pending.push((cell, solver.reserve(2 * bytes)?));
                    }
                }
            }
            if let [(first, _), (second, _)] = &mut pending[waiting..] {
                (first.streak, second.streak) = (0, 0);
            }
            let Some((cell, _memory)) = pending.pop() else { return Ok(Some(self.crossings)) };
            parts = self.cut(cell)?;
        }
    }

    fn degree(&self) -> u64 {
        self.p[self.p.len() - 1].0
    }

    /// Gives the cell a model that stands clear of its error, or none if it is too wide for that.
    /// False where patience ends.
    fn sharpen(&self, cell: &mut Cell<B>) -> Result<bool> {
        let mut is_new = false;
        loop {
            if let Some(model) = cell.model.take() {
                // The point moves with the precision, so it does not stay on a root.
                let t = Int::new(0x61c8_8647 + cell.precision % (1 << 30));
                let q = &model.coefficients;
                let value =
                    q.iter().rev().fold(Int::zero(), |sum, c| ((sum * &t) >> 32) + c).bits();
                let noise = (Int::<B>::new(model.error) * &Int::new(self.degree())).bits() + 16;
                if value > noise {
                    // Spare bits slow every cell below this one, unless a cluster needs them.
                    let spare = (2 * value).saturating_sub(height(q) + noise + 64);
                    cell.model = Some(model.rounded(if cell.streak < 2 { spare } else { 0 }));
                    return Ok(true);
                } else if is_new {
                    cell.precision = 2 * cell.precision + 1;
                }
            } else if is_new {
                return Ok(true);
            }
            if cell.precision > self.patience {
                return Ok(false);
            }
            cell.model =
                Model::new(self.p, &cell.index, cell.level, cell.precision, self.signs.solver)?;
            is_new = true;
        }
    }

    /// Whether the cell is proven to hold one root at most, which is then noted. A root at a cut
    /// belongs to the cell below it.
    fn settles(&mut self, cell: &Cell<B>) -> Result<bool> {
        let (Some(model), solver) = (&cell.model, self.signs.solver) else { return Ok(false) };
        if model.keeps_sign(0, self.degree(), solver)? {
            return Ok(true);
        }
        // By Rolle's theorem, a derivative of order m without a zero allows m roots at most.
        let [a, b] = cell.ends();
        if b == 1.into() && self.at_one > 0 {
            return model.keeps_sign(self.at_one, self.degree(), solver);
        } else if !model.keeps_sign(1, self.degree(), solver)? {
            return Ok(false);
        }
        let sign = |x, value: &Int<B>| match value.abs() > Int::new(model.error) {
            true => Ok(value.sign()),
            false => self.signs.at(self.p, x),
        };
        let sum = model.coefficients.iter().fold(Int::zero(), |sum, c| sum + c);
        let (at_a, at_b) = (sign(&a, &model.coefficients[0])?, sign(&b, &sum)?);
        if at_b.is_eq() {
            self.crossings.push([(b.clone(), at_b), (b, at_b)]);
        } else if at_a == at_b.reverse() {
            self.crossings.push([(a, at_a), (b, at_b)]);
        }
        Ok(true)
    }

    /// Cells that hold all this one's roots: one around a cluster, or else its halves.
    fn cut(&self, cell: Cell<B>) -> Result<Vec<Cell<B>>> {
        let (solver, one) = (self.signs.solver, Int::one());
        let part = |from: &Int<B>, levels, streak| -> Result<_> {
            let model = cell.model.as_ref().map(|model| model.part(from, &one, levels, solver));
            let (index, level) = ((&cell.index << levels) + from, cell.level + levels);
            Ok(Cell { index, level, model: model.transpose()?, precision: cell.precision, streak })
        };
        let mut streak = cell.streak + 1;
        if let Some(model) = &cell.model
            && let Some((from, levels)) = cluster(model, cell.streak)
        {
            let is_empty = |from: &Int<B>, width: &Int<B>| -> Result<_> {
                Ok(width.is_zero()
                    || model.part(from, width, levels, solver)?.keeps_sign(0, 0, solver)?)
            };
            let to = &from + &one;
            if is_empty(&Int::zero(), &from)? && is_empty(&to, &((&one << levels) - &to))? {
                return Ok(vec![part(&from, levels, cell.streak + levels)?]);
            }
            streak = levels;
        }
        Ok(vec![part(&Int::zero(), 1, streak)?, part(&one, 1, streak)?])
    }
}

/// A guess at the part [from, from + 1] / 2^levels that holds a cluster.
///
/// Seen from afar, k close roots make the term in tᵏ the largest, and the term below it gives their
/// mean. Each level toward them uses up k of the model's bits.
fn cluster<B: BigIntOps>(model: &Model<B>, streak: u64) -> Option<(Int<B>, u64)> {
    let q = &model.coefficients;
    let sizes = (1..q.len()).filter(|j| streak >= CLUSTER && !q[*j].is_zero());
    let k = sizes.max_by_key(|j| q[*j].bits() + *j as u64 * streak.min(64) / 2)?;
    let bits = q[k].bits().saturating_sub(Int::<B>::new(model.error).bits());
    let levels = (streak / 2).min((bits / k as u64).checked_sub(4).filter(|most| *most > 4)?);
    let mean = -(&q[k - 1] << levels) / &(&q[k] * &Int::new(k as u64));
    Some((mean.clamp(Int::zero(), (Int::one() << levels) - &Int::one()), levels))
}
