//! Seeded inputs whose closures are far from discrete, and which are often nearly coherent.

use rand::seq::IndexedRandom;
use rand::{Rng, RngExt};

use super::Random;
use super::families::*;
use super::naive::Matrix;

/// An input of order at most `limit`, with its vertices shuffled.
pub fn input(limit: usize, rng: &mut Random) -> Matrix {
    let mut x = build(limit.max(1), rng);
    match rng.random_range(0..8) {
        0 => dent(&mut x, rng),
        1 => x = Matrix::new(x.n, |u, v| if u == v { 0 } else { x.at(u, v) ^ 1 }),
        2 => x.cells.iter_mut().for_each(|color| *color = color.reverse_bits()),
        3 => x.cells[0] = u32::MAX,
        _ => (),
    }
    shuffled(&x, rng)
}

/// An orbital configuration: as it is, with two classes fused, or with a cell or two changed.
pub fn nearly_coherent(limit: usize, rng: &mut Random) -> Matrix {
    let mut x = configuration(rng.random_range(limit.div_ceil(2)..=limit), rng);
    match rng.random_range(0..6) {
        0 => (),
        1 => dent(&mut x, rng),
        2 => switch(&mut x, rng),
        _ => fuse(&mut x, rng),
    }
    shuffled(&x, rng)
}

fn build(limit: usize, rng: &mut Random) -> Matrix {
    let n = rng.random_range(limit.div_ceil(2)..=limit);
    match rng.random_range(0..14) {
        0 if n >= 2 => {
            let x = build(n / 2, rng);
            if rng.random() { union(&x, &x) } else { union(&x, &build(n - x.n, rng)) }
        }
        1 | 2 if n >= 4 => {
            let x = build(rng.random_range(2..=n / 2), rng);
            let kind =
                *[Product::Cartesian, Product::Tensor, Product::Lexicographic].choose(rng).unwrap();
            product(kind, &x, &build(n / x.n, rng))
        }
        3 if n >= 40 => cfi(&cubic(n / 20 * 2, rng), rng.random()),
        4 if n >= 4 => cubic(n / 2 * 2, rng),
        12 if n >= 16 => ladder(n / 8 + 1),
        13 if n >= 24 => {
            let (variables, reach) = (n / 6 + 1, rng.random_range(1..4usize));
            let triple =
                |i: usize| [i, i + 1, (i + 1 + rng.random_range(1..=reach)).min(variables - 1)];
            equations(variables, &Vec::from_iter((0..variables - 2).map(triple)))
        }
        5 => tree(n, rng),
        6 => [path, cycle].choose(rng).unwrap()(n),
        7 => {
            let colors = rng.random_range(1..=4u32);
            Matrix::new(n, |_, _| rng.random_range(0..colors))
        }
        8 | 9 => {
            // A graph or digraph that the group preserves, sparse or dense.
            let x = configuration(n, rng);
            let share = if rng.random() { 0.5 } else { (2.0 / n as f64).min(1.0) };
            let arcs: Vec<bool> = (0..x.rank()).map(|_| rng.random_bool(share)).collect();
            let both_ways: bool = rng.random();
            Matrix::new(n, |u, v| {
                arcs[x.at(u, v) as usize] || both_ways && arcs[x.at(v, u) as usize]
            })
        }
        _ => nearly_coherent(n, rng),
    }
}

fn configuration(n: usize, rng: &mut Random) -> Matrix {
    orbitals(n, &affine_group(n, rng))
}

/// Generators of a group with shuffled points: on blocks, on pairs, or a product of two such.
pub fn group(n: usize, rng: &mut Random) -> Vec<Vec<usize>> {
    let (kind, side) = (rng.random_range(0..4), rng.random_range(1..=n.isqrt()));
    let mut generators = match kind {
        0 => {
            let on_pairs = |g: Vec<usize>| {
                (0..side * side).map(|v| g[v / side] * side + g[v % side]).collect()
            };
            (0..2).map(|_| on_pairs(permutation(side, rng))).collect()
        }
        1 => {
            let (other, len) = (n / side, n / side * side);
            let left = affine_group(side, rng).into_iter();
            let left = left.map(|g| (0..len).map(|v| g[v / other] * other + v % other).collect());
            let right = affine_group(other, rng).into_iter();
            left.chain(right.map(|g| (0..len).map(|v| v - v % other + g[v % other]).collect()))
                .collect()
        }
        _ => affine_group(n, rng),
    };
    let new = permutation(n, rng);
    for images in &mut generators {
        let old: Vec<usize> = images.iter().copied().chain(images.len()..n).collect();
        *images = vec![0; n];
        (0..n).for_each(|v| images[new[v]] = new[old[v]]);
    }
    generators
}

/// A group that acts on blocks by affine maps x -> ax + b, or by x -> x xor b.
fn affine_group(n: usize, rng: &mut Random) -> Vec<Vec<usize>> {
    let mut generators = vec![Vec::new(); rng.random_range(1..=4)];
    let (usual, binary) =
        (rng.random_range(1..=n).min(*[2, 4, 8, n].choose(rng).unwrap()), rng.random_bool(0.4));
    let mut start = 0;
    while start < n {
        let size =
            if rng.random_bool(0.8) { usual } else { rng.random_range(1..=usual) }.min(n - start);
        for images in &mut generators {
            let units: Vec<usize> =
                (1..=size).filter(|a| (1..size).all(|x| a * x % size != 0)).collect();
            let (a, b) = (
                if rng.random() { 1 } else { *units.choose(rng).unwrap() },
                rng.random_range(0..size),
            );
            images.extend((0..size).map(|x| {
                start + if binary && size.is_power_of_two() { x ^ b } else { (a * x + b) % size }
            }));
        }
        start += size;
    }
    generators
}

fn cell(x: &Matrix, rng: &mut Random) -> (usize, usize) {
    (rng.random_range(0..x.n), rng.random_range(0..x.n))
}

/// Two cells in one row and one block, if that turns up soon: changes there are hardest to see.
fn near_cells(x: &Matrix, rng: &mut Random) -> (usize, usize, usize) {
    let (u, v) = cell(x, rng);
    let others: Vec<usize> = (0..x.n)
        .filter(|&w| w != u && x.at(w, w) == x.at(v, v) && x.at(u, w) != x.at(u, v))
        .collect();
    (u, v, others.choose(rng).copied().unwrap_or_else(|| rng.random_range(0..x.n)))
}

fn dent(x: &mut Matrix, rng: &mut Random) {
    let (u, v) = cell(x, rng);
    x.cells[u * x.n + v] =
        if rng.random() { *x.cells.choose(rng).unwrap() } else { rng.next_u32() };
}

fn switch(x: &mut Matrix, rng: &mut Random) {
    let (u, v, w) = near_cells(x, rng);
    x.cells.swap(u * x.n + v, u * x.n + w);
}

fn fuse(x: &mut Matrix, rng: &mut Random) {
    let (u, v, w) = near_cells(x, rng);
    let mut pairs = vec![(x.at(u, v), x.at(u, w))];
    match rng.random_range(0..5) {
        0 => pairs[0].1 = *x.cells.choose(rng).unwrap(),
        1 => (),
        _ => pairs.push((x.at(v, u), x.at(w, u))),
    }
    for (from, to) in pairs {
        x.cells.iter_mut().filter(|color| **color == from).for_each(|color| *color = to);
    }
}
