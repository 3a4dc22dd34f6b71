//! Finding the centre of a cluster of roots, for bisection and the zoom alike.

mod crowd;
mod point;
mod schroeder;

pub(crate) use crowd::Crowd;
pub(super) use point::{Accuracy, Point};
pub(super) use schroeder::{Step, TERMS, approach, approach_in_floats};
