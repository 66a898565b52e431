//! Exported figures, at their printed sizes. Text is measured here in a real font, which the layout never does.

use crate::support::{Lab, Noise};
use plotters::style::{FontStyle, IntoFont, register_font};

#[derive(Debug)]
struct Label {
    text: String,
    across: [f64; 2],
    down: [f64; 2],
}

fn attribute<'a>(element: &'a str, name: &str) -> &'a str {
    element.split_once(&format!(" {name}=\"")).map_or("", |(_, rest)| rest.split('"').next().unwrap())
}

fn labels(svg: &str) -> Vec<Label> {
    assert!(register_font("sans-serif", FontStyle::Normal, dejavu::sans::regular()).is_ok());
    let labels = svg.split("<text").skip(1).map(|element| {
        let [x, y, size] = ["x", "y", "font-size"].map(|name| attribute(element, name).parse::<f64>().unwrap());
        let text = element.split_once('>').unwrap().1.split('<').next().unwrap().trim().replace("&apos;", "'");
        // plotters takes a size for the height of a line, which in this font is 1.164 of its size.
        let width = size * f64::from(("sans-serif", 1164.0).into_font().box_size(&text).unwrap().0) / 1000.0;
        let before = match attribute(element, "text-anchor") {
            "start" => 0.0,
            "middle" => 0.5 * width,
            _ => width,
        };
        // From the top of a capital to the foot of a g.
        let half = 0.47 * size;
        match element.contains("rotate(") {
            true => Label { text, across: [x - half, x + half], down: [y + before - width, y + before] },
            false => Label { text, across: [x - before, x - before + width], down: [y - half, y + half] },
        }
    });
    labels.collect()
}

fn texts(lab: &Lab, file: &str) -> Vec<String> {
    labels(&lab.read(file)).into_iter().map(|label| label.text).collect()
}

fn assert_legible(lab: &Lab, folder: &str) {
    let names =
        std::fs::read_dir(lab.path(folder)).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    for name in names.filter(|name| name.ends_with(".svg")) {
        let svg = lab.read(&format!("{folder}/{name}"));
        let corner: Vec<f64> = attribute(&svg, "viewBox").split(' ').map(|side| side.parse().unwrap()).collect();
        let labels = labels(&svg);
        assert!(labels.len() >= 2, "{folder}/{name}");
        for (place, label) in labels.iter().enumerate() {
            let is_inside = label.across[0].min(label.down[0]) >= -1.0
                && label.across[1] <= corner[2] + 1.0
                && label.down[1] <= corner[3] + 1.0;
            assert!(
                is_inside && !label.text.contains('…') && !label.text.ends_with(" more"),
                "{folder}/{name}: {label:?}"
            );
            let overlap = |[a, b]: [f64; 2], [c, d]: [f64; 2]| b.min(d) > a.max(c);
            let met = labels[..place]
                .iter()
                .find(|other| overlap(other.across, label.across) && overlap(other.down, label.down));
            assert!(met.is_none(), "{folder}/{name}: {label:?} and {met:?}");
        }
    }
}

fn class_name(class: usize) -> String {
    format!("Species {}", (b'A' + class as u8) as char)
}

/// Profiles of 60 peaks on two plates. Each class is higher in two peaks, and the upper half of the axis is empty.
fn write_study(lab: &Lab, classes: usize, each: usize) {
    let mut noise = Noise::new(1);
    let mut sheet = String::from("file,class,batch,spot\n");
    for row in 0..classes * each {
        let class = row % classes;
        let heights: Vec<f64> =
            (0..60).map(|peak| (0.2 * noise.normal()).exp() * if peak % 30 == class { 900.0 } else { 300.0 }).collect();
        let points = (0..2400).map(|point| {
            let peak = heights
                .get(point / 20)
                .map_or(0.0, |height| height * (-((point % 20) as f64 - 10.0).powi(2) / 8.0).exp());
            format!("{} {:.1}\n", 9000 + 4 * point, 50.0 + peak + 3.0 * noise.normal())
        });
        lab.write(&format!("study/s{row:03}x.txt"), points.collect::<String>());
        let spot = format!("{}{}", (b'A' + (row / 24) as u8) as char, row % 24 + 1);
        sheet += &format!("s{row:03}x.txt,{},plate {},{spot}\n", class_name(class), row / classes % 2);
    }
    lab.write("study/samples.csv", sheet);
}

