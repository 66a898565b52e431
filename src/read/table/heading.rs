//! What a column's heading means. Case, blanks and punctuation do not count.

use super::reading::Use;

/// In bytes. A longer cell is a sentence, which may hold any word.
const LONGEST_HEADING: usize = 60;

/// The headings that describe a sample, and what each is used for. Of two with one use, the first wins.
pub const SAMPLE_LABELS: [(Role, Use); 5] = [
    (Role::File, Use::Sample),
    (Role::Sample, Use::Sample),
    (Role::Class, Use::Class),
    (Role::Subject, Use::Subject),
    (Role::Batch, Use::Batch),
];

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    File,
    Sample,
    Class,
    Subject,
    Batch,
    /// The target that a sample is spotted on. It is a batch or a condition too.
    Plate,
    /// Subjects that are matched with one another.
    Pair,
    /// Any other fact about measuring.
    Condition,
    Well,
    Mz,
    Intensity,
    Feature,
    /// Whether a spectrum is to be used.
    Inclusion,
    Replicate,
    /// A number about the sample, which is no intensity.
    Covariate,
    /// Of measuring, if it holds numbers.
    Order,
    /// Of the subjects, which no class brings about.
    Trait,
    /// A column that a peak table or a spectrum has beside its intensities.
    PeakProperty,
    /// One of those that only picked peaks have.
    OfPickedPeak,
    StandInForIntensity,
    BinNumber,
    /// What a spreadsheet's last row often holds.
    Total,
}

