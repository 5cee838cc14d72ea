fn main() -> std::process::ExitCode {
    ifcrules::run_command(std::env::args_os()).into()
}
