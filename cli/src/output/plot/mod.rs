//! `--plot`: the roots on a number line, with the sign of each polynomial between them.
//!
//! Roots may crowd closer than any picture resolves. So the line is drawn twice: once to scale,
//! and once with the roots evenly spaced, on as many rows as they need.

mod draw;
mod scale;

use std::cmp::Ordering;

use logcf::{BigIntOps, Polynomial, Rational, Solver};

use super::value::{Value, count_in_words};
use crate::answer::{Answer, Range};
use scale::{Number, Scale};

/// More bands than this make no readable picture.
pub const MOST_POLYNOMIALS: usize = 16;

pub struct Picture {
    summary: String,
    values: Vec<Value>,
    /// Where each root is on the scale, from 0 to 1.
    places: Vec<f64>,
    scale: Scale,
    bands: Vec<Band>,
}

/// One polynomial along the line.
struct Band {
    name: String,
    /// Before each root, and after the last.
    signs: Vec<Ordering>,
    /// At each root; 0 where that is another polynomial's.
    multiplicities: Vec<usize>,
}

impl Picture {
    pub fn new<'a, B: BigIntOps>(
        answer: &Answer<B>,
        inputs: impl Iterator<Item = (String, &'a Polynomial<B>)>,
        range: &Range<B>,
        solver: &Solver,
    ) -> logcf::Result<Self> {
        let roots = &answer.roots;
        let between = |pair: &[logcf::RealRoot<B>]| {
            solver.rational_between(&mut pair[0].clone(), &mut pair[1].clone())
        };
        let samples: Vec<_> = roots.windows(2).map(between).collect::<Result<_, _>>()?;
        let band = |(index, (name, p)): (usize, (String, &Polynomial<B>))| {
            let mut signs = vec![outer_sign(p, range.lo.as_ref(), Ordering::Less, solver)?];
            for sample in samples.iter().flatten() {
                signs.push(solver.sign_at(p, sample)?);
            }
            if !roots.is_empty() {
                signs.push(outer_sign(p, range.hi.as_ref(), Ordering::Greater, solver)?);
            }
            let multiplicities = match &answer.multiplicities[..] {
                [] => roots.iter().map(|root| root.multiplicity()).collect(),
                merged => merged.iter().map(|each| each[index]).collect(),
            };
            let name = format!("{name}: degree {}", p.degree().unwrap_or(0));
            Ok(Band { name, signs, multiplicities })
        };
        let bands = inputs.enumerate().map(band).collect::<logcf::Result<_>>()?;

        let values: Vec<_> =
            roots.iter().map(|r| Value::of(r, solver)).collect::<Result<_, _>>()?;
        let numbers: Vec<_> = values.iter().map(|value| Number::parse(&value.decimal)).collect();
        let end = |end: &Option<Rational<B>>| end.as_ref().map(|q| Number::parse(&q.to_string()));
        let scale = Scale::new(&numbers, end(&range.lo), end(&range.hi));
        let within = if range.lo.is_some() || range.hi.is_some() { " in the range" } else { "" };
        Ok(Self {
            summary: count_in_words(roots.len()) + within,
            places: numbers.iter().map(|number| scale.place(*number)).collect(),
            values,
            scale,
            bands,
        })
    }
}

/// The sign of `p` at one end of the range or, where that `side` is open, beyond all its roots.
fn outer_sign<B: BigIntOps>(
    p: &Polynomial<B>,
    end: Option<&Rational<B>>,
    side: Ordering,
    solver: &Solver,
) -> logcf::Result<Ordering> {
    match (end, p.terms().next_back()) {
        (Some(end), _) => solver.sign_at(p, end),
        (None, Some((degree, c))) if side.is_lt() && degree % 2 == 1 => Ok(B::sign(c).reverse()),
        (None, leading) => Ok(leading.map_or(Ordering::Equal, |(_, c)| B::sign(c))),
    }
}
