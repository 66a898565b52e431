//! Splitting and shuffling subjects.

use crate::math::random::Random;
use crate::method::Classes;

/// The rising rows of each test fold. A class's only subject is in none, since it must be trained on.
pub fn stratified(classes: &Classes, rows: &[usize], folds: usize, random: &mut Random) -> Vec<Vec<usize>> {
    let mut shuffled = rows.to_vec();
    random.shuffle(&mut shuffled);
    let mut fold_of = vec![None; classes.of.len()];
    // Dealing goes on from class to class, which keeps the folds' sizes even.
    let mut next = (0..folds).cycle();
    for class in 0..classes.count {
        let members: Vec<usize> = shuffled.iter().copied().filter(|&row| classes.of[row] == class).collect();
        if members.len() > 1 {
            members.into_iter().for_each(|row| fold_of[row] = next.next());
        }
    }
    let members = |fold: usize| rows.iter().copied().filter(|&row| fold_of[row] == Some(fold)).collect::<Vec<_>>();
    (0..folds).map(members).filter(|members| !members.is_empty()).collect()
}

/// Shuffles the labels among the subjects of each group.
pub fn shuffle_within(labels: &[usize], groups: &[usize], random: &mut Random) -> Vec<usize> {
    let mut members = vec![Vec::new(); groups.iter().max().map_or(0, |last| last + 1)];
    groups.iter().enumerate().for_each(|(row, &group)| members[group].push(row));
    let mut shuffled = labels.to_vec();
    for rows in members {
        let mut donors = rows.clone();
        random.shuffle(&mut donors);
        rows.into_iter().zip(donors).for_each(|(row, donor)| shuffled[row] = labels[donor]);
    }
    shuffled
}
