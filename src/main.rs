//! The `vatnest` program.

fn main() -> std::process::ExitCode {
    vatnest::run_program()
}
