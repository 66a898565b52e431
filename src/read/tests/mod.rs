mod drawn;
mod layouts;
mod writers;

use super::table::TableOptions;
use super::{Input, Reader, assemble, limits};
use crate::spectrum::{Kind, Spectrum};
use crate::testing::seeded;
use proptest::{prelude::*, sample::Index};
use writers::{Files, Sample, gzip, tar, utf16, zip};

fn read(files: &Files) -> Input {
    read_with(files, &TableOptions::default())
}

fn read_with(files: &Files, options: &TableOptions) -> Input {
    let (mut reader, mut pieces) = (Reader::with(options), Vec::new());
    for (name, bytes) in files {
        reader.read(name, bytes.len() as u64, &mut std::io::Cursor::new(bytes), &mut |piece| pieces.push(piece));
    }
    assemble(pieces, false)
}

fn one(name: &str, bytes: impl Into<Vec<u8>>) -> Files {
    vec![(name.into(), bytes.into())]
}

fn is_read_right(spectrum: &Spectrum, sample: &Sample) -> bool {
    let values = spectrum.signal.values().iter().map(|&value| f64::from(value));
    let masses = (0..values.len()).filter_map(|point| spectrum.signal.mz_at(point));
    masses.eq(sample.mz()) && values.eq(sample.intensities())
}

/// Formats that show when they are cut short.
fn closed_formats(sample: &Sample) -> Vec<Files> {
    let text = one("a.txt", sample.text("\t", ".", "\n"));
    vec![
        one("a.mzML", sample.mzml_plain()),
        one("numpress.mzML", sample.mzml_numpress()),
        one("a.mzXML", sample.mzxml()),
        one("a.msd", sample.msd()),
        one("a.xml", sample.ciphergen()),
        one("a.xlsx", sample.workbook()),
        one("a.txt.gz", gzip(&text[0].1)),
        one("a.zip", zip(&sample.bruker(false))),
        one("a.tar", tar(&text)),
        one("a.tgz", gzip(&tar(&one("inner.zip", zip(&text))))),
        sample.bruker(false),
        sample.bruker(true),
    ]
}

fn text_formats(sample: &Sample) -> Vec<Files> {
    let falling: Vec<String> = sample.text(" ", ".", "\n").lines().rev().map(String::from).collect();
    vec![
        one("plain.txt", sample.text("\t", ".", "\n")),
        one("comma.csv", format!("\u{feff}# note\r\nMass,Intensity\r\n{}", sample.text(",", ".", "\r\n"))),
        one("german.csv", format!("Messung 1\n\nm/z;Int\n{}", sample.text(";", ",", ";\n\n"))),
        one("wide.txt", utf16(&sample.text("\t", ",", "\r\n"))),
        one("falling.txt", falling.join("\r")),
        one("rows.csv", sample.matrix_rows()),
        one("columns.csv", sample.matrix_columns()),
    ]
}

fn samples() -> impl Strategy<Value = Sample> {
    prop::collection::vec(prop_oneof![0..10u32, 0..16_000_000u32], 25..90).prop_map(Sample)
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn every_format_gives_back_what_was_written(sample in samples()) {
        for files in [closed_formats(&sample), text_formats(&sample)].concat() {
            let input = read(&files);
            prop_assert!(input.problems.is_empty(), "{:?}", input.problems);
            prop_assert!(matches!(&input.spectra[..], [only] if is_read_right(only, &sample)), "{}", files[0].0);
        }
    }

    #[test]
    fn a_file_cut_short_is_reported_or_still_right(sample in samples(), cut: Index, which: Index) {
        for mut files in closed_formats(&sample) {
            let (_, bytes) = which.get_mut(&mut files);
            bytes.truncate(cut.index(bytes.len()));
            let input = read(&files);
            let is_right = matches!(&input.spectra[..], [only] if is_read_right(only, &sample));
            prop_assert!(is_right || !input.problems.is_empty(), "{}", files[0].0);
        }
    }

    #[test]
    fn text_cut_short_gives_no_wrong_point_before_the_cut(sample in samples(), cut: Index) {
        for mut files in text_formats(&sample) {
            let length = cut.index(files[0].1.len());
            files[0].1.truncate(length);
            for Spectrum { signal, .. } in read(&files).spectra {
                let is_true = |(mz, &value): (&f64, &f32)| sample.0.get((mz.sqrt() - 100.0) as usize) == Some(&(value as u32));
                let wrong = signal.places().mz().iter().zip(signal.values()).filter(|&point| !is_true(point)).count();
                prop_assert!(signal.profile().is_none() || wrong <= 1, "{}", files[0].0);
            }
        }
    }

    #[test]
    fn altered_bytes_give_sound_spectra_or_none(sample in samples(), changes in prop::collection::vec(any::<(Index, Index, u8)>(), 1..4)) {
        for mut files in [closed_formats(&sample), text_formats(&sample)].concat() {
            for (which, place, byte) in &changes {
                *place.get_mut(&mut which.get_mut(&mut files).1) = *byte;
            }
            for Spectrum { signal, .. } in read(&files).spectra {
                prop_assert!(signal.places().len() == signal.values().len() && signal.places().mz().is_sorted());
                prop_assert!(signal.values().iter().all(|value| value.is_finite()));
            }
        }
    }

    #[test]
    fn a_remembered_axis_is_not_lent_to_a_file_that_differs(sample in samples(), place: Index) {
        let first = sample.text("\t", ".", "\n");
        let moved = sample.mz()[place.index(sample.0.len())];
        let second = first.replace(&format!("{moved}.0\t"), &format!("{moved}.5\t"));
        let input = read(&[one("a.txt", first), one("b.txt", second)].concat());
        prop_assert!(input.spectra[1].signal.places().mz().contains(&(moved + 0.5)));
    }
}

