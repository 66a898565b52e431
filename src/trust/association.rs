//! How far a factor gives the class away.
//!
//! The subject is the unit throughout: its spectra share one vote, and its class is shuffled as a whole.

use super::factor::Factor;
use crate::dataset::Classes;
use crate::math::{random::Random, stats};
use crate::validate::Confusion;

const SHUFFLES: usize = 999;

pub struct Association<'a> {
    classes: &'a Classes,
    class_sizes: Vec<f64>,
    /// For each subject. Levels that hold no other subject say nothing, and are left out.
    votes: Vec<Vec<Vote>>,
    /// Subjects by class, then by level.
    table: Vec<Vec<f64>>,
    level_sizes: Vec<f64>,
    /// The factor's own number for each level here.
    levels: Vec<usize>,
}

#[derive(Clone, Copy)]
struct Vote {
    level: usize,
    /// The share of the subject's spectra that lie in it.
    weight: f64,
}

/// The level in which a class most outweighs the others.
pub struct Concentration {
    pub level: usize,
    pub share_of_class: f64,
    pub share_of_others: f64,
}

/// χ² of the whole table, and of the one class that differs most from the rest.
struct Statistics {
    overall: f64,
    worst_class: f64,
}

impl<'a> Association<'a> {
    pub fn of(factor: &Factor, classes: &'a Classes) -> Self {
        let mut votes = vec![Vec::new(); classes.of.len()];
        let mut levels = Vec::new();
        let mut level_sizes = Vec::new();
        for (level, members) in factor.members().into_iter().enumerate().filter(|(_, members)| members.len() > 1) {
            let mut size = 0.0;
            for subject in members {
                let own = &factor.by_subject[subject];
                let weight = own.iter().filter(|&&own| own == level).count() as f64 / own.len() as f64;
                votes[subject].push(Vote { level: levels.len(), weight });
                size += weight;
            }
            levels.push(level);
            level_sizes.push(size);
        }
        let class_sizes = (0..classes.count).map(|class| classes.members(class).len() as f64).collect();
        let mut association = Self { classes, class_sizes, votes, table: Vec::new(), level_sizes, levels };
        association.table = association.tabulate(&classes.of);
        association
    }

    fn tabulate(&self, labels: &[usize]) -> Vec<Vec<f64>> {
        let mut table = vec![vec![0.0; self.levels.len()]; self.classes.count];
        for (votes, &class) in self.votes.iter().zip(labels) {
            for vote in votes {
                table[class][vote.level] += vote.weight;
            }
        }
        table
    }

    fn subjects(&self) -> f64 {
        self.votes.len() as f64
    }

    /// For each class, χ² against the rest.
    fn chi_squares(&self, table: &[Vec<f64>]) -> Vec<f64> {
        let by_class = table.iter().zip(&self.class_sizes).map(|(counts, size)| {
            let share = size / self.subjects();
            let terms =
                counts.iter().zip(&self.level_sizes).map(|(count, total)| (count - share * total).powi(2) / total);
            terms.sum::<f64>() / (share * (1.0 - share))
        });
        by_class.collect()
    }

    fn statistics(&self, table: &[Vec<f64>]) -> Statistics {
        let by_class = self.chi_squares(table);
        let weighted = by_class.iter().zip(&self.class_sizes).map(|(chi, size)| chi * (1.0 - size / self.subjects()));
        Statistics { overall: weighted.sum(), worst_class: by_class[stats::argmax(&by_class)] }
    }

    /// Whether shuffled classes are as uneven in no more than this share of tries, overall or in any one class.
    pub fn is_significant(&self, level: f64) -> bool {
        // With two classes the two statistics are one test.
        let tests = if self.classes.count > 2 { 2.0 } else { 1.0 };
        let allowed = ((level / tests * (SHUFFLES + 1) as f64) as usize).saturating_sub(1);
        let observed = self.statistics(&self.table);
        let mut random = Random::new(0, "confounding", 0);
        let mut labels = self.classes.of.clone();
        let mut as_uneven_overall = 0;
        let mut as_uneven_in_a_class = 0;
        for _ in 0..SHUFFLES {
            random.shuffle(&mut labels);
            let shuffled = self.statistics(&self.tabulate(&labels));
            as_uneven_overall += usize::from(shuffled.overall >= observed.overall - 1e-9);
            as_uneven_in_a_class += usize::from(shuffled.worst_class >= observed.worst_class - 1e-9);
            if as_uneven_overall.min(as_uneven_in_a_class) > allowed {
                return false;
            }
        }
        true
    }

