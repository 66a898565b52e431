//! The `peakprint` command.

fn main() -> std::process::ExitCode {
    peakprint::run()
}
