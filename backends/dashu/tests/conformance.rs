//! The conformance suite on this backend.

#[test]
fn conforms() {
    logcf_core::conformance::check::<logcf_dashu::Dashu>().unwrap();
}
