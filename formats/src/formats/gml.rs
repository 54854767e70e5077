//! GML: `graph [ directed 1 node [ id 0 ] edge [ source 0 target 0 ] ]`.

use crate::fault::{Place, Result, fault};
use crate::formats::mark::{Above, Mark, Opening};
use crate::graph::input::Input;
use crate::graph::names::composed;
use crate::graph::network::{Link, Network};
use crate::limits;
use crate::settings::Settings;
use crate::text::lines::{Line, Lines};
use crate::text::number::bounded;
use crate::text::scanner::{Cursor, Scanner, too_deep};

pub const MARK: Mark = Mark { opens, above };

fn opens(text: &str) -> Opening {
    let signed = text.strip_prefix("Creator \"").and_then(|rest| rest.split_once('"'));
    let start = signed.and_then(|(_, rest)| Some(&rest[rest.find("graph")?..])).unwrap_or(text);
    let Some(rest) = start.strip_prefix("graph").map(str::trim_start) else { return Opening::No };
    match rest.strip_prefix('[').map(str::trim_start) {
        Some("") => Opening::Perhaps,
        Some(inner) => inner.starts_with(|c: char| c.is_alphabetic() || "]#".contains(c)).into(),
        None if rest.is_empty() => Opening::Perhaps,
        None => Opening::No,
    }
}

fn above(line: &Line) -> Above {
    if line.raw.contains('[') { Above::Data } else { Above::title_if_worded(line) }
}

enum Value {
    /// Its `[` has been taken.
    List,
    /// A number, a word or a string, in `Scanner::text`.
    Atom,
}

const COMMENTS: &str = "#%";

/// The next key of a list, and the start of its value. `None` at the list's end.
fn entry(scanner: &mut Scanner) -> Result<Option<(String, Value)>> {
    let is_inner = |c: char| !c.is_whitespace() && !"[]\"".contains(c);
    scanner.text.clear();
    match scanner.skip("", COMMENTS)? {
        Some(']') => return scanner.take().map(|_| None),
        Some(c) if c.is_alphabetic() || c == '_' => scanner.push_while(is_inner)?,
        _ => return scanner.missing("a key or `]`"),
    }
    let key = std::mem::take(&mut scanner.text);
    scanner.skip("", COMMENTS)?;
    if scanner.eat('[')? {
        return Ok(Some((key, Value::List)));
    } else if scanner.eat('"')? {
        scanner.push_quoted('"')?;
    } else {
        scanner.push_while(is_inner)?;
        if scanner.text.is_empty() {
            return scanner.missing("a value");
        }
    }
    Ok(Some((key, Value::Atom)))
}

fn skip_value(scanner: &mut Scanner, value: Value) -> Result<()> {
    let mut depth = usize::from(matches!(value, Value::List));
    while depth > 0 {
        match entry(scanner)? {
            Some((_, Value::List)) if depth == limits::NESTING => return too_deep(scanner.line),
            Some((_, Value::List)) => depth += 1,
            Some((_, Value::Atom)) => (),
            None => depth -= 1,
        }
    }
    Ok(())
}

/// The values of the `wanted` keys in a node or an edge. Strings spell other characters as HTML does.
fn record<const N: usize>(
    scanner: &mut Scanner,
    network: &mut Network,
    wanted: [&str; N],
) -> Result<[Option<String>; N]> {
    let mut values = [const { None }; N];
    while let Some((key, value)) = entry(scanner)? {
        let Some(index) = wanted.iter().position(|name| key.eq_ignore_ascii_case(name)) else {
            network.ignore(scanner.line, &key);
            skip_value(scanner, value)?;
            continue;
        };
        if matches!(value, Value::List) || values[index].is_some() {
            return fault(scanner.line, format!("`{key}` must have one plain value"));
        }
        let text = bounded(&scanner.text).at(scanner.line)?;
        values[index] =
            Some(composed(&quick_xml::escape::unescape(text).unwrap_or(text.into())).into());
    }
    Ok(values)
}

pub fn read(lines: &mut Lines, settings: &Settings, cursor: &mut Cursor) -> Result<Option<Input>> {
    let mut scanner = Scanner::new(lines, cursor);
    if scanner.skip("", COMMENTS)?.is_none() {
        return Ok(None);
    }
    loop {
        match entry(&mut scanner)? {
            Some((key, Value::List)) if key == "graph" => break,
            Some((key, Value::Atom)) if key == "Creator" || key == "Version" => (),
            _ => return fault(scanner.line, "expected `graph [`"),
        }
    }
    graph(&mut scanner, settings).map(Some)
}

fn graph(scanner: &mut Scanner, settings: &Settings) -> Result<Input> {
    let mut network = Network::new(scanner.line, settings);
    let (mut directed, mut labels) = (false, Vec::new());
    while let Some((key, value)) = entry(scanner)? {
        let line = scanner.line;
        match (&*key, value) {
            ("node", Value::List) => {
                let [Some(id), label] = record(scanner, &mut network, ["id", "label"])? else {
                    return fault(line, "a node needs an `id`");
                };
                let vertex = network.declare(line, &id)?;
                labels.resize(network.order(), None);
                labels[vertex] = label;
            }
            ("edge", Value::List) => edge(scanner, &mut network)?,
            ("node" | "edge", Value::Atom) => return scanner.unexpected("`[`"),
            ("directed", Value::Atom) => directed = truth(&scanner.text, line)?,
            ("multigraph", Value::Atom) => (),
            (_, value) => {
                network.ignore(line, &key);
                skip_value(scanner, value)?;
            }
        }
    }
    let mut input = network.finish(directed, scanner.lines)?;
    // Labels that repeat are no names, and may have been meant as colours.
    let has_labels = labels.iter().any(Option::is_some);
    if !input.vertices.relabel(labels) && has_labels {
        scanner.lines.warn(input.line, "the labels are ignored, since they are not all different");
    }
    Ok(input)
}

fn edge(scanner: &mut Scanner, network: &mut Network) -> Result<()> {
    let (line, keys) = (scanner.line, ["source", "target", "weight", "directed"]);
    let [Some(u), Some(v), weight, directed] = record(scanner, network, keys)? else {
        return fault(line, "an edge needs a `source` and a `target`");
    };
    let ends = (network.refer(line, &u)?, network.refer(line, &v)?);
    let weight = weight.map(|weight| network.weight(line, &weight)).transpose()?;
    let directed = directed.map(|text| truth(&text, line)).transpose()?;
    network.link(Link { line, ends, weight, directed })
}

fn truth(text: &str, line: u64) -> Result<bool> {
    match text {
        "0" | "1" => Ok(text == "1"),
        _ => fault(line, "`directed` must be 0 or 1"),
    }
}
