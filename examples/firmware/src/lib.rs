//! What both programs need from the board: a fixed heap, gauges for it and the stack, and an exit.
#![no_std]

use core::alloc::{GlobalAlloc, Layout};
use core::mem::MaybeUninit;
use core::panic::PanicInfo;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use cortex_m as _; // Provides the allocator's critical section.
use cortex_m_semihosting::{debug, hprintln};
use embedded_alloc::LlffHeap;
#[cfg(not(any(feature = "ibig", feature = "malachite")))]
pub use logcf::Dashu as Backend;
#[cfg(all(feature = "ibig", not(feature = "malachite")))]
pub use logcf::Ibig as Backend;
#[cfg(feature = "malachite")]
pub use logcf::Malachite as Backend;

/// A first-fit allocator that remembers how far into its memory it has reached.
struct Heap {
    inner: LlffHeap,
    start: AtomicUsize,
    reach: AtomicUsize,
}

#[global_allocator]
static HEAP: Heap =
    Heap { inner: LlffHeap::empty(), start: AtomicUsize::new(0), reach: AtomicUsize::new(0) };

// SAFETY: every call goes to `LlffHeap` unchanged.
unsafe impl GlobalAlloc for Heap {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are the ones that `LlffHeap` needs.
        let block = unsafe { self.inner.alloc(layout) };
        self.reach.fetch_max(block.addr() + layout.size(), Relaxed);
        block
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as in `alloc`.
        unsafe { self.inner.dealloc(block, layout) }
    }
}

/// Makes `memory` the heap. Call it once, before anything allocates.
pub fn set_heap(memory: &'static mut [MaybeUninit<u8>]) {
    let start = memory.as_mut_ptr().expose_provenance();
    assert_eq!(HEAP.start.swap(start, Relaxed), 0, "the heap is already set");
    // SAFETY: this is the only call, and the memory is ours alone for ever.
    unsafe { HEAP.inner.init(start, memory.len()) }
}

/// The bytes of heap that were needed so far, gaps between blocks included.
pub fn peak_heap() -> usize {
    HEAP.reach.load(Relaxed).saturating_sub(HEAP.start.load(Relaxed))
}

/// The bytes of stack that were needed so far: those that no longer hold the start-up code's paint.
pub fn peak_stack() -> usize {
    unsafe extern "C" {
        static _stack_start: u32;
        static _stack_end: u32;
    }
    let (top, mut word) = (&raw const _stack_start, &raw const _stack_end);
    // SAFETY: the linker script puts the stack, which is painted RAM, between the two symbols.
    while word < top && unsafe { word.read_volatile() } == cortex_m_rt::STACK_PAINT_VALUE {
        word = word.wrapping_add(1);
    }
    top.addr() - word.addr()
}

/// Ends the emulation, with exit status 0 or 1.
pub fn exit(success: bool) -> ! {
    loop {
        debug::exit(if success { debug::EXIT_SUCCESS } else { debug::EXIT_FAILURE });
    }
}

#[panic_handler]
fn panic(info: &PanicInfo) -> ! {
    hprintln!("{}", info);
    exit(false)
}
