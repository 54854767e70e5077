use pwl::{Error, Graph, Layer, Options};
use rand::RngExt;

use crate::common::families::*;
use crate::common::naive::{self, Matrix};
use crate::common::*;

#[test]
fn an_overlay_tells_apart_what_any_layer_does() {
    for seed in 0..200 {
        let (mut rng, n) = (random(seed), seed as usize % 9);
        let mut colors = |len| {
            (0..len)
                .map(|_| [0, 1, u32::MAX - 1, u32::MAX][rng.random_range(0..4)])
                .collect::<Vec<_>>()
        };
        let matrices: Vec<_> = (0..seed % 3).map(|_| colors(n * n)).collect();
        let vertices: Vec<_> = (0..seed / 3 % 3).map(|_| colors(n)).collect();
        let layers: Vec<_> = vertices
            .iter()
            .map(|c| Layer::vertices(c))
            .chain(matrices.iter().map(|c| Layer::matrix(c)))
            .collect();
        let cells = Graph::new(n, &layers).unwrap().overlay(&Options::default()).unwrap();
        let expected = Matrix::numbered(n, |u, v| {
            let own: Vec<_> = vertices.iter().map(|colors| (u == v).then_some(colors[u])).collect();
            (own, matrices.iter().map(|cells| cells[u * n + v]).collect::<Vec<_>>())
        });
        assert_eq!(Matrix { n, cells }.renumbered(), expected);
    }
}

#[test]
fn point_extensions() {
    for seed in 0..100 {
        let mut rng = random(seed);
        let x = structured::input(20, &mut rng);
        let points: Vec<_> = (0..seed % 4).map(|_| rng.random_range(0..x.n)).collect();
        let marked = Matrix::numbered(x.n, |u, v| {
            (x.at(u, v), (u == v && points.contains(&u)).then_some(u))
        });
        let extension = pwl::point_extension(view(&x), &points, &Options::default()).unwrap();
        assert_eq!(extension.colors(), naive::closure(&marked).cells);
    }
    let outside = pwl::point_extension(view(&cycle(5)), &[5], &Options::default());
    assert!(matches!(outside, Err(Error::InvalidArgument(_))));
}

#[test]
fn two_extensions_follow_the_definition() {
    for x in
        (0..60).map(|seed| structured::input(7, &mut random(seed))).chain([path(0), petersen()])
    {
        let (n, c) = (x.n, naive::closure(&x));
        let square = Matrix::numbered(n * n, |p, q| {
            (c.at(p / n, q / n), c.at(p % n, q % n), p == q && p / n == p % n)
        });
        assert_eq!(
            pwl::two_extension(view(&x), &Options::default()).unwrap().colors(),
            naive::quick_closure(&square).cells
        );
    }
    let rank = |x| {
        pwl::two_extension(view(&x), &Options::default()).map(|extension| extension.report().rank)
    };
    // The symmetric group has one orbit on 4-tuples for each of the 15 partitions of four things.
    assert_eq!(rank(graph(6, &[])), Ok(15));
    assert_ne!(rank(shrikhande()), rank(rook()));
    assert_eq!(rank(cycle(256)), Err(Error::OrderTooLarge { order: 65536 }));
}
