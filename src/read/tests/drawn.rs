//! Small studies, and the many ways in which people write them down.

use xxhash_rust::xxh3::xxh3_64_with_seed;

pub type Cells = Vec<Vec<String>>;

pub struct Dice {
    pub seed: u64,
    pub throws: u64,
}

impl Dice {
    pub fn below(&mut self, limit: usize) -> usize {
        self.throws += 1;
        (xxh3_64_with_seed(&self.throws.to_le_bytes(), self.seed) % limit as u64) as usize
    }

    pub fn one_in(&mut self, chances: usize) -> bool {
        self.below(chances) == 0
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }
}

/// The headings of one language. Only the first is known to the reader.
#[derive(Clone, Copy)]
pub struct Words {
    pub sample: &'static str,
    pub class: &'static str,
    pub age: &'static str,
    pub mz: &'static str,
    pub intensity: &'static str,
    pub width: &'static str,
    pub total: &'static str,
    pub classes: [&'static str; 2],
}

pub const LANGUAGES: [Words; 3] = [
    Words {
        sample: "sample",
        class: "class",
        age: "age",
        mz: "m/z",
        intensity: "intensity",
        width: "FWHM",
        total: "Total",
        classes: ["case", "control"],
    },
    Words {
        sample: "Probe",
        class: "Gruppe",
        age: "Alter",
        mz: "Masse",
        intensity: "Höhe",
        width: "Breite",
        total: "Summe",
        classes: ["krank", "gesund"],
    },
    Words {
        sample: "样本",
        class: "组别",
        age: "年龄",
        mz: "质荷比",
        intensity: "强度",
        width: "峰宽",
        total: "合计",
        classes: ["患者", "对照"],
    },
];

pub struct Study {
    /// In the order in which they are written.
    pub masses: Vec<f64>,
    /// By sample, then by m/z.
    pub values: Vec<Vec<f64>>,
    pub names: Vec<String>,
    /// Empty for a sample with no label.
    pub classes: Vec<String>,
    pub words: Words,
}

impl Study {
    /// `size` multiplies the number of samples or of peaks.
    pub fn drawn(dice: &mut Dice, size: usize) -> Self {
        let [more_samples, more_peaks] = dice.pick(&[[size, 1], [1, size], [size, size]]);
        let (samples, peaks) = ((2 + dice.below(22)) * more_samples, (3 + dice.below(27)) * more_peaks);
        let mut mz = dice.pick(&[300.0, 2000.0]);
        let mut masses: Vec<f64> = Vec::new();
        for _ in 0..peaks {
            mz += (5 + dice.below(3000 / more_peaks)) as f64;
            masses.push(mz + dice.pick(&[0.0625, 0.25, 0.5, 0.75]));
        }
        if dice.one_in(6) {
            (1..peaks).for_each(|last| masses.swap(last, dice.below(last + 1)));
        }
        let (unit, tallest) = (dice.pick(&[1.0, 0.25]), dice.pick(&[300, 5000, 40_000]));
        let heights: Vec<usize> = (0..peaks).map(|_| 40 + tallest / (1 + dice.below(30))).collect();
        let mut row = || heights.iter().map(|&height| unit * (height + dice.below(height)) as f64).collect();
        let values = (0..samples).map(|_| row()).collect();
        let words = dice.pick(&LANGUAGES);
        let levels = dice.pick(&[words.classes, words.classes, ["0", "1"], ["1", "2"]]);
        let (is_alternating, labelled) =
            (dice.one_in(2), if samples > 7 && dice.one_in(4) { samples - 2 } else { samples });
        let class =
            |sample: usize| levels[if is_alternating { sample % 2 } else { 2 * sample / labelled.max(sample + 1) }];
        let prefix = dice.pick(&["S", "S", "Pat-", "10"]);
        Self {
            masses,
            values,
            names: (0..samples).map(|sample| format!("{prefix}{:03}", sample + 1)).collect(),
            classes: (0..samples)
                .map(|sample| if sample < labelled { class(sample).into() } else { String::new() })
                .collect(),
            words,
        }
    }

