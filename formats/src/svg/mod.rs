//! The roots on a number line, with the sign of each polynomial between them.
//!
//! Roots may crowd closer than any picture resolves. So the line is drawn twice: once to scale,
//! and once with the roots evenly spaced, on as many rows as they need.

mod draw;
mod scale;

use std::cmp::Ordering;

use logcf_core::{Algebraic, BigIntOps, Error, Expression, Result, Solver};

use crate::answer::{Answer, Row};
use crate::label::Label;
use draw::{Band, Picture};
use scale::{Number, Scale};

impl<B: BigIntOps> Answer<B> {
    /// Draws the roots in the closed `range` of the named expressions that this answers, and the
    /// points at which they divide by zero.
    ///
    /// # Errors
    /// The solver's budget runs out.
    pub fn to_svg<'a>(
        &self,
        inputs: impl Iterator<Item = (String, &'a Expression<B>)>,
        range: &[Option<Algebraic<B>>; 2],
        solver: &Solver,
    ) -> Result<String> {
        let ((names, mut expressions), [lo, hi]) =
            (inputs.map(|(name, e)| (name, e.clone())).collect::<(Vec<_>, Vec<_>)>(), range);
        // A sign may change where a denominator vanishes, so those points are marked like roots.
        let denominators: Vec<_> = expressions.iter().map(Expression::denominators).collect();
        let mut marks = self.clone();
        if denominators.iter().any(|each| !each.is_empty()) {
            expressions.extend(denominators.iter().flatten().cloned());
            marks.solutions = solver.solve(&expressions, lo.as_ref(), hi.as_ref())?.roots;
            marks.multiplicities =
                marks.solutions.iter().map(|x| x.multiplicities().to_vec()).collect();
        } else if self.degrees.is_empty() {
            marks.multiplicities = self.rows().map(|row| vec![row.multiplicity]).collect();
        }
        let (samples, mut first_denominator) = (marks.samples(range), names.len());
        let band = |(index, name): (usize, &String)| {
            let sign = |x| match solver.sign_of_expression(&expressions[index], Some(x)) {
                Err(Error::DivisionByZero) => Ok(Ordering::Equal),
                sign => sign,
            };
            let own = first_denominator..first_denominator + denominators[index].len();
            first_denominator = own.end;
            let rows = || marks.multiplicities.iter();
            Ok(Band {
                name: format!("{name}: degree {}", self.degrees.get(index).unwrap_or(&self.degree)),
                signs: samples.iter().map(sign).collect::<Result<_>>()?,
                multiplicities: rows().map(|each| each[index]).collect(),
                poles: rows().map(|each| each[own.clone()].iter().any(|m| *m > 0)).collect(),
            })
        };
        let bands = names.iter().enumerate().map(band).collect::<Result<_>>()?;

        let mut values = Label::of_roots(marks.values(), &[], solver)?;
        for (value, each) in values.iter_mut().zip(&marks.multiplicities) {
            value.text.extend(each[..names.len()].iter().all(|m| *m == 0).then_some(" (no value)"));
        }
        let numbers: Vec<_> = values.iter().map(|value| Number::parse(&value.decimal)).collect();
        let end = |end: &Option<Algebraic<B>>| {
            end.as_ref()
                .map(|end| Ok::<_, Error>(Number::parse(&solver.to_decimal(end, 17)?)))
                .transpose()
        };
        let scale = Scale::new(&numbers, end(lo)?, end(hi)?);
        let summary =
            self.summary() + if lo.is_some() || hi.is_some() { " in the range" } else { "" };
        let places = numbers.iter().map(|number| scale.place(*number)).collect();
        Ok(Picture { summary, values, places, scale, bands }.to_svg())
    }

    /// A number in each stretch before, between and after the roots. At an end of the range, it is
    /// that end.
    fn samples(&self, [lo, hi]: &[Option<Algebraic<B>>; 2]) -> Vec<Algebraic<B>> {
        let ends = |row: Row<B>| [row.lo, row.hi].map(|end| Algebraic::from(end.clone()));
        let (rows, one) = (self.rows().map(ends).collect::<Vec<_>>(), Algebraic::from(1));
        let (Some([first, _]), Some([_, last])) = (rows.first(), rows.last()) else {
            return vec![lo.clone().or(hi.clone()).unwrap_or(one)];
        };
        let between = rows.windows(2).map(|pair| (&pair[0][1] + &pair[1][0]) / Algebraic::from(2));
        let outer = [lo.clone().unwrap_or(first - &one), hi.clone().unwrap_or(last + &one)];
        outer[..1].iter().cloned().chain(between).chain(outer[1..].iter().cloned()).collect()
    }
}
