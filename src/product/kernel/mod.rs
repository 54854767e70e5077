//! The vector kernels, one file for each instruction set.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
#[cfg(target_arch = "x86_64")]
mod tile;

use super::panel::{Panel, Shape};
use crate::runtime::Run;
use crate::runtime::cpu::Cpu;
#[cfg(target_arch = "x86_64")]
use crate::runtime::cpu::Kernel;
use crate::{Error, Result};

impl Shape {
    pub fn of(cpu: Cpu) -> Self {
        match cpu.kernel() {
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx512Vnni => <avx512::Avx512 as tile::Vector>::SHAPE,
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx2 => <avx2::Avx2 as tile::Vector>::SHAPE,
            _ => Self { rows: 1, columns: 1, products_per_cycle: 4 },
        }
    }
}

#[cfg_attr(not(target_arch = "x86_64"), allow(unused_variables))]
pub fn multiply(run: Run, panel: Panel) -> Result<()> {
    match run.cpu.kernel() {
        #[cfg(target_arch = "x86_64")]
        // SAFETY: a `Cpu` names only a kernel that this processor can run.
        Kernel::Avx512Vnni => unsafe { avx512::multiply(run, panel) },
        #[cfg(target_arch = "x86_64")]
        // SAFETY: as above.
        Kernel::Avx2 => unsafe { avx2::multiply(run, panel) },
        _ => Err(Error::Internal("no vector kernel")),
    }
}
