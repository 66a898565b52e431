//! Names, counts and figures as they appear in messages.

const LONGEST_QUOTATION: usize = 60;
const MOST_LISTED: usize = 4;

/// A user's text, cut short enough to quote in a message.
pub fn quoted(text: &str) -> String {
    let start = text.chars().take(LONGEST_QUOTATION);
    let mut shown: String = start.map(|letter| if letter.is_control() { ' ' } else { letter }).collect();
    if text.chars().nth(LONGEST_QUOTATION).is_some() {
        shown.push('…');
    }
    format!("“{shown}”")
}

/// The first few of many names.
pub fn listed<T: AsRef<str>>(names: &[T]) -> String {
    let shown: Vec<String> = names.iter().take(MOST_LISTED).map(|name| quoted(name.as_ref())).collect();
    let shown = shown.join(", ");
    if names.len() > MOST_LISTED { format!("{shown} and {} more", names.len() - MOST_LISTED) } else { shown }
}

/// A count with its noun: `counted(1, "spectrum", "spectra")`.
pub fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

/// Halves round up, as they do in the page's own figures. `{:.0}` would round them to even.
pub fn percent(share: f64) -> String {
    format!("{}%", (100.0 * share).round())
}

/// A value of an enum as JSON and the flags spell it.
pub fn spelt(value: &impl serde::Serialize) -> String {
    serde_json::to_string(value).unwrap_or_default().replace('"', "")
}
