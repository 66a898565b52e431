//! What the tests of the command share.
#![allow(dead_code, reason = "each test program uses a part")]

use serde_json::Value;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

/// A scratch folder, in which the command runs.
pub struct Lab(tempfile::TempDir);

impl Lab {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// With a small simulated serum study in `study`.
    pub fn with_serum(more: &str) -> Self {
        let lab = Self::new();
        lab.succeed(&format!("simulate --design serum --samples 40 --points 3000 --out study {more}"));
        lab
    }

    /// With real studies, each in a folder of its name.
    pub fn with_studies(names: &[&str]) -> Self {
        let lab = Self::new();
        for name in names {
            let archive = std::fs::File::open(studies().join(format!("{name}.tar.gz"))).unwrap();
            tar::Archive::new(flate2::read::GzDecoder::new(archive)).unpack(lab.path("")).unwrap();
        }
        lab
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
    }

    pub fn command(&self, call: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_peakprint"));
        command.current_dir(self.0.path()).args(call.split_whitespace());
        command
    }

    #[track_caller]
    pub fn succeed(&self, call: &str) -> Output {
        let output = self.command(call).output().unwrap();
        assert!(output.status.success(), "{call}: {}", String::from_utf8_lossy(&output.stderr));
        output
    }

    #[track_caller]
    pub fn json(&self, call: &str) -> Value {
        serde_json::from_slice(&self.succeed(&format!("{call} --json")).stdout).unwrap()
    }

    #[track_caller]
    pub fn accuracy(&self, call: &str) -> f64 {
        number(&self.json(&format!("evaluate {call}"))["balanced_accuracy"])
    }

    #[track_caller]
    pub fn fail(&self, call: &str, code: i32, words: &[&str]) {
        let output = self.command(call).output().unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), Some(code), "{call}: {message}");
        assert!(words.iter().all(|word| message.contains(word)), "{call}: {message}");
    }

    /// Writes `<study>/shuffled.csv`, in which the subjects have traded classes. Sheets start with file, class, subject.
    pub fn shuffle(&self, study: &str, seed: u64) {
        let sheet = self.read(&format!("{study}/samples.csv"));
        let rows: Vec<Vec<&str>> = sheet.lines().skip(1).map(|line| line.split(',').collect()).collect();
        let subjects: std::collections::BTreeMap<_, _> = rows.iter().map(|row| (row[2], row[1])).collect();
        let mut order: Vec<&str> = subjects.keys().copied().collect();
        order.sort_by_key(|name| xxhash_rust::xxh3::xxh3_64_with_seed(name.as_bytes(), seed));
        let traded: std::collections::BTreeMap<_, _> = order.into_iter().zip(subjects.values()).collect();
        let lines: String = rows.iter().map(|row| format!("{},{},{}\n", row[0], traded[row[2]], row[2])).collect();
        self.write(&format!("{study}/shuffled.csv"), format!("file,class,subject\n{lines}"));
    }
}

/// The real studies, each as NAME.tar.gz.
pub fn studies() -> PathBuf {
    let usual = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/studies");
    std::env::var_os("PEAKPRINT_STUDIES").map_or(usual, PathBuf::from)
}

/// Public files of each format, in a folder beside the studies.
pub fn format_samples() -> PathBuf {
    studies().with_file_name("formats")
}

#[track_caller]
pub fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

#[track_caller]
pub fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

pub fn has_code(items: &Value, code: &str) -> bool {
    list(items).iter().any(|item| item["code"] == code)
}

pub fn mean(values: impl Iterator<Item = f64>) -> f64 {
    let values: Vec<f64> = values.collect();
    values.iter().sum::<f64>() / values.len() as f64
}

/// Seeded normal numbers.
pub struct Noise {
    seed: u64,
    drawn: u64,
}

impl Noise {
    pub fn new(seed: u64) -> Self {
        Self { seed, drawn: 0 }
    }

    pub fn uniform(&mut self) -> f64 {
        self.drawn += 1;
        let bits = xxhash_rust::xxh3::xxh3_128_with_seed(&self.drawn.to_le_bytes(), self.seed) as u32;
        (f64::from(bits) + 0.5) / 2f64.powi(32)
    }

    pub fn normal(&mut self) -> f64 {
        (-2.0 * self.uniform().ln()).sqrt() * (std::f64::consts::TAU * self.uniform()).cos()
    }
}

/// Samples s0, s1, … whose classes c0, c1, … take turns, with the columns peak0, peak1, ….
pub fn table(rows: usize, columns: usize, classes: usize, mut value: impl FnMut(usize, usize) -> f64) -> String {
    let headings: Vec<String> = (0..columns).map(|column| format!("peak{column}")).collect();
    let mut text = format!("sample,class,{}\n", headings.join(","));
    for row in 0..rows {
        let values: Vec<String> = (0..columns).map(|column| format!("{:.4}", value(row, column))).collect();
        text += &format!("s{row},c{},{}\n", row % classes, values.join(","));
    }
    text
}

/// A simulated table of classes c0, c1, …. Each but the first is higher in three columns of its own.
#[derive(Clone)]
pub struct Study {
    pub headings: Vec<String>,
    /// Each subject's class and values.
    pub rows: Vec<(usize, Vec<f64>)>,
}

impl Study {
    pub const COLUMNS: usize = 40;

    /// Values are unit normal around 10, and `effect` higher at a marker.
    pub fn drawn(seed: u64, sizes: &[usize], effect: f64) -> Self {
        let mut noise = Noise::new(seed);
        let classes = sizes.iter().enumerate().flat_map(|(class, &size)| vec![class; size]);
        let rows = classes.map(|class| {
            let is_marker = |column: usize| class > 0 && column / 3 == class;
            let values = (0..Self::COLUMNS).map(|column| 10.0 + noise.normal() + effect * f64::from(is_marker(column)));
            (class, values.collect())
        });
        let rows = rows.collect();
        let masses =
            (0..Self::COLUMNS as u64).map(|column| 3000 + 200 * column + (170.0 * Noise::new(column).uniform()) as u64);
        let headings = masses.map(|mz| format!("{mz}.5"));
        Self { headings: headings.collect(), rows }
    }

    /// `change` takes a subject's class, a column and its value.
    pub fn changed(mut self, change: impl Fn(usize, usize, f64) -> f64) -> Self {
        for (class, values) in &mut self.rows {
            for (column, value) in values.iter_mut().enumerate() {
                *value = change(*class, column, *value);
            }
        }
        self
    }

    pub fn with_columns(&self, columns: &[usize]) -> Self {
        let rows =
            self.rows.iter().map(|(class, values)| (*class, columns.iter().map(|&column| values[column]).collect()));
        Self { headings: columns.iter().map(|&column| self.headings[column].clone()).collect(), rows: rows.collect() }
    }

    pub fn csv(&self) -> String {
        let mut text = format!("sample,class,{}\n", self.headings.join(","));
        for (row, (class, values)) in self.rows.iter().enumerate() {
            let values: Vec<String> = values.iter().map(|value| format!("{value:.4}")).collect();
            text += &format!("s{row},c{class},{}\n", values.join(","));
        }
        text
    }
}

/// The flags of a training whose model matters, and not its validation.
pub const MODEL_ONLY: &str = "--folds 2 --repeats 1 --out model.json";

pub const METHODS: [&str; 8] = ["refined", "spa", "lasso", "l1-svm", "common-peaks", "scale-space", "dense", "forest"];
