//! `pwl info`

use std::fmt;
use std::io::Write;

use pwl::{Class, Closure, Configuration, Options, Property};

use super::list::List;
use super::symmetry::Symmetry;
use super::words::{Words, from_fn, joined, json_trust, trust};
use crate::arguments::{Classes, Info, Method};
use crate::failure::Result;
use crate::stream::Job;
use crate::subject::Subject;

const PROPERTIES: [(&str, Property); 5] = [
    ("homogeneous", Property::Homogeneous),
    ("symmetric", Property::Symmetric),
    ("commutative", Property::Commutative),
    ("primitive", Property::Primitive),
    ("discrete", Property::Discrete),
];

impl Job for Info {
    fn run(&self, subject: &Subject, options: &Options, out: &mut dyn Write) -> Result<bool> {
        let closure = subject.closure(&self.variant, options)?;
        if !closure.report().stable {
            if self.has_questions() {
                return Err("--max-rounds stopped the run before there was a configuration".into());
            }
            self.summarise(&closure, &[], out)?;
        } else {
            let configuration = closure.configuration()?;
            // A class that does not exist must be refused before half a line is written.
            let one = if let Some(Classes::One(c)) = self.intersections { Some(c) } else { None };
            let named = self.intersection.into_iter().flatten().chain(self.relation).chain(one);
            if let Some(c) = named.max().filter(|&c| c as usize >= configuration.rank()) {
                return Err(
                    format!("there is no class {c}: the rank is {}", configuration.rank()).into()
                );
            }
            let mut properties = [false; PROPERTIES.len()];
            for (holds, (_, property)) in properties.iter_mut().zip(PROPERTIES) {
                *holds = configuration.has(property, options)?;
            }
            let symmetry = self
                .automorphisms
                .then(|| Symmetry::of(subject, &self.variant, &configuration, options));
            let symmetry = symmetry.transpose()?;
            self.summarise(&closure, &properties, out)?;
            let words = Words { subject, json: self.json, pairs: self.variant.two_extension };
            self.answer_questions(&closure, &configuration, words, out)?;
            symmetry.map_or(Ok(()), |symmetry| symmetry.write(words, out))?;
        }
        out.write_all(if self.json { b"}\n" } else { b"\n" })?;
        Ok(true)
    }

    fn weight(&self, order: usize) -> usize {
        let cells = super::cell_count(&self.variant, order);
        let all = matches!(self.intersections, Some(Classes::All));
        cells.saturating_mul(if all { cells.isqrt() } else { 1 })
    }
}

impl Info {
    fn has_questions(&self) -> bool {
        let classes = self.intersections.is_some() || self.intersection.is_some();
        self.fibers || self.classes || self.relation.is_some() || classes || self.automorphisms
    }

    fn summarise(&self, closure: &Closure, properties: &[bool], out: &mut dyn Write) -> Result<()> {
        let (order, report) = (closure.order(), closure.report());
        let (rank, fibers, rounds, stable) =
            (report.rank, report.fibers, report.rounds, report.stable);
        let properties = PROPERTIES.iter().map(|(name, _)| name).zip(properties);
        if self.json {
            write!(
                out,
                r#"{{"order":{order},"rank":{rank},"fibers":{fibers},"stable":{stable},""#
            )?;
            for (name, &holds) in properties {
                out.write_all(name.as_bytes())?;
                out.write_all(if holds { br#"":true,""# } else { br#"":false,""# })?;
            }
            write!(out, r#"rounds":{rounds},{}"#, json_trust(report))?;
            return Ok(());
        }
        write!(out, "order {order}, rank {rank}, fibres {fibers}")?;
        if self.stream.common.computing.method == Method::Classical {
            write!(out, ", rounds {rounds}")?;
        }
        for (name, _) in properties.filter(|(_, holds)| **holds) {
            write!(out, ", {name}")?;
        }
        if stable {
            write!(out, "; {}", trust(report))?;
        } else {
            write!(out, "; stopped early, not coherent")?;
        }
        Ok(())
    }

    fn answer_questions(
        &self,
        closure: &Closure,
        configuration: &Configuration,
        words: Words,
        out: &mut dyn Write,
    ) -> Result<()> {
        if self.fibers {
            let mut list = List::open(out, "fiber_vertices", self.json)?;
            for (number, fiber) in configuration.fibers()?.iter().enumerate() {
                let vertices = fiber.iter().map(|&v| words.vertex(v));
                match self.json {
                    true => list.item(format_args!("[{}]", joined(vertices, ",")))?,
                    false => {
                        list.item(format_args!("fibre {number}: {}", joined(vertices, " ")))?
                    }
                }
            }
            list.close()?;
        }
        if self.classes {
            let (mut list, mut written) = (List::open(out, "classes", self.json)?, Ok(()));
            configuration.visit_classes(0..closure.report().rank, |number, class| {
                if written.is_ok() {
                    written = list.item(describe(number, &class, words));
                }
            })?;
            written?;
            list.close()?;
        }
        if let Some(c) = self.relation {
            let mut list = List::open(out, "relation", self.json)?;
            for cell in configuration.relation(c)?.map(|cell| words.cell(cell)) {
                match self.json {
                    true => list.item(cell)?,
                    false => list.item(format_args!("class {c} has {cell}"))?,
                }
            }
            list.close()?;
        }
        if let Some(classes) = self.intersections {
            let mut list = List::open(out, "intersections", self.json)?;
            let classes = if let Classes::One(c) = classes {
                c..c + 1
            } else {
                0..configuration.rank() as u32
            };
            for c in classes {
                for number in configuration.intersection_numbers(c)? {
                    let (a, b, count) = (number.a, number.b, number.count);
                    match self.json {
                        true => list.item(format_args!("[{a},{b},{c},{count}]"))?,
                        false => list.item(format_args!("p({a},{b};{c}) = {count}"))?,
                    }
                }
            }
            list.close()?;
        }
        if let Some([a, b, c]) = self.intersection {
            let count = configuration.intersection_number(a, b, c)?;
            match self.json {
                true => write!(out, r#","intersection":{count}"#)?,
                false => write!(out, "\n  p({a},{b};{c}) = {count}")?,
            }
        }
        Ok(())
    }
}

fn describe(number: usize, class: &Class, words: Words) -> impl fmt::Display {
    from_fn(move |f| {
        let (cell, Class { size, valency, transpose, .. }) = (words.cell(class.cell), class);
        // The input has no colour for a pair of pairs.
        let color = (!words.pairs).then(|| words.color(class.cell));
        if words.json {
            write!(
                f,
                r#"{{"cell":{cell},"size":{size},"valency":{valency},"transpose":{transpose}"#
            )?;
            write!(f, r#","color":{}}}"#, color.as_deref().unwrap_or("null"))
        } else {
            write!(f, "class {number}: cell {cell}, size {size}, valency {valency}")?;
            write!(f, ", transpose {transpose}")?;
            color.map_or(Ok(()), |color| write!(f, ", colour {color}"))
        }
    })
}
