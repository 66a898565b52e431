//! Sample sheets as laboratories keep them.

use crate::files::{column, profile, workbook, zip};
use crate::support::Lab;

const REPLICATES: [&str; 4] = ["P1_1.txt", "P1_2.txt", "P2_1.txt", "P2_2.txt"];

fn with_spectra(names: &[&str]) -> Lab {
    let lab = Lab::new();
    for (seed, name) in names.iter().enumerate() {
        lab.write(&format!("study/{name}"), profile(seed));
    }
    lab
}

/// Each spectrum's class, and whether the first two, and only they, share a subject.
#[track_caller]
fn assert_two_subjects(lab: &Lab, flags: &str) {
    let spectra = &lab.json(&format!("inspect study {flags}"))["spectra"];
    let subjects = column(spectra, "subject");
    assert_eq!(column(spectra, "class"), ["a", "a", "b", "b"]);
    assert!(!subjects[0].is_empty() && subjects[0] == subjects[1] && subjects[1] != subjects[2], "{subjects:?}");
}

#[test]
fn replicates_are_found_however_the_sheet_gives_them() {
    let sheets = [
        ("Sample name,class,Run1,Run2\nP1,a,P1_1.txt,P1_2.txt\nP2,b,P2_1.txt,P2_2.txt", ""),
        ("sample,class\nP1,a\nP2,b", ""),
        (",file,strain,replicate,class\n1,P1_1,x,1,a\n2,P1_2,x,2,a\n3,P2_1,y,1,b\n4,P2_2,y,2,b", ""),
        ("ID,file,name,class\n1,P1_1,x,a\n2,P1_2,x,a\n3,P2_1,y,b\n4,P2_2,y,b", ""),
        (
            "paciente,grupo,archivo\nx,a,P1_1\nx,a,P1_2\ny,b,P2_1\ny,b,P2_2",
            "--class-column grupo --subject-column paciente",
        ),
    ];
    for (sheet, flags) in sheets {
        let lab = with_spectra(&REPLICATES);
        lab.write("study/labels.csv", sheet);
        assert_two_subjects(&lab, flags);
    }
}

#[test]
fn the_right_tab_is_used_and_a_merged_cell_holds_for_all_its_rows() {
    let lab = with_spectra(&REPLICATES);
    let labels = "file,subject,class\nP1_1,x,a\nP1_2,,a\nP2_1,y,b\nP2_2,y,b";
    lab.write("labels.xlsx", workbook(&[("Spectra", labels), ("Patients", "patient,class\nx,a\ny,b")], Some("B2:B3")));
    assert_two_subjects(&lab, "--sheet labels.xlsx");
}

