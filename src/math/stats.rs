//! Summary statistics.

use std::cmp::Ordering;

/// Turns a median absolute deviation into a normal standard deviation.
pub const MAD_TO_SD: f64 = 1.4826;
/// A Gaussian's full width at half height, in standard deviations.
pub const FWHM_PER_SIGMA: f64 = 2.354_820_045;

pub fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len().max(1) as f64
}

/// With divisor n.
pub fn deviation(values: &[f64]) -> f64 {
    let centre = mean(values);
    (values.iter().map(|value| (value - centre) * (value - centre)).sum::<f64>() / values.len().max(1) as f64).sqrt()
}

/// Interpolated as R's default does; zero of no values.
pub fn quantile(values: impl IntoIterator<Item = f64>, share: f64) -> f64 {
    quantile_in_place(&mut values.into_iter().collect::<Vec<_>>(), share)
}

fn quantile_in_place(values: &mut [f64], share: f64) -> f64 {
    let Some(last) = values.len().checked_sub(1) else { return 0.0 };
    let position = share * last as f64;
    let (_, &mut low, above) = values.select_nth_unstable_by(position as usize, f64::total_cmp);
    match above.iter().copied().min_by(f64::total_cmp) {
        Some(high) if position.fract() > 0.0 => low + position.fract() * (high - low),
        _ => low,
    }
}

pub fn median(values: impl IntoIterator<Item = f64>) -> f64 {
    quantile(values, 0.5)
}

/// A new value like these falls below the limit with at most this `chance`, since it falls below the k-th lowest of n
/// with chance k / (n + 1). `None` if they are too few to promise that.
pub fn limit_for_new_value(values: &[f64], chance: f64) -> Option<f64> {
    let rank = (chance * (values.len() + 1) as f64 + 1e-9) as usize;
    let position = *ascending(values).get(rank.min(values.len()).checked_sub(1)?)?;
    Some(values[position])
}

/// The median, and the deviation that the spread around it implies.
pub fn median_and_spread(values: &[f64]) -> (f64, f64) {
    let centre = median(values.iter().copied());
    (centre, MAD_TO_SD * median(values.iter().map(|value| (value - centre).abs())))
}

/// The deviation of the noise, from about 512 differences between points `lag` apart.
pub fn noise_level(values: &[f32], lag: usize) -> f64 {
    let pairs = values.iter().zip(values.get(lag..).unwrap_or_default()).step_by(values.len() / 512 + 1);
    MAD_TO_SD * median(pairs.map(|(a, b)| f64::from(a - b).abs())) / std::f64::consts::SQRT_2
}

/// Pearson's r; zero if either is constant.
pub fn correlation(a: &[f32], b: &[f32]) -> f64 {
    use super::vector::{dot, sum};
    let count = a.len().max(1) as f64;
    let (sum_a, sum_b) = (sum(a), sum(b));
    let spread = (dot(a, a) - sum_a * sum_a / count) * (dot(b, b) - sum_b * sum_b / count);
    if spread > 0.0 { ((dot(a, b) - sum_a * sum_b / count) / spread.sqrt()).clamp(-1.0, 1.0) } else { 0.0 }
}

/// How often each number below `kinds` occurs.
pub fn counts(labels: &[usize], kinds: usize) -> Vec<usize> {
    let mut counts = vec![0; kinds];
    for &label in labels {
        counts[label] += 1;
    }
    counts
}

/// K² / Σ 1/nₖ over the K classes that have any: how many subjects, in equal classes, would fix a mean over the classes
/// as closely as these do.
pub fn balanced_size(class_sizes: &[usize]) -> f64 {
    balanced_worth(class_sizes.iter().map(|&size| size as f64))
}

/// The same, of mean counts.
pub fn balanced_worth(class_sizes: impl Iterator<Item = f64>) -> f64 {
    let reciprocals: Vec<f64> = class_sizes.filter(|&size| size > 0.0).map(|size| 1.0 / size).collect();
    (reciprocals.len() as f64).powi(2) / reciprocals.iter().sum::<f64>().max(1e-300)
}

