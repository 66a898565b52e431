//! Against scipy's answers.

use super::{Dendrogram, Linkage, Patterns};
use crate::math::ranks::{RankSums, q_values};
use crate::spectrum::Matrix;
use crate::testing::{assert_all_close, assert_close, reference};

#[test]
fn linkage_and_cuts_agree_with_scipy() {
    let rows: Vec<Vec<f32>> = reference("explore", "/rows");
    let patterns = Patterns::of(&Matrix::from_rows(rows[0].len(), &rows), true);
    for (linkage, name) in [(Linkage::Ward, "ward"), (Linkage::Average, "average")] {
        let mut nearest = vec![Vec::new(); rows.len()];
        let similarities: Vec<f32> = (0..rows.len()).flat_map(|row| patterns.to_later(row, &mut nearest)).collect();
        let tree = Dendrogram::new(&patterns, similarities.iter().map(|&r| linkage.distance(r)).collect(), linkage);
        let expected: Vec<Vec<f64>> = reference("explore", &format!("/{name}"));
        let found = tree.merges.iter().map(|merge| [merge.left as f64, merge.right as f64, merge.height.into()]);
        assert_all_close(found.collect::<Vec<_>>().as_flattened(), &expected.concat(), 1e-4);
        assert_eq!(tree.order, reference::<Vec<usize>>("explore", &format!("/{name}_order")));
        assert_eq!(tree.cut(4), reference::<Vec<Vec<usize>>>("explore", &format!("/{name}_clusters")));
        let closest: Vec<usize> = nearest.iter().map(|list| list[0].subject).collect();
        assert_eq!(closest, reference::<Vec<usize>>("explore", "/nearest"));
        if linkage == Linkage::Average {
            let height = expected[expected.len() - 3][2];
            assert_eq!(tree.count_at_similarity(1.0 - height + 1e-4), 4);
        }
    }
}

#[test]
fn rank_tests_and_q_values_agree_with_scipy() {
    let cases: Vec<(Vec<f64>, Vec<usize>, f64)> = reference("explore", "/tests");
    for (values, groups, expected) in &cases {
        let found = RankSums::of(values, groups, groups.iter().max().unwrap() + 1).p_value();
        assert_close(found / expected, 1.0, 1e-9);
    }
    let p_values: Vec<f64> = cases.iter().map(|(_, _, p)| *p).collect();
    assert_all_close(&q_values(&p_values), &reference::<Vec<f64>>("explore", "/q"), 1e-12);
}
