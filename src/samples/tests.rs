use super::class_making::MergedClass;
use super::{ClassMaking, Column, ColumnName, ColumnType, DateOrder, Filter, Relation, Samples};
use crate::error::StudyError;

fn column_in(order: Option<DateOrder>, cells: &[&str]) -> Column {
    let naming = ColumnName { name: "x".into(), heading: "x".into(), sources: Vec::new() };
    let cells: Vec<_> = cells.iter().map(|&cell| Some(cell.to_string()).filter(|cell| !cell.is_empty())).collect();
    Column::new(naming, &cells, order)
}

fn column(cells: &[&str]) -> Column {
    column_in(None, cells)
}

fn shown(column: &Column) -> Vec<&str> {
    column.levels.iter().map(|level| level.shown()).collect()
}

fn passing(column: &Column, relation: Relation, value: &str) -> Result<Vec<String>, StudyError> {
    let filter = Filter { column: "X".into(), relation, values: vec![value.into()] };
    let passes = filter.rows(&Samples { columns: vec![column.clone()] })?;
    Ok((0..passes.len()).filter(|&row| passes[row]).map(|row| column.text(row).unwrap().into()).collect())
}

#[test]
fn a_type_follows_from_the_values() {
    let cases: [(&[&str], ColumnType); 8] = [
        (&["1", "2,5", "", "<0,5"], ColumnType::Number),
        (&["1", "2", "3", "4", "lost"], ColumnType::Number),
        (&["1", "R", "S"], ColumnType::Category),
        (&["20240310", "20240311"], ColumnType::Time),
        (&["20240310", "20240311", "20240312", "20240313", "20240399"], ColumnType::Number),
        (&["A1", "B2", "c03"], ColumnType::Well),
        (&["P1", "P2", "P3"], ColumnType::Category),
        (&["s1_2_24", "s2_2_24"], ColumnType::Category),
    ];
    for (cells, kind) in cases {
        assert_eq!(column(cells).kind, kind, "{cells:?}");
    }
}

#[test]
fn censored_numbers_sort_as_numbers() {
    let sorted = ["<0.5", "<=0.5", "0.5", "2", "16", "≥ 16", ">16", "1,200", ">54000.00"];
    let mut cells = sorted;
    cells.reverse();
    assert_eq!(shown(&column(&cells)), sorted);
}

#[test]
fn a_date_means_the_same_in_every_spelling() {
    let days = ["2024-03-25", "2024/3/25", "25.03.2024", "25.3.24", "25/03/2024", "3/25/24", "25-Mar-24", "20240325"];
    let more = ["March 25th, 2024", "25. März 2024", "mardi 25 mars 2024", "2024年3月25日", "2024-03-25T00:00:00"];
    for cell in days.into_iter().chain(more).chain(["25032024", "Mon Mar 25 00:00:00 2024"]) {
        assert_eq!(shown(&column(&[cell])), ["2024-03-25"], "{cell}");
    }
    for cell in ["2024-03-25 14:05", "2024-03-25T14:05:00+01:00", "3/25/2024 2:05 PM", "25.03.2024, 14:05:00.0"] {
        assert_eq!(shown(&column(&[cell])), ["2024-03-25 14:05"], "{cell}");
    }
    for cell in ["2023-02-29", "13/13/2024", "1:2", "2024-03-25 25:00", "1-2-3", "12:é", "4294967295:00 pm"] {
        assert_ne!(column(&[cell]).kind, ColumnType::Time, "{cell}");
    }
}

#[test]
fn the_order_of_day_and_month_comes_from_the_column_or_else_from_the_user() {
    let settled = column_in(Some(DateOrder::DayFirst), &["03/04/2024", "03/25/2024"]);
    assert_eq!((shown(&settled), settled.has_open_date_order), (vec!["2024-03-04", "2024-03-25"], false));
    let cells = ["03/04/2024", "04/03/2024"];
    assert!(matches!(passing(&column(&cells), Relation::Below, "2024-04-01"), Err(StudyError::DateOrderOpen { .. })));
    for (order, earlier) in [(DateOrder::DayFirst, cells[1]), (DateOrder::MonthFirst, cells[0])] {
        assert_eq!(passing(&column_in(Some(order), &cells), Relation::Below, "2024-04-01").unwrap(), [earlier]);
    }
}

#[test]
fn a_filter_passes_only_what_is_sure() {
    let numbers = column(&["<=2", "2.0", "4", ">1", ">2", "", "<8"]);
    assert_eq!(passing(&numbers, Relation::Above, "2").unwrap(), ["4", ">2"]);
    assert_eq!(passing(&numbers, Relation::AtMost, "2").unwrap(), ["<=2", "2.0"]);
    assert_eq!(passing(&numbers, Relation::OneOf, "2").unwrap(), ["2.0"]);
    let times = column(&["2024-03-10 09:00", "2024-03-10", "2024-03-11 08:00"]);
    assert_eq!(passing(&times, Relation::OneOf, "10 Mar 2024").unwrap().len(), 2);
    assert_eq!(passing(&times, Relation::Above, "2024-03-10").unwrap(), ["2024-03-11 08:00"]);
    let sexes = column(&["F", "M", ""]);
    assert_eq!(passing(&sexes, Relation::NoneOf, "m").unwrap(), ["F"]);
    assert!(passing(&sexes, Relation::Above, "1").is_err() && passing(&numbers, Relation::Above, "old").is_err());
}

#[test]
fn a_cut_gives_no_class_to_a_value_that_could_lie_on_either_side() {
    let mics = column(&["<=0.5", "2", "4", ">1", ">16", "no growth"]);
    let classes = |making: &ClassMaking| -> Vec<String> {
        let by_level = making.classes(&mics);
        mics.level_of.iter().map(|level| by_level[level.unwrap()].clone().unwrap_or_default()).collect()
    };
    let mut making = ClassMaking { cut: Some(2.0), merges: Vec::new() };
    assert_eq!(classes(&making), ["<=2", "<=2", ">2", "", ">2", ""]);
    making.merges.push(MergedClass { class: "S".into(), values: vec!["<=2".into(), "no growth".into()] });
    assert_eq!(classes(&making), ["S", "S", ">2", "", ">2", "S"]);
}

#[test]
fn neither_a_slip_nor_full_stops_overrule_the_order_that_was_said() {
    let mut cells: Vec<String> = (1..=12).map(|day| format!("03/{day:02}/2024")).collect();
    cells.push("25/01/2024".into());
    let with_slip = column_in(Some(DateOrder::MonthFirst), &cells.iter().map(String::as_str).collect::<Vec<_>>());
    assert_eq!(shown(&with_slip)[..2], ["2024-01-25", "2024-03-01"]);
    assert_eq!(shown(&column_in(Some(DateOrder::MonthFirst), &["03.04.2024"])), ["2024-03-04"]);
    let unsaid = column(&["03.04.2024"]);
    assert_eq!((shown(&unsaid), unsaid.has_open_date_order), (vec!["2024-04-03"], false));
    assert_eq!(shown(&column(&["24-01-01", "24-01-09", "24-02-17", "24-03-30"]))[3], "2024-03-30");
}
