//! The target that takes algebraic numbers.

use crate::support::algebraic::Trial;
use crate::support::draw::Draw;

/// Algebraic numbers obey their laws, and planted roots over them are found, alike on all backends.
pub fn algebraic(draw: &mut Draw) {
    let kind = draw.within(0..=Trial::KINDS - 1);
    Trial::new(draw, kind).holds_on_all_backends();
}
