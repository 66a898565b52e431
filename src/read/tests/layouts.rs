//! One table, written in every layout and dialect, is read back as itself or asked about, and never as another.

use super::{one, read};
use crate::read::Severity;
use crate::testing::seeded;
use proptest::prelude::*;

#[derive(Debug)]
struct Study {
    masses: Vec<f64>,
    /// By sample, then by m/z.
    values: Vec<Vec<f64>>,
}

type Cells = Vec<Vec<String>>;

fn name(sample: usize) -> String {
    format!("S{:02}", sample + 1)
}

fn class(sample: usize) -> String {
    ["case", "control"][sample % 2].into()
}

fn turned(cells: &Cells) -> Cells {
    (0..cells[0].len()).map(|column| cells.iter().map(|row| row[column].clone()).collect()).collect()
}

/// As R and pandas write them, under an empty heading.
fn with_row_numbers(cells: &Cells, first: usize) -> Cells {
    let numbers = [String::new()].into_iter().chain((first..).map(|number| number.to_string()));
    cells.iter().zip(numbers).map(|(row, number)| [vec![number], row.clone()].concat()).collect()
}

impl Study {
    fn in_rows(&self, corner: &str, prefix: &str, labels: &[&str]) -> Cells {
        let starts = [corner].into_iter().chain(labels.iter().copied()).map(String::from);
        let mut rows = vec![starts.chain(self.masses.iter().map(|mz| format!("{prefix}{mz}"))).collect::<Vec<_>>()];
        for (sample, values) in self.values.iter().enumerate() {
            let described =
                labels.iter().map(|&label| if label == "age" { (40 + sample).to_string() } else { class(sample) });
            rows.push([name(sample)].into_iter().chain(described).chain(values.iter().map(f64::to_string)).collect());
        }
        rows
    }

    fn long(&self) -> Cells {
        let mut rows = vec![["sample", "mass", "intensity"].map(String::from).to_vec()];
        for (sample, values) in self.values.iter().enumerate() {
            rows.extend(
                self.masses.iter().zip(values).map(|(mz, value)| vec![name(sample), mz.to_string(), value.to_string()]),
            );
        }
        rows
    }

    fn pairs(&self) -> Cells {
        let columns = turned(&turned(&self.in_rows("m/z", "", &[])));
        turned(&columns[1..].iter().flat_map(|sample| [columns[0].clone(), sample.clone()]).collect())
    }

    /// Each with whether it holds the classes.
    fn layouts(&self) -> Vec<(Cells, bool)> {
        let mut all = vec![(self.long(), false), (self.pairs(), false)];
        for prefix in ["", "X", "mz_"] {
            for corner in ["", "sample"] {
                all.push((self.in_rows(corner, prefix, &[]), false));
                all.push((self.in_rows(corner, prefix, &["Label", "age"]), true));
            }
            all.push((with_row_numbers(&self.in_rows("sample", prefix, &["class"]), 0), true));
            all.push((turned(&self.in_rows("Sample", prefix, &["Label"])), true));
            for corner in ["", "mz", "feature"] {
                all.push((turned(&self.in_rows(corner, prefix, &[])), false));
            }
        }
        all.push((with_row_numbers(&turned(&self.in_rows("mass", "", &[])), 1), false));
        all
    }
}

fn dialects(cells: &Cells) -> [String; 4] {
    let text = |separator: &str, ending: &str, spell: &dyn Fn(&String) -> String| {
        cells.iter().map(|row| row.iter().map(spell).collect::<Vec<_>>().join(separator) + ending).collect::<String>()
    };
    [
        text(",", "\n", &String::clone),
        text("\t", "\r\n", &String::clone),
        text(";", "\r\n", &|cell| cell.replace('.', ",")),
        text(",", "\n", &|cell| format!("\"{cell}\"")),
    ]
}

fn studies() -> impl Strategy<Value = Study> {
    (prop::collection::vec(1..3000u32, 3..30), 2..12usize).prop_flat_map(|(gaps, samples)| {
        let masses: Vec<f64> =
            (1..=gaps.len()).map(|count| 2000.25 + f64::from(gaps[..count].iter().sum::<u32>())).collect();
        let value = (0..40_000u32).prop_map(|quarters| f64::from(quarters) / 4.0);
        let values = prop::collection::vec(prop::collection::vec(value, masses.len()), samples);
        values.prop_map(move |values| Study { masses: masses.clone(), values })
    })
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_table_comes_back_as_itself_or_as_a_question(study in studies()) {
        let mut questions = 0;
        for (cells, has_classes) in study.layouts() {
            for text in dialects(&cells) {
                let input = read(&one("t.csv", text.clone()));
                if input.spectra.is_empty() {
                    prop_assert!(input.problems.iter().any(|problem| problem.severity == Severity::Unreadable), "{text}");
                    questions += 1;
                    continue;
                }
                prop_assert_eq!(input.spectra.len(), study.values.len(), "{}", text);
                for (sample, (spectrum, values)) in input.spectra.iter().zip(&study.values).enumerate() {
                    let masses: Vec<f64> = (0..values.len()).filter_map(|column| spectrum.signal.mz_at(column)).collect();
                    prop_assert_eq!(&masses, &study.masses, "{}", text);
                    prop_assert!(spectrum.signal.values().iter().map(|&value| f64::from(value)).eq(values.iter().copied()), "{text}");
                    prop_assert_eq!(&spectrum.origin.name, &name(sample), "{}", text);
                    prop_assert_eq!(&spectrum.origin.labels.class, &has_classes.then(|| class(sample)), "{}", text);
                }
            }
        }
        prop_assert!(questions <= 8, "{questions}");
    }
}
