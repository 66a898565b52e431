use super::figure::{Figure, Ink, Layer, Mark, Note, Scale};
use super::frame::Frame;
use super::palette::usual_colour;
use super::{labels, svg};
use crate::style::Print;

fn two_dots() -> Figure {
    let dots = Layer::of(Mark::Dots, Ink::Series(0), "cases", [(2.0, 0.25), (8.0, 0.75)])
        .noted([Note::new("a", 7), Note::new("b", 9)]);
    Figure::new("", "", Scale::fixed("x", 0.0, 10.0)).panel(Scale::share("y"), 1.0, vec![dots])
}

#[test]
fn pointer_and_table_give_the_plotted_values() {
    let figure = two_dots();
    let view = Print::default().view_of(&figure);
    let frame = Frame::new(&figure, &view);
    let near = (frame.x.pixel(8.0) + 3.0, frame.panels[0].1.pixel(0.75));
    let found = figure.readout(&view, near).unwrap();
    assert_eq!((found.lines.join("|").as_str(), found.id), ("b|x 8|y 0.75", Some(9)));
    assert_eq!((figure.outline().range, figure.values_at(&view, (frame.x.pixels.1, 0.0))[0]), ((0.0, 10.0), 10.0));
    assert_eq!(figure.table()[1], ["cases: y", "a", "2", "0.25"]);
    assert_eq!(figure.ids_within(&view, (near.0, near.1 + 5.0), (frame.x.pixel(5.0), 0.0)), [9]);
}

#[test]
fn a_click_on_the_legend_hides_a_series() {
    let mut figure = two_dots();
    let view = Print::default().view_of(&figure);
    let on_name = (Frame::new(&figure, &view).legend.entries[0].left + 25.0, 10.0);
    assert!(!figure.toggle_at(&view, (400.0, 200.0)) && figure.toggle_at(&view, on_name));
    assert!(!svg(&figure, &view, &Print::default()).unwrap().contains("<circle"));
}

#[test]
fn labels_stay_inside_their_panel() {
    let corners = [(0.0, 1.0), (10.0, 1.0), (0.0, 0.0), (10.0, 0.0)];
    let layer = Layer::of(Mark::Labels, Ink::Strong, "", corners).noted(corners.map(|_| Note::plain("12345.6")));
    let figure = Figure::new("", "", Scale::fixed("", 0.0, 10.0)).panel(Scale::fixed("", 0.0, 1.0), 1.0, vec![layer]);
    let frame = Frame::new(&figure, &Print::default().view_of(&figure));
    let (panel, y) = &frame.panels[0];
    let placed = labels::place(&panel.layers[0], panel, &frame.x, y);
    assert_eq!(placed.len(), 4);
    for (across, down) in placed.into_iter().map(|label| label.area.centre) {
        assert!((frame.x.pixels.0 + 20.0..frame.x.pixels.1 - 20.0).contains(&across));
        assert!((y.pixels.1..y.pixels.0 - 6.0).contains(&down));
    }
}

#[test]
fn a_peak_of_one_point_reaches_the_top_of_a_dense_line() {
    let spike = Layer::of(Mark::Line, Ink::Series(0), "", (0..100_000).map(|i| (f64::from(i), f64::from(i == 54_321))));
    let figure = Figure::new("", "", Scale::free("x")).panel(Scale::fixed("y", 0.0, 1.0), 1.0, vec![spike]);
    let svg = svg(&figure, &Print::default().view_of(&figure), &Print::default()).unwrap();
    let outline = svg.split("<polygon").nth(1).unwrap().split("points=\"").nth(1).unwrap().split('"').next().unwrap();
    let top = outline.split_whitespace().map(|point| point.split(',').nth(1).unwrap().parse::<i32>().unwrap()).min();
    assert!(top.unwrap() <= 25, "{top:?}");
}

/// In CIELAB, as seen without red cones and without green ones (Viénot, Brettel and Mollon 1999).
fn as_seen_by_dichromats(colour: u32) -> [[f64; 3]; 2] {
    let [_, red, green, blue] = colour.to_be_bytes().map(|level| (f64::from(level) / 255.0).powf(2.2));
    [(0.1124, 0.004), (0.2928, -0.0223)].map(|(share_of_red, into_blue)| {
        let yellow = share_of_red * red + (1.0 - share_of_red) * green;
        let blue = (blue + into_blue * (red - green)).max(0.0);
        let [x, y, z] = [0.1899, 0.0722, 0.8728].map(|share| (share * blue + (1.0 - share) * yellow).cbrt());
        [116.0 * y, 500.0 * (x - y), 200.0 * (y - z)]
    })
}

#[test]
fn the_colours_that_share_a_shape_differ_for_the_colour_blind() {
    for (one, other) in (0..7).flat_map(|one| (0..one).map(move |other| (one, other))) {
        let [first, second] = [one, other].map(|series| as_seen_by_dichromats(usual_colour(series)));
        for (a, b) in first.iter().zip(&second) {
            let difference = a.iter().zip(b).map(|(a, b)| (a - b).powi(2)).sum::<f64>().sqrt();
            assert!(difference > 15.0, "{one} and {other}: {difference}");
        }
    }
}
