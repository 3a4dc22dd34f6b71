//! Yun's decomposition where some parts are given, and need only be divided out.

use alloc::vec;
use alloc::vec::Vec;

use super::euclid::{Parts, Shape};
use super::ring::Ring;
use crate::Result;
use crate::number::scalar::bit_length;

impl Ring<'_> {
    /// Splits the image at the start of `room` into parts of this `shape`, with the monic ones that are
    /// `given`. False where it cannot. Unlike [`yun`](Self::yun), it shows only that their product
    /// is the image, and it spoils the image either way.
    pub fn yun_given(
        &self,
        room: &mut [u64],
        shape: &Shape,
        given: &[Option<Vec<u64>>],
        parts: &mut Parts,
    ) -> Result<bool> {
        let length = room.len() / Self::YUN_IMAGES;
        let _memory = self.solver.reserve(4 * 8 * length as u64)?;
        let powers = given.iter().zip(shape).filter_map(|(f, (_, m))| Some((f.as_ref()?, *m)));
        let mut divisor = vec![self.field.one];
        for bit in (0..bit_length(length)).rev() {
            divisor = self.multiply(&divisor, &divisor)?;
            for (f, _) in powers.clone().filter(|(_, m)| m >> bit & 1 == 1) {
                divisor = self.multiply(&divisor, f)?;
            }
        }
        let (lead, degree) = (room[length - 1], divisor.len() - 1);
        self.divide(&mut room[..length], &divisor, 0)?;
        if room[..degree].iter().any(|residue| *residue != 0) {
            return Ok(false);
        }
        room.copy_within(degree..length, 0);

        let open: Shape = given.iter().zip(shape).filter(|x| x.0.is_none()).map(|x| *x.1).collect();
        let (room, mut rest) =
            (&mut room[..Self::YUN_IMAGES * (length - degree)], Parts::default());
        if open.iter().all(|(_, m)| *m == 1) {
            rest.images.extend(&room[..length - degree]);
        } else if !self.yun(room, &open, &mut rest)? || rest.shape != open {
            return Ok(false);
        }
        parts.shape.clone_from(shape);
        parts.images.clear();
        let mut found = rest.images.into_iter();
        for (f, (length, _)) in given.iter().zip(shape) {
            match f {
                Some(f) => parts.images.extend(f.iter().map(|c| self.field.mul(*c, lead))),
                None => parts.images.extend(found.by_ref().take(*length)),
            }
        }
        Ok(true)
    }
}
