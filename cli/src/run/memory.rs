//! How much memory there is, and how much is in use. Linux tells both; other systems get a fixed
//! default, and the library's estimates alone.

use std::fs::read_to_string;
use std::path::Path;

const FALLBACK_BYTES: u64 = 4 << 30;

/// Three quarters of the least among the machine's memory and the limits set on this process.
pub fn default_budget() -> u64 {
    let machine = kibibytes("/proc/meminfo", "MemTotal:");
    let address_space = number_after("/proc/self/limits", "Max address space");
    let least = [machine, address_space, cgroup_limit()].into_iter().flatten().min();
    least.map_or(FALLBACK_BYTES, |bytes| bytes / 4 * 3)
}

/// The bytes that this process has allocated and touched.
pub fn resident() -> Option<u64> {
    kibibytes("/proc/self/status", "RssAnon:")
}

/// Such as `1.5 GiB`.
pub fn describe(bytes: u64) -> String {
    let power = (bytes.max(1).ilog2() / 10).min(4);
    let amount = (bytes as f64 / (1u64 << (10 * power)) as f64 * 10.0).round() / 10.0;
    format!("{amount} {}", ["bytes", "KiB", "MiB", "GiB", "TiB"][power as usize])
}

/// The least limit on this process's control group and those above it, in version 2 or 1.
fn cgroup_limit() -> Option<u64> {
    let groups = read_to_string("/proc/self/cgroup").ok()?;
    let limit = |line: &str| {
        let (controllers, group) = line.split_once(':')?.1.split_once(":/")?;
        let (root, file) = match controllers {
            "" => ("/sys/fs/cgroup", "memory.max"),
            "memory" => ("/sys/fs/cgroup/memory", "memory.limit_in_bytes"),
            _ => return None,
        };
        let files = Path::new(group).ancestors().map(|up| Path::new(root).join(up).join(file));
        files.filter_map(|file| number_after(file, "")).min()
    };
    groups.lines().filter_map(limit).min()
}

fn kibibytes(file: &str, label: &str) -> Option<u64> {
    number_after(file, label)?.checked_mul(1024)
}

fn number_after(file: impl AsRef<Path>, label: &str) -> Option<u64> {
    let text = read_to_string(file).ok()?;
    text.lines().find_map(|line| line.strip_prefix(label))?.split_whitespace().next()?.parse().ok()
}
