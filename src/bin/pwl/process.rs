//! Sudden ends, by a signal or for want of memory. Neither may leave half an output file behind.

use std::alloc::{GlobalAlloc, Layout, System};
use std::ffi::{CString, c_char, c_int};
use std::io;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::sync::atomic::{AtomicPtr, Ordering::SeqCst};

/// The exit status for anything but yes and no.
pub const TROUBLE: u8 = 2;

/// Requests of this size and more are all made fallibly, by code that can say what they were for.
const LARGE_REQUEST: usize = 32 << 20;

static UNFINISHED: AtomicPtr<c_char> = AtomicPtr::new(std::ptr::null_mut());

pub fn prepare() {
    // SAFETY: the handler calls only functions that are safe in one.
    unsafe {
        for signal in [libc::SIGINT, libc::SIGTERM, libc::SIGHUP, libc::SIGQUIT, libc::SIGXCPU] {
            let handler = end_by as extern "C" fn(c_int) as libc::sighandler_t;
            // `nohup` and background jobs ignore some on purpose.
            if libc::signal(signal, libc::SIG_IGN) != libc::SIG_IGN {
                libc::signal(signal, handler);
            }
        }
        // A limit on file size then shows as an error of `write`.
        libc::signal(libc::SIGXFSZ, libc::SIG_IGN);
    }
}

pub fn remove_on_sudden_end(path: &Path) -> io::Result<()> {
    UNFINISHED.store(CString::new(path.as_os_str().as_bytes())?.into_raw(), SeqCst);
    Ok(())
}

fn remove_unfinished() {
    let path = UNFINISHED.load(SeqCst);
    if !path.is_null() {
        // SAFETY: it is a C string that is never freed.
        unsafe { libc::unlink(path) };
    }
}

/// Ends the process as the signal would have, so that the shell knows why.
pub extern "C" fn end_by(signal: c_int) {
    remove_unfinished();
    // SAFETY: neither has preconditions.
    unsafe {
        libc::signal(signal, libc::SIG_DFL);
        libc::raise(signal);
    }
}

/// The system's allocator, except that a small request that fails is trouble, not an abort.
struct Allocator;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

fn granted(pointer: *mut u8, size: usize) -> *mut u8 {
    if pointer.is_null() && size < LARGE_REQUEST {
        remove_unfinished();
        let message = b"pwl: out of memory\n";
        // SAFETY: the pointer and the length belong together.
        unsafe {
            libc::write(libc::STDERR_FILENO, message.as_ptr().cast(), message.len());
            libc::_exit(TROUBLE.into());
        }
    }
    pointer
}

// SAFETY: every request goes to `System` unchanged, and its answer comes back unchanged.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promise.
        granted(unsafe { System.alloc(layout) }, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promise.
        granted(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller's promise.
        granted(unsafe { System.realloc(pointer, layout, size) }, size)
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the caller's promise.
        unsafe { System.dealloc(pointer, layout) }
    }
}

/// Whether a resource limit could make a new thread fail after it has started, which aborts.
pub fn memory_is_tight(threads: usize) -> bool {
    // Each thread's stack and its arena in glibc's allocator.
    let needed = (threads as u64).saturating_mul(128 << 20);
    [libc::RLIMIT_AS, libc::RLIMIT_DATA].into_iter().any(|resource| {
        let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
        // SAFETY: the pointer is valid.
        unsafe { libc::getrlimit(resource, &mut limit) != 0 || limit.rlim_cur < needed }
    })
}
