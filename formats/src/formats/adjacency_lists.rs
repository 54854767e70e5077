//! A line for each vertex, with its neighbours: `1: 2 5` as the House of Graphs writes it,
//! `0 : 1 4;` as nauty's showg does, or `0 1 4` as networkx does.

use std::collections::HashSet;

use crate::fault::{Place, Result, excerpt, fault};
use crate::graph::arcs::Arcs;
use crate::graph::input::{Input, Vertices};
use crate::graph::names::Names;
use crate::limits;
use crate::settings::{Direction, Settings};
use crate::text::lines::{Line, Lines};
use crate::text::number::{is_digits, is_number};
use crate::text::titles;

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    /// Each edge is in the lists of both its ends.
    Colons,
    /// networkx has no colons, and lists each edge once.
    Networkx,
}

fn words(text: &str) -> Vec<&str> {
    let bare = text.split(" #").next().unwrap_or(text);
    let words = bare.split(|c: char| c.is_whitespace() || ",;[]".contains(c));
    words.filter(|word| !word.is_empty()).collect()
}

/// The vertex and its neighbours.
fn list(line: &Line, style: Style) -> Option<(&str, Vec<&str>)> {
    let (head, rest) = match style {
        Style::Colons => line.text().split_once(':')?,
        Style::Networkx => line.text().split_once(char::is_whitespace).unwrap_or((line.text(), "")),
    };
    Some((head.trim(), words(rest))).filter(|(head, _)| words(head) == [*head])
}

fn numbered_list(line: &Line) -> Option<(&str, Vec<&str>)> {
    list(line, Style::Colons)
        .filter(|(head, rest)| is_digits(head) && rest.iter().all(|v| is_digits(v)))
}

/// networkx writes the time above the lists.
fn is_dated(line: &Line) -> bool {
    line.comments.iter().any(|comment| comment.text.starts_with("# GMT "))
}

pub fn claims(sample: &[Line]) -> Option<Style> {
    if sample.iter().take(title_count(sample) + 1).any(is_dated)
        && !sample.iter().any(|line| line.raw.contains('{'))
    {
        return Some(Style::Networkx);
    }
    (claims_numbers(sample) || claims_names(sample)).then_some(Style::Colons)
}

fn title_count(sample: &[Line]) -> usize {
    let is_title = |&i: &usize| sample[i].has_word() || is_order(&sample[i], sample.get(i + 1));
    (0..sample.len()).take(limits::TITLE_LINES).take_while(is_title).count()
}

/// With `-q`, showg writes only the order above a graph.
fn is_order(line: &Line, below: Option<&Line>) -> bool {
    is_digits(&line.raw) && below.is_some_and(|below| below.raw.starts_with("  0 :"))
}

fn claims_numbers(sample: &[Line]) -> bool {
    let lines = &sample[title_count(sample)..];
    let mut heads = HashSet::new();
    let lists = lines.iter().map_while(numbered_list).take_while(|list| heads.insert(list.0));
    let lists = Vec::from_iter(lists);
    let Some((_, first)) = lists.first() else { return false };
    // The rows of a matrix may have labels such as `1:` too.
    let is_even = lists.iter().all(|(_, rest)| rest.len() == first.len());
    let repeats = |rest: &[&str]| HashSet::<&&str>::from_iter(rest).len() < rest.len();
    let is_odd_list = |(head, rest): &(&str, Vec<&str>)| rest.contains(head) || repeats(rest);
    let is_cut = lists.len() == lines.len() && lists.len() < first.len();
    let is_matrix =
        is_even && (lists.len() == first.len() || (is_cut && lists.iter().all(is_odd_list)));
    let is_showg =
        lines[0].raw.contains(" :") && lines.iter().any(|line| line.text().ends_with(';'));
    // Otherwise `1:` is a title, or `1:2` a label.
    let starts_again =
        |next: &Line| numbered_list(next).is_some() && (next.after_gap || next.raw.contains(": "));
    let ends_well = lines
        .get(lists.len())
        .is_none_or(|next| (lists.len() > 1 && next.has_word()) || starts_again(next));
    is_showg || (ends_well && !is_matrix)
}

/// Names that occur on both sides of the colons.
fn claims_names(sample: &[Line]) -> bool {
    let lists = Vec::from_iter(sample.iter().filter_map(|line| list(line, Style::Colons)));
    let heads = HashSet::<&str>::from_iter(lists.iter().map(|list| list.0));
    let neighbors = || lists.iter().flat_map(|list| &list.1);
    2 * lists.len() > sample.len()
        && neighbors().any(|name| heads.contains(name))
        && !neighbors().any(|name| is_number(name))
}

struct Lists {
    style: Style,
    /// The vertices are numbers, so that a line with a word is a title.
    is_numbered: bool,
    names: Names,
    has_list: HashSet<usize>,
    arcs: Arcs,
    /// showg ends each list with a semicolon, and continues a long one on the next line.
    unfinished: Option<usize>,
    has_semicolons: bool,
}

