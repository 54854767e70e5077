//! Breadth-first search from many sources at once, one in each vector lane.
//!
//! A lane's values never depend on the other lanes, or on the order in which arcs are followed.

use super::arcs::Arcs;
use crate::Result;
use crate::hash::{keyed32, mix32};
use crate::runtime::memory::{Aligned, zeroed};
use crate::tuning::{ARC_COST, VERTEX_COST};

pub const LANES: usize = 16;
type Lanes = [u32; LANES];

/// All ones in the lanes whose bit is set.
#[inline(always)]
fn spread(bits: u16) -> Lanes {
    std::array::from_fn(|lane| if u32::from(bits) & 1 << lane == 1 << lane { u32::MAX } else { 0 })
}

/// What a search came to.
pub struct Effort {
    pub cost: usize,
    /// The greatest distance met.
    pub depth: usize,
}

pub struct Search {
    values: Aligned<u32>,
    spare: Aligned<u32>,
    /// For each vertex, the lanes that have settled it, and those that are about to.
    lanes: Vec<[u16; 2]>,
    /// Vertices, each with the lanes that have just settled it.
    frontier: Vec<[u16; 2]>,
    next: Vec<u16>,
}

impl Search {
    pub fn new(n: usize) -> Result<Self> {
        Ok(Self {
            values: Aligned::zeroed(n * LANES)?,
            spare: Aligned::zeroed(n * LANES)?,
            lanes: zeroed(n)?,
            frontier: zeroed(n)?,
            next: zeroed(n + 1)?,
        })
    }

    #[inline(always)]
    pub fn values(&self) -> &[Lanes] {
        self.values.as_chunks().0
    }

    /// Gives each vertex, in each lane, a hash of its shortest paths from that lane's source, with
    /// the weights of their arcs and the `tags` of their vertices. The sources are distinct.
    #[inline(always)]
    pub fn search(&mut self, arcs: &Arcs, tags: &[u32], sources: &[u32]) -> Effort {
        self.values.fill(0);
        self.lanes.fill([0; 2]);
        let values: &mut [Lanes] = self.values.as_chunks_mut().0;
        let (lanes, frontier, next) =
            (&mut self.lanes[..], &mut self.frontier[..], &mut self.next[..]);
        for (lane, &source) in sources.iter().enumerate() {
            lanes[source as usize][1] = 1 << lane;
            next[lane] = source as u16;
        }
        let (mut count, mut cost, mut level) = (sources.len(), 0, 0u32);
        while count > 0 {
            level += 1;
            let level_key = level.wrapping_mul(0x9e37_79b1);
            for (entry, &v) in frontier.iter_mut().zip(&next[..count]) {
                let [settled, fresh] = lanes[v as usize];
                (lanes[v as usize], *entry) = ([settled | fresh, 0], [v, fresh]);
                let key = tags[v as usize] ^ level_key;
                for (value, mask) in values[v as usize].iter_mut().zip(spread(fresh)) {
                    *value = keyed32(*value, key) & mask | *value & !mask;
                }
            }
            for &[v, fresh] in &frontier[..std::mem::take(&mut count)] {
                let (source, arcs) = (values[v as usize], &arcs.0[v as usize]);
                cost += VERTEX_COST + ARC_COST * arcs.len();
                for arc in arcs {
                    let [settled, coming] = &mut lanes[arc.head as usize];
                    let new = fresh & !*settled;
                    next[count] = arc.head as u16;
                    count += usize::from((*coming == 0) & (new != 0));
                    *coming |= new;
                    let (target, mask) = (&mut values[arc.head as usize], spread(new));
                    for lane in 0..LANES {
                        let term = source[lane].wrapping_mul(arc.weight) & mask[lane];
                        target[lane] = target[lane].wrapping_add(term);
                    }
                }
            }
        }
        Effort { cost, depth: level.saturating_sub(1) as usize }
    }

    /// One pass of colour refinement in each lane. Unlike the search, it looks sideways and back.
    #[inline(always)]
    pub fn sweep(&mut self, arcs: &Arcs, tags: &[u32]) {
        let values: &[Lanes] = self.values.as_chunks().0;
        let targets: &mut [Lanes] = self.spare.as_chunks_mut().0;
        for ((target, own), (arcs, &tag)) in
            targets.iter_mut().zip(values).zip(arcs.0.iter().zip(tags))
        {
            let mut sum = *own;
            for arc in arcs {
                for (sum, value) in sum.iter_mut().zip(&values[arc.head as usize]) {
                    *sum = sum.wrapping_add(value.wrapping_mul(arc.weight));
                }
            }
            for (target, sum) in target.iter_mut().zip(sum) {
                *target = mix32(sum ^ tag);
            }
        }
        std::mem::swap(&mut self.values, &mut self.spare);
    }
}