#[test]
fn an_open_document_is_a_sheet_and_a_text_document_is_skipped() {
    let lab = with_spectra(&REPLICATES);
    let cell = |text: &str| {
        format!(r#"<table:table-cell office:value-type="string"><text:p>{text}</text:p></table:table-cell>"#)
    };
    let rows = [["sample", "class"], ["P1", "a"], ["P2", "b"]]
        .map(|row| format!("<table:table-row>{}</table:table-row>", row.map(cell).concat()));
    let content = format!(
        r#"<office:document-content><table:table table:name="a">{}</table:table></office:document-content>"#,
        rows.concat()
    );
    let kind = "application/vnd.oasis.opendocument.spreadsheet";
    lab.write(
        "study/samples.ods",
        zip(&[("mimetype", kind), ("content.xml", &content), ("META-INF/manifest.xml", "<manifest/>")]),
    );
    lab.write("study/protocol.docx", zip(&[("[Content_Types].xml", "<Types/>"), ("word/document.xml", "<w/>")]));
    assert_two_subjects(&lab, "");
    assert_eq!(column(&lab.json("inspect study")["problems"], "severity"), ["skipped"]);
}

#[test]
fn rows_may_give_wells_and_a_plate_map_is_a_sheet() {
    let wells = ["x_0_A1_1.txt", "x_0_A1_2.txt", "x_0_B2_1.txt", "x_0_B2_2.txt"];
    for (sheet, flags) in [("well,class\nA01,a\nB2,b", ""), (",1,2,3,4,5,6\nA,a\nB,,b", "--class-column subject")] {
        let lab = with_spectra(&wells);
        lab.write("study/plate.csv", sheet);
        assert_two_subjects(&lab, flags);
    }
}

#[test]
fn a_cell_means_what_it_shows() {
    let lab = with_spectra(&["001.txt", "002.txt", "Joa\u{303}o.txt", "z.txt"]);
    lab.write("study/samples.xlsx", workbook(&[("tab", "file,class\n1,R\n2,S\nJo\u{e3}o,R\nz,-")], None));
    assert_eq!(column(&lab.json("inspect study")["spectra"], "class"), ["R", "S", "R", ""]);
    lab.write("signs.csv", "file,class\n001,+\n002,-\nz,?");
    assert_eq!(column(&lab.json("inspect study --sheet signs.csv")["spectra"], "class"), ["+", "-", "", ""]);
    lab.write("quote.csv", "file,class,note\n001,a,\"odd\n002,b,\n");
    lab.fail("inspect study --sheet quote.csv", 1, &["line 2", "quote"]);
}

#[test]
fn a_stray_table_leaves_the_class_folders_in_force() {
    let lab = with_spectra(&["a/1.txt", "a/2.txt", "b/3.txt", "b/4.txt"]);
    for stray in ["file,prediction\nother.txt,b", "file,prediction\n1.txt,b"] {
        lab.write("study/predictions.csv", stray);
        assert_eq!(column(&lab.json("inspect study")["spectra"], "class"), ["a", "a", "b", "b"]);
    }
}

#[test]
fn a_sheet_can_leave_spectra_out() {
    let lab = with_spectra(&REPLICATES);
    lab.write("study/samples.csv", "file,class,use\nP1_1,a,no\nP1_2,a,\nP2_1,b,yes\nP2_2,b,");
    assert_eq!(column(&lab.json("inspect study")["spectra"], "included"), ["false", "true", "true", "true"]);
}

#[test]
fn many_rows_with_one_fault_give_one_message_that_names_the_cause() {
    let lab = with_spectra(&["raw/x.txt", "binned/x.txt"]);
    lab.write(
        "study/samples.csv",
        format!("code,class\n{}", (0..500).map(|row| format!("q{row},a\n")).collect::<String>()),
    );
    let message = String::from_utf8(lab.command("evaluate study").output().unwrap().stderr).unwrap();
    assert!(
        message.lines().count() < 5 && message.contains("500 rows") && !message.contains("Add a sample sheet"),
        "{message}"
    );
    lab.write("study/samples.csv", "code,class\nx,a");
    lab.fail("evaluate study", 1, &["“binned”, “raw”", "only one"]);
}

#[test]
fn a_merged_cell_holds_in_a_tab_of_numbers_and_in_an_open_document() {
    let lab = Lab::new();
    let rows: String = (0..30).map(|row| format!("{},{},{row},7\n", 1000 + row, ["a", ""][row.min(1)])).collect();
    lab.write("t.xlsx", workbook(&[("tab", &format!("sample,class,2000.5,3000.5\n{rows}"))], Some("B2:B31")));
    assert_eq!(column(&lab.json("inspect t.xlsx")["spectra"], "class"), ["a"; 30]);

    let lab = with_spectra(&["a.txt", "b.txt", "c.txt"]);
    let cell = |span: &str, text: &str| {
        format!(r#"<table:table-cell {span} office:value-type="string"><text:p>{text}</text:p></table:table-cell>"#)
    };
    let rows = [
        cell("", "file") + &cell("", "class"),
        cell("", "a") + &cell(r#"table:number-rows-spanned="2""#, "x"),
        cell("", "b") + "<table:covered-table-cell/>",
        cell("", "c") + &cell("", "y"),
    ];
    let rows = rows.map(|cells| format!("<table:table-row>{cells}</table:table-row>")).concat();
    let content = format!(
        r#"<office:document-content><table:table table:name="t">{rows}</table:table></office:document-content>"#
    );
    let files = [
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", "<manifest/>"),
        ("content.xml", &content),
    ];
    lab.write("study/samples.ods", zip(&files));
    assert_eq!(column(&lab.json("inspect study")["spectra"], "class"), ["x", "x", "y"]);
}

#[test]
fn a_tab_that_explains_the_columns_or_the_codes_labels_nothing() {
    let lab = with_spectra(&["a.txt", "b.txt", "c.txt"]);
    let legend = "name,group\nfile,the spectrum\nclass,0 is healthy\nage,in years";
    let tabs = [
        ("Legende", legend),
        ("Codes", "code,label\n0,healthy\n1,ill"),
        ("Proben", "file,class,age\na,0,50\nb,1,61\nc,1,47"),
    ];
    lab.write("study/book.xlsx", workbook(&tabs, None));
    let inspection = lab.json("inspect study");
    assert_eq!(column(&inspection["spectra"], "class"), ["0", "1", "1"]);
    assert!(inspection["problems"].to_string().contains("explains the columns"));
}
