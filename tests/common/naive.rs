//! Reference closures, written from the definition. They share no code with the library.

use std::collections::HashMap;
use std::hash::Hash;

use rand::{Rng, SeedableRng};

/// A square matrix of colours.
#[derive(Clone, Debug, PartialEq)]
pub struct Matrix {
    pub n: usize,
    pub cells: Vec<u32>,
}

impl Matrix {
    pub fn new<T: TryInto<u32>>(n: usize, mut color: impl FnMut(usize, usize) -> T) -> Self {
        let cells = (0..n * n).map(|cell| color(cell / n, cell % n).try_into().ok().unwrap());
        Self { n, cells: cells.collect() }
    }

    /// Equal keys get equal numbers: the diagonal's first, and then the rest, row by row.
    pub fn numbered<K: Eq + Hash>(n: usize, mut key: impl FnMut(usize, usize) -> K) -> Self {
        let mut numbers = HashMap::new();
        let mut number = |u, v| {
            let next = numbers.len();
            *numbers.entry(key(u, v)).or_insert(next)
        };
        for v in 0..n {
            number(v, v);
        }
        Self::new(n, number)
    }

    pub fn at(&self, u: usize, v: usize) -> u32 {
        self.cells[u * self.n + v]
    }

    /// For a matrix that is numbered without gaps.
    pub fn rank(&self) -> usize {
        self.cells.iter().max().map_or(0, |&last| last as usize + 1)
    }

    pub fn fibers(&self) -> usize {
        (0..self.n).map(|v| self.at(v, v) as usize + 1).max().unwrap_or(0)
    }

    pub fn renumbered(&self) -> Self {
        Self::numbered(self.n, |u, v| self.at(u, v))
    }

    pub fn count(&self, (u, v): (usize, usize), [a, b]: [u32; 2]) -> usize {
        (0..self.n).filter(|&w| self.at(u, w) == a && self.at(w, v) == b).count()
    }
}

pub fn rainbow(x: &Matrix) -> Matrix {
    Matrix::numbered(x.n, |u, v| (u == v, x.at(u, v), x.at(v, u)))
}

pub fn round(x: &Matrix) -> Matrix {
    Matrix::numbered(x.n, |u, v| {
        let mut walks: Vec<u64> =
            (0..x.n).map(|w| u64::from(x.at(u, w)) << 32 | u64::from(x.at(w, v))).collect();
        walks.sort_unstable();
        (x.at(u, v), walks)
    })
}

/// The rainbow and every colouring after it, up to the closure.
pub fn iterates(x: &Matrix) -> Vec<Matrix> {
    std::iter::successors(Some(rainbow(x)), |last| Some(round(last)).filter(|next| next != last))
        .collect()
}

pub fn closure(x: &Matrix) -> Matrix {
    iterates(x).pop().unwrap()
}

/// For orders at which `closure` is slow: the same, with 64-bit random numbers for the colours.
pub fn quick_closure(x: &Matrix) -> Matrix {
    if x.n <= 12 {
        return closure(x);
    }
    let (n, mut x, mut rng) = (x.n, rainbow(x), rand_pcg::Pcg64::seed_from_u64(0));
    loop {
        let values: Vec<[u64; 2]> =
            (0..x.rank()).map(|_| [rng.next_u64(), rng.next_u64()]).collect();
        let rows: Vec<u64> = x.cells.iter().map(|&c| values[c as usize][0]).collect();
        let columns: Vec<u64> =
            (0..n * n).map(|i| values[x.at(i % n, i / n) as usize][1]).collect();
        let next = Matrix::numbered(n, |u, v| {
            let terms = rows[u * n..][..n].iter().zip(&columns[v * n..][..n]);
            (x.at(u, v), terms.fold(0u64, |sum, (a, b)| sum.wrapping_add(a.wrapping_mul(*b))))
        });
        if next == x {
            return x;
        }
        x = next;
    }
}
