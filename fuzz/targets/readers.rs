#![no_main]

use logcf_fuzz::{Draw, readers};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| readers(&mut Draw::new(bytes)));
