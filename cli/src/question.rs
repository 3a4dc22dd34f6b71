//! What the flags ask about each polynomial, and the library calls that answer it.

use std::time::Instant;

use logcf::{BigIntOps, Error, Limit, Limits, Polynomial, Rational, RealRoot, Solver};
use logcf_formats::Answer;

use crate::args::Solve;
use crate::failure::{Failure, echo};
use crate::run::Engine;
use crate::source::flag_polynomial;

/// The closed range of `--range`. A missing end leaves that side open.
pub struct Range<B: BigIntOps> {
    pub lo: Option<Rational<B>>,
    pub hi: Option<Rational<B>>,
}

impl<B: BigIntOps> Range<B> {
    pub fn parse(text: Option<&str>, engine: &Engine) -> Result<Self, Failure> {
        let text = text.unwrap_or(":");
        let in_flag = |failure: Failure| failure.within(format!("--range {}", echo(text)));
        let end = |end: &str, is_lower| match infinity(end.trim()) {
            _ if end.trim().is_empty() => Ok(None),
            Some(is_negative) if is_negative == is_lower => Ok(None),
            Some(_) => Err(in_flag(engine.explain(&Error::ReversedRange))),
            None => end.parse().map(Some).map_err(|error| in_flag(engine.explain(&error))),
        };
        let [lo, hi] = text.split(':').collect::<Vec<_>>()[..] else {
            let failure = Failure::input("a range is written LO:HI, such as -1/3:2.5, 0: or :1");
            return Err(in_flag(failure));
        };
        match (end(lo, true)?, end(hi, false)?) {
            (Some(lo), Some(hi)) if lo > hi => Err(in_flag(engine.explain(&Error::ReversedRange))),
            (lo, hi) => Ok(Self { lo, hi }),
        }
    }

    pub fn isolate(&self, p: &Polynomial<B>, solver: &Solver) -> logcf::Result<Vec<RealRoot<B>>> {
        solver.isolate_in(p, self.lo.as_ref(), self.hi.as_ref())
    }
}

/// Whether the text is minus infinity, if it is an infinity as some system spells that.
fn infinity(text: &str) -> Option<bool> {
    let word = text.strip_prefix(['+', '-', '−']).unwrap_or(text).to_lowercase();
    matches!(&*word, "inf" | "infinity" | "oo" | "∞" | "\\infty")
        .then(|| text.starts_with(['-', '−']))
}

/// The polynomials of `--sign-of`.
pub fn sign_polynomials<B: BigIntOps>(
    texts: &[String],
    engine: &Engine,
) -> Result<Vec<Polynomial<B>>, Failure> {
    texts.iter().map(|text| flag_polynomial("--sign-of", text, engine)).collect()
}

pub struct Question<B: BigIntOps> {
    pub range: Range<B>,
    digits: Option<u64>,
    bits: Option<u64>,
    pub sign_of: Vec<Polynomial<B>>,
    count: bool,
    stats: bool,
}

impl<B: BigIntOps> Question<B> {
    /// Checks the flags before any input is read.
    pub fn new(args: &Solve, engine: &Engine) -> Result<Self, Failure> {
        let digits_in_bits = args.bits.map(|bits| (bits as f64 * std::f64::consts::LOG10_2) as u64);
        let precision = args.digits.max(digits_in_bits).unwrap_or(0);
        Limits::new().check(Limit::Precision, precision).map_err(|e| engine.explain(&e))?;
        Ok(Self {
            range: Range::parse(args.range.as_deref(), engine)?,
            digits: args.digits,
            bits: args.bits,
            sign_of: sign_polynomials(&args.sign_of, engine)?,
            count: args.count,
            stats: args.stats,
        })
    }

    pub fn answer(&self, p: &Polynomial<B>, solver: &Solver) -> logcf::Result<Answer<B>> {
        let mut answer = Answer::new(p.degree().unwrap_or(0));
        let started = self.stats.then(Instant::now);
        if self.count {
            answer.count =
                Some(solver.count_roots(p, self.range.lo.as_ref(), self.range.hi.as_ref())?);
        } else {
            answer.roots = self.range.isolate(p, solver)?;
            self.add_details(&mut answer, solver)?;
        }
        answer.stats = started.map(|started| (started.elapsed(), solver.stats()));
        Ok(answer)
    }

    /// One answer for all of `polynomials`. An error comes with the index of the polynomial that
    /// caused it, where one did.
    pub fn merged_answer(
        &self,
        polynomials: &[Polynomial<B>],
        solver: &Solver,
    ) -> Result<Answer<B>, (Option<usize>, Error)> {
        let degrees: Vec<_> = polynomials.iter().map(|p| p.degree().unwrap_or(0)).collect();
        let mut answer = Answer::new(degrees.iter().sum());
        answer.degrees = degrees;
        let started = self.stats.then(Instant::now);
        let isolate = |(index, p)| self.range.isolate(p, solver).map_err(|e| (Some(index), e));
        let lists = polynomials.iter().enumerate().map(isolate).collect::<Result<_, _>>()?;
        let merged = solver.merge(lists).map_err(|e| (None, e))?;
        if self.count {
            answer.count = Some(merged.len());
        } else {
            (answer.roots, answer.multiplicities) =
                merged.iter().map(|m| (m.root().clone(), m.multiplicities().to_vec())).unzip();
            self.add_details(&mut answer, solver).map_err(|e| (None, e))?;
        }
        answer.stats = started.map(|started| (started.elapsed(), solver.stats()));
        Ok(answer)
    }

    /// Digits and signs are taken on a copy of each root, so that the printed ends stay short.
    fn add_details(&self, answer: &mut Answer<B>, solver: &Solver) -> logcf::Result<()> {
        if let Some(digits) = self.digits {
            answer.decimals = solver.decimals(&answer.roots, digits)?;
        }
        for root in &mut answer.roots {
            if let Some(bits) = self.bits {
                solver.refine_to_bits(root, bits)?;
            }
            if !self.sign_of.is_empty() {
                let mut root = root.clone();
                let signs = self.sign_of.iter().map(|q| solver.sign_at_root(q, &mut root));
                answer.signs.push(signs.collect::<logcf::Result<_>>()?);
            }
        }
        Ok(())
    }
}
