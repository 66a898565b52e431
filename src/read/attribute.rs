use quick_xml::events::BytesStart;

/// Of an XML element. `None` too if it is blank or malformed.
pub fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    let mut attributes = element.attributes();
    let found = attributes.with_checks(false).map_while(|one| one.ok()).find(|one| one.key.as_ref() == name)?;
    let text = quick_xml::escape::unescape(&found.value).ok()?;
    Some(text.trim().to_string()).filter(|text| !text.is_empty())
}
