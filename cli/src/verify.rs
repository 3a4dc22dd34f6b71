//! `logcf verify`: pairs each answer with its polynomials, and checks it.

use std::collections::BTreeSet;

use logcf::{BigIntOps, Expression};
use logcf_formats::{Check, InputError, Objection, Question, Record, Records};

use crate::args::Verify;
use crate::failure::{Failure, echo};
use crate::origin::Origin;
use crate::question::{range, sign_polynomials};
use crate::run::Engine;
use crate::source::Source;

pub const BEYOND_REACH: &str = "not checked: the verifier takes only the roots of polynomials with \
                                rational coefficients, in rational ranges";

pub fn run<B: BigIntOps>(args: &Verify, engine: &Engine) -> Result<(), Failure> {
    let origin = Origin::from_path(args.answers.clone());
    if origin == Origin::Stdin && args.inputs.origins.contains(&Origin::Stdin) {
        return Err(Failure::input(
            "the polynomials and the answers cannot both be standard input",
        ));
    }
    let mut question = Question::<B>::default();
    question.range = range(args.range.as_deref(), engine)?;
    question.sign_of = sign_polynomials(&args.sign_of, engine)?;
    let mut answers = Records::new(origin.bytes()?, &origin.name());
    let broken = |e: &InputError| Objection::Broken(e.message().to_string()).to_string();
    let unread =
        |e: InputError| e.location().into_iter().fold(Failure::input(broken(&e)), Failure::at);
    let mut source = Source::new(&args.inputs, engine);
    let (mut checked, mut unchecked) = (0, BTreeSet::new());
    while let Some(claimed) = answers.next().transpose().map_err(unread)? {
        let place = || format!("{}, line {}", origin.name(), answers.line());
        if claimed.error().is_some() && source.next().is_some() {
            unchecked.insert("the lines that hold an `error`".into());
            continue;
        }
        let (mut items, mut polynomials) = (Vec::new(), Vec::new());
        for _ in 0..claimed.inputs() {
            let item = source.next().transpose()?.ok_or_else(|| {
                Failure::input("there are more answers than polynomials").within(place())
            })?;
            polynomials.push(item.polynomial(engine)?);
            items.push(item);
        }
        let check = || {
            let outcome = check(&polynomials, &question, engine, |check| check.record(&claimed));
            outcome.unwrap_or_else(|| Err(Failure::input(BEYOND_REACH)))
        };
        engine.working(check).map_err(|failure| match &items[..] {
            [item] => failure.in_polynomial(Some(item.number)).within(place()),
            _ => failure.within(place()),
        })?;
        unchecked.extend(unchecked_fields(&claimed, args));
        checked += 1;
    }
    if let Some(item) = source.next().transpose()? {
        return Err(item.blame(Failure::input(format!("{} has too few answers", origin.name()))));
    }
    let mut verdict = match checked {
        1 => "The answer is right.\n".into(),
        _ => format!("All {checked} answers are right.\n"),
    };
    verdict.extend(unchecked.iter().map(|what| format!("Not checked: {what}.\n")));
    engine.console.print(&verdict);
    Ok(())
}

/// Runs a check on the answer to this question, and words its objection. `None` where the verifier
/// does not take the question.
pub fn check<B: BigIntOps>(
    expressions: &[Expression<B>],
    question: &Question<B>,
    engine: &Engine,
    run: impl FnOnce(Check<B>) -> Result<(), Objection>,
) -> Option<Result<(), Failure>> {
    let integers = |all: &[Expression<B>]| -> Option<Vec<_>> {
        all.iter().map(|e| e.as_polynomial().cloned()).collect()
    };
    let (polynomials, sign_of) = (integers(expressions)?, integers(&question.sign_of)?);
    let (range, solver) = (question.rational_range()?, engine.solver());
    let outcome = run(Check::new(&polynomials, range, &sign_of, &solver));
    Some(outcome.map_err(|objection| {
        match &objection {
            Objection::Stopped(error) => engine.explain(error),
            Objection::Broken(_) => Failure::input(objection.to_string()),
            Objection::Incomplete(_) if range == [None, None] => {
                Failure::wrong(objection.to_string())
                    .with_hint("an answer made with --range needs the same --range here".into())
            }
            _ => Failure::wrong(objection.to_string()),
        }
    }))
}

fn unchecked_fields(claimed: &Record, args: &Verify) -> impl Iterator<Item = String> {
    let signs = (claimed.has_signs() && args.sign_of.is_empty())
        .then(|| "`signs`, which needs the same --sign-of flags here".into());
    let defined = claimed.has_polynomials().then(|| "`polynomial` and `index`".into());
    let unknown = |name| format!("`{}`, which this release does not know", echo(name));
    claimed.unknown_fields().map(unknown).chain(signs).chain(defined)
}
