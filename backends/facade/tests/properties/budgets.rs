//! Running out of a budget is a typed error, never a wrong or a partial answer.

use std::fmt::Debug;
use std::ops::ControlFlow;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use logcf::verify::Claim;
use logcf::{Budget, Dashu, Error, Family, Polynomial, Progress, Result, Solver, Strategy};

use crate::support::convert::{from_root, from_roots, polynomial};
use crate::support::exact::Poly;
use crate::support::isolation::{Backwards, isolate};
use crate::support::oracle::{Case, EVERYWHERE};
use crate::support::plant::{self, Size};
use crate::{THREADS, for_seeds, replaying};

fn within(budget: Budget) -> Solver {
    Solver::new().with_budget(budget)
}

/// A long operation stops for each reason, reports its progress, and is unchanged by a budget
/// that suffices.
fn assert_obeys<T: Debug + PartialEq>(operation: impl Fn(Solver) -> (Result<T>, usize)) {
    let (expected, work) = operation(Solver::new());
    assert!(expected.is_ok());
    assert_eq!(operation(within(Budget::new().max_work(work))).0, expected);
    for units in [0, work / 3, work - 1] {
        assert_eq!(operation(within(Budget::new().max_work(units))).0, Err(Error::OutOfWork));
    }

    assert_eq!(operation(within(Budget::new().max_memory(1000))).0, Err(Error::OutOfMemory));
    for bytes in [1 << 14, 1 << 17, 1 << 20] {
        let answer = operation(within(Budget::new().max_memory(bytes))).0;
        assert!(answer == expected || answer == Err(Error::OutOfMemory), "{bytes} bytes");
    }
    assert_eq!(operation(within(Budget::new().max_memory(1 << 26))).0, expected);

    let reports = Mutex::new(vec![]);
    let watch = |progress: Progress| {
        reports.lock().unwrap().push(progress.work());
        ControlFlow::Continue(())
    };
    assert_eq!(operation(within(Budget::new().monitor(&watch))).0, expected);
    let reports = reports.into_inner().unwrap();
    assert!(reports.len() >= 3, "{reports:?} in {work} units");
    assert!(reports.is_sorted() && reports[reports.len() - 1] <= work);

    for allowed in [0, reports.len() / 2, reports.len() - 1] {
        let calls = AtomicUsize::new(0);
        let cancel = |_| match calls.fetch_add(1, Relaxed) < allowed {
            true => ControlFlow::Continue(()),
            false => ControlFlow::Break(()),
        };
        assert_eq!(operation(within(Budget::new().monitor(&cancel))).0, Err(Error::Cancelled));
        assert_eq!(calls.into_inner(), allowed + 1, "work went on after the cancellation");
    }
}

/// As [`assert_obeys`], for an operation that needs no setting of its own.
fn assert_obeyed_by<T: Debug + PartialEq>(operation: impl Fn(&Solver) -> Result<T>) {
    assert_obeys(|solver| (operation(&solver), solver.stats().work()));
}

fn laguerre(n: usize) -> Polynomial<Dashu> {
    Solver::new().generate(Family::Laguerre, n).unwrap()
}

#[test]
fn isolating_obeys_the_budget() {
    let repeated =
        "(x^60 - 7x + 1)^5 (3x^40 - 2^300 x - 5)^4 (x^129 - (2^80 x^2 - 3)^2)".parse().unwrap();
    for (p, strategy) in [
        (laguerre(700), Strategy::Auto),
        (repeated, Strategy::Auto),
        (laguerre(150), Strategy::Paper),
    ] {
        assert_obeys(|solver| {
            let solver = solver.with_strategy(strategy);
            (solver.isolate(&p).map(|roots| from_roots(&roots)), solver.stats().work())
        });
    }
}

#[test]
fn parsing_obeys_the_budget() {
    assert_obeyed_by(|solver| solver.parse::<Dashu>("(3x^2 - 7x + 1)^400 (x - 5)^300"));
}

#[test]
fn refining_obeys_the_budget_and_keeps_the_root() {
    let case = Case::new(vec![(Poly::new([-1, -1, 0, 0, 0, 1]), 1)]);
    let roots = polynomial::<Dashu>(&case.polynomial).real_roots().unwrap();
    assert_obeyed_by(|solver| {
        let mut root = roots[0].clone();
        let outcome = solver.refine_to_bits(&mut root, 200_000);
        if outcome.is_err() {
            case.assert_isolated(&[from_root(&root)], &EVERYWHERE);
        }
        outcome.map(|()| from_root(&root))
    });
}

#[test]
fn verifying_obeys_the_budget() {
    let p = laguerre(100);
    let claims: Vec<_> = p.real_roots().unwrap().iter().map(Claim::from).collect();
    assert_obeyed_by(|solver| solver.verify(&p, &claims, None, None));
}

/// Stops the search at many places, with and without threads.
#[test]
fn a_short_budget_gives_its_error_or_the_whole_answer() {
    let (mut short_of_work, mut short_of_memory) = (0, 0);
    for_seeds(120, |draw| {
        let size = draw.pick(&[Size::SMALL, Size::LARGE]);
        let (case, solver) = (plant::mixed(draw, size), Solver::new());
        let expected = isolate::<Dashu>(&case, &EVERYWHERE, &solver);
        let work = Budget::new().max_work(draw.within(0..=solver.stats().work()));
        let memory = Budget::new().max_memory(draw.size(1 << 20));
        for (budget, error, stops) in [
            (work, Error::OutOfWork, &mut short_of_work),
            (memory, Error::OutOfMemory, &mut short_of_memory),
        ] {
            let threaded = |executor| within(budget).with_executor(executor);
            for solver in [within(budget), threaded(&Backwards), threaded(THREADS)] {
                let answer = isolate::<Dashu>(&case, &EVERYWHERE, &solver);
                assert!(answer == expected || answer == Err(error.clone()), "{answer:?}");
                *stops += usize::from(answer.is_err());
            }
        }
    });
    assert!(replaying() || short_of_work > 0 && short_of_memory > 0);
}

#[test]
fn a_hopeless_input_meets_the_default_memory_budget() {
    let terms = [(0, 1), (1, -3), (2, 1), (2_000_000_001, -1), (2_000_000_003, 1)];
    let p = Polynomial::<Dashu>::from_terms(terms.map(|(exponent, c)| (exponent, c.into())));
    let outcome = Solver::new().with_strategy(Strategy::Paper).isolate(&p);
    assert_eq!(outcome.err(), Some(Error::OutOfMemory));
}
