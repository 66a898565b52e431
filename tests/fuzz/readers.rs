//! The readers are private to Peakprint, so they are built here from their sources.
#![allow(dead_code, unused_imports)]

#[path = "../../src/error/mod.rs"]
mod error;
#[path = "../../src/math/mod.rs"]
mod math;
#[path = "../../src/read/mod.rs"]
mod read;
#[path = "../../src/spectrum/mod.rs"]
mod spectrum;
#[path = "../../src/wording.rs"]
mod wording;

use base64::prelude::{BASE64_STANDARD, Engine};

/// Whatever the files hold, each spectrum that comes out must be fit to analyse.
pub fn check(files: &[(&str, &[u8])]) {
    let (mut reader, mut pieces) = (read::Reader::default(), Vec::new());
    // The second pass meets the axis that the reader remembers from the first.
    for (name, bytes) in files.iter().chain(files) {
        reader.read(name, bytes.len() as u64, &mut std::io::Cursor::new(bytes), &mut |piece| pieces.push(piece));
    }
    for spectrum::Spectrum { signal, .. } in read::assemble(pieces, false).spectra {
        assert!(signal.places().len() == signal.values().len() && signal.places().mz().is_sorted());
        assert!(signal.values().iter().all(|value| value.is_finite()));
    }
}

/// The same bytes serve as parameters and as intensities.
pub fn bruker(bytes: &[u8]) {
    check(&[("s/0_A1/1/1SLin/acqu", bytes), ("s/0_A1/1/1SLin/fid", bytes), ("s/info", bytes)]);
}

pub fn xml(root: &str, body: &[u8]) {
    check(&[("a.xml", &[format!("<{root}>").as_bytes(), body, format!("</{root}>").as_bytes()].concat())]);
}

pub fn numpress(bytes: &[u8]) {
    for coding in 1002312..=1002314 {
        let array = |role: u32| {
            let terms = format!(r#"<cvParam accession="MS:{role}"/><cvParam accession="MS:{coding}"/>"#);
            format!("<binaryDataArray>{terms}<binary>{}</binary></binaryDataArray>", BASE64_STANDARD.encode(bytes))
        };
        xml("mzML", format!("<spectrum>{}{}</spectrum>", array(1000514), array(1000515)).as_bytes());
    }
}
