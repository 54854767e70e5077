//! The fingerprint: a digest of the canonical classes, their values and intersection numbers.

use sha2::{Digest, Sha256};

use super::canonical::positions;
use super::values::Values;
use crate::hash::join;
use crate::partition::Partition;
use crate::product::Factor;
use crate::runtime::Run;
use crate::runtime::memory::{collect, with_capacity, zeroed};
use crate::{Coloring, Result};

const TAG: &[u8] = b"pwl1:";
const HEX_DIGITS: usize = 40;
/// Each product misses a difference in the intersection numbers about once in 2^13 at worst.
const PRODUCTS: u64 = 10;

pub type Fingerprint = [u8; TAG.len() + HEX_DIGITS];

/// `canonical` is a closure in canonical colours.
pub fn fingerprint(run: Run, canonical: Coloring, values: &Values) -> Result<Fingerprint> {
    run.stage(c"fingerprinting")?;
    let n = canonical.order();
    let mut digest = Sha256::new_with_prefix(TAG);
    let count = |count: usize| (count as u32).to_le_bytes();
    digest.update(count(n));
    digest.update(count(values.layers.len()));
    for layer in &values.layers {
        digest.update(count(usize::from(layer.of_vertices)));
        digest.update(count(layer.legend.len()));
        for (step, name) in layer.legend.iter().enumerate() {
            run.tick_at(step)?;
            digest.update(count(name.len()));
            digest.update(name);
        }
    }

    let partition = Partition::by_key(n, |v| canonical.at(v, v).into())?;
    let mut fibers = collect((0..partition.len()).map(|fiber| partition.members(fiber)))?;
    fibers.sort_unstable_by_key(|fiber| canonical.at(fiber[0] as usize, fiber[0] as usize));
    digest.update(count(fibers.len()));
    add_classes(run, &mut digest, canonical, values, &fibers)?;
    // The intersection numbers that involve a fibre of one vertex follow from the valencies.
    fibers.retain(|fiber| fiber.len() > 1);
    add_intersection_numbers(run, &mut digest, canonical, &fibers)?;

    let (digest, mut text) = (digest.finalize(), [0; TAG.len() + HEX_DIGITS]);
    text[..TAG.len()].copy_from_slice(TAG);
    for (digits, byte) in text[TAG.len()..].chunks_mut(2).zip(digest) {
        digits.copy_from_slice(
            &[byte >> 4, byte & 15].map(|digit| b"0123456789abcdef"[usize::from(digit)]),
        );
    }
    Ok(text)
}

fn add_classes(
    run: Run,
    digest: &mut Sha256,
    canonical: Coloring,
    values: &Values,
    fibers: &[&[u32]],
) -> Result<()> {
    let (n, width) = (canonical.order(), 3 + values.layers.len());
    let diagonal = collect((0..n).map(|v| canonical.at(v, v)))?;
    let mut rows = zeroed::<[u8; 32]>(fibers.len())?;
    run.for_each(
        rows.iter_mut().zip(fibers),
        60 * n,
        || zeroed::<[u8; 4]>(n * width),
        |records, (row, fiber)| {
            let (u, mut count) = (fiber[0] as usize, 0);
            let position = positions(canonical, u);
            records.fill([0; 4]);
            for (v, &color) in canonical.row(u).iter().enumerate() {
                let record = &mut records[position(color) * width..][..width];
                let valency = u32::from_le_bytes(record[0]) + 1;
                record[0] = valency.to_le_bytes();
                if valency == 1 {
                    let words =
                        [diagonal[v], canonical.at(v, u)].into_iter().chain(values.at(u, v));
                    record[1..]
                        .iter_mut()
                        .zip(words)
                        .for_each(|(slot, word)| *slot = word.to_le_bytes());
                    count += 1;
                }
            }
            *row = Sha256::digest(records[..count * width].as_flattened()).into();
            Ok(())
        },
    )?;
    digest.update(rows.as_flattened());
    Ok(())
}

/// Evaluates the intersection numbers of each class, as a bilinear form, at fixed points.
fn add_intersection_numbers(
    run: Run,
    digest: &mut Sha256,
    canonical: Coloring,
    fibers: &[&[u32]],
) -> Result<()> {
    if fibers.is_empty() {
        return Ok(());
    }
    let mut vertices = with_capacity::<u32>(canonical.order())?;
    // For each fibre: where it starts in `vertices`, and the digest of its row.
    let mut rows = collect(fibers.iter().map(|fiber| {
        vertices.extend(*fiber);
        (vertices.len() - fiber.len(), [0u8; 32])
    }))?;
    let mut ascending = collect(vertices.iter().copied())?;
    ascending.sort_unstable();

    // For each fibre, one column of each class towards it or a later fibre, in canonical order.
    let mut columns = crate::runtime::memory::filled(fibers.len(), Vec::new())?;
    let m = vertices.len();
    run.for_each(
        columns.iter_mut().zip(&rows),
        5 * m,
        || zeroed::<u16>(canonical.order()),
        |slots, (columns, &(start, _))| {
            let u = vertices[start] as usize;
            let position = positions(canonical, u);
            slots.fill(u16::MAX);
            (start..m).for_each(|index| {
                slots[position(canonical.at(u, vertices[index] as usize))] = index as u16
            });
            *columns = with_capacity(m - start)?;
            columns.extend(slots.iter().copied().filter(|&index| index != u16::MAX));
            Ok(())
        },
    )?;

    for product in 0..PRODUCTS {
        let substitute = |index: usize, shift: u32, values: &mut [i16]| {
            let row = canonical.row(vertices[index] as usize);
            for (value, &w) in values.iter_mut().zip(&ascending) {
                *value = (join(product, row[w as usize].into()) >> shift) as i16;
            }
        };
        Factor::pack(run, (m, m), |index, values| substitute(index, 16, values))?.multiply(
            run,
            &mut collect(rows.iter_mut().zip(&columns))?,
            |(row, _), values| substitute(row.0, 0, values),
            |(row, _)| row.0,
            |(row, columns), sums| {
                let mut digest = Sha256::new();
                for chunk in columns.chunks(64) {
                    let mut words = [[0; 4]; 64];
                    words
                        .iter_mut()
                        .zip(chunk)
                        .for_each(|(word, &index)| *word = sums[usize::from(index)].to_le_bytes());
                    digest.update(words[..chunk.len()].as_flattened());
                }
                row.1 = digest.finalize().into();
                Ok(())
            },
        )?;
        rows.iter().for_each(|row| digest.update(row.1));
    }
    Ok(())
}
