//! The merged cells of an OpenDocument workbook, which calamine does not report.

use crate::read::Seekable;
use crate::read::attribute::attribute;
use calamine::Dimensions;
use quick_xml::events::Event;
use std::collections::BTreeMap;
use std::error::Error;
use std::io::BufReader;

/// By the name of their tab.
pub fn in_open_document(file: &mut dyn Seekable) -> Result<BTreeMap<String, Vec<Dimensions>>, Box<dyn Error>> {
    let mut archive = zip::ZipArchive::new(file)?;
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(archive.by_name("content.xml")?));
    let mut merges = BTreeMap::<String, Vec<Dimensions>>::new();
    let (mut tab, mut row, mut next_row, mut column) = (String::new(), 0u32, 0u32, 0u32);
    let mut buffer = Vec::new();
    loop {
        buffer.clear();
        let element = match reader.read_event_into(&mut buffer)? {
            Event::Start(element) | Event::Empty(element) => element,
            Event::Eof => return Ok(merges),
            _ => continue,
        };
        let count =
            |name: &str| attribute(&element, name).and_then(|text| text.parse::<u32>().ok()).unwrap_or(1).max(1);
        match element.name().as_ref() {
            "table:table" => (tab, next_row) = (attribute(&element, "table:name").unwrap_or_default(), 0),
            "table:table-row" => {
                (row, column) = (next_row, 0);
                next_row = row.saturating_add(count("table:number-rows-repeated"));
            }
            "table:table-cell" | "table:covered-table-cell" => {
                let bottom = row.saturating_add(count("table:number-rows-spanned") - 1);
                let right = column.saturating_add(count("table:number-columns-spanned") - 1);
                if (bottom, right) != (row, column) {
                    merges
                        .entry(tab.clone())
                        .or_default()
                        .push(Dimensions { start: (row, column), end: (bottom, right) });
                }
                column = column.saturating_add(count("table:number-columns-repeated"));
            }
            _ => {}
        }
    }
}
