#![no_main]

use logcf_fuzz::{Draw, doubles};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| doubles(&mut Draw::new(bytes)));
