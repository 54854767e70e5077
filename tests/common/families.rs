//! Named graphs, and ways to build more.

use rand::RngExt;
use rand::seq::SliceRandom;

use super::Random;
use super::naive::Matrix;

pub fn graph(n: usize, edges: &[(usize, usize)]) -> Matrix {
    let mut matrix = Matrix::new(n, |_, _| 0);
    for &(u, v) in edges {
        (matrix.cells[u * n + v], matrix.cells[v * n + u]) = (1, 1);
    }
    matrix
}

/// The graph whose edges are the set bits of `code`.
pub fn graph_from_bits(n: usize, code: u32) -> Matrix {
    let bit = |u: usize, v: usize| code >> (v * (v - 1) / 2 + u) & 1;
    Matrix::new(n, |u, v| if u == v { 0 } else { bit(u.min(v), u.max(v)) })
}

pub fn path(n: usize) -> Matrix {
    Matrix::new(n, |u, v| u.abs_diff(v) == 1)
}

pub fn cycle(n: usize) -> Matrix {
    Matrix::new(n, |u, v| (u + 1) % n == v || (v + 1) % n == u)
}

pub fn cube(d: usize) -> Matrix {
    Matrix::new(1 << d, |u, v| (u ^ v).count_ones() == 1)
}

/// The k-subsets of m points, adjacent when they share `common` points.
pub fn subsets(m: usize, k: u32, common: u32) -> Matrix {
    let sets: Vec<u32> = (0u32..1 << m).filter(|set| set.count_ones() == k).collect();
    Matrix::new(sets.len(), |u, v| (sets[u] & sets[v]).count_ones() == common)
}

pub fn petersen() -> Matrix {
    subsets(5, 2, 0)
}

pub fn paley(p: usize) -> Matrix {
    Matrix::new(p, |u, v| (1..p).any(|x| (u + x * x) % p == v))
}

pub fn rook() -> Matrix {
    Matrix::new(16, |u, v| (u / 4 == v / 4) != (u % 4 == v % 4))
}

pub fn shrikhande() -> Matrix {
    let steps = [(0, 1), (0, 3), (1, 0), (3, 0), (1, 1), (3, 3)];
    Matrix::new(16, |u, v| steps.contains(&((4 + u / 4 - v / 4) % 4, (16 + u - v) % 4)))
}

/// The Cayley digraph of the dihedral group of order 2m, for a rotation and a reflection.
pub fn dihedral(m: usize) -> Matrix {
    let turn = |u: usize| u / m * m + (u + if u < m { 1 } else { m - 1 }) % m;
    Matrix::new(2 * m, |u, v| v == turn(u) || v == (u + m) % (2 * m))
}

/// Cai, Fürer and Immerman's graph over a cubic graph, with its first edge twisted or not.
pub fn cfi(base: &Matrix, twisted: bool) -> Matrix {
    let (mut edges, mut used, mut twist) = (Vec::new(), vec![0; base.n], usize::from(twisted));
    for v in 0..base.n {
        for (middle, bits) in [[0, 0, 0], [0, 1, 1], [1, 0, 1], [1, 1, 0]].iter().enumerate() {
            edges.extend((0..3).map(|port| (10 * v + middle, 10 * v + 4 + 2 * port + bits[port])));
        }
        for u in (0..v).filter(|&u| base.at(u, v) == 1) {
            let [a, b] = [u, v].map(|end| 10 * end + 4 + 2 * used[end]);
            edges.extend([(a, b + twist), (a + 1, b + 1 - twist)]);
            (used[u], used[v], twist) = (used[u] + 1, used[v] + 1, 0);
        }
    }
    graph(10 * base.n, &edges)
}

/// Fürer's form of the CFI graph: a vertex for each even set of edges at a vertex of the base.
pub fn parity(base: &Matrix) -> Matrix {
    let neighbors = |u| (0..base.n).filter(move |&v| base.at(u, v) != 0);
    let subsets = |u| (0..1u32 << neighbors(u).count()).filter(|set| set.count_ones() % 2 == 0);
    let vertices: Vec<_> = (0..base.n).flat_map(|u| subsets(u).map(move |set| (u, set))).collect();
    let holds = |(u, set): (usize, u32), v| set >> neighbors(u).position(|w| w == v).unwrap() & 1;
    Matrix::new(vertices.len(), |i, j| {
        let (x, y) = (vertices[i], vertices[j]);
        base.at(x.0, y.0) != 0 && holds(x, y.0) == holds(y, x.0)
    })
}

/// Weisfeiler-Leman needs a round for each rung. It has 8 `rungs` - 8 vertices.
pub fn ladder(rungs: usize) -> Matrix {
    parity(&product(Product::Cartesian, &path(rungs), &path(2)))
}

