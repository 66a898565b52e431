//! Which character separates the cells of a text table.

const MOST_NOTES_BELOW: usize = 10;

/// Judged on the later of the first lines, because titles above a table follow no rule.
pub fn separator(text: &str) -> u8 {
    let lines = text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
    let lines: Vec<&str> = lines
        .take(200)
        .map(|line| &line[..(0..=line.len().min(4000)).rfind(|&i| line.is_char_boundary(i)).unwrap_or(0)])
        .collect();
    let has_mark = |line: &&str| line.contains(['\t', ';', '|', ',']);
    let is_note = |line: &&&str| !has_mark(line) && !line.starts_with(|letter: char| letter.is_ascii_digit());
    let notes_below = lines.iter().rev().take(MOST_NOTES_BELOW).take_while(is_note).count();
    let has_marks = lines.iter().filter(|line| has_mark(line)).count() >= 2;
    let lines = &lines[..lines.len() - if has_marks { notes_below } else { 0 }];
    let later = &lines[lines.len() / 2..];
    let mostly = |test: &dyn Fn(&str) -> bool| later.iter().filter(|line| test(line)).count() * 2 >= later.len();
    let unquoted = |separator: char| move |line: &str| line.split('"').step_by(2).any(|part| part.contains(separator));
    let blank_separated_numbers = |line: &str| {
        let is_number = |word: &str| !word.ends_with(',') && !word.starts_with(',') && super::number::is_number(word);
        line.split_whitespace().nth(1).is_some() && line.split_whitespace().take(20).all(is_number)
    };
    match ['\t', ';', '|'].into_iter().find(|&separator| mostly(&unquoted(separator))) {
        Some(separator) => separator as u8,
        None if mostly(&unquoted(',')) && !mostly(&blank_separated_numbers) => b',',
        None => b' ',
    }
}
