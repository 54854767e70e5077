//! Facts about the library and the machine.

use std::ffi::c_char;

/// Rises only when a program built against an earlier header would stop working.
pub const PWL_ABI_VERSION: u32 = 1;

/// The PWL_ABI_VERSION with which the library was built.
#[unsafe(no_mangle)]
pub extern "C" fn pwl_abi_version() -> u32 {
    PWL_ABI_VERSION
}

/// The library's version as "major.minor.patch", in static storage.
#[unsafe(no_mangle)]
pub extern "C" fn pwl_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The bytes that the machine and this process's cgroups can still give, swap aside: the default
/// of `memory_limit`. A caller can use it to refuse matrices of its own before allocating them.
#[unsafe(no_mangle)]
pub extern "C" fn pwl_available_memory() -> u64 {
    crate::available_memory()
}
