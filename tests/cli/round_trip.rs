//! A closure is never taken for anything else.

use clap::ValueEnum;
use pwl_formats::{OutputFormat, Reader, Settings};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

#[test]
fn what_is_written_is_read_back() {
    let mut random = Pcg64::seed_from_u64(1);
    for _ in 0..3000 {
        let format = OutputFormat::value_variants()[random.random_range(0..4)];
        let (mut text, mut written) = (Vec::new(), Vec::new());
        for _ in 0..[1, 1, 2, 5, 40][random.random_range(0..5)] {
            let lowest = usize::from(matches!(format, OutputFormat::Plain | OutputFormat::Csv));
            let n = random.random_range(lowest..=[2, 3, 6][written.len() % 3].max(3));
            let cells: Vec<u32> = (0..n * n).map(|_| random.random_range(0..2)).collect();
            let coloring = pwl::Coloring::new(n, &cells).unwrap();
            let closure = pwl::closure(coloring, &pwl::Options::default()).unwrap();
            format.write(&mut text, n, closure.colors()).unwrap();
            text.push(b'\n');
            let shift = u32::from(format == OutputFormat::Gap);
            written.push(closure.colors().iter().map(|class| class + shift).collect::<Vec<_>>());
        }
        let shown = String::from_utf8_lossy(&text);
        let mut reader = Reader::new(Box::new(&text[..]), Settings::default()).expect(&shown);
        let inputs = std::iter::from_fn(|| reader.read().expect(&shown));
        let read: Vec<_> = inputs.map(|input| input.matrix.cells).collect();
        assert!(read == written && reader.take_warnings().is_empty(), "{shown}");
    }
}
