//! `pwl compare`

use std::io::Write;
use std::slice;

use pwl::Verdict;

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
    let comparison =
        first.with_graph(|a| second.with_graph(|b| Ok(pwl::compare(a, b, options)?)))?;

    let (from, to) = (Words::new(&first, compare.json), Words::new(&second, compare.json));
    let (verdict, permutation, classes) = match &comparison.verdict {
        Verdict::NotIsomorphic => ("not isomorphic", None, None),
        Verdict::Isomorphic { permutation, classes } => {
            ("isomorphic", Some(permutation), Some(classes))
        }
        Verdict::Equivalent { classes } => ("equivalent", None, Some(classes)),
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
        writeln!(out, "{}}}", json_trust(&comparison.report))?;
    } else if let Some(images) = permutation {
        let arrow = |(u, &v)| from_fn(move |f| write!(f, " {}->{}", from.vertex(u), to.vertex(v)));
        writeln!(out, "{verdict}\nvertices:{}", joined(images.iter().enumerate().map(arrow), ""))?;
    } else if let Some(classes) = classes {
        let arrow = |(a, b)| from_fn(move |f| write!(f, " {a}->{b}"));
        let arrows = joined(classes.iter().enumerate().map(arrow), "");
        writeln!(out, "{verdict} under Weisfeiler-Leman\nclasses:{arrows}")?;
    } else {
        writeln!(out, "{verdict}")?;
    }
    Ok(classes.is_some())
}
