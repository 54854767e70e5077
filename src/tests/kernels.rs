use rand::RngExt;

use super::common::random;
use super::{THREADED, cpus, tuned, with_run};
use crate::Options;
use crate::product::Factor;

type Rows = Vec<Vec<i16>>;

/// Factors of ragged sizes around the edges of tiles, blocks and panels, with extreme values.
fn cases() -> impl Iterator<Item = (Rows, Rows)> {
    let small = (1..=19).map(|size| (size, 2 * size - 1, size + 14));
    let edges = [
        (1, 1, 1),
        (5, 63, 255),
        (6, 64, 256),
        (7, 65, 257),
        (13, 129, 513),
        (800, 17, 3),
        (25, 259, 1027),
        (2, 3, 65535),
    ];
    small.chain(edges).flat_map(|(rows, columns, depth)| {
        [&[i16::MIN][..], &[i16::MIN, i16::MAX, -1], &[]].map(|choices| {
            let mut rng = random(depth as u64);
            let mut value = || {
                if choices.is_empty() {
                    rng.random()
                } else {
                    choices[rng.random_range(0..choices.len())]
                }
            };
            let mut factor =
                |rows| (0..rows).map(|_| (0..depth).map(|_| value()).collect()).collect();
            (factor(rows), factor(columns))
        })
    })
}

fn plain_row(left: &[i16], right: &Rows) -> Vec<u32> {
    let dot = |row: &Vec<i16>| {
        left.iter().zip(row).map(|(&a, &b)| i64::from(a) * i64::from(b)).sum::<i64>()
    };
    right.iter().map(|row| dot(row) as u32).collect()
}

#[test]
fn every_kernel_gives_the_plain_product() {
    for cpu in cpus() {
        for (index, (left, right)) in cases().enumerate() {
            let options =
                Options { cpu: Some(cpu), threads: Some(1 + index % 4), ..tuned(&THREADED, 0) };
            // Every other case asks only for a triangle.
            let first_column = |row: usize| index % 2 * row * right.len() / left.len();
            let mut rows: Vec<_> = (0..left.len()).map(|row| (row, Vec::new())).collect();
            with_run(&options, |run| {
                Factor::pack(run, (right.len(), right[0].len()), |row, values| {
                    values.copy_from_slice(&right[row])
                })?
                .multiply(
                    run,
                    &mut rows,
                    |row, values| values.copy_from_slice(&left[row.0]),
                    |row| first_column(row.0),
                    |row, sums| {
                        row.1 = sums.to_vec();
                        Ok(())
                    },
                )
            });
            for (row, sums) in rows {
                let first = first_column(row);
                assert_eq!(
                    sums[first..],
                    plain_row(&left[row], &right)[first..],
                    "{cpu:?}, case {index}"
                );
            }
        }
    }
}
