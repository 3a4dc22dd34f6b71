#![no_main]

use logcf_fuzz::{Draw, shifts};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| shifts(&mut Draw::new(bytes)));
