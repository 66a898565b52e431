//! What vendors and converters put in names, folders and terms.

use crate::files::{column, uniform, zip};
use crate::support::Lab;
use base64::prelude::{BASE64_STANDARD, Engine};

fn terms(accessions: &[u32]) -> String {
    accessions.iter().map(|accession| format!(r#"<cvParam accession="MS:{accession}"/>"#)).collect()
}

/// `axis` are the terms of its first array.
fn spectrum(attributes: &str, own: &[u32], axis: &[u32]) -> String {
    let array = |accessions: &[u32], value: &dyn Fn(usize) -> f64| {
        let bytes: Vec<u8> = (0..300).flat_map(|point| value(point).to_le_bytes()).collect();
        format!(
            "<binaryDataArray>{}{}<binary>{}</binary></binaryDataArray>",
            terms(&[1000523]),
            terms(accessions),
            BASE64_STANDARD.encode(bytes)
        )
    };
    let arrays =
        array(axis, &|point| 2000.0 + point as f64) + &array(&[1000515], &|point| uniform(attributes.len(), point));
    format!("<spectrum {attributes}>{}{arrays}</spectrum>", terms(own))
}

fn mzml(for_all: &[u32], spectra: &str) -> String {
    format!(
        r#"<mzML><fileContent>{}</fileContent><run startTimeStamp="2024-05-06T10:00:00Z">{spectra}</run></mzML>"#,
        terms(for_all)
    )
}

fn bruker(lab: &Lab, folder: &str, more: &str) {
    let acqu = "##$ML1= 5000000\n##$ML2= 400\n##$ML3= 0\n##$TD= 300\n##$DELAY= 20000\n##$DW= 20\n##$BYTORDA= 0\n";
    lab.write(&format!("{folder}/acqu"), format!("{acqu}{more}"));
    let seed = folder.bytes().map(usize::from).sum();
    lab.write(
        &format!("{folder}/fid"),
        (0..300).flat_map(|point| ((1000.0 * uniform(seed, point)) as i32).to_le_bytes()).collect::<Vec<_>>(),
    );
}

#[test]
fn a_row_finds_its_spectrum_by_spot_or_by_the_path_it_was_converted_from() {
    let lab = Lab::new();
    let ids = [r#"id="7" spotID="B3""#, r#"id="file=P01_x002f_0_A1_x002f_1_x002f_1SLin_x002f_fid""#];
    lab.write("study/plate.mzML", mzml(&[], &ids.map(|id| spectrum(id, &[], &[1000514])).concat()));
    lab.write("study/samples.csv", "file,class\nB3,a\nP01,b");
    let spectra = &lab.json("inspect study")["spectra"];
    assert_eq!([column(spectra, "class"), column(spectra, "date")], [["a", "b"], ["2024-05-06"; 2]]);
}

#[test]
fn each_kind_of_spectrum_in_mzml_is_known_for_what_it_is() {
    let lab = Lab::new();
    let kind = |flags: &str| lab.json(&format!("inspect a.mzML {flags}"))["spectra"][0]["kind"].clone();
    lab.write("a.mzML", mzml(&[1000127], &spectrum("", &[], &[1000514])));
    assert_eq!([kind(""), kind("--assume-profile")], ["centroid", "profile"]);
    lab.write("a.mzML", mzml(&[], &spectrum("", &[1000580], &[1000514])));
    assert_eq!(kind(""), "tandem");
    for (own, axis, cause) in [
        (&[1000928][..], &[1000514][..], "calibration"),
        (&[], &[1000595], "flight times"),
        (&[], &[1000514, 1003826], "grid"),
    ] {
        lab.write("a.mzML", mzml(&[], &spectrum("", own, axis)));
        lab.fail("inspect a.mzML", 1, &[cause]);
    }
}

#[test]
fn bruker_folders_of_every_mode_name_their_sample_and_modes_are_not_mixed() {
    let lab = Lab::new();
    bruker(&lab, "study/P1/0_A1/1/1Lin", "");
    bruker(&lab, "study/P1/0_A1/2/1Ref", "");
    bruker(&lab, "study/P2/1_A2/1/1SLin", "");
    bruker(&lab, "study/P3/0_A3/1/1SRef", "##$SPType= 1\n");
    lab.write("study/samples.csv", "file,class\nP1,a\nP2,b\nP3,b");
    let spectra = |flags: &str| lab.json(&format!("inspect study {flags}"))["spectra"].take();
    assert_eq!(column(&spectra(""), "class"), ["a", "a", "b", "b"]);
    assert_eq!(column(&spectra(""), "included"), ["true", "false", "true", "false"]);
    assert_eq!(column(&spectra("--kind reflector-profiles"), "included"), ["false", "true", "false", "false"]);
}

#[test]
fn a_zip_in_deflate64_with_names_in_a_code_page_is_read_with_a_note() {
    let lab = Lab::new();
    // With no match longer than 257 bytes, Deflate and Deflate64 are one format, so only the method's number changes.
    let mut bytes = zip(&[("Xa.txt", &crate::files::profile(1))]);
    let directory = bytes.windows(4).position(|four| four == b"PK\x01\x02").unwrap();
    for (method, name) in [(8, 30), (directory + 10, directory + 46)] {
        bytes[method] = 9;
        bytes[name] = 0x9b;
    }
    lab.write("a.zip", bytes);
    let inspection = lab.json("inspect a.zip");
    assert_eq!(inspection["spectra"][0]["points"], 60);
    assert!(inspection["problems"].to_string().contains("encoded"));
}

#[test]
fn the_instrument_and_the_polarity_are_read_from_groups_of_parameters_too() {
    let lab = Lab::new();
    for (name, model, polarity) in [("a", "microflex", 1000130), ("b", "ultraflex", 1000129)] {
        let groups = format!(
            r#"<referenceableParamGroup id="i"><cvParam accession="MS:1001534" name="flex series"/>
            <userParam name="instrument model" value="{model}"/></referenceableParamGroup>
            <referenceableParamGroup id="s">{}</referenceableParamGroup>
            <instrumentConfiguration><referenceableParamGroupRef ref="i"/></instrumentConfiguration><run"#,
            terms(&[polarity])
        );
        let scan = spectrum(r#"id="1""#, &[], &[1000514]).replacen('>', r#"><referenceableParamGroupRef ref="s"/>"#, 1);
        lab.write(&format!("study/{name}.mzML"), mzml(&[], &scan).replace("<run", &groups));
    }
    let columns = lab.json("inspect study")["columns"].to_string();
    for value in ["flex series microflex", "flex series ultraflex", "positive", "negative"] {
        assert!(columns.contains(value), "{value}: {columns}");
    }
}

fn classes(lab: &Lab, call: &str) -> Vec<String> {
    column(&lab.json(&format!("inspect {call}"))["spectra"], "class")
}

#[test]
fn the_rows_of_a_plate_of_1536_spots_go_on_past_z() {
    let lab = Lab::new();
    ["A1", "AA1", "AF48"].iter().for_each(|well| bruker(&lab, &format!("run/0_{well}/1/1SLin"), ""));
    lab.write("wells.csv", "well,class\nA1,a\nAA1,b\nAF48,c\n");
    let numbers: String = (1..=48).map(|number| format!(",{number}")).collect();
    lab.write("map.csv", format!("class{numbers}\nA,a\nZ\nAA,b\nAF{}c\n", ",".repeat(48)));
    for sheet in ["wells.csv", "map.csv"] {
        let spectra = lab.json(&format!("inspect run {sheet}"))["spectra"].take();
        assert_eq!(column(&spectra, "class"), ["a", "b", "c"], "{sheet}");
    }
}

#[test]
fn classes_that_lie_apart_on_a_plate_of_1536_spots_are_noticed() {
    let lab = Lab::new();
    let table = crate::support::table(48, 30, 2, |row, column| 100.0 + uniform(row, column));
    let well = |row: usize| format!("{}{}", [["A", "B"], ["AE", "AF"]][row % 2][row / 2 % 2], 1 + row / 4);
    let rows = table.lines().skip(1).enumerate().map(|(row, line)| format!("{line},{}\n", well(row)));
    lab.write("t.csv", format!("{},well\n{}", table.lines().next().unwrap(), rows.collect::<String>()));
    let conditions = lab.json("evaluate t.csv --repeats 1")["conditions"].take();
    assert!(
        crate::support::list(&conditions).iter().any(|one| one["kind"] == "position" && one["is_confounded"] == true),
        "{conditions}"
    );
}

#[test]
fn a_spot_on_the_second_chip_is_another_spot() {
    let lab = Lab::new();
    ["0_A1", "0_A2", "1_A1"].iter().for_each(|spot| bruker(&lab, &format!("run/{spot}/1/1SLin"), ""));
    lab.write("wells.csv", "well,class\nA1,a\nA2,b\n");
    assert_eq!(classes(&lab, "run wells.csv"), ["a", "b", ""]);
    lab.write("chips.csv", "well,class\n0_A1,a\n0_A2,b\n1_A1,c\n");
    assert_eq!(classes(&lab, "run chips.csv"), ["a", "b", "c"]);
}

#[test]
fn converters_keep_the_spot_and_the_sample() {
    let lab = Lab::new();
    for (name, id) in [("P0_0_G1_1", "a"), ("P0_0_G1_2", "bb"), ("P1_0_G2_1", "ccc")] {
        lab.write(
            &format!("compass/{name}_1SLin.mzML"),
            mzml(&[], &spectrum(&format!(r#"id="{id}""#), &[], &[1000514])),
        );
    }
    lab.write("wells.csv", "well,class\nG1,a\nG2,b\n");
    lab.write("names.csv", "sample,class\nP0,a\nP1,b\n");
    assert_eq!([classes(&lab, "compass wells.csv"), classes(&lab, "compass names.csv")], [["a", "a", "b"]; 2]);
    let scan = |(id, spot): (&str, &str)| {
        let term = format!(r#"><cvParam accession="MS:1000552" name="maldi spot identifier" value="{spot}"/>"#);
        spectrum(&format!(r#"id="{id}""#), &[], &[1000514]).replacen('>', &term, 1)
    };
    lab.write("tims.mzML", mzml(&[], &[("scan=9", "G1"), ("scan=10", "G2")].map(scan).concat()));
    assert_eq!(classes(&lab, "tims.mzML wells.csv"), ["a", "b"]);
}

#[test]
fn a_plate_map_may_lie_anywhere_and_be_little_used() {
    let lab = Lab::new();
    ["C1", "C2", "D1", "D2"].iter().for_each(|well| bruker(&lab, &format!("run/0_{well}/1/1SLin"), ""));
    for map in [
        ",1,2,3,4,5,6\nA\nB\nC,a,b\nD,b,a\nE\n\nSpotted twice, see the book\n",
        ",1,2,3,4,5,6\nC,a,b\nD,b,a\n",
        ",1,2\nA\nB\nC,a,b\nD,b,a\n",
        "Platte vom Montag\n\n,,,1,2,3,,Legende\n,,C,a,b,,,a = krank\n,,D,b,a,,,b = gesund\n",
        ",C,D\n1,a,b\n2,b,a\n",
        ",1.0,2.0\nC,P1,P2\n,a,b\nD,P3,P4\n,b,a\n",
    ] {
        lab.write("map.csv", map);
        assert_eq!(classes(&lab, "run map.csv"), ["a", "b", "b", "a"], "{map}");
    }
}

#[test]
fn data_files_of_matlab_and_r_are_named_with_what_to_export() {
    let lab = Lab::new();
    lab.write("a.mat", b"MATLAB 5.0 MAT-file, Platform: PCWIN\0\0\x01IM");
    lab.fail("inspect a.mat", 1, &["MATLAB", "CSV"]);
    lab.write("a.RData", b"RDX3\nX\n\0\0\0\x03");
    lab.fail("inspect a.RData", 1, &["R data", "write.csv"]);
}
