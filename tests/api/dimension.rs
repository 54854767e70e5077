//! Dimensions 1 to 4 and the vertex condition, against theory and naive refinement.

use pwl::{Error, Graph, Group, Layer, Options, Refinement, Verdict};
use rand::RngExt;

use crate::common::families::*;
use crate::common::naive::{self, Matrix};
use crate::common::{options, random, structured, tuples};

fn with_graph<T>(x: &Matrix, body: impl FnOnce(Graph) -> pwl::Result<T>) -> T {
    body(Graph::new(x.n, &[Layer::matrix(&x.cells)]).unwrap()).unwrap()
}

fn refine(x: &Matrix, k: usize) -> Refinement {
    with_graph(x, |graph| pwl::refine(graph, k, &Options::default()))
}

fn fingerprint(x: &Matrix, k: usize) -> String {
    with_graph(x, |graph| pwl::fingerprint(graph, k, &Options::default())).as_str().to_owned()
}

/// By comparison and by fingerprints, which must agree. A permutation is checked.
fn are_equivalent(x: &Matrix, y: &Matrix, k: usize) -> bool {
    let compare = |a: Graph, b: Graph| pwl::compare_in_dimension(a, b, k, &Options::default());
    let verdict = with_graph(x, |a| Ok(with_graph(y, |b| compare(a, b)))).verdict;
    if let Verdict::Isomorphic { permutation, .. } = &verdict {
        assert_eq!(relabelled(y, permutation), *x);
    }
    let equivalent = verdict != Verdict::NotIsomorphic;
    assert_eq!(fingerprint(x, k) == fingerprint(y, k), equivalent, "{k}: {x:?} {y:?}");
    equivalent
}

fn complete(n: usize) -> Matrix {
    Matrix::new(n, |u, v| u != v)
}

/// Fürer's graph, with the block of one edge of the base complemented.
fn twisted_parity(base: &Matrix) -> Matrix {
    let size = |u: usize| 1 << ((0..base.n).filter(|&v| base.at(u, v) != 0).count() - 1);
    let owners: Vec<_> = (0..base.n).flat_map(|u| vec![u; size(u)]).collect();
    let (plain, other) = (parity(base), (0..base.n).find(|&v| base.at(0, v) != 0).unwrap());
    let is_twisted =
        |u: usize, v: usize| [[0, other], [other, 0]].contains(&[owners[u], owners[v]]);
    Matrix::new(plain.n, |u, v| plain.at(u, v) ^ u32::from(is_twisted(u, v)))
}

#[test]
fn shrikhande_and_the_rook() {
    assert_eq!([shrikhande(), rook()].map(|x| refine(&x, 3).report().rank), [31, 15]);
    let verdicts = [1, 2, 3, 4].map(|k| are_equivalent(&shrikhande(), &rook(), k));
    assert_eq!(verdicts, [true, true, false, false]);
}

#[test]
fn a_cfi_pair_is_separated_from_the_treewidth_of_its_base_on() {
    let prism = product(Product::Cartesian, &cycle(3), &path(2));
    let octahedron = Matrix::new(6, |u, v| u % 3 != v % 3);
    let ladder = product(Product::Cartesian, &path(4), &path(2));
    for (base, treewidth) in [
        (cycle(5), 2),
        (ladder, 2),
        (complete(4), 3),
        (prism, 3),
        (complete(5), 4),
        (octahedron, 4),
    ] {
        let (plain, twisted) = (parity(&base), shuffled(&twisted_parity(&base), &mut random(1)));
        for k in 1..=4 {
            assert_eq!(are_equivalent(&plain, &twisted, k), k < treewidth, "{k}: {base:?}");
        }
    }
}

#[test]
fn comparisons_agree_with_joint_refinement() {
    let mut equivalent = 0;
    for seed in 0..240 {
        let (mut rng, k) = (random(seed), [1, 1, 3, 4][seed as usize % 4]);
        let x = structured::input([0, 30, 0, 9, 6][k], &mut rng);
        let mut y = shuffled(&x, &mut rng);
        if x.n > 0 && seed % 3 > 0 {
            let cells = [(); 2].map(|()| rng.random_range(0..x.n * x.n));
            y.cells.swap(cells[0], cells[1]);
        }
        let expected = tuples::are_equivalent(&x, &y, k);
        assert_eq!(are_equivalent(&x, &y, k), expected, "seed {seed}");
        equivalent += usize::from(expected);
    }
    assert!((90..200).contains(&equivalent), "{equivalent}");
    assert!(are_equivalent(&cycle(6), &union(&cycle(3), &cycle(3)), 1));
}

#[test]
fn rigid_strongly_regular_graphs_get_their_permutation() {
    let x = latin_square(8, 40, &mut random(3));
    let y = shuffled(&x, &mut random(4));
    assert_eq!(refine(&x, 3).report().rank, 64 * 64 * 64);
    let compare = |a: Graph, b: Graph| pwl::compare_in_dimension(a, b, 3, &Options::default());
    let verdict = with_graph(&x, |a| Ok(with_graph(&y, |b| compare(a, b)))).verdict;
    assert!(matches!(verdict, Verdict::Isomorphic { .. }) && are_equivalent(&x, &y, 3));
}

