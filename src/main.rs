//! The `pathscope` program.

fn main() -> std::process::ExitCode {
    pathscope::run_command_line()
}
