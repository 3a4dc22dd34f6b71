//! The truth about the real roots of a product, by Sturm's theorem on its factors.

use std::cmp::Ordering;
use std::fmt;
use std::sync::OnceLock;

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::exact::Poly;

/// One entry of an answer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Root {
    pub lo: RBig,
    pub hi: RBig,
    pub exact: bool,
    pub multiplicity: usize,
}

/// A closed range; `None` is no bound.
pub type Range = [Option<RBig>; 2];
pub const EVERYWHERE: Range = [None, None];

/// A signed remainder sequence. Its last member is the gcd of the first two.
struct Chain(Vec<Poly>);

impl Chain {
    fn new(first: &Poly, second: &Poly) -> Self {
        let (mut chain, mut next) = (vec![first.clone()], second.clone());
        while !next.is_zero() {
            let remainder = chain[chain.len() - 1].divide(&next).1.primitive().scaled(-1);
            chain.push(std::mem::replace(&mut next, remainder));
        }
        Self(chain)
    }

    fn gcd(&self) -> Poly {
        self.0[self.0.len() - 1].primitive()
    }

    /// The sign variations lost from `lo` to `hi`. For the chain of f and f′g, that is the sum of
    /// the signs of g at the roots of f above `lo` and up to `hi` (Sturm and Tarski).
    fn drop(&self, [lo, hi]: &Range) -> isize {
        let variations = |end: &Option<RBig>, infinity: i8| {
            let at_infinity = |p: &Poly| p.lead() * IBig::from(infinity).pow(p.degree());
            let signs = self.0.iter().map(|p| match end {
                Some(x) => p.sign_at(x),
                None => at_infinity(p).cmp(&IBig::ZERO),
            });
            let signs: Vec<_> = signs.filter(|sign| sign.is_ne()).collect();
            signs.windows(2).filter(|pair| pair[0] != pair[1]).count() as isize
        };
        variations(lo, -1) - variations(hi, 1)
    }
}

/// A polynomial whose roots are known.
pub struct Case {
    pub polynomial: Poly,
    /// As it was planted.
    factors: Vec<(Poly, usize)>,
    /// The Sturm chains of square-free, pairwise coprime factors, with their multiplicities.
    /// They are made on first use, so a case that only the verifier judges may be far larger.
    basis: OnceLock<Vec<(Chain, usize)>>,
}

impl Case {
    pub fn new(factors: Vec<(Poly, usize)>) -> Self {
        let polynomial = factors.iter().fold(Poly::new([1]), |p, (f, m)| p.times(&f.pow(*m)));
        Self { polynomial, factors, basis: OnceLock::new() }
    }

    fn basis(&self) -> &[(Chain, usize)] {
        self.basis.get_or_init(|| Self::coprime_chains(self.factors.clone()))
    }

    fn coprime_chains(mut pending: Vec<(Poly, usize)>) -> Vec<(Chain, usize)> {
        let mut basis = Vec::<(Chain, usize)>::new();
        let over = |f: &Poly, divisor: &Poly| f.divide(divisor).0.primitive();
        while let Some((f, m)) = pending.pop() {
            if f.degree() == 0 {
                continue;
            }
            let chain = Chain::new(&f, &f.derivative());
            let gcds = basis.iter().map(|(known, _)| Chain::new(&f, &known.0[0]).gcd());
            if chain.gcd().degree() > 0 {
                pending.extend([(over(&f, &chain.gcd()), m), (chain.gcd(), m)]);
            } else if let Some((i, common)) = gcds.enumerate().find(|(_, gcd)| gcd.degree() > 0) {
                let (known, n) = basis.swap_remove(i);
                pending.extend([
                    (over(&f, &common), m),
                    (over(&known.0[0], &common), n),
                    (common, m + n),
                ]);
            } else {
                basis.push((chain, m));
            }
        }
        basis
    }

    pub fn factors(&self) -> &[(Poly, usize)] {
        &self.factors
    }

    /// The number of distinct real roots in the range.
    pub fn count(&self, range: &Range) -> usize {
        let on_lo = |f: &Poly| range[0].as_ref().is_some_and(|lo| f.sign_at(lo).is_eq());
        let each =
            self.basis().iter().map(|(c, _)| c.drop(range) as usize + usize::from(on_lo(&c.0[0])));
        each.sum()
    }

    /// Asserts the whole result contract. The entries are disjoint, each holds a root, and there
    /// are as many as there are roots, so each holds just one.
    pub fn assert_isolated(&self, answer: &[Root], range: &Range) {
        for root in answer {
            assert_eq!(self.owner(root).1, root.multiplicity, "multiplicity of {root:?}");
            let inside = range[0].as_ref().is_none_or(|lo| *lo <= root.lo)
                && range[1].as_ref().is_none_or(|hi| root.hi <= *hi);
            assert!(inside, "{root:?} leaves the range {range:?}");
        }
        for pair in answer.windows(2) {
            assert!(pair[0].hi <= pair[1].lo && pair[0] != pair[1], "out of order: {pair:?}");
        }
        assert_eq!(answer.len(), self.count(range), "the number of roots in {range:?}");
    }

    /// The one factor that shows a root in the entry, and its multiplicity.
    pub fn owner(&self, root: &Root) -> (&Poly, usize) {
        let order = if root.exact { Ordering::Equal } else { Ordering::Less };
        assert_eq!(root.lo.cmp(&root.hi), order, "the ends of {root:?}");
        let factors = self.basis().iter().map(|(chain, m)| (&chain.0[0], *m));
        let owners = factors.filter(|(f, _)| {
            let (at_lo, at_hi) = (f.sign_at(&root.lo), f.sign_at(&root.hi));
            assert!(root.exact || at_lo.is_ne() && at_hi.is_ne(), "an end of {root:?} is a root");
            at_lo.is_eq() || at_lo != at_hi
        });
        let owners: Vec<_> = owners.collect();
        assert_eq!(owners.len(), 1, "factors with a root in {root:?}");
        owners[0]
    }

    /// How the root in an isolating entry compares with x.
    pub fn compare(&self, root: &Root, x: &RBig) -> Ordering {
        if root.exact {
            root.lo.cmp(x)
        } else if *x <= root.lo || *x >= root.hi {
            root.lo.cmp(x).then(Ordering::Greater)
        } else {
            let f = self.owner(root).0;
            let sign = f.sign_at(x);
            if f.sign_at(&root.lo).is_gt() { sign } else { sign.reverse() }
        }
    }

    /// The sign of q at the root in an isolating entry.
    pub fn sign(&self, q: &Poly, root: &Root) -> Ordering {
        if root.exact {
            return q.sign_at(&root.lo);
        }
        let f = self.owner(root).0;
        let chain = Chain::new(f, &f.derivative().times(q).divide(f).1.primitive());
        chain.drop(&[Some(root.lo.clone()), Some(root.hi.clone())]).cmp(&0)
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let factors: Vec<_> = self.factors.iter().map(|(p, m)| format!("({p})^{m}")).collect();
        f.write_str(&factors.join(" * "))
    }
}

/// A failed assertion prints its polynomial.
impl Drop for Case {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("polynomial: {self}");
        }
    }
}
