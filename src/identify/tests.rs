//! On simulated genera, whose species share most of their peaks.

use super::answer::Outcome;
use super::matching::Pattern;
use super::peak_list::{PeakList, SAME_PEAK};
use super::picking::{Unusable, peaks_of};
use super::{Library, Sample};
use crate::math::random::Random;
use crate::spectrum::{Axis, Signal, Trace};
use crate::testing::assert_close;

const PEAKS: usize = 60;

/// The m/z and the height of each peak.
type Species = Vec<(f64, f64)>;

fn unrelated(random: &mut Random) -> Species {
    (0..PEAKS).map(|_| (3000.0 * 5f64.powf(random.uniform()), random.normal().exp())).collect()
}

fn relative(of: &Species, own_share: f64, random: &mut Random) -> Species {
    let others = unrelated(random);
    of.iter().zip(others).map(|(&shared, own)| if random.uniform() < own_share { own } else { shared }).collect()
}

/// It misses a tenth of the peaks, and is off by up to 400 ppm.
fn measured(species: &Species, random: &mut Random) -> PeakList {
    let shift = 1.0 + random.between(-4e-4, 4e-4);
    let mut peaks = Vec::new();
    for &(mz, height) in species {
        if random.uniform() > 0.1 {
            peaks.push((mz * (shift + 1e-4 * random.normal()), (height * (0.4 * random.normal()).exp()) as f32));
        }
    }
    peaks.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (masses, heights): (Vec<f64>, Vec<f32>) = peaks.into_iter().unzip();
    peaks_of(&Signal::Peaks(Trace::new(Axis::new(masses), heights)), true).unwrap()
}

fn sample(class: usize, species: &Species, random: &mut Random) -> Sample {
    Sample {
        name: "s".into(),
        class: Some(class.to_string()),
        lists: vec![measured(species, random)],
        unusable: Vec::new(),
    }
}

fn samples(all: &[Species], each: usize, random: &mut Random) -> Vec<Sample> {
    (0..all.len() * each).map(|place| sample(place / each, &all[place / each], random)).collect()
}

fn library_of(references: &[Sample]) -> Library {
    let mut library = Library::default();
    assert!(library.add(references).is_empty());
    library
}

fn share_named(library: &Library, samples: &[Sample]) -> f64 {
    let answers = library.identify(samples).into_iter().zip(samples);
    answers.filter(|(answer, sample)| answer.classes == [sample.class.clone().unwrap()]).count() as f64
        / samples.len() as f64
}

fn share_turned_away(library: &Library, samples: &[Sample]) -> f64 {
    library.identify(samples).iter().filter(|answer| answer.outcome == Outcome::NoMatch).count() as f64
        / samples.len() as f64
}

/// Of five genera, three species each that are known, and three that are not.
fn genera(own_share: f64, random: &mut Random) -> [Vec<Species>; 2] {
    let cores: Vec<Species> = (0..5).map(|_| unrelated(random)).collect();
    [(); 2].map(|()| (0..15).map(|species| relative(&cores[species / 3], own_share, random)).collect())
}

#[test]
fn the_score_is_the_best_cosine_over_shifts() {
    let random = &mut Random::new(1, "score", 0);
    for own_share in [0.0, 0.3, 1.0] {
        let species = unrelated(random);
        let lists = [measured(&species, random), measured(&relative(&species, own_share, random), random)];
        let [one, other] = lists.map(|list| PeakList { range: [2000.0, 20_000.0], ..list });
        let product = |shift: f64| {
            let pairs = one.peaks.iter().flat_map(|a| other.peaks.iter().map(move |b| (a, b)));
            let nearness = |distance: f64| (1.0 - (distance / SAME_PEAK).powi(2)).max(0.0).powi(2);
            pairs.map(|(a, b)| a.weight() * b.weight() * nearness((b.mz / a.mz).ln() - shift)).sum::<f64>()
        };
        let length = |list: &PeakList| list.peaks.iter().map(|peak| peak.weight().powi(2)).sum::<f64>().sqrt();
        let best = (-4..=4).map(|step| product(2.5e-4 * f64::from(step))).fold(0.0, f64::max);
        assert_close(
            Pattern::of(&one).likeness(&Pattern::of(&other)).score,
            best / length(&one) / length(&other),
            1e-3,
        );
    }
}

