//! Edge lists: two vertices a line, numbered or named, and perhaps a weight.

use indexmap::IndexSet;

use super::arcs::{Arcs, Direction};
use super::colors::checked_order;
use super::fault::{Place, Result, Unplaced, excerpt, fault};
use super::fields::{DecimalMarks, Separator, label};
use super::input::{Input, Vertices};
use super::lines::{Line, Lines};
use super::number::{is_number, natural};
use super::{Settings, limits};

const HEADINGS: [[&str; 2]; 5] =
    [["source", "target"], ["from", "to"], ["src", "dst"], ["node1", "node2"], ["tail", "head"]];

pub fn is_heading(row: &[&str]) -> bool {
    let matches =
        |[a, b]: &[&str; 2]| row[0].eq_ignore_ascii_case(a) && row[1].eq_ignore_ascii_case(b);
    row.len() >= 2 && HEADINGS.iter().any(matches)
}

pub fn is_edge(row: &[&str]) -> bool {
    row.len() == 2 || (row.len() == 3 && is_number(row[2]))
}

/// The text before the attributes that networkx appends, and the attributes.
pub fn split_attributes(text: &str) -> Option<(&str, &str)> {
    text.trim_end().strip_suffix('}')?.split_once('{')
}

fn fields(line: &Line, separator: Separator) -> Result<Vec<&str>> {
    let Some((ends, attributes)) = split_attributes(&line.raw) else {
        return Ok(separator.split(&line.raw));
    };
    let mut fields = separator.split(ends);
    match attributes.strip_prefix("'weight':") {
        Some(weight) if !weight.contains(',') => fields.push(weight.trim()),
        _ if attributes.is_empty() => (),
        _ => return fault(line.number, "of an edge's attributes only `weight` is supported"),
    }
    Ok(fields)
}

/// Skips the title and the heading. Returns whether the vertices have names, not numbers.
fn skip_preamble(lines: &mut Lines, separator: Separator, settings: &Settings) -> Result<bool> {
    let sample = lines.sample()?.0;
    let top = sample.iter().take(limits::TITLE_LINES + 2);
    let rows = top.map(|line| fields(line, separator)).collect::<Result<Vec<_>>>()?;
    let numbered = |row: &Vec<&str>| row.len() >= 2 && is_number(row[0]) && is_number(row[1]);
    let first_numbered = rows.iter().position(numbered).filter(|_| !settings.names);
    let heading = rows.iter().position(|row| is_heading(row));
    let skipped = match (heading, first_numbered) {
        (Some(heading), first) if first.is_none_or(|first| heading < first) => heading + 1,
        (_, Some(first)) => {
            // An edge with a wrong vertex must not pass for a title, nor named edges for several.
            let like_edge = |&i: &usize| rows[i].len() == rows[first].len();
            let has_number = |&i: &usize| rows[i].iter().any(|field| is_number(field));
            let mut suspects = (0..first).filter(like_edge);
            suspects.clone().find(has_number).or(suspects.nth(2).map(|_| 0)).unwrap_or(first)
        }
        _ => rows.iter().position(|row| is_edge(row)).unwrap_or(0),
    };
    let named = settings.names
        || rows.get(skipped).is_some_and(|row| !row.iter().take(2).any(|f| is_number(f)));
    lines.skip(skipped);
    Ok(named)
}

/// The vertices met so far, each with how often.
struct Ends {
    names: Option<IndexSet<String>>,
    counts: Vec<u64>,
    any_name: bool,
}

impl Ends {
    fn meet(&mut self, field: &str) -> Unplaced<usize> {
        let mixed = || {
            let field = excerpt(field);
            format!("{field} is unlike the other vertices; with --names every word is a vertex")
        };
        let vertex = match &mut self.names {
            Some(_) if field.is_empty() => return Err("a vertex is missing".into()),
            Some(_) if !self.any_name && is_number(field) => return Err(mixed()),
            Some(names) => checked_order(names.insert_full(label(field)?).0 as u64 + 1)? - 1,
            None if !is_number(field) => return Err(mixed()),
            None => match natural(field) {
                Some(number) if number <= pwl::MAX_ORDER as u64 => number as usize,
                _ => {
                    let (field, limit) = (excerpt(field), pwl::MAX_ORDER);
                    return Err(format!(
                        "vertex {field} is out of range: the limit is {limit} vertices; \
                         with --names a number is only a name"
                    ));
                }
            },
        };
        self.counts.resize(self.counts.len().max(vertex + 1), 0);
        self.counts[vertex] += 1;
        Ok(vertex)
    }
}

pub fn read(lines: &mut Lines, settings: &Settings) -> Result<Option<Input>> {
    let Some(start) = lines.peek(0)?.map(|line| line.number) else { return Ok(None) };
    let separator =
        Separator::guess(lines.sample()?.0, &Separator::ALL).unwrap_or(Separator::Space);
    let names = skip_preamble(lines, separator, settings)?.then(IndexSet::new);
    let mut ends = Ends { names, counts: Vec::new(), any_name: settings.names };
    let (mut arcs, mut marks) = (Arcs::new(0, settings.memory).at(start)?, DecimalMarks::default());
    let (mut first, mut listed) = (None, 0);
    while let Some(line) = lines.next()? {
        let (u, v, weight) = match fields(&line, separator)?[..] {
            [u, v] => (u, v, None),
            [u, v, weight] => (u, v, Some(marks.with_point(line.number, weight))),
            _ => {
                let found = excerpt(line.text());
                let message = format!("expected two vertices and perhaps a weight, found {found}");
                return fault(line.number, message);
            }
        };
        let pair = (ends.meet(u).at(line.number)?, ends.meet(v).at(line.number)?);
        arcs.add(line.number, pair, weight.as_deref())?;
        first.get_or_insert_with(|| (line.number, pair, weight.as_deref().and_then(natural)));
        listed += 1;
    }
    marks.finish(separator, lines)?;
    let Some((line, (u, v), weight)) = first else { return lines.truncated("an edge") };

    let counts = &ends.counts;
    if settings.format.is_none() && !settings.names {
        if ends.names.is_some() && u != v && counts[u] + counts[v] == 2 {
            return fault(
                line,
                "ambiguous: this may be a title or an edge; if an edge, give --names",
            );
        }
        let sizes = weight.map_or((v as u64, true), |entries| (entries, u == v));
        let bounds_rest =
            counts.iter().enumerate().skip(u + 1).all(|(w, &c)| c == u64::from(w == v));
        if ends.names.is_none() && listed > 1 && sizes == (listed - 1, true) && bounds_rest {
            return fault(
                line,
                "ambiguous: this may be an edge, or the numbers of vertices and edges; \
                 give --from edges for an edge, or else remove the line",
            );
        }
    }
    if let Some(line) = arcs.stray_reversal().filter(|_| settings.direction == Direction::Unstated)
    {
        let message =
            "ambiguous: only some edges are listed both ways; give --directed or --undirected";
        return fault(line, message);
    }
    let lowest = usize::from(counts[0] == 0);
    let n = checked_order((counts.len() - lowest) as u64).at(line)?;
    if let Some(gap) = (lowest..counts.len()).find(|&w| counts[w] == 0) {
        let message = "is in no edge and is read as isolated; --names leaves such vertices out";
        lines.warn(line, format!("vertex {gap} {message}"));
    }
    let matrix = arcs.finish(lowest..counts.len(), settings.direction, lines)?;
    let labelled = |names: IndexSet<String>| Vertices::Labelled(names.into_iter().collect());
    Ok(Some(Input::graph(start, n, matrix, ends.names.map_or(Vertices::From(lowest), labelled))))
}
