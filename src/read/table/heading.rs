//! What a column's heading means. Case, blanks and punctuation do not count.

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    File,
    Sample,
    Class,
    Subject,
    Batch,
    /// Any other fact about measuring.
    Condition,
    Well,
    Mz,
    Intensity,
    Feature,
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
            Self::Subject => {
                &["subject", "patient", "individual", "donor", "participant", "person", "animal", "mouse", "isolate"]
            }
            Self::Batch => &["batch", "plate", "site", "centre", "center", "lab", "laboratory"],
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
                "target",
                "chip",
                "lot",
                "hospital",
                "country",
            ],
            Self::Well => &["well", "spot", "position", "wellposition", "spotposition", "targetposition"],
            Self::Mz => &["mz", "mass", "masses", "moverz", "masstocharge", "mzda", "massda", "mzvalue", "mzvalues"],
            Self::Intensity => {
                &["intensity", "intensities", "int", "intens", "counts", "count", "abundance", "signal", "height"]
            }
            Self::Feature => &["feature", "features", "peak", "peaks", "variable"],
        }
    }

    pub fn fits(self, heading: &str) -> bool {
        self.rank(heading).is_some()
    }

    /// 0 for the documented name, 1 for a synonym.
    fn rank(self, heading: &str) -> Option<usize> {
        if heading.len() > 60 {
            return None;
        }
        let lower = heading.to_lowercase();
        let letters = |text: &str| text.chars().filter(|c| c.is_alphanumeric()).collect::<String>();
        let mut forms = vec![letters(&lower)];
        if matches!(self, Self::Mz | Self::Intensity) {
            // Units follow, as in "intensity (a.u.)", or R's debris, as in "mass.myspec..1...".
            forms.extend(lower.split(['(', '[', '.']).next().map(letters));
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
    [Role::File, Role::Sample, Role::Class, Role::Subject, Role::Batch].iter().any(|role| role.fits(heading))
}
