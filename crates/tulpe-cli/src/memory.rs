//! How much memory this process can get, so that the default limit is one that it can reach.

use sysinfo::{ProcessRefreshKind, ProcessesToUpdate, System};

/// What the program and a grammar take of an address space before any sentence is parsed.
const RESERVED_ADDRESSES: u64 = 150_000_000;

/// The bytes that parsing may use without the process being killed, if the system tells.
pub(crate) fn usable() -> Option<usize> {
    let resident = free().map(|bytes| bytes / 3 * 2);
    // A table that doubles needs addresses for three times what it holds.
    let addressable =
        addresses().map(|bytes| bytes.saturating_sub(RESERVED_ADDRESSES).max(bytes / 4) / 3);
    resident.into_iter().chain(addressable).min()?.try_into().ok()
}

/// The machine's free memory, or the limit of the process's container if that is less.
fn free() -> Option<u64> {
    let (mut system, own) = (System::new().ok()?, sysinfo::get_current_pid().ok()?);
    system.refresh_memory();
    let nothing = ProcessRefreshKind::nothing().without_tasks();
    system.refresh_processes_specifics(ProcessesToUpdate::Some(&[own]), false, nothing);
    let container = system.process(own).and_then(|process| process.cgroup_limits());
    let limits = container.map(|limits| limits.total_memory).into_iter();
    limits.chain([system.available_memory()]).filter(|&bytes| bytes > 0).min()
}

#[cfg(unix)]
fn addresses() -> Option<u64> {
    [rlimit::Resource::AS, rlimit::Resource::DATA]
        .iter()
        .filter_map(|limit| limit.get_soft().ok())
        .min()
}

#[cfg(not(unix))]
fn addresses() -> Option<u64> {
    None
}
