//! The input of nauty's dreadnaut: `n=3 $=0 g 0: 1; 1: 2.`, perhaps with a partition `f=[0|1:2]`.

use crate::fault::{Place, Result, fault};
use crate::formats::mark::{Above, Mark, Opening};
use crate::graph::colors::Colors;
use crate::graph::input::{Input, Vertices};
use crate::graph::names::checked_order;
use crate::settings::Settings;
use crate::text::lines::{Line, Lines};
use crate::text::scanner::{Cursor, Scanner};

pub const MARK: Mark = Mark { opens, above };

/// Commands that only run nauty or choose what it prints.
const HARMLESS: &str = "xcamobpzq";

/// Settings up to a `g`, with the order among them.
fn opens(text: &str) -> Opening {
    let is_setting =
        |c: char| c.is_ascii_digit() || c.is_whitespace() || "n$=d+-Astcam".contains(c);
    let rest = text.trim_start_matches(is_setting);
    let settings = &text[..text.len() - rest.len()];
    let sets_order = |(_, after): (_, &str)| {
        after.trim_start_matches(['=', ' ']).starts_with(|c: char| c.is_ascii_digit())
    };
    if !text.starts_with(['n', '$', 'd', 'A', '+', '-']) {
        return Opening::No;
    }
    match rest.strip_prefix('g') {
        Some(after) => {
            let has_order = settings.rsplit_once('n').is_some_and(sets_order);
            (has_order && !after.starts_with(char::is_alphabetic)).into()
        }
        None if rest.is_empty() && text.contains(['n', '$', 'd', 'A']) => Opening::Perhaps,
        None => Opening::No,
    }
}

fn above(line: &Line) -> Above {
    if line.text().starts_with('!') { Above::Comment } else { Above::title_if_worded(line) }
}

/// What earlier commands have set. It holds for later graphs too.
#[derive(Default)]
pub struct Modes {
    order: usize,
    origin: usize,
    former_origin: usize,
    directed: bool,
}

fn number(scanner: &mut Scanner) -> Result<u64> {
    scanner.skip("=", "!")?;
    scanner.text.clear();
    scanner.push_while(|c| c.is_ascii_digit())?;
    scanner.text.parse().or_else(|_| scanner.missing("a number"))
}

fn vertex(scanner: &mut Scanner, modes: &Modes) -> Result<usize> {
    number(scanner)?;
    Vertices::From(modes.origin).find(&scanner.text, modes.order).at(scanner.line)
}

/// Whether a line starts with a word, which no run of commands does.
fn is_title(line: &Line) -> bool {
    let mut words = line.text().split(|c: char| !c.is_alphabetic());
    let is_word = |word: &str| word.len() > 2 && !word.chars().all(|c| HARMLESS.contains(c));
    (words.next().is_some_and(is_word) || line.raw.starts_with("```"))
        && opens(line.text()) == Opening::No
}

pub fn read(
    lines: &mut Lines,
    settings: &Settings,
    cursor: &mut Cursor,
    modes: &mut Modes,
) -> Result<Option<Input>> {
    let mut scanner = Scanner::new(lines, cursor);
    let mut graph: Option<Input> = None;
    loop {
        let at_line_end = scanner.rest().trim().is_empty();
        if at_line_end && graph.is_some() && scanner.lines.peek(0)?.is_some_and(is_title) {
            return Ok(graph);
        }
        let Some(command) = scanner.skip(";,", "!")? else { return Ok(graph) };
        if graph.is_some() && "ng".contains(command) {
            return Ok(graph);
        }
        if !(HARMLESS.contains(command) || "n$d+-A\"gf".contains(command)) {
            return scanner.missing("one of dreadnaut's commands `n`, `$`, `d`, `g` and `f`");
        }
        scanner.take()?;
        match (command, &mut graph) {
            ('g', _) => graph = Some(edges(&mut scanner, settings, modes)?),
            ('f', Some(graph)) => graph.vertex_colors = Some(partition(&mut scanner, modes)?),
            ('f', None) => return fault(scanner.line, "the partition must follow the graph"),
            ('-', Some(graph)) if scanner.eat('f')? => graph.vertex_colors = None,
            _ => set_mode(&mut scanner, command, modes)?,
        }
    }
}

fn set_mode(scanner: &mut Scanner, command: char, modes: &mut Modes) -> Result<()> {
    match command {
        'n' => modes.order = checked_order(number(scanner)?).at(scanner.line)?,
        '$' if scanner.eat('$')? => modes.origin = modes.former_origin,
        '$' => {
            modes.former_origin = modes.origin;
            modes.origin = checked_order(number(scanner)?).at(scanner.line)?;
        }
        'd' => modes.directed = true,
        '-' if scanner.eat('d')? => modes.directed = false,
        // The letter after it chooses between nauty and Traces.
        'A' => drop(scanner.take()?),
        '"' => {
            scanner.text.clear();
            scanner.push_quoted('"')?;
        }
        _ => (),
    }
    Ok(())
}

/// `v:` chooses a vertex, `;` the next one, `-w` removes an edge, and `.` ends the graph.
fn edges(scanner: &mut Scanner, settings: &Settings, modes: &Modes) -> Result<Input> {
    let (line, n) = (scanner.line, modes.order);
    let mut matrix = Colors::zeros(n * n, settings.memory).at(line)?;
    let mut u = 0;
    loop {
        let next = scanner.skip(",", "!")?;
        if scanner.eat('.')? {
            break;
        } else if scanner.eat(';')? {
            u += 1;
            if u >= n {
                break;
            }
        } else if next.is_some_and(|c| c == '-' || c.is_ascii_digit()) {
            let present = u32::from(!scanner.eat('-')?);
            let v = vertex(scanner, modes)?;
            if scanner.skip("", "")? == Some(':') {
                scanner.take()?;
                u = v;
            } else if u == v && !modes.directed {
                return fault(scanner.line, "dreadnaut allows a loop only after `d`");
            } else {
                matrix.cells[u * n + v] = present;
                if !modes.directed {
                    matrix.cells[v * n + u] = present;
                }
            }
        } else {
            return scanner.missing("a vertex, `;` or the closing `.`");
        }
    }
    Ok(Input::graph(line, n, matrix, Vertices::From(modes.origin)))
}

/// The cells are numbered from 0, and the vertices that are left over make one more.
fn partition(scanner: &mut Scanner, modes: &Modes) -> Result<Colors> {
    let (mut cells, mut cell) = (vec![None; modes.order], 0);
    scanner.skip("=", "!")?;
    if !scanner.eat('[')? {
        cells[vertex(scanner, modes)?] = Some(0);
    } else {
        let mut is_empty = true;
        while scanner.skip(",", "!")? != Some(']') {
            if scanner.eat('|')? {
                cell += u32::from(!std::mem::replace(&mut is_empty, true));
                continue;
            }
            let first = vertex(scanner, modes)?;
            scanner.skip("", "")?;
            let last = if scanner.eat(':')? { vertex(scanner, modes)? } else { first };
            if last < first || cells[first..=last].iter().any(Option::is_some) {
                return fault(
                    scanner.line,
                    "the partition repeats a vertex, or has an empty range",
                );
            }
            cells[first..=last].fill(Some(cell));
            is_empty = false;
        }
        scanner.take()?;
    }
    let left_over = cells.iter().flatten().max().map_or(0, |last| last + 1);
    let mut colors = Colors::zeros(modes.order, u64::MAX).at(scanner.line)?;
    colors.cells.iter_mut().zip(cells).for_each(|(color, cell)| *color = cell.unwrap_or(left_over));
    Ok(colors)
}
