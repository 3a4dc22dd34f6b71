//! `logcf_int`: integers as limbs, in and out.

use std::ffi::c_int;
use std::{mem, ptr};

use logcf::{BigIntOps, Dashu, DashuInt};

use crate::arguments::array;
use crate::status::Result;

/// `limbs` points to `count` limbs: C's own, by the header's rule, or a leaked box.
#[repr(C)]
pub struct Limbs {
    limbs: *const u64,
    count: usize,
    negative: c_int,
}

impl Limbs {
    const ZERO: Self = Self { limbs: ptr::null(), count: 0, negative: 0 };

    pub fn read(&self) -> Result<DashuInt> {
        // SAFETY: That is the rule of this type.
        let magnitude = Dashu::from_words(unsafe { array(self.limbs, self.count, "limbs") }?);
        Ok(if self.negative == 0 { magnitude } else { -magnitude })
    }
}

impl From<&DashuInt> for Limbs {
    fn from(integer: &DashuInt) -> Self {
        let (words, sign) = (Dashu::words(integer), Dashu::sign(integer));
        if sign.is_eq() {
            return Self::ZERO;
        }
        let limbs = Box::<[u64]>::into_raw(words.into());
        Self { limbs: limbs.cast(), count: limbs.len(), negative: sign.is_lt().into() }
    }
}

#[unsafe(no_mangle)]
extern "C" fn logcf_int_free(integer: Option<&mut Limbs>) {
    let Some(integer) = integer else { return };
    let Limbs { limbs, count, .. } = mem::replace(integer, Limbs::ZERO);
    if !limbs.is_null() {
        // SAFETY: The header allows only an integer that logcf wrote, so this is the leaked box.
        drop(unsafe { Box::from_raw(ptr::slice_from_raw_parts_mut(limbs.cast_mut(), count)) });
    }
}
