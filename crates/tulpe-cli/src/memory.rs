//! How much memory this process can get, so that the default limit is one that it can reach.

use std::fs;
use std::path::Path;

/// What the program and a grammar take of an address space before any sentence is parsed.
const RESERVED_ADDRESSES: usize = 150_000_000;

/// The bytes that parsing may use without the process being killed, if the system tells.
pub(crate) fn usable() -> Option<usize> {
    let read = |path: &str| fs::read_to_string(path).unwrap_or_default();
    let free = field(&read("/proc/meminfo"), "MemAvailable:")
        .map(|kilobytes| kilobytes.saturating_mul(1024));
    let of_container = control_group_limit(Path::new("/sys/fs/cgroup"), &read("/proc/self/cgroup"));
    let resident = [free, of_container].into_iter().flatten().map(|bytes| bytes / 3 * 2);
    // A table that doubles needs addresses for three times what it holds.
    let limits = read("/proc/self/limits");
    let addresses =
        ["Max address space", "Max data size"].into_iter().filter_map(|name| field(&limits, name));
    let addressable =
        addresses.map(|bytes| bytes.saturating_sub(RESERVED_ADDRESSES).max(bytes / 4) / 3);
    resident.chain(addressable).min()
}

/// The number that follows `name` at the start of a line.
fn field(text: &str, name: &str) -> Option<usize> {
    let rest = text.lines().find_map(|line| line.strip_prefix(name))?;
    rest.split_whitespace().next()?.parse().ok()
}

/// The least limit of the control groups that the process is in, and of the groups above them.
fn control_group_limit(mount: &Path, memberships: &str) -> Option<usize> {
    let mut files = Vec::new();
    for line in memberships.lines() {
        let mut fields = line.splitn(3, ':').skip(1);
        let (folder, file) = match fields.next() {
            Some("") => ("", "memory.max"),
            Some(controllers) if controllers.split(',').any(|name| name == "memory") => {
                ("memory", "memory.limit_in_bytes")
            }
            _ => continue,
        };
        let group = Path::new(fields.next().unwrap_or_default().trim_start_matches('/'));
        files.extend(group.ancestors().map(|group| mount.join(folder).join(group).join(file)));
    }
    files.iter().filter_map(|file| fs::read_to_string(file).ok()?.trim().parse().ok()).min()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_limit_of_a_job_holds_for_its_steps() -> std::io::Result<()> {
        let mount = tempfile::tempdir()?;
        for (file, limit) in [
            ("job/memory.max", "500\n"),
            ("job/step/memory.max", "max\n"),
            ("memory/memory.limit_in_bytes", "700\n"),
        ] {
            let path = mount.path().join(file);
            fs::create_dir_all(path.parent().unwrap_or(&path))?;
            fs::write(path, limit)?;
        }
        assert_eq!(control_group_limit(mount.path(), "0::/job/step\n"), Some(500));
        assert_eq!(
            control_group_limit(mount.path(), "3:cpu:/job\n2:memory:/docker/x\n"),
            Some(700)
        );
        assert_eq!(control_group_limit(mount.path(), "0::/\n"), None);
        Ok(())
    }
}
