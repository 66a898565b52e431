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
}

impl Names {
    pub fn show(self, of: Of, position: usize, name: &str) -> String {
        if self.with_codes {
            format!("{}-{:03}", ["spectrum", "subject", "new", "file"][of as usize], position + 1)
        } else {
            name.into()
        }
    }

    /// A reason that may quote a name loses the quotation.
    pub fn reason(self, reason: &str) -> String {
        match (self.with_codes, reason.find('“'), reason.rsplit_once('”')) {
            (true, Some(start), Some((_, rest))) => format!("{}(name withheld){rest}", &reason[..start]),
            _ => reason.into(),
        }
    }
}
