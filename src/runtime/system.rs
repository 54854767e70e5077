//! What the system allows: cores, memory, and the environment. Nothing here allocates.

use std::ffi::CStr;
use std::io::{Read, Write};

use crate::{Error, Result};

/// Hands the value of an environment variable, unless it is unset or empty, to `read`.
pub fn variable<T>(name: &CStr, read: impl FnOnce(&[u8]) -> T) -> Option<T> {
    // SAFETY: `getenv` gives null or a string, which is used at once.
    let value = unsafe { libc::getenv(name.as_ptr()).as_ref().map(|text| CStr::from_ptr(text)) };
    value.filter(|value| !value.is_empty()).map(|value| read(value.to_bytes()))
}

pub fn threads_variable() -> Result<Option<usize>> {
    let invalid = Error::InvalidOption("PWL_NUM_THREADS must be a positive integer");
    let parse = |text: &[u8]| str::from_utf8(text).ok()?.trim().parse().ok().filter(|&n| n > 0);
    variable(c"PWL_NUM_THREADS", |text| parse(text).ok_or(invalid)).transpose()
}

/// `PWL_NUM_THREADS`, or else the cores that this process may use.
pub fn default_threads() -> Result<usize> {
    Ok(threads_variable()?.unwrap_or_else(cores))
}

pub fn cores() -> usize {
    let mut cores = scheduled_cores() as u64;
    let mut limit = |quota: Option<u64>, period: Option<u64>| {
        if let (Some(quota), Some(period @ 1..)) = (quota, period) {
            cores = cores.min(quota.div_ceil(period));
        }
    };
    for_each_cgroup("", "cpu", &mut |group| {
        limit(group.word("cpu.max", 0), group.word("cpu.max", 1));
        limit(group.word("cpu.cfs_quota_us", 0), group.word("cpu.cfs_period_us", 0));
    });
    cores.max(1) as usize
}

fn scheduled_cores() -> usize {
    #[cfg(target_os = "linux")]
    // SAFETY: an empty set is all zero bits, and the call is told its size.
    unsafe {
        let mut set = std::mem::zeroed();
        if libc::sched_getaffinity(0, size_of::<libc::cpu_set_t>(), &mut set) == 0 {
            return libc::CPU_COUNT(&set) as usize;
        }
    }
    // SAFETY: it has no preconditions.
    unsafe { libc::sysconf(libc::_SC_NPROCESSORS_ONLN) }.max(1) as usize
}

/// The bytes that the machine and this process's cgroups can still give, swap aside.
pub fn available_memory() -> u64 {
    available_memory_under("")
}

fn available_memory_under(root: &str) -> u64 {
    let free = Folder([root, "/proc", "", ""]).field("meminfo", "MemAvailable:");
    let mut available = free.map_or_else(available_without_proc, |kib| kib.saturating_mul(1024));
    for_each_cgroup(root, "memory", &mut |group| {
        for (limit, usage, cache) in [
            (
                "memory.max",
                "memory.current",
                &["active_file", "inactive_file", "slab_reclaimable"][..],
            ),
            (
                "memory.limit_in_bytes",
                "memory.usage_in_bytes",
                &["total_active_file", "total_inactive_file"],
            ),
        ] {
            // Without a limit, version 1 shows a huge number.
            if let Some(limit @ ..0x1000_0000_0000_0000) = group.word(limit, 0) {
                let cache = cache.iter().filter_map(|key| group.field("memory.stat", key)).sum();
                let used = group.word(usage, 0).unwrap_or(0).saturating_sub(cache);
                available = available.min(limit.saturating_sub(used));
            }
        }
    });
    available
}

/// macOS says what percentage of its memory it can still give.
#[cfg(target_os = "macos")]
fn available_without_proc() -> u64 {
    let (mut percent, mut size) = (0u32, size_of::<u32>());
    let (name, nothing) = (c"kern.memorystatus_level".as_ptr(), std::ptr::null_mut());
    // SAFETY: the name is a string, and `size` is that of `percent`.
    let status =
        unsafe { libc::sysctlbyname(name, (&raw mut percent).cast(), &mut size, nothing, 0) };
    match (status, percent) {
        (0, 1..100) => physical_memory() / 100 * u64::from(percent),
        _ => physical_memory(),
    }
}

#[cfg(not(target_os = "macos"))]
fn available_without_proc() -> u64 {
    physical_memory()
}

fn physical_memory() -> u64 {
    // SAFETY: it has no preconditions.
    let ask = |name| u64::try_from(unsafe { libc::sysconf(name) }).unwrap_or(u64::MAX);
    ask(libc::_SC_PHYS_PAGES).saturating_mul(ask(libc::_SC_PAGESIZE))
}

