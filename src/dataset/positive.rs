//! Which class sensitivity refers to, where the user has not said.

/// Words that start so name the class that others are compared with.
const CONTROL_STARTS: [&str; 22] = [
    "control",
    "ctrl",
    "ctl",
    "cnt",
    "kontroll",
    "healthy",
    "normal",
    "sham",
    "mock",
    "placebo",
    "vehicle",
    "untreated",
    "uninfected",
    "unaffected",
    "unexposed",
    "naive",
    "baseline",
    "reference",
    "wild",
    "suscept",
    "sensitiv",
    "neg",
];
/// Abbreviations, among them those of strains that are susceptible to methicillin, vancomycin or carbapenems.
const CONTROL_WORDS: [&str; 14] =
    ["wt", "hc", "hd", "hv", "nc", "con", "well", "mssa", "vse", "vsefm", "cse", "cskp", "csab", "cspa"];
/// These mean a control only as the whole name.
const CONTROL_NAMES: [&str; 8] = ["0", "-1", "-", "false", "c", "n", "h", "s"];
const DENIALS: [&str; 4] = ["no", "non", "not", "without"];

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Sound {
    LikeControl,
    /// A control beside cancer, and a case beside health.
    Benign,
    LikeCase,
}

/// The last of the classes that sound least like a control.
pub fn default_positive(class_names: &[String]) -> usize {
    (0..class_names.len()).max_by_key(|&class| sound_of(&class_names[class])).unwrap_or(0)
}

fn sound_of(class: &str) -> Sound {
    let name = class.to_lowercase();
    let words: Vec<&str> = name.split(|letter: char| !letter.is_alphabetic()).collect();
    let is_denied = name.starts_with("non") || words.iter().any(|word| DENIALS.contains(word));
    let names_control = words.iter().any(|word| is_control_word(word.trim_start_matches("non")));
    let denies_control = is_denied && names_control && !name.contains("control");
    if denies_control {
        Sound::LikeCase
    } else if names_control || is_denied || name.ends_with(['-', '−']) || CONTROL_NAMES.contains(&name.as_str()) {
        Sound::LikeControl
    } else if name.contains("benign") {
        Sound::Benign
    } else {
        Sound::LikeCase
    }
}

fn is_control_word(word: &str) -> bool {
    CONTROL_WORDS.contains(&word) || CONTROL_STARTS.iter().any(|start| word.starts_with(start))
}

#[cfg(test)]
mod tests {
    use super::default_positive;

    #[test]
    fn the_control_is_not_the_positive_class() {
        let case_and_control = [
            ["MRSA", "MSSA"],
            ["BD", "C"],
            ["R", "S"],
            ["CLP", "sham"],
            ["cancer", "matched healthy donors"],
            ["ESBL+", "ESBL-"],
            ["non-susceptible", "susceptible"],
            ["covid", "non-covid"],
            ["benign", "healthy"],
            ["adenoma", "benign"],
            ["resistant", "sensitive"],
            ["1", "0"],
        ];
        for [case, control] in case_and_control {
            assert_eq!(default_positive(&[case.into(), control.into()]), 0, "{case}");
            assert_eq!(default_positive(&[control.into(), case.into()]), 1, "{case}");
        }
    }
}
