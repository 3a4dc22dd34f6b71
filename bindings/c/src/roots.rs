//! `logcf_roots`: isolation, and the list that it gives.

use std::slice;

use logcf::{AlgebraicRoot, Dashu, Rational, RealRoot, Solution, Solver};

use crate::Number;
use crate::arguments::{Out, given};
use crate::polynomial::Poly;
use crate::solver::{Settings, solve};
use crate::status::{Result, Status, guard, invalid};

pub type Roots = Vec<Root>;

pub struct Root {
    value: Number,
    multiplicity: usize,
    interval: Option<[Rational<Dashu>; 2]>,
}

impl From<RealRoot<Dashu>> for Root {
    fn from(root: RealRoot<Dashu>) -> Self {
        let interval = Some([root.lo().clone(), root.hi().clone()]);
        Self { multiplicity: root.multiplicity(), interval, value: root.into() }
    }
}

impl From<Solution<Dashu>> for Root {
    fn from(root: Solution<Dashu>) -> Self {
        let interval = Some([root.lo().clone(), root.hi().clone()]);
        Self { multiplicity: root.multiplicities()[0], interval, value: root.value().clone() }
    }
}

impl From<AlgebraicRoot<Dashu>> for Root {
    fn from(root: AlgebraicRoot<Dashu>) -> Self {
        Self { multiplicity: root.multiplicity(), interval: None, value: root.value().clone() }
    }
}

fn isolate(solver: &Solver, p: &Poly, lo: Option<&Number>, hi: Option<&Number>) -> Result<Roots> {
    // Where all is rational, the search's own intervals serve, and no root need be refined.
    let fractions = [lo, hi].map(|end| end.map_or(Some(None), |end| end.as_rational().map(Some)));
    if let (Some(p), [Some(lo), Some(hi)]) = (p.as_polynomial(), fractions) {
        return Ok(solver.isolate_in(p, lo, hi)?.into_iter().map(Root::from).collect());
    }
    Ok(solver.solve(slice::from_ref(p), lo, hi)?.roots.into_iter().map(Root::from).collect())
}

fn root(roots: Option<&Roots>, index: usize) -> Result<&Root> {
    let roots = given(roots, "roots")?;
    let missing = || invalid(format!("`index` is {index}, but the roots number {}", roots.len()));
    roots.get(index).ok_or_else(missing)
}

#[unsafe(no_mangle)]
extern "C" fn logcf_isolate(
    solver: Option<&Settings>,
    p: Option<&Poly>,
    lo: Option<&Number>,
    hi: Option<&Number>,
    out: Out<Box<Roots>>,
) -> Status {
    solve(solver, |solver| {
        given(out, "out")?.put(isolate(solver, given(p, "p")?, lo, hi)?);
        Ok(())
    })
}

#[unsafe(no_mangle)]
extern "C" fn logcf_roots_free(_: Option<Box<Roots>>) {}

#[unsafe(no_mangle)]
extern "C" fn logcf_roots_count(roots: Option<&Roots>, out: Out<usize>) -> Status {
    guard(|| {
        given(out, "out")?.put(given(roots, "roots")?.len());
        Ok(())
    })
}

#[unsafe(no_mangle)]
extern "C" fn logcf_roots_value(
    roots: Option<&Roots>,
    index: usize,
    out: Out<Box<Number>>,
) -> Status {
    guard(|| {
        given(out, "out")?.put(root(roots, index)?.value.clone());
        Ok(())
    })
}

#[unsafe(no_mangle)]
extern "C" fn logcf_roots_multiplicity(
    roots: Option<&Roots>,
    index: usize,
    out: Out<usize>,
) -> Status {
    guard(|| {
        given(out, "out")?.put(root(roots, index)?.multiplicity);
        Ok(())
    })
}

#[unsafe(no_mangle)]
extern "C" fn logcf_roots_interval(
    roots: Option<&Roots>,
    index: usize,
    lo: Out<Box<Number>>,
    hi: Out<Box<Number>>,
) -> Status {
    guard(|| {
        let (lo, hi) = (given(lo, "lo")?, given(hi, "hi")?);
        let missing = || invalid("roots at a point have no intervals: use logcf_number_bounds");
        let [below, above] = root(roots, index)?.interval.clone().ok_or_else(missing)?;
        lo.put(Number::from(below));
        hi.put(Number::from(above));
        Ok(())
    })
}
