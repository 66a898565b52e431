//! Generates `www/types.ts` from the Rust types.

use super::{Action, View};
use crate::analysis::SharedMarker;
use crate::explore::Findings;
use crate::plot::{Chart, ChartOptions, Outline, Readout};
use crate::report::Export;
use std::collections::BTreeMap;
use ts_rs::{Config, TS, TypeVisitor};

#[derive(Default)]
struct Declarations(BTreeMap<String, String>);

impl TypeVisitor for Declarations {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        let config = Config::default();
        if T::output_path().is_none() {
            return;
        }
        let declaration = format!("export {}\n", T::decl(&config));
        match self.0.insert(T::ident(&config), declaration.clone()) {
            Some(known) => assert_eq!(known, declaration, "two types have one name"),
            None => T::visit_dependencies(self),
        }
    }
}

#[test]
fn the_page_has_the_current_types() {
    let mut found = Declarations::default();
    found.visit::<View<'static>>();
    found.visit::<Findings<'static>>();
    found.visit::<SharedMarker>();
    found.visit::<Action>();
    found.visit::<Chart>();
    found.visit::<ChartOptions>();
    found.visit::<Outline>();
    found.visit::<Readout>();
    found.visit::<Export>();
    found.visit::<crate::style::Print>();
    let text = format!(
        "// Generated from the Rust types by `UPDATE=1 cargo test current_types`.\n\n{}",
        found.0.into_values().collect::<Vec<_>>().join("\n")
    );
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/www/types.ts");
    if std::env::var_os("UPDATE").is_some() {
        std::fs::write(path, &text).unwrap();
    }
    assert!(
        std::fs::read_to_string(path).unwrap() == text,
        "www/types.ts is out of date: run `UPDATE=1 cargo test current_types`"
    );
}