/// Whether a resource limit can make even a small allocation fail.
pub fn address_space_is_capped() -> bool {
    let resources = [
        #[cfg(not(target_os = "openbsd"))]
        libc::RLIMIT_AS,
        libc::RLIMIT_DATA,
    ];
    resources.into_iter().any(|resource| {
        let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
        // SAFETY: the pointer is valid.
        unsafe {
            libc::getrlimit(resource, &mut limit) != 0 || limit.rlim_cur != libc::RLIM_INFINITY
        }
    })
}

/// Visits this process's cgroups for a controller, and their ancestors, in versions 1 and 2.
fn for_each_cgroup(root: &str, controller: &str, visit: &mut dyn FnMut(Folder)) {
    Folder([root, "/proc/self", "", ""]).read("cgroup", |text| {
        for line in text.lines() {
            let mut fields = line.splitn(3, ':').skip(1);
            let (Some(controllers), Some(path)) = (fields.next(), fields.next()) else { continue };
            if controllers.is_empty() || controllers.split(',').any(|name| name == controller) {
                let mut path = Some(path.trim_end_matches('/'));
                while let Some(group) = path {
                    visit(Folder([root, "/sys/fs/cgroup/", controllers, group]));
                    path = group.rsplit_once('/').map(|(parent, _)| parent);
                }
            }
        }
        Some(())
    });
}

/// A folder of the kernel's small text files, its path in pieces.
struct Folder<'a>([&'a str; 4]);

impl Folder<'_> {
    fn read<T>(&self, name: &str, parse: impl FnOnce(&str) -> Option<T>) -> Option<T> {
        // `File::open` allocates only for paths longer than this.
        let (mut path, mut text) = ([0; 380], [0; 4096]);
        let mut room = &mut path[..];
        let [a, b, c, d] = self.0;
        write!(room, "{a}{b}{c}{d}/{name}").ok()?;
        let unused = room.len();
        let path = str::from_utf8(&path[..path.len() - unused]).ok()?;
        let len = std::fs::File::open(path).ok()?.read(&mut text).ok()?;
        parse(str::from_utf8(&text[..len]).ok()?)
    }

    fn word(&self, name: &str, index: usize) -> Option<u64> {
        self.read(name, |text| text.split_whitespace().nth(index)?.parse().ok())
    }

    fn field(&self, name: &str, key: &str) -> Option<u64> {
        self.read(name, |text| {
            text.split_whitespace().skip_while(|&word| word != key).nth(1)?.parse().ok()
        })
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    fn available_with(name: &str, files: &[(&str, &str)]) -> u64 {
        let root = std::env::temp_dir().join(format!("pwl-{name}-{}", std::process::id()));
        for (path, text) in
            [("proc/meminfo", "MemFree: 1 kB\nMemAvailable: 8 kB\n")].iter().chain(files)
        {
            fs::create_dir_all(root.join(path).parent().unwrap()).unwrap();
            fs::write(root.join(path), text).unwrap();
        }
        let available = super::available_memory_under(root.to_str().unwrap());
        fs::remove_dir_all(root).unwrap();
        available
    }

    #[test]
    fn without_a_cgroup_the_machine_decides() {
        assert_eq!(available_with("machine", &[]), 8192);
    }

    #[test]
    fn an_ancestor_limits_a_version_2_cgroup_and_its_file_cache_is_free() {
        let files = [
            ("proc/self/cgroup", "0::/job/step\n"),
            ("sys/fs/cgroup/job/step/memory.max", "max\n"),
            ("sys/fs/cgroup/job/memory.max", "5000\n"),
            ("sys/fs/cgroup/job/memory.current", "3000\n"),
            ("sys/fs/cgroup/job/memory.stat", "anon 2700\ninactive_file 200\nactive_file 100\n"),
        ];
        assert_eq!(available_with("version2", &files), 2300);
    }

    #[test]
    fn reclaimable_slab_is_free() {
        let files = [
            ("proc/self/cgroup", "0::/\n"),
            ("sys/fs/cgroup/memory.max", "5000\n"),
            ("sys/fs/cgroup/memory.current", "3000\n"),
            (
                "sys/fs/cgroup/memory.stat",
                "slab_reclaimable 900\nslab_unreclaimable 50\nslab 950\n",
            ),
        ];
        assert_eq!(available_with("slab", &files), 2900);
    }

    #[test]
    fn a_version_1_container_sees_its_limit_at_the_top() {
        let files = [
            ("proc/self/cgroup", "5:cpu,cpuacct:/box\n4:memory:/box\n"),
            ("sys/fs/cgroup/memory/memory.limit_in_bytes", "4000\n"),
            ("sys/fs/cgroup/memory/memory.usage_in_bytes", "1000\n"),
        ];
        assert_eq!(available_with("version1", &files), 3000);
    }
}
