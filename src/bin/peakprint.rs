fn main() -> std::process::ExitCode {
    peakprint::run()
}
