//! Edge lists: two vertices a line, numbered or named, and perhaps a weight.

mod header;
mod heading;

use std::borrow::Cow;
use std::collections::HashSet;

use crate::fault::{Place, Result, Unplaced, excerpt, fault};
use crate::graph::edge_list::{EdgeList, Naming};
use crate::graph::input::Input;
use crate::limits;
use crate::settings::{Direction, Settings};
use crate::text::fields::{DecimalMarks, Separator, is_word};
use crate::text::lines::{Line, Lines, Remark};
use crate::text::number::{is_number, natural};
use crate::text::titles::stated_order;
pub use header::Header;
use header::Third;
pub use heading::Heading;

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

struct Edge<'t> {
    ends: [&'t str; 2],
    weight: Option<&'t str>,
    direction: Option<&'t str>,
    has_time: bool,
}

/// How the lines of one graph are to be read.
struct Columns {
    separator: Separator,
    heading: Option<Heading>,
    header: Header,
}

impl Columns {
    fn edge<'t>(&self, line: &'t Line) -> Result<Edge<'t>> {
        let row = fields(line, self.separator)?;
        let plain = |ends, weight| Edge { ends, weight, direction: None, has_time: false };
        Ok(match (&row[..], self.heading.as_ref()) {
            (_, Some(&Heading { ends: [u, v], weight, direction, width }))
                if (u.max(v) + 1..=width).contains(&row.len()) =>
            {
                let weight = weight.and_then(|column| row.get(column).copied());
                let direction = direction.map(|column| row.get(column).copied().unwrap_or(""));
                Edge { direction, ..plain([row[u], row[v]], weight) }
            }
            (&[u, v], None) => plain([u, v], None),
            (&[u, v, weight], None) => plain([u, v], Some(weight)),
            (&[u, v, weight, _], None) if self.header.third.is_some() => {
                Edge { has_time: true, ..plain([u, v], Some(weight)) }
            }
            _ => {
                let found = excerpt(line.text());
                let message = format!("expected two vertices and perhaps a weight, found {found}");
                return fault(line.number, message);
            }
        })
    }
}

/// The comments above the first edge.
pub fn comments(sample: &[Line]) -> Vec<Remark> {
    let titles = sample.iter().take(limits::TITLE_LINES).take_while(|line| line.has_word()).count();
    sample.iter().take(titles + 1).flat_map(|line| line.comments.iter().cloned()).collect()
}

/// The vertices of a cube are named by strings of bits, which are no numbers.
fn has_bit_names(sample: &[Line], columns: &Columns) -> bool {
    let edges =
        sample.iter().map_while(|line| columns.edge(line).ok().filter(|_| !line.has_word()));
    let names = HashSet::<&str>::from_iter(edges.flat_map(|edge| edge.ends));
    let width = names.iter().next().map_or(0, |name| name.len());
    let is_bits = |name: &&str| name.len() == width && name.bytes().all(|bit| b"01".contains(&bit));
    names.len() > 2 && names.iter().all(is_bits)
}

