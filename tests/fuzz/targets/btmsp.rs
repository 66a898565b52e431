#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| peakprint_fuzz::xml("mainSpectrumData", bytes));
