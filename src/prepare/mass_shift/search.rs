//! Finds a shift that may be far greater than the peaks' scatter, and needs no tolerance for it. Lines are drawn through
//! the tallest peaks' possible partners, and the one is taken whose fit chance would least often give (Moisan and Stival 2004).

use super::line::{Line, Match};
use super::{ppm, within};
use crate::math::stats;
use crate::spectrum::Ppm;

/// Two plates may each be 2,000 ppm off, in opposite directions.
const REACH: Ppm = Ppm(4000.0);
/// Lines are drawn through this many of the tallest peaks in each half of the m/z values.
const ANCHORS: usize = 4;
/// Any two peaks lie on a line, so it takes more to bear one out.
const FEWEST_MATCHES: usize = 5;
/// Of the peaks. One cluster of isotopes can match by chance, and give several matches at once.
const LEAST_SHARE: f64 = 0.2;
/// Of getting so good a line from peaks that have nothing to do with the landmarks.
const GREATEST_CHANCE: f64 = 1e-3;
/// How densely the landmarks lie is judged this far to each side of a peak.
const NEIGHBOURHOOD: Ppm = Ppm(20_000.0);
/// Rounded m/z values can agree exactly by chance.
const LEAST_MISS: Ppm = Ppm(2.0);
/// Of several sets of landmarks, only those with a partner in reach for most peaks are searched.
const SETS_TRIED: usize = 4;

pub struct Found {
    pub line: Line,
    /// Those that bear it out, by rising m/z.
    matches: Vec<Match>,
    log_chance: f64,
}

impl Found {
    /// The robust deviation of the matches from the line.
    pub fn scatter(&self) -> Ppm {
        let misses = self.matches.iter().map(|one| (one.offset_ppm - self.line.offset_at(one.landmark)).abs());
        Ppm(stats::MAD_TO_SD * stats::median(misses))
    }
}

/// `peaks` are a few dozen, the tallest first, and `landmarks` rise. `None` if they fit no better than strangers might.
pub fn find_shift(peaks: &[f64], landmarks: &[f64]) -> Option<Found> {
    let search = Search::new(peaks, landmarks);
    if search.peaks.len() < search.fewest {
        return None;
    }
    let lines = search.lines();
    let fits = lines.iter().map(|&line| search.fit(line));
    let best = fits.min_by(|a, b| a.log_chance.total_cmp(&b.log_chance))?;
    let tries = (lines.len() * peaks.len()) as f64;
    if best.log_chance + libm::log(tries) > libm::log(GREATEST_CHANCE) {
        return None;
    }
    // A line through one or two peaks carries their errors. One through all its matches finds the rest.
    let refined = search.fit(Line::through(&search.matches(&best))?.extended());
    let matches = search.matches(&refined);
    Some(Found { line: Line::through(&matches)?.extended(), matches, log_chance: refined.log_chance })
}

/// The same, for the one of several sets of landmarks that the peaks fit. It gives that set's position too.
pub fn find_shift_among(peaks: &[f64], sets: &[Vec<f64>]) -> Option<(usize, Found)> {
    let in_reach = |set: &Vec<f64>| peaks.iter().filter(|&&mz| !within(set, mz, REACH.0).is_empty()).count() as f64;
    let likeliest = stats::descending(&sets.iter().map(in_reach).collect::<Vec<_>>());
    let found = likeliest.into_iter().take(SETS_TRIED).filter_map(|set| Some((set, find_shift(peaks, &sets[set])?)));
    found.min_by(|(_, a), (_, b)| a.log_chance.total_cmp(&b.log_chance))
}

struct Search<'a> {
    /// Those with a landmark in reach, the tallest first.
    peaks: Vec<Peak>,
    landmarks: &'a [f64],
    fewest: usize,
    /// For each k, the logarithm of the ways to choose k of all peaks.
    log_choices: Vec<f64>,
}

struct Peak {
    mz: f64,
    /// The landmarks in reach.
    partners: std::ops::Range<usize>,
    landmarks_per_ppm: f64,
}

struct Fit {
    line: Line,
    log_chance: f64,
    /// A peak is matched if chance would bring a landmark as near at most this often.
    loosest: f64,
}

impl<'a> Search<'a> {
    fn new(peaks: &[f64], landmarks: &'a [f64]) -> Self {
        let in_reach = peaks.iter().filter_map(|&mz| {
            let partners = within(landmarks, mz, REACH.0);
            let neighbours = within(landmarks, mz, NEIGHBOURHOOD.0).len() as f64;
            (!partners.is_empty()).then(|| Peak {
                mz,
                partners,
                landmarks_per_ppm: neighbours / (2.0 * NEIGHBOURHOOD.0),
            })
        });
        let mut log_choices = vec![0.0];
        for chosen in 0..peaks.len() {
            log_choices.push(log_choices[chosen] + libm::log((peaks.len() - chosen) as f64 / (chosen + 1) as f64));
        }
        let fewest = FEWEST_MATCHES.max((LEAST_SHARE * peaks.len() as f64) as usize);
        Self { peaks: in_reach.collect(), landmarks, fewest, log_choices }
    }

