//! The `logcf` command.

mod allocator;

fn main() {
    // Its buffer is made now, so that locking it later takes no memory.
    let _ = std::io::stdout();
    logcf_cli::main(std::env::args_os())
}
