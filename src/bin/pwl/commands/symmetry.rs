//! `pwl info --automorphisms`

use std::fmt::Display;
use std::io::Write;

use num_bigint::BigUint;
use pwl::{Automorphisms, Configuration, Options};

use super::list::List;
use super::words::{Words, from_fn, joined};
use crate::arguments::Variant;
use crate::failure::Result;
use crate::subject::Subject;

pub struct Symmetry {
    group: Automorphisms,
    /// Two cells of one class in different orbits.
    witness: Option<[(usize, usize); 2]>,
}

impl Symmetry {
    pub fn of(
        subject: &Subject,
        variant: &Variant,
        closure: &Configuration,
        options: &Options,
    ) -> Result<Self> {
        // A graph has the group of its closure, and is often much sparser.
        let group = match variant.two_extension || !variant.points.is_empty() {
            true => closure.automorphism_group(options)?,
            false => subject.with_colors(|graph| Ok(pwl::automorphism_group(graph, options)?))?,
        };
        Ok(Self { witness: closure.schurity_witness(Some(&group), options)?, group })
    }

    pub fn write(&self, words: Words, out: &mut dyn Write) -> Result<()> {
        let order: BigUint = self.group.order_factors().iter().copied().product();
        let firsts = self.group.orbits().iter().zip(0..);
        let orbits = firsts.filter(|&(&first, v)| first == v).count();
        let cells = self.witness.map(|cells| cells.map(|cell| words.cell(cell)));
        if words.json {
            let schurian = cells.is_none();
            write!(out, r#","group_order":"{order}","orbits":{orbits},"schurian":{schurian}"#)?;
            if let Some([one, other]) = cells {
                write!(out, r#","schurity_witness":[{one},{other}]"#)?;
            }
        } else {
            write!(out, "\n  group order {order}, orbits {orbits}, ")?;
            match cells {
                None => write!(out, "Schurian")?,
                Some([one, other]) => {
                    write!(out, "not Schurian: no automorphism takes {one} to {other}")?
                }
            }
        }
        let mut list = List::open(out, "generators", words.json)?;
        for images in self.group.generators() {
            let names = images.iter().map(|&v| words.vertex(v as usize));
            match words.json {
                true => list.item(format_args!("[{}]", joined(names, ",")))?,
                false => list.item(format_args!("generator {}", cycles(images, words)))?,
            }
        }
        list.close()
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
