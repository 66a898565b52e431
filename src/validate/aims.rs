//! What a method's decision is fitted for, on one training set.

use super::decision::Aims;
use super::settings::ValidationSettings;
use crate::math::stats;
use crate::method::{Method, Task};

/// Up to this ratio of class sizes, scores hardly lean, and the folds are spared the inner validation that would show it.
const LIKE_SIZES: f64 = 1.25;

pub fn aims(method: Method, task: Task, train: &[usize], validation: &ValidationSettings) -> Aims {
    let classes = task.classes;
    let cost_of_miss = (method.tuning.cost_of_miss)(task.settings);
    let mut leanings = Vec::new();
    if method.tuning.is_levelled {
        leanings.extend(leaning_by_size(&stats::counts(&classes.of_rows(train), classes.count)));
    }
    // Such scores lean to the positive class. The probabilities must not, so the cost is applied to the call.
    if cost_of_miss.is_some() {
        leanings.push((0..classes.count).map(|class| f64::from(class == classes.positive)).collect());
    }
    Aims {
        positive: classes.positive,
        leanings,
        cost_of_miss,
        sensitivity: validation.sensitivity,
        max_error: validation.max_error,
    }
}

/// However it weighs them, a learner knows a small class less well, and new subjects of that class score too low.
fn leaning_by_size(sizes: &[usize]) -> Option<Vec<f64>> {
    let smallest = *sizes.iter().min()? as f64;
    let largest = *sizes.iter().max()? as f64;
    let log_sizes = sizes.iter().map(|&size| libm::log(size.max(1) as f64));
    (largest > LIKE_SIZES * smallest).then(|| log_sizes.collect())
}
