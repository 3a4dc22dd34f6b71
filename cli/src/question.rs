//! The flags that ask about each polynomial.

use logcf::{Algebraic, BigIntOps, Error, Expression, Limit, Limits};
use logcf_formats::Question;

use crate::args::Solve;
use crate::failure::{Failure, echo};
use crate::run::Engine;
use crate::source::flag_polynomial;

/// The closed range of `--range`. A missing end leaves that side open.
pub fn range<B: BigIntOps>(
    text: Option<&str>,
    engine: &Engine,
) -> Result<[Option<Algebraic<B>>; 2], Failure> {
    let (text, solver) = (text.unwrap_or(":"), engine.solver());
    let in_flag = |failure: Failure| failure.within(format!("--range {}", echo(text)));
    let explain = |error| in_flag(engine.explain(&error));
    let end = |end: &str, is_lower| match infinity(end.trim()) {
        _ if end.trim().is_empty() => Ok(None),
        Some(is_negative) if is_negative == is_lower => Ok(None),
        Some(_) => Err(Error::ReversedRange),
        None => solver.parse_constant(end).and_then(|end| solver.value_of(&end)).map(Some),
    };
    let [lo, hi] = text.split(':').collect::<Vec<_>>()[..] else {
        let failure = Failure::input("a range is written LO:HI, such as -1/3:sqrt(2), 0: or :1");
        return Err(in_flag(failure));
    };
    match [end(lo, true).map_err(explain)?, end(hi, false).map_err(explain)?] {
        [Some(lo), Some(hi)] if solver.order(&lo, &hi).map_err(explain)?.is_gt() => {
            Err(explain(Error::ReversedRange))
        }
        ends => Ok(ends),
    }
}

/// Whether the text is minus infinity, if it is an infinity as some system spells that.
fn infinity(text: &str) -> Option<bool> {
    let word = text.strip_prefix(['+', '-', '−']).unwrap_or(text).to_lowercase();
    matches!(&*word, "inf" | "infinity" | "oo" | "∞" | "\\infty")
        .then(|| text.starts_with(['-', '−']))
}

/// The expressions of `--sign-of`.
pub fn sign_polynomials<B: BigIntOps>(
    texts: &[String],
    engine: &Engine,
) -> Result<Vec<Expression<B>>, Failure> {
    texts.iter().map(|text| flag_polynomial("--sign-of", text, engine)).collect()
}

/// Checks the flags before any input is read.
pub fn question<B: BigIntOps>(args: &Solve, engine: &Engine) -> Result<Question<B>, Failure> {
    let digits_in_bits = args.bits.map(|bits| (bits as f64 * std::f64::consts::LOG10_2) as u64);
    let precision = args.digits.max(digits_in_bits).unwrap_or(0);
    Limits::new().check(Limit::Precision, precision).map_err(|e| engine.explain(&e))?;
    let mut question = Question::default();
    question.range = range(args.range.as_deref(), engine)?;
    question.sign_of = sign_polynomials(&args.sign_of, engine)?;
    (question.digits, question.bits) = (args.digits, args.bits);
    question.is_brief = args.count || args.sign;
    (question.has_polynomials, question.has_stats) = (args.polynomial, args.stats);
    Ok(question)
}
