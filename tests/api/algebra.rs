//! Intersection matrices and arrays, against counting and theory.

use pwl::{Closure, IntersectionArray, Options};

use crate::common::families::*;
use crate::common::naive::Matrix;
use crate::common::{random, stored, view};

fn close(x: &Matrix) -> Closure {
    pwl::closure(view(x), &Options::default()).unwrap()
}

/// Of the graph `x`, as a union of the classes of a configuration that refines it.
fn array(x: &Matrix, closure: &Closure) -> Option<[Vec<usize>; 2]> {
    let cc = closure.configuration().unwrap();
    let is_arc = |&class: &u32| {
        let (u, v) = cc.class(class).unwrap().cell;
        x.at(u, v) != 0
    };
    let arcs: Vec<_> = (0..cc.rank() as u32).filter(is_arc).collect();
    let found = cc.intersection_array(&arcs, &Options::default()).unwrap();
    found.map(|IntersectionArray { b, c }| [b, c])
}

#[test]
fn intersection_matrices_are_counts() {
    for seed in 0..100 {
        let (x, closure) = stored::configuration(14, &mut random(seed));
        let cc = closure.configuration().unwrap();
        let first = |c: u32| x.cells.iter().position(|&class| class == c).unwrap();
        for a in 0..x.rank() as u32 {
            let mut expected = Vec::new();
            for c in 0..x.rank() as u32 {
                let (u, v) = (first(c) / x.n, first(c) % x.n);
                let middles = (0..x.n).filter(|&w| x.at(u, w) == a);
                let mut found: Vec<_> = middles.map(|w| x.at(w, v)).collect();
                found.sort_unstable();
                expected.extend(found.chunk_by(u32::eq).map(|run| (run[0], c, run.len())));
            }
            let matrix = cc.intersection_matrix(a, &Options::default()).unwrap();
            assert_eq!(Vec::from_iter(matrix.iter().map(|x| (x.b, x.c, x.count))), expected);
        }
    }
}

#[test]
fn distance_regular_graphs_have_their_arrays() {
    let known = [
        (petersen(), [vec![3, 2], vec![1, 1]]),
        (cube(4), [vec![4, 3, 2, 1], vec![1, 2, 3, 4]]),
        (cycle(7), [vec![2, 1, 1], vec![1, 1, 1]]),
        (subsets(7, 3, 2), [vec![12, 6, 2], vec![1, 4, 9]]),
        (shrikhande(), [vec![6, 3], vec![1, 2]]),
        (graph(1, &[]), [vec![], vec![]]),
    ];
    for (x, expected) in known {
        assert_eq!(array(&x, &close(&x)), Some(expected.clone()));
        let finer = pwl::point_extension(view(&x), &[0], &Options::default()).unwrap();
        assert_eq!(array(&x, &finer), Some(expected));
    }
}

#[test]
fn other_graphs_have_none() {
    let prism = product(Product::Cartesian, &cycle(3), &path(2));
    let (directed, looped) = (Matrix::new(5, |u, v| (u + 1) % 5 == v), Matrix::new(3, |_, _| 1));
    let star = graph(4, &[(0, 1), (0, 2), (0, 3)]);
    for x in [prism, path(4), star, union(&cycle(4), &cycle(4)), directed, looped, graph(0, &[])] {
        assert_eq!(array(&x, &close(&x)), None, "{x:?}");
    }
}
