//! The configuration on a list of old vertices: a restriction, or a relabelling.

use super::Recipe;
use crate::input::coloring::cell_count;
use crate::runtime::gather;
use crate::runtime::memory::{collect, filled, with_capacity};
use crate::{Configuration, Error, Options, Result};

const OUTSIDE: u32 = u32::MAX;

pub struct Induced<'a> {
    old: &'a Configuration<'a>,
    /// The old name of each new vertex, and the new name of each old one.
    vertices: Vec<u32>,
    names: Vec<u32>,
}

pub fn relabeling<'a>(old: &'a Configuration, images: &[u32]) -> Result<Induced<'a>> {
    match places(old.order(), images)? {
        Some(vertices) if images.len() == old.order() => {
            Ok(Induced { old, vertices, names: collect(images.iter().copied())? })
        }
        _ => Err(Error::InvalidArgument("the images are not a permutation of the vertices")),
    }
}

pub fn restriction<'a>(
    old: &'a Configuration,
    vertices: &[u32],
    options: &Options,
) -> Result<Induced<'a>> {
    let names = places(old.order(), vertices)?
        .ok_or(Error::InvalidArgument("a vertex is out of range, or is listed twice"))?;
    let induced = Induced { old, vertices: collect(vertices.iter().copied())?, names };
    if induced.is_union_of_fibers() || induced.holds_its_classes(options)? {
        return Ok(induced);
    }
    Err(Error::InvalidArgument(
        "the vertices are neither a union of fibres nor a block: a class among them leads outside",
    ))
}

/// Where each vertex stands in a list; `None` unless the list has distinct vertices.
fn places(order: usize, list: &[u32]) -> Result<Option<Vec<u32>>> {
    let mut places = filled(order, OUTSIDE)?;
    for (&v, index) in list.iter().zip(0..) {
        match places.get_mut(v as usize) {
            Some(place) if *place == OUTSIDE => *place = index,
            _ => return Ok(None),
        }
    }
    Ok(Some(places))
}

impl Induced<'_> {
    fn holds(&self, v: usize) -> bool {
        self.names[v] != OUTSIDE
    }

    fn is_union_of_fibers(&self) -> bool {
        let leader = |v: usize| self.old.leaders[self.old.colors.diagonal(v) as usize];
        (0..self.old.order()).all(|v| self.holds(v) == self.holds(leader(v)))
    }

    /// Whether no class that joins two of the vertices leads from one of them to the outside. Then
    /// every intersection number is counted inside, so the restriction is coherent.
    fn holds_its_classes(&self, options: &Options) -> Result<bool> {
        let colors = self.old.colors;
        cell_count(self.order())?;
        colors.storage.start(options, 0, |run| {
            let (mut is_inside, mut reader) = (filled(self.old.rank(), None)?, colors.reader()?);
            for &u in &self.vertices {
                run.tick()?;
                for (v, &class) in reader.row(u as usize).iter().enumerate() {
                    let seen = is_inside.get_mut(class as usize).ok_or(super::MALFORMED)?;
                    if *seen.get_or_insert(self.holds(v)) != self.holds(v) {
                        return Ok(false);
                    }
                }
            }
            Ok(true)
        })
    }
}

impl Recipe for Induced<'_> {
    fn order(&self) -> usize {
        self.vertices.len()
    }

    fn generators(&self) -> Result<Vec<u32>> {
        if !self.is_union_of_fibers() {
            return Ok(Vec::new());
        }
        let mut all = with_capacity(self.old.generators().count() * self.order())?;
        for images in self.old.generators() {
            all.extend(self.vertices.iter().map(|&v| self.names[images[v as usize] as usize]));
        }
        Ok(all)
    }

    fn color_bound(&self) -> usize {
        self.old.rank()
    }

    fn scratch_len(&self) -> usize {
        self.old.order()
    }

    fn write_row(&self, u: usize, old_row: &mut [u32], row: &mut [u32]) {
        self.old.colors.write_row(self.vertices[u] as usize, old_row);
        gather(old_row, &self.vertices, row);
    }
}
