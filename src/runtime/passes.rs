//! Plain passes over long arrays, made so that they hear cancellation.

use super::{Run, no_scratch};
use crate::Result;

const CHUNK: usize = 1 << 14;

impl Run<'_> {
    pub fn copy(&self, from: &[u32], to: &mut [u32]) -> Result<()> {
        let chunks = to.chunks_mut(CHUNK).zip(from.chunks(CHUNK));
        self.for_each(chunks, CHUNK, no_scratch, |(), (to, from)| {
            to.copy_from_slice(from);
            Ok(())
        })
    }

    /// [`gather`], on threads.
    pub fn gather(&self, values: &[u32], indices: &[u32], picked: &mut [u32]) -> Result<()> {
        let chunks = picked.chunks_mut(CHUNK).zip(indices.chunks(CHUNK));
        self.for_each(chunks, CHUNK, no_scratch, |(), (picked, indices)| {
            gather(values, indices, picked);
            Ok(())
        })
    }

    /// Halves a long list about its median first, so that no one step takes long.
    pub fn sort_by_key<T, K: Ord>(&self, items: &mut [T], key: &impl Fn(&T) -> K) -> Result<()> {
        if items.len() <= 1 << 16 {
            items.sort_unstable_by_key(key);
            return Ok(());
        }
        self.tick()?;
        let (low, _, high) = items.select_nth_unstable_by_key(items.len() / 2, key);
        self.sort_by_key(low, key)?;
        self.sort_by_key(high, key)
    }
}

/// `picked[i] = values[indices[i]]`.
#[inline(always)]
pub fn gather<T: Copy, I: Copy + Into<u32>>(values: &[T], indices: &[I], picked: &mut [T]) {
    for (slot, &index) in picked.iter_mut().zip(indices) {
        *slot = values[index.into() as usize];
    }
}
