//! For this crate's benchmark and fuzzer only. Nothing here is a stable interface.

use crate::product::Factor;
use crate::runtime::Run;
use crate::runtime::cpu::Cpu;
pub use crate::runtime::cpu::Kernel;
use crate::tuning::Tuning;
use crate::{Options, Result};

/// Options that force a kernel, if this processor can run it.
pub fn with_kernel(kernel: Kernel, options: Options) -> Option<Options> {
    Some(Options { cpu: Some(Cpu::with(kernel)?), ..options })
}

/// Options that take at small orders the paths that large orders take by default.
pub fn eager(options: Options) -> Options {
    Options { tuning: &Tuning::EAGER, ..options }
}

/// Multiplies two matrices of order `n` whose entries are all 1, and checks a sum in each row.
pub fn multiply_ones(n: usize, options: &Options) -> Result<()> {
    Run::start(options, n, 2, |run| {
        let check = |_: &mut (), sums: &[u32]| {
            assert_eq!(sums[n - 1] as usize, n);
            Ok(())
        };
        let right = Factor::pack(run, (n, n), |_, row| row.fill(1))?;
        right.multiply(run, &mut vec![(); n], |_, row| row.fill(1), |_| 0, check)
    })
}
