//! The `frostrie` command.

fn main() -> std::process::ExitCode {
    frostrie_cli::main()
}
