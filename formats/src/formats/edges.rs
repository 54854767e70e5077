//! Edge lists: two vertices a line, numbered or named, and perhaps a weight.

use indexmap::IndexSet;

use crate::fault::{Place, Result, Unplaced, excerpt, fault};
use crate::formats::table::is_corner;
use crate::graph::arcs::Arcs;
use crate::graph::colors::checked_order;
use crate::graph::input::{Input, Vertices};
use crate::limits;
use crate::settings::{Direction, Settings};
use crate::text::fields::{DecimalMarks, Separator, is_word, label};
use crate::text::lines::{Line, Lines};
use crate::text::number::{is_number, natural};

const ENDS: [[&str; 2]; 5] =
    [["source", "target"], ["from", "to"], ["src", "dst"], ["node1", "node2"], ["tail", "head"]];
const WEIGHTS: [&str; 4] = ["weight", "value", "color", "colour"];

/// Where a heading puts the two vertices and the weight.
pub struct Heading {
    ends: [usize; 2],
    weight: Option<usize>,
    width: usize,
}

impl Heading {
    /// The heading in `rows[index]`, if it is one.
    pub fn of(rows: &[Vec<&str>], index: usize) -> Option<Self> {
        let row = &rows[index];
        let find = |name: &str| row.iter().position(|field| field.eq_ignore_ascii_case(name));
        let ends = ENDS.iter().find_map(|[u, v]| Some([find(u)?, find(v)?]))?;
        // A third column under another name is a weight, unless it stands first or counts the rows.
        let third = (row.len() == 3).then(|| 3 - ends[0] - ends[1]);
        let third = third.filter(|&column| column > 0 && !is_index(row[column]));
        let weight = WEIGHTS.into_iter().find_map(find).or(third);
        // A title, or the column labels of a matrix, may have such words too.
        let row_labels = rows[index + 1..].iter().map(|below| below.first());
        let labels_matrix =
            is_corner(row[0]) && row_labels.take(row.len() - 1).eq(row[1..].iter().map(Some));
        let fits = (row.len() <= 3 || weight.is_some()) && !labels_matrix;
        fits.then_some(Self { ends, weight, width: row.len() })
    }

    /// Whether a column is left unread, other than the row numbers that R and pandas write first.
    fn ignores_data(&self, row: &[&str]) -> bool {
        self.width > 2 + usize::from(self.weight.is_some()) + usize::from(row[0].is_empty())
    }
}

fn is_index(name: &str) -> bool {
    ["", "id", "index", "key"].iter().any(|index| name.eq_ignore_ascii_case(index))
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

/// The two vertices, and perhaps the weight.
type Edge<'t> = (&'t str, &'t str, Option<&'t str>);

fn edge<'t>(line: &'t Line, separator: Separator, heading: Option<&Heading>) -> Result<Edge<'t>> {
    let row = fields(line, separator)?;
    match (&row[..], heading) {
        (_, Some(&Heading { ends: [u, v], weight, width }))
            if (u.max(v) + 1..=width).contains(&row.len()) =>
        {
            Ok((row[u], row[v], weight.and_then(|column| row.get(column).copied())))
        }
        (&[u, v], None) => Ok((u, v, None)),
        (&[u, v, weight], None) => Ok((u, v, Some(weight))),
        _ => {
            let found = excerpt(line.text());
            fault(line.number, format!("expected two vertices and perhaps a weight, found {found}"))
        }
    }
}

