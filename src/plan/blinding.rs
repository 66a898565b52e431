//! Whether the names on the tubes would tell the bench their classes.

use crate::math::grouping::set_of;
use crate::math::stats;

/// Sorted names tell the class if it changes less than this share as often as it would by chance.
const TELLING_SHARE: f64 = 0.5;

/// Such as `case 7`, `07-ctrl`, or numbers that were given class by class. Each sample is a name and a class.
pub fn names_tell_class(samples: &[(&str, usize)]) -> bool {
    let sorted = set_of(samples.iter().map(|&(name, class)| (sort_key(name), class)));
    let classes: Vec<usize> = sorted.into_iter().map(|(_, class)| class).collect();
    let sizes = stats::counts(&classes, classes.iter().max().map_or(0, |last| last + 1));
    let count = classes.len() as f64;
    let by_chance = count - sizes.iter().map(|&size| (size * size) as f64).sum::<f64>() / count;
    let changes = classes.windows(2).filter(|pair| pair[0] != pair[1]).count() as f64;
    changes > 0.0 && changes <= TELLING_SHARE * by_chance
}

/// By its letters, and then by its number.
fn sort_key(name: &str) -> (String, usize, String) {
    let (digits, letters): (String, String) = name.chars().partition(|letter| letter.is_numeric());
    (letters, digits.len(), digits)
}
