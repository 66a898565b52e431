use super::read_masses;
use crate::testing::seeded;
use proptest::prelude::*;

fn read(text: &str) -> Vec<(f64, String)> {
    let masses = read_masses("list", text.as_bytes()).unwrap_or_else(|cause| panic!("{text}: {cause}"));
    masses.into_iter().map(|mass| (mass.mz, mass.name.unwrap_or_default())).collect()
}

#[test]
fn a_named_list_is_the_same_however_it_is_written() {
    for text in [
        "m/z,name\n2415.5,PSM-mec\n3007,delta toxin\n",
        "name,m/z\r\nPSM-mec,2415.5\r\n\"delta toxin\",3007",
        "Nr;Protein;Masse\n1;PSM-mec;2415,5\n2;delta toxin;3007\n",
        "My panel\n\nid\tmz\tgene\tname\n101\t2415.5\tx\tPSM-mec\n230\t3007\ty\tdelta toxin",
        "2415.5 PSM-mec\n# from a paper\n3007 delta toxin",
        "2415,5 PSM-mec\n3,007 delta toxin",
        "2415.5,PSM-mec\n3007,delta toxin",
        "PSM-mec: 2415.5 Da\ndelta toxin: m/z 3007",
        "2415.5 PSM-mec, 3007 delta toxin",
        "PSM-mec (m/z 2415.5)\ndelta toxin (3007)",
        "Entry\tProtein names\tLength\tMass\nP1\tPSM-mec\t138\t2,415.5\nP2\tdelta toxin\t146\t3,007",
        "Protein,Year,Observed m/z\nPSM-mec,2014,2415.5\ndelta toxin,2012,3007",
        "PSM-mec,delta toxin\n2415.5,3007",
        "\u{feff}PSM-mec 2415.5; delta toxin 3007",
    ] {
        assert_eq!(read(text), [(2415.5, "PSM-mec".into()), (3007.0, "delta toxin".into())], "{text}");
    }
}

#[test]
fn a_bare_list_is_the_same_however_it_is_written() {
    for text in [
        "2415,3007,4590.5",
        "2415, 3007\n4590.5",
        "2415 3007 4590,5",
        "2415\t3007\t4590.5",
        "~2415\n3007Da\n4590.5±2",
        "m/z,intensity\n2415,900\n3007,120\n4590.5,77",
        "m/z\n2415\n3007\n4590,5\n",
        "2415;3007;4590.5",
        "1,2415\n2,3007\n3,4590.5",
    ] {
        assert_eq!(read(text), [2415.0, 3007.0, 4590.5].map(|mz| (mz, String::new())), "{text}");
    }
}

#[test]
fn numbers_in_a_name_are_no_masses() {
    assert_eq!(
        read("Hsp 70 2415\n3007 toxin, Josten 2014"),
        [(2415.0, "Hsp 70".into()), (3007.0, "toxin Josten 2014".into())]
    );
    assert_eq!(read("1046,5418 Angiotensin II; human"), [(1046.5418, "Angiotensin II human".into())]);
    assert_eq!(read("2000, 2100, 2200\n2300, 2400, 2500\n2600, 2700, 2800").len(), 9);
    assert_eq!(
        [read("845,912").len(), read("2415,3007\n4590,5032").len(), read("1046,5418\n1296,6848").len()],
        [2, 4, 2]
    );
}

#[test]
fn what_could_be_read_in_two_ways_is_refused() {
    for text in [
        "2415 900\n3007 120\n4590.5 77",
        "name,m/z 1+,m/z 2+\na,3007,1504\nb,4590,2295",
        "Score,Peak\n120,3007\n88,4590",
        "a,101,3007\nb,230,4590",
        "2410-2420 PSM-mec\n3007 toxin",
        "m/z,name\n2410-2420,PSM-mec\n3007,toxin",
        "11.7 kDa SAA\n3007 toxin",
        "11 683 SAA",
        "2415 PSM-mec\n± 500 ppm",
    ] {
        assert!(read_masses("list", text.as_bytes()).is_err(), "{text}");
    }
}

#[test]
fn a_line_without_a_mass_is_named() {
    for text in ["m/z,name\n2415,a\n3OO7,b\n4590,c", "\n2415 a\n3OO7 b"] {
        assert!(read_masses("list", text.as_bytes()).unwrap_err().to_string().contains("line 3"), "{text}");
    }
    assert!(read_masses("list", b"").is_err());
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn any_text_gives_masses_or_an_error(text in "([0-9]{1,5}|[,;.\t\n\r \"#:é-]|m/z|name){0,20}") {
        let masses = read_masses("list", text.as_bytes()).unwrap_or_default();
        prop_assert!(masses.iter().all(|mass| super::MASSES.contains(&mass.mz)));
    }
}
