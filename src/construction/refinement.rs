//! Whether one configuration refines another.

use crate::configuration::MALFORMED;
use crate::runtime::memory::{collect, zeroed};
use crate::{Configuration, Error, Options, Result};

impl Configuration<'_> {
    /// Whether each class lies within one of `other`'s. Two configurations whose groups have
    /// different generators take O(n²) time.
    pub fn refines(&self, other: &Configuration, options: &Options) -> Result<bool> {
        let (n, fine, coarse) = (self.order(), self.colors, other.colors);
        if n != other.order() {
            return Err(Error::InvalidArgument("the two configurations differ in order"));
        } else if self.rank() < other.rank() {
            return Ok(false);
        }
        fine.storage.start(options, 4, |run| {
            run.stage(c"comparing classes")?;
            let mut holders = zeroed::<u32>(self.rank())?;
            self.visit_first_cells(0..self.rank(), |c, (u, v), _| holders[c] = coarse.at(u, v))?;
            let mut vertices = collect(fine.storage.rows_beside(coarse.storage))?;
            fine.storage.sort_for_reading(&mut vertices, |&u| u);
            let cost = 2 * n + fine.storage.row_cost() + 8 * coarse.storage.row_cost();
            let scratch = || Ok((fine.reader()?, coarse.reader()?));
            let misfit = run.find_map(vertices.iter(), cost, scratch, |(fine, coarse), &u| {
                for (&class, holder) in fine.row(u).iter().zip(coarse.row(u)) {
                    if holders.get(class as usize).ok_or(MALFORMED)? != holder {
                        return Ok(Some(()));
                    }
                }
                Ok(None)
            })?;
            Ok(misfit.is_none())
        })
    }
}
