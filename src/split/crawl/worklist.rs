//! The blocks that have split since they were last propagated.

use crate::Result;
use crate::runtime::memory::{with_capacity, zeroed};

pub struct Worklist {
    /// A row of bits for each vertex class.
    bits: Vec<u64>,
    words: usize,
    /// The classes with a listed block.
    waiting: Vec<u32>,
    is_waiting: Vec<u8>,
    /// How often each class has had its turn.
    turns: Vec<u32>,
}

impl Worklist {
    /// There are never more classes than vertices.
    pub fn new(order: usize) -> Result<Self> {
        let words = order.div_ceil(64);
        let (waiting, is_waiting) = (with_capacity(order)?, zeroed(order)?);
        Ok(Self { bits: zeroed(order * words)?, words, waiting, is_waiting, turns: zeroed(order)? })
    }

    pub fn holds(&self, class: usize) -> bool {
        self.is_waiting[class] == 1
    }

    pub fn add(&mut self, class: usize, other: usize) {
        self.bits[class * self.words + other / 64] |= 1 << (other % 64);
        if !self.holds(class) {
            self.is_waiting[class] = 1;
            self.waiting.push(class as u32);
        }
    }

    /// The class that has had the fewest turns. The front of a crawl is among those, so the classes
    /// behind it wait, and take in many changes at once.
    pub fn next(&mut self) -> Option<usize> {
        let turns = |&place: &usize| self.turns[self.waiting[place] as usize];
        let class = self.waiting.swap_remove((0..self.waiting.len()).min_by_key(turns)?) as usize;
        self.is_waiting[class] = 0;
        self.turns[class] += 1;
        Some(class)
    }

    /// Strikes off the listed blocks of a class, and gives the class at the other end of each.
    pub fn take(&mut self, class: usize) -> impl Iterator<Item = usize> {
        let row = self.bits[class * self.words..][..self.words].iter_mut().enumerate();
        row.flat_map(|(index, word)| {
            let lowest = move || {
                let bit = (*word != 0).then(|| word.trailing_zeros() as usize)?;
                *word &= *word - 1;
                Some(64 * index + bit)
            };
            std::iter::from_fn(lowest)
        })
    }
}
