use pwl::{Options, Property};

use crate::common::families::*;
use crate::common::naive::{self, Matrix};
use crate::common::*;

fn connected(x: &Matrix, class: u32) -> bool {
    let mut reached = vec![0];
    for index in 0.. {
        let Some(&u) = reached.get(index) else { break };
        let new: Vec<_> =
            (0..x.n).filter(|v| x.at(u, *v) == class && !reached.contains(v)).collect();
        reached.extend(new);
    }
    reached.len() == x.n
}

#[test]
fn answers_agree_with_direct_counts() {
    let named = [petersen(), cycle(7), cycle(8), dihedral(3), paley(7), path(0), path(1), path(2)];
    for input in (0..150).map(|seed| structured::input(12, &mut random(seed))).chain(named) {
        let (x, closure) =
            (naive::closure(&input), pwl::closure(view(&input), &Options::default()).unwrap());
        let (n, rank, answers) = (x.n, x.rank() as u32, closure.configuration().unwrap());
        let cells = |class| {
            (0..n * n)
                .filter(|&cell| x.cells[cell] == class)
                .map(|cell| (cell / n, cell % n))
                .collect::<Vec<_>>()
        };
        let fibers: Vec<Vec<_>> = (0..x.fibers() as u32)
            .map(|class| cells(class).iter().map(|cell| cell.0).collect())
            .collect();
        assert_eq!(
            (answers.order(), answers.rank(), answers.fibers().unwrap()),
            (n, x.rank(), fibers)
        );

        let (mut symmetric, mut commutative, mut visited) = (true, true, Vec::new());
        answers.visit_classes(0..x.rank(), |number, class| visited.push((number, class))).unwrap();
        for c in 0..rank {
            let (class, cells) = (answers.class(c).unwrap(), cells(c));
            let (u, v) = cells[0];
            let valency = cells.iter().filter(|cell| cell.0 == u).count();
            assert_eq!(
                (class.cell, class.transpose, class.valency, class.size),
                ((u, v), x.at(v, u), valency, cells.len())
            );
            assert_eq!((visited[c as usize], answers.color(u, v)), ((c as usize, class), Ok(c)));
            assert_eq!(answers.relation(c).unwrap().collect::<Vec<_>>(), cells);

            let (last, numbers) =
                (cells[cells.len() - 1], answers.intersection_numbers(c).unwrap());
            assert_eq!(numbers.iter().map(|number| number.count).sum::<usize>(), n);
            assert!(numbers.is_sorted_by(|x, y| (x.a, x.b) < (y.a, y.b)));
            for number in numbers {
                let swapped = x.count(last, [number.b, number.a]);
                assert_eq!(number.count, x.count(last, [number.a, number.b]));
                assert_eq!(answers.intersection_number(number.b, number.a, c), Ok(swapped));
                commutative &= swapped == number.count;
            }
            symmetric &= x.at(v, u) == c;
        }
        for (property, holds) in [
            (Property::Homogeneous, x.fibers() <= 1),
            (Property::Symmetric, symmetric),
            (Property::Commutative, commutative),
            (Property::Primitive, x.fibers() <= 1 && (1..rank).all(|class| connected(&x, class))),
            (Property::Discrete, x.rank() == n * n),
        ] {
            assert_eq!(
                answers.has(property, &Options::default()),
                Ok(holds),
                "{property:?} of {x:?}"
            );
        }
        assert!(answers.class(rank).is_err() && answers.color(0, n).is_err());
        assert!(answers.intersection_number(rank, 0, 0).is_err());
    }
}

#[test]
fn distance_regular_graphs_have_their_intersection_arrays() {
    let johnson = (0..4).map(|i| ((4 - i) * (5 - i), (i + 1) * (i + 1)));
    let hamming = (0..6).map(|i| (6 - i, i + 1));
    let cases: [(_, Vec<_>); 3] = [
        (subsets(9, 4, 3), johnson.collect()),
        (cube(6), hamming.collect()),
        (paley(29), vec![(14, 1), (7, 7)]),
    ];
    for (x, array) in cases {
        let closure = pwl::closure(view(&x), &Options::default()).unwrap();
        let scheme = closure.configuration().unwrap();
        let edge = closure.colors()[x.cells.iter().position(|&color| color == 1).unwrap()];
        let mut distances = vec![0];
        for (b, c) in array {
            let near = distances[distances.len() - 1];
            let count = |a, c| scheme.intersection_number(a, edge, c).unwrap();
            let far = (0..scheme.rank() as u32)
                .find(|&far| !distances.contains(&far) && count(far, near) > 0)
                .unwrap();
            assert_eq!((count(far, near), count(near, far)), (b, c));
            distances.push(far);
        }
        assert_eq!(distances.len(), scheme.rank());
    }
}