/// Skips the title and the heading.
fn preamble(lines: &mut Lines, separator: Separator, names: bool) -> Result<Option<Heading>> {
    let sample = lines.sample()?.0;
    let top = sample.iter().take(limits::TITLE_LINES + 2);
    let rows = top.map(|line| fields(line, separator)).collect::<Result<Vec<_>>>()?;
    let numbered = |row: &Vec<&str>| row.len() >= 2 && is_number(row[0]) && is_number(row[1]);
    let first_numbered = rows.iter().position(numbered);
    let above = 0..first_numbered.unwrap_or(rows.len());
    if let Some((index, heading)) = above.rev().find_map(|i| Some((i, Heading::of(&rows, i)?))) {
        let line = sample[index].number;
        if heading.ignores_data(&rows[index]) {
            lines.warn(line, "columns other than the two vertices and the weight are ignored");
        }
        lines.skip(index + 1);
        return Ok(Some(heading));
    }
    let title = match first_numbered.filter(|_| !names) {
        Some(first) => {
            // An edge with a wrong vertex must not pass for a title, nor named edges for several.
            let like_edge = |&i: &usize| rows[i].len() == rows[first].len();
            let has_number = |&i: &usize| rows[i].iter().any(|field| is_number(field));
            let mut suspects = (0..first).filter(like_edge);
            match suspects.clone().find(has_number) {
                Some(0) if first == 1 && is_word(rows[0][0]) => {
                    let line = sample[0].number;
                    lines
                        .warn(line, "this line is read as a title; if it is an edge, give --names");
                    first
                }
                damaged => damaged.or(suspects.nth(2).map(|_| 0)).unwrap_or(first),
            }
        }
        None => rows.iter().position(|row| is_edge(row)).unwrap_or(0),
    };
    lines.skip(title);
    Ok(None)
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
                Some(number) if number <= limits::ORDER as u64 => number as usize,
                _ => {
                    let (field, limit) = (excerpt(field), limits::ORDER);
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

/// Refuses a first line that may be no edge, given how often each vertex occurs.
fn doubt_first(ends: &Ends, (u, v): (usize, usize), weight: Option<u64>) -> Unplaced<()> {
    let counts = &ends.counts;
    if ends.names.is_some() {
        let alone = u != v && counts[u] + counts[v] == 2;
        let message = "ambiguous: this may be a title or an edge; if an edge, give --names";
        return if alone { Err(message.into()) } else { Ok(()) };
    }
    // `N M`, or `N N M`, above M edges on at most N vertices.
    let later_edges = counts.iter().sum::<u64>() / 2 - 1;
    let sizes = weight.map_or(v as u64 == later_edges, |entries| u == v && entries == later_edges);
    let bounded = counts.iter().enumerate().skip(u + 1).all(|(w, &c)| c == u64::from(w == v));
    if later_edges > 0 && sizes && bounded {
        return Err("ambiguous: this may be an edge, or the numbers of vertices and edges; \
                    give --from edges for an edge, or else remove the line"
            .into());
    }
    Ok(())
}

pub fn read(lines: &mut Lines, settings: &Settings) -> Result<Option<Input>> {
    let Some(start) = lines.peek(0)?.map(|line| line.number) else { return Ok(None) };
    let separator =
        Separator::guess(lines.sample()?.0, &Separator::ALL).unwrap_or(Separator::Space);
    let heading = preamble(lines, separator, settings.names)?;
    let mut ends = Ends { names: None, counts: Vec::new(), any_name: settings.names };
    let (mut arcs, mut marks) = (Arcs::new(0, settings.memory).at(start)?, DecimalMarks::default());
    let mut first = None;
    while let Some(line) = lines.next()? {
        let (u, v, weight) = edge(&line, separator, heading.as_ref())?;
        if first.is_none() && (settings.names || !(is_number(u) || is_number(v))) {
            ends.names = Some(IndexSet::new());
        }
        let pair = (ends.meet(u).at(line.number)?, ends.meet(v).at(line.number)?);
        let weight = weight.map(|weight| marks.with_point(line.number, weight));
        arcs.add(line.number, pair, weight.as_deref())?;
        first.get_or_insert_with(|| (line.number, pair, weight.as_deref().and_then(natural)));
    }
    marks.finish(separator, lines)?;
    let Some((line, pair, weight)) = first else { return lines.truncated("an edge") };
    if settings.format.is_none() && !settings.names && heading.is_none() {
        doubt_first(&ends, pair, weight).at(line)?;
    }
    let counts = &ends.counts;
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