/// Two vertices for each variable, and four for each equation x + y + z = 0.
pub fn equations(variables: usize, triples: &[[usize; 3]]) -> Matrix {
    let mut edges = Vec::new();
    for (index, triple) in triples.iter().enumerate() {
        for (solution, bits) in [[0, 0, 0], [0, 1, 1], [1, 0, 1], [1, 1, 0]].iter().enumerate() {
            let vertex = 2 * variables + 4 * index + solution;
            edges.extend(
                triple.iter().zip(bits).map(|(variable, bit)| (vertex, 2 * variable + bit)),
            );
        }
    }
    graph(2 * variables + 4 * triples.len(), &edges)
}

pub fn permutation(n: usize, rng: &mut Random) -> Vec<usize> {
    let mut images: Vec<usize> = (0..n).collect();
    images.shuffle(rng);
    images
}

/// `n` is even and at least 4.
pub fn cubic(n: usize, rng: &mut Random) -> Matrix {
    loop {
        let edges: Vec<_> =
            permutation(3 * n, rng).chunks(2).map(|ends| (ends[0] / 3, ends[1] / 3)).collect();
        let matrix = graph(n, &edges);
        if matrix.cells.iter().sum::<u32>() as usize == 3 * n {
            return matrix;
        }
    }
}

pub fn tree(n: usize, rng: &mut Random) -> Matrix {
    let reach = rng.random_range(1..=n.max(1));
    graph(n, &(1..n).map(|v| (v, rng.random_range(v.saturating_sub(reach)..v))).collect::<Vec<_>>())
}

pub fn orbitals(n: usize, generators: &[Vec<usize>]) -> Matrix {
    let mut orbit = vec![usize::MAX; n * n];
    for start in 0..n * n {
        let mut stack = vec![start];
        while let Some(cell) = stack.pop() {
            if orbit[cell] == usize::MAX {
                orbit[cell] = start;
                stack.extend(generators.iter().map(|g| g[cell / n] * n + g[cell % n]));
            }
        }
    }
    Matrix::numbered(n, |u, v| orbit[u * n + v])
}

/// Vertex v of the result is vertex `old[v]` of `x`.
pub fn relabelled(x: &Matrix, old: &[usize]) -> Matrix {
    Matrix::new(old.len(), |u, v| x.at(old[u], old[v]))
}

pub fn shuffled(x: &Matrix, rng: &mut Random) -> Matrix {
    relabelled(x, &permutation(x.n, rng))
}

pub fn union(x: &Matrix, y: &Matrix) -> Matrix {
    Matrix::new(x.n + y.n, |u, v| match (u.checked_sub(x.n), v.checked_sub(x.n)) {
        (None, None) => x.at(u, v),
        (Some(u), Some(v)) => y.at(u, v),
        _ => 0,
    })
}

#[derive(Clone, Copy)]
pub enum Product {
    Cartesian,
    Tensor,
    Lexicographic,
}

pub fn product(kind: Product, x: &Matrix, y: &Matrix) -> Matrix {
    Matrix::new(x.n * y.n, |u, v| {
        let (same_x, same_y) = (u / y.n == v / y.n, u % y.n == v % y.n);
        let (a, b) = (x.at(u / y.n, v / y.n), y.at(u % y.n, v % y.n));
        match kind {
            Product::Cartesian => (a * u32::from(same_y)).wrapping_add(b * u32::from(same_x)),
            Product::Tensor => a.wrapping_mul(b),
            Product::Lexicographic => [a, b][usize::from(same_x)],
        }
    })
}

/// The graph of a Latin square that some row switches have made of the cyclic one.
pub fn latin_square(m: usize, switches: usize, rng: &mut Random) -> Matrix {
    let mut square = Matrix::new(m, |row, column| (row + column) % m);
    for _ in 0..switches {
        let (a, b, first) =
            (rng.random_range(0..m), rng.random_range(0..m), rng.random_range(0..m));
        let (old, mut column) = (square.clone(), first);
        loop {
            square.cells.swap(a * m + column, b * m + column);
            column = (0..m).find(|&next| old.at(a, next) == old.at(b, column)).unwrap();
            if column == first {
                break;
            }
        }
        square = Matrix::new(m, |row, column| square.at(column, row));
    }
    let meet =
        |u: usize, v: usize| u / m == v / m || u % m == v % m || square.cells[u] == square.cells[v];
    Matrix::new(m * m, |u, v| u != v && meet(u, v))
}

/// The line graph of K8, switched at the given edges of K8.
pub fn chang(switched: &[(usize, usize)]) -> Matrix {
    let pairs = Vec::from_iter((0..8).flat_map(|b| (0..b).map(move |a| (a, b))));
    let is_switched = |(a, b)| switched.contains(&(a, b)) || switched.contains(&(b, a));
    Matrix::new(28, |u, v| {
        let ((a, b), (c, d)) = (pairs[u], pairs[v]);
        u != v && (a == c || a == d || b == c || b == d) ^ is_switched((a, b)) ^ is_switched((c, d))
    })
}
