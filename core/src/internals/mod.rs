//! What this project's benchmarks and fuzz targets need and users do not. Not a stable API.

pub mod reduce;
pub mod shift;

use crate::Solver;
use crate::stats::Event;

/// `solver` with one accelerator switched off, or `None` where `name` is not `machine`, `floats`,
/// `signs`, `zoom`, `pivot` or `packed`.
pub fn without<'a>(mut solver: Solver<'a>, name: &str) -> Option<Solver<'a>> {
    let event = match name {
        "machine" => Event::SettledByMachine,
        "floats" => Event::SettledByFloats,
        "signs" => Event::SettledBySigns,
        "zoom" => Event::SettledByZoom,
        "pivot" => Event::Pivot,
        "packed" => Event::Shift,
        _ => return None,
    };
    solver.switched_off |= 1 << event as u32;
    Some(solver)
}
