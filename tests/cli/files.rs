//! Small files for the tests of reading.

use crate::support::list;
use serde_json::Value;

/// Seeded noise from 0 to 1.
pub fn uniform(first: usize, second: usize) -> f64 {
    (xxhash_rust::xxh3::xxh3_64_with_seed(&second.to_le_bytes(), first as u64) % 10_000) as f64 / 10_000.0
}

/// A small profile as text, another for each seed.
pub fn profile(seed: usize) -> String {
    (0..60).map(|point| format!("{} {:.2}\n", 2000 + 2 * point, 100.0 + 50.0 * uniform(seed, point))).collect()
}

/// A field of every item, as text. It is empty where the field is null.
pub fn column(items: &Value, key: &str) -> Vec<String> {
    let text = |value: &Value| value.as_str().map_or_else(|| value.to_string().replace("null", ""), String::from);
    list(items).iter().map(|item| text(&item[key])).collect()
}

pub fn zip(files: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, content) in files {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        std::io::Write::write_all(&mut archive, content.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// A tab for each name and CSV text. `merged` is a range of the first tab, such as `B2:B3`.
pub fn workbook(tabs: &[(&str, &str)], merged: Option<&str>) -> Vec<u8> {
    let cell = |(text, letter): (&str, char), row: usize| match text.parse::<f64>() {
        Ok(_) => format!(r#"<c r="{letter}{row}"><v>{text}</v></c>"#),
        Err(_) => format!(r#"<c r="{letter}{row}" t="inlineStr"><is><t>{}</t></is></c>"#, text.replace('|', ",")),
    };
    let mut files = Vec::new();
    let mut sheets = String::new();
    let mut links = String::new();
    for (index, (name, text)) in tabs.iter().enumerate() {
        let rows = text.lines().zip(1..).map(|(line, row)| {
            format!(
                r#"<row r="{row}">{}</row>"#,
                line.split(',').zip('A'..).map(|one| cell(one, row)).collect::<String>()
            )
        });
        let merge = merged
            .filter(|_| index == 0)
            .map(|range| format!(r#"<mergeCells><mergeCell ref="{range}"/></mergeCells>"#));
        let body = format!(
            "<worksheet><sheetData>{}</sheetData>{}</worksheet>",
            rows.collect::<String>(),
            merge.unwrap_or_default()
        );
        files.push((format!("xl/worksheets/{index}.xml"), body));
        sheets += &format!(r#"<sheet name="{name}" sheetId="{index}" r:id="r{index}"/>"#);
        links +=
            &format!(r#"<Relationship Id="r{index}" Type="{RELATIONS}/worksheet" Target="worksheets/{index}.xml"/>"#);
    }
    files.push((
        "xl/workbook.xml".into(),
        format!(r#"<workbook xmlns:r="{RELATIONS}"><sheets>{sheets}</sheets></workbook>"#),
    ));
    files.push(("xl/_rels/workbook.xml.rels".into(), format!("<Relationships>{links}</Relationships>")));
    let root = format!(
        r#"<Relationships><Relationship Id="r" Type="{RELATIONS}/officeDocument" Target="xl/workbook.xml"/></Relationships>"#
    );
    files.push(("_rels/.rels".into(), root));
    zip(&files.iter().map(|(name, body)| (name.as_str(), body.as_str())).collect::<Vec<_>>())
}

const RELATIONS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
