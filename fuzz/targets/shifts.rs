#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| logcf_fuzz::shifts(&mut logcf_fuzz::Draw::new(bytes)));
