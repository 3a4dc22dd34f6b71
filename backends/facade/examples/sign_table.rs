//! The sign table of several polynomials, as a solver builds it to decide a formula in one variable.
//!
//! The roots of all the polynomials cut the line into cells, on each of which every sign is
//! constant. One sample from each cell therefore decides any formula built from their signs.

use std::cmp::Ordering;

use logcf::{Dashu, Polynomial, Rational, Result, Solver};

const INPUTS: [&str; 3] = ["x^2 - 2", "x^3 - 2x", "(x - 1)^2 (2x - 3)"];

/// A sample point, and the sign of each input there.
type Row = (String, String);

fn symbol(sign: Ordering) -> char {
    match sign {
        Ordering::Less => '-',
        Ordering::Equal => '0',
        Ordering::Greater => '+',
    }
}

fn sign_table(inputs: &[Polynomial<Dashu>]) -> Result<Vec<Row>> {
    let solver = Solver::new();
    let merged = solver.merge(inputs.iter().map(|p| solver.isolate(p)).collect::<Result<_>>()?)?;
    let mut roots: Vec<_> = merged.iter().map(|merged| merged.root().clone()).collect();
    let at_fraction = |x: Rational<Dashu>| -> Result<Row> {
        let signs = inputs.iter().map(|p| solver.sign_at(p, &x).map(symbol));
        Ok((x.to_string(), signs.collect::<Result<_>>()?))
    };
    // Division rounds by less than 1, so a step of 2 leads past the outermost interval.
    let beyond = |x: &Rational<Dashu>, step: i8| {
        Rational::from_integer(x.numerator() / x.denominator() + step)
    };

    let mut rows = vec![at_fraction(roots.first().map_or(0.into(), |root| beyond(root.lo(), -2)))?];
    let mut rest = &mut roots[..];
    while let [root, later @ ..] = rest {
        let signs = inputs.iter().map(|p| solver.sign_at_root(p, root).map(symbol));
        let signs = signs.collect::<Result<_>>()?;
        rows.push((format!("root {}", solver.decimal(root, 4)?), signs));
        let sample = match later.first_mut() {
            Some(next) => solver.rational_between(root, next)?.expect("merged roots differ"),
            None => beyond(root.hi(), 2),
        };
        rows.push(at_fraction(sample)?);
        rest = later;
    }
    Ok(rows)
}

fn main() -> Result<()> {
    let rows = sign_table(&INPUTS.iter().map(|text| text.parse()).collect::<Result<Vec<_>>>()?)?;
    println!("{:>12}  signs of {}", "x", INPUTS.join(", "));
    for (sample, signs) in &rows {
        println!("{sample:>12}  {signs}");
    }
    let table: Vec<_> = rows.iter().map(|(_, signs)| signs).collect();
    let right = ["+--", "00-", "-+-", "-0-", "---", "--0", "---", "00-", "++-", "++0", "+++"];
    assert_eq!(table, right);

    let (witness, _) = rows.iter().find(|(_, signs)| signs == "++-").expect("it is satisfiable");
    println!("x = {witness} makes the first two positive and the third negative");
    assert_eq!(witness, "10/7");
    Ok(())
}
