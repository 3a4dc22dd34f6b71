//! The type [`Algebraic`]: a record of how a number was made.

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::mem;

use hashbrown::HashMap;
use smallvec::SmallVec;
use spin::mutex::SpinMutex;

use super::ball::Ball;
use super::estimate::Estimate;
use crate::algebra::sparse::Sparse;
use crate::{BigIntOps, Error, Rational, RealRoot, Result, Solver};

/// What visiting a node costs, in operations on words.
const NODE_WORDS: u64 = 128;

/// A real algebraic number: a real root of a polynomial with integer coefficients.
///
/// It is a value that is cheap to clone, and threads may share it. An operation only records its
/// operands. Approximations answer most questions, and exact algebra the rest, so no answer is ever
/// a guess.
///
/// The operators, `Ord` and `Hash` work with the default [`Budget`](crate::Budget), and panic where
/// that ends. Like integers, `/` panics on a zero divisor. The methods of [`Solver`] return errors
/// instead.
///
/// ```
/// # use logcf_core::{Algebraic, Solver};
/// # use logcf_dashu::Dashu;
/// let sqrt = |n: i64| Algebraic::<Dashu>::from(n).sqrt();
/// let sum = sqrt(2)? + sqrt(3)?;
/// assert_eq!(&sum * &sum, sqrt(24)? + Algebraic::from(5));
/// assert_eq!(Solver::new().to_decimal(&sum, 8)?, "3.1462644");
/// # Ok::<(), logcf_core::Error>(())
/// ```
#[derive(Clone)]
pub struct Algebraic<B: BigIntOps>(Arc<Node<B>>);

pub(crate) type Operands<T> = SmallVec<[T; 2]>;

struct Node<B: BigIntOps> {
    kind: Kind<B>,
    operands: Operands<Algebraic<B>>,
    estimate: Estimate,
    /// Only ever tried, never waited for: a thread that finds it taken does without.
    best: SpinMutex<Option<Box<Known<B>>>>,
}

/// The last approximation, and the precision of the arithmetic that gave it.
struct Known<B: BigIntOps> {
    ball: Ball<B>,
    estimate: Estimate,
    precision: u64,
}

/// How a number follows from its operands.
pub(crate) enum Kind<B: BigIntOps> {
    Rational(Rational<B>),
    /// A root that is not exact.
    Root(RealRoot<B>),
    Sum,
    Product,
    Negation,
    /// Of a number that is not zero.
    Inverse,
    /// To an exponent of at least 2.
    Power(u64),
    /// The positive k-th root of a positive number.
    Radical(u32, Basin<B>),
    /// A root of the polynomial, in the variable after the operands. Its first and last
    /// coefficients in that variable are not zero.
    Lifted(Arc<Sparse<B>>, Basin<B>),
}

/// A ball that holds a root other than 0, and over which ball arithmetic gives the first few bits
/// of the polynomial's slope. So the root is simple and alone, and Newton's method narrows the ball.
/// The polynomial is taken without its factors x.
pub(crate) struct Basin<B: BigIntOps>(pub(super) Ball<B>);

impl<B: BigIntOps> Basin<B> {
    /// The ends of the ball.
    pub fn bounds(&self, solver: &Solver) -> Result<[Rational<B>; 2]> {
        self.0.bounds(solver)
    }
}

impl<B: BigIntOps> Algebraic<B> {
    pub(super) fn new(kind: Kind<B>, operands: Operands<Self>, estimate: Estimate) -> Self {
        Self(Arc::new(Node { kind, operands, estimate, best: SpinMutex::new(None) }))
    }

    /// The number as a fraction, where it was made from fractions alone.
    /// [`Solver::to_rational`] also finds the others.
    pub fn as_rational(&self) -> Option<&Rational<B>> {
        match self.kind() {
            Kind::Rational(value) => Some(value),
            _ => None,
        }
    }

    pub(crate) fn kind(&self) -> &Kind<B> {
        &self.0.kind
    }

    pub(crate) fn operands(&self) -> &[Self] {
        &self.0.operands
    }

    /// The same for all clones, and different from that of any other number alive.
    pub(super) fn address(&self) -> usize {
        Arc::as_ptr(&self.0).addr()
    }

    /// The best estimate at hand.
    #[inline]
    pub(super) fn estimate(&self) -> Estimate {
        let own = self.0.estimate;
        if own.has_bits(44) {
            return own;
        }
        let known = self.0.best.try_lock().and_then(|best| Some(best.as_ref()?.estimate));
        known.filter(|known| known.radius < own.radius || !own.is_finite()).unwrap_or(own)
    }

    /// The last ball that was remembered, if it had at least this precision.
    pub(super) fn recall(&self, precision: u64) -> Option<Ball<B>> {
        let best = self.0.best.try_lock()?;
        best.as_ref().filter(|known| known.precision >= precision).map(|known| known.ball.clone())
    }

