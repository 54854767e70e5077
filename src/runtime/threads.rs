//! Scoped threads on pthreads.
//!
//! `std::thread` will not do inside a host: it aborts when one of its own allocations fails, and
//! its threads take signals that GAP and Sage expect on their own stacks.

use std::ffi::c_void;
use std::mem::MaybeUninit;
use std::ptr::null_mut;

const STACK_BYTES: usize = 1 << 20;

type Work<'a> = &'a (dyn Fn() + Sync);

pub fn current_thread() -> usize {
    // SAFETY: it has no preconditions.
    unsafe { libc::pthread_self() as usize }
}

/// Runs `work`, which must not unwind, on up to `count` new threads while this one runs `own`.
/// `own` learns how many could be started. All have ended when this returns.
pub fn alongside(count: usize, work: Work, own: impl FnOnce(usize)) {
    struct Started(Vec<libc::pthread_t>);

    impl Drop for Started {
        fn drop(&mut self) {
            for &thread in &self.0 {
                // SAFETY: the thread is joinable, and is joined once.
                unsafe { libc::pthread_join(thread, null_mut()) };
            }
        }
    }

    let mut started = Started(Vec::new());
    if started.0.try_reserve_exact(count).is_ok() {
        // SAFETY: `started` joins the threads before `work` goes out of scope.
        unsafe { start(&work, count, &mut started.0) };
    }
    own(started.0.len());
}

/// `work` must outlive the threads, and `started` must have room for them.
unsafe fn start(work: &Work, count: usize, started: &mut Vec<libc::pthread_t>) {
    extern "C" fn enter(work: *mut c_void) -> *mut c_void {
        // SAFETY: `start` passes a live `Work`.
        unsafe { (*work.cast::<Work>())() };
        null_mut()
    }

    let mut attributes = MaybeUninit::uninit();
    let [mut all, mut before] = [MaybeUninit::uninit(); 2];
    // SAFETY: each value is initialised by the call that first takes it.
    unsafe {
        if libc::pthread_attr_init(attributes.as_mut_ptr()) != 0 {
            return;
        }
        libc::pthread_attr_setstacksize(attributes.as_mut_ptr(), STACK_BYTES);
        // A new thread inherits the mask.
        libc::sigfillset(all.as_mut_ptr());
        libc::pthread_sigmask(libc::SIG_SETMASK, all.as_ptr(), before.as_mut_ptr());
        let argument = std::ptr::from_ref(work).cast_mut().cast();
        for _ in 0..count {
            let mut thread = MaybeUninit::uninit();
            if libc::pthread_create(thread.as_mut_ptr(), attributes.as_ptr(), enter, argument) != 0
            {
                break;
            }
            started.push(thread.assume_init());
        }
        libc::pthread_sigmask(libc::SIG_SETMASK, before.as_ptr(), null_mut());
        libc::pthread_attr_destroy(attributes.as_mut_ptr());
    }
}
