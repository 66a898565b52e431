//! The classes of some subjects, and the pairs or batches within which they are compared.

use crate::math::grouping::groups_by;
use crate::math::{linear, random::Random, stats, vector};

/// A direction with less of the classes' variance than this is rounding.
const NO_VARIANCE: f64 = 1e-6;

pub struct Design {
    classes: Vec<usize>,
    /// The members of each.
    strata: Vec<Vec<usize>>,
    /// All classes but the largest, which follows from the others.
    counted: Vec<usize>,
    /// The independent ways in which classes can differ within strata. Each has a weight for each counted class.
    contrasts: Vec<Vec<f64>>,
    /// The same with a value for each subject. They are of unit length, and at right angles.
    directions: Vec<Vec<f64>>,
}

impl Design {
    /// `strata` has equal numbers for the subjects of a pair or batch.
    pub fn new(classes: Vec<usize>, class_count: usize, strata: &[usize]) -> Self {
        let largest = stats::argmax(&stats::counts(&classes, class_count));
        let mut design = Self {
            strata: groups_by(strata.iter().zip(0..)),
            counted: (0..class_count).filter(|&class| class != largest).collect(),
            classes,
            contrasts: Vec::new(),
            directions: Vec::new(),
        };
        let indicators: Vec<Vec<f64>> = design.counted.iter().map(|&class| design.centred_indicator(class)).collect();
        let products = linear::gram(&indicators.iter().map(Vec::as_slice).collect::<Vec<_>>());
        for (variance, axis) in linear::eigen(&products).into_iter().filter(|(variance, _)| *variance > NO_VARIANCE) {
            let weights: Vec<f64> = axis.iter().map(|weight| weight / variance.sqrt()).collect();
            design.directions.push(crate::learn::combine(&weights, &indicators));
            design.contrasts.push(weights);
        }
        design
    }

    fn centred_indicator(&self, class: usize) -> Vec<f64> {
        let mut indicator: Vec<f64> = self.classes.iter().map(|&own| f64::from(own == class)).collect();
        for members in &self.strata {
            let mean = members.iter().map(|&member| indicator[member]).sum::<f64>() / members.len() as f64;
            members.iter().for_each(|&member| indicator[member] -= mean);
        }
        indicator
    }

    /// Takes out what the pairs or batches explain, and scales the rest to unit length. A constant becomes zeros.
    pub fn standardise(&self, values: &mut [f32]) {
        for members in &self.strata {
            let sum: f64 = members.iter().map(|&member| f64::from(values[member])).sum();
            let mean = (sum / members.len() as f64) as f32;
            members.iter().for_each(|&member| values[member] -= mean);
        }
        let length = vector::dot(values, values).sqrt();
        vector::scale(values, if length > NO_VARIANCE { (1.0 / length) as f32 } else { 0.0 });
    }

    /// What the classes leave unexplained of standardised values.
    pub fn within_classes(&self, values: &[f64]) -> Vec<f64> {
        let mut rest = values.to_vec();
        for direction in &self.directions {
            vector::add_scaled(&mut rest, -vector::dot(values, direction), direction);
        }
        rest
    }

    /// The degrees of freedom of standardised values.
    pub fn freedom(&self) -> usize {
        self.classes.len() - self.strata.len()
    }

    /// Those that the classes take. Zero if no pair or batch holds two classes.
    pub fn class_freedom(&self) -> usize {
        self.contrasts.len()
    }

    /// The greatest share of any column's variance that the classes explain, once they are shuffled within strata.
    /// `rows` are the subjects' standardised values.
    pub fn best_share_by_chance(&self, rows: &[&[f32]], random: &mut Random) -> f64 {
        let columns = rows[0].len();
        let shuffled = self.shuffled(random);
        let class_sums = self.counted.iter().map(|&class| {
            let members = rows.iter().zip(&shuffled).filter(|&(_, &own)| own == class);
            vector::weighted_sum(columns, &members.map(|(&row, _)| (1.0, row)).collect::<Vec<_>>())
        });
        let class_sums: Vec<Vec<f32>> = class_sums.collect();
        let mut shares = vec![0.0; columns];
        for weights in &self.contrasts {
            let terms: Vec<(f32, &[f32])> =
                weights.iter().zip(&class_sums).map(|(&weight, sums)| (weight as f32, &sums[..])).collect();
            for (share, part) in shares.iter_mut().zip(vector::weighted_sum(columns, &terms)) {
                *share += part * part;
            }
        }
        vector::bounds(&shares).1.into()
    }

    fn shuffled(&self, random: &mut Random) -> Vec<usize> {
        let mut shuffled = self.classes.clone();
        for members in &self.strata {
            for last in (1..members.len()).rev() {
                shuffled.swap(members[last], members[random.below(last + 1)]);
            }
        }
        shuffled
    }
}
