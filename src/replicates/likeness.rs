//! Whether the spectra of a group are more alike than others of their class and batch.

use crate::math::random::Random;
use crate::math::{linear, stats, vector};
use crate::recordings::Measurement;
use crate::recordings::sketch::Sketches;
use std::collections::BTreeMap;

/// A sample of this size settles the question, however large the study.
const MOST_GROUPS: usize = 40;
const MOST_OF_A_GROUP: usize = 4;
const SHUFFLES: usize = 999;
/// In deviations of the shuffled likeness. No shuffle may do better, either, since several groupings are tried.
const LEAST_EVIDENCE: f64 = 3.0;

/// How far the likeness within groups stands above that of shuffled groups. `None` if chance could explain it.
pub fn evidence(sketches: &Sketches, measurements: &[Measurement], groups: &[Vec<usize>]) -> Option<f64> {
    let sampled = sample(groups);
    let spectra = sampled.concat();
    let strata = strata(measurements, &spectra);
    let patterns = departures(sketches, &spectra, &strata);
    let likeness = linear::gram(&patterns.iter().map(Vec::as_slice).collect::<Vec<_>>());
    let sizes: Vec<usize> = sampled.iter().map(Vec::len).collect();

    let mut seating: Vec<usize> = (0..spectra.len()).collect();
    let observed = likeness_within(&likeness, &seating, &sizes);
    let mut random = Random::new(0, "replicates", 0);
    let mut shuffled = Vec::new();
    for _ in 0..SHUFFLES {
        seating = random.shuffled_within(&seating, &strata);
        let by_chance = likeness_within(&likeness, &seating, &sizes);
        if by_chance > observed + 1e-9 {
            return None;
        }
        shuffled.push(by_chance);
    }
    let evidence = (observed - stats::mean(&shuffled)) / stats::deviation(&shuffled).max(1e-6);
    // The sample is of one size for all groupings, so the one that explains more spectra must count for more.
    let share_joined = 1.0 - groups.len() as f64 / groups.iter().map(Vec::len).sum::<usize>() as f64;
    (evidence >= LEAST_EVIDENCE).then_some(evidence * share_joined)
}

/// Whether groups of one name but of different classes share most of the likeness within groups. Then the name is that
/// of a day or a plate, and not of a subject.
pub fn spans_classes(sketches: &Sketches, measurements: &[Measurement], namesakes: &[Vec<Vec<usize>>]) -> bool {
    let class_of = |group: &Vec<usize>| &measurements[group[0]].labels.class;
    let pairs = namesakes.iter().filter_map(|groups| {
        let first = groups.iter().find(|group| group.len() > 1)?;
        Some([first, groups.iter().find(|other| class_of(other) != class_of(first))?])
    });
    let pairs: Vec<[&Vec<usize>; 2]> = pairs.collect();
    if pairs.is_empty() || 2 * pairs.len() < namesakes.len() {
        return false;
    }
    let chosen = stats::spread_over(pairs.len(), MOST_GROUPS).flat_map(|place| pairs[place]);
    let groups: Vec<&[usize]> = chosen.map(|group| &group[..group.len().min(MOST_OF_A_GROUP)]).collect();
    let spectra = groups.concat();
    let patterns = departures(sketches, &spectra, &strata(measurements, &spectra));
    let places = groups.iter().enumerate().flat_map(|(place, group)| vec![place; group.len()]);
    let with_places: Vec<(usize, &Vec<f32>)> = places.zip(&patterns).collect();
    let mut within = Vec::new();
    let mut across = Vec::new();
    for (done, &(place, pattern)) in with_places.iter().enumerate() {
        for &(earlier, other) in with_places[..done].iter().filter(|(earlier, _)| earlier / 2 == place / 2) {
            let likenesses = if earlier == place { &mut within } else { &mut across };
            likenesses.push(vector::dot(pattern, other));
        }
    }
    stats::mean(&across) > 0.5 * stats::mean(&within)
}

/// Groups of several first, and single spectra as far as there is room. Groups come in runs, which keeps some of each
/// class together where there are many classes.
fn sample(groups: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let (several, single): (Vec<&Vec<usize>>, Vec<&Vec<usize>>) = groups.iter().partition(|group| group.len() > 1);
    let runs: Vec<&[&Vec<usize>]> = several.chunks(4).collect();
    let chosen = stats::spread_over(runs.len(), MOST_GROUPS / 4).flat_map(|run| runs[run].iter().copied());
    let others = stats::spread_over(single.len(), MOST_GROUPS).map(|place| single[place]);
    let thinned = chosen
        .chain(others)
        .map(|group| stats::spread_over(group.len(), MOST_OF_A_GROUP).map(|place| group[place]).collect());
    thinned.collect()
}

fn strata(measurements: &[Measurement], spectra: &[usize]) -> Vec<usize> {
    let mut known = BTreeMap::new();
    let mut strata = Vec::new();
    for labels in spectra.iter().map(|&index| &measurements[index].labels) {
        let next = known.len();
        strata.push(*known.entry((&labels.class, &labels.batch)).or_insert(next));
    }
    strata
}

/// Each spectrum's pattern less its stratum's mean, at unit length.
fn departures(sketches: &Sketches, spectra: &[usize], strata: &[usize]) -> Vec<Vec<f32>> {
    let mut patterns: Vec<Vec<f32>> = spectra.iter().map(|&index| sketches.pattern(index)).collect();
    for stratum in 0..=strata.iter().copied().max().unwrap_or(0) {
        let members: Vec<usize> = (0..strata.len()).filter(|&place| strata[place] == stratum).collect();
        let mut mean = vec![0.0; patterns[0].len()];
        for &member in &members {
            vector::add_scaled(&mut mean, 1.0 / members.len() as f64, &patterns[member]);
        }
        let mean: Vec<f32> = mean.iter().map(|&value| value as f32).collect();
        for &member in &members {
            let pattern = &mut patterns[member];
            vector::subtract(pattern, &mean);
            let length = vector::dot(pattern, pattern).sqrt().max(1e-6);
            vector::scale(pattern, (1.0 / length) as f32);
        }
    }
    patterns
}

/// The sum over pairs of one group, when the spectra fill the groups in the order of `seating`.
fn likeness_within(likeness: &[Vec<f64>], seating: &[usize], sizes: &[usize]) -> f64 {
    let mut total = 0.0;
    let mut rest = seating;
    for &size in sizes {
        let (group, later) = rest.split_at(size);
        for (place, &one) in group.iter().enumerate() {
            total += group[..place].iter().map(|&other| likeness[one][other]).sum::<f64>();
        }
        rest = later;
    }
    total
}
