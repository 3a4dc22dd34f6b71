//! Decides whether some real x and y satisfy a formula, by cylindrical decomposition.
//!
//! The signs that the polynomials take over an x can change only at the roots of their *projection*.
//! So it is enough to try each of those roots, and one number in each gap. Over each such x, the same
//! goes for the roots in y: that is the *lifting*. Projection is not logcf's job, and is given here.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use logcf::{Dashu, Error, Multivariate, Result, Solver};

type Number = logcf::Algebraic<Dashu>;

/// The roots, one number between each two, and one beyond each end.
fn samples(mut roots: Vec<Number>) -> Vec<Number> {
    roots.sort();
    roots.dedup();
    let (Some(first), Some(last)) = (roots.first(), roots.last()) else { return vec![0.into()] };
    let mut samples = vec![first - Number::from(1), last + Number::from(1)];
    samples.extend(roots.windows(2).map(|pair| (&pair[0] + &pair[1]) / Number::from(2)));
    samples.extend(roots);
    samples
}

/// A point at which each polynomial has its sign.
fn satisfy(
    formula: &[(&Multivariate<Dashu>, Ordering)],
    projection: &str,
) -> Result<Option<[Number; 2]>> {
    let solver = Solver::new();
    let critical = solver.isolate(&projection.parse()?)?;
    for x in samples(critical.into_iter().map(Number::from).collect()) {
        let mut roots = Vec::new();
        for (p, _) in formula {
            match solver.roots_at_point(p, std::slice::from_ref(&x), None, None) {
                // It is zero all along this line, so it cuts nothing.
                Err(Error::ZeroPolynomial) => {}
                found => roots.extend(found?.iter().map(|root| root.value().clone())),
            }
        }
        for y in samples(roots) {
            let point = [x.clone(), y];
            let holds = |&(p, sign)| Ok(solver.sign_at_point(p, &point)? == sign);
            if formula.iter().map(holds).collect::<Result<Vec<_>>>()?.iter().all(|holds| *holds) {
                return Ok(Some(point));
            }
        }
    }
    Ok(None)
}

/// The sum of c · x^i · y^j.
fn polynomial(terms: &[(i64, u32, u32)]) -> Result<Multivariate<Dashu>> {
    Multivariate::from_terms(terms.iter().map(|&(c, i, j)| (c.into(), [(0, i), (1, j)])))
}

fn main() -> Result<()> {
    let circle = polynomial(&[(1, 2, 0), (1, 0, 2), (-1, 0, 0)])?;
    let hyperbola = polynomial(&[(2, 1, 1), (-1, 0, 0)])?;
    // The leading coefficients and discriminants in y, and the resultant.
    let projection = "x (x^2 - 1) (4x^4 - 4x^2 + 1)";

    let touching = satisfy(&[(&circle, Equal), (&hyperbola, Equal)], projection)?;
    let [x, y] = touching.expect("the curves touch");
    let (p, index) = Solver::new().defining_polynomial(&y)?;
    println!("x^2 + y^2 = 1 and 2xy = 1 hold at x = {x}, y = root({p}, {index})");
    assert!(x == y && x == "-sqrt(1/2)".parse()?);

    assert!(satisfy(&[(&circle, Less), (&hyperbola, Greater)], projection)?.is_none());
    println!("x^2 + y^2 < 1 and 2xy > 1 hold nowhere");
    Ok(())
}
