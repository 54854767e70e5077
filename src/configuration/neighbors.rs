//! The graph of some classes, seen from any vertex.

use super::Configuration;
use crate::Result;
use crate::input::rows::Rows;
use crate::runtime::memory::with_capacity;

/// The columns of the chosen classes in any row. By rows, they are those of the root, moved.
pub struct Neighbors<'a, F> {
    colors: Rows<'a>,
    is_chosen: F,
    /// The stored row that `stored` lists.
    listed: Option<usize>,
    stored: Vec<u32>,
    moved: Vec<u32>,
}

impl<'a> Configuration<'a> {
    pub(super) fn neighbors<F: Fn(u32) -> bool>(&self, is_chosen: F) -> Result<Neighbors<'a, F>> {
        let (stored, moved) = (with_capacity(self.order())?, with_capacity(self.order())?);
        Ok(Neighbors { colors: self.colors, is_chosen, listed: None, stored, moved })
    }
}

impl<F: Fn(u32) -> bool> Neighbors<'_, F> {
    /// Ascending.
    pub fn of(&mut self, u: usize) -> &[u32] {
        let index = self.colors.storage.index(u);
        if self.listed.replace(index) != Some(index) {
            let cells = self.colors.root_row(u).iter().zip(0..);
            self.stored.clear();
            self.stored.extend(cells.filter(|cell| (self.is_chosen)(*cell.0)).map(|cell| cell.1));
        }
        let Some(forest) = self.colors.storage.forest else { return &self.stored };
        self.moved.clear();
        self.moved.extend(&self.stored);
        forest.move_from_root(u, &mut self.moved);
        self.moved.sort_unstable();
        &self.moved
    }

    /// The answer of the last call to [`Self::of`].
    pub fn last(&self) -> &[u32] {
        if self.colors.storage.forest.is_some() { &self.moved } else { &self.stored }
    }
}

/// Whether a class is marked. One beyond the rank, which only a malformed matrix has, is not.
pub fn among(marks: &[bool]) -> impl Fn(u32) -> bool {
    |class| marks.get(class as usize) == Some(&true)
}
