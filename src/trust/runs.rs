//! Cuts chains of alike neighbours into runs, each of which seems to be one subject.

use super::departures::FEWEST_PAIRS;
use crate::math::stats;

/// A class is cut into blocks about once in this many subjects: seldom enough for each cut to find the end of a run.
const BLOCK: usize = 20;
/// A reference for Biotyper is measured 24 times.
const LONGEST_PERIOD: usize = 24;
/// In standard errors. It is high since many periods are tried.
const SURE_PERIOD: f64 = 4.0;
/// Runs are clear if no more strangers than this would pass for replicates.
const MOST_MISTAKEN: f64 = 0.05;
/// Or if this share of the spectra lies in runs of one length, which chance and drift do not give.
const MOSTLY_REGULAR: f64 = 0.8;
/// Of the way from strangers to neighbours within a run. Drift alone leaves every link about as strong.
const LIKENESS_LEFT_AT_CUT: f64 = 0.25;

/// The subjects of one class, in order.
pub struct Chain {
    pub subjects: Vec<usize>,
    /// The likeness of each to the next.
    pub links: Vec<f64>,
}

pub struct Runs {
    pub groups: Vec<Vec<usize>>,
    /// The groups can serve as subjects.
    pub are_clear: bool,
    /// Stretches in which a run stays whole even where it is hard to see.
    pub blocks: Vec<Vec<usize>>,
}

impl Runs {
    /// `strangers` is the likeness of pairs that stand further apart. Each class gives a block for each fold, if it can.
    pub fn of(chains: &[Chain], strangers: &[f64], folds: usize) -> Self {
        if let Some(period) = period(chains, strangers) {
            let groups: Vec<_> = chains.iter().flat_map(|chain| chain.cut_every(period)).collect();
            return Self { blocks: groups.clone(), groups, are_clear: true };
        }
        let links: Vec<f64> = chains.iter().flat_map(|chain| chain.links.clone()).collect();
        let threshold = best_threshold(&links, strangers);
        let by_chain: Vec<Vec<Vec<usize>>> = chains.iter().map(|chain| chain.cut_below(threshold)).collect();
        let groups = match usual_length(&by_chain.concat(), 0.5) {
            Some(usual) => by_chain.into_iter().flat_map(|runs| evened(runs, usual)).collect(),
            None => by_chain.concat(),
        };
        let (inner, cut): (Vec<f64>, Vec<f64>) = links.into_iter().partition(|&link| link > threshold);
        let are_distinct =
            parts_strangers(&cut, &inner, strangers) && share_above(strangers, threshold) <= MOST_MISTAKEN;
        Self {
            are_clear: !cut.is_empty() && (are_distinct || usual_length(&groups, MOSTLY_REGULAR).is_some()),
            blocks: chains.iter().flat_map(|chain| chain.cut_at_weakest(folds, threshold)).collect(),
            groups,
        }
    }
}

impl Chain {
    fn cut_below(&self, threshold: f64) -> Vec<Vec<usize>> {
        self.cut_at((0..self.links.len()).filter(|&link| self.links[link] <= threshold))
    }

    fn cut_at_weakest(&self, fewest_blocks: usize, threshold: f64) -> Vec<Vec<usize>> {
        let cuts = (self.subjects.len() / BLOCK).max(fewest_blocks) - 1;
        let weakest = (0..cuts).filter_map(|cut| {
            let stretch = cut * self.links.len() / cuts..(cut + 1) * self.links.len() / cuts;
            stretch.min_by(|&a, &b| self.links[a].total_cmp(&self.links[b]))
        });
        self.cut_at(weakest.filter(|&link| self.links[link] <= threshold))
    }

    /// Where spectra are missing, one run is short. It goes where the cuts then fall on the weakest links.
    fn cut_every(&self, period: usize) -> Vec<Vec<usize>> {
        let runs = self.subjects.len().div_ceil(period);
        let missing = runs * period - self.subjects.len();
        let cuts =
            |short_run: usize| (1..runs).map(move |run| run * period - 1 - if run > short_run { missing } else { 0 });
        let strengths: Vec<f64> =
            (0..runs).map(|short_run| cuts(short_run).map(|link| self.links[link]).sum()).collect();
        self.cut_at(cuts(stats::ascending(&strengths)[0]))
    }

