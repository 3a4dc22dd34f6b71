//! The arguments, files and standard input of one run, as one stream of numbered polynomials.

use logcf::{BigIntOps, Expression, Limits};
use logcf_formats::{Entry, Format, Parsed, Reader};

use crate::args::Inputs;
use crate::failure::{Failure, echo};
use crate::origin::Origin;
use crate::run::Engine;

/// One polynomial, not yet parsed.
pub struct Item {
    pub entry: Entry,
    /// Its place among all the inputs, counted from 1.
    pub number: usize,
}

impl Item {
    pub fn parse<B: BigIntOps>(
        &self,
        is_number: bool,
        engine: &Engine,
    ) -> Result<Parsed<Expression<B>>, Failure> {
        let parse = if is_number { Entry::parse_constant } else { Entry::parse_expression };
        let parsed = parse(&self.entry, &engine.solver());
        parsed.map_err(|error| engine.explain_input(&error).in_polynomial(Some(self.number)))
    }

    /// Parses it outside a batch, and shows its notes at once.
    pub fn polynomial<B: BigIntOps>(&self, engine: &Engine) -> Result<Expression<B>, Failure> {
        engine.working(|| self.parse(false, engine)).map(|parsed| engine.console.noted(parsed))
    }

    /// Says that `failure` is about this polynomial as a whole.
    pub fn blame(&self, failure: Failure) -> Failure {
        failure.in_polynomial(Some(self.number)).at(self.entry.location())
    }
}

/// Yields the items of each origin in turn. A file is opened when its turn comes.
pub struct Source<'a> {
    engine: &'a Engine,
    inputs: &'a Inputs,
    origins: std::slice::Iter<'a, Origin>,
    current: Option<Reader>,
    count: usize,
}

impl<'a> Source<'a> {
    pub fn new(inputs: &'a Inputs, engine: &'a Engine) -> Self {
        Self { engine, inputs, origins: inputs.origins.iter(), current: None, count: 0 }
    }

    /// False where `next` may have to wait for a writer.
    pub fn is_ready(&self) -> bool {
        self.current.as_ref().is_some_and(Reader::is_ready)
    }
}

impl Iterator for Source<'_> {
    type Item = Result<Item, Failure>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(entry) = self.current.as_mut().and_then(Reader::next) {
                self.count += 1;
                return Some(match entry {
                    Ok(entry) => Ok(Item { entry, number: self.count }),
                    Err(e) => Err(self
                        .engine
                        .explain_input(&e)
                        .in_polynomial((self.count > 1).then_some(self.count))),
                });
            }
            match self.origins.next()?.open(self.inputs.input_format) {
                Ok(reader) if self.inputs.keep_going => self.current = Some(reader.keep_going()),
                Ok(reader) => self.current = Some(reader),
                Err(failure) => return Some(Err(failure)),
            }
        }
    }
}

/// The one polynomial in the value of `flag`.
pub fn flag_polynomial<B: BigIntOps>(
    flag: &str,
    text: &str,
    engine: &Engine,
) -> Result<Expression<B>, Failure> {
    let explain = |error| engine.explain_input(&error);
    let mut entries = Reader::from_text(text, flag, Format::Auto, Limits::new());
    let mut next = || entries.next().transpose().map_err(explain);
    match (next()?, next()?) {
        (Some(entry), None) => {
            Ok(engine.console.noted(entry.parse_expression(&engine.solver()).map_err(explain)?))
        }
        _ => Err(Failure::input(format!("{flag} takes one polynomial, not '{}'", echo(text)))),
    }
}
