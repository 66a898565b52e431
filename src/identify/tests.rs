//! On simulated genera, whose species share most of their peaks.

use super::index::Index;
use super::matching::Pattern;
use super::peak_list::{PeakList, SAME_PEAK};
use super::picking::{self, Window};
use super::{Change, Library, Sample, Signature};
use crate::classify::{Answer, MatchOutcome};
use crate::dataset::Dataset;
use crate::error::Refusal;
use crate::labelling::Labelling;
use crate::math::random::Random;
use crate::pool::{Pool, block_on};
use crate::read::Input;
use crate::recordings::Files;
use crate::spectrum::{Axis, Kind, Origin, Signal, Spectrum, Trace};
use crate::testing::assert_close;
use std::sync::Arc;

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
fn measured(species: &Species, random: &mut Random) -> Signal {
    let shift = 1.0 + random.between(-4e-4, 4e-4);
    let mut peaks = Vec::new();
    for &(mz, height) in species {
        if random.uniform() > 0.1 {
            peaks.push((mz * (shift + 1e-4 * random.normal()), (height * (0.4 * random.normal()).exp()) as f32));
        }
    }
    peaks.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (masses, heights): (Vec<f64>, Vec<f32>) = peaks.into_iter().unzip();
    Signal::Peaks(Trace::new(Axis::new(masses), heights))
}

fn peaks_of(signal: &Signal) -> Result<PeakList, Refusal> {
    picking::peaks_of(signal, Window::default())
}

fn list_of(species: &Species, random: &mut Random) -> PeakList {
    peaks_of(&measured(species, random)).unwrap()
}

/// A class, and a list of peaks.
type Measured = (usize, Signal);

fn samples(all: &[Species], each: usize, random: &mut Random) -> Vec<Measured> {
    (0..all.len() * each).map(|place| (place / each, measured(&all[place / each], random))).collect()
}

fn dataset_of(samples: &[Measured]) -> Dataset {
    let spectra = samples.iter().enumerate().map(|(place, (class, signal))| {
        let name = format!("{place:05}");
        let mut origin = Origin { source: name.clone(), name, kind: Kind::Centroid, ..Origin::default() };
        origin.labels.class = Some(class.to_string());
        Spectrum { origin, signal: signal.clone() }
    });
    let files = Files::default().with(Input { spectra: spectra.collect(), ..Input::default() });
    Dataset::new(Arc::new(files), Labelling::default())
}

fn library_of(references: &[Measured]) -> Library {
    let samples = Sample::all_of(&dataset_of(references));
    let changed = block_on(Library::default().with_samples(&Pool::quiet(), &samples)).unwrap();
    assert!(changed.not_added.is_empty());
    changed.library
}

fn share(library: &Library, samples: &[Measured], holds: fn(&Answer) -> bool) -> f64 {
    let calls = block_on(library.classify(&Pool::quiet(), &dataset_of(samples))).unwrap();
    calls.subjects.iter().filter(|subject| holds(&subject.answer)).count() as f64 / samples.len() as f64
}

fn is_named(answer: &Answer) -> bool {
    answer.class.is_some() && answer.class == answer.known_class
}

fn is_identified(answer: &Answer) -> bool {
    is_named(answer) && answer.outcome == Some(MatchOutcome::Identified)
}

fn is_turned_away(answer: &Answer) -> bool {
    answer.outcome == Some(MatchOutcome::NoMatch)
}

fn questioned(library: &Library) -> Vec<usize> {
    library.references.iter().filter(|one| one.query.is_some()).map(|one| one.id).collect()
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
        let lists = [list_of(&species, random), list_of(&relative(&species, own_share, random), random)];
        let [one, other] = lists.map(|list| PeakList { range: [2000.0, 20_000.0], ..list });
        let weighted = |list: &PeakList| Vec::from_iter(list.peaks.iter().map(|peak| peak.mz).zip(list.weights()));
        let [ones, others] = [&one, &other].map(weighted);
        let product = |shift: f64| {
            let pairs = ones.iter().flat_map(|a| others.iter().map(move |b| (a, b)));
            let nearness = |distance: f64| (1.0 - (distance / SAME_PEAK).powi(2)).max(0.0).powi(2);
            pairs.map(|(a, b)| a.1 * b.1 * nearness((b.0 / a.0).ln() - shift)).sum::<f64>()
        };
        let length = |list: &PeakList| list.weights().iter().map(|weight| weight.powi(2)).sum::<f64>().sqrt();
        let best = (-100..=100).map(|step| product(1e-5 * f64::from(step))).fold(0.0, f64::max);
        let expected = best / length(&one) / length(&other);
        assert_close(Pattern::of(&one).likeness(&Pattern::of(&other)).score, expected, 1e-3);
        let references = [list_of(&species, random), other].map(Signature::Peaks);
        assert_close(Index::of(&references).scores(&Signature::Peaks(one))[1], expected, 1e-3);
    }
}

