//! The `logcf` command.

fn main() {
    logcf_cli::main()
}