/// Skips the title and the heading.
fn preamble(lines: &mut Lines, separator: Separator, names: bool) -> Result<Option<Heading>> {
    let sample = lines.sample()?.0;
    let top = sample.iter().take(limits::TITLE_LINES + 2);
    let rows = top.map(|line| fields(line, separator)).collect::<Result<Vec<_>>>()?;
    let numbered = |row: &Vec<&str>| row.len() >= 2 && is_number(row[0]) && is_number(row[1]);
    let first_numbered = rows.iter().position(numbered);
    // A title may have a heading's words, and the next graph a heading of its own.
    let last_heading = |i: usize| {
        let is_last = i + 1 == rows.len() || Heading::of(&rows, i + 1).is_none();
        Some((i, Heading::of(&rows, i).filter(|_| is_last)?))
    };
    let mut above = 0..first_numbered.unwrap_or(rows.len());
    if let Some((index, heading)) = above.find_map(last_heading) {
        let line = sample[index].number;
        if heading.ignores_data(&rows[index]) {
            lines.warn(line, "columns other than the two vertices and the weight are ignored");
        }
        lines.skip_titles(index);
        lines.skip(1);
        return Ok(Some(heading));
    }
    let title = match first_numbered.filter(|_| !names) {
        Some(first) => {
            // An edge with a wrong vertex must not pass for a title, nor named edges for several.
            let like_edge = |&i: &usize| rows[i].len() == rows[first].len();
            let has_number = |&i: &usize| rows[i].iter().any(|field| is_number(field));
            let mut suspects = (0..first).filter(like_edge);
            match suspects.clone().find(has_number) {
                Some(0) if first == 1 && sample[0].is_caption() && sample[1].after_gap => first,
                Some(0) if first == 1 && stated_order(sample[0].text()).is_some() => first,
                Some(0) if first == 1 && is_word(rows[0][0]) => {
                    let line = sample[0].number;
                    lines
                        .warn(line, "this line is read as a title; if it is an edge, give --names");
                    first
                }
                damaged => damaged.or(suspects.nth(2).map(|_| 0)).unwrap_or(first),
            }
        }
        None => {
            // `Graph 1` is no edge between words.
            let is_mixed = |row: &[&str]| !names && is_word(row[0]) && is_number(row[1]);
            let is_caption = |i: usize| {
                sample[i].is_caption()
                    && rows.get(i + 1).is_some_and(|below| below.len() != rows[i].len())
            };
            (0..rows.len())
                .find(|&i| is_edge(&rows[i]) && !is_mixed(&rows[i]) && !is_caption(i))
                .unwrap_or(0)
        }
    };
    lines.skip_titles(title);
    Ok(None)
}