#[test]
fn fresh_samples_and_fresh_relatives_fare_as_is_claimed() {
    let mut misses = 0;
    for (seed, own_share) in (0..30).zip([0.03, 0.08, 0.2].into_iter().cycle()) {
        let random = &mut Random::new(seed, "relatives", 0);
        let [known, unknown] = genera(own_share, random);
        let library = library_of(&samples(&known, 4, random));
        let claims = library.calibration.as_ref().unwrap();
        for (claim, share) in [
            (claims.named.unwrap(), share_named(&library, &samples(&known, 20, random))),
            (claims.turned_away.unwrap(), share_turned_away(&library, &samples(&unknown, 10, random))),
        ] {
            misses += usize::from(!(claim.low - 1e-9..=claim.high + 1e-9).contains(&share));
        }
    }
    // Of 60 intervals at 95%, three miss on average.
    assert!(misses <= 7, "{misses}");
}

#[test]
fn one_reference_in_each_class_is_enough_for_few_classes_and_for_many() {
    for classes in [2, 500] {
        let random = &mut Random::new(1, "one each", classes);
        let [known, unknown] = [(); 2].map(|()| (0..classes).map(|_| unrelated(random)).collect::<Vec<_>>());
        let library = library_of(&samples(&known, 1, random));
        assert_eq!(share_named(&library, &samples(&known, 1, random)), 1.0);
        assert!(share_turned_away(&library, &samples(&unknown, 1, random)) >= 0.99);
    }
}

#[test]
fn one_bad_reference_in_twenty_is_pointed_out_and_hardly_moves_the_limit() {
    for seed in 0..5 {
        let random = &mut Random::new(seed, "bad references", 0);
        let [known, unknown] = genera(0.2, random);
        let mut references = samples(&known, 4, random);
        let clean = library_of(&references);
        // Of another genus, of the same genus, and noise.
        references[0] = sample(0, &known[7], random);
        references[21] = sample(5, &known[4], random);
        references[42] = sample(10, &unrelated(random), random);
        let spoilt = library_of(&references);
        assert!(clean.review.questions.is_empty());
        assert_eq!(spoilt.review.questions.iter().map(|question| question.id).collect::<Vec<_>>(), [1, 22, 43]);
        let unknown = samples(&unknown, 10, random);
        assert!(share_turned_away(&spoilt, &unknown) >= share_turned_away(&clean, &unknown) - 0.05);
    }
}

#[test]
fn classes_with_the_same_peaks_are_pointed_out_and_named_together() {
    let random = &mut Random::new(1, "twins", 0);
    let twin = unrelated(random);
    let known = [twin.clone(), twin, unrelated(random)];
    let library = library_of(&samples(&known, 8, random));
    assert_eq!(library.calibration.as_ref().unwrap().alike, [["0", "1"]]);
    let answers = library.identify(&samples(&known[..1], 20, random));
    assert!(answers.iter().filter(|answer| answer.outcome == Outcome::CloseRelatives).count() >= 16);
}

/// On a falling baseline, with the noise of counting.
fn profile(species: &[(f64, f64)], step: f64, random: &mut Random) -> Signal {
    let masses: Vec<f64> = (0..(19_000.0 / step) as usize).map(|point| 1000.0 + step * point as f64).collect();
    let values = masses.iter().map(|&at| {
        let peaks =
            species.iter().map(|&(mz, height)| 500.0 * height * (-0.5 * ((at / mz - 1.0) / 6e-4).powi(2)).exp());
        let mean = 20.0 + 3000.0 * (-at / 3000.0).exp() + peaks.sum::<f64>();
        (mean + mean.sqrt() * random.normal()).round() as f32
    });
    let values: Vec<f32> = values.collect();
    Signal::Profile(Trace::new(Axis::new(masses), values))
}

#[test]
fn a_profile_matches_the_list_of_its_peaks_and_a_noisy_blank_has_none() {
    let random = &mut Random::new(1, "profiles", 0);
    let species = unrelated(random);
    for step in [0.3, 1.0, 3.0] {
        let picked = peaks_of(&profile(&species, step, random), false).unwrap();
        assert!(Pattern::of(&picked).likeness(&Pattern::of(&measured(&species, random))).score > 0.85, "{step}");
        assert!(matches!(peaks_of(&profile(&[], step, random), false), Err(Unusable::FewPeaks(_))), "{step}");
    }
    for (masses, values) in
        [(vec![], vec![]), (vec![5000.0], vec![1.0]), (vec![-5.0, 0.0, 9000.0], vec![0.0, -1.0, 0.0])]
    {
        assert!(peaks_of(&Signal::Profile(Trace::new(Axis::new(masses), values)), false).is_err());
    }
}