    /// `links` are rising positions.
    fn cut_at(&self, links: impl Iterator<Item = usize>) -> Vec<Vec<usize>> {
        let mut pieces = Vec::new();
        let mut start = 0;
        for end in links.map(|link| link + 1).chain([self.subjects.len()]) {
            pieces.push(self.subjects[start..end].to_vec());
            start = end;
        }
        pieces
    }
}

/// Where every sample was spotted equally often, every so many links are weak. That shows even if no single link does.
fn period(chains: &[Chain], strangers: &[f64]) -> Option<usize> {
    let size = |chain: &Chain| chain.subjects.len() as f64;
    let with_evidence = (2..=LONGEST_PERIOD).filter_map(|period| {
        let whole = chains.iter().filter(|chain| chain.subjects.len() % period == 0);
        if whole.clone().map(size).sum::<f64>() < MOSTLY_REGULAR * chains.iter().map(size).sum::<f64>() {
            return None;
        }
        let mut between = Vec::new();
        let mut inner = Vec::new();
        for (&link, place) in whole.flat_map(|chain| chain.links.iter().zip(1..)) {
            let links = if place % period == 0 { &mut between } else { &mut inner };
            links.push(link);
        }
        let error = stats::deviation(strangers) * (1.0 / between.len() as f64 + 1.0 / inner.len() as f64).sqrt();
        let evidence = (stats::mean(&inner) - stats::mean(&between)) / error;
        let is_sure = between.len() >= FEWEST_PAIRS && evidence >= SURE_PERIOD;
        (is_sure && parts_strangers(&between, &inner, strangers)).then_some((evidence, period))
    });
    with_evidence.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, period)| period)
}

fn parts_strangers(cut: &[f64], inner: &[f64], strangers: &[f64]) -> bool {
    let of_strangers = stats::mean(strangers);
    stats::mean(cut) - of_strangers < LIKENESS_LEFT_AT_CUT * (stats::mean(inner) - of_strangers)
}

/// The length of the runs that hold at least this share of the spectra, if runs of one length and of several do.
fn usual_length(runs: &[Vec<usize>], share: f64) -> Option<usize> {
    let lengths: Vec<usize> = runs.iter().flat_map(|run| vec![run.len(); run.len()]).collect();
    let spectra_by_length = stats::counts(&lengths, lengths.len() + 1);
    let usual = stats::argmax(&spectra_by_length);
    (usual > 1 && spectra_by_length[usual] as f64 >= share * lengths.len() as f64).then_some(usual)
}

/// Laboratories spot each sample equally often. So where a few runs in a row make up whole runs of the usual length, a
/// cut was missed or made in error.
fn evened(runs: Vec<Vec<usize>>, usual: usize) -> Vec<Vec<usize>> {
    let is_usual = |run: &Vec<usize>| run.len() == usual;
    let stretches = runs.chunk_by(|a, b| !is_usual(a) && !is_usual(b)).flat_map(|stretch| match stretch.concat() {
        subjects if subjects.len() % usual == 0 => subjects.chunks(usual).map(Vec::from).collect(),
        _ => stretch.to_vec(),
    });
    stretches.collect()
}

/// The likeness that best tells neighbours from strangers.
fn best_threshold(links: &[f64], strangers: &[f64]) -> f64 {
    let candidates: Vec<f64> = (0..100).map(|step| f64::from(step) / 100.0).collect();
    let gaps: Vec<f64> = candidates.iter().map(|&one| share_above(links, one) - share_above(strangers, one)).collect();
    candidates[stats::argmax(&gaps)]
}

fn share_above(values: &[f64], limit: f64) -> f64 {
    values.iter().filter(|&&value| value > limit).count() as f64 / values.len().max(1) as f64
}
