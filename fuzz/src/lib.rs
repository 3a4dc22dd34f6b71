//! The body of each fuzz target. One library holds them all, so that the generic code is compiled
//! once. The generators and the oracle are those of the facade's property tests.

mod algebraic;
mod arithmetic;
mod files;
mod roots;
#[path = "../../backends/facade/tests/support/mod.rs"]
mod support;
mod text;

pub use algebraic::algebraic;
pub use arithmetic::shifts;
pub use files::readers;
pub use roots::{backends, doubles, numbers, strategies};
pub use support::draw::Draw;
pub use support::judged::small;
pub use text::expressions;

/// Calls a function that is generic over the backend, on one drawn from this build.
macro_rules! on_any_backend {
    ($draw:ident, $function:ident($($argument:expr),*)) => {
        match $draw.within(0..=2) {
            #[cfg(feature = "malachite")]
            1 => $function::<logcf::Malachite>($($argument),*),
            #[cfg(feature = "ibig")]
            2 => $function::<logcf::Ibig>($($argument),*),
            _ => $function::<logcf::Dashu>($($argument),*),
        }
    };
}
use on_any_backend;
