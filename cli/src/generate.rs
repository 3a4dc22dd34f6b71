//! `logcf gen`: prints the paper's benchmark polynomials.

use clap::ValueEnum;
use logcf::{BigIntOps, Family, Rational};

use crate::args::Gen;
use crate::failure::{Failure, echo};
use crate::run::Engine;

const DEFAULT_BOUND: &str = "2^20";
const DEFAULT_SEED: u64 = 1;

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum FamilyName {
    /// Wilkinson: (x - 1)(x - 2)...(x - n)
    #[value(name = "W")]
    Wilkinson,
    /// W - 1
    #[value(name = "mW")]
    ModifiedWilkinson,
    /// (x - 1)(2x - 1)...(nx - 1)
    #[value(name = "IW")]
    InverseWilkinson,
    /// IW - 1
    #[value(name = "mIW")]
    ModifiedInverseWilkinson,
    /// Chebyshev, first kind
    #[value(name = "T")]
    ChebyshevT,
    /// Chebyshev, second kind
    #[value(name = "U")]
    ChebyshevU,
    /// Laguerre, times n!
    #[value(name = "L")]
    Laguerre,
    /// Mignotte: x^n - 2(5x - 1)^2
    #[value(name = "M")]
    Mignotte,
    /// Random: R(n, b, r)
    #[value(name = "R")]
    Random,
}

impl FamilyName {
    fn family(self) -> Option<Family> {
        Some(match self {
            Self::Wilkinson => Family::Wilkinson,
            Self::ModifiedWilkinson => Family::ModifiedWilkinson,
            Self::InverseWilkinson => Family::InverseWilkinson,
            Self::ModifiedInverseWilkinson => Family::ModifiedInverseWilkinson,
            Self::ChebyshevT => Family::ChebyshevT,
            Self::ChebyshevU => Family::ChebyshevU,
            Self::Laguerre => Family::Laguerre,
            Self::Mignotte => Family::Mignotte,
            Self::Random => return None,
        })
    }
}

pub fn run<B: BigIntOps>(args: &Gen, engine: &Engine) -> Result<(), Failure> {
    let (n, solver) = (usize::try_from(args.n).unwrap_or(usize::MAX), engine.solver());
    let text = engine.working(|| {
        let made = match args.family.family() {
            Some(_) if args.bound.is_some() || args.seed.is_some() => {
                return Err(Failure::input("only the family R takes B, R and --seed"));
            }
            Some(family) => solver.generate::<B>(family, n),
            None => solver.generate_random(
                n,
                bound::<B>(args.bound.as_deref().unwrap_or(DEFAULT_BOUND), engine)?.numerator(),
                args.zero_share.unwrap_or(0.0),
                args.seed.unwrap_or(DEFAULT_SEED),
            ),
        };
        made.map(|polynomial| format!("{polynomial}\n")).map_err(|e| engine.explain(&e))
    })?;
    engine.console.print(&text);
    Ok(())
}

fn bound<B: BigIntOps>(text: &str, engine: &Engine) -> Result<Rational<B>, Failure> {
    let in_argument = |failure: Failure| failure.within(format!("B = {}", echo(text)));
    let bound: Rational<B> = text.parse().map_err(|error| in_argument(engine.explain(&error)))?;
    if bound < Rational::from(1) || B::bit_length(bound.denominator()) > 1 {
        return Err(in_argument(Failure::input("the bound must be a whole number, at least 1")));
    }
    Ok(bound)
}
