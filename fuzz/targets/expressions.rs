#![no_main]

use logcf_fuzz::{Draw, expressions};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| expressions(&mut Draw::new(bytes)));
