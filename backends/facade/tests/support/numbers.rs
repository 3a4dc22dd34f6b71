//! What must hold of bounds, and of roots as numbers.

use std::cmp::Ordering;

use dashu_int::IBig;
use dashu_ratio::RBig;
use logcf::{BigIntOps, RealRoot, Solver, Strategy};

use super::convert::{from_rational, from_root, from_roots, polynomial, rational};
use super::draw::Draw;
use super::exact::Poly;
use super::isolation::{assert_same_roots, point, solver};
use super::oracle::{Case, EVERYWHERE, Root};
use super::plant::{self, Size};

/// No positive root lies outside the bounds.
pub fn bounds_hold<B: BigIntOps>(case: &Case) {
    let p = polynomial::<B>(&case.polynomial);
    let is_root = |x: &RBig| usize::from(case.polynomial.sign_at(x).is_eq());
    let above = |x: RBig| case.count(&[Some(x.clone()), None]) - is_root(&x);
    let upper = p.positive_root_upper_bound().unwrap().as_ref().map(from_rational);
    assert_eq!(above(upper.unwrap_or_default()), 0, "roots above the upper bound");
    if let Some(lower) = p.positive_root_lower_bound().unwrap().as_ref().map(from_rational) {
        assert_eq!(case.count(&[Some(lower), None]), above(RBig::ZERO), "the lower bound");
    }
    assert!(!p.is_bounded_by_one().unwrap() || above(RBig::ONE) == 0, "roots above 1");
}

/// A few operations on one root agree with exact arithmetic, and each leaves the root valid.
pub fn operations_are_exact<B: BigIntOps>(draw: &mut Draw, case: &Case) {
    let solver = solver(Strategy::Auto);
    let mut roots = solver.isolate(&polynomial::<B>(&case.polynomial)).unwrap();
    let answer = from_roots(&roots);
    case.assert_isolated(&answer, &EVERYWHERE);
    if roots.is_empty() {
        return;
    }
    let index = draw.within(0..=roots.len() - 1);
    let subject = Subject { case, truth: &answer[index], solver };
    let root = &mut roots[index];
    for _ in 0..draw.size(4) {
        match draw.within(0..=6) {
            0 => subject.refine(draw, root),
            1 => subject.decimal(draw, root),
            2 => subject.floats(root),
            3 => subject.rational_value(root),
            4 => subject.sign(draw, root),
            5 => subject.compare(draw, root),
            _ => {
                let x = point(draw, case, &answer);
                let order = subject.solver.compare_to_rational(root, &rational(&x));
                assert_eq!(order, Ok(subject.order(&x)), "root {index} against {x}");
            }
        }
        let now = from_root(root);
        assert!(subject.truth.lo <= now.lo && now.hi <= subject.truth.hi, "root {index} moved");
        assert_eq!(case.owner(&now).1, now.multiplicity);
    }
}

/// Taking the roots one at a time, and counting them, agree with isolating them all.
pub fn lazy_roots_agree<B: BigIntOps>(draw: &mut Draw, case: &Case) {
    let (solver, p) = (solver(Strategy::Auto), polynomial::<B>(&case.polynomial));
    let mut all = from_roots(&solver.isolate(&p).unwrap());
    let from = (!draw.one_in(3)).then(|| point(draw, case, &all));
    all.retain(|root| from.as_ref().is_none_or(|x| case.compare(root, x).is_ge()));
    let lo = from.as_ref().map(rational);
    let lazy: Vec<_> = solver.roots_from(&p, lo.as_ref()).map(Result::unwrap).collect();
    case.assert_isolated(&from_roots(&lazy), &[from, None]);
    assert_same_roots(case, &all, &from_roots(&lazy));
    assert_eq!(solver.count_roots(&p, lo.as_ref(), None), Ok(all.len()));
}

