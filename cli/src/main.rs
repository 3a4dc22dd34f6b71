//! The `logcf` command.

fn main() {
    logcf_cli::main(std::env::args_os())
}
