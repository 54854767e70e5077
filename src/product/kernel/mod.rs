//! The kernels, one file for each instruction set. None allocates.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
#[cfg(target_arch = "aarch64")]
mod neon;
mod portable;
mod tile;

use super::panel::{Panel, Shape};
use crate::Result;
use crate::runtime::Run;
use crate::runtime::cpu::Cpu;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
use crate::runtime::cpu::Kernel;
use tile::Vector;

impl Shape {
    pub fn of(cpu: Cpu) -> Self {
        match cpu.kernel() {
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx512Vnni => avx512::Avx512::SHAPE,
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx2 => avx2::Avx2::SHAPE,
            #[cfg(target_arch = "aarch64")]
            Kernel::Neon => neon::Neon::SHAPE,
            _ => portable::Portable::SHAPE,
        }
    }
}

pub fn multiply(run: Run, panel: Panel) -> Result<()> {
    match run.cpu.kernel() {
        #[cfg(target_arch = "x86_64")]
        // SAFETY: a `Cpu` names only a kernel that this processor can run.
        Kernel::Avx512Vnni => unsafe { avx512::multiply(run, panel) },
        #[cfg(target_arch = "x86_64")]
        // SAFETY: as above.
        Kernel::Avx2 => unsafe { avx2::multiply(run, panel) },
        #[cfg(target_arch = "aarch64")]
        // SAFETY: a `Cpu` names only a kernel that this processor can run.
        Kernel::Neon => unsafe { neon::multiply(run, panel) },
        _ => portable::multiply(run, panel),
    }
}