/// The merged roots of two polynomials isolate those of their product.
pub fn merging_isolates_the_product<B: BigIntOps>(draw: &mut Draw, case: &Case) {
    let (solver, other) = (solver(Strategy::Auto), relative(draw, case));
    let lists = [case, &other].map(|c| solver.isolate(&polynomial::<B>(&c.polynomial)).unwrap());
    let merged = solver.merge(lists.into()).unwrap();
    let answer: Vec<_> = merged.iter().map(|entry| from_root(entry.root())).collect();
    Case::new([case.factors(), other.factors()].concat()).assert_isolated(&answer, &EVERYWHERE);
    for (entry, root) in merged.iter().zip(&answer) {
        let holds = |c: &Case| c.count(&[Some(root.lo.clone()), Some(root.hi.clone())]) > 0;
        let expected = [case, &other].map(|c| if holds(c) { c.owner(root).1 } else { 0 });
        assert_eq!(entry.multiplicities(), expected);
    }
}

/// A polynomial that shares some roots with `case`, or nearly does.
fn relative(draw: &mut Draw, case: &Case) -> Case {
    let mut factors = plant::mixed(draw, Size::TINY).factors().to_vec();
    let shared = draw.pick(case.factors()).0;
    let nudged = shared.scaled(IBig::from(2) << draw.size(200)).plus(&Poly::new([draw.sign()]));
    if shared.degree() <= Size::SMALL.degree {
        factors.push((draw.pick(&[shared, nudged]), 1));
    }
    Case::new(factors)
}

/// One root, as the oracle knows it.
struct Subject<'a> {
    case: &'a Case,
    truth: &'a Root,
    solver: Solver<'a>,
}

