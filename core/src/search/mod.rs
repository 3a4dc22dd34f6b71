//! The continued-fraction search.

use alloc::vec::Vec;

use crate::{BigIntOps, Polynomial, Rational, RealRoot, Result, Solver};

impl Solver<'_> {
    /// The distinct real roots of `polynomial`, ascending.
    pub fn isolate<B: BigIntOps>(&self, polynomial: &Polynomial<B>) -> Result<Vec<RealRoot<B>>> {
        self.isolate_in(polynomial, None, None)
    }

    /// The distinct real roots in the closed range from `lo` to `hi`; `None` leaves that side open.
    pub fn isolate_in<B: BigIntOps>(
        &self,
        _polynomial: &Polynomial<B>,
        _lo: Option<&Rational<B>>,
        _hi: Option<&Rational<B>>,
    ) -> Result<Vec<RealRoot<B>>> {
        todo!("the search")
    }
}