    pub(super) fn remember(&self, ball: &Ball<B>, precision: u64) {
        if let Some(mut best) = self.0.best.try_lock()
            && best.as_ref().is_none_or(|known| known.precision < precision)
        {
            let known = Known { ball: ball.clone(), estimate: ball.estimate(), precision };
            *best = Some(Box::new(known));
        }
    }
}

/// Takes a chain of operations apart in a loop, since recursion would overflow the stack.
impl<B: BigIntOps> Drop for Node<B> {
    fn drop(&mut self) {
        let mut orphans = mem::take(&mut self.operands);
        while let Some(orphan) = orphans.pop() {
            if let Some(mut node) = Arc::into_inner(orphan.0) {
                orphans.append(&mut node.operands);
            }
        }
    }
}

impl<B: BigIntOps> From<Rational<B>> for Algebraic<B> {
    fn from(value: Rational<B>) -> Self {
        let estimate = Estimate::of_rational(&value);
        Self::new(Kind::Rational(value), Operands::new(), estimate)
    }
}

impl<B: BigIntOps> From<i64> for Algebraic<B> {
    fn from(value: i64) -> Self {
        Rational::from(value).into()
    }
}

/// The exact value of a float. NaN and the infinities give [`Error::NotFinite`].
impl<B: BigIntOps> TryFrom<f64> for Algebraic<B> {
    type Error = Error;

    fn try_from(value: f64) -> Result<Self> {
        Rational::try_from(value).map(Self::from)
    }
}

impl<B: BigIntOps> From<RealRoot<B>> for Algebraic<B> {
    fn from(root: RealRoot<B>) -> Self {
        if root.is_exact() {
            return root.lo().clone().into();
        }
        let estimate = Estimate::of_rational(root.lo()).hull(Estimate::of_rational(root.hi()));
        Self::new(Kind::Root(root), Operands::new(), estimate)
    }
}

/// Works out a value for each of `tops` from those of its operands, without recursion.
///
/// Where `known` has a number's value, its operands are not visited. `step` gets every other number
/// once, with its operands' values, and whether more than one use waits for the result.
pub(crate) fn fold<'a, B: BigIntOps, T: Clone>(
    tops: &[&'a Algebraic<B>],
    solver: &Solver,
    known: impl Fn(&Algebraic<B>) -> Option<T>,
    mut step: impl FnMut(&'a Algebraic<B>, Operands<T>, bool) -> Result<T>,
) -> Result<Operands<T>> {
    struct Slot<'a, B: BigIntOps, T> {
        number: &'a Algebraic<B>,
        operands: Operands<usize>,
        uses: usize,
        value: Option<T>,
    }
    fn take<B: BigIntOps, T: Clone>(slot: &mut Slot<B, T>) -> T {
        slot.uses -= 1;
        let value = if slot.uses == 0 { slot.value.take() } else { slot.value.clone() };
        value.expect("operands come first, and each use is counted")
    }

    if tops.iter().all(|top| top.operands().is_empty()) {
        let leaf = |top: &&'a _| known(top).map_or_else(|| step(top, Operands::new(), false), Ok);
        return tops.iter().map(leaf).collect();
    }
    let (mut slots, mut places) = (Vec::<Slot<B, T>>::new(), HashMap::<usize, usize>::new());
    // `ready` holds the slots of visited numbers whose user is still in `pending`.
    let mut pending: Vec<_> = tops.iter().rev().map(|top| (*top, false)).collect();
    let mut ready = Vec::new();
    while let Some((number, expanded)) = pending.pop() {
        let (mut operands, mut value) = (Operands::new(), None);
        if expanded {
            operands.extend(ready.drain(ready.len() - number.operands().len()..));
        } else if let Some(&place) = places.get(&number.address()) {
            slots[place].uses += 1;
            ready.push(place);
            continue;
        } else {
            solver.spend(NODE_WORDS)?;
            value = known(number);
            if value.is_none() {
                pending.push((number, true));
                pending.extend(number.operands().iter().rev().map(|operand| (operand, false)));
                continue;
            }
        }
        places.insert(number.address(), slots.len());
        ready.push(slots.len());
        slots.push(Slot { number, operands, uses: 1, value });
    }
    let _memory = solver.reserve(2 * size_of_val(&slots[..]) as u64)?;
    for index in 0..slots.len() {
        let (earlier, later) = slots.split_at_mut(index);
        let slot = &mut later[0];
        if slot.value.is_none() {
            let operands = slot.operands.iter().map(|place| take(&mut earlier[*place])).collect();
            slot.value = Some(step(slot.number, operands, slot.uses > 1)?);
        }
    }
    Ok(ready.into_iter().map(|place| take(&mut slots[place])).collect())
}
