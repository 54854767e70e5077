//! Reference colourings of tuples, written from the definitions.

use std::collections::HashMap;
use std::hash::Hash;

use super::naive::Matrix;

/// All tuples of `k` vertices, in lexicographic order.
pub fn all(n: usize, k: usize) -> Vec<Vec<usize>> {
    let digits = |index: usize| (0..k as u32).rev().map(|place| index / n.pow(place) % n).collect();
    (0..n.pow(k as u32)).map(digits).collect()
}

pub fn numbered<K: Eq + Hash>(keys: impl IntoIterator<Item = K>) -> Vec<u32> {
    let mut numbers = HashMap::new();
    let number = |key| {
        let next = numbers.len() as u32;
        *numbers.entry(key).or_insert(next)
    };
    keys.into_iter().map(number).collect()
}

/// The colour of each two places, and whether they are equal.
pub fn pattern(x: &Matrix, tuple: &[usize]) -> Vec<(u32, bool)> {
    tuple.iter().flat_map(|&u| tuple.iter().map(move |&v| (x.at(u, v), u == v))).collect()
}

/// The stable colouring of the tuples of some graphs of one order, one graph after another.
pub fn stable(graphs: &[&Matrix], k: usize) -> Vec<u32> {
    let (n, tuples) = (graphs[0].n, all(graphs[0].n, k));
    let everything =
        || (0..graphs.len()).flat_map(|side| (0..tuples.len()).map(move |t| (side, t)));
    let mut colors = numbered(everything().map(|(side, t)| pattern(graphs[side], &tuples[t])));
    loop {
        let next = numbered(everything().map(|(side, t)| {
            let (x, own, tuple) = (graphs[side], &colors[side * tuples.len()..], &tuples[t]);
            let list = |w: usize| {
                if k == 1 {
                    return [own[w], x.at(t, w), x.at(w, t), u32::from(t == w)];
                }
                std::array::from_fn(|place| match k.checked_sub(place + 1) {
                    Some(later) => {
                        let weight = n.pow(later as u32);
                        own[t - tuple[place] * weight + w * weight]
                    }
                    None => 0,
                })
            };
            let mut lists: Vec<_> = (0..n).map(list).collect();
            lists.sort_unstable();
            (own[t], lists)
        }));
        if next == colors {
            return colors;
        }
        colors = next;
    }
}

pub fn are_equivalent(x: &Matrix, y: &Matrix, k: usize) -> bool {
    let mut colors = stable(&[x, y], k);
    let (ours, theirs) = colors.split_at_mut(x.n.pow(k as u32));
    ours.sort_unstable();
    theirs.sort_unstable();
    ours == theirs
}

/// The patterns of the lists that go on from a cell by `len` vertices, sorted.
pub fn extensions(x: &Matrix, (u, v): (usize, usize), len: usize) -> Vec<Vec<(u32, bool)>> {
    let lists = all(x.n, len).into_iter().map(|rest| [vec![u, v], rest].concat());
    let mut patterns: Vec<_> = lists.map(|list| pattern(x, &list)).collect();
    patterns.sort_unstable();
    patterns
}

pub fn meets_vertex_condition(x: &Matrix, t: usize) -> bool {
    let mut first = HashMap::new();
    all(x.n, 2).iter().all(|cell| {
        let found = extensions(x, (cell[0], cell[1]), t - 2);
        *first.entry(pattern(x, cell)).or_insert_with(|| found.clone()) == found
    })
}
