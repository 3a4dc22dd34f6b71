//! A number as text that reads back as the same number, in a length that follows its making.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::{self, Write};

use super::number::{Algebraic, Kind, Operands, fold};
use crate::algebra::sparse::Sparse;
use crate::{BigIntOps, Result, Solver};

/// A part with more bytes gets a name, which keeps the nesting shallow and the copying linear.
const LONGEST_PART: usize = 400;
/// A part that is used twice is written twice if it has at most this many bytes.
const LONGEST_REPEATED: usize = 12;

/// What binds a text together, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Bond {
    Sum,
    Product,
    Power,
    Atom,
}

#[derive(Clone)]
struct Part(String, Bond);

impl Part {
    /// The text, in brackets unless it holds together at least so firmly.
    fn held(self, bond: Bond) -> String {
        if self.1 >= bond { self.0 } else { format!("({})", self.0) }
    }
}

/// As it was made, such as `1 + sqrt(2)` or `a1*a1 where a1 = root(x^5 - x - 1, 1, 2)`. `FromStr`
/// reads that back. Equal numbers may print differently.
impl<B: BigIntOps> fmt::Display for Algebraic<B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (solver, mut named) = (Solver::new(), Vec::new());
        let mut name = |part: Part| {
            named.push(part.0);
            Part(format!("a{}", named.len()), Bond::Atom)
        };
        let parts = fold(
            &[self],
            &solver,
            |_| None,
            |x, mut operands: Operands<Part>, shared| {
                for operand in &mut operands {
                    // Inside `root(…)`, which has a variable of its own, a name is the plainest.
                    if operand.0.len() > LONGEST_PART || matches!(x.kind(), Kind::Lifted(..)) {
                        *operand = name(operand.clone());
                    }
                }
                let part = part(x, operands, &solver)?;
                Ok(if shared && part.0.len() > LONGEST_REPEATED { name(part) } else { part })
            },
        );
        let mut text = parts.map_err(|_| fmt::Error)?.remove(0).0;
        for (number, value) in (1..).zip(named) {
            write!(text, "{} a{number} = {value}", if number == 1 { " where" } else { "," })?;
        }
        if f.width().is_some() && f.precision().is_none() {
            f.pad(&text)
        } else {
            f.write_str(&text)
        }
    }
}

impl<B: BigIntOps> fmt::Debug for Algebraic<B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

fn part<B: BigIntOps>(
    x: &Algebraic<B>,
    mut operands: Operands<Part>,
    solver: &Solver,
) -> Result<Part> {
    let mut next = |bond| operands.remove(0).held(bond);
    Ok(match x.kind() {
        Kind::Rational(value) if value.sign().is_lt() || !value.denominator.is_one() => {
            Part(value.to_string(), Bond::Product)
        }
        Kind::Rational(value) => Part(value.to_string(), Bond::Atom),
        Kind::Root(root) => {
            Part(format!("root({}, {}, {})", root.polynomial(), root.lo(), root.hi()), Bond::Atom)
        }
        Kind::Sum => {
            let (left, right) = (next(Bond::Sum), next(Bond::Sum));
            let (sign, right) = right.strip_prefix('-').map_or(('+', &*right), |rest| ('-', rest));
            Part(format!("{left} {sign} {right}"), Bond::Sum)
        }
        Kind::Product => {
            let (left, right) = (next(Bond::Product), next(Bond::Product));
            let text = match right.strip_prefix("1/") {
                Some(divisor) => format!("{left}/{divisor}"),
                None if right.starts_with('-') => format!("{left}*({right})"),
                None => format!("{left}*{right}"),
            };
            Part(text, Bond::Product)
        }
        Kind::Negation => {
            let text = next(Bond::Product);
            Part(
                text.strip_prefix('-').map_or_else(|| format!("-{text}"), Into::into),
                Bond::Product,
            )
        }
        Kind::Inverse => Part(format!("1/{}", next(Bond::Power)), Bond::Product),
        Kind::Power(n) => Part(format!("{}^{n}", next(Bond::Atom)), Bond::Power),
        Kind::Radical(2, _) => Part(format!("sqrt({})", next(Bond::Sum)), Bond::Atom),
        Kind::Radical(k, _) => Part(format!("{}^(1/{k})", next(Bond::Atom)), Bond::Power),
        Kind::Lifted(p, basin) => {
            let [lo, hi] = basin.bounds(solver)?;
            Part(format!("root({}, {lo}, {hi})", polynomial(p, &operands)), Bond::Atom)
        }
    })
}

/// The numerator of p, in these names and then `x`.
fn polynomial<B: BigIntOps>(p: &Sparse<B>, names: &[Part]) -> String {
    let mut text = String::new();
    for (monomial, coefficient) in &p.terms {
        text.push_str(match (text.is_empty(), coefficient.is_negative()) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        });
        let powers = monomial.iter().rev().map(|power| {
            let name = names.get(power.variable as usize).map_or("x", |name| &name.0);
            if power.exponent > 1 { format!("{name}^{}", power.exponent) } else { name.into() }
        });
        let size =
            (coefficient.bits() > 1 || monomial.is_empty()).then(|| coefficient.abs().to_string());
        text.push_str(&size.into_iter().chain(powers).collect::<Vec<_>>().join("*"));
    }
    text
}
