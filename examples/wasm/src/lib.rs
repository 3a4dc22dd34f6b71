//! A WebAssembly module that reads a polynomial as text and prints its real roots.
//!
//! The host calls `reserve`, writes UTF-8 at the address that it returns, and calls `solve`, which
//! answers through the host's `print`.
#![no_std]

extern crate alloc;

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::ptr;

use logcf::{Dashu, Result, Solver};

#[global_allocator]
static ALLOCATOR: rlsf::SmallGlobalTlsf = rlsf::SmallGlobalTlsf::new();

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    /// Takes one line of UTF-8.
    safe fn print(text: *const u8, length: usize);
    /// Throws, after a bug or when memory is exhausted.
    safe fn abort() -> !;
}

/// Room for `length` bytes of text, which `solve` frees.
#[unsafe(no_mangle)]
pub extern "C" fn reserve(length: usize) -> *mut u8 {
    Box::into_raw(vec![0u8; length].into_boxed_slice()).cast()
}

/// Prints a line for each real root, to `digits` significant digits, and returns true; or prints
/// why it cannot and returns false.
///
/// # Safety
/// `text` comes from `reserve(length)`, and is not used again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn solve(text: *mut u8, length: usize, digits: u32) -> bool {
    // SAFETY: this is the box that `reserve` gave away.
    let text = unsafe { Box::from_raw(ptr::slice_from_raw_parts_mut(text, length)) };
    let lines = roots(&String::from_utf8_lossy(&text), digits.into());
    let solved = lines.is_ok();
    for line in lines.unwrap_or_else(|error| vec![format!("{error}")]) {
        print(line.as_ptr(), line.len());
    }
    solved
}

fn roots(text: &str, digits: u64) -> Result<Vec<String>> {
    let solver = Solver::new();
    let roots = solver.isolate(&solver.parse::<Dashu>(text)?)?;
    let line = |mut root| {
        let value = solver.decimal(&mut root, digits)?;
        Ok(format!("{value} multiplicity {}", root.multiplicity()))
    };
    roots.into_iter().map(line).collect()
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    abort()
}
