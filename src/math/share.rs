//! A threshold on counts, such as "four in five". It compares whole numbers, so no rounding decides a tie.

#[derive(Clone, Copy)]
pub struct Share {
    part: usize,
    whole: usize,
}

impl Share {
    pub const fn of(part: usize, whole: usize) -> Self {
        Self { part, whole }
    }

    pub fn is_reached(self, count: usize, total: usize) -> bool {
        count * self.whole >= total * self.part
    }

    pub fn is_exceeded(self, count: usize, total: usize) -> bool {
        count * self.whole > total * self.part
    }
}

#[cfg(test)]
mod tests {
    use super::Share;

    #[test]
    fn a_tie_reaches_a_share_and_does_not_exceed_it() {
        let share = Share::of(3, 10);
        assert_eq!([8, 9, 10].map(|count| share.is_reached(count, 30)), [false, true, true]);
        assert_eq!([8, 9, 10].map(|count| share.is_exceeded(count, 30)), [false, false, true]);
    }
}
