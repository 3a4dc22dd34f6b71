#![no_main]

use logcf_fuzz::{Draw, strategies};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| strategies(&mut Draw::new(bytes)));