#[test]
fn a_list_whose_heights_were_rooted_still_matches_its_spectrum() {
    let random = &mut Random::new(1, "roots", 0);
    let raw = measured(&unrelated(random), random);
    let roots: Vec<f32> = raw.values().iter().map(|height| height.sqrt()).collect();
    let rooted = Signal::Peaks(Trace::new(raw.places().clone(), roots));
    let [raw, rooted] = [raw, rooted].map(|signal| Pattern::of(&peaks_of(&signal).unwrap()));
    assert!(raw.likeness(&rooted).score > 0.98);
}

#[test]
fn fresh_samples_and_fresh_relatives_fare_as_is_claimed() {
    let mut misses = 0;
    for (seed, own_share) in (0..30).zip([0.03, 0.08, 0.2].into_iter().cycle()) {
        let random = &mut Random::new(seed, "relatives", 0);
        let [known, unknown] = genera(own_share, random);
        let library = library_of(&samples(&known, 4, random));
        let claims = library.calibration.as_ref().unwrap();
        let fresh = samples(&known, 20, random);
        for (claim, share) in [
            (claims.named.unwrap(), share(&library, &fresh, is_named)),
            (claims.identified.unwrap(), share(&library, &fresh, is_identified)),
            (claims.turned_away.unwrap(), share(&library, &samples(&unknown, 10, random), is_turned_away)),
        ] {
            misses += usize::from(!(claim.low - 1e-9..=claim.high + 1e-9).contains(&share));
        }
    }
    // Of 90 intervals at 95%, four or five miss on average.
    assert!(misses <= 9, "{misses}");
}

#[test]
fn one_reference_in_each_class_is_enough_for_few_classes_and_for_many() {
    for classes in [2, 500] {
        let random = &mut Random::new(1, "one each", classes);
        let [known, unknown] = [(); 2].map(|()| (0..classes).map(|_| unrelated(random)).collect::<Vec<_>>());
        let library = library_of(&samples(&known, 1, random));
        assert_eq!(share(&library, &samples(&known, 1, random), is_identified), 1.0);
        assert!(share(&library, &samples(&unknown, 1, random), is_turned_away) >= 0.99);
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
        references[0] = (0, measured(&known[7], random));
        references[21] = (5, measured(&known[4], random));
        references[42] = (10, measured(&unrelated(random), random));
        let spoilt = library_of(&references);
        assert_eq!((questioned(&clean), questioned(&spoilt)), (vec![], vec![1, 22, 43]));
        let unknown = samples(&unknown, 10, random);
        assert!(share(&spoilt, &unknown, is_turned_away) >= share(&clean, &unknown, is_turned_away) - 0.05);
    }
}

#[test]
fn a_class_of_two_keeps_its_good_reference_when_the_other_is_bad() {
    let random = &mut Random::new(1, "pairs", 0);
    let [known, _] = genera(0.2, random);
    let mut references = samples(&known, 2, random);
    references[0] = (0, measured(&known[7], random));
    references[8] = (4, measured(&unrelated(random), random));
    references[21] = (10, measured(&known[10][..10].to_vec(), random));
    let library = library_of(&references);
    // Nothing tells which of two is the good one, so both are asked about, and both stay.
    assert_eq!(questioned(&library), [1, 2, 9, 10, 21, 22]);
    assert_eq!(
        share(&library, &samples(&known, 10, random), |answer| answer.outcome == Some(MatchOutcome::Identified)
            && !is_named(answer)),
        0.0
    );
    assert_eq!(library.classes().len(), 15);

    let mended = block_on(library.changed(&Pool::quiet(), &Change::Remove(vec![1, 9, 22]))).unwrap();
    assert_eq!(questioned(&mended.library), [0; 0]);
}