    /// With a row for each sample.
    pub fn matrix(&self, dice: &mut Dice, has_classes: bool) -> Cells {
        let column = |heading: &str, cell: &dyn Fn(usize) -> String| -> Vec<String> {
            [heading.to_string()].into_iter().chain((0..self.names.len()).map(cell)).collect()
        };
        let corner = dice.pick(&["", self.words.sample, self.words.sample]);
        let prefix = dice.pick(&["", "", "X", "mz_"]);
        let mut columns = vec![column(corner, &|sample| self.names[sample].clone())];
        let peaks = self.masses.iter().enumerate();
        columns.extend(
            peaks.map(|(peak, mz)| column(&format!("{prefix}{mz}"), &|sample| self.values[sample][peak].to_string())),
        );
        if dice.one_in(6) {
            columns.push(column(self.words.total, &|sample| self.values[sample].iter().sum::<f64>().to_string()));
        }
        if dice.one_in(3) {
            columns.insert(1, column(self.words.age, &|sample| (30 + 7 * sample % 45).to_string()));
        }
        if has_classes {
            let place = dice.pick(&[1, 1, columns.len()]);
            columns.insert(place, column(self.words.class, &|sample| self.classes[sample].clone()));
        }
        turned(&columns)
    }

    pub fn long(&self, dice: &mut Dice, has_classes: bool) -> Cells {
        let mut points: Vec<(usize, usize)> =
            (0..self.names.len()).flat_map(|sample| (0..self.masses.len()).map(move |peak| (sample, peak))).collect();
        if dice.one_in(2) {
            points.sort_by_key(|&(_, peak)| peak);
        }
        let Words { sample, class, mz, intensity, .. } = self.words;
        let mut rows = vec![[sample, class, mz, intensity].map(String::from).to_vec()];
        rows.extend(points.into_iter().map(|(sample, peak)| {
            vec![
                self.names[sample].clone(),
                self.classes[sample].clone(),
                self.masses[peak].to_string(),
                self.values[sample][peak].to_string(),
            ]
        }));
        if !has_classes {
            rows.iter_mut().for_each(|row| _ = row.remove(1));
        }
        rows
    }

    pub fn pairs(&self) -> Cells {
        let column = |heading: &str, values: &[f64]| {
            [heading.to_string()].into_iter().chain(values.iter().map(f64::to_string)).collect()
        };
        let pairs = self
            .names
            .iter()
            .zip(&self.values)
            .map(|(name, values)| [column(self.words.mz, &self.masses), column(name, values)]);
        turned(&pairs.flatten().collect())
    }

    /// One sample's peaks, with their widths if wanted.
    pub fn list(&self, sample: usize, has_widths: bool) -> Cells {
        let Words { mz, intensity, width, .. } = self.words;
        let peaks = self.masses.iter().zip(&self.values[sample]);
        let rows =
            peaks.map(|(mz, height)| [*mz, *height, (height % 7.0 + 1.0) / 8.0].map(|number| number.to_string()));
        let rows = [[mz, intensity, width].map(String::from)].into_iter().chain(rows);
        rows.map(|row| row[..2 + usize::from(has_widths)].to_vec()).collect()
    }
}

pub fn turned(cells: &Cells) -> Cells {
    (0..cells[0].len()).map(|column| cells.iter().map(|row| row[column].clone()).collect()).collect()
}

/// As R and pandas write them, under an empty heading.
pub fn with_row_numbers(cells: &Cells, first: usize) -> Cells {
    let numbers = [String::new()].into_iter().chain((first..).map(|number| number.to_string()));
    cells.iter().zip(numbers).map(|(row, number)| [vec![number], row.clone()].concat()).collect()
}

/// A title above, a remark below, or both, perhaps padded to the table's width as spreadsheets do.
pub fn with_notes(cells: &Cells, dice: &mut Dice) -> Cells {
    let width = if dice.one_in(2) { cells[0].len() } else { 1 };
    let line = |text: &str| [vec![text.to_string()], vec![String::new(); width - 1]].concat();
    let above = [vec![], vec![line("Serum study 3")], vec![line("Messung vom Montag"), line("")]];
    let below = [vec![], vec![line(""), line("Measured in linear mode")], vec![line("* Wiederholung")]];
    [above[dice.below(3)].clone(), cells.clone(), below[dice.below(3)].clone()].concat()
}

pub fn in_dialect(cells: &Cells, dialect: usize) -> String {
    let text = |separator: &str, ending: &str, spell: &dyn Fn(&String) -> String| {
        cells.iter().map(|row| row.iter().map(spell).collect::<Vec<_>>().join(separator) + ending).collect::<String>()
    };
    match dialect {
        0 => text(",", "\n", &String::clone),
        1 => text("\t", "\r\n", &String::clone),
        2 => text(";", "\r\n", &|cell| cell.replace('.', ",")),
        _ => text(",", "\n", &|cell| format!("\"{cell}\"")),
    }
}
