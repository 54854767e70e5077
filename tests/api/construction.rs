//! New configurations from old, against their definitions, in both storages.

use std::collections::BTreeSet;

use pwl::{Closure, Error, Group, Options};
use rand::RngExt;
use rand::seq::SliceRandom;

use crate::common::families::{cycle, permutation, relabelled};
use crate::common::naive::{self, Matrix};
use crate::common::{random, stored, view};

fn words(values: &[usize]) -> Vec<u32> {
    values.iter().map(|&value| value as u32).collect()
}

fn assert_is(found: pwl::Result<Closure>, expected: &Matrix) {
    assert_eq!(stored::matrix(&found.unwrap()), *expected);
    assert_eq!(naive::quick_closure(expected), *expected);
}

/// For each vertex, the first of its component in the graph of some classes.
fn components(x: &Matrix, classes: &[u32]) -> Vec<usize> {
    let mut firsts: Vec<_> = (0..x.n).collect();
    for cell in (0..x.n * x.n).filter(|&cell| classes.contains(&x.cells[cell])) {
        let (a, b) = (firsts[cell / x.n], firsts[cell % x.n]);
        firsts.iter_mut().filter(|first| **first == a.max(b)).for_each(|first| *first = a.min(b));
    }
    firsts
}

#[test]
fn fusions_are_closures_and_are_refined() {
    let (options, mut proper) = (Options::default(), 0);
    for seed in 0..400 {
        let mut rng = random(seed);
        let (x, closure) = stored::configuration(30, &mut rng);
        let (cc, palette) = (closure.configuration().unwrap(), rng.random_range(1..4));
        let colors: Vec<u32> = (0..x.rank()).map(|_| rng.random_range(0..=palette) / 2).collect();
        let fusion = cc.fusion(&colors, &options).unwrap();
        let expected = naive::quick_closure(&Matrix::new(x.n, |u, v| colors[x.at(u, v) as usize]));
        assert_eq!(stored::matrix(&fusion), expected);
        let whole = pwl::closure(view(&expected), &options).unwrap();
        for coarse in [fusion.configuration().unwrap(), whole.configuration().unwrap()] {
            assert_eq!(cc.refines(&coarse, &options), Ok(true));
            assert_eq!(coarse.refines(&cc, &options), Ok(expected == x));
        }
        proper += usize::from(expected != x && expected.rank() > 2);
    }
    assert!(proper > 40, "{proper}");
}

#[test]
fn relabellings_and_products() {
    let options = Options::default();
    for seed in 0..200 {
        let mut rng = random(seed);
        let [(x, first), (y, second)] = [(); 2].map(|()| stored::configuration(7, &mut rng));
        let (a, b) = (first.configuration().unwrap(), second.configuration().unwrap());
        let old = permutation(x.n, &mut rng);
        let images: Vec<_> = (0..x.n).map(|v| old.iter().position(|&u| u == v).unwrap()).collect();
        let (moved, expected) = (a.relabeled(&words(&images), &options), relabelled(&x, &old));
        let refines = a.refines(&moved.as_ref().unwrap().configuration().unwrap(), &options);
        assert_eq!(refines, Ok(expected.renumbered() == x));
        assert_is(moved, &expected.renumbered());

        let (m, n) = (y.n, x.n);
        let tensor = Matrix::numbered(m * n, |u, v| (x.at(u / m, v / m), y.at(u % m, v % m)));
        assert_is(a.tensor_product(&b, &options), &tensor);
        let wreath = Matrix::numbered(m * n, |u, v| {
            let fibers = [u % n, v % n].map(|w| x.at(w, w));
            (y.at(u / n, v / n), fibers, (u / n == v / n).then(|| x.at(u % n, v % n)))
        });
        assert_is(a.wreath_product(&b, &options), &wreath);
    }
}

#[test]
fn closed_subsets_quotients_and_restrictions() {
    let options = Options::default();
    for seed in 0..400 {
        let mut rng = random(seed);
        let (x, closure) = stored::configuration(24, &mut rng);
        let cc = closure.configuration().unwrap();
        let mut classes: Vec<u32> = (0..x.rank() as u32).collect();
        classes.shuffle(&mut rng);
        classes.truncate(rng.random_range(0..3));

        let firsts = components(&x, &classes);
        let between = |a: usize, b: usize| -> BTreeSet<u32> {
            let cells = (0..x.n * x.n).filter(|c| (firsts[c / x.n], firsts[c % x.n]) == (a, b));
            cells.map(|cell| x.cells[cell]).collect()
        };
        let leaders: Vec<_> = (0..x.n).filter(|&v| firsts[v] == v).collect();
        let inside = BTreeSet::from_iter(leaders.iter().flat_map(|&v| between(v, v)));
        let subset = cc.closed_subset(&classes, &options).unwrap();
        assert_eq!(subset, Vec::from_iter(inside));
        let numbers = firsts.iter().map(|first| leaders.binary_search(first).unwrap() as u32);
        assert_eq!(cc.blocks(&subset, &options).unwrap(), Vec::from_iter(numbers));
        let quotient = Matrix::numbered(leaders.len(), |a, b| between(leaders[a], leaders[b]));
        assert_is(cc.quotient(&subset, &options), &quotient);

        let block: Vec<_> = (0..x.n).filter(|&v| firsts[v] == firsts[x.n - 1]).collect();
        let fibers: Vec<_> = (0..x.n).filter(|&v| x.at(v, v).is_multiple_of(2)).collect();
        for mut vertices in [block, fibers] {
            vertices.shuffle(&mut rng);
            let expected = relabelled(&x, &vertices).renumbered();
            assert_is(cc.restriction(&words(&vertices), &options), &expected);
        }
    }
}

#[test]
fn questions_that_do_not_apply_say_why() {
    let options = Options::default();
    let closure = pwl::closure(view(&cycle(6)), &options).unwrap();
    let cc = closure.configuration().unwrap();
    let says = |result: pwl::Result<Closure>, cause: &str| {
        assert!(result.unwrap_err().to_string().contains(cause), "{cause}");
    };
    says(cc.quotient(&[1], &options), "not a closed subset");
    says(cc.quotient(&[4], &options), "no such class");
    says(cc.restriction(&[0, 1, 2], &options), "neither a union of fibres nor a block");
    says(cc.restriction(&[0, 0], &options), "listed twice");
    says(cc.relabeled(&[0, 1, 2], &options), "not a permutation");
    says(cc.fusion(&[0, 1], &options), "one colour for each class");
}

#[test]
fn results_by_rows_go_beyond_the_order_of_a_matrix() {
    let (n, options) = (400, Options::default());
    let turn: Vec<u32> = (0..n).map(|v| (v + 1) % n).collect();
    let thin = Group::new(n as usize, &turn, &options).unwrap().orbitals(&options).unwrap();
    let thin = thin.configuration().unwrap();
    let torus = thin.tensor_product(&thin, &options).unwrap();
    assert_eq!((torus.order(), torus.report().rank), (160_000, 160_000));
    let torus = torus.configuration().unwrap();
    assert_eq!(torus.matrix(&options), Err(Error::OrderTooLarge { order: 160_000 }));
    let antipodes = torus.quotient(&[torus.color(0, 200).unwrap()], &options).unwrap();
    assert_eq!((antipodes.order(), antipodes.report().rank), (80_000, 80_000));
    assert_eq!(thin.wreath_product(&thin, &options).unwrap().report().rank, 799);
}
