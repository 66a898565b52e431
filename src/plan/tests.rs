use super::{Plan, PlanSettings, PlateFormat, Subjects};
use crate::math::grouping::{groups_by, set_of};
use crate::math::random::Random;
use crate::read::{Sheet, Well};
use crate::trust::LinkStrength;

const HEADINGS: [&str; 6] = ["sample", "patient", "group", "pair", "sex", "age"];

fn subjects(rows: Vec<Vec<String>>) -> Subjects {
    let headings = HEADINGS.map(String::from).into();
    Subjects {
        sheet: Sheet { source: "subjects.csv".into(), headings, rows: (2..).zip(rows).collect() },
        notes: Vec::new(),
    }
}

/// Listed class by class. `tied` is the share of subjects with a second visit, and that of those with a partner.
fn drawn(random: &mut Random, sizes: &[usize], tied: f64) -> Subjects {
    let mut rows = Vec::new();
    for (class, &size) in sizes.iter().enumerate() {
        for number in 0..size {
            let pair = if random.uniform() < tied { format!("m{number}") } else { String::new() };
            let sex = ["F", "M"][random.below(2)];
            let age = 30 + random.below(50);
            for visit in 0..1 + usize::from(random.uniform() < tied) {
                let patient = format!("p{class}x{number}");
                let cells = [
                    format!("{patient}v{visit}"),
                    patient,
                    format!("c{class}"),
                    pair.clone(),
                    sex.into(),
                    age.to_string(),
                ];
                rows.push(cells.into());
            }
        }
    }
    subjects(rows)
}

fn cells<'a>(plan: &'a Plan, heading: &str) -> Vec<&'a str> {
    plan.layout.roster.sheet.cells_under(heading)
}

fn span(counts: &[usize]) -> usize {
    counts.iter().max().unwrap() - counts.iter().min().unwrap()
}

#[test]
fn on_sheets_of_many_shapes_no_spot_is_shared_no_subject_is_split_and_the_classes_are_even() {
    let mut dealt = 0;
    for seed in 0..120 {
        let mut random = Random::new(seed, "sheets", 0);
        let sizes: Vec<usize> = (0..1 + random.below(4)).map(|_| 4 + random.below(70)).collect();
        let tied = [0.0, 0.0, 0.3, 1.0][random.below(4)];
        let sheet = drawn(&mut random, &sizes, tied);
        let settings = PlanSettings {
            plate: [48, 96, 384, 1536][random.below(4)],
            plates: (random.below(4) == 0).then(|| 2 + random.below(3)),
            replicates: 1 + random.below(4),
            calibrants: random.below(4),
            blanks: random.below(2),
            pools: random.below(3),
            mask: ["", "A1, B2-C3", "8"][random.below(3)].into(),
            balance: vec!["sex".into(), "age".into()],
            seed: seed as u32,
            ..PlanSettings::default()
        };
        let plan = match Plan::of(Some(&sheet), &settings) {
            Ok(plan) => plan,
            Err(cause) => {
                assert!(settings.plates.is_some() && cause.to_string().contains("too few spots"), "{seed}: {cause}");
                continue;
            }
        };
        dealt += 1;
        let plates = cells(&plan, "plate");
        let wells: Vec<Well> = cells(&plan, "well").into_iter().map(|well| Well::parse(well).unwrap()).collect();
        assert_eq!(set_of(plates.iter().zip(&wells)).len(), wells.len(), "{seed}");
        let format = PlateFormat::with_spots(settings.plate).unwrap();
        let masked = format.mask(&settings.mask).unwrap();
        assert!(
            wells.iter().all(|well| well.row < format.rows && well.column <= format.columns && !masked.contains(well))
        );

        let plates_of = |heading: &str| {
            groups_by(cells(&plan, heading).into_iter().zip(&plates).filter(|(cell, _)| !cell.is_empty()))
        };
        let spots_of_samples = plates_of("sample");
        assert_eq!(spots_of_samples.len(), sheet.sheet.rows.len());
        assert!(spots_of_samples.iter().all(|spots| spots.len() == settings.replicates));
        assert!(["patient", "pair"].into_iter().flat_map(plates_of).all(|own| set_of(own).len() == 1), "{seed}");
        let kept = (settings.calibrants + settings.blanks + settings.pools) * plan.review.plates.len();
        assert_eq!(wells.len(), sheet.sheet.rows.len() * settings.replicates + kept);

        // A subject with two visits may have to stand in for two others, and a full plate takes only what fits.
        let free = (settings.plate - masked.len()) * plan.review.plates.len() - wells.len();
        let are_full = free < 2 * sizes.len() * settings.replicates * plan.review.plates.len();
        let forced = if tied == 0.3 || (tied == 1.0 && are_full) { 2 } else { 1 };
        for class in plan.review.spread.iter().filter(|spread| spread.column == "group") {
            assert!(span(&class.subjects) <= forced, "{seed}: {:?} of {sizes:?}, {tied}", class.subjects);
        }
        assert_eq!(
            plan.review.link,
            (sizes.len() > 1).then_some(LinkStrength::None),
            "{seed}: {}",
            plan.review.verdict
        );
    }
    assert!(dealt > 90, "{dealt}");
}

