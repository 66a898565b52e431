//! Tests on ranks, as scipy makes them, and the false discovery rate.

use super::stats;

/// With a group of at most this size and no ties, the Mann–Whitney test is exact.
const MOST_FOR_EXACT: usize = 8;

/// From 1. Equal values share the mean of their ranks.
pub fn ranks(values: &[f64]) -> Vec<f64> {
    let mut ranks = vec![0.0; values.len()];
    let mut below = 0.0;
    for equal in stats::ascending(values).chunk_by(|&a, &b| values[a] == values[b]) {
        let size = equal.len() as f64;
        equal.iter().for_each(|&member| ranks[member] = below + 0.5 * (size + 1.0));
        below += size;
    }
    ranks
}

/// The positions from the least value to the greatest.
pub fn rising(values: &[f32]) -> Vec<usize> {
    // Integers that sort as the floats do, with the position in their low half, sort several times as fast.
    let key = |(i, value): (usize, &f32)| {
        let bits = (value + 0.0).to_bits();
        u64::from(if bits >> 31 == 1 { !bits } else { bits | 1 << 31 }) << 32 | i as u64
    };
    let mut keys: Vec<u64> = values.iter().enumerate().map(key).collect();
    keys.sort_unstable();
    keys.into_iter().map(|key| key as u32 as usize).collect()
}

pub struct RankSums {
    /// By group.
    sums: Vec<f64>,
    sizes: Vec<usize>,
    /// What ties leave of the variance.
    untied_share: f64,
}

impl RankSums {
    pub fn of(values: &[f64], groups: &[usize], count: usize) -> Self {
        let mut sums = vec![0.0; count];
        let mut squares = 0.0;
        let total = values.len() as f64;
        for (rank, &group) in ranks(values).into_iter().zip(groups) {
            sums[group] += rank;
            squares += (rank - 0.5 * (total + 1.0)).powi(2);
        }
        Self { sums, sizes: stats::counts(groups, count), untied_share: 12.0 * squares / (total.powi(3) - total) }
    }

    fn total(&self) -> f64 {
        self.sizes.iter().sum::<usize>() as f64
    }

    /// The pairs in which the member of `group` is the greater.
    fn wins(&self, group: usize) -> f64 {
        let size = self.sizes[group] as f64;
        self.sums[group] - 0.5 * size * (size + 1.0)
    }

    /// Of a group against the rest.
    pub fn auc(&self, group: usize) -> f64 {
        let size = self.sizes[group] as f64;
        self.wins(group) / (size * (self.total() - size))
    }

    /// Two-sided: Mann–Whitney for two groups, and Kruskal–Wallis for more.
    pub fn p_value(&self) -> f64 {
        match self.sizes[..] {
            _ if self.untied_share <= 0.0 => 1.0,
            [one, other] => self.mann_whitney(one, other).min(1.0),
            _ => self.kruskal_wallis(),
        }
    }

    fn mann_whitney(&self, one: usize, other: usize) -> f64 {
        let fewer_wins = self.wins(0).min(self.wins(1));
        if one.min(other) <= MOST_FOR_EXACT && self.untied_share == 1.0 {
            return 2.0 * chance_of_at_most(fewer_wins as usize, one.min(other), one.max(other));
        }
        let pairs = one as f64 * other as f64;
        let deviation = (pairs * (self.total() + 1.0) * self.untied_share / 12.0).sqrt();
        libm::erfc((0.5 * pairs - fewer_wins - 0.5) / deviation / std::f64::consts::SQRT_2)
    }

    fn kruskal_wallis(&self) -> f64 {
        let total = self.total();
        let squares: f64 = self.sums.iter().zip(&self.sizes).map(|(sum, &size)| sum * sum / size as f64).sum();
        let statistic = (12.0 * squares / (total * (total + 1.0)) - 3.0 * (total + 1.0)) / self.untied_share;
        chi_squared_tail(statistic, self.sizes.len() - 1)
    }
}

/// The distribution of wins has the Gaussian binomial coefficient as its generating function.
fn chance_of_at_most(wins: usize, smaller: usize, larger: usize) -> f64 {
    let mut chances = vec![0.0; wins + 1];
    chances[0] = 1.0;
    for member in 1..=smaller {
        for count in (larger + member..=wins).rev() {
            chances[count] -= chances[count - larger - member];
        }
        for count in member..=wins {
            chances[count] += chances[count - member];
        }
        for chance in &mut chances {
            *chance *= member as f64 / (larger + member) as f64;
        }
    }
    chances.iter().sum()
}

/// For whole degrees of freedom it is a finite sum.
pub fn chi_squared_tail(statistic: f64, freedom: usize) -> f64 {
    if statistic <= 0.0 {
        return 1.0;
    }
    let half = 0.5 * statistic;
    let odd_part = if freedom % 2 == 1 { libm::erfc(half.sqrt()) } else { 0.0 };
    let powers = (0..freedom / 2).map(|term| term as f64 + 0.5 * (freedom % 2) as f64);
    let terms = powers.map(|power| libm::exp(power * libm::log(half) - half - libm::lgamma(power + 1.0)));
    (odd_part + terms.sum::<f64>()).min(1.0)
}

/// The q-values of Benjamini and Hochberg (1995).
pub fn q_values(p_values: &[f64]) -> Vec<f64> {
    let mut q_values = vec![1.0; p_values.len()];
    let mut least: f64 = 1.0;
    for (rank, test) in stats::ascending(p_values).into_iter().enumerate().rev() {
        least = least.min(p_values[test] * p_values.len() as f64 / (rank + 1) as f64);
        q_values[test] = least;
    }
    q_values
}
