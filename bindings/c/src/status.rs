//! Status codes, the last message of each thread, and the guard that stops panics.

use std::any::Any;
use std::cell::Cell;
use std::ffi::c_char;
use std::panic::{AssertUnwindSafe, catch_unwind};

use logcf::{BatchError, Error};

/// The room for a message and its NUL. A longer one is cut.
const MESSAGE_BYTES: usize = 512;

thread_local! {
    /// An array needs no destructor, so the library can be unloaded while threads live on.
    static MESSAGE: Cell<[u8; MESSAGE_BYTES]> = const { Cell::new([0; MESSAGE_BYTES]) };
}

/// `logcf_status`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
pub enum Status {
    Ok = 0,
    InvalidArgument = 1,
    ParseError = 2,
    ZeroPolynomial = 3,
    Undefined = 4,
    NotRational = 5,
    LimitExceeded = 6,
    OutOfWork = 7,
    OutOfMemory = 8,
    OutOfTime = 9,
    Cancelled = 10,
    InternalError = 11,
}

/// A status other than `Ok`, and its message.
pub struct Failure(pub Status, pub String);

pub type Result<T> = std::result::Result<T, Failure>;

pub fn invalid(message: impl Into<String>) -> Failure {
    Failure(Status::InvalidArgument, message.into())
}

impl From<&Error> for Status {
    fn from(error: &Error) -> Self {
        match error {
            Error::Parse(_) => Self::ParseError,
            Error::ZeroPolynomial => Self::ZeroPolynomial,
            Error::DivisionByZero | Error::NegativeRadicand => Self::Undefined,
            Error::LimitExceeded(..) => Self::LimitExceeded,
            Error::OutOfWork => Self::OutOfWork,
            Error::OutOfMemory => Self::OutOfMemory,
            Error::Cancelled => Self::Cancelled,
            _ => Self::InvalidArgument,
        }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self((&error).into(), error.to_string())
    }
}

impl From<BatchError> for Failure {
    fn from(error: BatchError) -> Self {
        Self(error.cause().into(), error.to_string())
    }
}

/// Runs the body of an exported function, and turns a failure or a panic into its status.
pub fn guard(body: impl FnOnce() -> Result<()>) -> Status {
    // A panic leaves no handle half changed: only atomics and whole cached values are ever stored.
    match catch_unwind(AssertUnwindSafe(body)) {
        Ok(Ok(())) => Status::Ok,
        Ok(Err(failure)) => report(failure),
        Err(payload) => report(bug(&*payload)),
    }
}

#[cold]
fn bug(payload: &dyn Any) -> Failure {
    let cause = payload.downcast_ref::<String>().map(String::as_str);
    let cause = cause.or_else(|| payload.downcast_ref().copied()).unwrap_or("a panic");
    Failure(Status::InternalError, format!("a bug in logcf: {cause}"))
}

#[cold]
fn report(Failure(status, mut message): Failure) -> Status {
    while message.len() >= MESSAGE_BYTES {
        message.pop();
    }
    let mut bytes = [0; MESSAGE_BYTES];
    bytes[..message.len()].copy_from_slice(message.as_bytes());
    MESSAGE.set(bytes);
    status
}

#[unsafe(no_mangle)]
pub extern "C" fn logcf_error_message() -> *const c_char {
    MESSAGE.with(|message| message.as_ptr().cast())
}
