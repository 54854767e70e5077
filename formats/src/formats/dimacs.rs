//! DIMACS: `p edge N M`, edges `e U V`, arcs `a U V`, and bliss's vertex colours `n V COLOR`.

use crate::fault::{Place, Result, excerpt, fault};
use crate::formats::mark::{Above, Mark};
use crate::graph::arcs::Arcs;
use crate::graph::colors::Colors;
use crate::graph::input::{Input, Vertices};
use crate::graph::names::checked_order;
use crate::limits;
use crate::settings::{Direction, Settings};
use crate::text::lines::{Line, Lines, too_much_filler};
use crate::text::number::natural;

/// No line has more, so one more shows that a line is wrong.
fn words(text: &str) -> Vec<&str> {
    text.split_whitespace().take_while(|word| !word.starts_with('#')).take(5).collect()
}

pub const MARK: Mark = Mark { opens: |text| opens(text).into(), above };

fn above(line: &Line) -> Above {
    if is_comment(line.text()) && line.raw.len() < limits::FIELD_BYTES {
        Above::Comment
    } else {
        Above::title_if_worded(line)
    }
}

/// Lines without the `p` line that they need.
pub fn resembles(sample: &[Line]) -> bool {
    sample.iter().all(|line| matches!(words(line.text())[..], ["c" | "e" | "n" | "p", ..]))
}

/// Whether the line is the start or the title of the next graph.
fn ends_graph(line: &Line) -> bool {
    let is_word = |word: &str| word.len() > 1 && !word.contains(|c: char| c.is_ascii_digit());
    opens(line.text()) || line.text().split_whitespace().next().is_some_and(is_word)
}

fn is_comment(text: &str) -> bool {
    text.strip_prefix('c').is_some_and(|rest| !rest.starts_with(char::is_alphanumeric))
}

fn opens(text: &str) -> bool {
    matches!(words(text)[..], ["p", "edge" | "edges" | "col" | "arc" | "sp", ..])
}

/// Whether a line other than a comment follows.
fn skip_comments(lines: &mut Lines) -> Result<bool> {
    let mut filler = 0;
    while let Some(line) = lines.peek(0)? {
        if !is_comment(line.text()) {
            return Ok(true);
        }
        filler += line.raw.len() + 1;
        if filler > limits::FILLER_BYTES {
            return too_much_filler(line.number);
        }
        lines.next()?;
    }
    Ok(false)
}

pub fn read(lines: &mut Lines, settings: &Settings) -> Result<Option<Input>> {
    skip_comments(lines)?;
    let Some(head) = lines.next()? else { return Ok(None) };
    let counts = match words(head.text())[..] {
        [_, _, order, edges] if opens(head.text()) => natural(order).zip(natural(edges)),
        _ => None,
    };
    let Some((order, promised)) = counts else {
        let found = excerpt(head.text());
        return fault(head.number, format!("expected `p edge VERTICES EDGES`, found {found}"));
    };
    let n = checked_order(order).at(head.number)?;
    let mut arcs = Arcs::new(n, settings.memory).at(head.number)?;
    let mut vertex_colors = Colors::zeros(n, settings.memory).at(head.number)?;
    let (mut colored, mut directed) = (vec![false; n], None);
    let (mut first_descriptor, mut descriptors, mut doubtful_color) = (None, 0, None);
    let (mut listed, mut loops, mut last) = (0, 0, head.number);
    while skip_comments(lines)? && lines.peek(0)?.is_some_and(|line| !ends_graph(line)) {
        let Some(line) = lines.next()? else { break };
        last = line.number;
        let vertex = |name| Vertices::From(1).find(name, n).at(last);
        match words(line.text())[..] {
            [kind @ ("e" | "a"), u, v, ref weight @ ..] if weight.len() <= 1 => {
                if *directed.get_or_insert(kind == "a") != (kind == "a") {
                    return fault(last, "edges (`e`) and arcs (`a`) are mixed");
                }
                let (u, v) = (vertex(u)?, vertex(v)?);
                arcs.add(last, (u, v), weight.first().copied())?;
                (listed, loops) = (listed + 1, loops + u64::from(u == v));
                if listed / 2 > promised {
                    break;
                }
            }
            ["n", v, color] => {
                let v = vertex(v)?;
                if std::mem::replace(&mut colored[v], true) {
                    return fault(last, "this vertex was given a colour before");
                }
                vertex_colors.set(v, color).at(last)?;
                doubtful_color =
                    doubtful_color.or(matches!(natural(color), Some(0 | 1)).then_some(last));
            }
            // The geometry and the parameters from which the graph was made.
            ["d" | "v" | "x", _, ..] if descriptors <= n + limits::SAMPLE_LINES => {
                first_descriptor.get_or_insert(last);
                descriptors += 1;
            }
            _ => {
                let found = excerpt(line.text());
                return fault(last, format!("expected `e U V` or `n V COLOR`, found {found}"));
            }
        }
    }
    let direction = if directed == Some(true) { Direction::Directed } else { settings.direction };
    // Files that list each edge both ways round differ in whether they count it twice.
    let halved = direction == Direction::Unstated && arcs.is_symmetric();
    if listed != promised && !(halved && (listed + loops) / 2 == promised) {
        let cause = if listed < promised { "truncated" } else { "too many edges" };
        let promise = format!("line {} promises {promised} edges", head.number);
        return fault(last, format!("{cause}: {promise}, and {listed} were read"));
    }
    if let Some(line) = first_descriptor {
        lines.warn(line, "the descriptors `d`, `v` and `x` are ignored");
    }
    if let Some(line) = doubtful_color.filter(|_| colored.contains(&false)) {
        let message =
            "vertices without an `n` line get the colour 0, as in bliss; DIMACS's default is 1";
        lines.warn(line, message);
    }
    let graph =
        Input::graph(head.number, n, arcs.finish(0..n, direction, lines)?, Vertices::From(1));
    Ok(Some(Input { vertex_colors: colored.contains(&true).then_some(vertex_colors), ..graph }))
}
