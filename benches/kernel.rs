//! The product on one core, packing included, as a share of its instructions' measured peak.

use std::time::Instant;

use pwl::internals::{Kernel, multiply_ones, with_kernel};

const ORDER: usize = 4096;
const PEAK_LOOPS: usize = 20_000_000;

fn best_seconds(mut work: impl FnMut()) -> f64 {
    let times = (0..7).map(|_| {
        let start = Instant::now();
        work();
        start.elapsed().as_secs_f64()
    });
    times.fold(f64::INFINITY, f64::min)
}

/// Products a second when twelve independent sums stay in registers.
#[cfg(target_arch = "x86_64")]
fn peak(kernel: Kernel) -> Option<f64> {
    macro_rules! spin {
        ($($instruction:literal),*) => {
            // SAFETY: the caller has found the kernel supported; only clobbered registers change.
            best_seconds(|| unsafe {
                std::arch::asm!(
                    "2:", ".irp sum,0,1,2,3,4,5,6,7,8,9,10,11", $($instruction,)* ".endr",
                    "dec rcx", "jnz 2b", "vzeroupper",
                    inout("rcx") PEAK_LOOPS => _, clobber_abi("C"),
                )
            })
        };
    }
    let (products, seconds) = match kernel {
        Kernel::Avx512Vnni => (32, spin!("vpdpwssd zmm\\sum, zmm12, zmm13")),
        Kernel::Avx2 => {
            (16, spin!("vpmaddwd ymm14, ymm12, ymm13", "vpaddd ymm\\sum, ymm\\sum, ymm14"))
        }
        Kernel::Neon | Kernel::Portable => return None,
    };
    Some((12 * products * PEAK_LOOPS) as f64 / seconds)
}

#[cfg(not(target_arch = "x86_64"))]
fn peak(_: Kernel) -> Option<f64> {
    None
}

fn main() {
    let mut options = pwl::Options::default();
    options.threads = Some(1);
    for kernel in Kernel::ALL {
        let Some(options) = with_kernel(kernel, options) else {
            println!("{}: this processor cannot run it", kernel.name());
            continue;
        };
        let seconds = best_seconds(|| multiply_ones(ORDER, &options).expect("the product failed"));
        let rate = (ORDER as f64).powi(3) / seconds;
        print!("{}: {:.1} billion products a second", kernel.name(), rate / 1e9);
        match peak(kernel) {
            Some(peak) => {
                println!(", {:.0}% of the peak of {:.1}", 100.0 * rate / peak, peak / 1e9)
            }
            None => println!(),
        }
    }
}
