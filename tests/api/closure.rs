use pwl::{Method, Options, Witness};

use crate::common::families::*;
use crate::common::naive::{self, Matrix};
use crate::common::*;

fn all_methods(seed: u64) -> [Options<'static>; 3] {
    [Method::Auto, Method::Published, Method::Classical]
        .map(|method| options(|o| (o.method, o.seed) = (method, Some(seed))))
}

#[test]
fn every_graph_with_up_to_six_vertices() {
    for n in 0..=6usize {
        for code in 0..1 << (n * n.saturating_sub(1) / 2) {
            let x = graph_from_bits(n, code);
            let expected = naive::closure(&x);
            all_methods(code.into()).iter().for_each(|options| agree(&x, &expected, options));
        }
    }
}

#[test]
fn every_matrix_of_order_three_in_three_colours() {
    for code in 0..3u32.pow(9) {
        let x = Matrix::new(3, |u, v| code / 3u32.pow(3 * u as u32 + v as u32) % 3);
        agree(&x, &naive::closure(&x), &all_methods(code.into())[code as usize % 3]);
    }
}

#[test]
fn seeded_coloured_digraphs() {
    for seed in 0..1200 {
        let generate = [structured::input, structured::nearly_coherent][seed as usize % 2];
        let x = generate(4 + seed as usize % 29, &mut random(seed));
        let expected = naive::closure(&x);
        assert_eq!(naive::quick_closure(&x), expected);
        for options in all_methods(seed) {
            agree(&x, &expected, &options);
            assert!(is_coherent(&expected, &options));
        }
    }
}

#[test]
fn known_ranks() {
    let mut cases =
        vec![(petersen(), 3), (shrikhande(), 3), (paley(101), 3), (subsets(9, 4, 3), 5)];
    cases.extend((1..=7).map(|d| (cube(d), d + 1)));
    for n in [3, 4, 5, 6, 31, 64, 101] {
        cases.extend([(cycle(n), n / 2 + 1), (path(n), (n * n).div_ceil(2))]);
    }
    // Its arcs of the two kinds differ, so the automorphism group is regular.
    cases.extend([3, 8, 51].map(|m| (dihedral(m), 2 * m)));
    for (x, rank) in cases {
        for options in all_methods(0) {
            assert_eq!(close(&x, &options).rank(), rank, "{x:?}");
        }
    }
    assert_eq!(close(&path(3), &Options::default()).cells, [0, 2, 3, 4, 1, 4, 3, 2, 0]);
}

#[test]
fn known_ranks_on_the_threaded_path() {
    let n = 1000;
    let cases = [(cube(10), 11), (cycle(n), n / 2 + 1), (path(n), n * n / 2), (dihedral(n / 2), n)];
    for (x, rank) in cases {
        let closure = close(&shuffled(&x, &mut random(1)), &options(|o| o.threads = Some(3)));
        assert_eq!(closure.rank(), rank);
        assert!(is_coherent(&closure, &Options::default()));
    }
}

#[test]
fn cfi_graphs_have_the_same_rank_twisted_or_not() {
    for base in [subsets(4, 1, 0), cube(3), cubic(12, &mut random(3))] {
        let closures = [false, true].map(|twisted| {
            let x = cfi(&base, twisted);
            let expected = naive::quick_closure(&x);
            all_methods(0).iter().for_each(|options| agree(&x, &expected, options));
            expected
        });
        // Over a base of treewidth 3 or more, two dimensions cannot see the twist.
        assert_eq!(closures[0].rank(), closures[1].rank());
    }
}

#[test]
fn relabelling_commutes_with_closure_which_is_idempotent() {
    for seed in 0..60 {
        let mut rng = random(seed);
        let x = structured::input(260, &mut rng);
        let (closure, old) = (close(&x, &Options::default()), permutation(x.n, &mut rng));
        assert_eq!(
            close(&relabelled(&x, &old), &Options::default()),
            relabelled(&closure, &old).renumbered()
        );
        assert_eq!(close(&closure, &Options::default()), closure);
    }
}

#[test]
fn classical_makes_the_rounds_of_the_definition() {
    for x in [path(17), cycle(20), petersen(), dihedral(7), cubic(14, &mut random(0))] {
        let iterates = naive::iterates(&x);
        let last = iterates.len() - 1;
        for limit in (0..=last as u32 + 1).map(Some).chain([None]) {
            let options = options(|o| (o.method, o.max_rounds) = (Method::Classical, limit));
            let closure = pwl::closure(view(&x), &options).unwrap();
            let rounds = limit.map_or(last, |limit| last.min(limit as usize));
            assert_eq!(closure.colors(), iterates[rounds].cells);
            assert_eq!(
                (closure.report().rounds, closure.report().stable),
                (rounds as u32, rounds == last)
            );
            assert_eq!(closure.configuration().is_ok(), rounds == last);
            assert!(closure.report().is_certain());
        }
    }
}

#[test]
fn prove_gives_certainty() {
    for seed in 0..120 {
        let x = structured::nearly_coherent(20 + seed as usize, &mut random(seed));
        // With m = 3 and k = 1 the published method often stops early, unless it must prove.
        let weak = options(|o| {
            (o.method, o.m, o.k, o.prove) = (Method::Published, Some(3), Some(1), true)
        });
        for options in [options(|o| o.prove = true), weak] {
            agree(&x, &naive::quick_closure(&x), &options);
            assert!(pwl::closure(view(&x), &options).unwrap().report().is_certain());
            assert!(pwl::check(view(&x), &options).unwrap().report.is_certain());
        }
    }
}

#[test]
fn witnesses_name_the_axiom_that_fails() {
    let witness = |x: Matrix| pwl::check(view(&x), &Options::default()).unwrap().witness;
    let apart = |x: Matrix| Matrix::new(x.n, |u, v| if u == v { 9 } else { x.at(u, v) });
    assert!(matches!(witness(petersen()), Some(Witness::Diagonal { .. })));
    assert!(matches!(
        witness(apart(Matrix::new(4, |u, v| (u + 1) % 4 == v))),
        Some(Witness::Transpose { .. })
    ));
    assert!(matches!(witness(apart(cycle(6))), Some(Witness::Count { .. })));
    assert_eq!(witness(apart(petersen())), None);
}

#[test]
fn colours_that_all_differ_or_differ_only_in_high_bits() {
    let n = 200;
    let discrete = Matrix::numbered(n, |u, v| (u, v));
    let mut spread = Matrix::new(n, |u, v| ((u * n + v) as u32).reverse_bits());
    let high = Matrix::new(n, |u, v| u.abs_diff(v).min(n - u.abs_diff(v)) << 24);
    for options in all_methods(0) {
        agree(&spread, &discrete, &options);
        agree(&high, &high.renumbered(), &options);
    }
    // One colour twice, be it 0 or not, spoils it.
    for cell in [0, 7 * n + 9] {
        let saved = spread.cells[n * n - 2];
        spread.cells[n * n - 2] = spread.cells[cell];
        assert!(!is_coherent(&spread, &Options::default()));
        spread.cells[n * n - 2] = saved;
    }
}
