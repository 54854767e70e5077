//! The three methods.

pub mod auto;
pub mod classical;
mod direct_sum;
pub mod published;

use crate::numbering::{self, Numbered};
use crate::runtime::memory::zeroed;
use crate::runtime::{Run, draws, no_scratch};
use crate::{Coloring, Configuration, Error, Method, Options, Report, Result};
use direct_sum::DirectSum;

/// The coherent closure of a colouring. Only equality of colours matters.
pub fn closure(colors: Coloring, options: &Options) -> Result<Closure> {
    solve(colors, options)?.into_closure()
}

/// A closure and its report.
#[derive(Clone, Debug)]
pub struct Closure {
    order: usize,
    colors: Vec<u32>,
    report: Report,
}

impl Closure {
    /// The number of vertices.
    pub fn order(&self) -> usize {
        self.order
    }

    /// The class of each cell, row by row. Diagonal classes come first, in the order of their first
    /// vertex; the others follow in row-major order of first appearance.
    pub fn colors(&self) -> &[u32] {
        &self.colors
    }

    /// The rank, and how far to trust the result.
    pub fn report(&self) -> &Report {
        &self.report
    }

    /// Opens the closure to questions. Fails if `max_rounds` stopped it short.
    pub fn configuration(&self) -> Result<Configuration<'_>> {
        if !self.report.stable {
            return Err(Error::InvalidArgument(
                "max_rounds stopped before the colouring was coherent",
            ));
        }
        Configuration::of_closure(Coloring::new(self.order, &self.colors)?)
    }
}

/// A finished closure that no longer needs its input, which it may therefore overwrite.
pub(crate) struct Pending {
    run: Run<'static>,
    order: usize,
    form: Form,
    report: Report,
}

enum Form {
    Sum(DirectSum),
    Matrix(Vec<u32>),
}

/// The most that a method allocates for each cell.
pub(crate) fn bytes_per_cell(method: Method) -> u64 {
    match method {
        Method::Auto => 12,
        Method::Published | Method::Classical => 20 + numbering::BYTES_PER_CELL,
    }
}

pub(crate) fn solve(colors: Coloring, options: &Options) -> Result<Pending> {
    Run::start(options, colors.order(), bytes_per_cell(options.method), |run| {
        solve_in(run, colors, options)
    })
}

pub(crate) fn solve_in(run: Run, colors: Coloring, options: &Options) -> Result<Pending> {
    let (order, (seed, mut draws)) = (colors.order(), draws::seeded(options)?);
    let pending = match options.method {
        _ if order == 0 => Pending::of_matrix(run, 0, Vec::new(), Report::certain(0, 0)),
        Method::Auto => {
            let solved = auto::solve(run, colors, options, &mut draws)?;
            let sum = DirectSum::new(order, solved.summands)?;
            let (rounds, error_bits) = (solved.rounds, solved.error_bits);
            let report =
                Report { rounds, error_bits, ..Report::certain(sum.rank(), sum.fiber_count()) };
            Pending { run: run.detached(), order, form: Form::Sum(sum), report }
        }
        Method::Published => {
            Pending::of_classes(run, order, published::solve(run, colors, options, &mut draws)?)
        }
        Method::Classical => {
            Pending::of_classes(run, order, classical::solve(run, colors, options.max_rounds)?)
        }
    };
    // The last chance to cancel.
    run.stage(c"writing")?;
    Ok(Pending { report: Report { seed, ..pending.report }, ..pending })
}

impl Pending {
    pub fn of_matrix(run: Run, order: usize, cells: Vec<u32>, report: Report) -> Self {
        Self { run: run.detached(), order, form: Form::Matrix(cells), report }
    }

    fn of_classes(run: Run, order: usize, (classes, report): (Numbered, Report)) -> Self {
        let report = Report { rank: classes.rank(), fibers: classes.fibers, ..report };
        Self::of_matrix(run, order, classes.cells, report)
    }

    /// Writes all of `closure`, or fails before it writes anything.
    pub fn write(self, closure: &mut [u32]) -> Result<Report> {
        match &self.form {
            Form::Sum(sum) => sum.write(self.run, closure)?,
            Form::Matrix(cells) => copy(self.run, self.order, cells, closure)?,
        }
        Ok(self.report)
    }

    pub fn into_closure(self) -> Result<Closure> {
        let (order, report) = (self.order, self.report);
        if let Form::Matrix(colors) = self.form {
            return Ok(Closure { order, colors, report });
        }
        let mut colors = zeroed(order * order)?;
        self.write(&mut colors)?;
        Ok(Closure { order, colors, report })
    }
}

/// Copies a matrix of order `n`, in parallel.
pub(crate) fn copy(run: Run, n: usize, from: &[u32], to: &mut [u32]) -> Result<()> {
    run.for_each(
        to.chunks_mut(n.max(1)).zip(from.chunks(n.max(1))),
        n,
        no_scratch,
        |(), (to, from)| {
            to.copy_from_slice(from);
            Ok(())
        },
    )
}
