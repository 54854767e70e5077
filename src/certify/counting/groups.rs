//! Which columns are compared, and in what groups.

use crate::certify::labels::Labels;

/// A row's columns in groups, one for each label.
pub struct Grouped<'a> {
    pub columns: &'a mut [u16],
    /// Where each group starts in `columns`; and then their number.
    pub starts: &'a mut [u16],
}

impl Grouped<'_> {
    /// A counting sort, so each group ascends.
    pub fn sort(&mut self, row: &[u16]) {
        self.starts.fill(0);
        row.iter().for_each(|&label| self.starts[usize::from(label)] += 1);
        let mut end = 0;
        for start in &mut *self.starts {
            end += *start;
            *start = end;
        }
        for (v, &label) in row.iter().enumerate().rev() {
            let start = &mut self.starts[usize::from(label)];
            *start -= 1;
            self.columns[usize::from(*start)] = v as u16;
        }
    }

    pub fn span(&self, label: usize) -> std::ops::Range<usize> {
        usize::from(self.starts[label])..usize::from(self.starts[label + 1])
    }
}

/// Which of a fibre's grouped columns are compared: groups of one, of two, and larger ones.
#[derive(Clone, Copy, Default)]
pub struct Layout {
    pub singles: usize,
    pub paired: usize,
    pub large_groups: usize,
    pub len: usize,
}

/// Lists the `positions` in `leaders.columns` to compare, and the `sizes` of the large groups.
pub fn lay_out(
    labels: &Labels,
    leaders: &Grouped,
    leave_out_commonest: bool,
    [positions, sizes, commonest]: [&mut [u16]; 3],
) -> Layout {
    const NONE: u16 = u16::MAX;
    let all_labels = 0..leaders.starts.len() - 1;
    let towards =
        |label: usize| labels.fibers.class(leaders.columns[leaders.span(label).start].into());
    commonest.fill(NONE);
    for label in all_labels.clone().filter(|_| leave_out_commonest) {
        let best = &mut commonest[towards(label)];
        if *best == NONE || leaders.span(label).len() > leaders.span(usize::from(*best)).len() {
            *best = label as u16;
        }
    }
    let (mut layout, mut ends) = (Layout::default(), [0; 3]);
    for (kind, end) in (1..).zip(&mut ends) {
        for label in
            all_labels.clone().filter(|&label| usize::from(commonest[towards(label)]) != label)
        {
            let span = leaders.span(label);
            if span.len().min(3) != kind {
                continue;
            }
            if kind == 3 {
                sizes[layout.large_groups] = span.len() as u16;
                layout.large_groups += 1;
            }
            for position in span {
                positions[layout.len] = position as u16;
                layout.len += 1;
            }
        }
        *end = layout.len;
    }
    Layout { singles: ends[0], paired: ends[1] - ends[0], ..layout }
}
