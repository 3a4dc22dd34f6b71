//! No argument is known to cause a panic, so the guard against them is tested alone.
#![allow(unsafe_code)]

#[allow(dead_code)]
#[path = "../src/status.rs"]
mod status;

use std::ffi::CStr;

use status::{Status, guard, invalid, logcf_error_message};

fn message() -> String {
    // SAFETY: The message ends in NUL, and is copied before this thread fails again.
    unsafe { CStr::from_ptr(logcf_error_message()) }.to_str().unwrap().to_owned()
}

/// A panic that left this function would abort the tests.
extern "C" fn faulty(fault: u8) -> Status {
    guard(|| match fault {
        0 => panic!("plain"),
        1 => panic!("number {fault}"),
        _ => std::panic::panic_any(fault),
    })
}

#[test]
fn a_panic_becomes_a_status_and_a_message() {
    for (fault, cause) in (0..).zip(["plain", "number 1", "a panic"]) {
        assert_eq!(faulty(fault), Status::InternalError);
        assert_eq!(message(), format!("a bug in logcf: {cause}"));
    }
}

#[test]
fn a_long_message_is_cut_between_characters() {
    assert_eq!(guard(|| Err(invalid("√".repeat(500)))), Status::InvalidArgument);
    assert_eq!(message(), "√".repeat(170));
}
