//! The `frostrie` command.

#[global_allocator]
static ALLOCATOR: frostrie_cli::Allocator = frostrie_cli::Allocator;

fn main() -> std::process::ExitCode {
    frostrie_cli::run(std::env::args_os()).into()
}
