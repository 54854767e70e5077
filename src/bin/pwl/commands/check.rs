//! `pwl check`

use std::io::Write;

use pwl::{Options, Witness};

use super::words::{Words, json_trust, trust};
use crate::arguments::Check;
use crate::failure::Result;
use crate::stream::Job;
use crate::subject::Subject;

impl Job for Check {
    fn run(&self, subject: &Subject, options: &Options, out: &mut dyn Write) -> Result<bool> {
        let diagonal_apart = self.graph || subject.is_graph;
        let check = subject.with_colors(|graph| {
            Ok(if diagonal_apart { graph.with_diagonal_apart() } else { graph }.check(options)?)
        })?;
        let (words, report) = (Words::new(subject, self.json), &check.report);
        match (&check.witness, self.json) {
            (None, false) => writeln!(out, "coherent: rank {}; {}", report.rank, trust(report))?,
            (None, true) => {
                writeln!(
                    out,
                    r#"{{"coherent":true,"rank":{},{}}}"#,
                    report.rank,
                    json_trust(report)
                )?;
            }
            (Some(witness), false) => writeln!(out, "not coherent: {}", explain(witness, words))?,
            (Some(witness), true) => {
                writeln!(
                    out,
                    r#"{{"coherent":false,"witness":{{{}}}}}"#,
                    describe(witness, words)
                )?;
            }
        }
        Ok(check.witness.is_none())
    }
}

/// The colour of one step of a path. In a graph, staying put differs from any arc or non-arc.
fn step(words: Words, (u, v): (usize, usize)) -> String {
    let color = words.color((u, v));
    if u == v { format!("{color} (diagonal)") } else { color }
}

fn explain(witness: &Witness, words: Words) -> String {
    let [first, second] = witness.cells();
    let (one, other) = (words.cell(first), words.cell(second));
    let shared = format!("cells {one} and {other} have colour {}", words.color(first));
    match *witness {
        Witness::Diagonal { .. } => {
            format!(
                "{shared}, but only one is on the diagonal (for an adjacency matrix give --graph)"
            )
        }
        Witness::Transpose { .. } => {
            let [one, other] = [first, second].map(|(u, v)| words.color((v, u)));
            format!("{shared}, but their transposes have {one} and {other}")
        }
        Witness::Count { middle, counts: [one, other], .. } => {
            let (a, b) = (step(words, (first.0, middle)), step(words, (middle, first.1)));
            format!("{shared}, but {one} and {other} paths coloured {a} then {b}")
        }
    }
}

fn describe(witness: &Witness, words: Words) -> String {
    let [first, second] = witness.cells();
    let (one, other) = (words.cell(first), words.cell(second));
    let shared = format!(r#""cells":[{one},{other}],"color":{}"#, words.color(first));
    match *witness {
        Witness::Diagonal { .. } => format!(r#""kind":"diagonal",{shared}"#),
        Witness::Transpose { .. } => format!(r#""kind":"transpose",{shared}"#),
        Witness::Count { middle, counts: [one, other], .. } => {
            let (a, b) = (words.color((first.0, middle)), words.color((middle, first.1)));
            let middle = words.vertex(middle);
            format!(
                r#""kind":"count",{shared},"middle":{middle},"colors":[{a},{b}],"counts":[{one},{other}]"#
            )
        }
    }
}
