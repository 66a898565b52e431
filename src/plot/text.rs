//! The room that text takes. It is reckoned and never measured, so that all back ends agree.

use super::pen::Point;

pub use crate::style::FONT;

/// From one line of a text to its next.
pub const LINE: f64 = 13.0;

/// In heights of a line: a little more than in DejaVu Sans, the widest of the usual sans-serif fonts.
fn width_of_letter(letter: char) -> f64 {
    match letter {
        ' ' | '.' | ',' | 'i' | 'j' | 'l' | 'I' | 'J' | '\'' => 0.32,
        ':' | ';' | '!' | '|' | '-' | '/' | '(' | ')' | '[' | ']' | 'f' | 'r' | 't' | '₀'..='₉' => 0.42,
        'c' | 's' | 'z' | '_' | '–' => 0.55,
        'm' | 'W' | '%' | '@' => 1.0,
        'w' | 'M' | '&' | '#' | '+' | '−' | '=' | '<' | '>' | '~' | '^' | '≥' | '±' => 0.87,
        '0'..='9' | 'a'..='z' | 'à'..='ÿ' => 0.64,
        _ if letter.is_ascii() => 0.79,
        _ => 1.0,
    }
}

/// Of its longest line.
pub fn width(text: &str) -> f64 {
    FONT * text.lines().map(|line| line.chars().map(width_of_letter).sum::<f64>()).fold(0.0, f64::max)
}

pub fn widest<'a>(texts: impl IntoIterator<Item = &'a String>) -> f64 {
    texts.into_iter().map(|text| width(text)).fold(0.0, f64::max)
}

/// The share of its usual size at which text that needs so much fits into the room, as far as it stays legible.
pub fn shrunk(needed: f64, room: f64) -> f64 {
    const SMALLEST: f64 = 0.7;
    (room / needed).clamp(SMALLEST, 1.0)
}

/// On one line and, where it must be cut, without its middle, since names often differ at their ends.
pub fn fitted(text: &str, room: f64) -> String {
    const MOST_LETTERS: usize = 200;
    let mut letters: Vec<char> =
        text.chars().take(MOST_LETTERS).map(|c| if c.is_control() { ' ' } else { c }).collect();
    let mut excess = width(&String::from_iter(&letters)) - room;
    if excess > 1e-6 {
        excess += width("…");
        while excess > 0.0 && !letters.is_empty() {
            excess -= FONT * width_of_letter(letters.remove(letters.len() / 2));
        }
        letters.insert(letters.len().div_ceil(2), '…');
    }
    String::from_iter(letters)
}

/// No line, one, or two that are as even as its blanks allow.
pub fn wrapped(text: &str, room: f64) -> Vec<String> {
    let halves = text.match_indices(' ').map(|(blank, _)| [&text[..blank], &text[blank + 1..]]);
    let longer = |[first, second]: &[&str; 2]| width(first).max(width(second));
    match halves.min_by(|a, b| longer(a).total_cmp(&longer(b))) {
        _ if text.is_empty() => Vec::new(),
        Some(lines) if width(text) > room => lines.map(|line| fitted(line, room)).into(),
        _ => vec![fitted(text, room)],
    }
}

/// Whole, with line breaks at blanks. `None` if it does not fit into so many lines.
pub fn in_lines(text: &str, room: f64, most_lines: usize) -> Option<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in fitted(text, f64::INFINITY).split(' ') {
        match lines.last_mut() {
            Some(line) if width(&format!("{line} {word}")) <= room => *line += &format!(" {word}"),
            _ => lines.push(word.into()),
        }
    }
    (lines.len() <= most_lines && widest(&lines) <= room).then(|| lines.join("\n"))
}

/// What its lines after the first add.
pub fn extra_height(text: &str) -> f64 {
    LINE * text.matches('\n').count() as f64
}

/// What a piece of text covers.
#[derive(Clone, Copy, Debug)]
pub struct Area {
    pub centre: Point,
    pub width: f64,
    pub height: f64,
}

impl Area {
    pub fn meets(&self, other: &Self) -> bool {
        const ROUNDING: f64 = 0.01;
        (self.centre.0 - other.centre.0).abs() + ROUNDING < 0.5 * (self.width + other.width)
            && (self.centre.1 - other.centre.1).abs() + ROUNDING < 0.5 * (self.height + other.height)
    }

    pub fn lies_within(&self, width: f64, height: f64) -> bool {
        let fits = |centre: f64, size: f64, room: f64| centre - 0.5 * size > -0.01 && centre + 0.5 * size < room + 0.01;
        fits(self.centre.0, self.width, width) && fits(self.centre.1, self.height, height)
    }
}
