//! The cells of one class.

use super::Configuration;
use crate::Result;

impl Configuration<'_> {
    /// The cells of a class, in row-major order.
    pub fn relation(&self, class: u32) -> Result<impl Iterator<Item = (usize, usize)>> {
        let (colors, described) = (self.colors, self.class(class)?);
        let (leader, valency) = (described.cell.0, described.valency);
        let fiber = colors.diagonal(leader);
        let rows = (leader..self.order()).filter(move |&u| colors.diagonal(u) == fiber);
        let mut neighbors = self.neighbors(move |other| other == class)?;
        let cells = rows.flat_map(move |u| (0..valency).map(move |index| (u, index)));
        Ok(cells.filter_map(move |(u, index)| {
            let row = if index == 0 { neighbors.of(u) } else { neighbors.last() };
            Some((u, *row.get(index)? as usize))
        }))
    }
}
