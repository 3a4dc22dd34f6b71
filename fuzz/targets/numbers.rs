#![no_main]

use logcf_fuzz::{Draw, numbers};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| numbers(&mut Draw::new(bytes)));
