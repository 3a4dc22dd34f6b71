//! Checks one answer.
//!
//! The library's verifier, which shares nothing with the search, decides on intervals,
//! multiplicities, counts and digits. It knows nothing of signs, or which roots of different
//! polynomials are equal, so those are computed afresh and compared.

use std::fmt;

use logcf_core::verify::{Claim, Fault};
use logcf_core::{BigIntOps, Error, Polynomial, Rational, RealRoot, Solver};

use crate::answer::Answer;
use crate::error::printable;
use crate::json::{Record, Records, RootRecord};

type Outcome<T = ()> = Result<T, Objection>;

/// Why an answer did not pass a [`Check`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Objection {
    /// It says something false.
    Wrong(String),
    /// It lacks a root, as an answer for a narrower range would.
    Incomplete(String),
    /// It is malformed.
    Broken(String),
    /// The check could not be finished.
    Stopped(Error),
}

impl From<Error> for Objection {
    fn from(error: Error) -> Self {
        Self::Stopped(error)
    }
}

impl fmt::Display for Objection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Wrong(cause) | Self::Incomplete(cause) => write!(f, "wrong answer: {cause}"),
            Self::Broken(cause) => write!(f, "the answers are broken: {cause}"),
            Self::Stopped(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for Objection {}

/// The question that an answer is checked against.
#[derive(Debug)]
pub struct Check<'a, B: BigIntOps> {
    polynomials: &'a [Polynomial<B>],
    range: [Option<&'a Rational<B>>; 2],
    sign_of: &'a [Polynomial<B>],
    solver: &'a Solver<'a>,
}

/// A claimed root, with a multiplicity for each polynomial.
struct Interval<B: BigIntOps> {
    lo: Rational<B>,
    hi: Rational<B>,
    multiplicities: Vec<usize>,
}

impl<'a, B: BigIntOps> Check<'a, B> {
    /// The roots of one polynomial, or of several merged, in a closed range, with the signs of
    /// `sign_of` at each. Where that list is empty, any signs pass.
    pub fn new(
        polynomials: &'a [Polynomial<B>],
        range: [Option<&'a Rational<B>>; 2],
        sign_of: &'a [Polynomial<B>],
        solver: &'a Solver<'a>,
    ) -> Self {
        Self { polynomials, range, sign_of, solver }
    }

    /// Checks a fresh answer, as its JSON has it.
    ///
    /// # Errors
    /// The first objection.
    pub fn answer(&self, answer: &Answer<B>) -> Outcome {
        let mut json = String::new();
        answer.write_json(&mut json);
        let mut records = Records::new(json.as_bytes(), "");
        records.try_for_each(|record| self.record(&record.map_err(|e| broken(e.message()))?))
    }

    /// Checks a stored answer.
    ///
    /// # Errors
    /// The first objection.
    pub fn record(&self, record: &Record) -> Outcome {
        let claimed = &record.fields;
        let degree = |p: &Polynomial<B>| p.degree().ok_or(Error::ZeroPolynomial);
        let degrees = self.polynomials.iter().map(degree).collect::<Result<Vec<_>, _>>()?;
        let degree: usize = degrees.iter().sum();
        if claimed.degree != degree {
            return Err(wrong(format!("the degree is {degree}, not {}", claimed.degree)));
        } else if claimed.degrees.as_ref().is_some_and(|claimed| *claimed != degrees) {
            return Err(wrong(format!("the degrees are {}", echo(format!("{degrees:?}")))));
        }
        if let Some(roots) = &claimed.roots {
            self.roots(roots)?;
        }
        claimed.count.map_or(Ok(()), |count| self.count(count))
    }

    fn count(&self, claimed: usize) -> Outcome {
        let lists = self.isolated()?;
        for (p, roots) in self.polynomials.iter().zip(&lists) {
            let claims: Vec<_> = roots.iter().map(Claim::from).collect();
            let own = |fault| wrong(format!("logcf's own roots fail the check: {fault}"));
            self.verdict(p, &claims)?.map_err(own)?;
        }
        let count = self.solver.merge(lists)?.len();
        let objection = if count > claimed { Objection::Incomplete } else { Objection::Wrong };
        if count == claimed {
            Ok(())
        } else {
            Err(objection(format!("the count is {count}, not {claimed}")))
        }
    }

    fn roots(&self, roots: &[RootRecord]) -> Outcome {
        let intervals = roots.iter().enumerate().map(|(index, root)| self.interval(index, root));
        let intervals = intervals.collect::<Outcome<Vec<_>>>()?;
        let overlap = |pair: &[Interval<B>]| pair[0].hi > pair[1].lo || pair[0].lo == pair[1].hi;
        if let Some(index) = intervals.windows(2).position(overlap) {
            return Err(wrong(Fault::OutOfOrder(index + 1)));
        }
        (0..self.polynomials.len())
            .try_for_each(|input| self.roots_of(input, roots, &intervals))?;

        if self.polynomials.len() == 1 && self.sign_of.is_empty() {
            return Ok(());
        }
        let mut merged = self.solver.merge(self.isolated()?)?;
        for (index, (claimed, interval)) in roots.iter().zip(&intervals).enumerate() {
            // Every root is in a claim by now. So the lists differ only where one claim joins two.
            let same =
                merged.get_mut(index).filter(|m| m.multiplicities() == interval.multiplicities);
            let root = same.ok_or_else(|| wrong(Fault::SeveralRoots(index)))?.root_mut();
            self.signs(index, claimed, root)?;
        }
        Ok(())
    }

    /// Reads a claim, and checks that it agrees with itself.
    fn interval(&self, index: usize, root: &RootRecord) -> Outcome<Interval<B>> {
        let (lo, hi) = (number(index, "lo", &root.lo)?, number(index, "hi", &root.hi)?);
        let multiplicities = root.multiplicities.clone().unwrap_or(vec![root.multiplicity]);
        let total = multiplicities.iter().fold(0, |sum, m| m.saturating_add(sum));
        if multiplicities.len() != self.polynomials.len() {
            Err(broken(format!("root {} needs one multiplicity for each of `degrees`", index + 1)))
        } else if lo > hi {
            Err(wrong(Fault::Reversed(index)))
        } else if root.exact != (lo == hi) {
            Err(wrong_root(index, "`exact` disagrees with its ends"))
        } else if total != root.multiplicity {
            Err(wrong_root(index, "`multiplicity` is not the sum of `multiplicities`"))
        } else if total == 0 {
            Err(wrong_root(index, "its multiplicity is 0"))
        } else {
            Ok(Interval { lo, hi, multiplicities })
        }
    }

    /// Checks that one polynomial has the roots that are claimed for it, and none in the others.
    fn roots_of(&self, input: usize, roots: &[RootRecord], intervals: &[Interval<B>]) -> Outcome {
        let p = &self.polynomials[input];
        let whose = match self.polynomials {
            [_] => String::new(),
            _ => format!(" (for P{})", input + 1),
        };
        let (mut indices, mut claims) = (Vec::new(), Vec::new());
        for (index, Interval { lo, hi, multiplicities }) in intervals.iter().enumerate() {
            if multiplicities[input] > 0 {
                indices.push(index);
                let claim = Claim::new(lo.clone(), hi.clone(), multiplicities[input]);
                claims
                    .push(roots[index].decimal.iter().fold(claim, |c, text| c.with_decimal(text)));
            } else if self.solver.count_roots(p, Some(lo), Some(hi))? > 0 {
                return Err(wrong_root(index, &format!("P{} has a root there too", input + 1)));
            }
        }
        let Err(fault) = self.verdict(p, &claims)?.map_err(|fault| renumbered(fault, &indices))
        else {
            return Ok(());
        };
        if let Fault::WrongDecimal(index) = fault
            && let Some(text) = &roots[index].decimal
        {
            self.correct(p, index, &intervals[index], text)?;
        }
        Err(match fault {
            Fault::Missing(_) => Objection::Incomplete(format!("{fault}{whose}")),
            _ => wrong(format!("{fault}{whose}")),
        })
    }

    /// Fails with the digits that the search gives in place of a wrong decimal, if they are others.
    fn correct(&self, p: &Polynomial<B>, index: usize, at: &Interval<B>, text: &str) -> Outcome {
        number::<B>(index, "decimal", text)?;
        let mantissa = text.bytes().take_while(|c| !matches!(c, b'e' | b'E'));
        let digits = mantissa.filter(u8::is_ascii_digit).skip_while(|c| *c == b'0').count().max(1);
        let roots = self.solver.isolate_in(p, Some(&at.lo), Some(&at.hi))?;
        match &self.solver.decimals(&roots, digits as u64)?[..] {
            [right] if right != text => {
                Err(wrong_root(index, &format!("its decimal should be {}", echo(right))))
            }
            _ => Ok(()),
        }
    }

    fn signs(&self, index: usize, claimed: &RootRecord, root: &mut RealRoot<B>) -> Outcome {
        let signs = claimed.signs.as_deref().unwrap_or_default();
        if !self.sign_of.is_empty() && signs.len() != self.sign_of.len() {
            return Err(broken(format!("root {} needs {} signs", index + 1, self.sign_of.len())));
        }
        for (number, (q, sign)) in (1..).zip(self.sign_of.iter().zip(signs)) {
            let right = self.solver.sign_at_root(q, root)? as i8;
            if right != *sign {
                return Err(wrong_root(index, &format!("sign {number} should be {right}")));
            }
        }
        Ok(())
    }

    fn isolated(&self) -> Result<Vec<Vec<RealRoot<B>>>, Error> {
        let [lo, hi] = self.range;
        self.polynomials.iter().map(|p| self.solver.isolate_in(p, lo, hi)).collect()
    }

    fn verdict(&self, p: &Polynomial<B>, claims: &[Claim<B>]) -> Result<Result<(), Fault>, Error> {
        self.solver.verify(p, claims, self.range[0], self.range[1])
    }
}

fn number<B: BigIntOps>(index: usize, field: &str, text: &str) -> Outcome<Rational<B>> {
    let cause = |_| format!("`{field}` of root {} is no number: \"{}\"", index + 1, echo(text));
    text.parse().map_err(cause).map_err(broken)
}

/// A part of the answer, made fit for a message.
fn echo(text: impl AsRef<str>) -> String {
    printable(text.as_ref(), 72)
}

fn broken(cause: impl fmt::Display) -> Objection {
    Objection::Broken(cause.to_string())
}

fn wrong(cause: impl fmt::Display) -> Objection {
    Objection::Wrong(cause.to_string())
}

fn wrong_root(index: usize, cause: &str) -> Objection {
    wrong(format!("root {}: {cause}", index + 1))
}

/// A fault among one polynomial's claims, by their `indices` in the whole answer.
fn renumbered(fault: Fault, indices: &[usize]) -> Fault {
    match fault {
        Fault::EndIsRoot(i) => Fault::EndIsRoot(indices[i]),
        Fault::NoRoot(i) => Fault::NoRoot(indices[i]),
        Fault::SeveralRoots(i) => Fault::SeveralRoots(indices[i]),
        Fault::OutOfRange(i) => Fault::OutOfRange(indices[i]),
        Fault::WrongDecimal(i) => Fault::WrongDecimal(indices[i]),
        Fault::WrongMultiplicity(i, right) => Fault::WrongMultiplicity(indices[i], right),
        Fault::Missing(i @ 1..) => Fault::Missing(indices[i - 1] + 1),
        other => other,
    }
}