#[test]
fn no_two_labels_overlap_and_none_is_cut_off_in_any_figure() {
    for (classes, each) in [(2, 20), (20, 6)] {
        let lab = Lab::new();
        write_study(&lab, classes, each);
        let mut calls = vec!["evaluate study --repeats 1", "explore study"];
        if classes == 2 {
            calls.push("evaluate study --repeats 1 --method spa --prepare auto --permutations 19");
            calls.push("evaluate study --repeats 1 --method common-peaks");
            calls.push("evaluate study --repeats 1 --method scale-space");
            calls.push("compare study --repeats 1 --methods spa,lasso,dense");
        }
        for width in ["one-column", "two-columns"] {
            for (number, call) in calls.iter().enumerate() {
                lab.succeed(&format!("{call} --export {width}{number} --figure-width {width} --dpi 100"));
                assert_legible(&lab, &format!("{width}{number}"));
            }
            // Labels must not make room by going missing.
            for (file, wanted) in
                [("0/confusion", 2), ("0/fingerprint", 1), ("0/marker-1", 1), ("1/leading-peaks", 1), ("1/gel", 1)]
            {
                let texts = texts(&lab, &format!("{width}{file}.svg"));
                for name in (0..classes).map(class_name) {
                    assert!(
                        texts.iter().filter(|text| text.starts_with(&name)).count() >= wanted,
                        "{width}{file}: {name}"
                    );
                }
            }
            let of_roc = texts(&lab, &format!("{width}0/roc.svg")).join("|");
            assert!(["AUC", "|sensitivity|", "1 − specificity"].iter().all(|words| of_roc.contains(words)), "{of_roc}");
        }
    }
}

#[test]
fn a_figure_has_the_size_the_colours_and_the_order_that_were_asked_for() {
    let lab = Lab::with_serum("");
    let flags =
        "--figure-width 100 --figure-height 60 --font-size 9 --dpi 600 --colour disease=#123456 --class-order disease";
    lab.succeed(&format!("evaluate study --repeats 1 --export out {flags} --save-project saved"));
    let svg = lab.read("out/marker-1.svg");
    assert_eq!([attribute(&svg, "width"), attribute(&svg, "height")], ["100mm", "60mm"]);
    let pixels: f64 = attribute(&svg, "viewBox").split(' ').nth(2).unwrap().parse().unwrap();
    let font: f64 = attribute(&svg, "font-size").parse().unwrap();
    assert!((font / pixels * 100.0 / 25.4 * 72.0 - 9.0).abs() < 0.05);
    let png = png::Decoder::new(std::io::Cursor::new(std::fs::read(lab.path("out/marker-1.png")).unwrap()))
        .read_info()
        .unwrap();
    assert_eq!((png.info().size(), png.info().pixel_dims.unwrap().xppu), ((2362, 1417), 23_622));

    lab.succeed("evaluate saved --repeats 1 --export again");
    for file in ["out/marker-1.svg", "again/fingerprint.svg", "again/pca-by-class.svg", "again/close-ups.svg"] {
        let texts = texts(&lab, file);
        let first = texts.iter().find(|text| text.starts_with("control") || text.starts_with("disease")).unwrap();
        assert!(first.starts_with("disease") && lab.read(file).contains("#123456"), "{file}");
    }
    let caption = lab.read("out/captions.txt").lines().find(|line| line.starts_with("roc:")).unwrap().to_string();
    assert!(caption.contains("n = 40 subjects (20 control, 20 disease)") && caption.contains("5-fold"), "{caption}");
    assert!(
        ["peaks were detected", "BMC Bioinformatics 18:160"]
            .iter()
            .all(|words| lab.read("out/methods.txt").contains(words))
    );

    lab.succeed("evaluate saved --repeats 1 --export grey --greyscale");
    let grey = lab.read("grey/fingerprint.svg");
    assert!(grey.split("=\"#").skip(1).all(|colour| colour[..2] == colour[2..4] && colour[..2] == colour[4..6]));
    lab.fail("evaluate study --export out --dpi 1200", 2, &["72 to 600 dpi"]);
}

