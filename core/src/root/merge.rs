//! One ordered list from the roots of several polynomials.

use alloc::vec;
use alloc::vec::Vec;

use super::RealRoot;
use super::order::{disentangle, sort};
use crate::{BigIntOps, Result, Solver};

/// A root of one or more of the polynomials given to [`Solver::merge`].
#[derive(Clone, Debug)]
pub struct MergedRoot<B: BigIntOps> {
    root: RealRoot<B>,
    multiplicities: Vec<usize>,
}

impl<B: BigIntOps> MergedRoot<B> {
    /// The root, with its multiplicity in the product of the polynomials.
    pub fn root(&self) -> &RealRoot<B> {
        &self.root
    }

    /// The root, to be refined or compared.
    pub fn root_mut(&mut self) -> &mut RealRoot<B> {
        &mut self.root
    }

    /// Its multiplicity in each polynomial, in their order; 0 where it is no root.
    pub fn multiplicities(&self) -> &[usize] {
        &self.multiplicities
    }
}

impl Solver<'_> {
    /// The distinct numbers among the roots of several polynomials, ascending. The intervals
    /// isolate them as roots of the product of the polynomials.
    ///
    /// ```
    /// # use logcf_core::{Polynomial, Solver};
    /// # use logcf_dashu::Dashu;
    /// let p = Polynomial::<Dashu>::from_primitives(&[-2, 0, 1]);
    /// let q = Polynomial::<Dashu>::from_primitives(&[0, -2, 0, 1]);
    /// let merged = Solver::new().merge(vec![p.real_roots()?, q.real_roots()?])?;
    /// let table: Vec<_> = merged.iter().map(|root| root.multiplicities()).collect();
    /// assert_eq!(table, [[1, 1], [0, 1], [1, 1]]);
    /// # Ok::<(), logcf_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// The end of the budget.
    pub fn merge<B: BigIntOps>(&self, lists: Vec<Vec<RealRoot<B>>>) -> Result<Vec<MergedRoot<B>>> {
        let inputs = lists.len();
        // Each root goes with the inputs that have it, and its multiplicity in each.
        let tagged = lists.into_iter().enumerate().flat_map(|(input, roots)| {
            roots.into_iter().map(move |root| (vec![(input, root.multiplicity)], root))
        });
        let sorted = sort(
            tagged.collect(),
            &mut |a, b| disentangle(&mut a.1, &mut b.1, self),
            |mut a, b| {
                a.0.extend(b.0);
                a
            },
        )?;
        let cells = (sorted.len() as u64).saturating_mul(inputs as u64);
        let _memory = self.reserve(cells.saturating_mul(size_of::<usize>() as u64))?;
        let merged = sorted.into_iter().map(|(sources, root)| {
            self.spend(inputs as u64)?;
            let mut multiplicities = vec![0; inputs];
            for (input, multiplicity) in sources {
                multiplicities[input] = multiplicity;
            }
            let multiplicity = multiplicities.iter().fold(0, |sum, m| m.saturating_add(sum));
            Ok(MergedRoot { root: RealRoot { multiplicity, ..root }, multiplicities })
        });
        merged.collect()
    }
}
