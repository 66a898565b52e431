//! Markers that may be one molecule: another charge, or an adduct.

use crate::features::Grid;

const PROTON: f64 = 1.007_28;
/// What each adds to [M+H]⁺.
const ADDUCTS: [(&str, f64); 6] = [
    ("oxidised form", 15.995),
    ("sodium adduct", 21.982),
    ("potassium adduct", 37.956),
    ("CHCA matrix adduct", 189.043),
    ("sinapinic acid adduct (less water)", 206.058),
    ("sinapinic acid adduct", 224.068),
];
/// Among more markers than this, such differences turn up by chance.
const MOST_TO_RELATE: usize = 50;

/// How the marker at `position` may derive from one of the others.
pub fn relation(grid: &Grid, positions: &[usize], position: usize) -> Option<String> {
    if positions.len() > MOST_TO_RELATE {
        return None;
    }
    let mz = grid.axis.mz()[position];
    let width = grid.axis.interpolate(position as f64 + grid.peak_width) - mz;
    positions.iter().filter(|&&other| other != position).find_map(|&other| {
        let parent = grid.axis.mz()[other];
        Some(format!("may be the {} of {parent:.1}", form_of(mz, parent, width)?))
    })
}

/// `width` is the peak width at `mz`.
fn form_of(mz: f64, parent: f64, width: f64) -> Option<&'static str> {
    for (name, charge) in [("doubly charged ion", 2.0), ("triply charged ion", 3.0)] {
        if (mz - ((parent - PROTON) / charge + PROTON)).abs() <= 0.5 * width {
            return Some(name);
        }
    }
    let tolerance = (0.3 * width).min(3.0);
    ADDUCTS.into_iter().find(|(_, added)| (mz - (parent + added)).abs() <= tolerance).map(|(name, _)| name)
}

#[cfg(test)]
mod tests {
    use super::form_of;

    #[test]
    fn recognises_charge_states_and_adducts() {
        assert_eq!(form_of(3883.4, 7765.2, 6.0), Some("doubly charged ion"));
        assert_eq!(form_of(1488.1, 1466.0, 2.0), Some("sodium adduct"));
        assert_eq!(form_of(1493.0, 1466.0, 2.0), None);
    }
}
