//! Splitting and shuffling subjects.

use crate::dataset::Classes;
use crate::math::random::Random;

/// The rising rows of each test fold. A class's only subject is in none, since it must be trained on.
pub fn stratified(classes: &Classes, rows: &[usize], count: usize, random: &mut Random) -> Vec<Vec<usize>> {
    let mut shuffled = rows.to_vec();
    random.shuffle(&mut shuffled);
    let mut by_class = vec![Vec::new(); classes.count];
    for row in shuffled {
        by_class[classes.of[row]].push(row);
    }
    // Dealing goes on from class to class, which keeps the folds' sizes even.
    let mut folds = vec![Vec::new(); count];
    for (turn, row) in by_class.into_iter().filter(|members| members.len() > 1).flatten().enumerate() {
        folds[turn % count].push(row);
    }
    folds.retain(|fold| !fold.is_empty());
    for fold in &mut folds {
        fold.sort_unstable();
    }
    folds
}

/// Shuffles the labels among the subjects of each group.
pub fn shuffle_within(labels: &[usize], groups: &[usize], random: &mut Random) -> Vec<usize> {
    let mut members = vec![Vec::new(); groups.iter().max().map_or(0, |last| last + 1)];
    for (row, &group) in groups.iter().enumerate() {
        members[group].push(row);
    }
    let mut shuffled = labels.to_vec();
    for rows in members {
        let mut donors = rows.clone();
        random.shuffle(&mut donors);
        for (row, donor) in rows.into_iter().zip(donors) {
            shuffled[row] = labels[donor];
        }
    }
    shuffled
}
