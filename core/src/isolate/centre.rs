//! Going to the roots first: where they all lie in a crowd, one exact shift and one scaling make the
//! problem ordinary, and usually shorten its coefficients. Where they are symmetric about a point, as
//! those of a family on [0, 1] often are, the same shift leaves a polynomial in z².

use alloc::vec::Vec;

use super::range::Range;
use super::{Known, Task, all_roots};
use crate::algebra::lazy::Halt;
use crate::algebra::polynomial::Term;
use crate::number::dyadic::Dyadic;
use crate::number::int::Int;
use crate::number::wide::Wide;
use crate::root::Place;
use crate::shift::to_point::shift_to;
use crate::solver::stats::Event;
use crate::{BigIntOps, Polynomial, Rational, RealRoot, Result, Solver};

/// A third moment is taken for zero below this fraction of its terms. Rounding makes less.
const NO_SKEW: f64 = 1e-13;
/// A gap is this many bits narrower than the intervals beside it, so that it seldom holds a root.
const GAP_BITS: i64 = 9;

/// The mean of the roots, if it is a binary fraction other than 0 and they seem symmetric about it.
/// That is only a guess, from their third moment.
#[inline]
pub(super) fn mirror<B: BigIntOps>(p: &Polynomial<B>) -> Option<Dyadic<B>> {
    let top: &[Term<B>; 4] = p.terms.last_chunk()?;
    let degree = Some(top[3].exponent).filter(|degree| top[0].exponent == degree - 3)?;
    let [d, c, b, a] = top.each_ref().map(|term| Wide::truncated(&term.coefficient, 0));
    let ratio = |x: Wide, y: Wide| {
        Wide::new(x.mantissa / y.mantissa, x.exponent - y.exponent).over_two_to(0)
    };
    // By Newton's identities, this is the moment over the mean's cube.
    let (n, second, third) = (degree as f64, ratio(a * c, b * b), ratio(a * a * d, b * b * b));
    let skew = (n - 1.0) * (n - 2.0) - 3.0 * n * (n - 2.0) * second + 3.0 * n * n * third;
    (skew.abs() < NO_SKEW * n * n * (1.0 + second.abs())).then_some(())?;
    let (minus_sum, divisor) =
        (&top[2].coefficient, &top[3].coefficient * &Int::new(degree as u64));
    let [up, down] = [minus_sum, &divisor].map(Int::trailing_zeros);
    let (odd, remainder) = (minus_sum >> up).div_rem(&(divisor >> down));
    remainder.is_zero().then(|| Dyadic { mantissa: -odd, exponent: up as i64 - down as i64 })
}

impl<B: BigIntOps> Task<'_, B> {
    /// The roots of p in `range`, and perhaps more, by a search about a centre with an odd mantissa.
    /// That is asked for once p is known to be square-free.
    pub(super) fn roots_about(
        self,
        p: &Polynomial<B>,
        centre: impl FnOnce() -> Result<Dyadic<B>>,
        range: &Range<B>,
    ) -> Result<Vec<RealRoot<B>>, Halt<B>> {
        let Self { square_free, solver, .. } = self;
        square_free.require(solver)?;
        let centred = Centred::new(p, centre()?, solver)?;
        let [lo, hi] = centred.ends(range);
        let range = Range::new(lo.as_ref(), hi.as_ref())?;
        let mut roots = all_roots(&centred.polynomial, Known::Centred, &range, solver)?;
        if self.wants_gaps {
            // A sign costs far less here than on p, where nearly everything cancels.
            pull_apart(&mut roots, solver)?;
        }
        centred.restore(p, &mut roots, solver)?;
        Ok(roots)
    }
}

/// Moves most lower ends that are shared with a neighbour up a little.
fn pull_apart<B: BigIntOps>(roots: &mut [RealRoot<B>], solver: &Solver) -> Result<()> {
    for i in 1..roots.len() {
        if roots[i - 1].hi() == roots[i].lo()
            && let Some(width) = roots[i - 1].width().min(roots[i].width())
        {
            let unit = width - GAP_BITS;
            let beside = roots[i].lo().ceil_scaled(-unit) + &Int::one();
            roots[i].cut(&Rational::dyadic(beside, unit), solver)?;
        }
    }
    Ok(())
}

/// The input in z, where x = centre + 2^scale · z.
struct Centred<B: BigIntOps> {
    polynomial: Polynomial<B>,
    centre: Dyadic<B>,
    scale: i64,
}

