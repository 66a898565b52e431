//! Tests on the real studies and files that `PEAKPRINT_STUDIES` points at. Where those are absent, they are listed as ignored.
//!
//! The usual harness cannot skip a test at run time, so these are named below. A test that is not named is dead code,
//! which clippy reports.

mod calls;
mod formats;
mod likeness;
mod maldiquant;
mod references;
mod studies;
#[path = "../support/mod.rs"]
mod support;

use libtest_mimic::{Arguments, Trial};

/// The tests, which run only if the condition holds.
macro_rules! tests_if {
    ($condition:expr => $($test:path),+ $(,)?) => {{
        let is_absent = !$condition;
        vec![$(Trial::test(stringify!($test), || {
            $test();
            Ok(())
        })
        .with_ignored_flag(is_absent)),+]
    }};
}

fn main() {
    let has_studies = support::studies().exists();
    let tests = [
        tests_if!(support::format_samples().exists() =>
        formats::public_test_files_match_the_values_of_other_readers,
        references::the_protozoa_open_and_turn_the_meat_away,
        ),
        tests_if!(has_studies && maldiquant::is_installed() => maldiquant::techniques_agree_with_maldiquant_on_real_spectra),
        tests_if!(has_studies =>
            calls::swabs_with_few_of_either_class_are_called_evenly,
            calls::a_stated_error_holds_on_the_other_half_of_the_isolates,
            calls::no_glycan_is_split_in_two_and_no_plate_clusters_apart,
            calls::copepods_binned_anew_keep_their_calls,
            calls::alike_mice_are_not_joined_and_their_replicates_are,
            formats::biotyper_spectra_have_their_typed_names_and_blanks_are_flagged,
            formats::copies_beside_a_fid_are_not_counted,
            likeness::clusters_follow_the_species,
            likeness::a_library_names_known_samples_and_turns_others_away,
            likeness::a_species_that_the_library_never_saw_gets_no_match,
            references::one_spectrum_of_each_species_names_the_others_and_no_stranger,
            studies::spa_with_ten_markers,
            studies::refined_with_ten_markers,
            studies::the_default_on_peak_tables,
            studies::scale_space_on_ovarian,
            studies::every_method_on_species_and_endotoxin,
            studies::shuffled_subjects_give_chance,
            studies::doubtful_studies_draw_their_warnings,
            studies::studies_that_do_not_carry_over_say_so_and_sound_ones_stay_sound,
            studies::replicates_that_nothing_names_are_found_with_the_figure_of_the_true_subjects,
            studies::the_glycans_figure_holds_among_subjects_of_like_sex_and_age,
            studies::glycan_peak_lists_run_from_their_workbooks,
            studies::the_learning_curve_of_the_isolates_has_the_shape_of_scikit_learns,
            studies::a_model_of_bacteria_accepts_bacteria_and_refuses_plasma,
        ),
    ];
    libtest_mimic::run(&Arguments::from_args(), tests.into_iter().flatten().collect()).exit();
}
