//! Numbers keys by first appearance, in memory that grows fallibly.

use crate::Result;
use crate::hash::join;
use crate::runtime::memory::{push, zeroed};

pub type Key = [u32; 3];

/// Open addressing, at most half full. A slot holds a number plus 1, or 0.
#[derive(Default)]
pub struct Numbers {
    slots: Vec<u32>,
    keys: Vec<Key>,
}

impl Numbers {
    /// The most that it allocates for each key, while it grows.
    pub const BYTES_PER_KEY: u64 = 56;

    pub fn clear(&mut self) {
        *self = Self::default();
    }

    #[inline(always)]
    pub fn of(&mut self, key: Key) -> Result<usize> {
        if 2 * self.keys.len() >= self.slots.len() {
            self.grow()?;
        }
        let slot = self.find(key);
        if self.slots[slot] == 0 {
            push(&mut self.keys, key)?;
            self.slots[slot] = self.keys.len() as u32;
        }
        Ok(self.slots[slot] as usize - 1)
    }

    #[inline(always)]
    fn find(&self, key: Key) -> usize {
        let hash = join(u64::from(key[0]) << 32 | u64::from(key[1]), key[2].into());
        let mut slot = hash as usize & (self.slots.len() - 1);
        while self.slots[slot] != 0 && self.keys[self.slots[slot] as usize - 1] != key {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        slot
    }

    #[cold]
    fn grow(&mut self) -> Result<()> {
        self.slots = zeroed((2 * self.slots.len()).max(64))?;
        for number in 0..self.keys.len() {
            let slot = self.find(self.keys[number]);
            self.slots[slot] = number as u32 + 1;
        }
        Ok(())
    }
}
