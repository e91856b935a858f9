//! The `frostrie` command.

fn main() -> std::process::ExitCode {
    frostrie_cli::run(std::env::args_os()).into()
}