impl<B: BigIntOps> Centred<B> {
    /// About a centre with an odd mantissa. The scale brings the roots' geometric mean near 1.
    fn new(p: &Polynomial<B>, centre: Dyadic<B>, solver: &Solver) -> Result<Self> {
        solver.count(Event::Centre, 1);
        let all = shift_to(p, &centre, p.degree().unwrap_or(0) + 1, None, solver)?;
        let terms = || (0..).zip(&all).filter(|(_, t)| !t.mantissa.is_zero());
        let (degree, lead) = (all.len() as i64 - 1, &all[all.len() - 1]);
        let scale =
            terms().next().map_or(0, |(j, t)| (t.bits() - lead.bits()) / (degree - j).max(1));
        let gain = |j: i64, t: &Dyadic<B>| t.exponent + j * scale;
        let common = terms()
            .map(|(j, t)| gain(j, t) + t.mantissa.trailing_zeros() as i64)
            .min()
            .unwrap_or(0);
        let term = |(j, t): (i64, &Dyadic<B>)| Term {
            exponent: j as usize,
            coefficient: t.mantissa.scaled(gain(j, t) - common),
        };
        Ok(Self { polynomial: Polynomial::from_ascending(terms().map(term)), centre, scale })
    }

    /// The ends of a range of x, in z.
    fn ends(&self, range: &Range<B>) -> [Option<Rational<B>>; 2] {
        range.ends().map(|x| Some(x?.minus(&self.centre.to_rational()).scaled(-self.scale)))
    }

    /// Makes roots in z those of the square-free input p. No interval then has 0 inside.
    fn restore(&self, p: &Polynomial<B>, roots: &mut [RealRoot<B>], solver: &Solver) -> Result<()> {
        for root in roots {
            match &mut root.place {
                Place::Exact(z) => *z = self.x(z),
                Place::Between(bracket) => {
                    // The search may have divided out the root z = 0.
                    if bracket.polynomial.degree() != p.degree() && bracket.hi.sign().is_le() {
                        bracket.sign_at_lo = bracket.sign_at_lo.reverse();
                    }
                    (bracket.lo, bracket.hi) = (self.x(&bracket.lo), self.x(&bracket.hi));
                    bracket.polynomial = p.clone();
                }
            }
            if root.lo().sign() != root.hi().sign() {
                root.cut(&0.into(), solver)?;
            }
        }
        Ok(())
    }

    /// It takes no gcd: an odd divisor of z's denominator does not divide the new numerator.
    fn x(&self, z: &Rational<B>) -> Rational<B> {
        let Dyadic { mantissa, exponent } = &self.centre;
        let unit = self.scale.min(*exponent);
        let numerator = (mantissa * &z.denominator).scaled(exponent - unit)
            + &z.numerator.scaled(self.scale - unit);
        Rational::over_two_to(numerator, &z.denominator, -unit)
    }
}

#[cfg(test)]
mod tests {
    use alloc::format;
    use alloc::string::ToString;

    use super::*;
    use crate::search::tests::{assert_auto_agrees_with_paper, count, parse, random};
    use crate::testing::Rng;

    #[test]
    fn only_a_symmetry_about_a_binary_fraction_is_a_mirror() {
        let point = |text| mirror(&parse(text)).map(|x| x.to_rational().to_string());
        assert_eq!(point("(x-1)(x-2)(x-3)(x-4)(x-5)(x-6) + 7").as_deref(), Some("7/2"));
        assert_eq!(point("-3 (x+12)^7 + (x+12)^5 - (x+12)").as_deref(), Some("-12"));
        assert_eq!(point("(x-1)(x-2)(x-3)(x-4)(x-5)(x-7)"), None);
        assert_eq!(["(3x-1)^6 - 2", "x^6 - x^4 + x^2 - 2"].map(point), [None, None]);
    }

    #[test]
    fn symmetric_and_folded_input_agrees_with_the_paper() {
        let (mut rng, mut centres) = (Rng::with_seed(1), 0);
        for _ in 0..60 {
            let degree = rng.usize(3..13);
            let q = random(&mut rng, degree, 12).to_string();
            let y = format!("(2^{} x - {})", rng.u8(..70), rng.i64(-40..40) | 1);
            let of = |y: &str| format!("({})", q.replace('x', y));
            let square = of(&format!("({y}^2)"));
            let text = match rng.u8(..5) {
                0 => format!("{y} {square}"),
                1 => format!("{square} + x"),
                2 => format!("{square}^2 {:+}", rng.i8(-1..=1)),
                3 => of(&format!("(2^{} (x^2 - 2))", rng.u8(..70))),
                _ => square,
            };
            centres += count(&assert_auto_agrees_with_paper(&parse(&text)), "centres");
        }
        assert!(centres > 30, "{centres}");
    }
}
