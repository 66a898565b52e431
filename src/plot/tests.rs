use super::figure::{Figure, Ink, Layer, Mark, Note, Scale};
use super::frame::Frame;
use super::viewport::Viewport;
use super::{labels, svg};

fn two_dots() -> Figure {
    let dots = Layer::of(Mark::Dots, Ink::Series(0), "cases", [(2.0, 0.25), (8.0, 0.75)])
        .noted([Note::new("a", 7), Note::new("b", 9)]);
    Figure::new("", "", Scale::fixed("x", 0.0, 10.0)).panel(Scale::share("y"), 1.0, vec![dots])
}

#[test]
fn pointer_and_table_give_the_plotted_values() {
    let figure = two_dots();
    let view = Viewport::of_file(&figure);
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
    let view = Viewport::of_file(&figure);
    let on_name = (Frame::new(&figure, &view).legend.entries[0].left + 25.0, 10.0);
    assert!(!figure.toggle_at(&view, (400.0, 200.0)) && figure.toggle_at(&view, on_name));
    assert!(!svg(&figure, &view).unwrap().contains("<circle"));
}

#[test]
fn labels_stay_inside_their_panel() {
    let corners = [(0.0, 1.0), (10.0, 1.0), (0.0, 0.0), (10.0, 0.0)];
    let layer = Layer::of(Mark::Labels, Ink::Strong, "", corners).noted(corners.map(|_| Note::plain("12345.6")));
    let figure = Figure::new("", "", Scale::fixed("", 0.0, 10.0)).panel(Scale::fixed("", 0.0, 1.0), 1.0, vec![layer]);
    let frame = Frame::new(&figure, &Viewport::of_file(&figure));
    let (panel, y) = &frame.panels[0];
    let placed = labels::place(&panel.layers[0], false, &frame.x, y);
    assert_eq!(placed.len(), 4);
    for (across, down) in placed.into_iter().map(|label| label.centre) {
        assert!((frame.x.pixels.0 + 20.0..frame.x.pixels.1 - 20.0).contains(&across));
        assert!((y.pixels.1..y.pixels.0 - 6.0).contains(&down));
    }
}

#[test]
fn a_peak_of_one_point_reaches_the_top_of_a_dense_line() {
    let spike = Layer::of(Mark::Line, Ink::Series(0), "", (0..100_000).map(|i| (f64::from(i), f64::from(i == 54_321))));
    let figure = Figure::new("", "", Scale::free("x")).panel(Scale::fixed("y", 0.0, 1.0), 1.0, vec![spike]);
    let svg = svg(&figure, &Viewport::of_file(&figure)).unwrap();
    let outline = svg.split("<polygon").nth(1).unwrap().split("points=\"").nth(1).unwrap().split('"').next().unwrap();
    let top = outline.split_whitespace().map(|point| point.split(',').nth(1).unwrap().parse::<i32>().unwrap()).min();
    assert!(top.unwrap() <= 20, "{top:?}");
}