#[test]
fn classes_with_the_same_peaks_are_pointed_out_and_named_together() {
    let random = &mut Random::new(1, "twins", 0);
    let twin = unrelated(random);
    let known = [twin.clone(), twin, unrelated(random)];
    let library = library_of(&samples(&known, 8, random));
    assert_eq!(library.calibration.as_ref().unwrap().alike, [["0", "1"]]);
    assert!(share(&library, &samples(&known[..1], 20, random), |answer| answer.relatives.len() == 2) >= 0.8);
}

#[test]
fn tight_classes_do_not_set_the_limit_of_those_with_one_reference() {
    let random = &mut Random::new(1, "merged", 0);
    let public: Vec<Species> = (0..30).map(|_| unrelated(random)).collect();
    let mut references = samples(&public, 1, random);
    for class in 30..33 {
        let culture = measured(&unrelated(random), random);
        for _ in 0..8 {
            let heights: Vec<f32> =
                culture.values().iter().map(|height| height * random.between(0.8, 1.2) as f32).collect();
            references.push((class, Signal::Peaks(Trace::new(culture.places().clone(), heights))));
        }
    }
    let library = library_of(&references);
    assert!(library.calibration.as_ref().is_some_and(|own| own.rule.limit > 0.95 && own.lone_classes == 30));
    assert_eq!(share(&library, &samples(&public, 2, random), is_identified), 1.0);
}

#[test]
fn a_few_random_peaks_get_no_name_in_a_large_library() {
    let random = &mut Random::new(1, "chance", 0);
    let library = library_of(&samples(&(0..1000).map(|_| unrelated(random)).collect::<Vec<_>>(), 1, random));
    let steep = |(mz, height): (f64, f64)| (mz, height * height);
    let sparse: Vec<Species> = (0..100).map(|_| unrelated(random).into_iter().take(9).map(steep).collect()).collect();
    assert!(share(&library, &samples(&sparse, 1, random), |answer| answer.class.is_some()) <= 0.05);
}

#[test]
fn one_organism_under_two_names_is_pointed_out_and_hardly_moves_the_limit() {
    let random = &mut Random::new(1, "two names", 0);
    let cores: Vec<Species> = (0..10).map(|_| unrelated(random)).collect();
    let known: Vec<Species> = (0..40).map(|species| relative(&cores[species / 4], 0.3, random)).collect();
    let mut references = samples(&known, 1, random);
    let limit = |library: &Library| library.calibration.as_ref().unwrap().limit_of_lone;
    let clean = limit(&library_of(&references));
    references[0].1 = measured(&known[10], random);
    references[20].1 = measured(&known[30], random);
    let spoilt = library_of(&references);
    assert_eq!(questioned(&spoilt), [1, 11, 21, 31]);
    assert_close(limit(&spoilt), clean, 0.03);
}

#[test]
fn blanks_of_spikes_counts_or_skewed_noise_have_no_peaks() {
    let random = &mut Random::new(1, "blanks", 0);
    let axis = Axis::new((0..18_000).map(|point| 2000.0 + f64::from(point)).collect());
    let blanks: [fn(&mut Random) -> f64; 4] = [
        |random| f64::from(random.uniform() < 0.02),
        |random| (random.normal() - 1.0).max(0.0),
        |random| random.normal() + if random.uniform() < 0.002 { 100.0 } else { 0.0 },
        |random| random.normal().exp(),
    ];
    for (kind, blank) in blanks.iter().enumerate() {
        let values: Vec<f32> = axis.mz().iter().map(|_| blank(random) as f32).collect();
        assert!(peaks_of(&Signal::Profile(Trace::new(axis.clone(), values))).is_err(), "{kind}");
    }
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
        let picked = peaks_of(&profile(&species, step, random)).unwrap();
        assert!(Pattern::of(&picked).likeness(&Pattern::of(&list_of(&species, random))).score > 0.85, "{step}");
        assert!(matches!(peaks_of(&profile(&[], step, random)), Err(Refusal::FewPeaks { .. })), "{step}");
    }
    for (masses, values) in
        [(vec![], vec![]), (vec![5000.0], vec![1.0]), (vec![-5.0, 0.0, 9000.0], vec![0.0, -1.0, 0.0])]
    {
        assert!(peaks_of(&Signal::Profile(Trace::new(Axis::new(masses), values))).is_err());
    }
}