impl Subject<'_> {
    fn order(&self, x: &RBig) -> Ordering {
        self.case.compare(self.truth, x)
    }

    /// The root rounds to `value`, whose neighbours are `below` and `above`.
    fn assert_rounds_to(&self, [below, value, above]: [RBig; 3], even: bool) {
        let orders = [below, above].map(|next| self.order(&((next + &value) / RBig::from(2))));
        let inside = orders[0].is_ge() && orders[1].is_le();
        assert!(inside && (even || !orders.contains(&Ordering::Equal)), "rounded to {value}");
    }

    /// The most bits that the oracle can check quickly.
    fn precision(&self) -> usize {
        40_000 / (self.case.polynomial.degree() + 4)
    }

    fn refine<B: BigIntOps>(&self, draw: &mut Draw, root: &mut RealRoot<B>) {
        let n = draw.size(self.precision() / 2);
        let allowed = match draw.within(0..=2) {
            0 => {
                self.solver.refine_to_bits(root, n as u64).unwrap();
                RBig::ONE / RBig::from(IBig::ONE << n)
            }
            1 => {
                let width = RBig::from(draw.positive(8)) / RBig::from(draw.positive(n));
                self.solver.refine_to_width(root, &rational(&width)).unwrap();
                width
            }
            _ => {
                self.solver.refine_to_digits(root, n as u64).unwrap();
                let ends = [root.lo(), root.hi()].map(from_rational).map(|x| x.clone().max(-x));
                ends.into_iter().min().unwrap() * power_of_ten(-(n as isize))
            }
        };
        assert!(from_rational(root.hi()) - from_rational(root.lo()) <= allowed, "too wide");
    }

    fn decimal<B: BigIntOps>(&self, draw: &mut Draw, root: &mut RealRoot<B>) {
        let digits = draw.size(self.precision() / 4);
        let text = self.solver.decimal(root, digits as u64).unwrap();
        if self.order(&RBig::ZERO).is_eq() {
            return assert_eq!(text, "0");
        }
        let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
        let places = mantissa.split_once('.').map_or(0, |(_, places)| places.len());
        let unit = power_of_ten(exponent.parse::<isize>().unwrap() - places as isize);
        let whole: IBig = mantissa.replace(['.', '-'], "").parse().unwrap();
        assert_eq!(whole.to_string().len(), digits, "the digits of {text}");
        // Below a power of ten, the digits are ten times closer.
        let is_power = whole == IBig::from(10).pow(digits - 1);
        let step_down = if is_power { &unit / RBig::from(10) } else { unit.clone() };
        let value = RBig::from(whole.clone()) * &unit;
        let [below, above] = [&value - step_down, &value + unit];
        let around =
            if text.starts_with('-') { [-above, -value, -below] } else { [below, value, above] };
        self.assert_rounds_to(around, is_power || whole % 2 == 0);
    }

    fn floats<B: BigIntOps>(&self, root: &mut RealRoot<B>) {
        // IEEE 754 rounds as though infinity were 2^1024.
        let exact = |x: f64| {
            RBig::try_from(x).unwrap_or_else(|_| RBig::from(IBig::from(x.signum() as i8) << 1024))
        };
        let nearest = self.solver.to_f64(root).unwrap();
        let (lo, hi) = self.solver.to_f64_bounds(root).unwrap();
        assert!(lo.is_infinite() || self.order(&exact(lo)) == hi.partial_cmp(&lo).unwrap());
        assert!(hi.is_infinite() || self.order(&exact(hi)) == lo.partial_cmp(&hi).unwrap());
        assert!(lo == hi || lo.next_up() == hi, "{lo:e} and {hi:e} are not neighbours");
        let expected = match self.order(&((exact(lo) + exact(hi)) / RBig::from(2))) {
            Ordering::Equal if lo.to_bits().is_multiple_of(2) => lo,
            Ordering::Less => lo,
            _ => hi,
        };
        assert_eq!(nearest, expected);
    }

    fn rational_value<B: BigIntOps>(&self, root: &mut RealRoot<B>) {
        match self.solver.rational_value(root).unwrap() {
            Some(value) => assert!(self.order(&from_rational(&value)).is_eq()),
            None => assert!(!self.truth.exact && self.case.owner(self.truth).0.degree() > 1),
        }
    }

    fn sign<B: BigIntOps>(&self, draw: &mut Draw, root: &mut RealRoot<B>) {
        let q = relative(draw, self.case);
        if self.case.owner(self.truth).0.degree() <= Size::SMALL.degree {
            let sign = self.solver.sign_at_root(&polynomial(&q.polynomial), root).unwrap();
            let signs = q
                .factors()
                .iter()
                .map(|(f, m)| (self.case.sign(f, self.truth) as i8).pow(*m as u32));
            assert_eq!(sign as i8, signs.product::<i8>());
        }
    }

    /// Against a root of another polynomial: a point between them proves an inequality.
    fn compare<B: BigIntOps>(&self, draw: &mut Draw, root: &mut RealRoot<B>) {
        let other = relative(draw, self.case);
        for mut theirs in self.solver.isolate(&polynomial::<B>(&other.polynomial)).unwrap() {
            let (truth, mut ours) = (from_root(&theirs), root.clone());
            let order = self.solver.compare(&mut ours.clone(), &mut theirs.clone()).unwrap();
            let between = self.solver.rational_between(&mut ours, &mut theirs).unwrap();
            let Some(x) = between.as_ref().map(from_rational) else {
                assert!(order.is_eq() && self.case.sign(other.owner(&truth).0, self.truth).is_eq());
                assert!(self.order(&truth.lo).is_ge() && self.order(&truth.hi).is_le());
                continue;
            };
            assert!(order.is_ne());
            assert_eq!([self.order(&x), other.compare(&truth, &x).reverse()], [order; 2]);
            // No simpler fraction lies between, since neither of x's parents in the Stern–Brocot
            // tree does.
            for parent in parents(&x) {
                assert_ne!(
                    [self.order(&parent), other.compare(&truth, &parent).reverse()],
                    [order; 2]
                );
            }
        }
    }
}

/// The nearest simpler fractions on either side of x.
fn parents(x: &RBig) -> Vec<RBig> {
    let (mut rest, mut before, mut now) =
        (x.clone().max(-x), [IBig::ZERO, IBig::ONE], [IBig::ONE, IBig::ZERO]);
    loop {
        let whole = rest.floor();
        let next = [0, 1].map(|i| &whole * &now[i] + &before[i]);
        before = std::mem::replace(&mut now, next);
        rest -= RBig::from(whole);
        if rest.is_zero() {
            break;
        }
        rest = RBig::ONE / rest;
    }
    let other = [0, 1].map(|i| &now[i] - &before[i]);
    let finite = [before, other].into_iter().filter(|[_, d]| !d.is_zero() && !x.is_zero());
    finite.map(|[n, d]| RBig::from_parts_signed(n * x.numerator().signum(), d)).collect()
}

fn power_of_ten(exponent: isize) -> RBig {
    let power = RBig::from(IBig::from(10).pow(exponent.unsigned_abs()));
    if exponent < 0 { RBig::ONE / power } else { power }
}
