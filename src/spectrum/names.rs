use super::axis::Axis;
use std::sync::Arc;
use xxhash_rust::xxh3::xxh3_64_with_seed;

/// The headings of a feature table's columns, which all of its rows share.
#[derive(Clone, Debug)]
pub struct ColumnNames {
    id: u64,
    names: Arc<[String]>,
    places: Axis,
    /// In the order of the columns, if all have one.
    masses: Option<Axis>,
}

impl ColumnNames {
    pub fn new(names: Vec<String>) -> Self {
        let id = names.iter().fold(0, |id, name| xxh3_64_with_seed(name.as_bytes(), id));
        let places = Axis::new((1..=names.len()).map(|column| column as f64).collect());
        let masses = names.iter().map(|name| plain_mass(name)).collect::<Option<_>>().map(Axis::new);
        Self { id, names: names.into(), places, masses }
    }

    /// A hash of the content.
    pub fn id(&self) -> u64 {
        self.id
    }

    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The columns' numbers: 1, 2, 3, …
    pub fn places(&self) -> &Axis {
        &self.places
    }

    /// A column has an m/z only if its name is a number.
    pub fn mz_at(&self, column: usize) -> Option<f64> {
        plain_mass(self.names.get(column)?)
    }

    pub fn is_along_mz(&self) -> bool {
        self.masses.is_some()
    }

    /// At their m/z, which need not rise, or else at their numbers.
    pub fn drawn_at(&self) -> &Axis {
        self.masses.as_ref().unwrap_or(&self.places)
    }
}

fn plain_mass(name: &str) -> Option<f64> {
    name.parse().ok().filter(|mz: &f64| mz.is_finite())
}

/// A name such as `X2006.01`, `mz_2006` or `2006.01 Da`, split around its number.
pub struct NumberedName<'a> {
    pub prefix: &'a str,
    pub number: &'a str,
    pub suffix: &'a str,
}

impl<'a> NumberedName<'a> {
    pub fn of(name: &'a str) -> Option<Self> {
        // MZmine writes <row>/<m/z>mz/<time>min.
        let name = name.split('/').find(|part| part.len() > 2 && part.ends_with("mz")).unwrap_or(name);
        let start = name.find(|letter: char| letter.is_ascii_digit())?;
        let end = name.rfind(|letter: char| letter.is_ascii_digit())? + 1;
        let number = &name[start..end];
        let marks = number.bytes().filter(|byte| !byte.is_ascii_digit()).collect::<Vec<u8>>();
        matches!(marks[..], [] | [b'.' | b',']).then(|| Self { prefix: &name[..start], number, suffix: &name[end..] })
    }

    pub fn says_mass(&self) -> bool {
        let letters = format!("{}{}", self.prefix, self.suffix)
            .to_lowercase()
            .replace(|letter: char| !letter.is_alphabetic(), "");
        ["", "x", "mz", "m", "mass", "da", "mzda", "massda"].contains(&letters.as_str())
    }

    /// The m/z in a name, whatever its prefix.
    pub fn mass_in(name: &str) -> Option<f64> {
        let split = NumberedName::of(name).filter(|split| split.says_mass() || split.number.contains('.'))?;
        split.number.replace(',', ".").parse().ok()
    }
}

impl PartialEq for ColumnNames {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.names, &other.names) || (self.id == other.id && self.names == other.names)
    }
}
