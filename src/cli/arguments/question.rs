use super::values::by_name;
use crate::samples::{Answer, ClassMaking, DateOrder, Filter, MergedClass, Nature, Question, Relation};
use clap::Args;

/// The longer of two signs that begin alike comes first.
const SIGNS: [(&str, Relation); 6] = [
    ("!=", Relation::NoneOf),
    ("<=", Relation::AtMost),
    (">=", Relation::AtLeast),
    ("<", Relation::Below),
    (">", Relation::Above),
    ("=", Relation::OneOf),
];

#[derive(Args)]
#[group(skip)]
pub struct QuestionFlags {
    /// Merge values into one class; other values keep their names (repeatable)
    #[arg(long, value_name = "NAME=VALUE,VALUE", value_parser = merge, help_heading = "Question")]
    pub class: Vec<MergedClass>,
    /// Make two classes of a column of numbers: up to this one, and above it
    #[arg(long, value_name = "NUMBER", value_parser = finite, allow_negative_numbers = true, help_heading = "Question")]
    cut: Option<f64>,
    /// Use only these rows, such as sex=F or 'age>50'; also with !=, <, <= and >= (repeatable)
    #[arg(long = "where", value_name = "COLUMN=VALUE,VALUE", value_parser = filter, help_heading = "Question")]
    pub filters: Vec<Filter>,
    /// Keep these rows out of everything, and score the final model on them once
    #[arg(long, value_name = "COLUMN=VALUE,VALUE", value_parser = filter, help_heading = "Question")]
    pub test: Option<Filter>,
    /// This column is a condition of measuring, such as a plate or an order (repeatable)
    #[arg(long, value_name = "COLUMN", help_heading = "Question")]
    condition: Vec<String>,
    /// This column is a trait of the subjects, such as their age (repeatable)
    #[arg(long = "trait", value_name = "COLUMN", help_heading = "Question")]
    traits: Vec<String>,
    /// This column follows from the class, as a stage or a tumour marker does (repeatable)
    #[arg(long, value_name = "COLUMN", help_heading = "Question")]
    follows_class: Vec<String>,
    /// For dates that could be read both ways: day-first or month-first
    #[arg(long, value_name = "ORDER", value_parser = by_name::<DateOrder>, help_heading = "Question")]
    pub date_order: Option<DateOrder>,
}

impl QuestionFlags {
    /// Each part that is given takes the place of a project's.
    pub fn question(&self, earlier: Question) -> Question {
        let given = ClassMaking { cut: self.cut, merges: self.class.clone() };
        Question {
            classes: if given == ClassMaking::default() { earlier.classes } else { given },
            filters: if self.filters.is_empty() { earlier.filters } else { self.filters.clone() },
            test: self.test.clone().or(earlier.test),
        }
    }

    pub fn answers(&self) -> Vec<Answer> {
        let by_nature = [
            (&self.condition, Nature::Condition),
            (&self.traits, Nature::Trait),
            (&self.follows_class, Nature::FollowsClass),
        ];
        let answers = by_nature.into_iter().flat_map(|(columns, nature)| {
            columns.iter().map(move |column| Answer { column: column.clone(), nature, outcome: None })
        });
        answers.collect()
    }

    pub fn columns(&self) -> impl Iterator<Item = &String> {
        let filtered = self.filters.iter().chain(&self.test).map(|filter| &filter.column);
        filtered.chain(&self.condition).chain(&self.traits).chain(&self.follows_class)
    }
}

fn finite(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|number: &f64| number.is_finite()).ok_or("give a number, such as 2 or 0.5")
}

/// A value that holds a comma stands in double quotes, as in a CSV file.
fn values(text: &str) -> Option<Vec<String>> {
    let mut reader = csv::ReaderBuilder::new().has_headers(false).trim(csv::Trim::All).from_reader(text.as_bytes());
    let record = reader.records().next()?.ok()?;
    record.iter().map(|value| Some(value.to_string()).filter(|value| !value.is_empty())).collect()
}

fn merge(text: &str) -> Result<MergedClass, &'static str> {
    let advice = "give a class and its values, as in resistant=I,R";
    let (class, rest) = text.split_once('=').filter(|(class, _)| !class.trim().is_empty()).ok_or(advice)?;
    Ok(MergedClass { class: class.trim().into(), values: values(rest).ok_or(advice)? })
}

fn filter(text: &str) -> Result<Filter, &'static str> {
    let advice = "give a column and its values or a bound, as in sex=F or 'age>50'";
    let sign_at = |start: usize| SIGNS.iter().find(|(sign, _)| text[start..].starts_with(sign));
    let first_sign = text.char_indices().skip(1).find_map(|(start, _)| Some((start, sign_at(start)?)));
    let (start, &(sign, relation)) = first_sign.ok_or(advice)?;
    let rest = text[start + sign.len()..].trim();
    let values = if relation.lists_values() { values(rest) } else { (!rest.is_empty()).then(|| vec![rest.into()]) };
    Ok(Filter { column: text[..start].trim().into(), relation, values: values.ok_or(advice)? })
}
