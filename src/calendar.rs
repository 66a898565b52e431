//! Dates as reports and models state them.

/// The day in UTC, as `2024-05-31`, from seconds since 1970.
pub fn date_at(seconds: f64) -> String {
    let mut days = (seconds / 86_400.0) as u32;
    let mut year = 1970;
    let mut month = 1;
    while days >= days_in(year, month) {
        days -= days_in(year, month);
        year += month / 12;
        month = month % 12 + 1;
    }
    format!("{year}-{month:02}-{:02}", days + 1)
}

fn days_in(year: u32, month: u32) -> u32 {
    let is_leap = year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
    match month {
        2 => 28 + u32::from(is_leap),
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

#[test]
fn dates_agree_with_the_date_command() {
    assert_eq!([0.0, 951_782_400.0, 1_798_761_599.0].map(date_at), ["1970-01-01", "2000-02-29", "2026-12-31"]);
}
