//! Exact signs at a point whose coordinates all lie in one field ℚ(√d), as most of a solver's do.
//! Three integers then do the work of a tower.

use core::cmp::Ordering;

use crate::algebra::horner::Arithmetic;
use crate::algebra::sparse::Sparse;
use crate::algebraic::approximate::Point;
use crate::algebraic::number::{Kind, Operands};
use crate::number::int::Int;
use crate::root::Place;
use crate::{BigIntOps, Rational, Result, Solver};

/// (whole + surd · √d) / denominator, for a positive denominator. Not in lowest terms.
#[derive(Clone)]
struct Surd<B: BigIntOps> {
    whole: Int<B>,
    surd: Int<B>,
    denominator: Int<B>,
}

/// The arithmetic of surds, for a d that is positive, or 0 while no coordinate is irrational.
struct Field<'a, B: BigIntOps> {
    d: Int<B>,
    solver: &'a Solver<'a>,
}

/// The sign of p at the point, where its coordinates are fractions and roots of quadratics that lie
/// in one field.
pub(in crate::algebraic) fn quadratic_sign<B: BigIntOps>(
    p: &Sparse<B>,
    point: &Point<B>,
    solver: &Solver,
) -> Result<Option<Ordering>> {
    let (mut field, mut surds) = (Field { d: Int::zero(), solver }, Operands::new());
    for x in point {
        let surd = match x.kind() {
            Kind::Rational(Rational { numerator, denominator }) => {
                Some(Surd { denominator: denominator.clone(), ..field.integer(numerator) })
            }
            Kind::Root(root) => field.root(&root.place)?,
            _ => None,
        };
        let Some(surd) = surd else { return Ok(None) };
        surds.push(surd);
    }
    let Surd { whole, surd, .. } = field.value(p, &surds)?;
    Ok(Some(match (&whole * &whole).cmp(&(&surd * &surd * &field.d)) {
        Ordering::Greater => whole.sign(),
        Ordering::Equal if whole.sign() != surd.sign() => Ordering::Equal,
        _ => surd.sign(),
    }))
}

impl<B: BigIntOps> Field<'_, B> {
    /// The root (−b ± √Δ) / 2a, at which the slope is ±√Δ. Where Δ · d = s², √Δ is s · √d / d.
    fn root(&mut self, place: &Place<B>) -> Result<Option<Surd<B>>> {
        let Place::Between(bracket) = place else { return Ok(None) };
        let p = &bracket.polynomial;
        if p.degree() != Some(2) {
            return Ok(None);
        }
        let [c, b, a] = [0, 1, 2].map(|exponent| {
            let term = p.terms.iter().find(|term| term.exponent == exponent);
            term.map_or_else(Int::zero, |term| term.coefficient.clone())
        });
        let discriminant = &b * &b - &((&a * &c) << 2);
        if self.d.is_zero() {
            self.d = discriminant.clone();
        }
        let (mut surd, mut scale) = (Int::one(), Int::one());
        if discriminant != self.d {
            let Some(s) = self.solver.whole_radical(&(discriminant * &self.d), 2)? else {
                return Ok(None);
            };
            Rational { numerator: surd, denominator: scale } = Rational::reduced(s, self.d.clone());
        }
        let (whole, denominator) =
            ((b * &scale).negated_if(!a.is_negative()), (a.abs() * &scale) << 1);
        Ok(Some(Surd { whole, surd: surd.negated_if(bracket.sign_at_lo == a.sign()), denominator }))
    }
}

impl<B: BigIntOps> Arithmetic<B> for Field<'_, B> {
    type Value = Surd<B>;

    fn integer(&self, value: &Int<B>) -> Surd<B> {
        Surd { whole: value.clone(), surd: Int::zero(), denominator: Int::one() }
    }

    fn plus(&self, mut x: Surd<B>, mut y: Surd<B>) -> Result<Surd<B>> {
        if x.denominator != y.denominator {
            let common =
                if y.denominator.is_one() { Int::one() } else { x.denominator.gcd(&y.denominator) };
            let factors = [&y.denominator / &common, &x.denominator / &common];
            for (z, factor) in
                [&mut x, &mut y].into_iter().zip(factors).filter(|(_, f)| !f.is_one())
            {
                [&mut z.whole, &mut z.surd, &mut z.denominator]
                    .into_iter()
                    .for_each(|part| *part *= &factor);
            }
        }
        Ok(Surd { whole: x.whole + &y.whole, surd: x.surd + &y.surd, denominator: x.denominator })
    }

    fn times(&self, x: Surd<B>, y: &Surd<B>) -> Result<Surd<B>> {
        let [bits, other_bits] =
            [&x, y].map(|z| z.whole.bits() + z.surd.bits() + z.denominator.bits());
        if bits + other_bits > 1024 {
            self.solver.spend_on_product(bits, other_bits)?;
            self.solver.reserve(bits + other_bits)?;
        }
        let whole = &x.whole * &y.whole + &(&y.surd * &self.d * &x.surd);
        let surd = x.whole * &y.surd + &(x.surd * &y.whole);
        Ok(Surd { whole, surd, denominator: x.denominator * &y.denominator })
    }
}
