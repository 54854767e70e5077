//! The sparse graph that a walk follows: the cells whose hashes are rare, and their transposes.
//!
//! A sample decides which hashes count as rare. Hubs, the vertices with very many arcs, lose them
//! all: they make a walk dear, and hide distances behind short cuts. Degrees are constant on fibres.
//! So whatever the sample decides, the arcs are a union of classes of the closure, and their weights
//! are constant on each.

use super::Candidate;
use crate::Result;
use crate::hash::{keyed32, mix32};
use crate::runtime::memory::{collect, filled, push, with_capacity, zeroed};
use crate::runtime::{Run, no_scratch};
use crate::tuning::{HUB_SHARE, RARE_DEGREE, SAMPLE_ROWS};

#[derive(Clone, Copy)]
pub struct Arc {
    pub head: u32,
    /// Odd.
    pub weight: u32,
}

/// The arcs that leave each vertex.
pub struct Arcs(pub Vec<Vec<Arc>>);

/// Which cells may be arcs.
#[derive(Clone, Copy, PartialEq)]
pub enum Choice {
    /// All but those with the commonest hash, and only if some rows have few.
    Sparse,
    /// Failing that, those with the rarest hashes.
    Rarest,
}

const RARE_SLOTS: usize = 1024;

struct Rare {
    commonest: u32,
    /// If not all the others are rare: a rare hash in its slot, and `commonest` in unused ones.
    only: Option<Vec<u32>>,
}

impl Rare {
    fn sample(candidate: &Candidate, choice: Choice) -> Result<Option<Self>> {
        let n = candidate.order();
        let rows = SAMPLE_ROWS.min(n);
        let mut hashes = with_capacity(rows * n)?;
        for u in (0..rows).map(|index| index * n / rows) {
            hashes.extend(&candidate.row(u)[..u]);
            hashes.extend(&candidate.row(u)[u + 1..]);
        }
        hashes.sort_unstable();
        let mut counts = with_capacity::<(usize, u32)>(hashes.len())?;
        counts.extend(hashes.chunk_by(u32::eq).map(|run| (run.len(), run[0])));
        counts.sort_unstable();

        let Some((most, commonest)) = counts.pop() else { return Ok(None) };
        let mut room = rows * most_degree(n);
        let has_few_arcs = |u: usize| {
            let degree = candidate.row(u).iter().filter(|&&hash| hash != commonest).count();
            (2..=most_degree(n)).contains(&degree)
        };
        // Vertices with few arcs may be few, but they have classes of their own.
        let classes = &candidate.partition;
        let mut leaders = (0..classes.len())
            .step_by(classes.len().div_ceil(2 * rows))
            .map(|class| classes.leader(class));
        if hashes.len() - most <= room || leaders.any(has_few_arcs) {
            return Ok(Some(Self { commonest, only: None }));
        }
        if choice == Choice::Sparse || counts[0].0 > room {
            return Ok(None);
        }
        let (mut only, mut taken) = (filled(RARE_SLOTS, commonest)?, 0);
        for (count, hash) in counts {
            if taken >= rows * RARE_DEGREE || count > room {
                break;
            }
            only[Self::slot(hash)] = hash;
            (taken, room) = (taken + count, room - count);
        }
        Ok(Some(Self { commonest, only: Some(only) }))
    }

    #[inline(always)]
    fn slot(hash: u32) -> usize {
        (hash.wrapping_mul(0x9e37_79b1) >> (32 - RARE_SLOTS.ilog2())) as usize
    }

    #[inline(always)]
    fn contains(&self, hash: u32) -> bool {
        self.only.as_ref().is_none_or(|only| only[Self::slot(hash)] == hash)
            && hash != self.commonest
    }
}

/// A vertex with more arcs is a hub.
fn most_degree(n: usize) -> usize {
    ((HUB_SHARE * n as f64) as usize).max(2 * RARE_DEGREE)
}

