//! A module that times isolation alone, for `time.mjs`.
#![no_std]

use logcf::{Dashu, Family, Solver};

/// Each family, with its number of real roots at degree 1000.
const CASES: [(Family, usize); 3] = [
    (Family::Wilkinson, 1000),
    (Family::ChebyshevT, 1000),
    (Family::ModifiedInverseWilkinson, 218),
];

#[global_allocator]
static ALLOCATOR: rlsf::SmallGlobalTlsf = rlsf::SmallGlobalTlsf::new();

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    /// A clock in milliseconds.
    safe fn now() -> f64;
    /// Throws.
    safe fn abort() -> !;
}

/// The milliseconds that it takes to isolate the roots of W-1000, T-1000 or mIW-1000.
#[unsafe(no_mangle)]
pub extern "C" fn time(case: usize) -> f64 {
    let (family, count) = CASES[case];
    let p = Solver::new().generate::<Dashu>(family, 1000).unwrap();
    let start = now();
    assert_eq!(p.real_roots().unwrap().len(), count);
    now() - start
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    abort()
}
