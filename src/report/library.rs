//! A library as a report, and as files that any program can read.

use super::blocks::{document, table};
use super::bundle::NamedFile;
use super::names::Names;
use super::tables::Csv;
use crate::error::Result;
use crate::identify::{Library, Reducing, Reference, Signature};
use maud::{Markup, html};

pub(super) fn about(library: &Library, names: Names) -> Markup {
    html! {
        p.verdict {
            "Library “" (names.of_study(&library.about.name)) "”, last changed on " (library.about.date) ". "
            (library.in_words().join(" "))
            @if !names.with_codes { " " (library.about.note) }
        }
    }
}

/// `findings` are of the study that it was made of.
pub fn report(library: &Library, findings: &[String], with_codes: bool) -> String {
    let names = Names { with_codes };
    let rows = library.references.iter().map(|reference| {
        let row = reference.row();
        [
            format!("#{}", row.id),
            row.class.into(),
            origin(reference, with_codes).into(),
            row.spectra.to_string(),
            row.peaks.map(|count| count.to_string()).unwrap_or_default(),
            row.question.unwrap_or_default().into(),
        ]
    });
    let content = html! {
        p.lead { "Peakprint " (env!("CARGO_PKG_VERSION")) " library report. For research only; Peakprint is not a diagnostic device." }
        (about(library, names))
        @for finding in findings { p.warning { (finding) } }
        h2 { "Method" }
        p { (method(library)) " The limit and the figures come from leaving out each reference, and each class, in turn." }
        h2 { "References" }
        (table(&["Reference", "Class", "Origin", "Spectra", "Peaks", "Question"], &rows.collect::<Vec<_>>()))
    };
    document(names.of_study(&library.about.name), content)
}

fn method(library: &Library) -> &'static str {
    match library.reducing {
        Reducing::ToPeaks(_) => {
            "Each sample was reduced to its highest peaks, weighted by the root of their heights and by their frequency \
             among replicates. A score is the cosine of two such lists over their common range, at the best mass shift."
        }
        Reducing::ToRows { takes_cube_root: true, .. } => "A score is the correlation of the cube roots of two rows.",
        Reducing::ToRows { .. } => "A score is the correlation of two rows.",
    }
}

fn origin(reference: &Reference, with_codes: bool) -> &str {
    if with_codes { "" } else { &reference.origin }
}

fn csv_file(fill: impl FnOnce(&mut Csv) -> Result<()>) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut csv = Csv::new(&mut bytes);
    fill(&mut csv)?;
    csv.finish()?;
    Ok(bytes)
}

/// A peak list for each reference and a sheet or, without m/z, one table.
pub fn files(library: &Library, with_codes: bool) -> Result<Vec<NamedFile>> {
    if let Reducing::ToRows { columns, takes_cube_root } = &library.reducing {
        return Ok(vec![NamedFile {
            name: "references.csv".into(),
            bytes: rows(library, columns.names(), *takes_cube_root)?,
        }]);
    }
    let file_of = |reference: &Reference| format!("reference-{}.csv", reference.id);
    let sheet = csv_file(|csv| {
        csv.row(["file", "class", "origin"])?;
        library.references.iter().try_for_each(|one| csv.row([&file_of(one), &one.class, origin(one, with_codes)]))
    })?;
    let mut files = vec![NamedFile { name: "samples.csv".into(), bytes: sheet }];
    for reference in &library.references {
        let mut peaks = reference.signature.peaks().into_iter().flat_map(|list| &list.peaks);
        let list = csv_file(|csv| {
            csv.row(["m/z", "intensity", "frequency"])?;
            peaks.try_for_each(|peak| csv.row([peak.mz, peak.height, peak.frequency].map(|value| value.to_string())))
        })?;
        files.push(NamedFile { name: file_of(reference), bytes: list });
    }
    Ok(files)
}

/// As the library keeps them, to a factor, and before their cube root.
fn rows(library: &Library, columns: &[String], takes_cube_root: bool) -> Result<Vec<u8>> {
    const MIDDLE_LEVEL: f32 = 127.5;
    csv_file(|csv| {
        csv.cells(["sample", "class"])?;
        csv.row(columns)?;
        for reference in &library.references {
            let Signature::Row(row) = &reference.signature else { continue };
            csv.cells([&format!("reference-{}", reference.id), &reference.class])?;
            let values = row.to_pattern().into_iter().map(|level| match takes_cube_root {
                true => level.powi(3),
                false => level - MIDDLE_LEVEL,
            });
            csv.row(values.map(|value| value.to_string()))?;
        }
        Ok(())
    })
}