/// The position of the value of `rising` that is closest to the wanted one.
pub fn nearest(rising: &[f64], wanted: f64) -> Option<usize> {
    let above = rising.partition_point(|&other| other < wanted);
    let neighbours = above.saturating_sub(1)..(above + 1).min(rising.len());
    neighbours.min_by(|&a, &b| (rising[a] - wanted).abs().total_cmp(&(rising[b] - wanted).abs()))
}

/// The first position of the greatest value; zero of no values.
pub fn argmax<T: PartialOrd + Copy>(values: &[T]) -> usize {
    (1..values.len()).fold(0, |best, i| if values[i] > values[best] { i } else { best })
}

/// The same, among the positions other than `left_out`.
pub fn argmax_besides(values: &[f64], left_out: usize) -> usize {
    let mut others = values.to_vec();
    others[left_out] = f64::NEG_INFINITY;
    argmax(&others)
}

/// Positions by rising value. Ties keep their order.
pub fn ascending(values: &[f64]) -> Vec<usize> {
    sorted_positions(values.len(), &|a, b| values[a].total_cmp(&values[b]))
}

/// Positions by falling value. Ties keep their order.
pub fn descending(values: &[f64]) -> Vec<usize> {
    sorted_positions(values.len(), &|a, b| values[b].total_cmp(&values[a]))
}

/// One copy of the sorting code serves all callers, which keeps the wasm file small.
pub fn sorted_positions(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order: Vec<usize> = (0..count).collect();
    order.sort_by(|&a, &b| compare(a, b));
    order
}

/// A stable sort by way of that one copy.
pub fn sort_by<Item>(items: &mut Vec<Item>, compare: impl Fn(&Item, &Item) -> Ordering) {
    let order = sorted_positions(items.len(), &|a, b| compare(&items[a], &items[b]));
    let mut unsorted: Vec<Option<Item>> = items.drain(..).map(Some).collect();
    items.extend(order.into_iter().filter_map(|position| unsorted[position].take()));
}

/// Up to `count` positions spread evenly over `0..length`.
pub fn spread_over(length: usize, count: usize) -> impl Iterator<Item = usize> {
    let count = count.min(length) as u64;
    (0..count).map(move |i| ((2 * i + 1) * length as u64 / (2 * count)) as usize)
}

/// The piecewise linear curve through rising `xs`, level beyond its ends.
pub fn interpolate(xs: &[f64], ys: &[f64], x: f64) -> f64 {
    match xs.partition_point(|&known| known < x) {
        0 => ys[0],
        right if right == xs.len() => ys[right - 1],
        right => ys[right - 1] + (ys[right] - ys[right - 1]) * (x - xs[right - 1]) / (xs[right] - xs[right - 1]),
    }
}

pub fn softmax(scores: &[f64]) -> Vec<f64> {
    let top = scores[argmax(scores)];
    let mut shares: Vec<f64> = scores.iter().map(|score| libm::exp(score - top)).collect();
    let total: f64 = shares.iter().sum();
    shares.iter_mut().for_each(|share| *share /= total);
    shares
}

/// Where a rising function crosses zero between `low` and `high`.
pub fn bisect(mut low: f64, mut high: f64, rising: impl Fn(f64) -> f64) -> f64 {
    for _ in 0..50 {
        let middle = 0.5 * (low + high);
        if rising(middle) < 0.0 { low = middle } else { high = middle }
    }
    0.5 * (low + high)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_close, noise};

    #[test]
    fn quantiles_interpolate_as_r_does() {
        assert_close(quantile([7.0, 1.0, 3.0, 10.0], 0.9), 9.1, 1e-12);
        assert_close(median([7.0, 1.0, 3.0, 10.0]), 5.0, 0.0);
    }

    #[test]
    fn noise_level_ignores_a_slope() {
        let values: Vec<f32> = noise(3, 5000).iter().zip(0..).map(|(v, i)| 2.0 * v + 0.01 * i as f32).collect();
        assert_close(noise_level(&values, 1), 2.0, 0.25);
    }
}
