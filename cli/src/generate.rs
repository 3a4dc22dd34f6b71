//! `logcf gen`: prints the paper's benchmark polynomials.

use logcf::{BigIntOps, Rational};

use crate::args::Gen;
use crate::failure::{Failure, echo};
use crate::run::Engine;

const DEFAULT_BOUND: &str = "2^20";
const DEFAULT_SEED: u64 = 1;

pub fn run<B: BigIntOps>(args: &Gen, engine: &Engine) -> Result<(), Failure> {
    let (n, solver) = (usize::try_from(args.n).unwrap_or(usize::MAX), engine.solver());
    let text = engine.working(|| {
        let made = match args.family {
            Some(_) if args.bound.is_some() || args.seed.is_some() => {
                return Err(Failure::input("only the family R takes B, R and --seed"));
            }
            Some(family) => solver.generate::<B>(family, n),
            None => solver.generate_random(
                n,
                bound::<B>(args.bound.as_deref().unwrap_or(DEFAULT_BOUND), engine)?.numerator(),
                args.zero_chance.unwrap_or(0.0),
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
