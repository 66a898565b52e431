//! The arithmetic of dates.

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

/// Counts the days from the start of the year 1, so that dates can be compared and subtracted.
pub fn day_number(year: u32, month: u32, day: u32) -> u32 {
    let whole_years = year - 1;
    let leap_days = whole_years / 4 - whole_years / 100 + whole_years / 400;
    365 * whole_years + leap_days + (1..month).map(|earlier| days_in(year, earlier)).sum::<u32>() + day
}

pub fn days_in(year: u32, month: u32) -> u32 {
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
    assert_eq!(day_number(2000, 2, 29) - day_number(1970, 1, 1), 951_782_400 / 86_400);
}
