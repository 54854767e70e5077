//! The layout that kernels read: strips of rows, interleaved two values at a time.

/// Two neighbours in a row, which one instruction multiplies and adds.
pub type Pair = [i16; 2];

/// Packs one row of length `depth` for each item; rows left over are zero. `plain` is as long as
/// `strip`, and the padding of its rows stays zero.
pub fn pack_strip<T>(
    strip: &mut [Pair],
    plain: &mut [Pair],
    depth: usize,
    mut items: impl Iterator<Item = T>,
    fill: impl Fn(T, &mut [i16]),
) {
    let pairs = depth.div_ceil(2);
    for row in plain.chunks_mut(pairs) {
        let row = &mut row.as_flattened_mut()[..depth];
        match items.next() {
            Some(item) => fill(item, row),
            None => row.fill(0),
        }
    }
    // Short runs keep the strided writes in the first-level cache.
    const RUN: usize = 64;
    let height = strip.len() / pairs;
    for (index, part) in strip.chunks_mut(RUN * height).enumerate() {
        for (lane, row) in plain.chunks(pairs).enumerate() {
            for (slots, &pair) in part.chunks_exact_mut(height).zip(&row[index * RUN..]) {
                slots[lane] = pair;
            }
        }
    }
}
