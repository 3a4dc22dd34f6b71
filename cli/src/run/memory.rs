//! How much memory there is, and how much is in use. Linux tells both; other systems get a fixed
//! default, and the library's estimates alone.

use std::fs::read_to_string;
use std::path::Path;

const FALLBACK_BYTES: u64 = 4 << 30;
/// The address space that a thread takes before any work: its stacks, and its arena in glibc.
const THREAD_BYTES: u64 = 128 << 20;

/// Three quarters of the least among the machine's memory and the limits set on this process.
pub fn default_budget() -> u64 {
    let machine = number_after("/proc/meminfo", "MemTotal:").map(|kib| kib << 10);
    let groups = read_to_string("/proc/self/cgroup").unwrap_or_default();
    let least = [machine, ulimit(), cgroup_limit(&groups, "/sys/fs/cgroup".as_ref())]
        .into_iter()
        .flatten()
        .min();
    least.map_or(FALLBACK_BYTES, |bytes| bytes / 4 * 3)
}

/// How many threads leave room for work under `ulimit`.
pub fn most_threads() -> usize {
    ulimit().map_or(usize::MAX, |bytes| (bytes / THREAD_BYTES).max(1) as usize)
}

fn ulimit() -> Option<u64> {
    let limit = |name| number_after("/proc/self/limits", name);
    ["Max address space", "Max data size"].into_iter().filter_map(limit).min()
}

/// The bytes that this process has allocated and touched.
pub fn resident() -> Option<u64> {
    number_after("/proc/self/status", "RssAnon:").map(|kib| kib << 10)
}

/// Such as `1.5 GiB`.
pub fn describe(bytes: u64) -> String {
    let power = (bytes.max(1).ilog2() / 10).min(4);
    let amount = (bytes as f64 / (1u64 << (10 * power)) as f64 * 10.0).round() / 10.0;
    format!("{amount} {}", ["bytes", "KiB", "MiB", "GiB", "TiB"][power as usize])
}

/// The least limit on this process's control group and those above it, in version 2 or 1.
fn cgroup_limit(groups: &str, mounts: &Path) -> Option<u64> {
    let limit = |line: &str| {
        let (controllers, group) = line.split_once(':')?.1.split_once(":/")?;
        let file = match controllers {
            "" => "memory.max",
            _ if controllers.split(',').any(|name| name == "memory") => "memory.limit_in_bytes",
            _ => return None,
        };
        // Joined controllers are mounted under their joint name, or under each one's own.
        let roots = [controllers, "memory"].map(|name| mounts.join(name));
        let files = Path::new(group)
            .ancestors()
            .flat_map(|up| roots.iter().map(move |root| root.join(up).join(file)));
        files.filter_map(|file| number_after(file, "")).min()
    };
    groups.lines().filter_map(limit).min()
}

fn number_after(file: impl AsRef<Path>, label: &str) -> Option<u64> {
    let text = read_to_string(file).ok()?;
    text.lines().find_map(|line| line.strip_prefix(label))?.split_whitespace().next()?.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_least_limit_of_a_control_group_is_found_in_each_layout() {
        for (line, file) in [
            ("0::/jobs/7", "jobs/memory.max"),
            ("4:memory:/jobs/7", "memory/jobs/7/memory.limit_in_bytes"),
            ("4:cpu,memory:/jobs/7", "cpu,memory/jobs/memory.limit_in_bytes"),
            ("4:memory,pids:/jobs/7", "memory/memory.limit_in_bytes"),
        ] {
            let mounts = tempfile::tempdir().unwrap();
            let file = mounts.path().join(file);
            std::fs::create_dir_all(file.parent().unwrap()).unwrap();
            std::fs::write(file, "4096\n").unwrap();
            assert_eq!(
                cgroup_limit(&format!("5:cpu:/\n{line}"), mounts.path()),
                Some(4096),
                "{line}"
            );
        }
    }
}
