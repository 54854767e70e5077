//! The cells of one class.

use super::Configuration;
use crate::Result;
use crate::input::rows::Rows;
use crate::runtime::memory::with_capacity;

impl Configuration<'_> {
    /// The cells of a class, in row-major order.
    pub fn relation(&self, class: u32) -> Result<impl Iterator<Item = (usize, usize)>> {
        let (colors, described) = (self.colors, self.class(class)?);
        let (leader, valency) = (described.cell.0, described.valency);
        let fiber = colors.diagonal(leader);
        let rows = (leader..self.order()).filter(move |&u| colors.diagonal(u) == fiber);
        let mut row = Heads::new(colors, class, valency)?;
        let cells = rows.flat_map(move |u| (0..valency).map(move |index| (u, index)));
        Ok(cells.filter_map(move |(u, index)| Some((u, *row.of(u).get(index)? as usize))))
    }
}

/// The columns of a class in any row. By rows, they are those of the root, moved.
struct Heads<'a> {
    colors: Rows<'a>,
    class: u32,
    /// The stored row that `stored` lists, and the row that `moved` does.
    listed: Option<(usize, usize)>,
    stored: Vec<u32>,
    moved: Vec<u32>,
}

impl<'a> Heads<'a> {
    fn new(colors: Rows<'a>, class: u32, valency: usize) -> Result<Self> {
        let (stored, moved) = (with_capacity(valency)?, with_capacity(valency)?);
        Ok(Self { colors, class, listed: None, stored, moved })
    }

    fn of(&mut self, u: usize) -> &[u32] {
        let index = self.colors.storage.index(u);
        let last = self.listed.replace((index, u));
        if last.is_none_or(|last| last.0 != index) {
            let cells = (0..).zip(self.colors.root_row(u)).filter(|cell| *cell.1 == self.class);
            self.stored.clear();
            self.stored.extend(cells.map(|cell| cell.0).take(self.stored.capacity()));
        }
        let Some(forest) = self.colors.storage.forest else { return &self.stored };
        if last != self.listed {
            self.moved.clear();
            self.moved.extend(self.stored.iter().take(self.moved.capacity()));
            forest.move_from_root(u, &mut self.moved);
            self.moved.sort_unstable();
        }
        &self.moved
    }
}
