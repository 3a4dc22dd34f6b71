//! Isolates and refines real roots on a fixed heap, and prints them through semihosting.
#![no_std]
#![no_main]

use core::mem::MaybeUninit;

use cortex_m_semihosting::hprintln;
use logcf::{Budget, Error, Family, Polynomial, Result, Solver};
use logcf_firmware::{Backend, exit, peak_heap, peak_stack, set_heap};

const HEAP_BYTES: usize = 32 * 1024;

#[cortex_m_rt::entry]
fn main() -> ! {
    // `entry` turns this into a safe `&'static mut`.
    static mut MEMORY: [MaybeUninit<u8>; HEAP_BYTES] = [MaybeUninit::uninit(); HEAP_BYTES];
    set_heap(MEMORY);

    let outcome = run();
    match &outcome {
        Ok(()) => hprintln!("peak: heap {} stack {}", peak_heap(), peak_stack()),
        Err(error) => hprintln!("error: {}", error),
    }
    exit(outcome.is_ok())
}

fn run() -> Result<()> {
    // The budget counts estimates of the large allocations, so it gets less than the whole heap.
    let solver = Solver::new().with_budget(Budget::new().max_memory(HEAP_BYTES / 3));

    let repeated = Polynomial::from_primitives(&[-2, 4, -1, -2, 1]);
    show("(x - 1)^2 (x^2 - 2)", &repeated, 40, &solver)?;
    let wilkinson = solver.generate(Family::Wilkinson, 20)?;
    show("(x - 1)(x - 2)...(x - 20)", &wilkinson, 4, &solver)?;
    let perturbed = solver.generate(Family::ModifiedWilkinson, 20)?;
    show("(x - 1)(x - 2)...(x - 20) - 1", &perturbed, 25, &solver)?;

    let hurried = Solver::new().with_budget(Budget::new().max_work(10));
    match hurried.isolate(&perturbed) {
        Err(error @ Error::OutOfWork) => hprintln!("with 10 units of work: {}", error),
        other => hprintln!("with 10 units of work: {} roots", other?.len()),
    }
    Ok(())
}

/// Prints each real root of `p` to so many significant digits.
fn show(name: &str, p: &Polynomial<Backend>, digits: u64, solver: &Solver) -> Result<()> {
    hprintln!("{}", name);
    for mut root in solver.isolate(p)? {
        let value = solver.decimal(&mut root, digits)?;
        hprintln!("  {} multiplicity {}", value, root.multiplicity());
    }
    Ok(())
}
