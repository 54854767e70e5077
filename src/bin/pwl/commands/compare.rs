//! `pwl compare`

use std::io::Write;
use std::slice;

use pwl::{Colors, Graph, Options, Report, Verdict};

use super::Session;
use super::words::{Words, from_fn, joined, json_trust};
use crate::arguments::Compare;
use crate::failure::Result;
use crate::source::Source;

pub fn run(compare: &Compare, session: &mut Session) -> Result<bool> {
    let Session { options, memory, out } = session;
    if compare.first.as_os_str() == "-" && compare.second.as_os_str() == "-" {
        return Err("only one of the graphs can come from standard input".into());
    }
    let read = |path| Source::new(slice::from_ref(path), &compare.common.reading, *memory).only();
    let (first, second) = (read(&compare.first)?, read(&compare.second)?);
    let Answer { permutation, classes, report } =
        first.with_graph(|a| second.with_graph(|b| Ok(answer(compare, a, b, options)?)))?;

    let (from, to) = (Words::new(&first, compare.json), Words::new(&second, compare.json));
    let (permutation, classes) = (permutation.as_ref(), classes.as_ref());
    let verdict = match (permutation, classes) {
        (Some(_), _) => "isomorphic",
        (None, Some(_)) => "equivalent",
        (None, None) => "not isomorphic",
    };
    if compare.json {
        write!(out, r#"{{"verdict":"{verdict}","#)?;
        if let Some(images) = permutation {
            let vertices = joined((0..images.len()).map(|u| from.vertex(u)), ",");
            let images = joined(images.iter().map(|&v| to.vertex(v)), ",");
            write!(out, r#""vertices":[{vertices}],"permutation":[{images}],"#)?;
        }
        if let Some(classes) = classes {
            write!(out, r#""classes":[{}],"#, joined(classes.iter(), ","))?;
        }
        writeln!(out, "{}}}", json_trust(&report))?;
    } else if let Some(images) = permutation {
        let arrow = |(u, &v)| from_fn(move |f| write!(f, " {}->{}", from.vertex(u), to.vertex(v)));
        writeln!(out, "{verdict}\nvertices:{}", joined(images.iter().enumerate().map(arrow), ""))?;
    } else if let Some(classes) = classes {
        let arrow = |(a, b)| from_fn(move |f| write!(f, " {a}->{b}"));
        let arrows = joined(classes.iter().enumerate().map(arrow), "");
        writeln!(
            out,
            "{verdict} under Weisfeiler-Leman\nclasses:{arrows}\nto decide, give --decide"
        )?;
    } else {
        writeln!(out, "{verdict}")?;
    }
    Ok(permutation.is_some() || classes.is_some())
}

struct Answer {
    permutation: Option<Vec<usize>>,
    classes: Option<Vec<u32>>,
    report: Report,
}

fn answer(compare: &Compare, a: Graph, b: Graph, options: &Options) -> pwl::Result<Answer> {
    if compare.decide || compare.permute_colors {
        let colors = if compare.permute_colors { Colors::Permuted } else { Colors::ByValue };
        let found = pwl::isomorphism(a, b, colors, options)?;
        return Ok(Answer { permutation: found.permutation, classes: None, report: found.report });
    }
    let comparison = pwl::compare(a, b, options)?;
    let (permutation, classes) = match comparison.verdict {
        Verdict::NotIsomorphic => (None, None),
        Verdict::Isomorphic { permutation, classes } => (Some(permutation), Some(classes)),
        Verdict::Equivalent { classes } => (None, Some(classes)),
    };
    Ok(Answer { permutation, classes, report: comparison.report })
}
