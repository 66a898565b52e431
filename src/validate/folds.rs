//! Splitting subjects into folds.

use crate::dataset::Classes;
use crate::math::{random::Random, stats};
use std::collections::BTreeMap;

/// The rising rows of each test fold. A class's only subject is in none, since it must be trained on.
pub fn stratified(classes: &Classes, rows: &[usize], count: usize, random: &mut Random) -> Vec<Vec<usize>> {
    let mut shuffled = rows.to_vec();
    random.shuffle(&mut shuffled);
    let mut folds = match classes.pairing {
        None => deal_by_class(classes, &shuffled, count),
        Some(_) => deal_whole_subjects(classes, &shuffled, count),
    };
    folds.retain(|fold| !fold.is_empty());
    for fold in &mut folds {
        fold.sort_unstable();
    }
    folds
}

/// Dealing goes on from class to class, which keeps the folds' sizes even.
fn deal_by_class(classes: &Classes, rows: &[usize], count: usize) -> Vec<Vec<usize>> {
    let mut by_class = vec![Vec::new(); classes.count];
    for &row in rows {
        by_class[classes.of[row]].push(row);
    }
    let mut folds = vec![Vec::new(); count];
    for (turn, row) in by_class.into_iter().filter(|members| members.len() > 1).flatten().enumerate() {
        folds[turn % count].push(row);
    }
    folds
}

/// Each subject goes, with all its samples, to the fold that has least of its classes.
fn deal_whole_subjects(classes: &Classes, rows: &[usize], count: usize) -> Vec<Vec<usize>> {
    let mut class_sizes = vec![0; classes.count];
    let mut samples_by_subject = BTreeMap::<usize, Vec<usize>>::new();
    for &row in rows {
        class_sizes[classes.of[row]] += 1;
        samples_by_subject.entry(classes.subject_of(row)).or_default().push(row);
    }
    let mut folds: Vec<Vec<usize>> = vec![Vec::new(); count];
    let mut held = vec![vec![0; classes.count]; count];
    for samples in rows.iter().filter_map(|&row| samples_by_subject.remove(&classes.subject_of(row))) {
        let own_classes: Vec<usize> = samples.iter().map(|&row| classes.of[row]).collect();
        let crowding = held.iter().zip(&folds).map(|(held, fold)| {
            let shares = own_classes.iter().map(|&class| f64::from(held[class]) / f64::from(class_sizes[class]));
            shares.sum::<f64>() + 1e-9 * fold.len() as f64
        });
        let fold = stats::ascending(&crowding.collect::<Vec<_>>())[0];
        let leaves_some_to_train = own_classes.iter().all(|&class| held[fold][class] + 1 < class_sizes[class]);
        if leaves_some_to_train {
            for class in own_classes {
                held[fold][class] += 1;
            }
            folds[fold].extend(samples);
        }
    }
    folds
}
