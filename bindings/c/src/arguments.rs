//! Checks on the pointers that C passes, and the texts that go either way.

use std::cell::Cell;
use std::ffi::{CStr, CString, c_char};
use std::mem::MaybeUninit;
use std::slice;

use crate::status::{Result, invalid};

/// Where an answer goes. It may be uninitialised, and may be the same place as another.
#[repr(transparent)]
pub struct Slot<T>(Cell<MaybeUninit<T>>);

impl<T> Slot<T> {
    /// Hands `value` over to C.
    pub fn put(&self, value: impl Into<T>) {
        self.0.set(MaybeUninit::new(value.into()));
    }
}

/// A `T *` for an answer.
pub type Out<'a, T> = Option<&'a Slot<T>>;

/// The argument with this name in the header, unless it is null.
pub fn given<T>(pointer: Option<T>, name: &str) -> Result<T> {
    pointer.ok_or_else(|| invalid(format!("`{name}` is null")))
}

/// Checks all that can be known about an array that is not empty.
pub fn check_array<T>(start: *const T, length: usize, name: &str) -> Result<()> {
    let fault = match () {
        () if start.is_null() => "is null",
        () if !start.is_aligned() => "is misaligned",
        () if length > isize::MAX as usize / size_of::<T>() => "is longer than any array can be",
        () => return Ok(()),
    };
    Err(invalid(format!("`{name}` {fault}")))
}

/// The number of items in a table.
pub fn area(rows: usize, columns: usize, name: &str) -> Result<usize> {
    let too_long = || invalid(format!("`{name}` is longer than any array can be"));
    rows.checked_mul(columns).ok_or_else(too_long)
}

/// # Safety
/// Unless it is null, `start` points to `length` items, which do not change during `'a`.
pub unsafe fn array<'a, T>(start: *const T, length: usize, name: &str) -> Result<&'a [T]> {
    if length == 0 {
        return Ok(&[]);
    }
    check_array(start, length, name)?;
    // SAFETY: The check and the caller together vouch for all that a slice needs.
    Ok(unsafe { slice::from_raw_parts(start, length) })
}

/// A `const char *` argument. Only C can make one.
#[repr(transparent)]
pub struct Text(*const c_char);

impl Text {
    pub fn read(&self) -> Result<&str> {
        check_array(self.0, 1, "text")?;
        // SAFETY: It is not null, and the header asks for a NUL at its end.
        let text = unsafe { CStr::from_ptr(self.0) };
        text.to_str().map_err(|error| invalid(format!("`text` is not UTF-8: {error}")))
    }
}

/// A `char *` that logcf allocated, or null.
#[repr(transparent)]
pub struct OwnedText(*mut c_char);

impl From<String> for OwnedText {
    fn from(text: String) -> Self {
        Self(CString::new(text).expect("no number prints a NUL").into_raw())
    }
}

#[unsafe(no_mangle)]
extern "C" fn logcf_text_free(OwnedText(text): OwnedText) {
    if !text.is_null() {
        // SAFETY: The header asks for a text of ours, at its full length, and only once.
        drop(unsafe { CString::from_raw(text) });
    }
}