    /// A level one through each anchor, and a sloping one from each low anchor to each high one.
    fn lines(&self) -> Vec<Line> {
        let middle = stats::median(self.peaks.iter().map(|peak| peak.mz));
        let low = self.anchors(&|mz| mz < middle);
        let high = self.anchors(&|mz| mz >= middle);
        let mut lines: Vec<Line> = low.iter().chain(&high).map(|anchor| Line::level(anchor.offset_ppm)).collect();
        for &from in &low {
            let further = high.iter().filter(|to| ppm(to.landmark, from.landmark) > NEIGHBOURHOOD.0);
            lines.extend(further.map(|&to| Line::between(from, to).extended()));
        }
        lines
    }

    fn anchors(&self, is_wanted: &dyn Fn(f64) -> bool) -> Vec<Match> {
        let mut anchors = Vec::new();
        for peak in self.peaks.iter().filter(|peak| is_wanted(peak.mz)).take(ANCHORS) {
            let partners = self.landmarks[peak.partners.clone()].iter();
            anchors.extend(partners.map(|&landmark| Match { landmark, offset_ppm: ppm(peak.mz, landmark) }));
        }
        anchors
    }

    /// The landmark that the line brings the peak nearest to, and how often chance would bring one as near.
    fn partner(&self, peak: &Peak, line: Line) -> (f64, f64) {
        let moved = line.undo(peak.mz);
        let partners = &self.landmarks[peak.partners.clone()];
        let landmark = partners[stats::nearest(partners, moved).unwrap_or(0)];
        let miss = ppm(moved, landmark).abs().max(LEAST_MISS.0);
        (landmark, (2.0 * miss * peak.landmarks_per_ppm).min(1.0))
    }

    /// Over all k, the least chance that any k peaks lie as near as the k nearest do. Two of them only fix the line.
    fn fit(&self, line: Line) -> Fit {
        let mut chances: Vec<f64> = self.peaks.iter().map(|peak| self.partner(peak, line).1).collect();
        chances.sort_unstable_by(f64::total_cmp);
        let mut best = Fit { line, log_chance: f64::INFINITY, loosest: 0.0 };
        for matched in self.fewest..=chances.len() {
            let loosest = chances[matched - 1];
            let log_chance = self.log_choices[matched] + (matched - 2) as f64 * libm::log(loosest);
            if log_chance < best.log_chance {
                best = Fit { line, log_chance, loosest };
            }
        }
        best
    }

    fn matches(&self, fit: &Fit) -> Vec<Match> {
        let mut matches = Vec::new();
        for peak in &self.peaks {
            let (landmark, chance) = self.partner(peak, fit.line);
            if chance <= fit.loosest {
                matches.push(Match { landmark, offset_ppm: ppm(peak.mz, landmark) });
            }
        }
        stats::sort_by(&mut matches, |a, b| a.landmark.total_cmp(&b.landmark));
        matches
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::random::Random;

    fn masses(count: usize, random: &mut Random) -> Vec<f64> {
        (0..count).map(|_| random.between(2000.0, 12_000.0)).collect()
    }

    fn rising(masses: &[f64]) -> Vec<f64> {
        stats::ascending(masses).into_iter().map(|place| masses[place]).collect()
    }

    #[test]
    fn a_shift_and_its_slope_are_found_among_stray_peaks_at_any_resolution() {
        for seed in 0..200 {
            let mut random = Random::new(seed, "shift", 0);
            let jitter = [2.0, 20.0, 100.0][seed as usize % 3];
            let [at_start, tilt] = [random.between(-2500.0, 2500.0), random.between(-1000.0, 1000.0)];
            let offset_at = |mz: f64| at_start + tilt * (mz - 2000.0) / 10_000.0;
            let landmarks = masses(60, &mut random);
            let mut peaks = masses(12, &mut random);
            peaks.extend(
                landmarks[..28].iter().map(|&mz| mz * (1.0 + 1e-6 * (offset_at(mz) + jitter * random.normal()))),
            );
            random.shuffle(&mut peaks);
            let line = find_shift(&peaks, &rising(&landmarks)).unwrap().line;
            for mz in [4000.0, 10_000.0] {
                assert!((line.offset_at(mz) - offset_at(mz)).abs() < 2.0 * jitter + 8.0, "seed {seed}");
            }
        }
    }

    #[test]
    fn foreign_peaks_get_no_shift() {
        let mut random = Random::new(1, "foreign", 0);
        for landmarks in [20, 100, 500].repeat(100) {
            assert!(find_shift(&masses(40, &mut random), &rising(&masses(landmarks, &mut random))).is_none());
        }
    }
}
