//! What this project's benchmarks and fuzz targets need and users do not. Not a stable API.

pub mod reduce;
pub mod shift;

use crate::Solver;
use crate::solver::stats::Event;

/// `solver` with one accelerator switched off: `machine`, `centre`, `bisection`, `floats`,
/// `signs`, `zoom`, `pivot` or
/// `packed`. An empty name switches none off.
///
/// # Panics
/// On any other name, so that a benchmark cannot measure the wrong thing.
pub fn without<'a>(mut solver: Solver<'a>, name: &str) -> Solver<'a> {
    let event = match name {
        "machine" => Event::SettledByMachine,
        "centre" => Event::Centre,
        "bisection" => Event::SettledByBisection,
        "floats" => Event::SettledByFloats,
        "signs" => Event::SettledBySigns,
        "zoom" => Event::SettledByZoom,
        "pivot" => Event::Pivot,
        "packed" => Event::Shift,
        "" => return solver,
        _ => panic!("no accelerator is called {name}"),
    };
    solver.switched_off |= 1 << event as u32;
    solver
}
