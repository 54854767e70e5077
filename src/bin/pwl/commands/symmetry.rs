//! `pwl info --automorphisms`

use std::fmt::Display;

use num_bigint::BigUint;
use pwl::{Automorphisms, Configuration, Options};

use super::sheet::{Long, Sheet, item};
use super::words::{Words, from_fn};
use crate::arguments::Extension;
use crate::failure::Result;

pub struct Symmetry<'a> {
    words: Words<'a>,
    group: Automorphisms,
    /// Two cells of one class in different orbits.
    witness: Option<[(usize, usize); 2]>,
}

impl<'a> Symmetry<'a> {
    pub fn of(
        words: Words<'a>,
        extension: &Extension,
        closure: &Configuration,
        options: &Options,
    ) -> Result<Self> {
        // A graph has the group of its closure, and is often much sparser.
        let group = match extension.two_extension || !extension.points.is_empty() {
            true => closure.automorphism_group(options)?,
            false => {
                words.subject.with_colors(|graph| Ok(pwl::automorphism_group(graph, options)?))?
            }
        };
        Ok(Self { words, witness: closure.schurity_witness(Some(&group), options)?, group })
    }
}

impl Long for Symmetry<'_> {
    fn fill(&self, sheet: &mut impl Sheet) -> Result<()> {
        let words = self.words;
        let order: BigUint = self.group.order_factors().iter().copied().product();
        let firsts = self.group.orbits().iter().zip(0..);
        let orbits = firsts.filter(|&(&first, v)| first == v).count();
        sheet.entry("group_order", format_args!("{order}"))?;
        sheet.entry("orbits", orbits)?;
        sheet.entry("schurian", self.witness.is_none())?;
        sheet.line(format_args!("group order {order}, orbits {orbits}, "))?;
        match self.witness.map(|cells| cells.map(|cell| words.cell(cell))) {
            None => sheet.text("Schurian")?,
            Some(cells @ [one, other]) => {
                sheet.entry("schurity_witness", cells)?;
                sheet.text(format_args!("not Schurian: no automorphism takes {one} to {other}"))?;
            }
        }
        let generators = self.group.generators().map(|images| {
            let names = words.vertices(images.iter().map(|&v| v as usize));
            Ok(item(names, move |_, f| write!(f, "generator {}", cycles(images, words))))
        });
        sheet.list("generators", generators)
    }
}

fn cycles(images: &[u32], words: Words) -> impl Display {
    from_fn(move |f| {
        let mut seen = vec![false; images.len()];
        for first in (0..images.len()).filter(|&v| images[v] as usize != v) {
            let (mut v, mut before) = (first, "(");
            while !std::mem::replace(&mut seen[v], true) {
                write!(f, "{before}{}", words.vertex(v))?;
                (v, before) = (images[v] as usize, " ");
            }
            f.write_str(if before == "(" { "" } else { ")" })?;
        }
        Ok(())
    })
}
