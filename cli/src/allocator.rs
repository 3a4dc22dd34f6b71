//! Ends the run with status 3 where the system refuses memory, which no estimate fully foresees.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::{Write, stderr, stdout};

struct Allocator;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

// SAFETY: Each call goes to `System` unchanged, and returns its block or does not return at all.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        granted(unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}

fn granted(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        // The thread that looks on prints the answers that are due, and the locks keep lines whole.
        std::thread::sleep(std::time::Duration::from_millis(120));
        let (_out, mut err) = (stdout().lock(), stderr().lock());
        drop(err.write_all(b"error: this needs more memory than the system's limit allows\n"));
        std::process::exit(3);
    }
    block
}
