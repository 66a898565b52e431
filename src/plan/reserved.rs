//! The spots that hold no sample.

use crate::math::stats;
use crate::read::Well;

/// Steps of the golden ratio leave the most even gaps, however many are taken.
const GOLDEN_STEP: f64 = 0.618_033_988_749_895;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reserved {
    Calibrant,
    Pool,
    Blank,
}

impl Reserved {
    pub const ALL: [Self; 3] = [Self::Calibrant, Self::Pool, Self::Blank];

    /// The first is its name.
    fn words(self) -> &'static [&'static str] {
        match self {
            Self::Calibrant => &["calibrant", "calibration", "calibrator", "cal", "bts"],
            Self::Pool => &["pool", "pooled", "pooledcontrol", "qc", "pooledqc"],
            Self::Blank => &["blank", "empty", "matrix"],
        }
    }

    pub fn name(self) -> &'static str {
        self.words()[0]
    }

    /// In any case, and with any number.
    pub fn called(text: &str) -> Option<Self> {
        let letters = text.to_lowercase().replace(|letter: char| !letter.is_alphabetic(), "");
        Self::ALL.into_iter().find(|kind| kind.words().contains(&letters.as_str()))
    }
}

/// What each of the wells is kept for, if anything. Each kind is spread over the order of measuring, and from side to side.
pub fn spread(wells: &[Well], counts: &[(Reserved, usize)]) -> Vec<Option<Reserved>> {
    let mut kept = vec![None; wells.len()];
    let width = f64::from(wells.iter().map(|well| well.column).max().unwrap_or(1));
    let mut across = 0.5;
    for &(kind, count) in counts {
        for turn in 0..count {
            let row = wells[(2 * turn + 1) * wells.len() / (2 * count)].row;
            let closeness = wells.iter().zip(&kept).map(|(well, taken)| {
                let down = f64::from(well.row) - f64::from(row);
                let aside = f64::from(well.column) - 0.5 - across * width;
                if Option::is_some(taken) { f64::MIN } else { -(down * down + aside * aside) }
            });
            let nearest = stats::argmax(&closeness.collect::<Vec<_>>());
            kept[nearest] = Some(kind);
            across = (across + GOLDEN_STEP).fract();
        }
    }
    kept
}
