//! A study, however it is written down, is read back as itself or asked about, and never as another.

use super::drawn::{Cells, Dice, LANGUAGES, Study, in_dialect, turned, with_notes, with_row_numbers};
use super::{Files, read_with};
use crate::read::table::{Layout, TableOptions};
use crate::read::{Input, Severity};
use crate::spectrum::Spectrum;

const LAYOUTS: [Layout; 5] = [Layout::Rows, Layout::Columns, Layout::Long, Layout::Pairs, Layout::Spectrum];

struct Written {
    study: Study,
    layout: Layout,
    has_classes: bool,
    has_headings: bool,
    files: Files,
}

impl Written {
    fn drawn(seed: u64, size: usize) -> Self {
        let dice = &mut Dice { seed, throws: 0 };
        let mut study = Study::drawn(dice, size);
        let layout = dice.pick(&LAYOUTS);
        let has_classes = !matches!(layout, Layout::Pairs | Layout::Spectrum) && !dice.one_in(3);
        let has_widths = dice.one_in(2);
        if layout == Layout::Pairs {
            study.masses.sort_by(f64::total_cmp);
        }
        let mut tables: Vec<Cells> = match layout {
            Layout::Rows => vec![study.matrix(dice, has_classes)],
            Layout::Columns => vec![turned(&study.matrix(dice, has_classes))],
            Layout::Long => vec![study.long(dice, has_classes)],
            Layout::Pairs => vec![study.pairs()],
            _ => (0..study.names.len()).map(|sample| study.list(sample, has_widths)).collect(),
        };
        if layout == Layout::Columns && dice.one_in(2) {
            tables[0][0][0] = study.words.mz.into();
        }
        let has_headings = !matches!(layout, Layout::Long | Layout::Spectrum) || !dice.one_in(4);
        let first_number = (layout != Layout::Pairs && has_headings && dice.one_in(4)).then(|| dice.below(2));
        let (has_notes, dialect) = (dice.one_in(3), dice.below(4));
        let files = tables.into_iter().zip(&study.names).map(|(mut cells, name)| {
            cells = first_number.map_or(cells.clone(), |first| with_row_numbers(&cells, first));
            cells.drain(..usize::from(!has_headings));
            cells = if has_notes { with_notes(&cells, dice) } else { cells };
            (format!("{name}.csv"), in_dialect(&cells, dialect).into_bytes())
        });
        let files = files.collect();
        Self { study, layout, has_classes, has_headings, files }
    }

    /// A few samples or peaks show little of what a table is.
    fn is_ordinary(&self) -> bool {
        self.study.names.len() >= 6 && self.study.masses.len() >= 8
    }

    fn is_sample(&self, sample: usize, Spectrum { origin, signal }: &Spectrum) -> bool {
        let study = &self.study;
        let sorted = |mut points: Vec<(f64, f64)>| {
            points.sort_by(|a, b| a.0.total_cmp(&b.0));
            points
        };
        let read = signal
            .values()
            .iter()
            .enumerate()
            .map(|(place, &value)| (signal.mz_at(place).unwrap_or(0.0), value.into()));
        let written = study.masses.iter().copied().zip(study.values[sample].iter().copied());
        let class = Some(&study.classes[sample]).filter(|class| self.has_classes && !class.is_empty());
        // Under a heading that is not known, the classes wait in the table of samples to be chosen.
        let is_known = self.has_headings && study.words.class == LANGUAGES[0].class;
        let waits = |class: &String| origin.labels.further.values().any(|cell| cell == class);
        let has_its_class = origin.labels.class.as_ref() == class
            || (!is_known && origin.labels.class.is_none() && class.is_some_and(waits));
        sorted(read.collect()) == sorted(written.collect()) && origin.name == study.names[sample] && has_its_class
    }

    fn is_read_right(&self, input: &Input) -> bool {
        let mut spectra: Vec<&Spectrum> = input.spectra.iter().collect();
        spectra.sort_by_key(|one| (&one.origin.source, one.origin.index));
        spectra.len() == self.study.names.len()
            && spectra.iter().enumerate().all(|(sample, one)| self.is_sample(sample, one))
    }

    /// Whether it drew a question, whose answer must then give the study. An error says what was read instead.
    fn read_back(&self) -> Result<bool, String> {
        let mut input = read_with(&self.files, &TableOptions::default());
        let asks =
            input.problems.iter().any(|one| one.severity == Severity::Unreadable && one.message.contains("--layout"));
        let is_asked = asks && input.spectra.is_empty();
        if is_asked {
            input = read_with(&self.files, &TableOptions { layout: Some(self.layout), ..TableOptions::default() });
        }
        if self.is_read_right(&input) {
            return Ok(is_asked);
        }
        let text = String::from_utf8_lossy(&self.files[0].1);
        let start: Vec<String> = text.lines().take(6).map(|line| line.chars().take(90).collect()).collect();
        let first = input
            .spectra
            .first()
            .map(|one| (&one.origin.name, one.signal.values().len(), one.signal.mz_at(0), &one.origin.labels.class));
        Err(format!(
            "{:?} of {} by {}, asked: {is_asked}\n{}\ngave {} spectra, {first:?}, {:?}",
            self.layout,
            self.study.names.len(),
            self.study.masses.len(),
            start.join("\n"),
            input.spectra.len(),
            input.problems.first().map(|problem| &problem.message)
        ))
    }
}

fn check(tables: u64, size: usize) {
    let (mut ordinary, mut questions, mut wrong) = (0, 0, Vec::new());
    for seed in 0..tables {
        let written = Written::drawn(seed, size);
        match written.read_back() {
            Ok(is_asked) if written.is_ordinary() => {
                (ordinary, questions) = (ordinary + 1, questions + usize::from(is_asked))
            }
            Ok(_) => {}
            Err(reading) => wrong.push(format!("seed {seed}: {reading}")),
        }
    }
    println!("{questions} of {ordinary} ordinary studies drew a question");
    assert!(wrong.is_empty(), "{} wrong, such as\n{}", wrong.len(), wrong[..wrong.len().min(14)].join("\n\n"));
    assert!(20 * questions <= ordinary);
}

#[test]
fn a_study_comes_back_as_itself_or_as_a_question_whose_answer_works() {
    check(4000, 1);
}

#[test]
fn so_does_one_of_ten_times_the_size() {
    check(300, 10);
}
