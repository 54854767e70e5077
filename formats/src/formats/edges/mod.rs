//! Edge lists: two vertices a line, numbered or named, and perhaps a weight.

mod bounds;
mod columns;
mod header;
mod heading;

use std::borrow::Cow;
use std::collections::HashSet;

use crate::fault::{Place, Result, Unplaced, excerpt};
use crate::graph::edge_list::{EdgeList, Naming};
use crate::graph::input::Input;
use crate::limits;
use crate::settings::{Direction, Settings};
use crate::text::fields::{DecimalMarks, Separator, is_word};
use crate::text::lines::{Line, Lines, Remark};
use crate::text::number::natural;
use bounds::{next_graph_starts, preamble};
use columns::{Columns, Edge};
pub use columns::{is_edge, split_attributes};
pub use header::Header;
use header::Third;
pub use heading::Heading;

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

/// Two words that occur nowhere else may be a title.
fn is_alone(list: &EdgeList, (u, v): (usize, usize)) -> bool {
    u != v && list.counts[u] + list.counts[v] == 2
}

/// Refuses a first line that may be no edge, given how often each vertex occurs.
fn doubt_first(list: &EdgeList, (u, v): (usize, usize), weight: Option<u64>) -> Unplaced<()> {
    let counts = &list.counts;
    if list.is_named() {
        let message = "ambiguous: this may be a title or an edge; if an edge, give --names";
        return if is_alone(list, (u, v)) { Err(message.into()) } else { Ok(()) };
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
    let mut set_off = Vec::new();
    while (listed == 0 || !next_graph_starts(lines, &columns, &list)?)
        && let Some(line) = lines.next()?
    {
        let mut edge = columns.edge(&line)?;
        edge.direction = edge.direction.filter(|_| settings.direction == Direction::Unstated);
        let weight = edge.weight.map(|weight| marks.with_point(line.number, weight));
        let pair = add(&mut list, line.number, &edge, weight.as_deref(), header.third)?;
        first.get_or_insert_with(|| (line.number, pair, weight.as_deref().and_then(natural)));
        first_time = first_time.or(edge.has_time.then_some(line.number));
        if line.after_gap
            && listed > 0
            && list.naming == Naming::Words
            && weight.is_none()
            && is_word(edge.ends[0])
            && set_off.len() < limits::ORDER
        {
            set_off.push((line.number, pair));
        }
        listed += 1;
    }
    marks.finish(separator, lines)?;
    let Some((line, pair, weight)) = first else { return lines.truncated("an edge") };
    let is_explained = columns.heading.is_some() || header.is_present() || has_bit_names;
    if settings.format.is_none() && !settings.names && !is_explained {
        doubt_first(&list, pair, weight).at(line)?;
    }
    if let Some(&(line, _)) = set_off.iter().find(|&&(_, pair)| is_alone(&list, pair)) {
        lines.warn(line, "this line is read as an edge, though it may be a title");
    }
    if let Some(line) = first_time {
        lines.warn(line, "the fourth column, which holds times, is ignored");
    }
    let sizes = trusted_sizes(&header, listed, lines);
    list.finish(sizes, lines).map(Some)
}
