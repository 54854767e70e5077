//! Allocation that fails with an error, never an abort. The library allocates in no other way.

use std::alloc::{Layout, alloc, alloc_zeroed};
use std::hint::black_box;
use std::sync::atomic::{AtomicU32, AtomicUsize};

use crate::tuning::HUGE_BYTES;
use crate::{Error, Result};

/// A type for which all zero bits are a value.
///
/// # Safety
/// That must be true of it.
pub unsafe trait Zeroable {}

macro_rules! zeroable {
    ($($number:ty),*) => {$(
        // SAFETY: it is a number.
        unsafe impl Zeroable for $number {}
    )*};
}
zeroable!(u8, u16, i16, u32, u64, usize, f64, AtomicU32, AtomicUsize);
// SAFETY: it is so for each element.
unsafe impl<T: Zeroable, const N: usize> Zeroable for [T; N] {}

const SMALL_BYTES: usize = 1024;

fn failure<T>(len: usize) -> Error {
    Error::AllocationFailed { bytes: (len as u64).saturating_mul(size_of::<T>() as u64) }
}

/// Large buffers come untouched from the system, so the threads that fill them share the faults.
pub fn zeroed<T: Zeroable>(len: usize) -> Result<Vec<T>> {
    let layout = Layout::array::<T>(len).map_err(|_| failure::<T>(len))?;
    if layout.size() == 0 {
        return Ok(Vec::new());
    }
    // glibc's `calloc` passes by the thread's cache of small blocks, and takes a lock.
    let is_small = layout.size() <= SMALL_BYTES;
    // SAFETY: the size is not zero. Hiding the pointer keeps this from becoming `calloc` again.
    let start = unsafe { if is_small { black_box(alloc(layout)) } else { alloc_zeroed(layout) } };
    if start.is_null() {
        return Err(failure::<T>(len));
    }
    if is_small {
        // SAFETY: the allocation has that size.
        unsafe { start.write_bytes(0, layout.size()) };
    } else if layout.size() >= HUGE_BYTES {
        advise_huge_pages(start, layout.size());
    }
    // SAFETY: the global allocator gave exactly this layout, and zero bits are a `T`.
    Ok(unsafe { Vec::from_raw_parts(start.cast(), len, len) })
}

#[cfg(target_os = "linux")]
fn advise_huge_pages(start: *mut u8, bytes: usize) {
    const HUGE_PAGE: usize = 2 << 20;
    let skip = start.align_offset(HUGE_PAGE);
    let whole_pages = bytes.saturating_sub(skip) / HUGE_PAGE * HUGE_PAGE;
    // SAFETY: the range lies in our own allocation, and the advice changes no contents.
    unsafe { libc::madvise(start.wrapping_add(skip).cast(), whole_pages, libc::MADV_HUGEPAGE) };
}

#[cfg(not(target_os = "linux"))]
fn advise_huge_pages(_: *mut u8, _: usize) {}

pub fn with_capacity<T>(len: usize) -> Result<Vec<T>> {
    let mut values = Vec::new();
    values.try_reserve_exact(len).map_err(|_| failure::<T>(len))?;
    Ok(values)
}

pub fn filled<T: Clone>(len: usize, value: T) -> Result<Vec<T>> {
    collect(std::iter::repeat_n(value, len))
}

#[inline]
pub fn push<T>(values: &mut Vec<T>, value: T) -> Result<()> {
    values.try_reserve(1).map_err(|_| failure::<T>(2 * values.len() + 1))?;
    values.push(value);
    Ok(())
}

pub fn extend<T: Copy>(values: &mut Vec<T>, more: &[T]) -> Result<()> {
    values.try_reserve(more.len()).map_err(|_| failure::<T>(2 * values.len() + more.len()))?;
    values.extend_from_slice(more);
    Ok(())
}

/// Reserves the iterator's upper bound, which it must have.
#[inline]
pub fn collect<T>(items: impl IntoIterator<Item = T>) -> Result<Vec<T>> {
    let items = items.into_iter();
    let mut values = with_capacity(items.size_hint().1.unwrap_or(usize::MAX))?;
    values.extend(items);
    Ok(values)
}

/// A zeroed buffer that starts on a cache line, if the size of `T` divides that of a line.
pub struct Aligned<T> {
    values: Vec<T>,
    start: usize,
}

impl<T: Zeroable> Aligned<T> {
    pub fn zeroed(len: usize) -> Result<Self> {
        const LINE: usize = 64;
        let spare = LINE / size_of::<T>();
        let mut values = zeroed::<T>(len + spare)?;
        let start = values.as_ptr().addr().wrapping_neg() % LINE / size_of::<T>();
        values.truncate(start + len);
        Ok(Self { values, start })
    }
}

impl<T> std::ops::Deref for Aligned<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        &self.values[self.start..]
    }
}

impl<T> std::ops::DerefMut for Aligned<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.values[self.start..]
    }
}

/// Cuts `values` into consecutive pieces of the given lengths.
pub fn pieces<T>(
    mut values: &mut [T],
    lengths: impl ExactSizeIterator<Item = usize>,
) -> impl ExactSizeIterator<Item = &mut [T]> {
    lengths.map(move |len| {
        let (piece, rest) = std::mem::take(&mut values).split_at_mut(len);
        values = rest;
        piece
    })
}

/// The rows of a square matrix with their indices, in the order of `vertices`, which are distinct.
pub fn rows_in_order<'a, T>(
    matrix: &'a mut [T],
    order: usize,
    vertices: &[u32],
) -> Result<Vec<(usize, &'a mut [T])>> {
    let mut rows = collect(matrix.chunks_mut(order.max(1)))?;
    collect(vertices.iter().map(|&u| (u as usize, std::mem::take(&mut rows[u as usize]))))
}
