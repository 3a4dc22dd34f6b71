//! A node of the search: an interval, and the input as seen from it.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::convert::Infallible;

use super::Interval;
use super::mobius::Mobius;
use crate::number::int::Int;
use crate::{BigIntOps, Polynomial, Rational, RealRoot, Result, Solver};

/// The two parts of a node: t < 1 and t > 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Side {
    Below,
    Above,
}

/// The paper's {a, b, c, d, P, s}.
#[derive(Debug)]
pub(super) struct Node<B: BigIntOps> {
    pub input: Polynomial<B>,
    pub map: Mobius<B>,
    /// For t > 0, the input at x = map(t) times a positive factor. It is not zero at t = 0.
    pub polynomial: Polynomial<B>,
    pub variations: usize,
    /// Whether the ends at t = 0 and t = ∞ may end an isolating interval. Roots of the input,
    /// 0 and infinity may not.
    usable_ends: [bool; 2],
    /// The values of t that are asked for, where not all are.
    pub window: Option<Interval<B>>,
    /// Whether this is the node of all positive x.
    #[cfg_attr(not(feature = "accelerators"), allow(dead_code))]
    pub is_first: bool,
    /// How many steps in a row have left the variations as they were.
    pub stalls: usize,
    /// Disjoint intervals of x in this node across which the input changes sign, which
    /// [`RealRoot::cut`] keeps true. Only once they are as many as the variations does each hold
    /// exactly one root.
    pub seen: Vec<RealRoot<B>>,
    bytes: u64,
}

impl<B: BigIntOps> Node<B> {
    /// The node of all positive x.
    pub fn first(p: &Polynomial<B>, window: Option<Interval<B>>) -> Self {
        Self { window, is_first: true, ..Self::new(p, Mobius::identity(), p, [false, false]) }
    }

    /// The node of a transformed polynomial, in which t = 0 may still be a root.
    fn new(
        input: &Polynomial<B>,
        map: Mobius<B>,
        p: &Polynomial<B>,
        usable_ends: [bool; 2],
    ) -> Self {
        Self {
            input: input.clone(),
            map,
            polynomial: p.without_root_at_zero(),
            variations: p.variations(),
            usable_ends: [usable_ends[0] && p.lowest_exponent() == 0, usable_ends[1]],
            window: None,
            is_first: false,
            stalls: 0,
            seen: Vec::new(),
            bytes: p.bytes(),
        }
    }

    /// About how much memory the node takes.
    pub fn bytes(&self) -> u64 {
        self.bytes
    }

    /// Substitutes t ← 2^exponent · t, which leaves the interval as it is.
    pub fn scale(&mut self, exponent: i64, solver: &Solver) -> Result<()> {
        if exponent != 0 {
            self.polynomial = self.polynomial.scaled(exponent, solver)?;
            self.map = self.map.scaled(exponent);
            self.window = self.window.take().map(|window| window.map(|t| t.scaled(-exponent)));
        }
        Ok(())
    }

    /// Whether any of a side is asked for.
    pub fn wants(&self, side: Side) -> bool {
        self.window.as_ref().is_none_or(|Interval { lo, hi }| match side {
            Side::Below => *lo < 1.into(),
            Side::Above => *hi > 1.into(),
        })
    }

    /// The node of a wanted side, by t ← t + 1 or t ← 1/(t + 1). Its t = 0 is this node's t = 1.
    pub fn child(&self, side: Side, solver: &Solver) -> Result<Self> {
        let map = self.map.clone();
        let (map, p, far_end) = match side {
            Side::Above => (map, self.polynomial.clone(), self.usable_ends[1]),
            Side::Below => (map.reversed(), self.polynomial.reversed(), self.usable_ends[0]),
        };
        let child = Self::new(&self.input, map.shifted(), &p.shifted(solver)?, [true, far_end]);
        Ok(Self {
            window: self
                .window
                .as_ref()
                .map_or(Ok(None), |window| child.inherit(window, side, solver))?,
            stalls: if child.variations == self.variations { self.stalls + 1 } else { 0 },
            seen: self.seen_on(side),
            ..child
        })
    }

