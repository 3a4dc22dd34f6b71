//! The roots on a number line, with the sign of each polynomial between them.
//!
//! Roots may crowd closer than any picture resolves. So the line is drawn twice: once to scale,
//! and once with the roots evenly spaced, on as many rows as they need.

mod draw;
mod scale;

use std::cmp::Ordering;

use logcf_core::{BigIntOps, Polynomial, Rational, RealRoot, Solver};

use crate::answer::Answer;
use crate::label::Label;
use draw::{Band, Picture};
use scale::{Number, Scale};

impl<B: BigIntOps> Answer<B> {
    /// Draws the roots from `lo` to `hi` of the named polynomials that this answers.
    ///
    /// # Errors
    /// The solver's budget runs out.
    ///
    /// # Panics
    /// If there are more `inputs` than were merged.
    pub fn to_svg<'a>(
        &self,
        inputs: impl Iterator<Item = (String, &'a Polynomial<B>)>,
        lo: Option<&Rational<B>>,
        hi: Option<&Rational<B>>,
        solver: &Solver,
    ) -> logcf_core::Result<String> {
        let roots = &self.roots;
        let between = |pair: &[RealRoot<B>]| {
            solver.rational_between(&mut pair[0].clone(), &mut pair[1].clone())
        };
        let samples: Vec<_> = roots.windows(2).map(between).collect::<Result<_, _>>()?;
        let band = |(index, (name, p)): (usize, (String, &Polynomial<B>))| {
            let mut signs = vec![outer_sign(p, lo, Ordering::Less, solver)?];
            for sample in samples.iter().flatten() {
                signs.push(solver.sign_at(p, sample)?);
            }
            if !roots.is_empty() {
                signs.push(outer_sign(p, hi, Ordering::Greater, solver)?);
            }
            let multiplicities = match &self.multiplicities[..] {
                [] => roots.iter().map(|root| root.multiplicity()).collect(),
                merged => merged.iter().map(|each| each[index]).collect(),
            };
            let name = format!("{name}: degree {}", p.degree().unwrap_or(0));
            Ok(Band { name, signs, multiplicities })
        };
        let bands = inputs.enumerate().map(band).collect::<logcf_core::Result<_>>()?;

        let values = Label::of_roots(roots, &[], solver)?;
        let numbers: Vec<_> = values.iter().map(|value| Number::parse(&value.decimal)).collect();
        let end = |end: &Rational<B>| Number::parse(&end.to_string());
        let scale = Scale::new(&numbers, lo.map(end), hi.map(end));
        let summary = self.summary() + if lo.or(hi).is_some() { " in the range" } else { "" };
        let places = numbers.iter().map(|number| scale.place(*number)).collect();
        Ok(Picture { summary, values, places, scale, bands }.to_svg())
    }
}

/// The sign of `p` at one end of the range or, where that `side` is open, beyond all its roots.
fn outer_sign<B: BigIntOps>(
    p: &Polynomial<B>,
    end: Option<&Rational<B>>,
    side: Ordering,
    solver: &Solver,
) -> logcf_core::Result<Ordering> {
    match (end, p.terms().next_back()) {
        (Some(end), _) => solver.sign_at(p, end),
        (None, Some((degree, c))) if side.is_lt() && degree % 2 == 1 => Ok(B::sign(c).reverse()),
        (None, leading) => Ok(leading.map_or(Ordering::Equal, |(_, c)| B::sign(c))),
    }
}