/// Refuses a first line that may be no edge, given how often each vertex occurs.
fn doubt_first(list: &EdgeList, (u, v): (usize, usize), weight: Option<u64>) -> Unplaced<()> {
    let counts = &list.counts;
    if list.is_named() {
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

/// What a line below some edges is.
#[derive(PartialEq)]
enum Below {
    /// Perhaps a damaged one, which must not split a graph in two.
    Edge,
    /// A header, or a title like the graph's own.
    NextGraph,
    /// A heading, or a line of text that is set off from the edges.
    LikelyNextGraph,
}

fn classify(lines: &mut Lines, columns: &Columns, naming: Naming) -> Result<Below> {
    let Some(line) = lines.peek(0)? else { return Ok(Below::Edge) };
    if Header::of(&line.comments)?.directed.is_some() {
        return Ok(Below::NextGraph);
    } else if line.text().starts_with(|c: char| c.is_ascii_digit()) || !line.has_word() {
        return Ok(Below::Edge);
    }
    let without_digits = |text: &str| text.replace(|c: char| c.is_ascii_digit(), "");
    let wording = without_digits(line.text());
    let is_repeated = lines.titles.iter().any(|title| without_digits(&title.text) == wording);
    lines.peek(1)?;
    let [line, next, ..] = lines.ahead() else { return Ok(Below::Edge) };
    let is_heading = |line: &Line| {
        columns.heading.is_some() && Heading::of(&[columns.separator.split(&line.raw)], 0).is_some()
    };
    let is_misfit = |edge: Edge| match naming {
        Naming::Anything => false,
        Naming::Words => is_word(edge.ends[0]) && is_number(edge.ends[1]),
        _ => !is_number(edge.ends[0]),
    };
    let is_text = columns.edge(line).map_or(true, is_misfit) && !line.raw.contains('{');
    let is_set_off = line.after_gap || line.is_caption() || is_heading(next);
    Ok(if is_repeated && (is_text || line.is_caption()) {
        Below::NextGraph
    } else if is_heading(line) || (is_text && is_set_off) {
        Below::LikelyNextGraph
    } else {
        Below::Edge
    })
}

fn next_graph_starts(lines: &mut Lines, columns: &Columns, list: &EdgeList) -> Result<bool> {
    let below = classify(lines, columns, list.naming)?;
    if below == Below::LikelyNextGraph {
        let line = lines.ahead()[0].number;
        lines.warn(line, "this line is read as the start of another graph");
    }
    Ok(below != Below::Edge)
}

/// The options outrank the header.
fn with_header(settings: &Settings, header: &Header) -> Settings {
    let is_open = settings.direction == Direction::Unstated;
    let is_directed = is_open && header.directed == Some(true);
    Settings {
        direction: if is_directed { Direction::Directed } else { settings.direction },
        ..*settings
    }
}

fn add(
    list: &mut EdgeList,
    line: u64,
    edge: &Edge,
    weight: Option<&str>,
    third: Option<Third>,
) -> Result<(usize, usize)> {
    let [u, v] = edge.ends.map(|name| {
        if name.contains('"') { name.replace("\"\"", "\"").into() } else { Cow::from(name) }
    });
    let pair = list.meet(line, &u, &v)?;
    match (edge.direction, third, weight) {
        (Some(word), ..) => {
            let wrong = || format!("expected `Directed` or `Undirected`, found {}", excerpt(word));
            let directed = heading::is_directed(word).ok_or_else(wrong).at(line)?;
            list.arcs.add_stated(line, pair, weight, directed)?;
        }
        (None, Some(Third::Multiplicity), Some(count)) => {
            let wrong =
                || format!("the header promises a count of edges, found {}", excerpt(count));
            let count = natural(count).filter(|&count| count > 0).ok_or_else(wrong).at(line)?;
            list.arcs.add_many(line, pair, count)?;
        }
        _ => list.arcs.add(line, pair, weight)?,
    }
    Ok(pair)
}

/// The numbers of vertices, unless the header's number of edges discredits them.
fn trusted_sizes(header: &Header, listed: u64, lines: &mut Lines) -> Option<[u64; 2]> {
    let counts = header.counts?;
    if counts.edges != listed && counts.edges != listed.div_ceil(2) {
        let message = format!("the header promises {} edges, and {listed} were read", counts.edges);
        lines.warn(counts.line, message);
        return None;
    }
    Some(counts.vertices)
}

pub fn read(lines: &mut Lines, settings: &Settings) -> Result<Option<Input>> {
    let Some(start) = lines.peek(0)?.map(|line| line.number) else { return Ok(None) };
    let sample = lines.sample()?.0;
    let separator = Separator::guess(sample, &Separator::ALL).unwrap_or(Separator::Space);
    let comments = comments(sample);
    let header = Header::of(&comments)?;
    let columns =
        Columns { separator, heading: preamble(lines, separator, settings.names)?, header };
    if header.directed.is_none() {
        lines.titles.extend(comments);
    }
    let mut list = EdgeList::new(start, &with_header(settings, &header))?;
    let has_bit_names = has_bit_names(lines.sample()?.0, &columns);
    list.naming = match list.naming {
        _ if header.is_bipartite => Naming::Sides,
        _ if has_bit_names => Naming::Anything,
        Naming::Undecided if header.counts.is_some() => Naming::Counted,
        naming => naming,
    };
    let (mut marks, mut first, mut first_time, mut listed) =
        (DecimalMarks::default(), None, None, 0);
    while (listed == 0 || !next_graph_starts(lines, &columns, &list)?)
        && let Some(line) = lines.next()?
    {
        let mut edge = columns.edge(&line)?;
        edge.direction = edge.direction.filter(|_| settings.direction == Direction::Unstated);
        let weight = edge.weight.map(|weight| marks.with_point(line.number, weight));
        let pair = add(&mut list, line.number, &edge, weight.as_deref(), header.third)?;
        first.get_or_insert_with(|| (line.number, pair, weight.as_deref().and_then(natural)));
        first_time = first_time.or(edge.has_time.then_some(line.number));
        listed += 1;
    }
    marks.finish(separator, lines)?;
    let Some((line, pair, weight)) = first else { return lines.truncated("an edge") };
    let is_explained = columns.heading.is_some() || header.is_present() || has_bit_names;
    if settings.format.is_none() && !settings.names && !is_explained {
        doubt_first(&list, pair, weight).at(line)?;
    }
    if let Some(line) = first_time {
        lines.warn(line, "the fourth column, which holds times, is ignored");
    }
    let sizes = trusted_sizes(&header, listed, lines);
    list.finish(sizes, lines).map(Some)
}