#[test]
fn a_table_is_drawn_on_its_masses_and_a_profile_opens_on_its_peaks() {
    let lab = Lab::new();
    let mut noise = Noise::new(1);
    let mut table = crate::support::table(30, 4, 2, |row, column| (noise.normal() + (row % 2 * column) as f64).exp());
    for (column, mz) in ["7100.5", "2400.25", "3350.5", "5020.75"].iter().enumerate() {
        table = table.replace(&format!("peak{column}"), mz);
    }
    lab.write("table.csv", table);
    lab.succeed("evaluate table.csv --repeats 1 --export table");
    for figure in ["fingerprint", "gel", "spectrum"] {
        let texts = texts(&lab, &format!("table/{figure}.svg"));
        assert!(texts.contains(&"m/z".into()) && texts.contains(&"4000".into()), "{figure}: {texts:?}");
    }
    write_study(&lab, 2, 10);
    lab.succeed("evaluate study --repeats 1 --export profiles");
    let ticks = texts(&lab, "profiles/fingerprint.svg").into_iter().filter_map(|text| text.parse::<u32>().ok());
    assert!((13_000..=14_000).contains(&ticks.max().unwrap()));
}

fn table_of_classes(names: [&str; 2]) -> String {
    let mut noise = Noise::new(2);
    let rows = (0..24).map(|row| {
        let heights: Vec<String> =
            (0..6).map(|peak| (noise.normal() + (row % 2 * peak) as f64).exp().to_string()).collect();
        format!("patient{row}x,{},{}\n", names[row % 2], heights.join(","))
    });
    format!("sample,class,2100.5,2400.25,3350.5,5020.75,6100.5,7300.5\n{}", rows.collect::<String>())
}

#[test]
fn long_names_are_wrapped_and_a_figure_too_small_for_them_is_named() {
    let lab = Lab::new();
    let names = ["Staphylococcus aureus methicillin resistant", "Staphylococcus aureus methicillin sensitive"];
    lab.write("table.csv", table_of_classes(names));
    lab.succeed("evaluate table.csv --repeats 1 --export out --figure-width one-column --dpi 72");
    for figure in ["roc", "marker-1", "fingerprint", "confusion"] {
        let text = texts(&lab, &format!("out/{figure}.svg")).join(" ");
        assert!(names.iter().any(|name| text.contains(name)) && !text.contains('…'), "{figure}: {text}");
    }
    let small =
        lab.succeed("evaluate table.csv --repeats 1 --export small --figure-width 45 --figure-height 40 --dpi 72");
    assert!(String::from_utf8_lossy(&small.stderr).contains("some names are cut"));
}

#[test]
fn classes_with_numbers_stand_in_the_order_of_their_numbers() {
    let lab = Lab::new();
    lab.write("table.csv", table_of_classes(["day 10", "day 2"]));
    lab.succeed("evaluate table.csv --repeats 1 --export out --dpi 72");
    assert_eq!(texts(&lab, "out/marker-1.svg").iter().find(|text| text.starts_with("day")).unwrap()[..5], *"day 2");
}

#[test]
fn a_study_without_classes_has_its_figures() {
    let lab = Lab::new();
    lab.write("table.csv", table_of_classes(["", ""]).replace("class,", "").replace(",,", ","));
    lab.succeed("explore table.csv --export out --dpi 72");
    assert!(lab.read("out/captions.txt").contains("n = 24 subjects."));
    assert_legible(&lab, "out");
}

#[test]
fn the_tree_is_written_as_newick() {
    let lab = Lab::new();
    lab.write("table.csv", "sample,class,a,b,c,d\nit's,x,9,1,2,1\n\"p,q\",x,8,1,3,1\nr,y,1,9,1,4\ns,y,1,7,1,5\n");
    let merges = lab.json("explore table.csv --export out")["merges"].take();
    let height = |merge: usize| merges[merge]["height"].as_f64().unwrap();
    let tree = lab.read("out/tree.nwk");
    assert!(
        tree.starts_with("((") && tree.ends_with(");\n") && tree.contains("'it''s':") && tree.contains("'p,q':"),
        "{tree}"
    );
    let total: f64 =
        tree.split(':').skip(1).map(|rest| rest.split([',', ')']).next().unwrap().parse::<f64>().unwrap()).sum();
    assert!((total - (height(0) + height(1) + 2.0 * height(2))).abs() < 1e-4, "{tree}");
}
