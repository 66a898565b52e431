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

/// All of them, as in "a, b and c".
pub fn joined<T: AsRef<str>>(parts: &[T]) -> String {
    let parts: Vec<&str> = parts.iter().map(AsRef::as_ref).collect();
    match parts.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => parts.concat(),
    }
}

/// A count with its noun: `counted(1, "spectrum", "spectra")`.
pub fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

/// Halves round up, as they do in the page's own figures. `{:.0}` would round them to even.
pub fn percent(share: f64) -> String {
    format!("{}%", (100.0 * share).round())
}

/// For shares near 0 or 1, such as errors and predictive values.
pub fn fine_percent(share: f64) -> String {
    format!("{:.1}%", 100.0 * share)
}

/// For a share that the user gave, such as 0.25%.
pub fn percent_in_full(share: f64) -> String {
    format!("{}%", (1e8 * share).round() / 1e6)
}

/// A ratio as "3.2 times higher" or "100 times lower".
pub fn times(ratio: f64) -> String {
    let (factor, side) = if ratio < 1.0 { (1.0 / ratio, "lower") } else { (ratio, "higher") };
    match factor {
        ..10.0 => format!("{factor:.1} times {side}"),
        ..1e6 => format!("{factor:.0} times {side}"),
        _ => format!("over a million times {side}"),
    }
}

/// A column's name for a plot or a table on the page: an m/z with many decimals keeps two.
pub fn short_name(name: &str) -> String {
    match name.rsplit_once('.') {
        Some((start, decimals)) if decimals.len() > 4 && decimals.bytes().all(|byte| byte.is_ascii_digit()) => {
            let prefix = start.trim_end_matches(|letter: char| letter.is_ascii_digit());
            name[prefix.len()..].parse::<f64>().map_or(name.into(), |mz| format!("{prefix}{mz:.2}"))
        }
        _ => name.into(),
    }
}

/// A value of an enum as JSON and the flags spell it.
pub fn spelt(value: &impl serde::Serialize) -> String {
    serde_json::to_string(value).unwrap_or_default().replace('"', "")
}