pub fn read(lines: &mut Lines, settings: &Settings, style: Style) -> Result<Option<Input>> {
    let sample = lines.sample()?.0;
    let titles = title_count(sample);
    let is_numbered =
        style == Style::Colons && sample.get(titles).and_then(numbered_list).is_some();
    let titles = match sample.iter().take(titles + 1).position(is_dated) {
        Some(first) if style == Style::Networkx => first,
        _ if is_numbered => titles,
        _ => sample.iter().take(titles).take_while(|line| list(line, style).is_none()).count(),
    };
    lines.skip_titles(titles);
    let Some(start) = lines.peek(0)?.map(|line| line.number) else { return Ok(None) };
    let mut lists = Lists {
        style,
        is_numbered,
        names: Names::default(),
        has_list: HashSet::new(),
        arcs: Arcs::new(0, settings.memory).at(start)?,
        unfinished: None,
        has_semicolons: false,
    };
    while let Some(line) = lines.peek(0)? {
        if lists.ends_before(line)? {
            break;
        }
        lists.enter(line)?;
        lines.next()?;
    }
    if lists.has_semicolons && lists.unfinished.is_some() {
        return lines.truncated("the `;` that ends a list");
    }
    lists.finish(start, settings, lines).map(Some)
}

impl Lists {
    fn meet(&mut self, line: u64, name: &str) -> Result<usize> {
        let name = name
            .parse::<u64>()
            .ok()
            .filter(|_| self.is_numbered)
            .map_or(name.into(), |v| v.to_string());
        if self.is_numbered && !is_digits(&name) {
            return fault(line, format!("expected a vertex, found {}", excerpt(&name)));
        }
        self.names.meet(&name).at(line)
    }

    /// The next graph starts with a title, or with the first vertex again.
    fn ends_before(&mut self, line: &Line) -> Result<bool> {
        if self.has_list.is_empty() {
            return Ok(false);
        }
        Ok(match list(line, self.style) {
            _ if self.style == Style::Networkx => {
                is_dated(line) || (line.after_gap && line.is_caption())
            }
            Some((head, _)) if self.is_numbered && !is_digits(head) => line.has_word(),
            Some((head, _)) => self.meet(line.number, head)? == 0,
            None => line.has_word() || (self.unfinished.is_none() && is_digits(&line.raw)),
        })
    }

    fn enter(&mut self, line: &Line) -> Result<()> {
        let (u, neighbors) = match (list(line, self.style), self.unfinished) {
            (Some((head, neighbors)), _) => {
                let u = self.meet(line.number, head)?;
                if !self.has_list.insert(u) {
                    return fault(
                        line.number,
                        format!("vertex {} had a list before", excerpt(head)),
                    );
                }
                (u, neighbors)
            }
            (None, Some(u)) if line.raw.starts_with(' ') => (u, words(line.text())),
            (None, _) => {
                let found = excerpt(line.text());
                return fault(line.number, format!("expected `VERTEX: NEIGHBOURS`, found {found}"));
            }
        };
        for name in neighbors {
            let v = self.meet(line.number, name)?;
            self.arcs.add(line.number, (u, v), None)?;
        }
        let is_finished = line.raw.contains(';');
        self.has_semicolons |= is_finished;
        self.unfinished = (!is_finished).then_some(u);
        Ok(())
    }

    fn finish(mut self, line: u64, settings: &Settings, lines: &mut Lines) -> Result<Input> {
        let names = self.names.into_vec();
        let n = names.len();
        let numbers: Option<Vec<u64>> = names
            .iter()
            .map(|name| name.parse().ok().filter(|v: &u64| v.to_string() == *name))
            .collect();
        let vertices = match numbers {
            Some(numbers) => self.arcs.sort_vertices(&numbers).at(line)?,
            None => self.arcs.renumber(n, |v| v).map(|()| Vertices::Labelled(names)).at(line)?,
        };
        if self.is_numbered && matches!(vertices, Vertices::Labelled(_)) {
            lines.warn(line, "the numbers have gaps, and only those that occur are vertices");
        }
        let counts_all =
            |text: &str| titles::stated_order(text).or(text.parse().ok()) == Some(n as u64);
        let is_showg = self.has_semicolons && lines.titles.iter().any(|t| counts_all(&t.text));
        let direction = match (settings.direction, self.style) {
            (Direction::Unstated, Style::Networkx) if self.arcs.first_reversal().is_none() => {
                Direction::Undirected
            }
            // showg lists all arcs, unless it was asked for the upper triangle.
            (Direction::Unstated, _) if is_showg && self.arcs.has_descent() => Direction::Directed,
            (direction, _) => direction,
        };
        let matrix = self.arcs.finish_lists(line, n, direction, lines)?;
        Ok(Input::graph(line, n, matrix, vertices))
    }
}
