#![no_main]

use logcf_fuzz::{Draw, backends};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| backends(&mut Draw::new(bytes)));
