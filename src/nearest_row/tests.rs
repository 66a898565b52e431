use super::{ReferenceRows, Shaping, best_matches};
use crate::math::stats;
use crate::testing::{assert_close, noise};

/// A class's pattern, with noise of its own for each seed.
fn sample(class: usize, seed: u64) -> Vec<f64> {
    let own = noise(1000 + seed, 300);
    noise(class as u64, 300).iter().zip(own).map(|(shared, own)| f64::from(shared + 0.5 * own)).collect()
}

fn library(classes: usize, each: usize) -> ReferenceRows {
    let mut library = ReferenceRows::new(Shaping::None);
    for reference in 0..classes * each {
        library.add(&sample(reference % classes, reference as u64), reference % classes);
    }
    library
}

#[test]
fn similarities_are_the_correlations_of_the_unrounded_values() {
    let new = sample(1, 99);
    let similarities = library(3, 1).similarities(&new);
    for (class, found) in similarities.into_iter().enumerate() {
        let [a, b] = [&new, &sample(class, class as u64)].map(|row| Vec::from_iter(row.iter().map(|&x| x as f32)));
        assert_close(found, stats::correlation(&a, &b), 0.002);
    }
}

#[test]
fn known_classes_are_named_and_others_turned_away_with_one_reference_each_or_several() {
    for each in [1, 3] {
        let mut library = library(40, each);
        let figures = library.set_limit();
        assert_eq!(figures.known, if each == 1 { 0 } else { 120 });
        let outcome = |class: usize| {
            let matches = best_matches(&library.similarities(&sample(class, 500 + class as u64)), 2);
            library.rule.accepts(&matches).then_some(matches[0].class)
        };
        assert!((0..40).all(|class| outcome(class) == Some(class)));
        assert!((40..240).filter(|&class| outcome(class).is_none()).count() >= 176, "{each}");
    }
}
