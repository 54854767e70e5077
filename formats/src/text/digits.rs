//! Rows of small natural numbers, which nearly every large matrix consists of, at the speed of a copy.

use std::io::{self, Write};

/// Reads a row that is nothing but numbers of up to nine digits with one `separator` between them,
/// and has as many as `cells`. Otherwise returns false, and `cells` holds anything.
pub fn read_row(text: &str, separator: u8, cells: &mut [u32]) -> bool {
    let text = text.as_bytes();
    if text.len() + 1 == 2 * cells.len() {
        return read_single_digits(text, separator, cells);
    }
    let mut rest = text;
    for cell in &mut *cells {
        let (mut value, mut len) = (0u32, 0);
        while let Some(digit) =
            rest.get(len).map(|byte| byte.wrapping_sub(b'0')).filter(|&digit| digit < 10)
        {
            (value, len) = (value.wrapping_mul(10).wrapping_add(digit.into()), len + 1);
        }
        if !(1..=9).contains(&len) || rest.get(len).is_some_and(|&byte| byte != separator) {
            return false;
        }
        (*cell, rest) = (value, rest.get(len + 1..).unwrap_or_default());
    }
    rest.is_empty()
}

fn read_single_digits(text: &[u8], separator: u8, cells: &mut [u32]) -> bool {
    let (pairs, last) = text.as_chunks::<2>();
    let zero = u16::from_le_bytes([b'0', separator]);
    let mut highest = 0;
    for (cell, &pair) in cells.iter_mut().zip(pairs) {
        let digit = u16::from_le_bytes(pair).wrapping_sub(zero);
        (*cell, highest) = (digit.into(), highest | digit | digit.wrapping_add(6));
    }
    cells[pairs.len()] = last[0].wrapping_sub(b'0').into();
    highest < 16 && cells[pairs.len()] < 10
}

/// The four digits of each number below 10,000, the first in the lowest byte.
static FOUR_DIGITS: [u32; 10_000] = {
    let (mut table, mut n) = ([0; 10_000], 0);
    while n < table.len() {
        table[n] = u32::from_le_bytes([
            (n / 1000) as u8,
            (n / 100 % 10) as u8,
            (n / 10 % 10) as u8,
            (n % 10) as u8,
        ]);
        n += 1;
    }
    table
};

/// Writes rows of numbers. It keeps its buffer from one to the next.
#[derive(Default)]
pub struct RowWriter(Vec<u8>);

impl RowWriter {
    /// `separator` has at most four bytes.
    pub fn write(
        &mut self,
        out: &mut dyn Write,
        row: impl ExactSizeIterator<Item = u32>,
        separator: &str,
    ) -> io::Result<()> {
        const ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);
        let mut gap = [0; 4];
        gap[..separator.len()].copy_from_slice(separator.as_bytes());
        self.0.resize(14 * (row.len() + 1), 0);
        let (text, mut len) = (&mut self.0[..], 0);
        for number in row {
            let room = &mut text[len..len + 14];
            let written = if number < 100_000_000 {
                let [high, low] =
                    [number / 10_000, number % 10_000].map(|part| FOUR_DIGITS[part as usize]);
                let digits = u64::from(high) | u64::from(low) << 32;
                let leading = (digits | 1 << 56).trailing_zeros() / 8;
                room[..8].copy_from_slice(&((digits | ZEROS) >> (8 * leading)).to_le_bytes());
                8 - leading as usize
            } else {
                (&mut *room).write(itoa::Buffer::new().format(number).as_bytes())?
            };
            room[written..written + 4].copy_from_slice(&gap);
            len += written + separator.len();
        }
        out.write_all(&text[..len.saturating_sub(separator.len())])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_are_written_as_the_standard_library_writes_numbers() {
        let powers = (0..10).map(|power| 10u32.pow(power));
        let numbers =
            Vec::from_iter(powers.flat_map(|x| [x - 1, x, x + 1, x / 7]).chain([u32::MAX]));
        let mut text = Vec::new();
        RowWriter::default().write(&mut text, numbers.iter().copied(), ", ").unwrap();
        assert_eq!(text, Vec::from_iter(numbers.iter().map(u32::to_string)).join(", ").as_bytes());
    }

    #[test]
    fn every_short_text_is_read_rightly_or_left_alone() {
        let alphabet = ["0", "9", " ", ":", "/", ",", "é"];
        for code in 0..7usize.pow(6) {
            let text: String = (0..code % 6)
                .map(|place| alphabet[code / 7usize.pow(place as u32 + 1) % 7])
                .collect();
            let expected: Option<Vec<u32>> =
                text.trim_end().split(' ').map(|word| word.parse().ok()).collect();
            for mut cells in (1..4).map(|len| vec![7; len]) {
                let is_read = read_row(&text, b' ', &mut cells);
                assert!(!is_read || Some(&cells) == expected.as_ref(), "{text:?}");
                assert!(
                    is_read
                        || text.ends_with(' ')
                        || expected.as_ref().is_none_or(|x| x.len() != cells.len())
                );
            }
        }
    }
}
