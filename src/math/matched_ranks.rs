//! Tests on ranks that compare groups only within strata, such as plates or paired subjects.

use super::ranks::{chi_squared_tail, ranks};
use super::stats;

/// What is left of a variance after elimination is rounding below this share.
const NEGLIGIBLE: f64 = 1e-9;

pub struct Tested {
    /// Two-sided.
    pub p_value: f64,
    /// The group that ranks highest.
    pub highest: usize,
}

/// Wilcoxon's signed-rank test on the second group less the first, by the normal approximation. Zeros are dropped.
pub fn signed_ranks(differences: &[f64]) -> Tested {
    let differences: Vec<f64> = differences.iter().copied().filter(|&difference| difference != 0.0).collect();
    let ranks = ranks(&differences.iter().map(|difference| difference.abs()).collect::<Vec<_>>());
    let signed_sum: f64 = ranks.iter().zip(&differences).map(|(rank, difference)| rank.copysign(*difference)).sum();
    let variance: f64 = ranks.iter().map(|rank| rank * rank).sum();
    let p_value = if variance > 0.0 { chi_squared_tail(signed_sum * signed_sum / variance, 1) } else { 1.0 };
    Tested { p_value, highest: usize::from(signed_sum > 0.0) }
}

/// Van Elteren's test, for any number of groups. With one stratum it is Kruskal and Wallis's, and with each group once
/// in every stratum it is Friedman's. `strata` hold positions in `values` and `groups`.
pub fn stratified(values: &[f64], groups: &[usize], count: usize, strata: &[Vec<usize>]) -> Tested {
    let mut sums = vec![0.0; count];
    let mut covariance = vec![vec![0.0; count]; count];
    for members in strata.iter().filter(|members| members.len() > 1) {
        let size = members.len() as f64;
        let ranks = ranks(&members.iter().map(|&member| values[member]).collect::<Vec<_>>());
        let scores: Vec<f64> = ranks.iter().map(|rank| rank / (size + 1.0) - 0.5).collect();
        let own_groups: Vec<usize> = members.iter().map(|&member| groups[member]).collect();
        for (score, &group) in scores.iter().zip(&own_groups) {
            sums[group] += score;
        }
        let variance = scores.iter().map(|score| score * score).sum::<f64>() / (size - 1.0);
        let sizes = stats::counts(&own_groups, count);
        for (group, row) in covariance.iter_mut().enumerate().filter(|(group, _)| sizes[*group] > 0) {
            for (other, cell) in row.iter_mut().enumerate() {
                *cell += variance * sizes[group] as f64 * (f64::from(group == other) - sizes[other] as f64 / size);
            }
        }
    }
    let mean_scores: Vec<f64> =
        (0..count).map(|group| sums[group] / covariance[group][group].max(NEGLIGIBLE)).collect();
    let (statistic, freedom) = quadratic_form(sums, covariance);
    Tested { p_value: chi_squared_tail(statistic, freedom), highest: stats::argmax(&mean_scores) }
}

/// sᵀV⁻s and the rank of V, by elimination. V is singular, since the sums add to zero among groups that meet.
fn quadratic_form(mut sums: Vec<f64>, mut covariance: Vec<Vec<f64>>) -> (f64, usize) {
    let scale = covariance.iter().flatten().copied().fold(0.0, f64::max);
    let mut statistic = 0.0;
    let mut rank = 0;
    for group in 0..sums.len() {
        let pivot_row = covariance[group].clone();
        let pivot = pivot_row[group];
        if pivot <= NEGLIGIBLE * scale {
            continue;
        }
        statistic += sums[group] * sums[group] / pivot;
        rank += 1;
        for later in group + 1..sums.len() {
            let factor = pivot_row[later] / pivot;
            sums[later] -= factor * sums[group];
            super::vector::add_scaled(&mut covariance[later], -factor, &pivot_row);
        }
    }
    (statistic, rank)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_close;

    #[test]
    fn signed_ranks_agree_with_scipy() {
        // scipy.stats.wilcoxon(differences, method="approx", correction=False)
        let differences =
            [6.0, 8.0, 14.0, 16.0, 23.0, 24.0, 28.0, 29.0, 41.0, -48.0, 49.0, 56.0, 60.0, -67.0, 0.0, -8.0];
        assert_close(signed_ranks(&differences).p_value, 0.073544, 1e-6);
        assert_eq!(signed_ranks(&[0.0, 0.0]).p_value, 1.0);
    }

    #[test]
    fn strata_give_the_tests_of_friedman_and_of_kruskal_and_wallis() {
        let values = [1.0, 2.0, 3.0, 2.0, 2.0, 5.0, 4.0, 3.0, 9.0, 0.0, 7.0, 8.0, 6.0, 7.0, 6.5];
        let groups: Vec<usize> = (0..15).map(|place| place % 3).collect();
        let blocks: Vec<Vec<usize>> = (0..5).map(|block| (3 * block..3 * block + 3).collect()).collect();
        // scipy.stats.friedmanchisquare and scipy.stats.kruskal
        assert_close(stratified(&values, &groups, 3, &blocks).p_value, 0.049787, 1e-6);
        assert_close(stratified(&values, &groups, 3, &[(0..15).collect()]).p_value, 0.095111, 1e-6);
    }

    #[test]
    fn the_highest_group_is_the_one_that_leads_within_the_strata() {
        let values = [2.0, 3.0, 4.0, 1.0, 20.0, 11.0, 12.0, 13.0];
        assert_eq!(stratified(&values, &[0, 0, 0, 1, 0, 1, 1, 1], 2, &[vec![0, 1, 2, 3], vec![4, 5, 6, 7]]).highest, 0);
    }

    #[test]
    fn groups_that_never_meet_show_nothing() {
        assert_eq!(stratified(&[1.0, 2.0, 8.0, 9.0], &[0, 0, 1, 1], 2, &[vec![0, 1], vec![2, 3]]).p_value, 1.0);
    }
}