impl std::fmt::Debug for Sample {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        self.0.fmt(formatter)
    }
}

#[track_caller]
fn assert_refused(files: Files, words: &str) {
    let input = read(&files);
    assert!(input.spectra.is_empty());
    assert!(input.problems.iter().any(|problem| problem.message.contains(words)), "{:?}", input.problems);
}

#[test]
fn doubt_is_named_and_never_settled_by_a_guess() {
    assert_refused(one("a.txt", "1,001\t5\n1,002\t6\n1,003\t7\n"), "decimal mark or may mark thousands");
    assert_refused(one("a.txt", "1\t5\n2\tNA\n3\t7\n4\t1\n5\t1\n"), "line 2");
    assert_refused(one("a.txt", "1\t5\n3\t6\n2\t7\n4\t1\n"), "out of order");
    assert_refused(one("a.csv", ",a,b,c,d,e,f\nx,1,2,3,4,5,6\ny,1,2,3,4,5,7\n"), "rows or its columns");
}

#[test]
fn what_is_not_analysed_comes_with_a_way_out() {
    assert_refused(one("run.d/analysis.tdf", "SQLite"), "mzML");
    assert_refused(one("a.xml", "<recipe><egg/></recipe>"), "mzML");
    let mut files = Sample(vec![1; 30]).bruker(false);
    files[0].1 = String::from_utf8_lossy(&files[0].1).replace("1e12", "0").into();
    assert_refused(files, "no mass calibration");
    let tandem = Sample(vec![1; 30]).mzxml().replace(r#"msLevel="1""#, r#"msLevel="2""#);
    assert_eq!(read(&one("a.mzXML", tandem)).spectra[0].origin.kind, Kind::Tandem);
}

#[test]
fn litter_and_copies_are_not_counted() {
    let sample = Sample((0..30).collect());
    let text = sample.text(" ", ".", "\n");
    let extras =
        [one("__MACOSX/s/._a.txt", text.clone()), one(".DS_Store", [0, 1]), one("s/0_A1/1/1SLin/copy.txt", text)];
    let input = read(&one("a.zip", zip(&[sample.bruker(false), extras.concat()].concat())));
    assert_eq!((input.spectra.len(), input.problems.len()), (1, 1));
}

#[test]
fn limits_are_enforced() {
    let nested = (0..=limits::ARCHIVE_DEPTH).fold(b"1 2\n2 3\n".to_vec(), |bytes, _| zip(&one("a.zip", bytes)));
    assert_refused(one("a.zip", nested), "nested");
    assert_refused(one("a.mzML", "<mzML>".repeat(limits::XML_DEPTH + 1)), "nested");
    assert_refused(one("a.txt.gz", gzip(&[b'1'; 1 << 20]).repeat(300)), "unpacks to more");
    let mut files = Sample(vec![1; 30]).bruker(false);
    files[0].1 = String::from_utf8_lossy(&files[0].1).replace("TD= 30", "TD= 4294967326").into();
    assert_refused(files, "limit");
}

#[test]
fn nothing_is_dropped_from_a_table_in_silence() {
    let sample = Sample((0..30).collect());
    let spoilt = read(&one("a.csv", format!("#N/A,5\n{}", sample.text(",", ".", "\n"))));
    assert!(spoilt.spectra.is_empty() && spoilt.problems[0].message.contains("line 1"), "{:?}", spoilt.problems);
    let masses: String = (2000..2030).map(|mz| format!(",{mz}")).collect();
    let table = read(&one("a.csv", format!("sample,class,about 1999{masses}\nA,a,7{masses}\nB,b,8{masses}\n")));
    assert!(table.spectra.len() == 2 && table.problems[0].message.contains("about 1999"));
}

#[test]
fn one_stray_byte_does_not_garble_utf8() {
    assert_eq!(super::decode(&["Größe".as_bytes(), b"\xff"].concat()), "Größe\u{fffd}");
    assert_eq!(super::decode(b"Gr\xf6\xdfe"), "Größe");
}