    pub fn most_uneven_class(&self) -> usize {
        stats::argmax(&self.chi_squares(&self.table))
    }

    pub fn concentration(&self, class: usize) -> Option<Concentration> {
        let size = self.class_sizes[class];
        let all = self.levels.iter().enumerate().map(|(place, &level)| Concentration {
            level,
            share_of_class: self.table[class][place] / size,
            share_of_others: (self.level_sizes[place] - self.table[class][place]) / (self.subjects() - size),
        });
        all.max_by(|a, b| a.excess().total_cmp(&b.excess()))
    }

    /// The balanced accuracy of guessing each subject's class from the other subjects in its levels.
    pub fn guess_accuracy(&self) -> f64 {
        let count = self.classes.count;
        let mut confusion = Confusion { counts: vec![vec![0.0; count]; count] };
        for (votes, &truth) in self.votes.iter().zip(&self.classes.of) {
            let support = self.support(votes, truth);
            let greatest = support[stats::argmax(&support)];
            let tied: Vec<usize> = (0..count).filter(|&class| support[class] >= greatest - 1e-9).collect();
            for &class in &tied {
                confusion.counts[truth][class] += 1.0 / tied.len() as f64;
            }
        }
        // Leaving a subject out of an even level tips it to the other class, which would read as worse than chance.
        confusion.balanced_accuracy().max(1.0 / count as f64)
    }

    /// The same for one class against the rest.
    pub fn guess_accuracy_of(&self, factor: &Factor, class: usize) -> f64 {
        let of = self.classes.of.iter().map(|&own| usize::from(own == class)).collect();
        Association::of(factor, &Classes { of, count: 2, positive: 1, pairing: None }).guess_accuracy()
    }

    /// For each class, how common the subject's levels are in it, without the subject itself.
    fn support(&self, votes: &[Vote], truth: usize) -> Vec<f64> {
        let mut support = vec![0.0; self.classes.count];
        for vote in votes {
            let rates = self.table.iter().zip(&self.class_sizes).enumerate().map(|(class, (counts, size))| {
                let own = f64::from(class == truth);
                (counts[vote.level] - own * vote.weight).max(0.0) / (size - own).max(1.0)
            });
            let rates: Vec<f64> = rates.collect();
            let total = rates.iter().sum::<f64>().max(1e-12);
            for (support, rate) in support.iter_mut().zip(rates) {
                *support += vote.weight * rate / total;
            }
        }
        support
    }
}

impl Concentration {
    fn excess(&self) -> f64 {
        self.share_of_class - self.share_of_others
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_close;
    use crate::trust::factor::{FactorKind, Identity};

    /// From counts by class, then by level.
    fn study(counts: &[&[usize]]) -> (Factor, Classes) {
        let mut of = Vec::new();
        let mut by_subject = Vec::new();
        for (class, by_level) in counts.iter().enumerate() {
            for (level, &count) in by_level.iter().enumerate() {
                of.extend(vec![class; count]);
                by_subject.extend(vec![vec![level]; count]);
            }
        }
        let levels = (0..counts[0].len()).map(|level| level.to_string()).collect();
        let factor = Factor {
            identity: Identity::of_condition(FactorKind::Batch, "batch"),
            levels,
            by_subject,
            is_unknown: vec![false; of.len()],
            order: None,
        };
        (factor, Classes { of, count: counts.len(), positive: 0, pairing: None })
    }

    #[test]
    fn chi_square_agrees_with_r() {
        // chisq.test(rbind(c(762, 327, 468), c(484, 239, 477))), the example in R's manual.
        let (factor, classes) = study(&[&[762, 327, 468], &[484, 239, 477]]);
        let association = Association::of(&factor, &classes);
        assert_close(association.statistics(&association.table).overall, 30.070, 1e-3);
    }

    #[test]
    fn uneven_plates_give_the_class_away_and_even_ones_do_not() {
        let (factor, classes) = study(&[&[40, 20], &[20, 40]]);
        let uneven = Association::of(&factor, &classes);
        assert!(uneven.is_significant(0.01));
        assert_close(uneven.guess_accuracy(), 2.0 / 3.0, 1e-9);
        let (factor, classes) = study(&[&[30, 30], &[30, 30]]);
        let even = Association::of(&factor, &classes);
        assert!(!even.is_significant(0.01));
        assert_close(even.guess_accuracy(), 0.5, 1e-9);
    }
}
