//! Comparing two rows, group of columns by group, as multisets.

/// Whether two rows hold the same labels in each group: first `singles` of one, then pairs.
#[inline(never)]
pub fn small_groups_agree(
    (row, columns): (&[u16], &[u16]),
    (model, model_columns): (&[u16], &[u16]),
    singles: usize,
) -> bool {
    let (at, model_at) = (|w: u16| row[usize::from(w)], |w: u16| model[usize::from(w)]);
    let ((ones, twos), (model_ones, model_twos)) =
        (columns.split_at(singles), model_columns.split_at(singles));
    let mut differences = 0;
    for (&w, &x) in ones.iter().zip(model_ones) {
        differences |= at(w) ^ model_at(x);
    }
    for (&[w, w2], &[x, x2]) in twos.as_chunks().0.iter().zip(model_twos.as_chunks().0) {
        let (a, b, c, d) = (at(w), at(w2), model_at(x), model_at(x2));
        differences |= (a.min(b) ^ c.min(d)) | (a.max(b) ^ c.max(d));
    }
    differences == 0
}

/// What a model row holds in each large group.
pub struct Tally<'a> {
    /// By label; all zero between uses.
    pub counts: &'a mut [u16],
    /// Group after group, the labels that occur, and how often each does.
    pub labels: &'a mut [u16],
    pub expected: &'a mut [u16],
    /// How many labels occur in each group.
    pub distinct: &'a mut [u16],
}

impl Tally<'_> {
    pub fn expect(&mut self, model: &[u16], mut columns: &[u16], sizes: &[u16]) {
        let mut end = 0;
        for (&size, distinct) in sizes.iter().zip(&mut *self.distinct) {
            let (start, group) = (end, columns.split_off(..usize::from(size)).unwrap_or_default());
            for label in group.iter().map(|&w| model[usize::from(w)]) {
                self.labels[end] = label;
                end += usize::from(self.counts[usize::from(label)] == 0);
                self.counts[usize::from(label)] += 1;
            }
            for (&label, expected) in
                self.labels[start..end].iter().zip(&mut self.expected[start..])
            {
                *expected = std::mem::take(&mut self.counts[usize::from(label)]);
            }
            *distinct = (end - start) as u16;
        }
    }

    /// The expected counts of a group add up to its size, so if they are met, no other label occurs.
    #[inline(never)]
    pub fn agrees(&mut self, row: &[u16], mut columns: &[u16], sizes: &[u16]) -> bool {
        let (counts, mut model) = (&mut *self.counts, self.labels.iter().zip(&*self.expected));
        for (&size, &distinct) in sizes.iter().zip(&*self.distinct) {
            for &w in columns.split_off(..usize::from(size)).unwrap_or_default() {
                counts[usize::from(row[usize::from(w)])] += 1;
            }
            let mut occurring = model.by_ref().take(distinct.into());
            if occurring.any(|(&label, &expected)| {
                std::mem::take(&mut counts[usize::from(label)]) != expected
            }) {
                counts.fill(0);
                return false;
            }
        }
        true
    }
}
