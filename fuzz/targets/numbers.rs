#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| logcf_fuzz::numbers(&mut logcf_fuzz::Draw::new(bytes)));
