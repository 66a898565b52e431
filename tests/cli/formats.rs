use crate::support::{Lab, number};

#[test]
fn a_sheet_gives_the_same_labels_however_it_was_saved() {
    let lab = Lab::with_serum("");
    let clean = lab.read("study/samples.csv").replace("disease", "maladie aiguë");
    let labels = |sheet: Vec<u8>| {
        lab.write("study/samples.csv", sheet);
        lab.json("inspect study")["spectra"].take()
    };
    let expected = labels(clean.clone().into());
    assert_eq!(expected[2]["class"], "maladie aiguë");
    let titled = format!("Serum study\n\n{}", clean.replace("file,class,subject", "File Name,GROUP,Patient ID"));
    let variants = [
        titled.replace(',', ";").replace('\n', ";;\r\n").into(),
        clean.replace('/', "\\").replace(".txt", "").chars().map(|letter| letter as u8).collect(),
        format!("\u{feff}{}", clean.replace(',', "\t")).encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ];
    variants.into_iter().for_each(|sheet| assert_eq!(labels(sheet), expected));
}

/// Writes a Bruker spectrum of 2,000 points, 2 ns apart, whose only peak is at `apex`. Gives what `inspect` finds.
fn bruker(more_parameters: &str, apex: usize) -> serde_json::Value {
    let lab = Lab::new();
    let counts = (0..2000).map(|point| if point == apex { 900i32 } else { 10 });
    lab.write("s/0_A1/1/1SLin/fid", counts.flat_map(i32::to_le_bytes).collect::<Vec<u8>>());
    let usual = "##$TD= 2000\n##$DELAY= 40000\n##$DW= 2\n##$BYTORDA= 0\n##$ML1= 4000000\n##$ML2= 300\n##$ML3= -0.02\n";
    lab.write("s/0_A1/1/1SLin/acqu", format!("{usual}{more_parameters}##END=\n"));
    lab.json("inspect s")["spectra"][0].take()
}

fn flight_time(point: usize) -> f64 {
    40_000.0 + 2.0 * point as f64
}

/// The reader solves for m/z. Here its answer is put into the forward formula.
#[test]
fn a_cubic_calibration_gives_masses_with_the_recorded_flight_times() {
    let constants =
        "##$NTBCal= <V3.0CCalibrator 12 V1.0CTOF2CalibrationConstants 40000 2 250 3900000 -0.05 0.0004 1.5 2>\n";
    let found = bruker(constants, 700);
    assert_eq!(found["calibration"], "cubic");
    for (key, point) in [("first_mz", 0), ("mz_at_max", 700), ("last_mz", 1999)] {
        let root = (number(&found[key]) + 1.5).sqrt();
        let time = 250.0 + (1e12f64 / 3_900_000.0).sqrt() * root - 0.05 * root.powi(2) + 0.0004 * root.powi(3);
        assert!((time - flight_time(point)).abs() < 1e-6, "{key}: {time}");
    }
}

#[test]
fn high_precision_calibration_corrects_only_between_its_limits_and_only_if_in_use() {
    let plain = bruker("", 700);
    let apex = number(&plain["mz_at_max"]);
    assert!((300.0 + 500.0 * apex.sqrt() - 0.02 * apex - flight_time(700)).abs() < 1e-6);
    let with_correction = |is_used: &str| {
        let limits = "##$HPClOrd= 2\n##$HPClBLo= 6500\n##$HPClBHi= 7500\n";
        bruker(
            &format!(
                "##$HPClUse= {is_used}\n{limits}##$HPCStr= <V1.0CHPCData Order 2 vCoeff V1.0VectorDouble 3 0.5 -0.0002 0.00000002 c2 0>\n"
            ),
            700,
        )
    };
    let corrected = with_correction("yes");
    assert_eq!(corrected["calibration"], "quadratic + HPC");
    assert!((number(&corrected["mz_at_max"]) - (apex - (0.5 - 0.0002 * apex + 2e-8 * apex * apex))).abs() < 1e-9);
    assert_eq!((&corrected["first_mz"], &corrected["last_mz"]), (&plain["first_mz"], &plain["last_mz"]));
    assert_eq!(with_correction("no")["mz_at_max"], plain["mz_at_max"]);
}
