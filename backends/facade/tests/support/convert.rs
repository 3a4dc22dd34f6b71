//! Between the oracle's numbers and those of any backend.

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use logcf::{BigIntOps, Polynomial, Rational, RealRoot};

use super::exact::Poly;
use super::oracle::Root;

pub fn int<B: BigIntOps>(x: &IBig) -> B::Int {
    let bytes = dashu_int::ops::UnsignedAbs::unsigned_abs(x).to_le_bytes();
    let word = |bytes: &[u8]| bytes.iter().rev().fold(0, |word, b| word << 8 | u64::from(*b));
    let magnitude = B::from_words(&bytes.chunks(8).map(word).collect::<Vec<_>>());
    if *x < IBig::ZERO { B::neg(magnitude) } else { magnitude }
}

pub fn from_int<B: BigIntOps>(x: &B::Int) -> IBig {
    let bytes: Vec<u8> = B::words(x).iter().flat_map(|word| word.to_le_bytes()).collect();
    IBig::from(UBig::from_le_bytes(&bytes)) * B::sign(x) as i8
}

pub fn rational<B: BigIntOps>(x: &RBig) -> Rational<B> {
    Rational::new(int::<B>(x.numerator()), int::<B>(&x.denominator().clone().into())).unwrap()
}

pub fn from_rational<B: BigIntOps>(x: &Rational<B>) -> RBig {
    let denominator = from_int::<B>(x.denominator());
    let fraction = RBig::from_parts_signed(from_int::<B>(x.numerator()), denominator.clone());
    assert_eq!(IBig::from(fraction.denominator().clone()), denominator, "not in lowest terms");
    fraction
}

pub fn polynomial<B: BigIntOps>(p: &Poly) -> Polynomial<B> {
    Polynomial::from_terms(p.terms().map(|(exponent, c)| (exponent, int::<B>(c))))
}

pub fn from_polynomial<B: BigIntOps>(p: &Polynomial<B>) -> Poly {
    let mut all = vec![IBig::ZERO; p.degree().map_or(0, |degree| degree + 1)];
    p.terms().for_each(|(exponent, c)| all[exponent] = from_int::<B>(c));
    Poly::new(all)
}

pub fn from_root<B: BigIntOps>(root: &RealRoot<B>) -> Root {
    let (lo, hi) = (from_rational(root.lo()), from_rational(root.hi()));
    Root { lo, hi, exact: root.is_exact(), multiplicity: root.multiplicity() }
}

pub fn from_roots<B: BigIntOps>(roots: &[RealRoot<B>]) -> Vec<Root> {
    roots.iter().map(from_root).collect()
}
