//! Isolates and refines real roots on a fixed heap, and prints them through semihosting.
#![no_std]
#![no_main]

use core::mem::MaybeUninit;

use cortex_m_semihosting::hprintln;
use logcf::{Budget, Error, Polynomial, Result, Solver};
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

    let repeated = Polynomial::from_primitives(&[-2i128, 4, -1, -2, 1]);
    show("(x - 1)^2 (x^2 - 2)", &repeated, 40, &solver)?;
    let mut wilkinson = wilkinson();
    show("(x - 1)(x - 2)...(x - 20)", &Polynomial::from_primitives(&wilkinson), 4, &solver)?;
    wilkinson[0] -= 1;
    let perturbed = Polynomial::from_primitives(&wilkinson);
    show("(x - 1)(x - 2)...(x - 20) - 1", &perturbed, 25, &solver)?;

    // Doubles decide the first, and the second's double root takes the backend.
    show_doubles("t^3 - 2t + 0.1", &[0.1, -2.0, 0.0, 1.0], &solver)?;
    show_doubles("(t - 0.5)^2 (t - 3)", &[-0.75, 3.25, -4.0, 1.0], &solver)?;

    let hurried = Solver::new().with_budget(Budget::new().max_work(10));
    match hurried.isolate(&perturbed) {
        Err(error @ Error::OutOfWork) => hprintln!("with 10 units of work: {}", error),
        other => hprintln!("with 10 units of work: {} roots", other?.len()),
    }
    Ok(())
}

/// The coefficients of (x − 1)(x − 2)…(x − 20). `Solver::generate` would link every family.
fn wilkinson() -> [i128; 21] {
    let mut p = [0; 21];
    p[0] = 1;
    for root in 1..=20 {
        let mut below = 0;
        for c in &mut p {
            (*c, below) = (below - root * *c, *c);
        }
    }
    p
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

/// Prints the roots of a cubic in [0, 2] as bits, since a float's digits would cost much flash.
fn show_doubles(name: &str, p: &[f64; 4], solver: &Solver) -> Result<()> {
    hprintln!("{} in doubles", name);
    for root in solver.roots_f64::<Backend>(p, 0.0..=2.0, &mut [0.0; 3])? {
        hprintln!("  {:x}", root.to_bits());
    }
    Ok(())
}
