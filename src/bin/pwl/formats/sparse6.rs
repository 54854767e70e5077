//! sparse6: `:`, then a list of edges, with loops and repeats. After `;` the list holds only the
//! changes to the graph before.

use super::arcs::Tally;
use super::fault::{Place, Result, fault};
use super::input::Input;
use super::nauty::Bits;

/// The order and edges of the graph before, if it was in sparse6.
pub type Previous = Option<(usize, Tally)>;

pub fn read(bits: &mut Bits, previous: &mut Previous) -> Result<Input> {
    let (n, line) = (bits.order()?, bits.line());
    let (mut graph, mut edges) = (bits.empty_graph(n)?, Tally::default());
    let cells = &mut graph.matrix.cells;
    for_each_edge(bits, n, |u, v| {
        edges.add(&mut cells[u * n + v], u, v).at(line)?;
        cells[v * n + u] = cells[u * n + v];
        Ok(())
    })?;
    *previous = Some((n, edges));
    Ok(graph)
}

pub fn read_changes(bits: &mut Bits, before: Previous, previous: &mut Previous) -> Result<Input> {
    let line = bits.line();
    let Some((n, mut touched)) = before.filter(|(_, edges)| edges.repeats == 0) else {
        return fault(line, "incremental sparse6 must follow sparse6 without repeated edges");
    };
    let mut graph = bits.empty_graph(n)?;
    let cells = &mut graph.matrix.cells;
    touched.pairs().for_each(|(u, v)| cells[u * n + v] = 1);
    for_each_edge(bits, n, |u, v| touched.add(&mut cells[u * n + v], u, v).at(line))?;
    let mut edges = Tally::default();
    for (u, v) in touched.pairs() {
        let present = std::mem::take(&mut cells[u * n + v]) % 2 == 1;
        if present {
            edges.add(&mut cells[u * n + v], u, v).at(line)?;
            cells[v * n + u] = 1;
        }
    }
    *previous = Some((n, edges));
    Ok(graph)
}

fn for_each_edge(
    bits: &mut Bits,
    n: usize,
    mut visit: impl FnMut(usize, usize) -> Result<()>,
) -> Result<()> {
    let width = usize::BITS - n.saturating_sub(1).leading_zeros();
    // Padding fills part of the last character with ones, perhaps after one zero.
    let is_padding = |value: u64, count: u32| count < 6 && (!value << 1) & ((1 << count) - 1) == 0;
    let mut v = 0;
    loop {
        let held = bits.fill(width + 7)?;
        if held <= width {
            let padded = is_padding(bits.take(held), held);
            return if padded { Ok(()) } else { fault(bits.line(), "truncated within an edge") };
        }
        let step = bits.take(width + 1);
        let u = (step & ((1 << width) - 1)) as usize;
        v += (step >> width) as usize;
        if u.max(v) >= n {
            let rest = held - width - 1;
            if is_padding(step << rest | bits.take(rest), held) {
                return Ok(());
            }
            let message = format!("vertex {} is out of range: there are {n}", u.max(v));
            return fault(bits.line(), message);
        }
        if u > v {
            v = u;
        } else {
            visit(u, v)?;
        }
    }
}
