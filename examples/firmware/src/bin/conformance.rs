//! Runs the backend's conformance suite on 32-bit words.
#![no_std]
#![no_main]

use core::mem::MaybeUninit;

use cortex_m_semihosting::hprintln;
use logcf_firmware::{Backend, exit, set_heap};

const HEAP_BYTES: usize = 1 << 20;

#[cortex_m_rt::entry]
fn main() -> ! {
    // `entry` turns this into a safe `&'static mut`.
    static mut MEMORY: [MaybeUninit<u8>; HEAP_BYTES] = [MaybeUninit::uninit(); HEAP_BYTES];
    set_heap(MEMORY);

    let verdict = logcf::conformance::check::<Backend>();
    match &verdict {
        Ok(()) => hprintln!("the backend conforms"),
        Err(failure) => hprintln!("{}", failure),
    }
    exit(verdict.is_ok())
}
