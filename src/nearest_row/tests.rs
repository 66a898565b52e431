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
fn known_classes_are_named_and_nineteen_in_twenty_others_turned_away_with_one_reference_each_or_several() {
    const LIBRARIES: usize = 40;
    for each in [1, 3] {
        let turned_away = (1..=LIBRARIES).map(|draw| {
            let first = 1000 * draw + 100_000;
            let mut library = ReferenceRows::new(Shaping::None);
            for reference in 0..40 * each {
                library.add(&sample(first + reference % 40, (first + reference) as u64 + 500_000), reference % 40);
            }
            assert_eq!(library.set_limit().known, if each == 1 { 0 } else { 120 });
            let named = |class: usize| {
                let matches =
                    best_matches(&library.similarities(&sample(first + class, (first + class) as u64 + 900_000)), 2);
                library.rule.accepts(&matches).then_some(matches[0].class)
            };
            assert!((0..40).all(|class| named(class) == Some(class)));
            (40..140).filter(|&class| named(class).is_none()).count() as f64 / 100.0
        });
        // The promise is of the mean over libraries, which so many show to within two standard errors.
        let shares: Vec<f64> = turned_away.collect();
        let error = stats::deviation(&shares) / (LIBRARIES as f64).sqrt();
        assert!(stats::mean(&shares) + 2.0 * error >= 0.95, "{each}: {}", stats::mean(&shares));
    }
}