impl Role {
    /// The first is the documented name, and wins over the others.
    fn words(self) -> &'static [&'static str] {
        match self {
            Self::File => &[
                "file",
                "filename",
                "files",
                "filepath",
                "path",
                "spectrum",
                "spectra",
                "spectrumfile",
                "rawfile",
                "datafile",
            ],
            Self::Sample => &["sample", "samples", "specimen", "name", "id", "code"],
            Self::Class => &[
                "class",
                "label",
                "group",
                "diagnosis",
                "condition",
                "status",
                "category",
                "phenotype",
                "outcome",
                "disease",
                "classlabel",
                "classes",
            ],
            Self::Subject => &[
                "subject",
                "patient",
                "individual",
                "donor",
                "participant",
                "person",
                "animal",
                "mouse",
                "isolate",
                "strain",
                "culture",
            ],
            Self::Batch => &["batch", "plate", "site", "centre", "center", "lab", "laboratory"],
            Self::Plate => &["plate", "targetplate", "target", "chip", "slide"],
            Self::Pair => &["pair", "pairing", "match", "matchedpair", "matchedset"],
            Self::Condition => &[
                "date",
                "day",
                "run",
                "rundate",
                "measurementdate",
                "acquisitiondate",
                "measured",
                "session",
                "instrument",
                "machine",
                "operator",
                "technician",
                "targetplate",
                "chip",
                "lot",
                "hospital",
                "country",
            ],
            Self::Well => &["well", "spot", "position", "wellposition", "spotposition", "targetposition"],
            Self::Mz => &[
                "mz",
                "mass",
                "masses",
                "moverz",
                "masstocharge",
                "mzda",
                "massda",
                "mzvalue",
                "mzvalues",
                "rowmz",
                "mzmed",
                "centroidmass",
                "peakmass",
                "peakmz",
            ],
            Self::Intensity => &[
                "intensity",
                "intensities",
                "int",
                "intens",
                "counts",
                "count",
                "abundance",
                "signal",
                "height",
                "peakintensity",
                "peakheight",
                "absint",
                "absintensity",
            ],
            Self::Feature => &["feature", "features", "peak", "peaks", "variable"],
            Self::Inclusion => &["use", "include", "included"],
            Self::Replicate => &["replicate", "rep", "technicalreplicate", "repeat"],
            Self::Covariate => &[
                "age",
                "sex",
                "gender",
                "weight",
                "bmi",
                "year",
                "stage",
                "grade",
                "replicate",
                "rep",
                "y",
                "index",
                "order",
                "row",
            ],
            Self::Order => {
                &["order", "runorder", "injection", "injectionorder", "measurementorder", "acquisitionorder"]
            }
            Self::Trait => &["age", "sex", "gender", "weight", "bmi"],
            Self::PeakProperty => &[
                "sn",
                "snr",
                "signaltonoise",
                "area",
                "resolution",
                "res",
                "fwhm",
                "width",
                "charge",
                "z",
                "qualityfac",
                "relintens",
                "relint",
                "relativeintensity",
                "chi2",
                "bkpeak",
                "time",
                "tof",
                "noise",
                "baseline",
                "smoothed",
                "mzmin",
                "mzmax",
                "npeaks",
                "rt",
                "rtmin",
                "rtmax",
                "rtmed",
                "retentiontime",
                "rowretentiontime",
                "rowid",
                "index",
                "id",
                "no",
                "mean",
                "median",
                "sd",
                "frequency",
                "pvalue",
                "total",
                "sum",
            ],
            Self::OfPickedPeak => {
                &["sn", "snr", "signaltonoise", "area", "resolution", "res", "fwhm", "charge", "qualityfac"]
            }
            Self::StandInForIntensity => &["raw", "area", "relintens", "relint", "relativeintensity", "smoothed"],
            Self::Total => &["total", "totals", "sum", "grandtotal", "mean", "average"],
            Self::BinNumber => &["binindex", "bin", "index", "binnumber", "channel"],
        }
    }

    pub fn fits(self, heading: &str) -> bool {
        self.rank(heading).is_some()
    }

    /// And no synonym, such as "name", which may be that of a peak.
    pub fn is_documented(self, heading: &str) -> bool {
        self.rank(heading) == Some(0)
    }

    /// 0 for the documented name, 1 for a synonym.
    fn rank(self, heading: &str) -> Option<usize> {
        if heading.len() > LONGEST_HEADING || heading.starts_with(|letter: char| letter.is_ascii_digit()) {
            return None;
        }
        // GNPS marks its labels so.
        let lower = heading.trim_start_matches("ATTRIBUTE_").to_lowercase();
        let letters = |text: &str| text.chars().filter(|c| c.is_alphanumeric()).collect::<String>();
        let mut forms = vec![letters(&lower)];
        if matches!(
            self,
            Self::Mz | Self::Intensity | Self::PeakProperty | Self::OfPickedPeak | Self::StandInForIntensity
        ) {
            // Units follow, as in "intensity (a.u.)", or R's debris, as in "mass.myspec..1...".
            let marks: &[char] = if matches!(self, Self::Mz | Self::Intensity) {
                &['(', '[', '（', '［', '.']
            } else {
                &['(', '[', '（', '［']
            };
            forms.extend(lower.split(marks).next().map(letters));
        } else {
            let without_suffix =
                ["id", "name", "no", "number", "code"].iter().find_map(|suffix| forms[0].strip_suffix(suffix));
            forms.extend(without_suffix.map(String::from));
        }
        forms.iter().filter_map(|form| self.words().iter().position(|word| word == form)).min().map(|rank| rank.min(1))
    }

    /// The columns that fit equally well. More than one is an ambiguity.
    pub fn candidates<T: AsRef<str>>(self, headings: &[T]) -> Vec<usize> {
        let ranks: Vec<_> = headings.iter().map(|heading| self.rank(heading.as_ref())).collect();
        let best = ranks.iter().flatten().min();
        (0..ranks.len()).filter(|&i| best.is_some() && ranks[i].as_ref() == best).collect()
    }

    pub fn find<T: AsRef<str>>(self, headings: &[T]) -> Option<usize> {
        self.candidates(headings).first().copied()
    }
}

/// True for a heading that names or labels samples.
pub fn describes_samples(heading: &str) -> bool {
    SAMPLE_LABELS.iter().any(|(role, _)| role.fits(heading))
}

/// True for a heading that gives a fact about measuring.
pub fn is_condition(heading: &str) -> bool {
    [Role::Batch, Role::Condition, Role::Well].iter().any(|role| role.fits(heading))
}

pub fn condition_name(heading: &str) -> String {
    if Role::Well.fits(heading) { crate::spectrum::WELL } else { heading }.into()
}