    /// The parent's window in this node's t, unless it holds all of the node's roots.
    fn inherit(
        &self,
        window: &Interval<B>,
        side: Side,
        solver: &Solver,
    ) -> Result<Option<Interval<B>>> {
        let beyond = Rational::two_to(self.polynomial.upper_exponent(solver)?.unwrap_or(0) + 1);
        let shifted = |t: Rational<B>| t.minus(&1.into()).max(0.into());
        let Interval { lo, hi } = window.clone();
        let window = match side {
            Side::Above => Interval { lo, hi }.map(shifted),
            Side::Below if lo.sign().is_gt() => Interval { lo, hi }.inverted().map(shifted),
            Side::Below => {
                let lo = shifted(hi.reciprocal());
                Interval { hi: lo.plus(&beyond), lo }
            }
        };
        Ok((window.lo.sign().is_gt() || window.hi < beyond).then_some(window))
    }

    /// The sign changes seen on one side.
    pub fn seen_on(&self, side: Side) -> Vec<RealRoot<B>> {
        if self.seen.is_empty() {
            return Vec::new();
        }
        let above = (side == Side::Above) == self.map.is_increasing();
        let side = if above { Ordering::Greater } else { Ordering::Less };
        let point = self.map.at(1.into());
        let kept = |root: &RealRoot<B>| {
            let mut root = root.clone();
            let Ok(order) = root.cut_by(&point, |_| Ok::<_, Infallible>(self.sign_at_one()));
            (order == side).then_some(root)
        };
        self.seen.iter().filter_map(kept).collect()
    }

    pub fn sign_at_zero(&self) -> Ordering {
        self.polynomial.terms[0].coefficient.sign()
    }

    pub fn sign_at_one(&self) -> Ordering {
        self.polynomial.terms.iter().fold(Int::zero(), |sum, term| sum + &term.coefficient).sign()
    }

    /// The root at t = 1, if there is one. The input must be square-free.
    pub fn root_at_one(&self) -> Option<RealRoot<B>> {
        let root = || RealRoot::exact(self.map.at(1.into()), 1);
        self.sign_at_one().is_eq().then(root)
    }

    /// All of the node's roots, where the variations alone say where they are.
    pub fn conclude(&mut self, solver: &Solver) -> Result<Option<Vec<RealRoot<B>>>> {
        Ok(match self.variations {
            0 => Some(vec![]),
            1 => {
                let (from, to) = (self.end(Side::Below, solver)?, self.end(Side::Above, solver)?);
                Some(vec![RealRoot::between(&self.input, [from, to], self.sign_at_zero())])
            }
            count => (count == self.seen.len()).then(|| core::mem::take(&mut self.seen)),
        })
    }

    /// An interval of x that holds all the roots that are asked for, and none of another node.
    #[cfg(feature = "accelerators")]
    pub fn interval(&self, solver: &Solver) -> Result<Interval<B>> {
        Ok(match &self.window {
            Some(Interval { lo, hi }) if lo.sign().is_gt() => {
                Interval::between(self.map.at(lo.clone()), self.map.at(hi.clone()))
            }
            Some(Interval { hi, .. }) => {
                Interval::between(self.end(Side::Below, solver)?, self.map.at(hi.clone()))
            }
            None => {
                Interval::between(self.end(Side::Below, solver)?, self.end(Side::Above, solver)?)
            }
        })
    }

    /// The interval of a side that holds exactly one root, where t = 1 is none.
    pub fn only_root(&self, side: Side, solver: &Solver) -> Result<RealRoot<B>> {
        Ok(RealRoot::between(
            &self.input,
            [self.map.at(1.into()), self.end(side, solver)?],
            self.sign_at_one(),
        ))
    }

    /// The paper's `intvl`, one end at a time. An end that is not usable moves in to just beyond
    /// a bound on the roots, since a root may equal the bound itself.
    fn end(&self, side: Side, solver: &Solver) -> Result<Rational<B>> {
        let exponent = match side {
            Side::Below if self.usable_ends[0] => return Ok(self.map.at(0.into())),
            Side::Above if self.usable_ends[1] => return Ok(self.map.at_infinity()),
            Side::Below => self.polynomial.lower_exponent(solver)?.unwrap_or(0) - 1,
            Side::Above => self.polynomial.upper_exponent(solver)?.unwrap_or(0) + 1,
        };
        Ok(self.map.at(Rational::two_to(exponent)))
    }
}
