//! Systems that are short of memory, that switch AVX off, or whose streams do not block.

use std::io::Read;
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;
use std::process::{Command, Stdio};

use crate::{Run, command, finish, run};

fn under(program: &str, before: &[&str], args: &[&str]) -> Run {
    let mut command = Command::new(program);
    command.args(before).arg(env!("CARGO_BIN_EXE_logcf")).args(args);
    finish(command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap())
}

#[test]
fn a_limit_of_the_system_on_memory_is_status_3() {
    // With so large a budget, only the system stops it.
    for budget in [&[][..], &["--max-memory=1T"]] {
        for (limit, threads) in [("-v 200000", "1"), ("-d 200000", "64"), ("-v 300000", "64")] {
            let script = format!("ulimit {limit}; exec \"$0\" \"$@\"");
            let args = ["--count", "--threads", threads, "x^2 - 2", "(x+1)^60000-x^3"];
            let stopped = under("sh", &["-c", &script], &[budget, &args].concat());
            assert_eq!(stopped.fails(3, &["memory"]).out, "2\n");
        }
    }
}

#[test]
#[cfg(target_arch = "x86_64")]
#[ignore = "needs qemu-user"]
fn avx_is_not_used_where_the_system_has_it_switched_off() {
    let (cpu, p) = (["-cpu", "Haswell,-xsave"], run(&["gen", "T", "100"]).printed());
    assert_eq!(under("qemu-x86_64", &cpu, &["--count", &p]).out, "100\n");
    under("qemu-x86_64", &cpu, &["--kernel=avx2", "x"]).fails(2, &["lacks"]);
}

#[test]
fn an_output_that_does_not_block_waits_for_its_reader() {
    let (mut ours, theirs) = UnixStream::pair().unwrap();
    theirs.set_nonblocking(true).unwrap();
    let batch = "x^3 - 2x;".repeat(10_000);
    let child = command(&[&batch]).stdout(OwnedFd::from(theirs)).spawn().unwrap();
    let mut printed = vec![0];
    ours.read_exact(&mut printed).unwrap();
    std::thread::sleep(std::time::Duration::from_secs(1));
    ours.read_to_end(&mut printed).unwrap();
    assert_eq!(finish(child).printed(), "");
    assert!(printed == run(&[&batch]).printed().as_bytes());
}
