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
use read::table::{Layout, Missing, TableOptions};

/// Whatever the files hold, each spectrum that comes out must be fit to analyse.
pub fn check(files: &[(&str, &[u8])]) {
    check_with(files, &TableOptions::default());
}

fn check_with(files: &[(&str, &[u8])], options: &TableOptions) {
    let mut reader = read::Reader::with(options);
    let mut pieces = Vec::new();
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

/// Each byte picks a cell, so that most inputs are tables with headings that mean something.
pub fn table(bytes: &[u8]) {
    const CELLS: [&str; 32] = [
        "C,",
        "Gruppe,",
        "Total,",
        "1001,",
        "1002,",
        "0.5,",
        "#,",
        "2001,",
        "\n",
        "\n",
        "\n",
        ",",
        "0,",
        "1,",
        "2,",
        "3,",
        "2000.5,",
        "3100.25,",
        "9000,",
        "-7,",
        "NA,",
        "m/z,",
        "intensity,",
        "sample,",
        "class,",
        "file,",
        "X2000.5,",
        "X3100,",
        "area,",
        "A,",
        "B,",
        "bin,",
    ];
    let [layout, missing, cells @ ..] = bytes else { return };
    let layouts = [Layout::Rows, Layout::Columns, Layout::Pairs, Layout::Long, Layout::Spectrum, Layout::Sheet];
    let options = TableOptions {
        layout: layouts.get(usize::from(layout % 12)).copied(),
        missing: [Missing::Zero, Missing::DropColumn].get(usize::from(missing % 3)).copied(),
        ..TableOptions::default()
    };
    let text: String = cells.iter().map(|&byte| CELLS[usize::from(byte) % CELLS.len()]).collect();
    check_with(&[("a.csv", text.as_bytes())], &options);
}

pub fn masses(bytes: &[u8]) {
    let listed = read::table::read_masses("list.txt", bytes).unwrap_or_default();
    assert!(listed.iter().all(|mass| mass.mz.is_normal()));
}