#[test]
fn ticked_columns_are_even_over_plates_and_classes_over_the_parts_of_a_plate_and_the_order() {
    for seed in 0..10 {
        let sheet = drawn(&mut Random::new(seed, "sheets", 1), &[48, 96], 0.0);
        let settings =
            PlanSettings { replicates: 2, balance: vec!["sex".into(), "age".into()], ..PlanSettings::default() };
        let plan = Plan::of(Some(&sheet), &settings).unwrap();
        assert!(plan.review.spread.iter().all(|spread| span(&spread.subjects) <= 2), "{seed}");
        let classes = cells(&plan, "group");
        let wells = cells(&plan, "well").into_iter().map(|well| Well::parse(well).unwrap());
        let spots: Vec<(Well, &str)> = wells.zip(classes.clone()).collect();
        let share =
            |classes: Vec<&str>| classes.iter().filter(|&&class| class == "c0").count() as f64 / classes.len() as f64;
        let is_at_edge = |well: Well| [0, 7].contains(&well.row) || [1, 12].contains(&well.column);
        let by_edge = groups_by(spots.iter().map(|&(well, class)| (is_at_edge(well), class)));
        let by_quarter = groups_by(spots.iter().map(|&(well, class)| ((well.row < 4, well.column < 7), class)));
        let by_order = classes.chunks(24).map(<[&str]>::to_vec);
        for part in by_edge.into_iter().chain(by_quarter).chain(by_order) {
            let slack = 2.01 / part.len() as f64;
            assert!((share(part) - 1.0 / 3.0).abs() <= slack, "{seed}");
        }
    }
}

#[test]
fn a_seed_repeats_its_layout_and_another_gives_another() {
    let wells = |seed: u32| {
        let settings = PlanSettings { counts: "case=20, 25 controls".into(), seed, ..PlanSettings::default() };
        Plan::of(None, &settings).unwrap().layout.roster.sheet
    };
    assert_eq!(wells(1), wells(1));
    assert_ne!(wells(1).cells_under("class"), wells(2).cells_under("class"));
}

#[test]
fn a_mask_takes_spots_ranges_rows_columns_and_the_edge() {
    let plate = PlateFormat::with_spots(96).unwrap();
    let sizes = ["a01", "C4-B2", "H", "11-12", "edge", "A1; A1 A2", ""].map(|mask| plate.mask(mask).unwrap().len());
    assert_eq!(sizes, [1, 6, 12, 16, 36, 2, 0]);
    assert!(["I1", "A13", "13", "A1-", "middle"].iter().all(|mask| plate.mask(mask).is_err()));
    assert_eq!(plate.toggled("A1-A2, B1", 2).unwrap(), "A1-A3, B1");
    assert_eq!(plate.toggled("A1-A2, B1", 12).unwrap(), "A1-A2");
}

#[test]
fn subjects_that_just_fit_are_fitted() {
    // Two plates of 16 take 4 × 3 + 2 × 2, and 2 × 3 + 5 × 2. Taking the largest first leaves one over.
    let sizes = [vec![3; 6], vec![2; 7]].concat();
    let rows = sizes.iter().enumerate().flat_map(|(patient, &size)| {
        let cells = move |visit| [format!("s{patient}x{visit}"), format!("p{patient}"), format!("c{}", patient % 2)];
        (0..size).map(move |visit| cells(visit).into())
    });
    let settings = PlanSettings { plate: 48, replicates: 3, ..PlanSettings::default() };
    assert_eq!(Plan::of(Some(&subjects(rows.collect())), &settings).unwrap().review.plates.len(), 2);
}
