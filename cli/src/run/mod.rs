//! How the work is run: its threads, its budgets, and the order of what it prints.

mod console;
mod engine;
mod memory;
pub mod watch;

pub use console::{Sheet, lock};
pub use engine::{Engine, STACK_BYTES};
