#![no_main]

use logcf_fuzz::{Draw, algebraic};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| algebraic(&mut Draw::new(bytes)));
