//! Configurations in either storage, beside their naive matrices.

use pwl::{Closure, Group, Options};
use rand::RngExt;

use super::naive::{self, Matrix};
use super::{Random, families, structured, view};

/// The orbitals of a group, stored by rows; or a closure, stored whole.
pub fn configuration(limit: usize, rng: &mut Random) -> (Matrix, Closure) {
    let options = Options::default();
    if rng.random_bool(0.5) {
        let x = structured::input(limit, rng);
        return (naive::quick_closure(&x), pwl::closure(view(&x), &options).unwrap());
    }
    let n = rng.random_range(1..=limit);
    let generators = structured::group(n, rng);
    let images: Vec<_> = generators.concat().iter().map(|&v| v as u32).collect();
    let group = Group::new(n, &images, &options).unwrap();
    (families::orbitals(n, &generators), group.orbitals(&options).unwrap())
}

/// The whole matrix. The report's numbers of classes are checked against it.
pub fn matrix(closure: &Closure) -> Matrix {
    let cells = closure.configuration().unwrap().matrix(&Options::default()).unwrap();
    let x = Matrix { n: closure.order(), cells };
    assert_eq!((closure.report().rank, closure.report().fibers), (x.rank(), x.fibers()));
    x
}
