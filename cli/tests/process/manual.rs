//! The manual's console examples print what it says they do.

use std::path::Path;
use std::process::Command;

#[test]
fn every_console_example_is_current() {
    let binaries = Path::new(env!("CARGO_BIN_EXE_logcf")).parent().unwrap();
    let folder = tempfile::tempdir().unwrap();
    for page in ["../README.md", "../docs/cli.md", "../docs/algebraic.md"] {
        let text = std::fs::read_to_string(page).unwrap();
        let blocks = text.split("```").filter_map(|block| block.strip_prefix("console\n"));
        let steps: Vec<_> = blocks.flat_map(|block| block.split("$ ").skip(1)).collect();
        assert!(!steps.is_empty(), "{page}");
        for (line, shown) in steps.iter().filter_map(|step| step.split_once('\n')) {
            let line = line.replace("cargo run --release -q --", "logcf");
            let output = Command::new("/bin/sh")
                .args(["-c", &format!("{line} 2>&1")])
                .env_clear()
                .env("PATH", binaries)
                .current_dir(&folder)
                .output()
                .unwrap();
            assert_eq!(String::from_utf8_lossy(&output.stdout), shown, "{page}: {line}");
        }
    }
}
