#![no_main]

use logcf_fuzz::{Draw, small};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| small(&mut Draw::new(bytes)));
