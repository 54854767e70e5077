//! Properties of a configuration, all decided with certainty.

use super::{Class, Configuration, MALFORMED};
use crate::runtime::Run;
use crate::runtime::memory::{collect, with_capacity, zeroed};
use crate::{Options, Result};

/// What [`Configuration::has`] decides. All hold at orders 0 and 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Property {
    /// There is at most one fibre.
    Homogeneous,
    /// Every class is its own transpose.
    Symmetric,
    /// The adjacency algebra is commutative.
    Commutative,
    /// It is homogeneous, and every class off the diagonal is a connected graph.
    Primitive,
    /// Every cell is a class of its own.
    Discrete,
}

impl Configuration<'_> {
    /// Decides a property, in time O(n · rank · log n) at worst.
    pub fn has(&self, property: Property, options: &Options) -> Result<bool> {
        let (n, homogeneous) = (self.order(), self.fiber_count() <= 1);
        let symmetric = || (0..n).all(|v| self.colors.at(0, v) == self.colors.at(v, 0));
        match property {
            Property::Discrete => Ok(self.fiber_count() == n),
            _ if !homogeneous => Ok(false),
            Property::Homogeneous => Ok(true),
            Property::Symmetric => Ok(symmetric()),
            Property::Commutative if symmetric() => Ok(true),
            Property::Commutative => Run::start(options, n, 0, |run| self.is_commutative(run)),
            Property::Primitive => Run::start(options, n, 2, |run| self.is_primitive(run)),
        }
    }

    /// The classes of a homogeneous configuration. Their first cells lie in row 0.
    fn scheme_classes(&self) -> Result<Vec<Class>> {
        let mut classes = with_capacity(self.rank())?;
        self.visit_classes(0..self.rank(), |_, class| classes.push(class))?;
        Ok(classes)
    }

    /// At each first cell, the pairs of classes (a,b) must be the pairs (b,a).
    fn is_commutative(&self, run: Run) -> Result<bool> {
        run.stage(c"testing commutativity")?;
        let (n, classes) = (self.order(), self.scheme_classes()?);
        let scratch = || Ok([zeroed::<u32>(n)?, zeroed(n)?]);
        let counterexample =
            run.find_map(classes.iter(), 40 * n, scratch, |[pairs, swapped], class| {
                for (w, (&a, &back)) in
                    self.colors.row(0).iter().zip(self.colors.row(class.cell.1)).enumerate()
                {
                    let b = classes.get(back as usize).ok_or(MALFORMED)?.transpose;
                    (pairs[w], swapped[w]) = (a << 16 | b, b << 16 | a);
                }
                pairs.sort_unstable();
                swapped.sort_unstable();
                Ok((pairs != swapped).then_some(()))
            })?;
        Ok(counterexample.is_none())
    }

    /// What a class reaches from vertex 0 is a union of that vertex's neighbourhoods, and one
    /// vertex of each shows where the class leads from all of it.
    fn is_primitive(&self, run: Run) -> Result<bool> {
        run.stage(c"testing primitivity")?;
        let (n, classes) = (self.order(), self.scheme_classes()?);
        let mut end = 0;
        let starts = collect(classes.iter().map(|class| {
            end += class.valency;
            end - class.valency
        }))?;

        // For each neighbourhood: those that hold the vertices w, sorted by the class towards w.
        let mut steps = zeroed::<u16>(classes.len() * n)?;
        let scratch = || zeroed::<usize>(classes.len());
        run.for_each(
            steps.chunks_mut(n.max(1)).zip(&classes),
            3 * n,
            scratch,
            |next, (steps, class)| {
                next.copy_from_slice(&starts);
                for (&towards, &holder) in
                    self.colors.row(class.cell.1).iter().zip(self.colors.row(0))
                {
                    let slot = next.get_mut(towards as usize).ok_or(MALFORMED)?;
                    *steps.get_mut(*slot).ok_or(MALFORMED)? = holder as u16;
                    *slot += 1;
                }
                Ok(())
            },
        )?;

        let scratch = || Ok((zeroed::<usize>(classes.len())?, with_capacity(classes.len())?));
        let disconnected =
            run.find_map(1..classes.len().max(1), 20 * n, scratch, |(seen_by, reached), class| {
                reached.clear();
                reached.push(0);
                seen_by[0] = class;
                let mut next = 0;
                while let Some(&from) = reached.get(next) {
                    for &to in &steps[from * n + starts[class]..][..classes[class].valency] {
                        if std::mem::replace(&mut seen_by[usize::from(to)], class) != class {
                            reached.push(usize::from(to));
                        }
                    }
                    next += 1;
                }
                Ok((reached.len() < classes.len()).then_some(()))
            })?;
        Ok(disconnected.is_none())
    }
}
