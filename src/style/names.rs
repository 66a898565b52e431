//! Names, or codes in their place. A code is a position, so it holds nothing of the name.

#[derive(Clone, Copy)]
pub struct Names {
    pub with_codes: bool,
}

#[derive(Clone, Copy)]
pub enum Of {
    Spectrum,
    Subject,
    NewSpectrum,
    File,
    NewSubject,
}

impl Names {
    pub fn show(self, of: Of, position: usize, name: &str) -> String {
        if self.with_codes {
            format!("{}-{:03}", ["spectrum", "subject", "new", "file", "new-subject"][of as usize], position + 1)
        } else {
            name.into()
        }
    }

    /// A folder's name can hold a patient's.
    pub fn of_study(self, name: &str) -> &str {
        if self.with_codes { "Study" } else { name }
    }
}