impl Arcs {
    /// `None` if there are no rare cells, hubs aside.
    pub fn select(
        run: Run,
        candidate: &Candidate,
        choice: Choice,
        key: u32,
    ) -> Result<Option<Self>> {
        let n = candidate.order();
        if n < run.tuning.walk_order {
            return Ok(None);
        }
        let Some(rare) = Rare::sample(candidate, choice)? else { return Ok(None) };
        let weight = |forth: u32, back: u32| mix32(keyed32(forth, key) ^ back) | 1;
        let (mut is_hub, most_degree) = (filled(n, false)?, most_degree(n));

        // For each vertex, its arcs, and then the reverses that their heads will not find.
        let mut rows = filled(n, (Vec::new(), Vec::new()))?;
        let items = rows.iter_mut().zip(&mut is_hub).enumerate();
        let scratch = || zeroed::<u32>(n + 1);
        run.for_each(items, n, scratch, |heads, (u, (lists, is_hub))| {
            let row = candidate.row(u);
            let count = vectorized!(run, find_rare(row, &rare, heads));
            *is_hub = count > most_degree;
            if *is_hub {
                return Ok(());
            }
            lists.0 = with_capacity(count)?;
            for &head in heads[..count].iter().filter(|&&head| head as usize != u) {
                let (forth, back) = (row[head as usize], candidate.row(head as usize)[u]);
                lists.0.push(Arc { head, weight: weight(forth, back) });
                if !rare.contains(back) {
                    push(&mut lists.1, Arc { head, weight: weight(back, forth) })?;
                }
            }
            Ok(())
        })?;
        for u in 0..n {
            run.tick()?;
            for Arc { head, weight } in std::mem::take(&mut rows[u].1) {
                push(&mut rows[head as usize].0, Arc { head: u as u32, weight })?;
            }
        }
        let mut arcs = Self(collect(rows.into_iter().map(|lists| lists.0))?);
        is_hub.iter_mut().zip(&arcs.0).for_each(|(hub, arcs)| *hub |= arcs.len() > most_degree);
        if is_hub.contains(&true) {
            arcs.isolate(run, &is_hub)?;
        }
        Ok((arcs.count() > 0).then_some(arcs))
    }

    fn isolate(&mut self, run: Run, is_hub: &[bool]) -> Result<()> {
        reached!(Hubs);
        let cost = 4 * self.count() / is_hub.len();
        run.for_each(self.0.iter_mut().zip(is_hub), cost, no_scratch, |(), (arcs, &from_hub)| {
            arcs.retain(|arc| !from_hub && !is_hub[arc.head as usize]);
            Ok(())
        })
    }

    pub fn count(&self) -> usize {
        self.0.iter().map(Vec::len).sum()
    }

    /// All the vertices, in an order in which each run of `group` lies close together. Those without
    /// arcs come last.
    pub fn clustered(&self, group: usize) -> Result<Vec<u32>> {
        let n = self.0.len();
        let vertices =
            |isolated| (0..n as u32).filter(move |&v| self.0[v as usize].is_empty() == isolated);
        let breadth_first = self.grow(vertices(false).chain(vertices(true)), usize::MAX)?;
        self.grow(breadth_first.into_iter(), group)
    }

    /// Searches from each seed that is still free, until the list's length is a multiple of `group`.
    fn grow(&self, seeds: impl Iterator<Item = u32>, group: usize) -> Result<Vec<u32>> {
        let (mut listed, mut free) = (with_capacity(self.0.len())?, filled(self.0.len(), true)?);
        for seed in seeds {
            let mut next = listed.len();
            if std::mem::take(&mut free[seed as usize]) {
                listed.push(seed);
            }
            let has_room =
                |listed: &[u32]| !listed.len().is_multiple_of(group) && listed.len() < self.0.len();
            while next < listed.len() && has_room(&listed) {
                for arc in &self.0[listed[next] as usize] {
                    if has_room(&listed) && std::mem::take(&mut free[arc.head as usize]) {
                        listed.push(arc.head);
                    }
                }
                next += 1;
            }
        }
        Ok(listed)
    }
}

/// Lists the columns of a row's rare cells in `heads`, which has a place to spare, and counts them.
#[inline(always)]
fn find_rare(row: &[u32], rare: &Rare, heads: &mut [u32]) -> usize {
    const CHUNK: usize = 32;
    let mut count = 0;
    for (index, chunk) in row.chunks(CHUNK).enumerate() {
        if chunk.iter().fold(0, |differences, hash| differences | (hash ^ rare.commonest)) != 0 {
            for (v, &hash) in (index * CHUNK..).zip(chunk) {
                heads[count] = v as u32;
                count += usize::from(rare.contains(hash));
            }
        }
    }
    count
}
