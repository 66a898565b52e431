//! Helps to plan the next study.

mod learning_curve;
mod test_set;

pub use learning_curve::LearningCurve;
pub use test_set::TestSet;