#[test]
fn pairs_are_coherent_and_no_colouring_is_finer_than_the_orbits() {
    let defaults = Options::default();
    for seed in 0..40 {
        let mut rng = random(seed);
        let n = rng.random_range(2..24);
        let generators = structured::group(n, &mut rng);
        let orbitals = orbitals(n, &generators);
        let x = Matrix::new(n, |u, v| orbitals.at(u, v) % 3 == 1);
        let found = refine(&x, 3);
        let colors = found.colors(&defaults).unwrap();
        for g in &generators {
            let image = |t: &Vec<usize>| colors[(g[t[0]] * n + g[t[1]]) * n + g[t[2]]];
            assert!(tuples::all(n, 3).iter().map(image).eq(colors.iter().copied()));
        }
        let pairs = Matrix { n, cells: found.pairs(&defaults).unwrap().colors().to_vec() };
        assert_eq!(pairs, Matrix::numbered(n, |u, v| colors[(u * n + v) * n + v]));
        assert_eq!((naive::closure(&pairs), pairs.fibers()), (pairs, found.report().fibers));

        let images: Vec<_> = generators.concat().iter().map(|&v| v as u32).collect();
        let group = Group::new(n, &images, &defaults).unwrap();
        let rows = group.rows_of_matrix(crate::common::view(&x), &defaults).unwrap();
        let layers = [Layer::matrix(&rows)];
        let by_rows = Graph::by_rows(&group, group.roots(), &layers).unwrap();
        for k in 1..=3 {
            let colors = pwl::refine(by_rows, k, &defaults).unwrap().colors(&defaults);
            assert_eq!(colors, refine(&x, k).colors(&defaults));
            assert_eq!(
                pwl::fingerprint(by_rows, k, &defaults).unwrap().as_str(),
                fingerprint(&x, k)
            );
        }
    }
}

#[test]
fn dimension_two_is_the_closure() {
    let (x, defaults) = (dihedral(5), Options::default());
    assert_eq!(refine(&x, 2).colors(&defaults).unwrap(), naive::closure(&x).cells);
    let form = with_graph(&x, |graph| pwl::canonical_form(graph, &defaults));
    assert_eq!(fingerprint(&x, 2), form.fingerprint());
}

#[test]
fn dimension_one_follows_arcs_that_point_either_way() {
    let arcs = |u: usize, v: usize| u.abs_diff(v) == 1 && u.is_multiple_of(2);
    let x = shuffled(&Matrix::new(301, arcs), &mut random(0));
    assert_eq!(refine(&x, 1).report().rank, 151);
    assert!(refine(&x, 1).pairs(&Options::default()).is_err());
}

#[test]
fn the_vertex_condition_agrees_with_its_definition() {
    let violation =
        |x: &Matrix, t| with_graph(x, |x| pwl::vertex_condition(x, t, &Options::default()));
    assert_eq!([3, 4, 5].map(|t| violation(&shrikhande(), t).is_none()), [true, false, false]);
    assert_eq!([3, 4, 5].map(|t| violation(&rook(), t).is_none()), [true; 3]);
    assert_eq!(violation(&paley(101), 5), None);

    let mut inputs = vec![(shrikhande(), 5), (naive::closure(&shrikhande()), 4)];
    for seed in 0..150 {
        let t = 3 + seed as usize % 3;
        let x = structured::nearly_coherent([14, 12, 8][t - 3], &mut random(seed));
        inputs.extend([(naive::closure(&x), t), (x, t)]);
    }
    for (x, t) in inputs {
        let found = violation(&x, t);
        assert_eq!(found.is_none(), tuples::meets_vertex_condition(&x, t), "{t}: {x:?}");
        let Some(found) = found else { continue };
        let [first, second] = found.cells.map(|(u, v)| vec![u, v]);
        assert_eq!(tuples::pattern(&x, &first), tuples::pattern(&x, &second));
        let wanted = tuples::pattern(&x, &[first, found.others.clone()].concat());
        let counts = found.cells.map(|cell| {
            let all = tuples::extensions(&x, cell, found.others.len());
            all.iter().filter(|pattern| **pattern == wanted).count() as u64
        });
        assert!(counts == found.counts && counts[0] != counts[1]);
    }
}

#[test]
fn limits_are_refused_with_their_figures() {
    let refusal = |n: usize, k: usize, options: &Options| {
        let cells = vec![0; n * n];
        pwl::refine(Graph::new(n, &[Layer::matrix(&cells)]).unwrap(), k, options).unwrap_err()
    };
    let defaults = Options::default();
    let too_many = |order, dimension, limit| Error::TooManyTuples { order, dimension, limit };
    assert_eq!(refusal(256, 4, &defaults), too_many(256, 4, 255));
    assert_eq!(refusal(1626, 3, &defaults), too_many(1626, 3, 1625));
    assert!(matches!(refusal(3, 5, &defaults), Error::InvalidOption(_)));
    let tight = options(|o| (o.memory_limit, o.threads) = (Some(1 << 30), Some(2)));
    let Error::NotEnoughMemory { needed, .. } = refusal(800, 3, &tight) else { panic!() };
    assert!(needed <= 16 * 800 * 800 * 800);
}

#[test]
fn frozen_fingerprints() {
    for line in include_str!("../data/fingerprints-by-dimension.txt").lines() {
        let mut words = line.split(' ');
        let (expected, n) = (words.next().unwrap(), words.next().unwrap().parse().unwrap());
        let x = Matrix { n, cells: words.map(|word| word.parse().unwrap()).collect() };
        assert_eq!(fingerprint(&x, expected[5..6].parse().unwrap()), expected);
    }
}
